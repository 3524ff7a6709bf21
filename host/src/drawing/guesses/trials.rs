//! Names that hold only if what is drawn bears them out.

use std::collections::{BTreeMap, BTreeSet};

use super::{Guesses, pen_of};
use crate::drawing::Options;
use crate::drawing::assemble::Assembler;
use crate::drawing::conventions::{Meaning, Trust};
use crate::drawing::marks::{Mark, Pen};
use crate::drawing::sketch::Group;
use crate::model::{Bounds, Path, Role};

/// Each costs as much as reading the drawing.
const MOST_TRIALS: usize = 4;
/// A layer marks parts if this share of its length lies on them.
const LEAST_ON_PARTS: f64 = 0.25;

impl Guesses {
    /// A border lies round something, and that is more than its holes. `holes` are the pens that
    /// are named for those.
    pub(super) fn try_borders(&mut self, open: &[&Pen], holes: &BTreeSet<&Pen>, paths: &[Path]) {
        let (mut cut, mut boxes) = (Vec::new(), BTreeMap::<_, Bounds>::new());
        for (pen, path) in paths.iter().map(|path| (pen_of(path), path)) {
            if open.binary_search(&&pen).is_ok() && self.mark(&pen) == Mark::Cut {
                cut.push(path);
            }
            let own = path.bounds();
            let all = boxes.entry(pen).or_insert(own);
            *all = Bounds::around([all.min, all.max, own.min, own.max].into_iter());
        }
        let has_no_outline =
            cut.iter().all(|path| holes.contains(&pen_of(path))) || are_lone_circles(&cut);
        let middle = Bounds::around(cut.iter().map(|path| path.start)).centre();
        self.0.retain(|pen, guess| {
            let is_round_parts = guess.trust == Trust::Certain || boxes[pen].holds(middle);
            guess.meaning != Meaning::Border || is_round_parts && !has_no_outline
        });
    }

    /// A layer such as `Pocket door` holds a part, if it lies on no other as a mark would. The
    /// others may lie on that part, so the largest goes first.
    ///
    /// `used` gives the paths of parts, with the roles that some guesses give them.
    pub fn try_doubts(
        &mut self,
        used: impl Fn(&Self) -> Vec<Path>,
        groups: &[Group],
        options: &Options,
    ) {
        for trial in 1..=MOST_TRIALS {
            let doubtful = self.0.iter().filter(|(_, guess)| guess.trust == Trust::Doubtful);
            let mut layers: BTreeMap<_, _> =
                doubtful.map(|(pen, _)| (pen.0.clone(), Tally::default())).collect();
            if layers.is_empty() {
                return;
            }
            let paths = used(self);
            for path in &paths {
                layers.get_mut(&path.layer).into_iter().for_each(|tally| tally.draw(path));
            }
            // A fault will be met again, and told then.
            for part in Assembler::new(options).parts(paths, groups).unwrap_or_default() {
                let whole = 0.99 * part.paths[0].area().abs();
                let is_mark = |path: &&Path| path.role != Role::Pocket || path.area().abs() < whole;
                for path in part.paths.iter().filter(is_mark) {
                    let Some(tally) = layers.get_mut(&path.layer) else { continue };
                    tally.on_parts += path.length() * part.quantity as f64;
                }
            }
            layers.retain(|_, tally| tally.on_parts < LEAST_ON_PARTS * tally.length);
            let Some(largest) = layers.values().map(|tally| tally.reach).reduce(f64::max) else {
                return;
            };
            layers.retain(|_, tally| tally.reach == largest || trial == MOST_TRIALS);
            self.0.retain(|pen, _| !layers.contains_key(&pen.0));
        }
    }
}

/// Of the lines of one layer.
#[derive(Default)]
struct Tally {
    length: f64,
    on_parts: f64,
    /// That of the largest.
    reach: f64,
}

impl Tally {
    fn draw(&mut self, path: &Path) {
        self.length += path.length();
        self.reach = self.reach.max(path.bounds().size().reach());
    }
}

/// Several circles, and none in the largest: more likely the holes of a plate than parts.
fn are_lone_circles(paths: &[&Path]) -> bool {
    let is_circle = |path: &&Path| {
        let centres: Option<Vec<_>> = path.curves().map(|c| Some(c.arc()?.centre)).collect();
        path.is_closed()
            && centres.is_some_and(|all| all.iter().all(|&at| (at - all[0]).reach() < 0.01))
    };
    if paths.len() < 2 || !paths.iter().all(is_circle) {
        return false;
    }
    let boxes = || paths.iter().map(|path| path.bounds());
    let largest = boxes().max_by(|a, b| a.size().0.total_cmp(&b.size().0));
    largest.is_some_and(|largest| boxes().filter(|b| largest.holds(b.centre())).count() == 1)
}

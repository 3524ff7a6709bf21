//! Tells art on a part from its holes, by how an SVG paints them.

use std::collections::BTreeMap;

use super::findings::Findings;
use super::index::Index;
use super::ring::{Ring, Side};
use super::{frame, join};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::drawing::Options;
use crate::drawing::marks::{self, Mark};
use crate::drawing::sketch::place;
use crate::model::{Look, Path, Role, Vector, count};

const BLACK: Option<[u8; 3]> = Some([0; 3]);
const WHITE: Option<[u8; 3]> = Some([255; 3]);
/// Art may run over an outline's edge. With less than this share on the part, it is a neighbour.
const LEAST_ON_PART: f64 = 0.3;
const MOST_CURVES_TRIED: usize = 64;

/// Makes engraving of the fills and dashes that lie on a part that is drawn in solid lines.
pub fn engrave(paths: &mut [Path], options: &Options, to: &mut Vec<Diagnostic>) -> Result<()> {
    let is_line = |path: &Path| matches!(path.source.look, Look::Line | Look::LineAndFill);
    let is_art = |path: &Path| {
        path.role == Role::Slit
            && !is_line(path)
            && marks::chosen(options, path.layer.as_deref(), path.colour) != Some(Mark::Cut)
    };
    if !paths.iter().any(is_art) {
        return Ok(());
    }
    let lines = paths.iter().filter(|path| frame::is_cut(path) && is_line(path)).cloned().collect();
    let (mut rings, _) = join::rings(lines, options.join(), &mut Findings::default())?;
    rings.sort_by(|a, b| b.area.total_cmp(&a.area));
    // An outline that is drawn twice is still one edge.
    rings.dedup_by(|a, b| {
        (a.area - b.area).abs() < 1e-4 * a.area
            && (a.bounds.centre() - b.bounds.centre()).length() < super::NEAR
    });
    let index = Index::new(rings.iter().map(|ring| ring.bounds));
    // Inkscape's pen draws in black, and its shapes take the last fill. Then neither was chosen.
    let is_by_default = rings.iter().all(|ring| ring.path.colour == BLACK)
        && paths.iter().filter(|path| is_art(path)).all(|path| path.source.look == Look::ToolFill);
    let mut found = BTreeMap::<_, Vec<_>>::new();
    for path in paths.iter_mut().filter(|path| is_art(path)) {
        let Some(part) = part_under(path, &rings, &index)? else { continue };
        let is_dashed = path.source.look == Look::Dashes;
        // White on a filled part shows as a hole.
        if is_dashed || path.colour != WHITE || part.path.source.look != Look::LineAndFill {
            path.role = if is_by_default { path.role } else { Role::Engrave };
            let colours = [path.colour, part.path.colour].map(|c| c.map(marks::colour_name));
            let key = (is_dashed, colours, frame::is_standard_size(part));
            found.entry(key).or_default().push(path.start);
        }
    }
    to.extend(found.into_iter().map(|((is_dashed, colours, may_be_frame), spots)| {
        let [own, outline] = colours.map(Option::unwrap_or_default);
        let noun = if is_dashed { "dashed line" } else { "filled shape" };
        let (some, at) = (count(spots.len() as u64, noun), place(&spots));
        let both = if own == outline { own.clone() } else { format!("{outline},{own}") };
        let (deed, advice) = match is_by_default {
            true => ("cut out", words!["if it is art, pass ", Setting::Engrave.to(&own)]),
            false => (
                "engrave",
                words!["to cut through, give it a solid stroke, or pass ", Setting::Cut.to(both)],
            ),
        };
        let advice = match may_be_frame {
            true => words![advice, "; if the outline is a frame, pass ", Setting::Frame.on()],
            false => advice,
        };
        let what = format!("will {deed} {some} in {own} within a stroked outline{at}");
        Diagnostic::new(Kind::GuessedRole, what).help(advice).with_cases(spots)
    }));
    Ok(())
}

/// The outline of the material that a path lies on. The rings come largest first.
fn part_under<'a>(path: &Path, rings: &'a [Ring], index: &Index) -> Result<Option<&'a Ring>> {
    let (mut tried, mut on_part, mut part) = (0.0, 0.0, None);
    'points: for point in samples(path) {
        let mut around = Vec::new();
        for ring in index.near(point, super::NEAR)?.into_iter().map(|number| &rings[number]) {
            match ring.side(point)? {
                Side::On => continue 'points,
                Side::Inside => around.push(ring),
                Side::Outside => {}
            }
        }
        tried += 1.0;
        if around.len() % 2 == 1 {
            (on_part, part) = (on_part + 1.0, around.pop());
        }
    }
    Ok(part.filter(|_| on_part >= LEAST_ON_PART * tried))
}

pub fn samples(path: &Path) -> impl Iterator<Item = Vector> {
    let curves = path.curves().step_by(path.segments.len() / MOST_CURVES_TRIED + 1);
    curves.flat_map(|curve| [0.0, 0.25, 0.5, 0.75].map(|t| curve.point(t)))
}

//! Plans one part's milling: which bits clear an area, and what becomes of its corners.

use tightnest_core::cutting::Setting;

use super::area::Area;
use super::corners::Corner;
use super::remarks::{ROUTER, Remarks};
use super::stroke::Bit;
use super::{Milling, clearing};
use crate::cutting::Profile;
use crate::cutting::kerf::{Chords, plain, with_part_on_left};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{Bounds, FineGrid, Item, Path, Role, Units, Vector};

/// A bit is taken as this much smaller in radius, so that it enters a slot of its own width.
const PLAY: f64 = 0.004;
/// A circle is of a bit's size if their diameters differ by no more.
pub const FIT: f64 = 0.05;
/// A pocket that comes this near to an edge of its part is open there.
pub const HAIR: f64 = 0.025;
/// What a bit leaves is worth a word if it is thicker.
const NOTABLE: f64 = 0.1;
/// The sharpest square corner is so many radii from the bit's centre.
const CORNER_REACH: f64 = 2.05;
/// Unless the profile has a `ramp`, one is so many times as long as it is deep.
const RAMP_RUN: f64 = 8.0;
/// A pocket that reaches further beyond its part would make the grid coarse.
const FURTHEST: f64 = 5000.0;
const MOST_MOVES: usize = 2_000_000;

pub struct Planner<'a> {
    pub profile: &'a Profile,
    units: Units,
    pub kerf: f64,
    /// The depth of a cut through, and the one that a pocket must stay above.
    pub through: f64,
    pub floor: f64,
    /// The profile's, the widest first.
    pub bits: Vec<Bit>,
    /// With the part on their left.
    pub edges: Vec<Path>,
    pub pockets: Vec<Path>,
    pub grid: FineGrid,
    spare_moves: usize,
    pub milling: Milling,
    pub remarks: Remarks,
}

impl<'a> Planner<'a> {
    pub fn new(item: &Item, units: Units, profile: &'a Profile) -> Self {
        let (scale, paths) = (units.millimetres(), item.true_paths());
        let in_mm = |path: &Path| Path {
            depth: path.depth.map(|depth| (depth * scale * 1e3).round() / 1e3),
            ..plain(&path.mapped(|point| point * scale, false))
        };
        let edges = paths.iter().filter(|path| path.is_edge() && path.is_closed());
        let edges: Vec<_> = edges.map(in_mm).map(with_part_on_left).collect();
        let pockets = paths.iter().filter(|path| path.role == Role::Pocket).map(in_mm);
        let (reach, mut remarks) = (Bounds::of_paths(&edges).grown(FURTHEST), Remarks::default());
        let (pockets, far): (Vec<_>, Vec<_>) = (pockets.filter(|path| path.length() > 0.0))
            .partition(|path| path.bounds().corners().iter().all(|&corner| reach.holds(corner)));
        remarks.off_the_part.extend(far.iter().map(|path| path.start));
        let (kerf, through) = (profile.length(Setting::Kerf), profile.length(Setting::Depth));
        remarks.is_built_in =
            through == Profile::built_in(ROUTER).map_or(0.0, |it| it.length(Setting::Depth));
        let smaller = profile.milling.bits.iter().copied().filter(|&width| width < kerf - FIT);
        Self {
            profile,
            units,
            kerf,
            through,
            floor: item
                .thickness
                .map_or(through, |it| through.min((it * scale * 1e3).round() / 1e3)),
            bits: [kerf].into_iter().chain(smaller).map(|width| bit(profile, width)).collect(),
            grid: FineGrid::new(Bounds::of_paths(edges.iter().chain(&pockets)).grown(6.0 * kerf)),
            edges,
            pockets,
            spare_moves: MOST_MOVES,
            milling: Milling::default(),
            remarks,
        }
    }

    pub fn plan(mut self) -> Result<(Milling, Vec<Diagnostic>)> {
        self.mill_pockets()?;
        self.make_small_holes()?;
        self.relieve_edges()?;
        Ok((self.milling, self.remarks.warnings(self.units, self.kerf, [self.floor, self.through])))
    }

    /// Each bit takes what the wider ones have left, and stays within `room`. Gives what is left,
    /// apart from square corners.
    pub fn clear(&mut self, piece: &Area, room: &Area, [top, depth]: [f64; 2]) -> Result<Area> {
        let (mut left, mut corners) = (piece.clone(), Corner::all(&piece.rims()));
        let walls = room.chords();
        for (index, bit) in self.bits.clone().iter().enumerate() {
            let radius = bit.width / 2.0;
            let centres = room.grown(PLAY - radius)?.and(&left.grown(radius - FIT)?)?;
            if centres.is_empty() {
                continue;
            }
            // The other bits are run first, so they find nothing cleared.
            let depths = [if index == 0 { top } else { 0.0 }, depth];
            for centres in centres.pieces()? {
                let laps = clearing::laps(&centres, bit)?;
                let moves: usize = laps.iter().map(|lap| lap.segments.len() + 2).sum();
                self.afford(bit.passes(depths).len() * moves)?;
                self.milling.strokes.extend(clearing::strokes(&centres, &laps, bit, depths)?);
                self.note(bit, centres.bounds().centre());
            }
            let reached = centres.chords();
            corners.retain(|it| !reached.is_near(it.at, radius + FIT) && !reached.encloses(it.at));
            let turns =
                |it: &mut Corner| it.turn(radius, &walls).is_some_and(|at| walls.encloses(at));
            let square: Vec<_> = corners.extract_if(.., turns).collect();
            self.relieve(&square, bit, depth)?;
            let (near, mut narrow) = (centres.grown(CORNER_REACH * radius)?, Vec::new());
            for rest in left.less(&centres.grown(radius + NOTABLE)?)?.pieces()? {
                let is_corner = square.iter().any(|it| rest.bounds().grown(FIT).holds(it.at));
                if !(rest.grown(-HAIR / 2.0)?.is_empty() || is_corner && rest.lies_in(&near)?) {
                    narrow.push(rest);
                }
            }
            left = Area::union(self.grid, narrow.iter())?;
            if left.is_empty() {
                break;
            }
        }
        Ok(left)
    }

    /// The corners of the outlines and holes.
    fn relieve_edges(&mut self) -> Result<()> {
        let mut corners = Corner::all(&self.edges.iter().map(Path::reversed).collect::<Vec<_>>());
        if corners.is_empty() {
            return Ok(());
        }
        let (first, bit, walls) =
            (self.milling.strokes.len(), self.bits[0], Chords::new(&self.edges));
        corners.retain(|it| it.turn(bit.width / 2.0, &walls).is_some_and(|at| !walls.encloses(at)));
        self.relieve(&corners, &bit, self.through)?;
        self.mark_through(first);
        Ok(())
    }

    fn relieve(&mut self, corners: &[Corner], bit: &Bit, depth: f64) -> Result<()> {
        for corner in corners {
            if self.profile.milling.has_dogbones {
                self.afford(3 * bit.passes([0.0, depth]).len())?;
                self.milling.strokes.push(bit.drill(corner.dogbone(bit.width / 2.0), depth));
            } else {
                self.remarks.rounded.push(corner.at);
            }
        }
        Ok(())
    }

    pub fn note(&mut self, bit: &Bit, at: Vector) {
        if bit.width != self.kerf {
            self.remarks.for_other_bits.push(at);
            self.remarks.other_bits.insert((bit.width * 1000.0).round() as u32);
        }
    }

    pub fn mark_through(&mut self, first: usize) {
        self.milling.strokes[first..].iter_mut().for_each(|stroke| stroke.is_through = true);
    }

    pub fn afford(&mut self, moves: usize) -> Result<()> {
        self.spare_moves = self.spare_moves.checked_sub(moves).ok_or_else(|| {
            let cause = format!("has pockets and holes that take over {MOST_MOVES} moves");
            Diagnostic::limit(MOST_MOVES as f64, cause)
                .help("take a wider bit, or a greater `step_down` or `stepover_percent`")
        })?;
        Ok(())
    }
}

/// A smaller bit takes passes that are less deep in proportion.
pub fn bit(profile: &Profile, width: f64) -> Bit {
    let step_down = profile.length(Setting::StepDown) * (width / profile.length(Setting::Kerf));
    let ramp = profile.length(Setting::Ramp);
    Bit {
        width,
        step_down,
        stepover: width * profile.milling.stepover,
        ramp: if ramp > 0.0 { ramp } else { RAMP_RUN * step_down },
        is_climbing: profile.machine().get(Setting::Clockwise) == Some(1),
    }
}

/// From the origin on, always the nearest that is left.
pub fn nearest_first<T>(things: Vec<T>, place: impl Fn(&T) -> Vector) -> Vec<T> {
    let mut left: Vec<_> = things.into_iter().map(|thing| (place(&thing), thing)).collect();
    let (mut at, mut ordered) = (Vector::ZERO, Vec::new());
    loop {
        let distances = left.iter().map(|(place, _)| (*place - at).dot(*place - at)).enumerate();
        let Some((index, _)) = distances.min_by(|a, b| a.1.total_cmp(&b.1)) else { return ordered };
        let (place, thing) = left.swap_remove(index);
        at = place;
        ordered.push(thing);
    }
}

//! Chooses the bit and the strokes for each pocket, small hole and corner of one part.

use tightnest_core::cutting::Setting;

use super::area::Area;
use super::corners::Corner;
use super::floors::{self, Floor};
use super::remarks::Remarks;
use super::stroke::{Bit, Stroke};
use super::{Milling, clearing};
use crate::cutting::Profile;
use crate::cutting::kerf::{Chords, along, plain, with_part_on_left};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{Bounds, FineGrid, Item, Path, Role, Units, Vector};

/// A bit is taken as this much smaller in radius, so that it enters a slot of its own width.
const PLAY: f64 = 0.004;
/// A circle is of a bit's size if their diameters differ by no more.
const FIT: f64 = 0.05;
/// A pocket that comes this near to an edge of its part is open there.
const HAIR: f64 = 0.025;
/// What a bit leaves is worth a word if it is thicker.
const NOTABLE: f64 = 0.1;
/// The sharpest square corner is so many radii from the bit's centre.
const CORNER_REACH: f64 = 2.05;
/// Drills come in tenths of a millimetre, from this size on.
const SMALLEST_DRILL: f64 = 1.0;
/// Unless the profile has a `ramp`, one is so many times as long as it is deep.
const RAMP_RUN: f64 = 8.0;
/// A pocket that reaches further beyond its part would make the grid coarse.
const FURTHEST: f64 = 5000.0;
const MOST_MOVES: usize = 2_000_000;

pub struct Planner<'a> {
    profile: &'a Profile,
    units: Units,
    kerf: f64,
    /// The depth of a cut through, and the one that a pocket must stay above.
    through: f64,
    floor: f64,
    /// The profile's, the widest first.
    bits: Vec<Bit>,
    /// With the part on their left.
    edges: Vec<Path>,
    pockets: Vec<Path>,
    grid: FineGrid,
    spare_moves: usize,
    milling: Milling,
    remarks: Remarks,
}

/// The pockets at each depth, and where else a bit may go: into the holes that are drilled as deep,
/// and into the kerf round the part.
struct Levels {
    all: Vec<(f64, Area)>,
    drilled: Vec<(f64, Area)>,
    kerf: Area,
}

impl<'a> Planner<'a> {
    pub fn new(item: &Item, units: Units, profile: &'a Profile) -> Self {
        let (scale, paths) = (units.millimetres(), item.true_paths());
        let in_mm = |path: &Path| Path {
            depth: path.depth.map(|depth| (depth * scale * 1e3).round() / 1e3),
            ..plain(&path.mapped(|point| point * scale, false))
        };
        let is_edge = |path: &&Path| matches!(path.role, Role::Outline | Role::Hole);
        let edges = paths.iter().filter(is_edge).filter(|path| path.is_closed());
        let edges: Vec<_> = edges.map(in_mm).map(with_part_on_left).collect();
        let pockets = paths.iter().filter(|path| path.role == Role::Pocket).map(in_mm);
        let (reach, mut remarks) = (Bounds::of_paths(&edges).grown(FURTHEST), Remarks::default());
        let (pockets, far): (Vec<_>, Vec<_>) = (pockets.filter(|path| path.length() > 0.0))
            .partition(|path| path.bounds().corners().iter().all(|&corner| reach.holds(corner)));
        remarks.off_the_part.extend(far.iter().map(|path| path.start));
        let (kerf, through) = (profile.length(Setting::Kerf), profile.length(Setting::Depth));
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
        Ok((self.milling, self.remarks.warnings(self.units, self.kerf, self.floor)))
    }

    fn mill_pockets(&mut self) -> Result<()> {
        let mut pockets = std::mem::take(&mut self.pockets);
        pockets.retain_mut(|pocket| self.admits(pocket));
        if pockets.is_empty() {
            return Ok(());
        }
        let (loops, grooves): (Vec<_>, Vec<_>) = pockets.into_iter().partition(Path::is_closed);
        let (part, floors) =
            (Area::within(self.grid, &self.edges)?, floors::of_loops(self.grid, loops)?);
        let mut all = floors::levels(self.grid, &floors, |floor| self.drill_of(floor).is_none())?;
        let mut drilled =
            floors::levels(self.grid, &floors, |floor| self.drill_of(floor).is_some())?;
        for (_, level) in all.iter_mut().chain(&mut drilled) {
            *level = level.and(&part)?;
        }
        if let Some((_, first)) = all.first() {
            let pieces = first.pieces()?;
            let kerf = part.grown(self.kerf - 2.0 * HAIR)?.less(&part.grown(-HAIR)?)?;
            let levels = Levels { all, drilled, kerf };
            for piece in nearest_first(pieces, |piece| piece.bounds().centre()) {
                self.mill_from(&levels, 0, piece)?;
            }
        }

        // Its holes count as the part here, as a countersink lies round one.
        let outlines = Chords::new(self.edges.iter().filter(|edge| edge.role == Role::Outline));
        let (rims, reach) = (part.chords(), self.kerf / 2.0);
        let is_on = |at| rims.encloses(at) || rims.is_near(at, 2.0 * HAIR);
        let is_over = |at| is_on(at) || outlines.encloses(at) && rims.is_near(at, reach);
        for line in &grooves {
            let Some(depth) = line.depth else { continue };
            if !stations(line, reach).all(is_over) {
                self.remarks.off_the_part.push(line.start);
                continue;
            }
            self.afford(self.bits[0].passes([0.0, depth]).len() * 3 * line.segments.len())?;
            self.milling.strokes.push(self.bits[0].groove(line, depth));
        }
        let drilled = floors.iter().filter_map(|floor| Some((self.drill_of(floor)?, floor.depth)));
        for ((at, drill), depth) in nearest_first(drilled.collect(), |it| it.0.0) {
            match is_over(at) {
                true => self.drill(&drill, at, depth)?,
                false => self.remarks.off_the_part.push(at),
            }
        }
        Ok(())
    }

    /// Only a round one may go through: any other could set its islands free, or split the part.
    fn admits(&mut self, pocket: &mut Path) -> bool {
        pocket.depth = pocket.depth.filter(|&depth| depth > 0.0);
        let Some(depth) = pocket.depth else {
            self.remarks.lacks_depth(pocket);
            return true;
        };
        let fits = depth < self.floor || depth <= self.through && circle(pocket).is_some();
        if !fits {
            self.remarks.too_deep.push(pocket.start);
            self.remarks.deepest = self.remarks.deepest.max(depth);
        }
        fits
    }

    /// Clears a piece of one level, and then all that lies deeper within it.
    fn mill_from(&mut self, levels: &Levels, level: usize, piece: Area) -> Result<()> {
        let mut waiting = vec![(level, 0.0, piece)];
        while let Some((level, mut top, piece)) = waiting.pop() {
            let depth = levels.all[level].0;
            let deeper = levels.all.get(level + 1).map(|(_, area)| piece.and(area)).transpose()?;
            let is_deeper = deeper.as_ref().map_or(Ok(false), |deeper| piece.lies_in(deeper))?;
            if depth >= self.floor && piece.rims().len() > 1 {
                // Its island would come loose.
                self.remarks.too_deep.push(piece.bounds().centre());
                self.remarks.deepest = self.remarks.deepest.max(depth);
                continue;
            } else if !is_deeper {
                let room = self.room(levels, &piece, depth)?;
                let left = self.clear(&piece, &room, [top, depth])?;
                self.remarks
                    .too_narrow
                    .extend(left.pieces()?.iter().map(|it| it.bounds().centre()));
                top = depth;
            }
            for piece in deeper.map_or(Ok(Vec::new()), |deeper| deeper.pieces())? {
                waiting.push((level + 1, top, piece));
            }
        }
        Ok(())
    }

    /// The piece, and all beside it that is taken away in any case.
    fn room(&self, levels: &Levels, piece: &Area, depth: f64) -> Result<Area> {
        let near = Path::around(Role::Outline, &piece.bounds().grown(2.0 * self.kerf).corners());
        let near = Area::within(self.grid, near.as_slice())?;
        let drilled = levels.drilled.iter().find(|level| level.0 >= depth).map(|level| &level.1);
        let beside = [&levels.kerf].into_iter().chain(drilled).map(|area| near.and(area));
        Area::union(self.grid, beside.collect::<Result<Vec<_>>>()?.iter().chain([piece]))
    }

    /// Each bit takes what the wider ones have left, and stays within `room`. Gives what is left,
    /// apart from square corners.
    fn clear(&mut self, piece: &Area, room: &Area, [top, depth]: [f64; 2]) -> Result<Area> {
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

    /// Those that the cut cannot go round.
    fn make_small_holes(&mut self) -> Result<()> {
        let (first, radius) = (self.milling.strokes.len(), self.kerf / 2.0);
        // No hole is narrower than twice its area over its rim.
        let may_be_small = |it: &&Path| it.role == Role::Hole && -it.area() < radius * it.length();
        let holes = self.edges.iter().filter(may_be_small).cloned().collect();
        for hole in nearest_first(holes, |hole: &Path| hole.start) {
            let before = self.milling.strokes.len();
            if let Some((at, drill)) = self.drill_for(&hole) {
                self.drill(&drill, at, self.through)?;
            } else if self.bits.len() > 1 && along(&hole, radius).is_some_and(|it| it.is_empty()) {
                let area =
                    Area::within(self.grid, &[Path { role: Role::Outline, ..hole.clone() }])?;
                let left = self.clear(&area, &area, [0.0, self.through])?;
                if self.milling.strokes.len() > before && !left.is_empty() {
                    self.remarks.too_narrow.push(left.bounds().centre());
                }
            }
            if self.milling.strokes.len() > before {
                self.milling.holes.push(hole.bounds());
            }
        }
        self.mark_through(first);
        Ok(())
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

    fn drill_of(&self, floor: &Floor) -> Option<(Vector, Bit)> {
        floor.is_sunk.then(|| self.drill_for(&floor.rim))?
    }

    /// The centre and the bit of a circle that is of a bit's size, or too small for all of them.
    fn drill_for(&self, rim: &Path) -> Option<(Vector, Bit)> {
        let (centre, width) = circle(rim)?;
        let own = self.bits.iter().copied().find(|bit| (bit.width - width).abs() <= FIT);
        let is_small =
            width >= SMALLEST_DRILL - FIT && self.bits.iter().all(|bit| bit.width > width);
        let drill = || is_small.then(|| bit(self.profile, (width * 10.0).round() / 10.0));
        Some((centre, own.or_else(drill)?))
    }

    fn drill(&mut self, bit: &Bit, at: Vector, depth: f64) -> Result<()> {
        self.afford(3 * bit.passes([0.0, depth]).len())?;
        self.milling
            .strokes
            .push(Stroke { is_through: depth >= self.floor, ..bit.drill(at, depth) });
        self.note(bit, at);
        Ok(())
    }

    fn note(&mut self, bit: &Bit, at: Vector) {
        if bit.width != self.kerf {
            self.remarks.for_other_bits.push(at);
            self.remarks.other_bits.insert((bit.width * 1000.0).round() as u32);
        }
    }

    fn mark_through(&mut self, first: usize) {
        self.milling.strokes[first..].iter_mut().for_each(|stroke| stroke.is_through = true);
    }

    fn afford(&mut self, moves: usize) -> Result<()> {
        self.spare_moves = self.spare_moves.checked_sub(moves).ok_or_else(|| {
            let cause = format!("has pockets and holes that take over {MOST_MOVES} moves");
            Diagnostic::limit(MOST_MOVES as f64, cause)
                .help("take a wider bit, or a greater `step_down` or `stepover_percent`")
        })?;
        Ok(())
    }
}

/// A smaller bit takes passes that are less deep in proportion.
fn bit(profile: &Profile, width: f64) -> Bit {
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

/// The centre and the diameter of a loop that is round.
fn circle(rim: &Path) -> Option<(Vector, f64)> {
    let bounds = rim.bounds();
    let (centre, width) = (bounds.centre(), bounds.size().reach());
    let is_on = |at: Vector| ((at - centre).length() - width / 2.0).abs() <= FIT / 2.0;
    let is_round = rim.curves().all(|curve| is_on(curve.from) && is_on(curve.point(0.5)));
    (is_round && rim.is_closed()).then_some((centre, width))
}

/// Points along a line, no further apart than `step`.
fn stations(line: &Path, step: f64) -> impl Iterator<Item = Vector> {
    line.curves().flat_map(move |curve| {
        let count = (curve.length() / step).ceil().max(1.0);
        (0..=count as u32).map(move |index| curve.point(f64::from(index) / count))
    })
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

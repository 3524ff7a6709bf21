//! Mills a part's pockets level by level, and then its grooves and blind holes.

use super::area::Area;
use super::floors;
use super::holes::circle;
use super::planner::{HAIR, Planner, nearest_first};
use crate::cutting::kerf::Chords;
use crate::diagnostic::Result;
use crate::model::{Path, Role, Vector};

/// The pockets at each depth, and where else a bit may go: into the holes that are drilled as deep,
/// and into the kerf round the part.
struct Levels {
    all: Vec<(f64, Area)>,
    drilled: Vec<(f64, Area)>,
    kerf: Area,
}

impl Levels {
    /// Down to its floor, such a hole lets the bit further into the corners beside it.
    fn has_drill_ending_in(&self, piece: &Area, level: usize) -> Result<bool> {
        let mut met = piece.and(&self.drilled[level].1)?;
        if let Some((_, deeper)) = self.drilled.get(level + 1) {
            met = met.less(deeper)?;
        }
        Ok(!met.is_empty())
    }
}

impl Planner<'_> {
    pub fn mill_pockets(&mut self) -> Result<()> {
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
        if let Some((_, first)) = all.first().filter(|level| !level.1.is_empty()) {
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
            } else if !is_deeper || levels.has_drill_ending_in(&piece, level)? {
                let (room, rounded) =
                    (self.room(levels, &piece, level)?, self.remarks.rounded.len());
                let left = self.clear(&piece, &room, [top, depth])?.pieces()?;
                if is_deeper {
                    // The deeper level names these places.
                    self.remarks.rounded.truncate(rounded);
                } else {
                    self.remarks.too_narrow.extend(left.iter().map(|it| it.bounds().centre()));
                }
                top = depth;
            }
            for piece in deeper.map_or(Ok(Vec::new()), |deeper| deeper.pieces())? {
                waiting.push((level + 1, top, piece));
            }
        }
        Ok(())
    }

    /// The piece, and all beside it that is taken away in any case.
    fn room(&self, levels: &Levels, piece: &Area, level: usize) -> Result<Area> {
        let near = Path::around(Role::Outline, &piece.bounds().grown(2.0 * self.kerf).corners());
        let near = Area::within(self.grid, near.as_slice())?;
        let beside =
            [&levels.kerf, &levels.drilled[level].1].map(|area| near.and(area)).into_iter();
        Area::union(self.grid, beside.collect::<Result<Vec<_>>>()?.iter().chain([piece]))
    }
}

/// Points along a line, no further apart than `step`.
fn stations(line: &Path, step: f64) -> impl Iterator<Item = Vector> {
    line.curves().flat_map(move |curve| {
        let count = (curve.length() / step).ceil().max(1.0);
        (0..=count as u32).map(move |index| curve.point(f64::from(index) / count))
    })
}

//! Drills round holes, and mills those that are too small for the cut.

use super::area::Area;
use super::floors::Floor;
use super::planner::{FIT, Planner, bit, nearest_first};
use super::stroke::{Bit, Stroke};
use crate::cutting::kerf::along;
use crate::diagnostic::Result;
use crate::model::{Path, Role, Vector};

/// Drills come in tenths of a millimetre, from this size on.
const SMALLEST_DRILL: f64 = 1.0;

impl Planner<'_> {
    /// Those that the cut cannot go round.
    pub fn make_small_holes(&mut self) -> Result<()> {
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

    pub fn drill_of(&self, floor: &Floor) -> Option<(Vector, Bit)> {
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

    pub fn drill(&mut self, bit: &Bit, at: Vector, depth: f64) -> Result<()> {
        self.afford(3 * bit.passes([0.0, depth]).len())?;
        self.milling
            .strokes
            .push(Stroke { is_through: depth >= self.floor, ..bit.drill(at, depth) });
        self.note(bit, at);
        Ok(())
    }
}

/// The centre and the diameter of a loop that is round.
pub fn circle(rim: &Path) -> Option<(Vector, f64)> {
    let bounds = rim.bounds();
    let (centre, width) = (bounds.centre(), bounds.size().reach());
    let is_on = |at: Vector| ((at - centre).length() - width / 2.0).abs() <= FIT / 2.0;
    let is_round = rim.curves().all(|curve| is_on(curve.from) && is_on(curve.point(0.5)));
    (is_round && rim.is_closed()).then_some((centre, width))
}

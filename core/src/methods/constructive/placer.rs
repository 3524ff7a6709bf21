//! Finds a position for one copy among those that are placed.

use super::Item;
use super::cutter::Rings;
use super::region::{Obstacles, Rim, Stretch, Tracer};
use super::shapes::Shapes;
use crate::allowance::Allowance;
use crate::geometry::{Point, Rect, convex_hull};
use crate::memory::Arena;

/// A copy that meets more no-fit polygons, or more corners of them, is left out.
const MOST_OBSTACLES: u64 = 1 << 16;
const MOST_CORNERS: u64 = 1 << 19;

/// A scale of one, as a power of two.
pub(super) const SCALE_BITS: u32 = 16;

/// The steps to try from a point that was rounded down, nearest first.
const NUDGES: [(i8, i8); 9] =
    [(0, 0), (1, 0), (0, 1), (1, 1), (-1, 0), (0, -1), (2, 1), (1, 2), (2, 2)];

/// A method's choice of a point on a rim, and the stretch that it is on.
pub(crate) type Rule = for<'r> fn(&'r [Stretch], &Item) -> Option<(Point, &'r Stretch)>;

pub(super) struct Placer<'m> {
    pub shapes: Shapes<'m>,
    /// The box of the material.
    pub container: Rect,
    reflected: Rings<'m>,
    obstacles: Obstacles<'m>,
    tracer: Tracer<'m>,
    rim: Rim<'m>,
}

impl<'m> Placer<'m> {
    pub fn new(shapes: Shapes<'m>, arena: &mut Arena<'m>) -> Self {
        let (most, total) = (shapes.most, shapes.total);
        let product = |first: usize, second: usize| first as u64 * second as u64;
        let count = product(total.pieces, most.pieces).min(MOST_OBSTACLES) as usize;
        let corners = product(total.corners, most.pieces) + product(total.pieces, most.corners);
        let stretches = 32 + 2 * total.corners as u64 + product(total.pieces, most.corners) / 2;
        Self {
            container: Rect::default(),
            reflected: Rings { corners: arena.list(most.corners), ends: arena.list(most.pieces) },
            obstacles: Obstacles::new(count, corners.min(MOST_CORNERS) as usize, arena),
            tracer: Tracer::new(count, arena),
            rim: Rim::new(stretches.min(MOST_OBSTACLES) as usize, arena),
            shapes,
        }
    }

    /// The least corner of the copy's box, at a position that is exactly free.
    pub fn place(
        &mut self,
        item: &Item,
        others: &[Item],
        rule: Rule,
        allowance: &mut Allowance,
    ) -> Option<Point> {
        self.gather(item, 1 << SCALE_BITS, others, allowance)?;
        let rim = self.rim.find(&self.obstacles, &mut self.tracer);
        let (wanted, stretch) = rule(rim, item)?;
        let mut choices = [(wanted, stretch)].into_iter().chain(rim.iter().map(|s| (s.start, s)));
        choices.find_map(|(point, stretch)| settle(point, stretch, &self.obstacles))
    }

    /// Whether there is room for the copy at a scale in 2⁻¹⁶.
    pub fn has_room(
        &mut self,
        item: &Item,
        scale: u32,
        others: &[Item],
        allowance: &mut Allowance,
    ) -> bool {
        self.gather(item, scale, others, allowance).is_some()
            && self.tracer.finds_room(&self.obstacles)
    }

    /// Sets up the collision-free region (2008, equation 3; 2012, equation 1).
    fn gather(
        &mut self,
        item: &Item,
        scale: u32,
        others: &[Item],
        allowance: &mut Allowance,
    ) -> Option<()> {
        let shrink = |length: i32| ((i64::from(length) * i64::from(scale)) >> SCALE_BITS) as i32;
        let scaled = |point: Point| Point::new(shrink(point.x), shrink(point.y));
        let (min, max) =
            (self.container.min, self.container.max - scaled(self.shapes.of(item).size));
        allowance.spend(200);
        (min.x <= max.x && min.y <= max.y).then_some(())?;
        self.reflected.clear();
        for piece in self.shapes.pieces(item).rings() {
            if scale == 1 << SCALE_BITS {
                self.reflected.push(piece.iter().map(|&corner| -corner)).ok()?;
            } else {
                // Rounding can dent a piece.
                let corners: heapless::Vec<_, { super::shapes::MOST_PART_POINTS }> = piece
                    .iter()
                    .take(super::shapes::MOST_PART_POINTS)
                    .map(|&c| -scaled(c))
                    .collect();
                self.reflected.push(convex_hull(&corners)).ok()?;
            }
        }
        self.obstacles.reset(Rect { min, max });
        let placed = others.iter().filter(|other| other.is_placed());
        let gathered = [(self.shapes.surroundings(), Point::default())]
            .into_iter()
            .chain(placed.map(|other| (self.shapes.pieces(other), other.corner)))
            .try_for_each(|(fixed, at)| self.obstacles.add(fixed, at, self.reflected.polygon()));
        allowance.spend(self.obstacles.effort());
        gathered.ok()
    }
}

/// A free grid point next to a point of the rim. In a sharp corner there may be none, so the
/// search backs off towards the middle of the stretch.
fn settle(point: Point, stretch: &Stretch, obstacles: &Obstacles<'_>) -> Option<Point> {
    let way = (stretch.start - point) + (stretch.end - point);
    let mut last = None;
    (0..8).rev().find_map(|level| {
        let divisor = 2 << (4 * level);
        let base = point + Point::new(way.x / divisor, way.y / divisor);
        (last.replace(base) != Some(base)).then_some(())?;
        let mut near = NUDGES.iter().map(|&(x, y)| base + Point::new(x.into(), y.into()));
        near.find(|&position| obstacles.allow(position))
    })
}

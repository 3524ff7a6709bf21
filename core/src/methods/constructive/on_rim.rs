//! Places a copy anywhere on the rim of its collision-free region.

use super::Item;
use super::cutter::{Form, Rings};
use super::placer::{Placer, SCALE_BITS, Site};
use super::shapes::{MOST_PART_POINTS, Shapes};
use crate::allowance::{Allowance, Paused};
use crate::fit::tracer::{Obstacles, Rim, Stretch, Tracer};
use crate::geometry::{Point, convex_hull};
use crate::memory::{Arena, Full};

/// A copy that meets more no-fit polygons, or more corners of them, is left out.
const MOST_OBSTACLES: u64 = 1 << 16;
const MOST_CORNERS: u64 = 1 << 19;

/// A method's choice of a point on a rim, and the stretch that it is on.
type Rule = for<'r> fn(&'r [Stretch], &Item) -> Option<(Point, &'r Stretch)>;

pub(crate) struct OnRim<'m> {
    rule: Rule,
    reflected: Rings<'m>,
    obstacles: Obstacles<'m>,
    tracer: Tracer<'m>,
    rim: Rim<'m>,
}

impl<'m> Placer<'m> for OnRim<'m> {
    const FORM: Form = Form::Pieces;
    type Rule = Rule;

    fn new(rule: Rule, shapes: &Shapes<'_>, arena: &mut Arena<'m>) -> Self {
        let (most, total) = (shapes.most, shapes.total);
        let product = |first: usize, second: usize| first as u64 * second as u64;
        let count = product(total.rings, most.rings).min(MOST_OBSTACLES) as usize;
        let corners = product(total.corners, most.rings) + product(total.rings, most.corners);
        let stretches = 32 + 2 * total.corners as u64 + product(total.rings, most.corners) / 2;
        Self {
            rule,
            reflected: Rings { corners: arena.list(most.corners), ends: arena.list(most.rings) },
            obstacles: Obstacles::new(count, corners.min(MOST_CORNERS) as usize, arena),
            tracer: Tracer::new(count, arena),
            rim: Rim::new(stretches.min(MOST_OBSTACLES) as usize, arena),
        }
    }

    fn place(
        &mut self,
        item: &Item,
        site: &Site<'_>,
        allowance: &mut Allowance,
    ) -> Result<Option<Point>, Paused> {
        Ok(self.gather(item, 1 << SCALE_BITS, site, allowance).ok().and_then(|()| {
            let rim = self.rim.find(&self.obstacles, &mut self.tracer);
            let wanted = (self.rule)(rim, item)?;
            let mut choices = [wanted].into_iter().chain(rim.iter().map(|s| (s.start, s)));
            choices.find_map(|(point, stretch)| stretch.settle(point, &self.obstacles))
        }))
    }

    fn has_room(
        &mut self,
        item: &Item,
        scale: u32,
        site: &Site<'_>,
        allowance: &mut Allowance,
    ) -> bool {
        self.gather(item, scale, site, allowance).is_ok() && self.tracer.finds_room(&self.obstacles)
    }
}

enum NoRegion {
    PartTooLarge,
    TooManyObstacles,
}

impl From<Full> for NoRegion {
    fn from(_: Full) -> Self {
        Self::TooManyObstacles
    }
}

impl OnRim<'_> {
    /// Sets up the collision-free region (2008, equation 3).
    fn gather(
        &mut self,
        item: &Item,
        scale: u32,
        site: &Site<'_>,
        allowance: &mut Allowance,
    ) -> Result<(), NoRegion> {
        let shrink = |length: i32| ((i64::from(length) * i64::from(scale)) >> SCALE_BITS) as i32;
        let scaled = |point: Point| Point::new(shrink(point.x), shrink(point.y));
        allowance.spend(200);
        self.obstacles
            .reset(site.window(scaled(site.shapes.of(item).size)).ok_or(NoRegion::PartTooLarge)?);
        self.reflected.clear();
        for piece in site.shapes.rings(item).rings() {
            if scale == 1 << SCALE_BITS {
                self.reflected.push(piece.iter().map(|&corner| -corner))?;
            } else {
                // Rounding can dent a piece.
                let corners: heapless::Vec<_, MOST_PART_POINTS> =
                    piece.iter().take(MOST_PART_POINTS).map(|&corner| -scaled(corner)).collect();
                self.reflected.push(convex_hull(&corners))?;
            }
        }
        let placed = site.others.iter().filter(|other| other.is_placed());
        let gathered = [(site.shapes.surroundings(), Point::default())]
            .into_iter()
            .chain(placed.map(|other| (site.shapes.rings(other), other.corner)))
            .try_for_each(|(fixed, at)| self.obstacles.add(fixed, at, self.reflected.polygon()));
        allowance.spend(self.obstacles.effort());
        Ok(gathered?)
    }
}

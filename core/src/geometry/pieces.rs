//! Cuts a polygon with holes into convex pieces, along diagonals between its own points.

use bytemuck::{Pod, Zeroable};

use super::predicates::{cross_properly, on_segment, side};
use super::{Point, Polygon, Rect};
use crate::memory::{Arena, Full, List};

/// A plane graph on n points has under 3n edges, and each has a corner on either side at most.
const CORNERS_PER_POINT: usize = 6;

/// Strictly convex anticlockwise rings that tile a polygon.
pub(crate) struct Pieces<'m> {
    points: List<'m, Point>,
    ends: List<'m, u32>,
}

impl<'m> Pieces<'m> {
    /// Room for the pieces of any polygon of up to `point_count` points.
    pub fn new(arena: &mut Arena<'m>, point_count: usize) -> Self {
        let points = arena.list(point_count.saturating_mul(CORNERS_PER_POINT));
        Self { points, ends: arena.list(point_count.saturating_mul(2)) }
    }

    /// Takes from `scratch` what [`Pieces::decompose`] takes, so that its need can be measured.
    pub fn reserve_scratch(scratch: &mut Arena<'_>, point_count: usize) {
        Mesh::new(scratch, point_count);
    }

    /// Replaces the pieces by those of a sound polygon. It fails if `scratch` runs out, which
    /// [`Arena::check`] then tells, and may fail on a flawed polygon.
    pub fn decompose(&mut self, polygon: Polygon<'_>, scratch: &mut Arena<'_>) -> Result<(), Full> {
        self.points.clear();
        self.ends.clear();
        let mut mesh = Mesh::new(scratch, polygon.points().len());
        mesh.load(polygon)?;
        mesh.part_touching_rings()?;
        mesh.cut_reflex_corners()?;
        for first in 0..mesh.corners.len() {
            let mut corner = first;
            while mesh.corners[corner].is_listed == 0 {
                mesh.corners[corner].is_listed = 1;
                let [before, at, after] = mesh.wedge(corner);
                if side(before, at, after) > 0 {
                    self.points.push(at)?;
                }
                corner = mesh.corners[corner].next as usize;
            }
            if self.points.len() as u32 > self.ends.last().copied().unwrap_or(0) {
                self.ends.push(self.points.len() as u32)?;
            }
        }
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = &[Point]> + Clone {
        Polygon::with_rings(&self.points, &self.ends).rings()
    }
}

/// A wedge of material at a point, in a ring of such wedges.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Corner {
    at: Point,
    previous: u32,
    next: u32,
    is_listed: u32,
}

struct Mesh<'s> {
    corners: List<'s, Corner>,
}

impl<'s> Mesh<'s> {
    fn new(scratch: &mut Arena<'s>, point_count: usize) -> Self {
        Self { corners: scratch.list(point_count.saturating_mul(CORNERS_PER_POINT)) }
    }

    fn load(&mut self, polygon: Polygon<'_>) -> Result<(), Full> {
        for ring in polygon.rings() {
            let first = self.corners.len();
            for &at in ring {
                self.add(at)?;
            }
            for index in 0..ring.len() {
                self.link(first + index, first + (index + 1) % ring.len());
            }
        }
        Ok(())
    }

    fn add(&mut self, at: Point) -> Result<usize, Full> {
        self.corners.push(Corner { at, ..Corner::zeroed() })?;
        Ok(self.corners.len() - 1)
    }

    fn link(&mut self, from: usize, to: usize) {
        self.corners[from].next = to as u32;
        self.corners[to].previous = from as u32;
    }

    fn wedge(&self, corner: usize) -> [Point; 3] {
        let Corner { at, previous, next, .. } = self.corners[corner];
        [self.corners[previous as usize].at, at, self.corners[next as usize].at]
    }

    /// Relinks the edges where rings touch, so that every wedge is all material.
    fn part_touching_rings(&mut self) -> Result<(), Full> {
        for point in 0..self.corners.len() {
            let touch = self.corners[point].at;
            for edge in 0..self.corners.len() {
                let [_, from, to] = self.wedge(edge);
                if touch != from && touch != to && on_segment(from, to, touch) {
                    let middle = self.add(touch)?;
                    self.link(middle, self.corners[edge].next as usize);
                    self.link(edge, middle);
                }
            }
        }
        for corner in 0..self.corners.len() {
            for other in corner + 1..self.corners.len() {
                if self.corners[other].at == self.corners[corner].at
                    && looks_at(self.wedge(corner), self.wedge(other)[0])
                {
                    let (own, theirs) = (self.corners[corner], self.corners[other]);
                    self.link(theirs.previous as usize, corner);
                    self.link(own.previous as usize, other);
                }
            }
        }
        Ok(())
    }

    fn cut_reflex_corners(&mut self) -> Result<(), Full> {
        let mut corner = 0;
        while corner < self.corners.len() {
            if !is_reflex(self.wedge(corner)) {
                corner += 1;
                continue;
            }
            let target = self.best_diagonal(corner).ok_or(Full)?;
            // The new corners come last, so either is looked at again in its turn.
            let (from, to) = (self.corners[corner], self.corners[target]);
            let (from_twin, to_twin) = (self.add(from.at)?, self.add(to.at)?);
            self.link(from_twin, from.next as usize);
            self.link(to.previous as usize, to_twin);
            self.link(to_twin, from_twin);
            self.link(corner, target);
        }
        Ok(())
    }

    /// The shortest among the diagonals that leave the fewest reflex corners.
    fn best_diagonal(&self, corner: usize) -> Option<usize> {
        let own = self.wedge(corner);
        let mut best = None;
        for target in 0..self.corners.len() {
            let theirs = self.wedge(target);
            if !looks_at(own, theirs[1]) || !looks_at(theirs, own[1]) {
                continue;
            }
            let is_left_reflex = |[before, at, after]: [Point; 3], other: Point| {
                is_reflex([before, at, other]) || is_reflex([other, at, after])
            };
            let helps_target = is_reflex(theirs) && !is_left_reflex(theirs, own[1]);
            let span = theirs[1] - own[1];
            let rank = (is_left_reflex(own, theirs[1]), !helps_target, span.dot(span));
            if best.is_none_or(|(least, _)| rank < least) && self.is_clear(own[1], theirs[1]) {
                best = Some((rank, target));
            }
        }
        best.map(|(_, target)| target)
    }

    fn is_clear(&self, from: Point, to: Point) -> bool {
        let bounds = Rect::spanning(from, to);
        self.corners.iter().all(|corner| {
            let edge = (corner.at, self.corners[corner.next as usize].at);
            let is_on_the_way = || edge.0 != from && edge.0 != to && on_segment(from, to, edge.0);
            !bounds.meets(&Rect::spanning(edge.0, edge.1))
                || !(is_on_the_way() || cross_properly((from, to), edge))
        })
    }
}

fn is_reflex([before, at, after]: [Point; 3]) -> bool {
    side(before, at, after) < 0
}

/// Whether the direction to `point` is strictly inside the wedge.
fn looks_at(wedge @ [before, at, after]: [Point; 3], point: Point) -> bool {
    let (first, second) = (side(before, at, point) > 0, side(at, after, point) > 0);
    if is_reflex(wedge) { first || second } else { first && second }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Dice, Outline};

    fn pieces_of(outline: &Outline) -> Vec<Vec<Point>> {
        let mut memory = vec![0; 1 << 16];
        let mut arena = Arena::new(&mut memory);
        let mut pieces = Pieces::new(&mut arena, outline.polygon().points().len());
        pieces.decompose(outline.polygon(), &mut arena).unwrap();
        pieces.iter().map(<[Point]>::to_vec).collect()
    }

    #[test]
    fn pieces_are_convex_and_tile_the_polygon() {
        let mut dice = Dice::new(3);
        for _ in 0..1500 {
            let outline = dice.outline();
            let pieces = pieces_of(&outline);
            let area: i128 = pieces.iter().map(|piece| Polygon::new(piece).doubled_area()).sum();
            assert_eq!(area, outline.polygon().doubled_area(), "{outline:?}");
            for (index, piece) in pieces.iter().enumerate() {
                assert_eq!(crate::geometry::convex_hull(piece).count(), piece.len());
                let piece = Polygon::new(piece);
                assert_eq!(piece.find_flaw(), None);
                assert!(pieces[..index].iter().all(|other| !piece.overlaps(&Polygon::new(other))));
            }
        }
    }

    #[test]
    fn one_diagonal_serves_two_reflex_corners() {
        let hourglass = Outline::of_rings(&[&[(0, 0), (9, 0), (6, 4), (9, 8), (0, 8), (3, 4)]]);
        assert_eq!(pieces_of(&hourglass).len(), 2);
    }
}

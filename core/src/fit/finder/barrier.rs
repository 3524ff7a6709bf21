//! Whether one outline blocks a whole tile of positions.
//!
//! The positions at which two edges clash are convex, so a pair that clashes at a tile's four
//! corners does so all over it. That settles small tiles. Large ones are settled by a corner of one
//! outline that stays in the material of the other.

use crate::gate::Gate;
use crate::geometry::predicates::{is_nearer, side};
use crate::geometry::{Point, Polygon, Rect};
use crate::numbers::Coord;

type Edge = (Point, Point);

/// So many neighbouring corners share one box test.
const RUN: usize = 16;
/// Roughly the instructions for a look at an edge, and the looks that each gets at the least.
const PER_LOOK: usize = 50;
const PASSES: usize = 4;
const PER_CLASH: usize = 2_000;

/// A sound outline from whose rim the moving part keeps `gap`.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Barrier<'a> {
    outline: Polygon<'a>,
    gap: Coord,
    is_container: bool,
}

impl<'a> Barrier<'a> {
    /// The part stays off it.
    pub fn obstacle(outline: Polygon<'a>, gap: Coord) -> Self {
        Self { outline, gap, is_container: false }
    }

    /// The part stays on it.
    pub fn container(outline: Polygon<'a>, gap: Coord) -> Self {
        Self { outline, gap, is_container: true }
    }

    /// The same as `blocks`, for `moving` at all of the positions. `room` holds its points.
    pub fn blocks_all(
        &self,
        moving: Polygon<'_>,
        positions: Rect,
        room: &mut [Point],
        instructions: &mut usize,
    ) -> bool {
        let moved = moving.shifted(positions.min, room);
        self.blocks(moved, positions.size(), instructions, &mut Gate::open(&mut ()))
    }

    /// Whether `moved` is sure to be blocked wherever it goes, by up to `play` to the right and
    /// upwards. With no play this is the verifier's test. Adds roughly the instructions of the
    /// whole test, wherever the gate shuts.
    pub(crate) fn blocks(
        &self,
        moved: Polygon<'_>,
        play: Point,
        instructions: &mut usize,
        gate: &mut Gate<'_>,
    ) -> bool {
        let Self { outline, gap, is_container } = *self;
        let reach = moved.bounds().grown(gap);
        let near = outline.edges().filter(|&edge| reach.meets_box_of(edge));
        let passes = PASSES + near.count().div_ceil(RUN / 2);
        let looks = PASSES * outline.points().len() + passes * moved.points().len();
        *instructions = instructions.saturating_add(looks.saturating_mul(PER_LOOK));
        if play == Point::default() {
            let is_off = if is_container {
                !outline.covers_through(&moved, gate)
            } else {
                outline.overlaps_through(&moved, gate)
            };
            return is_off || outline.comes_within_through(gap, &moved, gate);
        }
        let sweep = Rect { min: Point::default(), max: play };
        let clash_all_over =
            &mut |(_, own): (_, Edge), (_, (from, to)): (_, Edge), gate: &mut Gate<'_>| {
                gate.spend(PER_CLASH);
                let own = if is_container { (own.1, own.0) } else { own };
                sweep.corners().iter().all(|&by| clash(own, (from + by, to + by), gap))
            };
        outline.find_near_edges(&moved, gap, gate, clash_all_over).is_some()
            || self.holds_any(moved.points(), sweep, gate)
            || Barrier::obstacle(moved, 0).holds_any(outline.points(), sweep.turned(2), gate)
    }

    /// Whether a point stays well on the forbidden side, however it is moved within `sweep`.
    fn holds_any(&self, points: &[Point], sweep: Rect, gate: &mut Gate<'_>) -> bool {
        gate.spend_again(2 * PER_LOOK * points.len());
        let (bounds, mut last) = (self.outline.bounds(), None);
        // Points that are close beside the sweep's size tell much the same.
        let stride = sweep.width().max(sweep.height()) / 2;
        let mut boxes = points.iter().filter_map(|&point| {
            let swept = sweep.shifted(point);
            let is_within = bounds.contains(swept.min) && bounds.contains(swept.max);
            let is_new = last.is_none_or(|last: Point| !(point - last).is_within(stride));
            ((self.is_container || is_within) && is_new).then(|| last = Some(point)).map(|()| swept)
        });
        loop {
            let run: heapless::Vec<_, RUN> = boxes.by_ref().take(RUN).collect();
            if run.is_empty() || gate.is_shut() {
                return false;
            }
            if gate.admits_run().is_some() && self.holds_one_of(&run, gate) {
                return true;
            }
        }
    }

    /// The edges above a box that none touches tell on which side it is.
    fn holds_one_of(&self, boxes: &[Rect], gate: &mut Gate<'_>) -> bool {
        let mut column = Rect::around(boxes.iter().flat_map(|swept| [swept.min, swept.max]));
        column.max.y = Coord::MAX;
        let (mut forbidden, mut touched) = (if self.is_container { !0u32 } else { 0 }, 0);
        let mut looks = self.outline.points().len();
        for (from, to) in self.outline.edges() {
            if !column.meets_box_of((from, to)) {
                continue;
            }
            looks += 2 * boxes.len();
            let (left, right) = if from.x < to.x { (from, to) } else { (to, from) };
            for (bit, swept @ Rect { min, max }) in boxes.iter().enumerate() {
                let is_above = (left.x..right.x).contains(&min.x) && side(left, right, *min) < 0;
                forbidden ^= u32::from(is_above) << bit;
                if swept.meets_box_of((from, to)) {
                    // The box's corners that are furthest below and above the edge's line.
                    let (low, high) =
                        if left.y < right.y { (max.x, min.x) } else { (min.x, max.x) };
                    let is_touched = side(left, right, Point::new(low, min.y)) <= 0
                        && side(left, right, Point::new(high, max.y)) >= 0;
                    touched |= u32::from(is_touched || left.x == right.x) << bit;
                }
            }
        }
        gate.spend(PER_LOOK * looks);
        forbidden & !touched & ((1 << boxes.len()) - 1) != 0
    }
}

/// Whether two edges with material on their left are nearer than `gap`, or make it overlap.
fn clash(own: Edge, theirs: Edge, gap: Coord) -> bool {
    let sides = |edge: Edge, (from, to): Edge| {
        let [a, b] = [from, to].map(|point| side(edge.0, edge.1, point).signum());
        (a.min(b), a.max(b))
    };
    // An edge that starts on the other and leads into its material counts as crossing it.
    let is_near = |edge: Edge, (from, to)| is_nearer(edge, from, gap) || is_nearer(edge, to, gap);
    matches!((sides(own, theirs), sides(theirs, own)), ((-1, 1), (..=0, 1)) | ((0, 1), (-1, 1)))
        || (gap > 0 && (is_near(own, theirs) || is_near(theirs, own)))
}

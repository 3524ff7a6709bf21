//! The point of the collision-free region that is nearest to a given one.
//!
//! Tiles of positions are halved, the nearest first, and dropped as soon as one barrier blocks all
//! of them. Each keeps only the barriers that reach it, so far neighbours cost nothing. A tile of
//! one point gets the verifier's test, so a fit with no play is found like any other.
//!
//! The answer is the very nearest grid point, unless proving that takes more than `BRIEF_WORK`.
//! It is then within a share of the least distance, and slid into contact. After `PATIENT_WORK`,
//! ever wider slots may be passed over.

use std::collections::BTreeMap;
use std::rc::Rc;

use tightnest_core::Coord;
use tightnest_core::fit::Barrier;
use tightnest_core::geometry::{Point, Polygon, Rect};

/// Work is counted in the core's rough instructions, and only for fine tiles.
const BRIEF_WORK: usize = 40_000_000;
const PATIENT_WORK: usize = 400_000_000;
const WORK_PER_DOUBLING: usize = 20_000_000;
/// The bounds of what one test counts for, so that detailed outlines get enough tests.
const WORK_PER_TEST: [usize; 2] = [3_000, 1_000_000];
/// Of the squared distance, so about a thousandth of the distance.
const CLOSE_SHARE: u64 = 512;
/// Tiles under this share of the moving part are fine ones.
const COARSE_TILES_PER_PART: Coord = 8;
const MOST_SLIDES: usize = 4;

/// A barrier whose origin is `at`, and the outline of the moving part that it concerns.
pub struct Blocker<'a> {
    pub barrier: Barrier<'a>,
    pub at: Point,
    pub moving: Polygon<'a>,
    /// It blocks no position outside of these.
    pub positions: Rect,
}

struct Probe<'a> {
    blockers: &'a [Blocker<'a>],
    moved: Vec<Point>,
    work: usize,
}

/// The window is not empty. `size` is the moving part's.
pub fn nearest(blockers: &[Blocker], window: Rect, target: Point, size: Coord) -> Option<Point> {
    let points = blockers.iter().map(|it| it.moving.points().len()).max().unwrap_or(0);
    let mut probe = Probe { blockers, moved: vec![Point::default(); points], work: 0 };
    let all: Rc<[usize]> = (0..blockers.len()).collect();
    let wished = window.nearest_to(target);
    if probe.allows(wished, &all) {
        return Some(wished);
    }
    let distance = |point: Point| (point - target).squared_length();
    let coarse_size = size / COARSE_TILES_PER_PART;
    let mut tiles = BTreeMap::from([((distance(wished), 0), (window, Rc::clone(&all)))]);
    let (mut best, mut least, mut serial) = (None, u64::MAX, 0_u64);
    while let Some(((bound, _), (tile, near))) = tiles.pop_first() {
        if bound >= least || probe.work > BRIEF_WORK && least - bound <= least / CLOSE_SHARE {
            break;
        }
        let (side, work) = (tile.width().max(tile.height()), probe.work);
        if side == 0 || !probe.blocks(tile, &near) {
            // The far corner is the likeliest to be free.
            let corner = tile.corners().into_iter().max_by_key(|&it| distance(it))?;
            if distance(corner) < least && probe.allows(corner, &near) {
                (best, least) = (Some(corner), distance(corner));
            }
            let doublings = (work.saturating_sub(PATIENT_WORK) / WORK_PER_DOUBLING).min(30);
            if side > coarse_size.min((1 << doublings) - 1) {
                for half in halves(tile) {
                    let reaches = |&it: &usize| blockers[it].positions.meets(&half);
                    let near = near.iter().copied().filter(reaches).collect();
                    serial += 1;
                    tiles.insert((distance(half.nearest_to(target)), serial), (half, near));
                }
            }
        }
        if side > coarse_size {
            probe.work = work;
        }
    }
    Some(probe.slid(best?, wished, &all))
}

impl Probe<'_> {
    /// Whether one of them is sure to block the whole tile.
    fn blocks(&mut self, tile: Rect, near: &[usize]) -> bool {
        let covers =
            |it: &&Blocker| [tile.min, tile.max].iter().all(|&at| it.positions.contains(at));
        near.iter().map(|&index| &self.blockers[index]).filter(covers).any(|blocker| {
            let (tile, mut work) = (tile.shifted(-blocker.at), 0);
            let blocks =
                blocker.barrier.blocks_all(blocker.moving, tile, &mut self.moved, &mut work);
            self.work = self.work.saturating_add(work.clamp(WORK_PER_TEST[0], WORK_PER_TEST[1]));
            blocks
        })
    }

    fn allows(&mut self, position: Point, near: &[usize]) -> bool {
        !self.blocks(Rect { min: position, max: position }, near)
    }

    /// From a free position towards one that is not: along each axis, and straight.
    fn slid(&mut self, mut free: Point, wished: Point, all: &[usize]) -> Point {
        let span = Rect::spanning(free, wished);
        let reaches = |&it: &usize| self.blockers[it].positions.meets(&span);
        let near: Vec<_> = all.iter().copied().filter(reaches).collect();
        for _ in 0..MOST_SLIDES {
            let before = free;
            free = self.contact(free, Point::new(wished.x, free.y), &near);
            free = self.contact(free, Point::new(free.x, wished.y), &near);
            free = self.contact(free, wished, &near);
            if free == before {
                break;
            }
        }
        free
    }

    /// The goal if it is free, or else a free position on the way whose next step is not.
    fn contact(&mut self, free: Point, goal: Point, near: &[usize]) -> Point {
        let way = goal - free;
        let steps = i64::from(way.x.abs().max(way.y.abs()));
        if steps == 0 || self.allows(goal, near) {
            return goal;
        }
        let after = |taken: i64| {
            let [x, y] = [way.x, way.y].map(|whole| (i64::from(whole) * taken / steps) as Coord);
            free + Point::new(x, y)
        };
        let (mut reached, mut blocked, mut stride) = (0, steps, 1);
        // Strides double until one is blocked, so that contact costs a single test.
        while blocked - reached > 1 {
            let next = reached + stride.min((blocked - reached) / 2);
            match self.allows(after(next), near) {
                true => (reached, stride) = (next, steps.min(2 * stride)),
                false => blocked = next,
            }
        }
        after(reached)
    }
}

/// They share no grid point.
fn halves(tile @ Rect { min, max }: Rect) -> [Rect; 2] {
    let middle = min + Point::new(tile.width() / 2, tile.height() / 2);
    let (end, start) = match tile.width() >= tile.height() {
        true => (Point::new(middle.x, max.y), Point::new(middle.x + 1, min.y)),
        false => (Point::new(max.x, middle.y), Point::new(min.x, middle.y + 1)),
    };
    [Rect { min, max: end }, Rect { min: start, max }]
}

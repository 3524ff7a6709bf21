//! Finds the boxes near a place, which keeps every step close to linear in time.

use std::cell::Cell;

use static_aabb2d_index::{AABB, StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::model::{Bounds, Curve, Segment, Vector};

/// The answers that an index gives before it takes the drawing for a scribble.
const FREE_ANSWERS: usize = 20_000_000;
const ANSWERS_PER_QUESTION: usize = 50;

pub struct Index {
    tree: StaticAABB2DIndex<f64>,
    allowance: Cell<usize>,
}

impl Index {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> Self {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        for Bounds { min, max } in boxes {
            builder.add(min.0, min.1, max.0, max.1);
        }
        let tree = builder.build().expect("the count is right, and coordinates are in range");
        Self { tree, allowance: Cell::new(FREE_ANSWERS) }
    }

    pub fn of_points(points: impl ExactSizeIterator<Item = Vector>) -> Self {
        Self::new(points.map(|point| Bounds { min: point, max: point }))
    }

    /// The numbers, in order, of the boxes that meet one.
    pub fn meeting(&self, area @ Bounds { min, max }: Bounds) -> Result<Vec<usize>> {
        self.answer(self.tree.query(min.0, min.1, max.0, max.1), area.centre())
    }

    /// The boxes within reach of a curve, and perhaps more. A slanting line's own box would do, but
    /// in a hatching it holds the ends of most other lines.
    pub fn along(&self, curve: &Curve, reach: f64) -> Result<Vec<usize>> {
        let area @ Bounds { min, max } = curve.bounds().grown(reach);
        let (boxes, links) = (self.tree.all_boxes(), self.tree.all_box_indices());
        if !matches!(curve.segment, Segment::Line(_)) || self.tree.count() <= self.tree.node_size()
        {
            return self.meeting(area);
        }
        let normal = (curve.to() - curve.from).unit().left();
        let is_near = |other: &AABB<f64>| {
            let (low, high) = (Vector(other.min_x, other.min_y), Vector(other.max_x, other.max_y));
            other.overlaps(min.0, min.1, max.0, max.1)
                && normal.dot(low.towards(high, 0.5) - curve.from).abs()
                    <= normal.map(f64::abs).dot(high - low) / 2.0 + reach
        };
        // An inner box links to the first of its children, and a leaf to its item.
        let mut found = vec![boxes.len() - 1];
        for &level_end in self.tree.level_bounds().iter().rev().skip(1) {
            let children =
                |&at: &usize| links[at]..level_end.min(links[at] + self.tree.node_size());
            found = found.iter().flat_map(children).filter(|&at| is_near(&boxes[at])).collect();
        }
        self.answer(found.into_iter().map(|at| links[at]).collect(), area.centre())
    }

    fn answer(&self, mut found: Vec<usize>, at: Vector) -> Result<Vec<usize>> {
        let Some(left) = (self.allowance.get() + ANSWERS_PER_QUESTION).checked_sub(found.len())
        else {
            let place = crate::drawing::sketch::place(&[at]);
            return Err(Diagnostic::new(
                Kind::Limit,
                format!("too many lines lie over each other{place}"),
            )
            .help(words![
                "remove hatching and stacked copies, or leave their layer out with ",
                Setting::Ignore
            ])
            .with_points([at]));
        };
        self.allowance.set(left);
        found.sort_unstable();
        Ok(found)
    }

    pub fn near(&self, point: Vector, reach: f64) -> Result<Vec<usize>> {
        self.meeting(Bounds { min: point, max: point }.grown(reach))
    }
}

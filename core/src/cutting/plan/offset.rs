//! Offsets the polygons of parts that have no tool paths by half the kerf.
//!
//! Outer corners become arcs and inner ones are mitred. Nothing is trimmed: an offset that comes
//! too near to its polygon anywhere is refused.

use super::BATCH;
use crate::cutting::edge::{Edge, TOLERANCE, UNIT, are_near, direction, length, scaled};
use crate::cutting::scene::Scene;
use crate::cutting::{CutError, Node, Setting};
use crate::geometry::Rect;

#[derive(Default)]
pub struct Offset {
    part: usize,
    /// The nodes of the polygon that have been offset, and which of them starts the present ring.
    done: usize,
    ring: usize,
    /// The nodes of the offset, how many of them are proved, and against how many the next is.
    made: usize,
    proved: usize,
    compared: usize,
}

impl Offset {
    pub fn tick(&mut self, scene: &mut Scene) -> Result<bool, CutError> {
        let Some(&[start, end]) = scene.spans.get(self.part) else { return Ok(true) };
        let (polygon, first) = (start as usize..end as usize, scene.nodes.len() - self.made);
        let narrow = CutError::Narrow { part: self.part as u32 };
        let half = (scene.machine().value(Setting::Kerf) + 1) / 2;
        if self.done < polygon.len() {
            let nodes = self.corner(&scene.nodes[polygon], half).ok_or(narrow)?;
            nodes.into_iter().flatten().for_each(|node| scene.add_node(node));
            self.made = scene.nodes.len() - first;
        } else if self.proved + 1 < self.made {
            self.prove(&scene.nodes[polygon], &scene.nodes[first..], half)?;
        } else {
            scene.spans[self.part] = [first as u32, scene.nodes.len() as u32];
            *self = Self { part: self.part + 1, ..Self::default() };
        }
        Ok(false)
    }

    /// The offset at the end of the next edge. A ring starts where its first edge's offset ends,
    /// so that corner is made twice.
    fn corner(&mut self, polygon: &[Node], half: i32) -> Option<[Option<Node>; 2]> {
        let goes_on = |at: usize| polygon.get(at).is_some_and(|node| node.role().is_none());
        let role = polygon[self.done].role();
        if role.is_some() {
            self.ring = self.done;
        }
        if !(1..=3).all(|ahead| goes_on(self.ring + ahead)) {
            return None;
        }
        self.done += 1;
        let at = if goes_on(self.done) { self.done } else { self.ring + 1 };
        let after = if goes_on(at + 1) { at + 1 } else { self.ring + 1 };
        let point = polygon[at].point;
        let sides = [point - polygon[at - 1].point, polygon[after].point - point];
        let [before, after] = sides.map(|side| direction(side.turned(3)));
        let mean = length(before + after);
        let (arc, leaving) = if sides[0].cross(sides[1]) > 0 {
            let ends = [before, after].map(|out| point + scaled(out, half.into(), UNIT));
            let rise = i64::from(length(before - after)) * i64::from(Node::HALF_CIRCLE);
            let bulge = (rise / (2 * UNIT + i64::from(mean))).min(Node::HALF_CIRCLE.into());
            (Some(Node::line(ends[0])), Node::arc(ends[1], bulge as i32))
        } else if i64::from(mean) < UNIT / 64 {
            return None;
        } else {
            let square = i64::from(mean).pow(2) / UNIT;
            (None, Node::line(point + scaled(before + after, 2 * i64::from(half), square)))
        };
        Some(match role {
            Some(role) => [None, Some(Node::start(role, leaving.point))],
            None => [arc, Some(leaving)],
        })
    }

    /// Compares the next edge of the offset with some edges of the polygon.
    fn prove(&mut self, polygon: &[Node], offset: &[Node], half: i32) -> Result<(), CutError> {
        let narrow = CutError::Narrow { part: self.part as u32 };
        let [from, to] = [offset[self.proved], offset[self.proved + 1]];
        if to.role().is_none() && self.compared + 1 < polygon.len() {
            // An arc keeps within `half` of its chord.
            let reach = Rect::spanning(from.point, to.point);
            for pair in polygon[self.compared..].windows(2).take(BATCH) {
                self.compared += 1;
                let bounds = Rect::spanning(pair[0].point, pair[1].point);
                if pair[1].role().is_none() && are_near(&reach, &bounds, 2 * half) {
                    let side = Edge::new(pair[0].point, pair[1].point, 0).ok_or(narrow)?;
                    let path = Edge::new(from.point, to.point, to.bulge).ok_or(narrow)?;
                    let is_clear = path.distance_to_line(&side) >= half - TOLERANCE;
                    return if is_clear { Ok(()) } else { Err(narrow) };
                }
            }
        } else {
            (self.proved, self.compared) = (self.proved + 1, 0);
        }
        Ok(())
    }
}

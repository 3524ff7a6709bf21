//! Holds one rapid move against the keep-out zones, and against what has been cut free.

use crate::cutting::Setting;
use crate::cutting::edge::{Edge, TOLERANCE, are_near};
use crate::cutting::plan::BATCH;
use crate::cutting::scene::{CUTS, Contour, Kind, MARKS, Scene, Walk};
use crate::geometry::{Point, Rect};

/// A move may graze a free part for so long, as it begins on the cut round one.
const GRAZE: i32 = 1000;

pub enum Verdict {
    Clear,
    Zone,
    /// The contour of a free part or slug.
    Free(u16),
}

#[derive(Clone, Copy)]
pub struct Lookout {
    /// The next ring of a zone to hold the move against.
    ring: u16,
    /// Whatever is free lies in a child of the cut that the move leads to, or in an earlier sibling
    /// of that or of an ancestor. So many children of `parent` are seen, which end at `last`.
    parent: u16,
    seen: u16,
    last: u16,
    /// The contour that is being looked at, and its sides that are left.
    near: u16,
    sides_left: u32,
}

impl Lookout {
    /// For a move on the way to a contour.
    pub fn new(scene: &Scene, goal: u16) -> Self {
        // Nothing is free while marks are made.
        let is_first = goal == MARKS || scene.contour(goal).kind() == Kind::Engrave;
        let (parent, seen) = if is_first { (CUTS, u16::MAX) } else { (goal, 0) };
        Self { ring: scene.first_zone, parent, seen, last: CUTS, near: 0, sides_left: 0 }
    }

    /// `None` until it is known. The first move of a way begins where the last cut ended. The zones about the `excused` points may be crossed.
    pub fn tick(
        &mut self,
        scene: &Scene,
        [from, to]: [Point; 2],
        is_first: bool,
        excused: &[Point],
    ) -> Option<Verdict> {
        // It keeps as far from a zone as a cut must.
        let least = (scene.machine().value(Setting::Kerf) / 2 - 2 * TOLERANCE).max(1);
        if self.sides_left > 0 {
            return self.meet_side(
                scene,
                Edge::new(from, to, 0).unwrap_or_default(),
                is_first,
                least,
            );
        }
        let span = Rect::spanning(from, to);
        for _ in 0..BATCH {
            let is_zone = self.ring < scene.first_cut;
            if is_zone {
                (self.near, self.ring) = (self.ring, self.ring + 1);
            } else {
                let parent = scene.contour(self.parent);
                let child = parent.children().nth(self.seen.into()).map(|at| scene.children[at]);
                match child.filter(|&child| child != self.last) {
                    Some(child) => (self.near, self.seen) = (child, self.seen + 1),
                    None if self.parent == CUTS => return Some(Verdict::Clear),
                    None => {
                        (self.last, self.parent, self.seen) = (self.parent, parent.parent, 0);
                        continue;
                    }
                }
            }
            let near = scene.contour(self.near);
            let is_about = |&at: &Point| are_near(&near.bounds, &Rect::spanning(at, at), least);
            if are_near(&near.bounds, &span, least)
                && if is_zone { !excused.iter().any(is_about) } else { frees(scene, near) }
            {
                self.sides_left = near.edges;
                break;
            }
        }
        None
    }

    fn meet_side(
        &mut self,
        scene: &Scene,
        line: Edge,
        is_first: bool,
        least: i32,
    ) -> Option<Verdict> {
        self.sides_left -= 1;
        let near = scene.contour(self.near);
        let side = Walk::new(scene, near).edge(scene, self.sides_left);
        if near.kind() == Kind::KeepOut {
            return (line.distance_to_line(&side) < least).then_some(Verdict::Zone);
        }
        // A lead-out ends over a hole's slug.
        let lead =
            if near.kind() == Kind::Hole { scene.machine().value(Setting::LeadOut) } else { 0 };
        let (first, last) =
            (if is_first { GRAZE + 2 * lead } else { 0 }, line.length - 4 * TOLERANCE);
        if first >= last || !are_near(&side.bounds(), &Rect::spanning(line.from, line.to), 0) {
            return None;
        }
        let middle = Edge::new(line.at(first), line.at(last), 0).unwrap_or_default();
        (side.distance_to_line(&middle) < TOLERANCE).then_some(Verdict::Free(self.near))
    }
}

fn frees(scene: &Scene, contour: &Contour) -> bool {
    contour.kind().is_closed_cut() && !scene.is_left_uncut(contour)
}

//! Takes the tool to its next pierce, round the keep-out zones and what is cut free.
//!
//! The way leads by the corners of their boxes. A* searches it backwards from the pierce, so each
//! waypoint names the next. A free part gets its waypoints only once it has barred a move.

use super::obstacles::{Lookout, Verdict};
use super::pen::Pen;
use crate::cutting::Setting;
use crate::cutting::plan::distance;
use crate::cutting::scene::{MARKS, MAX_AVOIDED, MAX_SKIRTED, Scene, Waypoint};
use crate::geometry::{Point, Rect};

/// A way round keeps a kerf and this much from a zone's box.
const BERTH: i32 = 1000;
/// It keeps this much from the box of the cut round a free part, so as to pass between two.
const NARROW_BERTH: i32 = 300;
/// The waypoint at which the tool is. The corners follow it.
const TOOL: u16 = 0;
const PIERCE: u16 = u16::MAX;

pub struct Travel {
    /// The contour that it leads to, while free parts matter.
    goal: u16,
    /// The waypoint whose way is known, and the one from which a move to it is being tried.
    known: u16,
    tried: u16,
    lookout: Lookout,
    /// The free parts whose corners follow those of the zones.
    skirted: heapless::Vec<u16, MAX_SKIRTED>,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// Round free parts as well as zones.
    Skirting,
    Searching,
    /// There is no clear way, so the zones about either end are crossed, and the others avoided.
    Escaping,
    Going,
}

impl Travel {
    /// On the way to a contour. On that to `CUTS` all is cut, and on that to [`MARKS`] nothing.
    pub fn new(scene: &mut Scene, goal: u16) -> Self {
        let phase = match scene.machine().avoids_free_parts() {
            true => Phase::Skirting,
            false if scene.waypoints.is_empty() => Phase::Going,
            false => Phase::Searching,
        };
        Self::in_phase(scene, goal, phase)
    }

    fn in_phase(scene: &mut Scene, goal: u16, phase: Phase) -> Self {
        scene.waypoints.fill(Waypoint { length: u32::MAX, next: PIERCE, is_settled: 0 });
        let goal = if phase == Phase::Skirting { goal } else { MARKS };
        let lookout = Lookout::new(scene, goal);
        Self { goal, known: PIERCE, tried: TOOL, lookout, skirted: heapless::Vec::new(), phase }
    }

    /// True once the tool is at the pierce.
    pub fn tick(&mut self, scene: &mut Scene, pen: &mut Pen, pierce: Point) -> bool {
        let ends = [pen.at, pierce];
        if self.phase == Phase::Going {
            pen.rapid(scene.machine(), self.place(scene, self.known, ends));
            let Some(waypoint) = scene.waypoints.get(usize::from(self.known)) else { return true };
            self.known = waypoint.next;
        } else if self.tried <= 4 * (rings(scene) + self.skirted.len() as u16) {
            self.try_move(scene, ends);
        } else if let Some(best) = self.most_promising(scene, ends) {
            scene.waypoints[usize::from(best)].is_settled = 1;
            (self.known, self.tried) = (best, TOOL);
        } else if !self.skirted.is_empty() {
            pen.totals.rapids_over_free_parts += 1;
            *self = Self::in_phase(scene, self.goal, Phase::Searching);
        } else if self.phase != Phase::Escaping {
            pen.totals.rapids_over_zones += 1;
            *self = Self::in_phase(scene, self.goal, Phase::Escaping);
        } else {
            (self.known, self.phase) = (PIERCE, Phase::Going);
        }
        false
    }

    fn try_move(&mut self, scene: &mut Scene, ends: [Point; 2]) {
        let [from, to] = [self.tried, self.known].map(|index| self.place(scene, index, ends));
        let rest = scene.waypoints.get(usize::from(self.known)).map_or(0, |known| known.length);
        let length = rest.saturating_add(distance(from, to) as u32);
        let tried = scene.waypoints[usize::from(self.tried)];
        if tried.is_settled == 0 && length < tried.length {
            let excused = if self.phase == Phase::Escaping { &ends[..] } else { &[] };
            match self.lookout.tick(scene, [from, to], self.tried == TOOL, excused) {
                None => return,
                Some(Verdict::Clear) if self.tried == TOOL => self.phase = Phase::Going,
                Some(Verdict::Clear) => {
                    scene.waypoints[usize::from(self.tried)] =
                        Waypoint { length, next: self.known, ..tried };
                }
                // Once the list is full, the way must do with the corners that it has.
                Some(Verdict::Free(part)) if !self.skirted.contains(&part) => {
                    _ = self.skirted.push(part);
                }
                Some(_) => {}
            }
        }
        self.tried += 1;
        self.lookout = Lookout::new(scene, self.goal);
    }

    fn most_promising(&self, scene: &Scene, ends: [Point; 2]) -> Option<u16> {
        let open = (0..).zip(&*scene.waypoints);
        let open =
            open.filter(|(_, waypoint)| waypoint.is_settled == 0 && waypoint.length < u32::MAX);
        let whole = |&(index, waypoint): &(u16, &Waypoint)| {
            waypoint.length.saturating_add(distance(ends[0], self.place(scene, index, ends)) as u32)
        };
        open.min_by_key(whole).map(|(index, _)| index)
    }

    /// A corner stays on the bed, and within the box round the material and the origin: the machine
    /// is not known to reach further.
    fn place(&self, scene: &Scene, waypoint: u16, [tool, pierce]: [Point; 2]) -> Point {
        let corner = match waypoint {
            TOOL => return tool,
            PIERCE => return pierce,
            _ => waypoint - 1,
        };
        let (contour, berth) = match (corner / 4).checked_sub(rings(scene)) {
            Some(part) => (self.skirted[usize::from(part)], NARROW_BERTH),
            None => (scene.first_zone + corner / 4, scene.machine().value(Setting::Kerf) + BERTH),
        };
        let (Rect { min, max }, berth) = (scene.contour(contour).bounds, Point::new(berth, berth));
        let at = Rect { min: min - berth, max: max + berth }.corners()[usize::from(corner % 4)];
        let (bed, far) = (scene.bed(), scene.material.max);
        Point::new(
            at.x.min(far.x.max(0)).min(bed.max.x).max(bed.min.x),
            at.y.min(far.y.max(0)).min(bed.max.y).max(bed.min.y),
        )
    }
}

/// Those of the zones that have waypoints.
fn rings(scene: &Scene) -> u16 {
    Some(scene.first_cut - scene.first_zone)
        .filter(|&all| usize::from(all) <= MAX_AVOIDED)
        .unwrap_or(0)
}

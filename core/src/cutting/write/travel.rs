//! Takes the tool to its next pierce, round the keep-out zones.
//!
//! The way leads by the corners of the zones' boxes. A* searches it backwards from the pierce, so
//! each waypoint names the next.

use super::pen::Pen;
use crate::cutting::Setting;
use crate::cutting::edge::{Edge, TOLERANCE, are_near};
use crate::cutting::plan::{BATCH, distance};
use crate::cutting::scene::{Scene, Walk, Waypoint};
use crate::geometry::{Point, Rect};

/// A way round keeps a kerf and this much from a zone's box.
const BERTH: i32 = 1000;
/// The waypoint at which the tool is. The corners follow it.
const TOOL: u16 = 0;
const PIERCE: u16 = u16::MAX;

#[derive(Clone, Copy)]
pub struct Travel {
    /// The waypoint whose way is known, and the one from which a move to it is being tried.
    known: u16,
    tried: u16,
    /// The next ring to hold that move against, and the sides that are left of the one before.
    ring: u16,
    sides_left: u32,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Searching,
    /// There is no clear way, so the zones about either end are crossed, and the others avoided.
    Escaping,
    Going,
}

impl Travel {
    pub fn new(scene: &mut Scene) -> Self {
        scene.waypoints.fill(Waypoint { length: u32::MAX, next: PIERCE, is_settled: 0 });
        let phase = if scene.waypoints.is_empty() { Phase::Going } else { Phase::Searching };
        Self { known: PIERCE, tried: TOOL, ring: scene.first_zone, sides_left: 0, phase }
    }

    /// True once the tool is at the pierce.
    pub fn tick(&mut self, scene: &mut Scene, pen: &mut Pen, pierce: Point) -> bool {
        let ends = [pen.at, pierce];
        if self.phase == Phase::Going {
            pen.rapid(scene.machine(), place(scene, self.known, ends));
            let Some(waypoint) = scene.waypoints.get(usize::from(self.known)) else { return true };
            self.known = waypoint.next;
        } else if usize::from(self.tried) < scene.waypoints.len() {
            self.try_move(scene, ends);
        } else if let Some(best) = most_promising(scene, ends) {
            scene.waypoints[usize::from(best)].is_settled = 1;
            (self.known, self.tried) = (best, TOOL);
        } else if self.phase == Phase::Searching {
            pen.totals.rapids_over_zones += 1;
            *self = Self { phase: Phase::Escaping, ..Self::new(scene) };
        } else {
            (self.known, self.phase) = (PIERCE, Phase::Going);
        }
        false
    }

    fn try_move(&mut self, scene: &mut Scene, ends: [Point; 2]) {
        let [from, to] = [self.tried, self.known].map(|index| place(scene, index, ends));
        let rest = scene.waypoints.get(usize::from(self.known)).map_or(0, |known| known.length);
        let length = rest.saturating_add(distance(from, to) as u32);
        let tried = scene.waypoints[usize::from(self.tried)];
        if tried.is_settled == 0 && length < tried.length {
            match self.is_clear(scene, [from, to], ends) {
                None => return,
                Some(true) if self.tried == TOOL => self.phase = Phase::Going,
                Some(true) => {
                    scene.waypoints[usize::from(self.tried)] =
                        Waypoint { length, next: self.known, ..tried };
                }
                Some(false) => {}
            }
        }
        (self.tried, self.ring, self.sides_left) = (self.tried + 1, scene.first_zone, 0);
    }

    /// Whether a move keeps as far from the zones as a cut must. `None` until that is known.
    fn is_clear(
        &mut self,
        scene: &Scene,
        [from, to]: [Point; 2],
        ends: [Point; 2],
    ) -> Option<bool> {
        let least = (scene.machine().value(Setting::Kerf) / 2 - 2 * TOLERANCE).max(1);
        if self.sides_left > 0 {
            self.sides_left -= 1;
            let side = Walk::new(scene, scene.contour(self.ring - 1)).edge(scene, self.sides_left);
            let line = Edge::new(from, to, 0).unwrap_or_default();
            return (line.distance_to_line(&side) < least).then_some(false);
        }
        for ring in (self.ring..scene.first_cut).take(BATCH).map(|index| scene.contour(index)) {
            self.ring += 1;
            let is_near = |from, to| are_near(&ring.bounds, &Rect::spanning(from, to), least);
            let is_crossed =
                self.phase == Phase::Escaping && ends.iter().any(|&at| is_near(at, at));
            if is_near(from, to) && !is_crossed {
                self.sides_left = ring.edges;
                return None;
            }
        }
        (self.ring == scene.first_cut).then_some(true)
    }
}

fn most_promising(scene: &Scene, ends: [Point; 2]) -> Option<u16> {
    let open = (0..).zip(&*scene.waypoints);
    let open = open.filter(|(_, waypoint)| waypoint.is_settled == 0 && waypoint.length < u32::MAX);
    let whole = |&(index, waypoint): &(u16, &Waypoint)| {
        waypoint.length.saturating_add(distance(ends[0], place(scene, index, ends)) as u32)
    };
    open.min_by_key(whole).map(|(index, _)| index)
}

/// A corner stays on the bed, and within the box round the material and the origin: the machine is
/// not known to reach further.
fn place(scene: &Scene, waypoint: u16, [tool, pierce]: [Point; 2]) -> Point {
    let corner = match waypoint {
        TOOL => return tool,
        PIERCE => return pierce,
        _ => waypoint - 1,
    };
    let Rect { min, max } = scene.contour(scene.first_zone + corner / 4).bounds;
    let berth = scene.machine().value(Setting::Kerf) + BERTH;
    let berth = Point::new(berth, berth);
    let at = Rect { min: min - berth, max: max + berth }.corners()[usize::from(corner % 4)];
    let (bed, far) = (scene.bed(), scene.material.max);
    Point::new(
        at.x.min(far.x.max(0)).min(bed.max.x).max(bed.min.x),
        at.y.min(far.y.max(0)).min(bed.max.y).max(bed.min.y),
    )
}

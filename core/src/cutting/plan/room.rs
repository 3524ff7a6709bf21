//! Finds how long a lead-in may be, and whether a tab has scrap to hold on to.
//!
//! A lead-in stays within the disc about its pierce that touches the path at the entry. If no path,
//! zone or edge of the sheet enters that disc, and its centre is in scrap, then all of it is scrap.
//! Smaller such discs lie within larger ones, so one look at each edge finds the largest.

use super::BATCH;
use crate::cutting::Setting;
use crate::cutting::edge::{Edge, TOLERANCE, UNIT, are_near, scaled};
use crate::cutting::scene::{CUTS, Kind, MATERIAL, Scene, Walk};
use crate::geometry::{Point, Rect};

/// A shorter lead-in is not worth its move.
const SHORTEST: i32 = 50;
/// The narrowest scrap that holds a tab.
const WEB: i32 = 1500;

#[derive(Default)]
pub struct Room {
    entry: Point,
    outward: Point,
    /// The radius that is still possible, and 0 if there is no room.
    pub radius: i32,
    pub pierce: Point,
    /// The scrap lies inside this hole, or [`CUTS`], and outside its children.
    hollow: u16,
    /// How many of the scrap's borders have been begun: the material, the hollow, its children.
    begun: usize,
    kind: Option<Kind>,
    walk: Walk,
    edges_left: u32,
    /// In a second round, the borders are wound round the pierce.
    is_winding: bool,
    winding: i32,
    /// One for each of the bed, the sheet and the hollow that it is in, less one for all else.
    score: i32,
    is_for_tab: bool,
}

impl Room {
    /// On the scrap's side of a closed cut, at a point of one of its edges.
    pub fn new(scene: &Scene, index: u16, edge: &Edge, entry: Point, radius: i32) -> Self {
        let (contour, left) = (scene.contour(index), edge.left_at(entry));
        let outward = if scene.machine().value(Setting::Clockwise) != 0 { left } else { -left };
        let hollow = if contour.kind() == Kind::Hole { index } else { contour.parent };
        let mut room = Self { entry, outward, hollow, ..Self::default() };
        room.resize(radius);
        room
    }

    /// The disc is about the middle of the narrowest web that would do, so it may not shrink.
    pub fn for_tab(scene: &Scene, index: u16, edge: &Edge, point: Point) -> Self {
        let radius = (scene.machine().value(Setting::Kerf) + WEB) / 2;
        Self { is_for_tab: true, ..Self::new(scene, index, edge, point, radius) }
    }

    pub fn tick(&mut self, scene: &Scene) -> bool {
        if self.radius == 0 {
            return true;
        }
        if self.edges_left > 0 {
            self.meet_edge(scene);
            return false;
        }
        let winding = core::mem::take(&mut self.winding);
        self.score += match self.kind.take() {
            Some(Kind::Rim) => winding,
            Some(Kind::KeepOut) => -winding,
            Some(Kind::Hole) => winding.abs(),
            _ => -winding.abs(),
        };
        if self.begin_border(scene) {
            return false;
        }
        if self.is_winding && self.score != 2 + i32::from(self.hollow != CUTS) {
            self.resize(0);
        }
        self.begun = 0;
        core::mem::replace(&mut self.is_winding, true)
    }

    fn resize(&mut self, radius: i32) {
        self.radius = if radius < SHORTEST { 0 } else { radius };
        self.pierce = self.entry + scaled(self.outward, self.radius.into(), UNIT);
    }

    /// Moves towards the next border that is near. False if there are no more.
    fn begin_border(&mut self, scene: &Scene) -> bool {
        let material = usize::from(scene.first_cut - MATERIAL);
        let children = &scene.children[scene.contour(self.hollow).children()];
        let reach = self.radius + scene.machine().value(Setting::Kerf);
        let pierce = Rect { min: self.pierce, max: self.pierce };
        for _ in 0..BATCH {
            let index = match self.begun.checked_sub(material) {
                None => MATERIAL + self.begun as u16,
                Some(0) => self.hollow,
                Some(past) if past <= children.len() => children[past - 1],
                Some(_) => return false,
            };
            self.begun += 1;
            let border = scene.contour(index);
            if are_near(&border.bounds, &pierce, reach) {
                self.walk = Walk::new(scene, border);
                (self.kind, self.edges_left) = (Some(border.kind()), border.edges);
                break;
            }
        }
        true
    }

    fn meet_edge(&mut self, scene: &Scene) {
        let edge = self.walk.edge(scene, self.edges_left - 1);
        if self.is_winding {
            self.winding += edge.winding(self.pierce);
        } else {
            // The paths of parts already allow for the width of the cut, and zones do not.
            let kerf = scene.machine().value(Setting::Kerf);
            let berth = match self.kind {
                // No cut runs along these, so the web reaches right up to them.
                Some(Kind::Rim | Kind::KeepOut) if self.is_for_tab => -kerf / 2,
                Some(Kind::KeepOut) => kerf / 2,
                _ => 0,
            };
            let excess = self.radius + berth - edge.distance_to(self.pierce);
            if excess > TOLERANCE {
                let smaller = self.radius - (excess / 2).max(self.radius / 16);
                return self.resize(if self.is_for_tab { 0 } else { smaller });
            }
        }
        self.edges_left -= 1;
    }
}

//! Finds the places on each closed cut where a tab would hold on to scrap.

use super::room::Room;
use crate::cutting::Setting;
use crate::cutting::edge::TOLERANCE;
use crate::cutting::scene::{Scene, Tabs, Walk};

pub struct Anchors {
    contour: u16,
    walk: Walk,
    /// The place that is tried next, and the edge that the search for it has come to.
    place: i32,
    edge: u32,
    /// From the cut's entry to the start of that edge.
    passed: i32,
    /// Whether its middle holds, and its end is tried for room to pierce after a gap.
    is_at_end: bool,
    trial: Option<Room>,
}

impl Anchors {
    pub fn new(contour: u16) -> Self {
        Self {
            contour,
            walk: Walk::default(),
            place: 0,
            edge: 0,
            passed: 0,
            is_at_end: false,
            trial: None,
        }
    }

    pub fn tick(&mut self, scene: &mut Scene) -> bool {
        if scene.anchors.is_empty() || self.contour == scene.contour_count() {
            return true;
        }
        let contour = *scene.contour(self.contour);
        let tabs = Tabs::wanted(scene, &contour);
        if let Some(room) = &mut self.trial {
            if room.tick(scene) {
                let holds = room.radius > 0;
                self.is_at_end = holds && !self.is_at_end && scene.machine().leaves_gaps();
                if holds && !self.is_at_end {
                    scene.add_anchor(self.contour, self.place);
                }
                (self.place, self.trial) = (self.place + i32::from(!self.is_at_end), None);
            }
            return false;
        }
        if self.place == tabs.places {
            *self = Self::new(self.contour + 1);
            return false;
        }
        if self.walk.edges == 0 {
            self.walk = Walk::new(scene, &contour);
            (self.edge, self.passed) = (contour.entry_edge, -contour.entry_along);
        }
        let (edge, kerf) = (self.walk.edge(scene, self.edge), scene.machine().value(Setting::Kerf));
        let along = if self.is_at_end { tabs.end(self.place) } else { tabs.middle(self.place) };
        let along = along.saturating_sub(self.passed);
        // A gap that ends at a corner ends on the edge after it.
        if along > edge.length - i32::from(self.is_at_end) {
            self.edge = (self.edge + 1) % contour.edges;
            self.passed = self.passed.saturating_add(edge.length);
        } else if edge.turn != 0 && edge.radius <= kerf / 2 + TOLERANCE {
            // The tool turns about a corner here, so a tab would hang on a point.
            (self.place, self.is_at_end) = (self.place + 1, false);
        } else {
            self.trial = Some(Room::for_tab(scene, self.contour, &edge, edge.at(along)));
        }
        false
    }
}

//! Chooses where a closed cut begins: near the tool, and with room for its lead-in.

use super::room::Room;
use super::route::distance;
use crate::cutting::Setting;
use crate::cutting::scene::{Kind, Scene, Walk};
use crate::geometry::Point;
use crate::memory::must_fit;

/// The places that are tried, evenly spaced along the contour.
const STATIONS: usize = 16;

#[derive(Clone, Copy, Default)]
struct Station {
    edge: u32,
    along: i32,
    point: Point,
}

pub struct Entry {
    contour: u16,
    head: Point,
    walk: Walk,
    /// The edge that stations are being put on, and the length before it.
    edge: u32,
    passed: i32,
    stations: heapless::Vec<Station, STATIONS>,
    trial: Option<(Station, Room)>,
    /// The lead-in of the station that is chosen so far.
    longest: Option<i32>,
}

impl Entry {
    pub fn new(scene: &Scene, contour: u16, head: Point) -> Self {
        let (walk, stations) = (Walk::new(scene, scene.contour(contour)), heapless::Vec::new());
        Self { contour, head, walk, edge: 0, passed: 0, stations, trial: None, longest: None }
    }

    /// When it is done, the point at which the cut begins and ends.
    pub fn tick(&mut self, scene: &mut Scene) -> Option<Point> {
        if self.edge < self.walk.edges {
            self.add_station(scene);
            return None;
        }
        let wanted = self.wanted(scene);
        if let Some((station, room)) = &mut self.trial {
            if !room.tick(scene) {
                return None;
            }
            // A station further from the tool must be clearly better.
            if self.longest.is_none_or(|longest| room.radius > longest + longest / 4) {
                self.longest = Some(room.radius);
                let contour = scene.contour_mut(self.contour);
                (contour.entry_edge, contour.entry_along) = (station.edge, station.along);
                contour.spot = room.pierce;
            }
        }
        let stations = &self.stations;
        let nearest = (0..stations.len()).min_by_key(|&at| distance(self.head, stations[at].point));
        let is_content = self.longest.is_some_and(|longest| longest >= wanted - wanted / 4);
        let contour = scene.contour(self.contour);
        let Some(nearest) = nearest.filter(|_| !is_content) else {
            return Some(self.walk.edge(scene, contour.entry_edge).at(contour.entry_along));
        };
        let station = self.stations.swap_remove(nearest);
        let edge = self.walk.edge(scene, station.edge);
        self.trial = Some((station, Room::new(scene, self.contour, &edge, station.point, wanted)));
        None
    }

    /// A hole is pierced no further in than its middle.
    fn wanted(&self, scene: &Scene) -> i32 {
        let (contour, lead_in) =
            (scene.contour(self.contour), scene.machine().value(Setting::LeadIn));
        let size = contour.bounds.size();
        if contour.kind() == Kind::Hole { lead_in.min(size.x.min(size.y) / 2) } else { lead_in }
    }

    fn add_station(&mut self, scene: &Scene) {
        let edge = self.walk.edge(scene, self.edge);
        let stride = scene.contour(self.contour).length / STATIONS as i32;
        let along = stride * self.stations.len() as i32 - self.passed;
        if along <= edge.length && !self.stations.is_full() {
            // There is no room to lead in beside an inner corner.
            let berth = scene.machine().value(Setting::LeadIn).min(edge.length / 2);
            let along = along.max(berth).min(edge.length - berth);
            must_fit(self.stations.push(Station { edge: self.edge, along, point: edge.at(along) }));
        } else {
            (self.edge, self.passed) = (self.edge + 1, self.passed + edge.length);
        }
    }
}

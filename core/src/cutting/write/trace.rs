//! Takes the tool along one contour: the lead-in, each pass, over the tabs, and off it.

use super::pen::{Pen, share};
use super::travel::Travel;
use crate::cutting::Setting::{
    Depth, EngraveDepth, Kerf, LeadIn, Overcut, PlungeFeed, Ramp, TabHeight,
};
use crate::cutting::plan::Room;
use crate::cutting::scene::{Contour, Kind, Scene, Tabs, Walk};
use crate::geometry::Point;

pub struct Trace {
    pub contour: u16,
    walk: Walk,
    passes: i32,
    /// After a gap, the search for scrap to pierce.
    room: Option<Room>,
    pierce: Point,
    /// The way to the pierce, until the tool is there.
    travel: Option<Travel>,
    /// The passes that have begun, and the present one's feed and height.
    pass: i32,
    feed: i32,
    z: i32,
    /// The length over which each pass goes down.
    ramp: i32,
    /// The edges of this pass that are left. A closed cut has its entry edge twice.
    edges_left: u32,
    edge: u32,
    along: i32,
    travelled: i32,
    /// The starts and ends of tabs that this pass has come by.
    steps: i32,
    /// What is left of it, once it has begun.
    overcut: Option<i32>,
}

impl Trace {
    pub fn new(scene: &Scene, index: u16) -> Self {
        let (contour, machine) = (scene.contour(index), scene.machine());
        let passes = if contour.kind() == Kind::Engrave { 1 } else { machine.passes() };
        Self {
            contour: index,
            walk: Walk::new(scene, contour),
            passes,
            room: None,
            pierce: contour.spot,
            travel: None,
            pass: 0,
            feed: 0,
            z: 0,
            ramp: 0,
            edges_left: 0,
            edge: 0,
            along: 0,
            travelled: 0,
            steps: 0,
            overcut: None,
        }
    }

    pub fn tick(&mut self, scene: &mut Scene, pen: &mut Pen) -> bool {
        let contour = *scene.contour(self.contour);
        let contour = &contour;
        if let Some(room) = &mut self.room {
            if room.tick(scene) {
                (self.pierce, self.room) = (room.pierce, None);
                self.travel = Some(Travel::new(scene, self.contour));
            }
            return false;
        }
        if let Some(travel) = &mut self.travel {
            if travel.tick(scene, pen, self.pierce) {
                self.travel = None;
                pen.is_engraving = contour.kind() == Kind::Engrave;
                self.feed = pen.start(scene.machine(), scene.is_small_hole(contour));
                if self.edges_left > 0 {
                    self.lead_in(scene, contour, pen);
                } else {
                    self.begin_pass(scene, contour, pen);
                }
            }
            return false;
        }
        if self.edges_left > 0 {
            self.follow(scene, contour, pen);
            return false;
        }
        let is_done = self.pass == self.passes;
        if is_done && contour.kind().is_closed_cut() && !self.leave(scene, contour, pen) {
            return false;
        }
        if is_done || (self.pass > 0 && !contour.kind().is_closed_cut()) {
            pen.stop(scene.machine());
        }
        if is_done {
            return true;
        }
        if self.pass == 0 || !contour.kind().is_closed_cut() {
            self.travel = Some(Travel::new(scene, self.contour));
        } else {
            self.begin_pass(scene, contour, pen);
        }
        false
    }

    fn begin_pass(&mut self, scene: &Scene, contour: &Contour, pen: &mut Pen) {
        let (machine, is_closed) = (scene.machine(), contour.kind().is_closed_cut());
        self.pass += 1;
        self.edges_left = contour.edges + u32::from(is_closed);
        (self.edge, self.along) = (contour.entry_edge, contour.entry_along);
        (self.travelled, self.steps) = (0, 0);
        if is_closed {
            self.ramp = machine.value(Ramp).min(self.before_tabs(scene, contour));
        }
        if machine.get(Depth).is_some() {
            let above = self.z;
            let depth =
                i64::from(machine.value(if pen.is_engraving { EngraveDepth } else { Depth }));
            self.z = -(depth * i64::from(self.pass) / i64::from(self.passes)) as i32;
            let z = if self.ramp > 0 { above } else { self.z };
            if z != pen.z {
                pen.feed_z("G1 Z", z, machine.value(PlungeFeed));
            }
        }
        if self.pass == 1 && is_closed {
            let is_loose = Tabs::wanted(scene, contour).leave_loose(scene, self.contour);
            pen.totals.loose_cuts += u32::from(is_loose);
            self.lead_in(scene, contour, pen);
        }
    }

    fn lead_in(&self, scene: &Scene, contour: &Contour, pen: &mut Pen) {
        pen.lead_in(scene, contour, self.walk.edge(scene, self.edge).at(self.along), self.feed);
    }

    fn before_tabs(&self, scene: &Scene, contour: &Contour) -> i32 {
        Tabs::wanted(scene, contour).step(scene, self.contour, 0).unwrap_or(contour.length)
    }

    /// After the last pass of a closed cut, leads out or else goes on along it. True once that is done.
    fn leave(&mut self, scene: &Scene, contour: &Contour, pen: &mut Pen) -> bool {
        let Some(rest) = self.overcut else {
            (self.edge, self.along) = (contour.entry_edge, contour.entry_along);
            // It stops well short of the first tab.
            let overcut = scene.machine().value(Overcut).min(self.before_tabs(scene, contour) / 2);
            // The last ramp has left a wedge.
            let overcut = overcut.max(self.ramp);
            self.overcut = Some(overcut);
            return pen.lead_out(scene, contour, self.feed) || overcut == 0;
        };
        let edge = self.walk.edge(scene, self.edge);
        let distance = rest.min(edge.length - self.along);
        pen.cut(&edge, edge.at(self.along + distance), distance, self.feed);
        (self.edge, self.along) = ((self.edge + 1) % contour.edges, 0);
        self.overcut = Some(rest - distance);
        rest == distance
    }

    /// Goes to the end of the edge, or to the start or end of a tab if that comes first.
    fn follow(&mut self, scene: &Scene, contour: &Contour, pen: &mut Pen) {
        let (machine, edge) = (scene.machine(), self.walk.edge(scene, self.edge));
        let is_back = self.edges_left == 1 && contour.kind().is_closed_cut();
        let rest = if is_back { contour.entry_along } else { edge.length } - self.along;
        let to_foot = self.ramp - self.travelled;
        if to_foot > 0 && rest > 0 {
            let distance = rest.min(to_foot);
            (self.along, self.travelled) = (self.along + distance, self.travelled + distance);
            let z = pen.z - share(pen.z - self.z, distance, to_foot);
            let feeds = [self.feed, machine.value(PlungeFeed)];
            return pen.slope(&edge, edge.at(self.along), distance, z, feeds);
        }
        let top = machine.value(TabHeight) - machine.value(Depth);
        let has_gaps = machine.leaves_gaps();
        let tabs = (self.z < top || has_gaps).then(|| Tabs::wanted(scene, contour));
        let step = tabs.and_then(|tabs| tabs.step(scene, self.contour, self.steps));
        let to_step = step.map(|step| step - self.travelled).filter(|&ahead| ahead < rest);
        let distance = to_step.unwrap_or(rest);
        (self.along, self.travelled) = (self.along + distance, self.travelled + distance);
        let (to, is_in_gap) = (edge.at(self.along), has_gaps && self.steps % 2 == 1);
        if !is_in_gap {
            pen.cut(&edge, to, distance, self.feed);
        }
        if to_step.is_some() && is_in_gap {
            self.steps += 1;
            let wanted = machine.value(LeadIn).max(machine.value(Kerf));
            self.room = Some(Room::new(scene, self.contour, &edge, to, wanted));
        } else if to_step.is_some() && has_gaps {
            self.steps += 1;
            pen.stop(machine);
        } else if to_step.is_some() {
            self.steps += 1;
            let z = if self.steps % 2 == 1 { top } else { self.z };
            pen.feed_z("G1 Z", z, machine.value(PlungeFeed));
        } else {
            (self.edge, self.along) = ((self.edge + 1) % contour.edges, 0);
            self.edges_left -= 1;
        }
    }
}

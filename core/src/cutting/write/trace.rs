//! Takes the tool along one contour: the lead-in, each pass, and over the tabs.

use super::pen::Pen;
use super::travel::Travel;
use crate::cutting::Setting::{
    Clockwise, CurvedLeadIn, Depth, EngraveDepth, Kerf, LeadIn, PlungeFeed, TabHeight,
};
use crate::cutting::edge::{Edge, length};
use crate::cutting::scene::{Contour, Kind, Scene, Tabs, Walk};
use crate::cutting::{Node, Profile};

pub struct Trace {
    pub contour: u16,
    walk: Walk,
    passes: i32,
    /// The way to the pierce, until the tool is there.
    travel: Option<Travel>,
    /// The passes that have begun, and the present one's feed and height.
    pass: i32,
    feed: i32,
    z: i32,
    /// The edges of this pass that are left. A closed cut has its entry edge twice.
    edges_left: u32,
    edge: u32,
    along: i32,
    travelled: i32,
    /// The starts and ends of tabs that this pass has come by.
    steps: i32,
}

impl Trace {
    pub fn new(scene: &Scene, index: u16) -> Self {
        let (contour, machine) = (scene.contour(index), scene.machine());
        let passes = if contour.kind() == Kind::Engrave { 1 } else { machine.passes() };
        Self {
            contour: index,
            walk: Walk::new(scene, contour),
            passes,
            travel: None,
            pass: 0,
            feed: 0,
            z: 0,
            edges_left: 0,
            edge: 0,
            along: 0,
            travelled: 0,
            steps: 0,
        }
    }

    pub fn tick(&mut self, scene: &mut Scene, pen: &mut Pen) -> bool {
        let contour = *scene.contour(self.contour);
        let contour = &contour;
        if let Some(travel) = &mut self.travel {
            if travel.tick(scene, pen, contour.spot) {
                self.travel = None;
                pen.is_engraving = contour.kind() == Kind::Engrave;
                self.feed = pen.start(scene.machine(), scene.is_small_hole(contour));
                self.begin_pass(scene, contour, pen);
            }
            return false;
        }
        if self.edges_left > 0 {
            self.follow(scene, contour, pen);
            return false;
        }
        let is_done = self.pass == self.passes;
        if is_done || (self.pass > 0 && !contour.kind().is_closed_cut()) {
            pen.stop(scene.machine());
        }
        if is_done {
            return true;
        }
        if self.pass == 0 || !contour.kind().is_closed_cut() {
            self.travel = Some(Travel::new(scene));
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
        if machine.get(Depth).is_some() {
            let depth =
                i64::from(machine.value(if pen.is_engraving { EngraveDepth } else { Depth }));
            self.z = -(depth * i64::from(self.pass) / i64::from(self.passes)) as i32;
            pen.feed_z("G1 Z", self.z, machine.value(PlungeFeed));
        }
        if self.pass == 1 && is_closed {
            let is_loose = Tabs::wanted(scene, contour).leave_loose(scene, self.contour);
            pen.totals.loose_cuts += u32::from(is_loose);
            self.lead_in(scene, contour, pen);
        }
    }

    fn lead_in(&self, scene: &Scene, contour: &Contour, pen: &mut Pen) {
        let value = |setting| scene.machine().value(setting);
        let entry = self.walk.edge(scene, self.edge).at(self.along);
        if entry == pen.at && value(LeadIn) > 0 {
            pen.totals.missing_lead_ins += 1;
        } else if scene.machine().profile() != Profile::GrblRouter {
            // No path is nearer to the pierce than its own, and parts lie half a kerf behind those.
            pen.totals.close_pierces += u32::from(length(entry - pen.at) < value(Kerf) / 2);
        }
        // The half circle turns towards the scrap, and so meets the path in its direction.
        let bulge = match value(CurvedLeadIn) != 0 && !scene.is_small_hole(contour) {
            true if value(Clockwise) != 0 => Node::HALF_CIRCLE,
            true => -Node::HALF_CIRCLE,
            false => 0,
        };
        let edge = Edge::new(pen.at, entry, bulge).unwrap_or_default();
        pen.cut(&edge, entry, edge.length, self.feed);
    }

    /// Goes to the end of the edge, or to the start or end of a tab if that comes first.
    fn follow(&mut self, scene: &Scene, contour: &Contour, pen: &mut Pen) {
        let (machine, edge) = (scene.machine(), self.walk.edge(scene, self.edge));
        let is_back = self.edges_left == 1 && contour.kind().is_closed_cut();
        let rest = if is_back { contour.entry_along } else { edge.length } - self.along;
        let top = machine.value(TabHeight) - machine.value(Depth);
        let tabs = (self.z < top).then(|| Tabs::wanted(scene, contour));
        let step = tabs.and_then(|tabs| tabs.step(scene, self.contour, self.steps));
        let to_step = step.map(|step| step - self.travelled).filter(|&ahead| ahead < rest);
        let distance = to_step.unwrap_or(rest);
        (self.along, self.travelled) = (self.along + distance, self.travelled + distance);
        pen.cut(&edge, edge.at(self.along), distance, self.feed);
        if to_step.is_some() {
            self.steps += 1;
            let z = if self.steps % 2 == 1 { top } else { self.z };
            pen.feed_z("G1 Z", z, machine.value(PlungeFeed));
        } else {
            (self.edge, self.along) = ((self.edge + 1) % contour.edges, 0);
            self.edges_left -= 1;
        }
    }
}

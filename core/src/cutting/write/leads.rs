//! The ways from the scrap onto a closed cut, and off it again.

use super::pen::Pen;
use crate::cutting::Setting::{Clockwise, CurvedLeadIn, Kerf, LeadIn, LeadOut};
use crate::cutting::edge::{Edge, length, scaled};
use crate::cutting::scene::{Contour, Scene};
use crate::cutting::{Node, Profile};
use crate::geometry::Point;

/// Its bulge: the tangent of 22.5°, times 2³⁰.
const QUARTER_CIRCLE: i32 = 444_758_426;
/// A shorter lead-out is not worth its move.
const SHORTEST: i32 = 100;

impl Pen {
    /// From the pierce, where the tool is.
    pub fn lead_in(&mut self, scene: &Scene, contour: &Contour, entry: Point, feed: i32) {
        let value = |setting| scene.machine().value(setting);
        if entry == self.at && value(LeadIn) > 0 {
            self.totals.missing_lead_ins += 1;
        } else if scene.machine().profile() != Profile::GrblRouter {
            // No path is nearer to the pierce than its own, and parts lie half a kerf behind those.
            self.totals.close_pierces += u32::from(length(entry - self.at) < value(Kerf) / 2);
        }
        self.lead(entry, Node::HALF_CIRCLE * turn(scene, contour), feed);
    }

    /// From the entry, where the tool is again. It stays well within the disc of scrap about the
    /// pierce that the lead-in has found. False if the cut gets none.
    pub fn lead_out(&mut self, scene: &Scene, contour: &Contour, feed: i32) -> bool {
        let value = |setting| scene.machine().value(setting);
        let room = length(contour.spot - self.at);
        let reach = value(LeadOut).min(room - room / 4);
        if reach < SHORTEST || scene.is_small_hole(contour) {
            return false;
        }
        let outward = scaled(contour.spot - self.at, reach.into(), room.into());
        let ahead = outward.turned(if value(Clockwise) != 0 { 3 } else { 1 });
        self.lead(self.at + outward + ahead, QUARTER_CIRCLE * turn(scene, contour), feed);
        true
    }

    fn lead(&mut self, to: Point, bulge: i32, feed: i32) {
        let edge = Edge::new(self.at, to, bulge).unwrap_or_default();
        self.cut(&edge, to, edge.length, feed);
    }
}

/// A curved lead turns towards the scrap, and so meets the path in its direction. Beside a gap it
/// would cut the tab off the scrap.
fn turn(scene: &Scene, contour: &Contour) -> i32 {
    let machine = scene.machine();
    let is_straight = scene.is_small_hole(contour) || machine.leaves_gaps();
    match machine.value(CurvedLeadIn) != 0 && !is_straight {
        true if machine.value(Clockwise) != 0 => 1,
        true => -1,
        false => 0,
    }
}

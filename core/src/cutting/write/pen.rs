//! Writes moves, and keeps count of where the tool is and what it has done.

use super::lines::Lines;
use crate::cutting::edge::{Edge, length};
use crate::cutting::{Machine, Setting};
use crate::geometry::Point;

/// The totals of one program. Lengths are in micrometres.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Statistics {
    /// The lines of G-code.
    pub lines: u32,
    /// How often the tool enters the material to cut.
    pub pierces: u32,
    /// The closed cuts that are pierced on the path itself, for want of room for a lead-in.
    pub missing_lead_ins: u32,
    /// The other closed cuts whose pierce is so near a part that its crater reaches it. The crater
    /// of a torch or beam is taken to be two kerfs wide.
    pub close_pierces: u32,
    /// The cuts that free a part, because their tabs find too little scrap to hold on to.
    pub loose_cuts: u32,
    /// The rapid moves that find no way round the keep-out zones.
    pub rapids_over_zones: u32,
    /// The rapid moves that were to keep off the parts and slugs that are cut free, and find no way.
    pub rapids_over_free_parts: u32,
    /// The length of all passes and leads.
    pub cut_length: u64,
    /// The length of the engraving.
    pub engraved_length: u64,
    /// The length of the rapid moves in x and y, from the origin on.
    pub travel: u64,
    /// The time at the set feeds and delays. Acceleration comes on top.
    pub microseconds: u64,
}

/// `whole` times `part / of`, rounded down. None of them is negative.
#[inline(never)]
pub fn share(whole: i32, part: i32, of: i32) -> i32 {
    (whole as u64 * part as u64 / of.max(1) as u64).min(i32::MAX as u64) as i32
}

#[derive(Default)]
pub struct Pen {
    pub lines: Lines,
    pub totals: Statistics,
    pub at: Point,
    pub z: i32,
    pub is_on: bool,
    pub is_engraving: bool,
    /// Whether QtPlasmaC has the scribe for its tool.
    pub holds_scribe: bool,
    /// The last F word, and the percentage of it that the controller is told to keep to.
    pub feed: i32,
    pub throttle: Option<i32>,
}

impl Pen {
    pub fn rapid(&mut self, machine: &Machine, to: Point) {
        let distance = length(to - self.at);
        self.totals.travel += distance as u64;
        self.spend(distance, machine.value(Setting::RapidFeed));
        self.go("G0", to).line("");
    }

    pub fn rapid_z(&mut self, machine: &Machine, z: i32) {
        self.spend(z - self.z, machine.value(Setting::RapidFeed));
        self.z = z;
        self.lines.thousandths("G0 Z", z).line("");
    }

    /// `command` is one that ends in Z.
    pub fn feed_z(&mut self, command: &str, z: i32, feed: i32) {
        self.lines.thousandths(command, z);
        self.end_feed(z - self.z, feed);
        self.z = z;
    }

    pub fn dwell(&mut self, milliseconds: i32) {
        if milliseconds > 0 {
            self.wait(1000 * milliseconds as u64);
            self.lines.thousandths("G4 P", milliseconds).line("");
        }
    }

    /// Puts the controller into G1, without which a laser stays dark.
    pub fn stand(&mut self, feed: i32) {
        self.go("G1", self.at);
        self.end_feed(0, feed);
    }

    /// Follows an edge from where the tool is on it, for `distance`, to the point `to`.
    pub fn cut(&mut self, edge: &Edge, to: Point, distance: i32, feed: i32) {
        self.slope(edge, to, distance, self.z, [feed; 2]);
    }

    /// The same, on an even slope to the height `z`. The feeds are the most along and down.
    pub fn slope(&mut self, edge: &Edge, to: Point, distance: i32, z: i32, feeds: [i32; 2]) {
        let (from, square) = (self.at, (to - self.at).squared_length());
        let ([mut feed, plunge], drop) = (feeds, self.z - z);
        if square == 0 {
            if drop != 0 {
                self.feed_z("G1 Z", z, plunge);
            }
            return;
        }
        // An arc that rises less than a micrometre could be taken for a whole circle.
        if edge.turn == 0 || square < (8 * edge.radius as u64).max(100) {
            self.go("G1", to);
        } else {
            let centre = edge.centre - from;
            let lines = self.go(if edge.turn > 0 { "G3" } else { "G2" }, to);
            lines.thousandths(" I", centre.x).thousandths(" J", centre.y);
        }
        if drop != 0 {
            self.z = z;
            self.lines.thousandths(" Z", z);
        }
        if drop > 0 {
            feed = feed.min(share(plunge, distance, drop).max(plunge));
        }
        let Statistics { cut_length, engraved_length, .. } = &mut self.totals;
        *if self.is_engraving { engraved_length } else { cut_length } += distance as u64;
        let whole = if drop == 0 { distance } else { length(Point::new(distance, drop)) };
        self.end_feed(whole, feed);
    }

    fn go(&mut self, command: &str, to: Point) -> &mut Lines {
        self.at = to;
        self.lines.text(command).thousandths(" X", to.x).thousandths(" Y", to.y)
    }

    fn end_feed(&mut self, distance: i32, feed: i32) {
        if core::mem::replace(&mut self.feed, feed) != feed {
            self.lines.whole(" F", feed as u32);
        }
        self.lines.line("");
        self.spend(distance, feed * self.throttle.unwrap_or(100) / 100);
    }

    fn spend(&mut self, distance: i32, feed: i32) {
        self.wait(u64::from(distance.unsigned_abs()) * 60_000 / feed.max(1) as u64);
    }

    fn wait(&mut self, microseconds: u64) {
        self.totals.microseconds = self.totals.microseconds.saturating_add(microseconds);
    }
}

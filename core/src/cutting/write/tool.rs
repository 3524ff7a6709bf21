//! How each profile starts and stops a cut.

use super::pen::Pen;
use crate::cutting::Setting::{
    CutHeight, EngraveFeed, EngravePower, Feed, MarkerHeight, PierceHeight, PlungeFeed, Power,
    ProbeDepth, ProbeFeed, ProbeOffset, SafeHeight, SmallHoleFeed, StartDelay,
};
use crate::cutting::{Machine, Profile};

/// A router comes down at rapid speed to this height.
const APPROACH: i32 = 1000;

impl Pen {
    /// Starts the tool above a pierce point, and gives the feed to go on with.
    pub fn start(&mut self, machine: &Machine, is_small_hole: bool) -> i32 {
        let value = |setting| machine.value(setting);
        let share = if is_small_hole { value(SmallHoleFeed) } else { 100 };
        let feed = machine.get(EngraveFeed).filter(|_| self.is_engraving);
        let feed = feed.map_or(value(Feed), |feed| feed as i32);
        let slowed = (feed * share / 100).max(1);
        self.totals.pierces += u32::from(!self.is_engraving);
        match machine.profile() {
            Profile::GrblLaser if self.is_engraving => self.switch_on("M4 S", value(EngravePower)),
            Profile::GrblLaser => {
                // M4 follows the speed, so it is dark during a dwell.
                if value(StartDelay) > 0 {
                    self.stand(slowed);
                    self.switch_on("M3 S", value(Power));
                    self.dwell(value(StartDelay));
                }
                self.switch_on("M4 S", value(Power));
            }
            Profile::GrblPlasma if self.is_engraving => {
                self.feed_z("G1 Z", value(MarkerHeight), value(PlungeFeed));
                self.lines.line("M8");
                self.dwell(value(StartDelay));
            }
            Profile::LinuxcncPlasma if self.is_engraving => self.switch_on("M3 $1 S", 1),
            Profile::GrblPlasma => {
                if value(ProbeDepth) > 0 {
                    self.feed_z("G38.2 Z", -value(ProbeDepth), value(ProbeFeed));
                    self.lines.thousandths("G92 Z", -value(ProbeOffset)).line("");
                }
                self.rapid_z(machine, value(PierceHeight));
                // A probe rounds the controller's X and Y to whole steps. From there it would
                // refuse a small arc, whose ends no longer lie on one circle.
                if value(ProbeDepth) > 0 {
                    self.rapid(machine, self.at);
                }
                self.switch_on("M3 S", value(Power));
                self.dwell(value(StartDelay));
                self.feed_z("G1 Z", value(CutHeight), value(PlungeFeed));
            }
            Profile::GrblRouter => {
                if !self.is_on {
                    self.switch_on("M3 S", value(Power));
                    self.dwell(value(StartDelay));
                }
                self.rapid_z(machine, APPROACH.min(value(SafeHeight)));
            }
            Profile::LinuxcncPlasma => {
                self.switch_on("M3 $0 S", 1);
                // Slowed in this way, QtPlasmaC also holds the torch's height.
                if share < 100 {
                    self.throttle = Some(share);
                    self.lines.whole("M67 E3 Q", share as u32).line("");
                }
                return feed;
            }
        }
        slowed
    }

    /// Makes the tool safe for a rapid move. A spindle keeps turning, above the material.
    pub fn stop(&mut self, machine: &Machine) {
        if self.is_engraving && machine.has_marker() {
            self.switch_marker_off(machine);
        } else if machine.profile() != Profile::GrblRouter {
            self.switch_off(machine);
        }
        if self.throttle.take().is_some() {
            self.lines.line("M68 E3 Q0");
        }
        self.retract(machine);
    }

    pub fn retract(&mut self, machine: &Machine) {
        if let Some(height) = machine.get(SafeHeight) {
            self.rapid_z(machine, height as i32);
        }
    }

    pub fn switch_off(&mut self, machine: &Machine) {
        self.is_on = false;
        self.lines.line(if machine.profile() == Profile::LinuxcncPlasma { "M5 $0" } else { "M5" });
    }

    pub fn switch_marker_off(&mut self, machine: &Machine) {
        self.is_on = false;
        self.lines.line(if machine.profile() == Profile::LinuxcncPlasma { "M5 $1" } else { "M9" });
    }

    /// QtPlasmaC's tool table has the scribe's offset, which must be in force for the move to a mark.
    pub fn choose_tool(&mut self, machine: &Machine, is_for_mark: bool) {
        let is_scribe = is_for_mark && machine.profile() == Profile::LinuxcncPlasma;
        if core::mem::replace(&mut self.holds_scribe, is_scribe) != is_scribe {
            self.lines.whole("T", is_scribe.into()).line(" M6").line("G43 H0");
        }
    }

    fn switch_on(&mut self, command: &str, power: i32) {
        self.is_on = true;
        self.lines.whole(command, power as u32).line("");
    }
}

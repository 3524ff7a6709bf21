//! What a program's comments and habits show of its tool.

use super::Tool;
use crate::Line;
use crate::controller::contains;
use crate::words::{Number, words};

/// What the programs that write for one kind of tool say of themselves.
const SIGNATURES: [(&[u8], Tool); 5] = [
    (b"(tightnest: grbl-laser", Tool::Laser),
    (b"(tightnest: grbl-plasma", Tool::Plasma),
    (b"(tightnest: grbl-router", Tool::Router),
    (b"; LightBurn", Tool::Laser),
    (b";LightBurn", Tool::Laser),
];

#[derive(Default)]
pub struct Usage {
    named: Option<Tool>,
    /// The highest S word.
    pub power: Option<u32>,
    pub is_used: bool,
    is_on: bool,
    has_moved: bool,
    has_height: bool,
    /// It uses M4, or changes the power on the move.
    modulates: bool,
    /// It probes, or waits after a rapid move for the tool to start. Laser mode keeps that off.
    pierces: bool,
    plunges: bool,
    travels_lit: bool,
}

impl Usage {
    /// `motion` is the G code, in tenths, that is in force for the line.
    pub fn read(&mut self, line: &Line, motion: u16) {
        let text = line.text();
        if !self.has_moved && self.named.is_none() && words(text).next().is_none() {
            let signature = SIGNATURES.iter().find(|(words, _)| contains(text, words));
            self.named = signature.map(|&(_, tool)| tool);
        }
        self.is_on = line.switches_torch().unwrap_or(self.is_on);
        self.is_used |= self.is_on;
        let power = line.value(b'S').map(Number::whole);
        self.power = self.power.max(power);
        let [x, y, z] = b"XYZ".map(|axis| line.value(axis).is_some());
        let (is_across, is_feed) = (x || y, matches!(motion, 10 | 20 | 30));
        self.has_moved |= is_across;
        self.has_height |= z;
        let changes_power = is_across && is_feed && power.is_some() && !line.has(b'M', 30);
        self.modulates |= line.has(b'M', 40) || changes_power;
        let waits = self.is_on && !is_feed && line.has(b'G', 40);
        self.pierces |= waits || matches!(motion, 382..=385);
        self.plunges |= self.is_on && is_feed && z;
        self.travels_lit |= self.is_on && is_across && motion == 0;
    }

    pub fn tool(&self) -> Option<Tool> {
        self.named.or(match (self.modulates, self.plunges || self.pierces) {
            _ if !self.is_used => None,
            (true, false) => Some(Tool::Laser),
            // Only a spindle stays on between the cuts.
            (false, true) if self.travels_lit && self.has_height => Some(Tool::Router),
            (false, true) if !self.travels_lit => Some(Tool::Plasma),
            // With no Z, only laser mode keeps a rapid move from cutting.
            (false, false) if self.travels_lit && !self.has_height => Some(Tool::Laser),
            _ => None,
        })
    }
}

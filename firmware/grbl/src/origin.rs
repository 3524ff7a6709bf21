//! Puts back the origin that a job found. A probing program moves it, and a reset erases part of it.

use core::fmt;

use crate::Line;
use crate::controller::{Axes, Controller, Modes};
use crate::words::{AXES, Decimal, Length, UNIT, sum};

/// What a controller had before the job.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    pub modes: Option<Modes>,
    pub g92: Option<Axes>,
    tool_length: Length,
    stored_hash: u32,
    /// The words of the last G92 that was to put it back.
    tried: Option<Axes>,
}

impl Origin {
    pub fn of(controller: &Controller) -> Self {
        let (modes, offsets) = (controller.modes, &controller.offsets);
        let (tool_length, stored_hash) = (offsets.tool_length, offsets.stored_hash);
        Self { modes, g92: offsets.g92, tool_length, stored_hash, tried: None }
    }

    /// Whether a reset could change it.
    pub fn is_volatile(&self) -> bool {
        self.g92.is_some_and(|g92| g92 != Axes::default())
            || self.modes.is_some_and(|modes| modes.system_index() > 0)
            || self.tool_length != 0
    }

    /// A program may set these on purpose.
    pub fn accept_stored(&mut self, controller: &Controller) {
        self.stored_hash = controller.offsets.stored_hash;
    }

    pub fn accept_tool_length(&mut self, controller: &Controller) {
        self.tool_length = controller.offsets.tool_length;
    }

    pub fn forget_tries(&mut self) {
        self.tried = None;
    }

    /// To the last digit that the controller reports, give or take one.
    pub fn is_kept_by(&self, controller: &Controller) -> bool {
        let (offsets, digit) = (&controller.offsets, last_digit(controller));
        let is_near = |(now, found): (Length, Length)| now.abs_diff(found) <= digit.unsigned_abs();
        let has_offsets = |found: Axes| {
            offsets.g92.is_some_and(|now| now.into_iter().zip(found).all(is_near))
                && (offsets.tool_length, offsets.stored_hash)
                    == (self.tool_length, self.stored_hash)
        };
        let system = |modes: Option<Modes>| modes.map(|modes| modes.system);
        self.g92.is_none_or(has_offsets) && system(self.modes) == system(controller.modes)
    }

    /// The next line that brings the controller closer, if there is one. None of them moves it.
    pub fn next_repair(&mut self, controller: &Controller) -> Option<Line> {
        let units = if controller.settings.reports_inches { "G20" } else { "G21" };
        if let (Some(found), Some(now)) = (self.g92, controller.offsets.g92) {
            match self.tool_length {
                length if length == controller.offsets.tool_length => {}
                0 => return Some(Line::written(format_args!("G49"))),
                length => {
                    return Some(Line::written(format_args!("{units} G43.1 Z{}", Decimal(length))));
                }
            }
            if now != found && found == Axes::default() {
                return Some(Line::written(format_args!("G92.1")));
            }
            if now != found {
                let values = self.aim(controller, found, now);
                let words = AxisWords(|axis| (now[axis] != found[axis]).then_some(values[axis]));
                return Some(Line::written(format_args!("{units} G92{words}")));
            }
        }
        let found = self.modes.filter(|&found| controller.modes.is_some_and(|now| now != found))?;
        let [system, units, distance, plane] =
            [found.system, found.units, found.distance, found.plane].map(code);
        Some(Line::written(format_args!("G{system} G{units} G{distance} G{plane}")))
    }

    /// G92 takes the work position that the tool is to have, not the offset. The parser's position
    /// is up to half a step from the reported one, so later tries correct the first.
    fn aim(&mut self, controller: &Controller, found: Axes, now: Axes) -> Axes {
        let (system, digit) =
            (controller.modes.unwrap_or_default().system_index(), last_digit(controller));
        let values = core::array::from_fn(|axis| {
            let excess = sum(&[now[axis], -found[axis]]);
            match self.tried {
                // A whole digit could leap from one edge of the rounding to the other.
                Some(tried) if excess.abs() == digit && digit > 1 => {
                    sum(&[tried[axis], excess / 2])
                }
                Some(tried) => sum(&[tried[axis], excess]),
                None => {
                    let position = controller.machine_position(axis).unwrap_or(0);
                    sum(&[position, -controller.work_offset(system, axis), excess])
                }
            }
        });
        *self.tried.insert(values)
    }
}

fn last_digit(controller: &Controller) -> Length {
    if controller.settings.reports_inches { 1 } else { 10 }
}

/// Shows a G code that is given in tenths.
pub fn code(tenths: u16) -> Decimal {
    Decimal(Length::from(tenths) * UNIT / 10)
}

/// Shows a word for each axis that has a value.
pub struct AxisWords<Value>(pub Value);

impl<Value: Fn(usize) -> Option<Length>> fmt::Display for AxisWords<Value> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words = (0..).zip(AXES).filter_map(|(axis, letter)| Some((letter, self.0(axis)?)));
        words.try_for_each(|(letter, value)| write!(f, " {}{}", char::from(letter), Decimal(value)))
    }
}

//! Follows a program in its own coordinates, and counts its pierces.

use core::fmt;

use super::error::Reason;
use crate::Line;
use crate::controller::{Modes, SYSTEMS, contains};
use crate::words::{Number, bounded, sum, words};

/// How a plasma table's program of ours says that the flood coolant's output is a tool.
const MARKER: &[u8] = b"(M8 starts the marker)";

/// What a line's `ok` tells of the moves before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Effect {
    #[default]
    None,
    /// It has taken a place in the planner.
    Queues,
    /// They are all done.
    Waits,
}

/// What a line means for the progress of a cut.
#[derive(Clone, Copy, Default)]
pub struct Role {
    pub effect: Effect,
    /// It moves at a feed, with the tool on.
    pub is_work: bool,
    /// It is the first rapid move in X or Y after such work.
    pub leaves_contour: bool,
    /// The tool is off or lifted before it, so that a wait does no harm.
    pub may_wait: bool,
}

/// What a line does. Lengths are in the tracker's steps.
#[derive(Default)]
pub struct Step {
    pub role: Role,
    pub has_words: bool,
    /// A rapid move in X or Y, in work coordinates.
    pub is_travel: bool,
    /// It names a place in X or Y, in work coordinates.
    pub aims_across: bool,
    /// Whether it moves in X or Y, and in Z, by any means.
    pub moves: [bool; 2],
    pub from: Option<[i32; 2]>,
    pub to: Option<[i32; 2]>,
    pub is_arc: bool,
    pub centre: [i32; 2],
    pub radius: Option<i32>,
    /// It sets Z0 where a probe has found it.
    pub sets_height: bool,
    /// It changes the units or the origin, so that earlier places mean nothing.
    pub shifts: Option<Reason>,
    /// It has a lasting effect that is not tracked. So it can be repeated, but not left out.
    pub lasts: Option<Reason>,
    /// It can be neither repeated nor left out.
    pub bars_resuming: Option<Reason>,
    pub bars_turning: Option<Reason>,
}

/// A step is 0.0001 mm, or 0.000001 inch. Rounding to it takes no arc out of grbl's tolerance.
#[derive(Clone, Copy, Default)]
pub struct Tracker {
    pub modes: Modes,
    pub names_system: bool,
    pub motion: u16,
    pub at: [Option<i32>; 3],
    /// M3 or M4, while the tool is on.
    pub tool: Option<u16>,
    pub feed: Option<Number>,
    pub power: Option<Number>,
    /// The dwell after the tool was last switched on.
    pub spin_up: Option<Number>,
    /// Whether M7 and M8 are in force, and whether there has been an M9.
    pub coolant: [bool; 3],
    /// Whether an M0 has come since the last work.
    pub has_paused: bool,
    pub pierces: u32,
    /// Whether work has come since the last travel.
    pub is_in_contour: bool,
    is_spinning_up: bool,
    is_lifted: bool,
    has_probed: bool,
    has_marker: bool,
}

/// A line's numbers, by their letters.
struct Values([Option<Number>; 26]);

impl Values {
    fn of(&self, letter: u8) -> Option<Number> {
        *self.0.get(usize::from(letter - b'A'))?
    }
}

impl Tracker {
    pub fn new(modes: Modes) -> Self {
        Self { modes, ..Self::default() }
    }

    pub fn is_in_inches(&self) -> bool {
        self.modes.units == 200
    }

    pub fn is_relative(&self) -> bool {
        self.modes.distance == 910
    }

    pub fn place(&self) -> Option<[i32; 2]> {
        Some([self.at[0]?, self.at[1]?])
    }

    pub fn word(&self, letter: u8, steps: Option<i32>) -> OptionalWord {
        let scale = if self.is_in_inches() { 1 } else { 100 };
        OptionalWord(letter, steps.map(|steps| Number::from_millionths(scale * i64::from(steps))))
    }

    fn steps(&self, values: &Values, letter: u8) -> Option<i32> {
        let number = values.of(letter)?;
        Some(if self.is_in_inches() { bounded(number.millionths()) } else { number.length() })
    }

    pub fn read(&mut self, line: &Line) -> Step {
        let (mut step, mut values) = (Step::default(), Values([None; 26]));
        let (mut command, was_on) = (0, self.tool.is_some());
        step.role.may_wait = !(was_on || self.is_marking()) || self.is_lifted;
        self.has_marker |= contains(line.text(), MARKER);
        for word in words(line.text()) {
            step.has_words = true;
            match (word.letter, word.number) {
                (b'G', Some(number)) => self.obey_g(number.code(), &mut command, &mut step),
                (b'M', Some(number)) => self.obey_m(number.code(), &mut step),
                (b'A'..=b'C' | b'O' | b'U'..=b'W', _) | (_, None) => {
                    step.bar(Reason::Word(word.letter));
                }
                (letter, number) => values.0[usize::from(letter - b'A')] = number,
            }
        }
        (self.feed, self.power) = (values.of(b'F').or(self.feed), values.of(b'S').or(self.power));
        if line.is_computed() {
            step.bar(Reason::Computed);
        }
        if step.shifts.is_some() || step.bars_turning.is_some() {
            self.at = [None; 3];
        }
        (step.from, step.to) = (self.place(), self.place());
        match command {
            40 if self.is_spinning_up => self.spin_up = values.of(b'P'),
            100 | 920 => self.set_origin(command, &values, &mut step),
            430..=432 => self.at[2] = None,
            _ => {}
        }
        if matches!(command, 0 | 40 | 280 | 300 | 530) {
            self.go(command, &values, &mut step);
        }
        if command == 40 || was_on != self.tool.is_some() {
            step.role.effect = Effect::Waits;
        }
        step
    }

    fn is_marking(&self) -> bool {
        self.has_marker && self.coolant[1]
    }

    /// `command` takes the code that is not modal.
    fn obey_g(&mut self, code: u16, command: &mut u16, step: &mut Step) {
        let (before, reason) = (self.modes, Reason::Code(b'G', code));
        self.modes.select(code);
        match code {
            0 | 10 | 20 | 30 | 382..=385 | 800 => self.motion = code,
            40 | 100 | 280 | 300 | 530 | 920 => *command = code,
            170 | 180 | 190 | 200 | 210 | 400 | 610 | 900 | 910 | 911 | 940 => {}
            430..=432 => (*command, step.lasts) = (code, Some(reason)),
            490 | 640 | 970 => step.lasts = Some(reason),
            921 => (step.lasts, step.shifts) = (Some(reason), Some(reason)),
            _ if SYSTEMS.contains(&code) => self.names_system = true,
            // Splines and canned cycles cut, in ways that are not followed.
            50..=59 | 730 | 810..=890 => {
                self.motion = code;
                step.bar(reason);
            }
            _ => step.bar(reason),
        }
        if (before.units, before.system) != (self.modes.units, self.modes.system) {
            step.shifts = Some(reason);
        }
        // The feed would have to be restored in the old unit.
        if before.units != self.modes.units && self.feed.take().is_some() {
            step.lasts = Some(reason);
        }
    }

    fn obey_m(&mut self, code: u16, step: &mut Step) {
        match code {
            0 => self.has_paused = true,
            10 => {}
            30 | 40 => {
                if self.tool.replace(code).is_none() {
                    (self.spin_up, self.is_spinning_up) = (None, true);
                }
            }
            50 => self.tool = None,
            70 => self.coolant[0] = true,
            80 => self.coolant[1] = true,
            90 => self.coolant = [false, false, true],
            20 | 300 => (self.tool, step.bars_resuming) = (None, Some(Reason::Code(b'M', code))),
            // A subroutine's lines are not seen.
            980 | 990 => step.bar(Reason::Code(b'M', code)),
            _ => step.lasts = Some(Reason::Code(b'M', code)),
        }
    }

    fn set_origin(&mut self, code: u16, values: &Values, step: &mut Step) {
        let (reason, form) = (Reason::Code(b'G', code), values.of(b'L').map(Number::whole));
        let is_across = values.of(b'X').or(values.of(b'Y')).or(values.of(b'R')).is_some();
        self.at[2] = self.steps(values, b'Z').filter(|_| code == 920);
        if is_across {
            self.at = [None; 3];
        }
        if code == 100 && form == Some(2) && values.of(b'R').is_none() {
            (step.lasts, step.shifts) = (Some(reason), Some(reason));
        } else if is_across {
            step.bar(reason);
        } else if self.has_probed {
            step.sets_height = true;
        } else {
            // It takes the tool to stand where the operator has put it for the start.
            step.bars_resuming = Some(reason);
        }
    }

    fn go(&mut self, command: u16, values: &Values, step: &mut Step) {
        let (is_homing, is_plain) = (matches!(command, 280 | 300), matches!(command, 0 | 40));
        let (mut is_given, mut is_far) = ([false; 3], false);
        // Under 0.2 mm may be less than a motor's step, and then the planner drops the move.
        let least = if self.is_in_inches() { 8000 } else { 2000 };
        for (axis, is_given) in is_given.iter_mut().enumerate() {
            let Some(value) = self.steps(values, b'X' + axis as u8) else { continue };
            let (from, mut to) = (self.at[axis], Some(value));
            let mut distance = from.map_or(0, |from| from.abs_diff(value));
            if self.is_relative() {
                (to, distance) = (from.map(|from| sum(&[from, value])), value.unsigned_abs());
            }
            (self.at[axis], *is_given) = (to, true);
            is_far |= distance >= least;
        }
        let (i, j) = (self.steps(values, b'I'), self.steps(values, b'J'));
        (step.centre, step.radius) = ([i.unwrap_or(0), j.unwrap_or(0)], self.steps(values, b'R'));
        let has_axes = is_given != [false; 3];
        step.is_arc = is_plain && matches!(self.motion, 20 | 30) && (has_axes || i.or(j).is_some());
        let is_across = is_given[0] || is_given[1] || step.is_arc;
        step.moves = if is_homing && !has_axes { [true; 2] } else { [is_across, is_given[2]] };
        step.aims_across = is_across && (is_plain || is_homing && !self.is_relative());
        step.to = self.place();
        if step.aims_across && self.is_relative() && step.from.is_none() {
            step.bar(Reason::Unplaced);
        }
        if step.is_arc && self.modes.plane != 170 {
            step.bars_turning = Some(Reason::Code(b'G', self.modes.plane));
        }
        let is_probe = is_plain && matches!(self.motion, 382..=385);
        if is_probe && is_across {
            step.bar(Reason::Code(b'G', self.motion));
        }
        if step.moves == [false; 2] {
            return;
        }
        if is_plain && !is_probe {
            step.role.effect = if is_far { Effect::Queues } else { Effect::None };
            return self.count(step);
        }
        // These end at a place that the program does not name.
        self.has_probed |= is_probe;
        for axis in 0..3 {
            self.at[axis] = self.at[axis].filter(|_| !step.moves[axis / 2]);
        }
    }

    fn count(&mut self, step: &mut Step) {
        if self.motion == 0 && step.moves[0] {
            step.is_travel = true;
            step.role.leaves_contour = core::mem::take(&mut self.is_in_contour);
            self.has_probed = false;
        } else if self.motion == 0 {
            self.is_lifted = true;
        } else if self.tool.is_some() || self.is_marking() {
            step.role.is_work = true;
            self.pierces = self.pierces.saturating_add(u32::from(!self.is_in_contour));
            (self.is_in_contour, self.is_spinning_up, self.is_lifted) = (true, false, false);
            (self.has_paused, self.has_probed) = (false, false);
        }
    }
}

impl Step {
    fn bar(&mut self, reason: Reason) {
        (self.bars_resuming, self.bars_turning) = (Some(reason), Some(reason));
    }
}

/// Shows a word after a blank, if it has a number.
pub struct OptionalWord(pub u8, pub Option<Number>);

impl fmt::Display for OptionalWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.map_or(Ok(()), |number| write!(f, " {}{number}", char::from(self.0)))
    }
}

//! Follows a program as the controller would, in the machine's coordinates.

use super::extent::{Arc, Span};
use super::usage::Usage;
use crate::controller::{Controller, Modes};
use crate::words::{AXES, Length, Number, sum, words};
use crate::{Line, dry_run};

/// Lengths are in millimetres. What is `None` depends on something that only the run will show.
#[derive(Default)]
pub struct Survey {
    pub usage: Usage,
    /// Of all moves.
    pub reach: [Span; 3],
    /// Of the moves that cut.
    pub frame: [Span; 2],
    /// Whether some move in X or Y could not be followed.
    pub has_gaps: bool,
    /// Whether it has words that a dry run leaves out.
    pub acts_in_check_mode: bool,
    pub start: [Option<Length>; 3],
    at: [Option<Length>; 3],
    /// How far the program has moved the origin, by G92 and by G10.
    g92_shift: [Option<Length>; 3],
    system_shift: [Option<Length>; 3],
    modes: Modes,
    motion: u16,
}

impl Survey {
    pub fn new(controller: &Controller) -> Self {
        let place = |axis| controller.machine_position(axis).map(|at| controller.millimetres(at));
        let (start, modes) = ([0, 1, 2].map(place), controller.modes.unwrap_or_default());
        let (g92_shift, system_shift) = ([Some(0); 3], [Some(0); 3]);
        Self { start, at: start, g92_shift, system_shift, modes, ..Self::default() }
    }

    pub fn read(&mut self, line: &Line, controller: &Controller) {
        let (mut command, system) = (None, self.modes.system);
        for code in words(line.text()).filter_map(|word| word.command(b'G')) {
            self.modes.select(code);
            match code {
                0 | 10 | 20 | 30 | 382..=385 | 730 | 800..=890 => self.motion = code,
                100 | 280 | 300 | 430..=432 | 530 | 920..=923 => command = Some(code),
                // Splines, scaling, a local origin, macros, rotation and absolute centres.
                50..=59 | 510 | 520 | 650 | 680 | 901 => self.has_gaps = true,
                _ => {}
            }
        }
        if self.modes.system != system {
            self.system_shift = self.system_shift.map(|shift| shift.filter(|&shift| shift == 0));
        }
        self.usage.read(line, self.motion);
        self.acts_in_check_mode |= dry_run::disarmed(line).is_some();
        self.has_gaps |= line.is_computed() && b"XY".iter().any(|&axis| is_unread(line, axis));
        let values = [0, 1, 2].map(|axis| self.length(line, AXES[axis]));
        match command {
            None if values == [None; 3] && !self.is_whole_circle(line) => {}
            None => self.go(line, self.targets(values, controller)),
            Some(530) => self.go(line, [0, 1, 2].map(|axis| values[axis].or(self.at[axis]))),
            // The place that they end at is one that the machine has been to.
            Some(280 | 300) => {
                let passed = self.targets(values, controller);
                for axis in (0..3).filter(|&axis| values[axis].is_some() || values == [None; 3]) {
                    passed[axis].into_iter().for_each(|at| self.reach[axis].add(at));
                    self.at[axis] = None;
                }
            }
            Some(430..=432) => self.system_shift[2] = None,
            Some(code) => {
                (0..3).for_each(|axis| self.shift(line, code, axis, values[axis], controller));
            }
        }
    }

    fn length(&self, line: &Line, letter: u8) -> Option<Length> {
        line.value(letter).map(|value| value.millimetres(self.modes.units == 200))
    }

    fn is_whole_circle(&self, line: &Line) -> bool {
        matches!(self.motion, 20 | 30) && b"IJ".iter().any(|&word| line.value(word).is_some())
    }

    fn origin(&self, axis: usize, controller: &Controller) -> Option<Length> {
        let found = controller.work_offset(self.modes.system_index(), axis);
        Some(sum(&[controller.millimetres(found), self.g92_shift[axis]?, self.system_shift[axis]?]))
    }

    fn targets(&self, values: [Option<Length>; 3], controller: &Controller) -> [Option<Length>; 3] {
        [0, 1, 2].map(|axis| match values[axis] {
            None => self.at[axis],
            Some(value) if self.modes.distance == 910 => Some(sum(&[self.at[axis]?, value])),
            Some(value) => Some(sum(&[self.origin(axis, controller)?, value])),
        })
    }

    fn shift(
        &mut self,
        line: &Line,
        code: u16,
        axis: usize,
        value: Option<Length>,
        controller: &Controller,
    ) {
        // What it takes to give the tool's place this value.
        let (at, origin) = (self.at[axis], self.origin(axis, controller));
        let moved = |shift: Option<Length>| Some(sum(&[shift?, at?, -origin?, -value?]));
        let ([form, system], offsets) =
            (b"LP".map(|letter| line.value(letter).map(Number::whole)), &controller.offsets);
        let index = self.modes.system_index();
        let is_active = system == Some(0) || system == Some(index as u32 + 1);
        match (code, value) {
            (921 | 922, _) => {
                self.g92_shift[axis] = offsets.g92.map(|g92| -controller.millimetres(g92[axis]));
            }
            (923, _) => self.g92_shift[axis] = None,
            (_, None) => {}
            (920, _) => self.g92_shift[axis] = moved(self.g92_shift[axis]),
            _ if is_active && form == Some(20) => {
                self.system_shift[axis] = moved(self.system_shift[axis]);
            }
            (_, Some(value)) if is_active && form == Some(2) => {
                let found = controller.millimetres(offsets.systems[index][axis]);
                self.system_shift[axis] = Some(sum(&[value, -found]));
            }
            _ => self.system_shift[axis] = None,
        }
    }

    fn go(&mut self, line: &Line, to: [Option<Length>; 3]) {
        let from = core::mem::replace(&mut self.at, to);
        let is_given = |axis: usize| line.value(AXES[axis]).is_some();
        self.has_gaps |= (0..2).any(|axis| is_given(axis) && to[axis].is_none());
        // A probe stops short of its target, at a place that is not known.
        if matches!(self.motion, 382..=385) {
            return (0..3).filter(|&axis| is_given(axis)).for_each(|axis| self.at[axis] = None);
        }
        let is_cut = self.motion != 0 && (is_given(0) || is_given(1) || self.is_whole_circle(line));
        for axis in 0..3 {
            let is_reached = is_given(axis) || is_cut && axis < 2;
            let ends = [to[axis].filter(|_| is_reached), from[axis].filter(|_| is_cut && axis < 2)];
            ends.into_iter().flatten().for_each(|at| self.add(axis, at, is_cut));
        }
        if matches!(self.motion, 20 | 30) && self.bulge(line, from, to).is_none() {
            self.has_gaps |= self.modes.plane == 170;
        }
    }

    fn bulge(
        &mut self,
        line: &Line,
        from: [Option<Length>; 3],
        to: [Option<Length>; 3],
    ) -> Option<()> {
        let plane = match self.modes.plane {
            180 => [2, 0],
            190 => [1, 2],
            _ => [0, 1],
        };
        let point = |at: [Option<Length>; 3]| Some([at[plane[0]]?, at[plane[1]]?]);
        let arc = Arc { from: point(from)?, to: point(to)?, is_clockwise: self.motion == 20 };
        let centre = match self.length(line, b'R') {
            Some(radius) => arc.centre_for(radius),
            None => plane.map(|axis| self.length(line, b"IJK"[axis]).unwrap_or(0)),
        };
        arc.extremes(centre).for_each(|(axis, at)| self.add(plane[axis], at, true));
        Some(())
    }

    fn add(&mut self, axis: usize, at: Length, is_cut: bool) {
        self.reach[axis].add(at);
        self.frame.get_mut(axis).filter(|_| is_cut).into_iter().for_each(|span| span.add(at));
    }
}

fn is_unread(line: &Line, letter: u8) -> bool {
    words(line.text()).any(|word| word.letter == letter && word.number.is_none())
}

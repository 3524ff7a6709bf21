//! Writes a planned scene as G-code, a few lines at a time.

mod leads;
mod lines;
mod obstacles;
mod pen;
mod preamble;
mod replay;
mod tool;
mod trace;
mod travel;

pub use pen::Statistics;

use super::scene::{CUTS, Kind, MARKS, Scene};
use super::{Machine, Profile};
use pen::Pen;
use replay::Replay;
use trace::Trace;

/// A name is cut short to keep its comment within a line.
const MAX_NAME: usize = 48;

#[derive(Default)]
pub struct Writer {
    pub pen: Pen,
    stage: Stage,
    /// The placement that the last comment named.
    named: Option<u16>,
    /// The prepared runs that are written.
    runs: usize,
}

#[derive(Default)]
#[expect(clippy::large_enum_variant, reason = "there is no allocator to box it")]
enum Stage {
    #[default]
    Header,
    Modes,
    /// So many bytes of the start or end text are written.
    Text {
        is_end: bool,
        done: usize,
    },
    After(u16),
    Tracing(Trace),
    /// A prepared run, and the contour that was cut last.
    Replaying(Replay, u16),
    Done,
}

impl Writer {
    /// Adds to the pen's lines, which must have been taken. True if there is nothing left to add.
    pub fn tick(&mut self, scene: &mut Scene) -> bool {
        let machine = scene.machine();
        match &mut self.stage {
            Stage::Header => {
                self.pen.header(scene);
                self.stage = Stage::Modes;
            }
            Stage::Modes => {
                self.pen.set_modes(machine, false);
                self.stage = Stage::Text { is_end: false, done: 0 };
            }
            &mut Stage::Text { is_end, done } => self.text(machine, is_end, done),
            &mut Stage::After(last) => self.next_cut(scene, last),
            Stage::Tracing(trace) => {
                if trace.tick(scene, &mut self.pen) {
                    self.stage = Stage::After(trace.contour);
                }
            }
            Stage::Replaying(replay, last) => {
                let run = scene.setup.prepared.runs.get(self.runs);
                if run.is_none_or(|run| replay.tick(scene, &mut self.pen, run)) {
                    (self.stage, self.runs) = (Stage::After(*last), self.runs + 1);
                }
            }
            Stage::Done => return true,
        }
        false
    }

    fn text(&mut self, machine: &Machine, is_end: bool, done: usize) {
        let text = machine.texts()[usize::from(is_end)];
        if let Some(rest) = text.get(done..).filter(|rest| !rest.is_empty()) {
            let line = rest.split(|&byte| byte == b'\n').next().unwrap_or_default();
            if !line.trim_ascii().is_empty() {
                self.pen.lines.bytes(line.trim_ascii()).line("");
            }
            self.stage = Stage::Text { is_end, done: done + line.len() + 1 };
            return;
        }
        // The user's text may have changed any mode, and switched the tool on.
        if !text.is_empty() || (is_end && machine.profile() == Profile::LinuxcncPlasma) {
            self.pen.set_modes(machine, !is_end);
        }
        if is_end {
            self.pen.lines.line("M2");
            self.stage = Stage::Done;
        } else {
            self.pen.take_material_feed(machine);
            self.pen.retract(machine);
            self.stage = Stage::After(MARKS);
        }
    }

    fn next_cut(&mut self, scene: &mut Scene, last: u16) {
        let (prepared, index) = (scene.setup.prepared, scene.contour(last).next);
        let is_due = self.runs < prepared.early || index == MARKS;
        let run = prepared.runs.get(self.runs).filter(|_| is_due);
        let is_mark = run.is_none() && scene.contour(index).kind() == Kind::Engrave;
        self.pen.choose_tool(scene.machine(), is_mark);
        if let Some(run) = run {
            // Only a last cut in the scrap is known to come after all that is free.
            let goal = if run.copy.is_none() && self.runs >= prepared.early { CUTS } else { MARKS };
            self.name(scene, run.copy);
            self.stage = Stage::Replaying(Replay::new(scene, goal), last);
            return;
        }
        if index == MARKS {
            if self.pen.is_on {
                self.pen.switch_off(scene.machine());
            }
            self.stage = Stage::Text { is_end: true, done: 0 };
            return;
        }
        let contour = scene.contour(index);
        if scene.is_left_uncut(contour) {
            self.stage = Stage::After(index);
            return;
        }
        self.name(scene, Some(contour.copy));
        self.stage = Stage::Tracing(Trace::new(scene, index));
    }

    fn name(&mut self, scene: &Scene, copy: Option<u16>) {
        let is_named = core::mem::replace(&mut self.named, copy) == copy;
        let lines = &mut self.pen.lines;
        let Some(placement) = copy.and_then(|copy| scene.placements.get(usize::from(copy))) else {
            lines.line("(scrap)");
            return;
        };
        if is_named {
            return;
        }
        // The word in front keeps LinuxCNC from taking the name for a command, such as MSG.
        let name = scene.setup.paths_of(placement.part()).name();
        lines.text("(part ");
        if name.is_empty() {
            lines.whole("", placement.part());
        }
        for &byte in name.iter().take(MAX_NAME) {
            let is_safe = byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-');
            lines.bytes(&[if is_safe { byte } else { b'_' }]);
        }
        lines.line(")");
    }
}

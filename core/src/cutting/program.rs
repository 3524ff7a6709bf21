//! The program of one sheet, pulled line by line.

use super::plan::{Offsets, Planner};
use super::scene::Scene;
use super::write::Writer;
use super::{CutError, Setup, Statistics};
use crate::job::{Job, SheetId};
use crate::layout::Layout;

/// With the slowest ticks, this keeps a pull under a million instructions on a Cortex-M4.
const TICKS: u32 = 64;

/// What one call of [`Program::pull`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pull<'a> {
    /// No line is ready yet. Pull again.
    Busy,
    /// The next line: ASCII, with its line feed.
    Line(&'a [u8]),
    /// There are no more lines.
    Done,
}

/// The G-code that cuts one sheet.
///
/// The whole sheet is planned before the first line is given, so a program that begins also ends.
/// Its origin is the lower left corner of the box round the material, or the one that
/// [`Setup::with_origins`] gives. Rapid moves go round the zones of quality 0.
pub struct Program<'a> {
    scene: Scene<'a>,
    stage: Stage,
}

#[expect(clippy::large_enum_variant, reason = "there is no allocator to box it")]
enum Stage {
    Offsetting(Offsets),
    Planning(Planner),
    /// Without totals, the lines are only counted.
    Writing(Writer, Option<Statistics>),
    Refused(CutError),
}

impl<'a> Program<'a> {
    /// The most bytes in a line, with its line feed.
    pub const MAX_LINE: usize = 79;
    /// The most paths on one sheet, with the rings of the material.
    pub const MAX_PATHS: usize = 60_000;

    /// Begins to plan one sheet of a valid layout of the job. A goal without sheets has only the
    /// default [`SheetId`].
    ///
    /// The memory is 62 bytes for each path on the sheet, 8 for each part, 12 for each point of the
    /// sheet and its zones, 32 for each zone, and 36 for each point of a part without tool paths.
    /// Tabs take up to 16 more for each path, and avoiding free parts 400 in all.
    /// If there is too little, the error tells the whole need.
    ///
    /// For the [drawn](super::ToolPaths::drawn) parts on the sheet, that allows 24 bytes for each
    /// node and twice their paths. Less often does. If it does not, or a part falls into still more
    /// pieces, [`Self::pull`] gives the error, before the first line.
    pub fn new(
        job: &Job<'a>,
        layout: Layout<'a>,
        sheet: SheetId,
        setup: &Setup<'a>,
        memory: &'a mut [u8],
    ) -> Result<Self, CutError> {
        setup.check(job)?;
        let (scene, budget) = Scene::new(job, layout, sheet, setup, memory)?;
        Ok(Self { scene, stage: Stage::Offsetting(Offsets::new(sheet, budget)) })
    }

    /// Does a bounded piece of work. After an error, it gives the same error again.
    pub fn pull(&mut self) -> Result<Pull<'_>, CutError> {
        for _ in 0..TICKS {
            match &mut self.stage {
                Stage::Offsetting(offsets) => {
                    match offsets.pull(&mut self.scene) {
                        Ok(false) => {}
                        Ok(true) => self.stage = Stage::Planning(Planner::new(offsets.sheet)),
                        Err(error) => self.stage = Stage::Refused(error),
                    }
                    break;
                }
                Stage::Planning(planner) => match planner.tick(&mut self.scene) {
                    Ok(false) => {}
                    Ok(true) => self.stage = Stage::Writing(Writer::default(), None),
                    Err(error) => self.stage = Stage::Refused(error),
                },
                Stage::Writing(writer, Some(_)) if !writer.pen.lines.is_empty() => break,
                Stage::Writing(writer, totals) => {
                    writer.pen.lines.clear();
                    if writer.tick(&mut self.scene) {
                        if totals.is_some() {
                            return Ok(Pull::Done);
                        }
                        let lines = writer.pen.lines.count;
                        *totals = Some(Statistics { lines, ..writer.pen.totals });
                        *writer = Writer::default();
                        // The caller sees the totals before the first line.
                        break;
                    }
                }
                Stage::Refused(error) => return Err(*error),
            }
        }
        Ok(match &mut self.stage {
            Stage::Writing(writer, Some(_)) => match writer.pen.lines.take() {
                [] => Pull::Busy,
                line => Pull::Line(line),
            },
            _ => Pull::Busy,
        })
    }

    /// The totals. They are known once the sheet is planned, one pull before the first line.
    pub fn statistics(&self) -> Option<Statistics> {
        match self.stage {
            Stage::Writing(_, totals) => totals,
            _ => None,
        }
    }

    /// Goes back to the first line, and keeps the plan.
    pub fn rewind(&mut self) {
        if let Stage::Writing(writer, Some(_)) = &mut self.stage {
            *writer = Writer::default();
        }
    }
}

//! The tool path of a sheet, as the page plays it: in the sheet's picture, with y downward.

use serde::Serialize;

use super::cut::Cut;
use crate::cutting::{Course, Motion};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Units, measure};

#[derive(Serialize)]
pub struct ToolPath {
    /// The bit that it is for, if the sheet has several programs.
    bit: Option<String>,
    /// The x, y and time of each in turn.
    points: Vec<f64>,
    /// Each leads on from the one before, to the point of its index.
    strokes: Vec<(Motion, usize)>,
    /// The index of each one's point, and whether it only starts an engraved stroke.
    pierces: Vec<(usize, bool)>,
}

impl Cut {
    /// One for each of the sheet's programs, in the order in which they are run.
    pub fn tool_paths(&self, sheet: usize) -> Result<Vec<ToolPath>> {
        let (whole, export, nesting) =
            (self.able_profile()?, self.export(), &self.solution.nesting);
        let pattern = self.solution.patterns().iter().position(|it| it.sheets().contains(&sheet));
        let program = (pattern.and_then(|index| export.programs().get(index)))
            .ok_or_else(|| Diagnostic::new(Kind::Empty, "there is no such sheet"))?;
        let (job, units) = (&nesting.job, nesting.job.units.unwrap_or(Units::Mm));
        let profile =
            whole.of_entry(whole.entry_for(job.material_of(&nesting.layouts[sheet]), units));
        let kerf = profile.length(tightnest_core::cutting::Setting::Kerf);
        let all = program.earlier.iter().map(|(bit, other)| (*bit, &**other));
        let paths = all.chain([(kerf, program)]).map(|(bit, own)| {
            let bit = (!program.earlier.is_empty()).then(|| measure(bit, Some(Units::Mm)));
            ToolPath::new(bit, &own.course(&profile, job.common_line))
        });
        Ok(paths.collect())
    }
}

impl ToolPath {
    fn new(bit: Option<String>, Course { waypoints, pierces }: &Course) -> Self {
        let numbers = waypoints.iter().flat_map(|it| [it.at.0, -it.at.1, it.seconds]);
        let mut strokes = Vec::new();
        for (index, waypoint) in waypoints.iter().enumerate().skip(1) {
            strokes.pop_if(|(motion, _)| *motion == waypoint.motion);
            strokes.push((waypoint.motion, index));
        }
        let pierce = |&at: &usize| (at, waypoints[at + 1].motion == Motion::Engraving);
        Self {
            bit,
            points: numbers.map(|number| (number * 1e4).round() / 1e4).collect(),
            strokes,
            pierces: pierces.iter().map(pierce).collect(),
        }
    }
}

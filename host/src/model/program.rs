//! What a machine is given for one sheet.

use super::Path;

/// Lengths and points are in the job's units, and in the coordinates of the layout.
pub struct Program {
    pub text: String,
    /// Each run of the tool, with its leads, in the order of cutting.
    pub runs: Vec<Path>,
    /// The moves between the runs.
    pub rapids: Vec<Path>,
    /// The ways to a run that cross a keep-out zone, with the first from X0 Y0.
    pub rapids_over_zones: u64,
    pub cut_length: f64,
    pub travel_length: f64,
    pub pierces: u64,
    pub seconds: f64,
}

impl Program {
    /// Each line with its end, until `take` fails.
    pub fn each_line<E>(&self, take: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
        self.text.split_inclusive('\n').try_for_each(take)
    }
}

//! What a user must know of common lines.

use tightnest_core::cutting::Setting;

use super::{Rules, Tally};
use crate::cutting::cutter::RESOLUTION;
use crate::cutting::{Profile, kerf_as_spacing};
use crate::diagnostic::Setting::{CommonLine, Kerf, Spacing};
use crate::diagnostic::{Diagnostic, Kind, Result, words};
use crate::model::{Job, Units, count, measure};

/// Parts share lines only at the kerf that they were nested for.
pub fn check_kerf(profile: &Profile, job: &Job) -> Result<()> {
    let (kerf, error) = (profile.length(Setting::Kerf), RESOLUTION * job.millimetre());
    let allowed = kerf * job.millimetre() - error..kerf_as_spacing(profile, job) + error;
    if !job.common_line || allowed.contains(&job.spacing) {
        return Ok(());
    }
    let cause = words![
        CommonLine,
        format!(
            " makes the spacing the kerf, but the spacing is {}",
            say(job, job.spacing / job.millimetre())
        ),
        format!(" and the kerf is {}", say(job, kerf))
    ];
    let own = Kerf.to(format!("{}{}", job.spacing, job.units.unwrap_or(Units::Mm)));
    Err(Diagnostic::new(Kind::Usage, cause)
        .help(words!["cut with ", own, ", or nest the parts anew with no ", Spacing])
        .with_figure("spacing", job.spacing)
        .with_figure("kerf", kerf * job.millimetre()))
}

/// Of the plans of all sheets.
pub fn warnings(profile: &Profile, job: &Job, tallies: &[Tally]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let sum = |figure: fn(&Tally) -> f64| tallies.iter().map(figure).sum::<f64>().ceil();
    let (shared, against) = (sum(|it| it.savings.length), sum(|it| it.against));
    if Rules::new(profile).has_bevel && shared + against > 0.0 {
        let mut message = format!(
            "plasma cuts square on one side only, so one of the two parts gets the bevel along \
             {} of common lines",
            say(job, shared)
        );
        if against > 0.0 {
            message += &format!(", and {} of other edges are cut backwards", say(job, against));
        }
        let help = words!["nest without ", CommonLine, " where all edges must be square"];
        warnings.push(Diagnostic::new(Kind::Bevel, message).help(help));
    }
    let hazards = [
        (
            sum(|it| it.beside_free_parts.into()),
            "must start beside a part that is free, and may have tipped",
        ),
        (sum(|it| it.early.into()), "may set a part free before it is finished"),
    ];
    for (cuts, what) in hazards.into_iter().filter(|it| it.0 > 0.0) {
        let message = format!("{} {what}", count(cuts as u64, "cut"));
        let warning = Diagnostic::new(Kind::Pierce, message).with_figure("count", cuts);
        warnings.push(warning.help("watch the cut, or nest again with another seed"));
    }
    warnings
}

fn say(job: &Job, millimetres: f64) -> String {
    measure(millimetres * job.millimetre(), job.units.or(Some(Units::Mm)))
}

//! What a user must know before a download: the warnings, the figures, and which files there are.

use serde::Serialize;

use super::cut::{Cut, name_of};
use super::fixes::Fix;
use super::outputs::Output;
use crate::diagnostic::Diagnostic;
use crate::output::{Export, Format};
use crate::studio::{Problem, Project};

#[derive(Default, Serialize)]
pub struct Review {
    /// Why the machine that is chosen gets no program.
    refusal: Option<Notice>,
    warnings: Vec<Notice>,
    figures: Vec<(&'static str, String)>,
    offers: Vec<Offer>,
}

#[derive(Serialize)]
struct Notice {
    #[serde(flatten)]
    problem: Problem,
    /// With the words of its button.
    fix: Option<(Fix, String)>,
}

#[derive(Serialize)]
struct Offer {
    output: Output,
    /// It has none if it cannot be written.
    files: Vec<String>,
    remark: Option<Problem>,
}

impl Review {
    /// Before there is a layout, it tells whether the machine will take the job.
    pub fn of_job(project: &Project) -> Self {
        let is_due = project.cutting.machine.is_some() && !project.job.items.is_empty();
        let refusal = is_due.then(|| project.ready_job().err()).flatten();
        Self { refusal: refusal.map(|it| Notice::new(&it, project)), ..Self::default() }
    }

    pub fn of_cut(cut: &Cut, project: &Project) -> Self {
        let (solution, export) = (&cut.solution, cut.export());
        let of_files = export.warnings(Output::ALL.into_iter().filter_map(Output::format));
        let all = solution.check_all_placed().err().into_iter();
        let mut warnings = Vec::new();
        for warning in all.chain(solution.warnings().iter().cloned()).chain(of_files) {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        let refusal = cut.able_profile().err().filter(|_| cut.choices.machine.is_some());
        let outputs = Output::ALL.into_iter().filter(|&output| cut.check_has(output).is_ok());
        // Offcuts take long to find, and are the same in each format.
        let outputs = outputs.filter(|it| !matches!(it, Output::OffcutSvg | Output::OffcutJson));
        Self {
            refusal: refusal.map(|it| Notice::new(&it, project)),
            warnings: warnings.iter().map(|it| Notice::new(it, project)).collect(),
            figures: export.quote().headlines(),
            offers: outputs.map(|output| Offer::new(cut, &export, output)).collect(),
        }
    }
}

impl Notice {
    fn new(diagnostic: &Diagnostic, project: &Project) -> Self {
        Self { problem: Problem::new(diagnostic), fix: Fix::offered(diagnostic, project) }
    }
}

impl Offer {
    fn new(cut: &Cut, export: &Export, output: Output) -> Self {
        let series = cut.series(output);
        let of_format = |format: Format| {
            let pages = export.pages(format)?;
            let names = pages.iter().map(|page| name_of(page, &series));
            Ok((names.collect(), export.remark(format, &pages)))
        };
        let listed = || Ok((vec![series.to_string_lossy().into_owned()], None));
        let made = output.format().map_or_else(listed, of_format);
        let (files, remark) = made.unwrap_or_else(|refusal| (Vec::new(), Some(refusal)));
        Self { output, files, remark: remark.as_ref().map(Problem::new) }
    }
}

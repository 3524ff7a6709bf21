//! A result whose offcuts are parted: its programs are made again, each with a last cut.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::offcut::{self, Wanted, parting};
use super::sheet::Sheet;
use crate::cutting::Cutters;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::grid::{GridJob, GridLayout};
use crate::model::{Nesting, Pattern, Program, Vector, list};

/// What programs are made from.
pub type Cutting<'a> = (&'a Cutters, (&'a Arc<GridJob>, &'a GridLayout));

#[derive(Default)]
pub struct Parted {
    /// In place of the result's own.
    pub programs: Option<Vec<Program>>,
    pub warnings: Vec<Diagnostic>,
}

impl Parted {
    /// Gives the sheets their partings. If that fails none has one, and a warning says why.
    pub fn new(
        nesting: &Nesting,
        (sheets, patterns): (&mut [Sheet], &[Pattern]),
        cut: (&[Program], Option<Cutting>),
        wanted: Wanted,
    ) -> Self {
        Self::try_new(nesting, (sheets, patterns), cut, wanted).unwrap_or_else(|failure| {
            sheets.iter_mut().for_each(|sheet| sheet.parting = None);
            Self { programs: None, warnings: vec![failure.at("no offcut is parted")] }
        })
    }

    fn try_new(
        nesting: &Nesting,
        (sheets, patterns): (&mut [Sheet], &[Pattern]),
        (programs, cutting): (&[Program], Option<Cutting>),
        wanted: Wanted,
    ) -> Result<Self> {
        let job = &nesting.job;
        if !nesting.goal.has_sheets() {
            return Err(Diagnostic::new(Kind::Parting, "only a sheet has one"));
        }
        let (mut spans, mut unparted, mut has_bit) = (HashMap::new(), Vec::new(), false);
        for (index, pattern) in patterns.iter().enumerate() {
            let (sheet, program) = (&sheets[pattern.first()], programs.get(index));
            let owner = cutting.zip(sheet.parts.first());
            let blade = owner.and_then(|((cutters, _), part)| cutters.blade_for(part.item.id));
            let blade = blade.unwrap_or_default();
            if let Some(found) = parting::of(job, sheet, (program, blade), wanted)?.map(Rc::new) {
                has_bit |= blade.is_bit;
                spans.insert(pattern.first(), found.spans.clone());
                pattern.sheets().iter().for_each(|&at| sheets[at].parting = Some(found.clone()));
            } else if offcut::of(job, sheet, program, Vector::ZERO, wanted)?.is_some() {
                unparted.extend(pattern.sheets().iter().map(|at| at + 1));
            }
        }
        let mut parted = Self::default();
        if !unparted.is_empty() {
            unparted.sort_unstable();
            let numbers = list(unparted.iter().map(usize::to_string), "and");
            let message = format!(
                "the offcut of sheet {numbers} stays on the skeleton, as no straight cut clear of \
                 the parts and keep-out zones leaves a useful piece"
            );
            parted.warnings.push(Diagnostic::new(Kind::Parting, message));
        }
        if has_bit {
            let warning = Diagnostic::new(Kind::Parting, "the parting cut has no tabs");
            parted.warnings.push(warning.help("hold down both the offcut and the skeleton"));
        }
        if let Some((cutters, on_grid)) = cutting.filter(|_| !spans.is_empty()) {
            let (cutters, mut said) = (cutters.clone().with_partings(&spans), Vec::new());
            let again = cutters.programs(on_grid, (&nesting.layouts, patterns), &mut said)?;
            // The result has warned of all but the ways to the last cuts.
            let crossings = |all: &[Program]| -> [u64; 2] {
                let sum = |count: fn(&Program) -> u64| all.iter().map(count).sum();
                [sum(|it| it.rapids_over_zones), sum(|it| it.rapids_over_free_parts)]
            };
            let grown = crossings(&again).into_iter().zip(crossings(programs));
            for ((after, before), kind) in grown.zip([Kind::KeepOut, Kind::FreeParts]) {
                let news = said.iter().filter(|it| after > before && it.kind() == kind);
                parted.warnings.extend(news.map(|it| it.clone().at("with the parting cut")));
            }
            parted.programs = Some(again);
        }
        Ok(parted)
    }
}

//! A search under way, whatever drives it.

use std::cell::Cell;
use std::sync::Arc;

use tightnest_core::{Cost, JobError, Work};

use super::board::Board;
use super::chain::Plan;
use super::fitting::start_to_fit;
use super::sharing::share_edges;
use super::trace::SharedTrace;
use super::{InTurn, Progress, Search, SearchError, Standing, Trace, fillers};
use crate::cutting::{Cutter, Cutters};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::grid::{GridJob, GridLayout};
use crate::model::{self, Nesting, Parameters};
use crate::order::{Job, Warnings};
use crate::solution::Solution;

/// A search under way. It holds a valid layout from the start, borrows nothing, and is `Send`.
pub struct Session<Driver = InTurn> {
    pub(super) job: Job,
    pub(super) grid: Arc<GridJob>,
    search: Search,
    parameters: Parameters,
    trace: Option<SharedTrace>,
    /// That of its chains, if they run on this computer.
    board: Option<Arc<Board>>,
    /// None if no part fits.
    driver: Option<Driver>,
    pub(super) standing: Standing,
    /// Whether the driver searches with simpler outlines than those of `grid`.
    is_coarsened: bool,
}

impl<Driver> Session<Driver> {
    /// The moves that every chain has made. A search limited to them gives the same layout.
    pub fn work(&self) -> Work {
        Work(self.standing.work)
    }

    /// What the search makes small. It falls whenever there is a better layout, unless that is
    /// better for its priorities.
    pub fn cost(&self) -> Cost {
        self.standing.layout.cost()
    }

    /// The share of the material in use that the best layout's parts cover.
    pub fn density(&self) -> f64 {
        self.grid.density(&self.standing.layout)
    }

    /// The best layout in a line, such as `24 parts on 612.35 x 300 mm, 84.12 % used`.
    pub fn summary(&self) -> String {
        model::summary(
            &self.grid.source,
            &self.grid.in_units(&self.standing.layout),
            self.density(),
        )
    }

    /// The job's warnings, then those of the search, such as that a part is too large.
    pub fn warnings(&self) -> &[Diagnostic] {
        self.job.warnings()
    }

    /// The course of the first chain so far, if the search is [traced](Search::traced).
    pub fn trace(&self) -> Option<Trace> {
        self.trace.as_ref().map(|trace| trace.lock().clone())
    }

    pub(crate) fn layout(&self) -> Arc<GridLayout> {
        Arc::clone(&self.standing.layout)
    }

    /// The best layout so far, with a copy of the job, but without fillers or a machine's programs.
    ///
    /// For common lines, it is first rearranged to share more edges, which takes a moment.
    pub fn best(&self) -> Solution {
        self.solution(&self.grid, &self.rearranged())
    }

    /// The same, as the search has it.
    pub(crate) fn glimpse(&self) -> Solution {
        self.solution(&self.grid, &self.standing.layout)
    }

    fn rearranged(&self) -> Arc<GridLayout> {
        let layout = &self.standing.layout;
        share_edges(&self.grid, layout).map_or_else(|| Arc::clone(layout), Arc::new)
    }

    fn solution(&self, grid: &Arc<GridJob>, layout: &Arc<GridLayout>) -> Solution {
        let (Self { job, search, .. }, Standing { work, .. }) = (self, &self.standing);
        let mut warnings = job.warnings.clone();
        note(job, &mut warnings, grid.warning_about(layout));
        let mut nesting = Nesting {
            format: Nesting::FORMAT,
            goal: grid.source.goal(),
            method: search.method,
            parameters: self.parameters.clone(),
            job: grid.source.clone(),
            layouts: grid.in_units(layout),
            unplaced: grid.unplaced(layout),
            density: grid.density(layout),
            warnings: Vec::new(),
            warning_sources: Vec::new(),
            grid: Some(grid.grid.step()),
            seed: search.seed,
            threads: search.chains,
            work: *work,
            fingerprint: layout.fingerprint(),
        };
        nesting.add_warnings(warnings.recorded());
        Solution::new(nesting, (grid.clone(), layout.clone()), warnings).with_origin(job.origin)
    }

    /// Ends the search, and gives its best layout, with fillers in its gaps, and with programs if
    /// the job has a machine.
    pub fn finish(mut self) -> Solution {
        // Threads have run on since the last look.
        if let Some(board) = self.board.take() {
            self.advance(|_| board.standing());
        }
        self.driver = None;
        let (mut grid, mut layout) = (Arc::clone(&self.grid), self.rearranged());
        if grid.source.has_fillers() {
            match fillers::add(&grid, &layout, self.search.seed, self.standing.work) {
                Ok(filled) => (grid, layout) = (Arc::new(filled.0), Arc::new(filled.1)),
                Err(failure) => self.job.warnings.add([failure.at("the fillers are left out")]),
            }
        }
        let best = self.solution(&grid, &layout);
        self.job.cutter.into_iter().fold(best, |best, cutter| best.cut_with((cutter, Vec::new())))
    }

    /// The same, with the layout and work of the last look, which a caller may have stopped for.
    #[doc(hidden)]
    pub fn finish_as_seen(self) -> Solution {
        Self { board: None, ..self }.finish()
    }

    /// As [`finish`](Self::finish), for one who plans the programs when they are needed.
    pub(crate) fn finish_uncut(mut self) -> Solution {
        self.job.cutter = None;
        self.finish()
    }

    pub(super) fn start_chains(
        job: &Job,
        search: Search,
        start: impl Fn(Plan, u32) -> Result<Driver, SearchError>,
    ) -> Result<Self> {
        let trace = search.is_traced.then(SharedTrace::default);
        let latest = Cell::new(None);
        let session = Self::start(job, search.clone(), |grid, _| {
            let plan = Plan::new(grid, &search, trace.clone())?;
            let board = Arc::clone(&plan.board);
            latest.set(Some(Arc::clone(&board)));
            Ok((start(plan, search.chains)?, board.standing()?))
        });
        Ok(Self { trace, board: latest.take(), ..session? })
    }

    /// Starts a driver on the finest grid that holds its first layout, if any part fits.
    /// Where it has too little memory, it is offered ever simpler outlines.
    #[doc(hidden)]
    pub fn start(
        job: &Job,
        search: Search,
        start: impl Fn(&Arc<GridJob>, Option<&Cutter>) -> Result<(Driver, Standing), SearchError>,
    ) -> Result<Self> {
        let (settings, parameters) = search.settings()?;
        search.check_serves(job)?;
        job.check_knows_kerf()?;
        let blame = |failure| job.blame(failure);
        for grid in GridJob::on_each_grid(&job.model).map_err(blame)? {
            let grid = Arc::new(grid.map_err(blame)?);
            let start =
                |grid: &Arc<GridJob>| start(grid, job.cutter.as_ref().and_then(Cutters::only));
            let started = (!grid.is_empty()).then(|| start_to_fit(&grid, settings, start));
            let (started, coarsening) = match started.transpose() {
                Ok(started) => started.unzip(),
                Err(SearchError::Job(JobError::TooLong)) => continue,
                Err(SearchError::NotOfTheJob(failure)) => return Err(failure),
                Err(error) => return Err(blame(explain(&grid, error))),
            };
            let ((driver, standing), coarsening) = (started.unzip(), coarsening.flatten());
            let is_coarsened = coarsening.is_some();
            let standing = standing.unwrap_or_else(|| Standing {
                layout: Arc::new(GridLayout::empty()),
                work: 0,
                progress: Progress::WorkDone,
            });
            if is_coarsened {
                check_at_true_size(&grid, &standing).map_err(blame)?;
            }
            let mut warnings = job.warnings.clone();
            // A result tells of these in `unplaced`.
            warnings.show(grid.misfits().map(blame));
            note(job, &mut warnings, grid.warnings().chain(coarsening));
            let mut job = job.clone();
            job.warnings = warnings;
            return Ok(Self {
                job,
                grid,
                search,
                parameters,
                trace: None,
                board: None,
                driver,
                standing,
                is_coarsened,
            });
        }
        let failure = Diagnostic::new(Kind::Limit, "the layout is too long for the grid");
        Err(blame(failure.help("split it into smaller jobs")))
    }

    /// Takes the driver's word for where the search stands, until it has ended.
    #[doc(hidden)]
    pub fn advance(
        &mut self,
        drive: impl FnOnce(&mut Driver) -> Result<Standing, SearchError>,
    ) -> Progress {
        let driver = self.driver.as_mut().filter(|_| self.standing.progress == Progress::Running);
        let next = driver.map(drive).map(|next| match next? {
            next if self.is_coarsened && !Arc::ptr_eq(&next.layout, &self.standing.layout) => {
                check_at_true_size(&self.grid, &next).map(|()| next).map_err(SearchError::Driver)
            }
            next => Ok(next),
        });
        match next {
            Some(Ok(standing)) => self.standing = standing,
            Some(Err(error)) => {
                self.job.warnings.show([explain(&self.grid, error)]);
                self.standing.progress = Progress::Failed;
            }
            None => {}
        }
        // The true outlines may allow a better layout, and so may other choices of early stages.
        let is_limited = self.is_coarsened || self.grid.has_stages();
        if is_limited && self.standing.progress == Progress::Optimal {
            self.standing.progress = Progress::WorkDone;
        }
        self.standing.progress
    }
}

/// The driver has tested its layout only with the simpler outlines.
fn check_at_true_size(job: &GridJob, standing: &Standing) -> Result<()> {
    job.verify(standing.layout.view()).map(drop).map_err(|fault| {
        Diagnostic::new(Kind::Internal, fault).at("a layout of simpler outlines was refused")
    })
}

/// A result needs no file's name for what concerns its job as a whole.
fn note(job: &Job, warnings: &mut Warnings, new: impl IntoIterator<Item = Diagnostic>) {
    for warning in new {
        warnings.record([warning.clone()]);
        warnings.show([job.blame(warning)]);
    }
}

pub(super) fn explain(job: &GridJob, error: SearchError) -> Diagnostic {
    match error {
        SearchError::Job(error) => job.explain(error),
        SearchError::Memory(_) => Diagnostic::new(Kind::Internal, "the search ran out of memory"),
        SearchError::Driver(failure) | SearchError::NotOfTheJob(failure) => failure,
    }
}

//! The search of a job with several materials or priorities: an engine for each of its stages.
//!
//! The stages take turns, in rounds. After each round, a stage whose pins or stock have changed
//! starts again, and the stages' layouts together are one of the whole job. A [`Loose`] search
//! of each material with several priorities takes its turn too, and may better that layout.

use std::sync::Arc;

use tightnest_core::{Annealing, Extent, Settings};

use super::chain::{Course, Step};
use super::engine::Engine;
use super::loose::Loose;
use super::session::explain;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::grid::{GridJob, GridLayout, Handover, Stage};
use crate::model::{Goal, Layout};

/// A round has the moves so far over this, so that its end costs little and comes soon enough.
const ROUNDS_PER_DOUBLING: u64 = 16;
const SHORTEST_ROUND: u64 = 32;
const LONGEST_ROUND: u64 = 16_384;
/// New pins undo the work of later stages, so they must save one part in so many of the length.
const LEAST_GAIN: i32 = 100;
/// Until each copy has had so many moves, the stages change too fast to be followed.
const SETTLING_MOVES: u64 = 128;

pub struct Stages {
    job: Arc<GridJob>,
    settings: Settings,
    /// For each engine, beyond its need.
    spare_bytes: usize,
    /// Each with its own copies, by which the moves are shared out.
    stages: Vec<(Stage, u64)>,
    runs: Vec<Run>,
    loose: Vec<Loose>,
    /// The work at which those start.
    loose_from: Option<u64>,
    best: GridLayout,
    work: u64,
    /// The moves that are left in this round for each run and then each loose search, from the last.
    turns: Vec<(usize, u64)>,
    moved_last: usize,
    /// Whether an offer has changed the runs since their layouts were last joined.
    is_unjoined: bool,
}

/// The search of one stage, from one handover.
struct Run {
    handover: Handover,
    job: Arc<GridJob>,
    /// None if no part fits.
    engine: Option<Engine>,
    has_ended: bool,
    /// Whether a later stage pins its parts.
    is_pinned: bool,
    /// What the later stages build on, which may lag behind the engine's best.
    kept: GridLayout,
    layouts: Vec<Layout>,
}

impl Stages {
    pub fn start(job: &Arc<GridJob>, settings: Settings, bytes: usize) -> Result<Self> {
        let stages: Vec<_> = job.stages().into_iter().map(|it| (it, job.copies_of(it))).collect();
        let need = job.search_bytes(settings).map_err(|error| job.explain(error))?;
        let (runs, work, turns, moved_last, is_unjoined) = Default::default();
        let mut search = Self {
            job: Arc::clone(job),
            settings,
            spare_bytes: bytes.saturating_sub(need) / stages.len(),
            loose_from: Some(SETTLING_MOVES * stages.iter().map(|it| it.1).sum::<u64>()),
            stages,
            runs,
            loose: Vec::new(),
            best: GridLayout::empty(),
            work,
            turns,
            moved_last,
            is_unjoined,
        };
        search.settle(None)?;
        search.best = search.joined()?;
        Ok(search)
    }

    /// Hands each stage's layout on to the next. Says whether any has changed.
    fn settle(&mut self, offer: Option<&[Layout]>) -> Result<bool> {
        let mut has_changed = false;
        for (index, &(stage, _)) in self.stages.iter().enumerate() {
            let handover = self.job.handover(stage, &self.in_use(index));
            if self.runs.get(index).is_none_or(|run| run.handover != handover) {
                let mut run = self.start_run(stage, handover)?;
                let old = (index < self.runs.len()).then(|| self.runs.remove(index).layouts);
                run.fill_begun(&self.job, stage, old.as_deref().unwrap_or_default())?;
                old.iter().try_for_each(|old| run.take(&self.job, stage, old))?;
                self.runs.insert(index, run);
                has_changed = true;
            }
            let run = &mut self.runs[index];
            has_changed |= run.catch_up();
            if let Some(layouts) = offer {
                run.take(&self.job, stage, layouts)?;
            }
        }
        Ok(has_changed)
    }

    /// The sheets in use after so many stages: each material's latest, or else its pinned ones.
    fn in_use(&self, stages: usize) -> Vec<(Stage, &Layout)> {
        let (mut sources, mut sheets) = (Vec::new(), Vec::new());
        let runs = self.runs[..stages].iter().rev().map(|run| &run.layouts);
        for layouts in runs.chain([&self.job.source.pinned]) {
            let before = sources.len();
            for layout in layouts {
                let Some(stage) = self.job.stage_of_sheet(layout) else { continue };
                if !sources[..before].contains(&stage.material) {
                    sheets.push((stage, layout));
                    if !sources.contains(&stage.material) {
                        sources.push(stage.material);
                    }
                }
            }
        }
        sheets
    }

    fn start_run(&self, stage: Stage, handover: Handover) -> Result<Run> {
        let job = Arc::new(self.job.of_stage(stage, &handover)?);
        let start = || {
            let need = job.search_bytes(self.settings).map_err(|error| job.explain(error))?;
            Engine::start(&job, self.settings, need.saturating_add(self.spare_bytes))
                .map_err(|error| explain(&job, error))
        };
        let engine = (!job.is_empty()).then(start).transpose()?;
        let kept = engine.as_ref().map_or_else(GridLayout::empty, Engine::best);
        let builds_on = |other: &Stage| other.material == stage.material && *other > stage;
        Ok(Run {
            handover,
            has_ended: engine.is_none(),
            is_pinned: self.stages.iter().any(|(other, _)| builds_on(other)),
            layouts: job.in_units(&kept),
            job,
            engine,
            kept,
        })
    }

    /// The layout of the whole job, with the most urgent sheets first.
    fn joined(&self) -> Result<GridLayout> {
        let mut sheets = self.in_use(self.runs.len());
        sheets.sort_by_key(|&(stage, _)| stage);
        let layouts: Vec<_> = sheets.into_iter().map(|(_, layout)| layout.clone()).collect();
        let refused = |fault: Diagnostic| fault.with_kind(Kind::Internal).at("the joined layout");
        self.job.restore(&layouts).map_err(refused)
    }

    fn plan_round(&mut self) {
        let moves = (self.work / ROUNDS_PER_DOUBLING).clamp(SHORTEST_ROUND, LONGEST_ROUND);
        let runs = self.runs.iter().zip(&self.stages).map(|(run, it)| (run.has_ended, it.1));
        let loose = self.loose.iter().map(|loose| {
            let own = self.stages.iter().filter(|(stage, _)| stage.material == loose.material);
            (loose.has_ended, own.map(|it| it.1).sum())
        });
        let running = runs.chain(loose).enumerate().filter(|(_, (has_ended, _))| !has_ended);
        let shares: Vec<_> = running.map(|(index, (_, copies))| (index, copies)).collect();
        let all: u64 = shares.iter().map(|it| it.1).sum();
        let turn = |(index, copies): (usize, u64)| (index, (moves * copies).div_ceil(all));
        self.turns = shares.into_iter().rev().map(turn).collect();
    }

    /// Says whether that has made a move. An engine's end counts as one, so that it has a date.
    fn step_in_turn(&mut self) -> Result<bool> {
        let Some((index, left)) = self.turns.last_mut() else { return Ok(true) };
        let step = match index.checked_sub(self.runs.len()) {
            Some(loose) => self.loose[loose].step()?,
            None => {
                let run = &mut self.runs[*index];
                let Some(engine) = &mut run.engine else { return Ok(true) };
                let step = engine.step()?;
                (self.moved_last, run.has_ended) = (*index, step.is_optimal);
                step
            }
        };
        *left -= u64::from(step.has_moved);
        if *left == 0 || step.is_optimal {
            self.turns.pop();
        }
        Ok(step.has_moved || step.is_optimal)
    }

    /// Says whether the round has found a better layout.
    fn end_round(&mut self) -> Result<bool> {
        let mut has_news = self.settle(None)? | std::mem::take(&mut self.is_unjoined);
        if self.loose_from.take_if(|from| *from <= self.work).is_some() {
            self.loose = self.job.materials_with_deadlines().into_iter().map(Loose::new).collect();
            self.lead_loose()?;
        }
        self.loose.iter_mut().for_each(|loose| has_news |= loose.has_news());
        if !has_news {
            return Ok(false);
        }
        let mut layout = self.joined()?;
        for loose in &mut self.loose {
            match loose.put_into(&self.job, &layout).filter(|own| own.rank() <= layout.rank()) {
                Some(own) => layout = own,
                None => loose.follow(&self.job, &layout, (self.settings, self.spare_bytes))?,
            }
        }
        Ok(self.keep_if_better(layout))
    }

    fn lead_loose(&mut self) -> Result<()> {
        let means = (self.settings, self.spare_bytes);
        self.loose.iter_mut().try_for_each(|loose| loose.follow(&self.job, &self.best, means))
    }

    fn keep_if_better(&mut self, layout: GridLayout) -> bool {
        let is_better = layout.rank() < self.best.rank();
        if is_better {
            self.best = layout;
        }
        is_better
    }
}

impl Course for Stages {
    fn best(&self) -> GridLayout {
        self.best.clone()
    }

    fn offer(&mut self, layout: &GridLayout) -> Result<()> {
        if layout.rank() < self.best.rank() {
            self.best = layout.clone();
            self.settle(Some(&self.job.in_units(layout)))?;
            self.lead_loose()?;
            (self.is_unjoined, self.turns) = (true, Vec::new());
        }
        Ok(())
    }

    fn step(&mut self) -> Result<Step> {
        if self.turns.is_empty() {
            self.plan_round();
        }
        let mut step =
            Step { has_moved: self.step_in_turn()?, is_better: false, is_optimal: false };
        self.work += u64::from(step.has_moved);
        if self.turns.is_empty() {
            step.is_better = self.end_round()?;
            step.is_optimal = self.runs.iter().all(|run| run.has_ended);
        }
        Ok(step)
    }

    fn annealing(&self) -> Option<Annealing> {
        self.runs[self.moved_last].engine.as_ref()?.annealing()
    }
}

impl Run {
    /// Keeps the engine's best, if that is worth it.
    fn catch_up(&mut self) -> bool {
        let engine = self.engine.as_ref().filter(|engine| engine.cost() < self.kept.cost());
        let best = engine.map(Engine::best).filter(|best| self.prefers(best, &self.kept));
        best.map(|best| self.keep(best)).is_some()
    }

    /// Starts on the sheets that are begun, with what still holds of an `old` layout if that helps.
    fn fill_begun(&mut self, whole: &GridJob, stage: Stage, old: &[Layout]) -> Result<()> {
        let source = &self.job.source;
        let has_begun = source.goal() == Goal::Sheets && !source.pinned.is_empty();
        let Some(engine) = self.engine.as_mut().filter(|_| has_begun) else { return Ok(()) };
        let mut starts = vec![whole.carried_over(stage, &self.job, old), source.pinned.clone()];
        starts.dedup();
        for start in starts.into_iter().filter_map(|start| self.job.topped_up(start)) {
            engine.offer(&start)?;
        }
        let best = engine.best();
        self.keep(best);
        Ok(())
    }

    /// Goes on from its share of these layouts, unless it has something better. Near a tie it takes
    /// the share, whose pins the later stages' shares have too.
    fn take(&mut self, whole: &GridJob, stage: Stage, layouts: &[Layout]) -> Result<()> {
        let Some(engine) = &mut self.engine else { return Ok(()) };
        let Some(share) = whole.share(stage, &self.job, layouts) else { return Ok(()) };
        engine.offer(&share)?;
        if !self.prefers(&self.kept, &share) {
            self.keep(share);
        }
        Ok(())
    }

    fn prefers(&self, one: &GridLayout, other: &GridLayout) -> bool {
        let is_alike = match (one.view().extent(), other.view().extent()) {
            (Extent::Sheets { length, .. }, Extent::Sheets { length: old, .. }) => {
                let (new_cost, old_cost) = (one.cost(), other.cost());
                (new_cost.left_out, new_cost.price) == (old_cost.left_out, old_cost.price)
                    && (length - old).abs() < old / LEAST_GAIN
            }
            _ => false,
        };
        one.cost() < other.cost() && !(self.is_pinned && is_alike)
    }

    fn keep(&mut self, layout: GridLayout) {
        (self.layouts, self.kept) = (self.job.in_units(&layout), layout);
    }
}

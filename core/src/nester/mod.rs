//! The search as its callers see it: a state machine that always has a valid layout.

mod record;
mod settings;
#[cfg(test)]
mod tests;

use record::Record;
pub use settings::{Progress, Settings, Work};

use crate::allowance::{Allowance, Paused};
use crate::anneal::Random;
use crate::job::{Job, JobError};
use crate::lanes::{Lanes, Portable, Vector};
use crate::layout::{Layout, LayoutFault};
use crate::memory::Arena;
use crate::methods::{Event, Squeeze};

/// What a step may spend beside each move on shapes, tables and verifying, in instructions.
const ALLOWANCE_PER_MOVE: u64 = 200_000;

/// Searches for a short layout of one job, within one lent buffer.
///
/// The best layout depends only on the job, the settings, the [work](Nester::work) done and the
/// layouts [offered](Nester::offer): not on the machine, the buffer or the sizes of the steps.
///
/// ```
/// use tightnest_core::geometry::{Point, Polygon};
/// use tightnest_core::{Angle, Job, Nester, Part, Progress, Settings, Work};
///
/// let triangle = [Point::new(0, 0), Point::new(300, 0), Point::new(0, 200)];
/// let angles = [Angle::ZERO, Angle::quarter_turns(2)];
/// let parts = [Part::new(Polygon::new(&triangle), 2, &angles)];
/// let job = Job::strip(200, &parts);
///
/// let mut memory = [0; 32 * 1024];
/// let mut nester = Nester::new(&job, Settings::default().seed(7), &mut memory)?;
/// while nester.work() < Work(10_000) && nester.step(Work(100)) == Progress::Running {}
/// assert_eq!(nester.best().length(), 300);
/// # Ok::<(), tightnest_core::JobError>(())
/// ```
pub struct Nester<'a> {
    job: Job<'a>,
    record: Record<'a>,
    method: Squeeze<'a>,
    vector: Option<Vector>,
    work: Work,
}

impl<'a> Nester<'a> {
    /// The smallest buffer for `job`. More holds more no-fit polygons, which makes the search faster.
    pub fn memory_needed(job: &Job<'_>) -> Result<usize, JobError> {
        job.check_limits()?;
        let mut arena = Arena::new(&mut []);
        Nester::carve(job, Settings::default(), &mut arena);
        Ok(arena.needed())
    }

    /// Checks the job and makes a first layout. `memory` may hold anything.
    pub fn new(job: &Job<'a>, settings: Settings, memory: &'a mut [u8]) -> Result<Self, JobError> {
        job.check()?;
        let mut arena = Arena::new(memory);
        let mut nester = Self::carve(job, settings, &mut arena);
        arena.check()?;
        nester.method.begin(job)?;
        nester.record.propose(|placements| nester.method.propose(placements));
        // Boxes side by side cannot overlap, so only their length could be at fault.
        match nester.record.judge(job, &mut Allowance::new(u64::MAX)) {
            Ok(Ok(())) => Ok(nester),
            _ => Err(JobError::TooLong),
        }
    }

    fn carve(job: &Job<'a>, settings: Settings, arena: &mut Arena<'a>) -> Self {
        Self {
            job: *job,
            record: Record::new(job, arena),
            method: Squeeze::new(job, Random::new(settings.seed, settings.chain), arena),
            vector: Vector::detect().filter(|_| !settings.portable),
            work: Work(0),
        }
    }

    /// Makes up to `budget` moves, in a time that is bounded in proportion to it.
    ///
    /// A step that has to prepare shapes, build no-fit polygons or verify a layout may return
    /// after fewer moves, or none. To reach a count of moves, loop on [`Nester::work`].
    pub fn step(&mut self, budget: Work) -> Progress {
        *self.method.allowance() = Allowance::new(budget.0.saturating_mul(ALLOWANCE_PER_MOVE));
        for _ in 0..budget.0 {
            if self.progress() == Progress::Optimal || self.work_once().is_err() {
                break;
            }
            self.work.0 += 1;
        }
        self.progress()
    }

    /// Makes one move or judges one proposal, so that the best changes only with the work.
    fn work_once(&mut self) -> Result<(), Paused> {
        if !self.record.has_proposal() {
            let event = match self.vector {
                Some(vector) => self.method.advance(vector, &self.job, self.record.best())?,
                None => self.method.advance(Portable, &self.job, self.record.best())?,
            };
            match event {
                Event::Moved => return Ok(()),
                Event::Found => self.record.propose(|placements| self.method.propose(placements)),
            }
        }
        let verdict = self.record.judge(&self.job, self.method.allowance())?;
        debug_assert_eq!(verdict, Ok(()), "the search proposed an invalid layout");
        Ok(())
    }

    fn progress(&self) -> Progress {
        let is_optimal = self.best().length() <= self.method.lower_bound();
        if is_optimal { Progress::Optimal } else { Progress::Running }
    }

    /// The moves made so far.
    pub fn work(&self) -> Work {
        self.work
    }

    /// The shortest layout so far. It has passed the exact verifier.
    pub fn best(&self) -> Layout<'_> {
        self.record.best()
    }

    /// Goes on from a layout of the same job, such as another chain's, if it is shorter and valid.
    ///
    /// For a repeatable result, offer right after the step that reached a chosen count of moves.
    pub fn offer(&mut self, layout: Layout<'_>) -> Result<(), LayoutFault> {
        self.record.offer(&self.job, layout)?;
        self.method.notice_best(self.record.best().length());
        Ok(())
    }
}

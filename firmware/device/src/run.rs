//! One job's search, from its first layout until the job is dropped.

use tightnest_core::{Coord, Job, JobError, Nester, Placement, Progress, Settings, Work};
use tightnest_protocol::{Page, Phase, Refusal, Status, Text};

use crate::memory;

pub struct Run<'a> {
    nester: Nester<'a>,
    limit: Work,
    is_optimal: bool,
    is_stopped: bool,
    /// The layout that is being fetched, which must hold still while the search goes on.
    copy: &'a mut [Placement],
    copied: Option<Copied>,
}

#[derive(Clone, Copy)]
struct Copied {
    /// Of the request for the first page, a repeat of which must get the same copy.
    sequence: u16,
    work: Work,
    length: Coord,
}

impl<'a> Run<'a> {
    /// `spare` is what the job's image leaves of the `available` bytes.
    pub fn start(
        job: &Job<'a>,
        (seed, work): (u64, Option<u64>),
        spare: &'a mut [u32],
        available: u32,
    ) -> Result<Self, Refusal> {
        let needed = memory::needed_beside_image(job).map_err(refusal)?;
        if let Some(short @ 1..) = needed.checked_sub(size_of_val(spare)) {
            let needed = u64::from(available).saturating_add(short as u64);
            return Err(Refusal::Memory { needed, available });
        }
        let (copy, rest) = memory::split(job, spare);
        let mut nester = Nester::new(job, Settings::default().seed(seed), rest).map_err(refusal)?;
        let is_optimal = nester.step(Work(0)) == Progress::Optimal;
        let limit = Work(work.unwrap_or(u64::MAX));
        Ok(Self { nester, limit, is_optimal, is_stopped: false, copy, copied: None })
    }

    pub fn is_running(&self) -> bool {
        self.status().phase == Phase::Running
    }

    pub fn step(&mut self) {
        self.is_optimal = self.nester.step(Work(1)) == Progress::Optimal;
    }

    pub fn stop(&mut self) {
        self.is_stopped = true;
    }

    pub fn status(&self) -> Status {
        let work = self.nester.work();
        let phase = match self {
            Self { is_optimal: true, .. } => Phase::Optimal,
            _ if work >= self.limit => Phase::WorkDone,
            Self { is_stopped: true, .. } => Phase::Stopped,
            _ => Phase::Running,
        };
        Status { phase, work: work.0, length: self.nester.best().length() }
    }

    pub fn page(&mut self, first: u32, sequence: u16) -> Result<Page, Refusal> {
        if first == 0 && self.copied.is_none_or(|copied| copied.sequence != sequence) {
            let best = self.nester.best();
            self.copy.copy_from_slice(best.placements());
            self.copied =
                Some(Copied { sequence, work: self.nester.work(), length: best.length() });
        }
        let Copied { work, length, .. } = self.copied.ok_or(Refusal::OutOfOrder)?;
        Ok(Page::new(work.0, length, self.copy, first))
    }
}

fn refusal(error: JobError) -> Refusal {
    match error {
        JobError::TooLong => Refusal::TooLong,
        _ => Refusal::BadJob(Text::from_display(error)),
    }
}

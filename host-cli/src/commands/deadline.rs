//! When a search has to end, so that its outputs are written within `--time`.
//!
//! Disks, and the planning of cuts, differ too much for any fixed figure. So a little of each is
//! tried out, and scaled to the best layout.

use std::time::{Duration, Instant};

use tightnest_host::internal::{Sample, Workload};
use tightnest_host::{Cost, Session};

use crate::output::Outputs;

/// The search ends early by this much for each output, and as much again for the exit.
const TIME_PER_OUTPUT: Duration = Duration::from_millis(2);
/// And by this much for each placed point in each output, and as much again to make the result.
const SECONDS_PER_POINT: f64 = 2e-7;
/// The Booleans that find one offcut take so long, and more for each part on its sheet.
const TIME_PER_OFFCUT: Duration = Duration::from_micros(500);
const TIME_PER_FENCE: Duration = Duration::from_micros(10);
const TIME_PER_TRACE: Duration = Duration::from_millis(30);
/// So many files are written to try out the disk.
const TRIAL_FILES: usize = 64;
/// This share of the rearranging for common lines is tried out.
const TRIAL_SHARE: f64 = 0.125;
/// Each trial is made so often and the fastest counts, as one pause would be scaled up with it.
const TRIALS: usize = 2;
/// What was tried out may take so many times longer in earnest.
const CAUTION: f64 = 1.5;
/// The search keeps this share of the time in any case, as a better layout is often quicker to
/// write.
const LEAST_SEARCH: f64 = 0.2;
/// Fillers are added after the search, in about this share of its time.
const FOR_FILLERS: f64 = 0.1;
/// A large layout is looked at less often, to keep this many times its time free.
const PAUSE_PER_LOOK: u32 = 40;

pub struct Deadline<'a> {
    outputs: &'a Outputs,
    started: Instant,
    time: Duration,
    traces: u32,
    seconds_per_file: f64,
    /// Of planning cuts, once there is a layout.
    seconds_per_effort: Option<f64>,
    /// What it takes to rearrange so many patterns for common lines.
    sharing: Option<(usize, Duration)>,
    /// What the layout of this cost takes to write.
    closing: Option<(Cost, Duration)>,
    next_look: Instant,
}

impl<'a> Deadline<'a> {
    /// To be called before the search starts, whose threads would hold up those that write.
    pub fn new(started: Instant, time: Duration, outputs: &'a Outputs, traces: usize) -> Self {
        Self {
            outputs,
            started,
            time,
            traces: traces as u32,
            seconds_per_file: seconds_of(|| outputs.try_files(TRIAL_FILES)) / TRIAL_FILES as f64,
            seconds_per_effort: None,
            sharing: None,
            closing: None,
            next_look: Instant::now(),
        }
    }

    /// It moves with the layout, whose sheets may grow fewer, or more alike.
    pub fn of<D>(&mut self, session: &Session<D>) -> Instant {
        let rate = || seconds_per_effort(&session.samples_of_planning());
        let rate = *self.seconds_per_effort.get_or_insert_with(rate);
        let (now, cost) = (Instant::now(), session.cost());
        if now >= self.next_look && self.closing.is_none_or(|(seen, _)| seen != cost) {
            let workload = session.workload();
            self.next_look = now + now.elapsed() * PAUSE_PER_LOOK;
            let sharing = self.sharing_time(session, workload.patterns);
            self.closing = Some((cost, self.closing_time(workload, rate) + sharing));
        }
        let closing = self.closing.map_or(Duration::ZERO, |(_, time)| time);
        self.started + self.time.saturating_sub(closing).max(self.time.mul_f64(LEAST_SEARCH))
    }

    /// Its work is bounded, so it is tried again only for many more patterns.
    fn sharing_time<D>(&mut self, session: &Session<D>, patterns: usize) -> Duration {
        let known = self.sharing.filter(|&(tried, _)| patterns <= 2 * tried);
        let (_, time) = *self.sharing.insert(known.unwrap_or_else(|| {
            let [least, more] =
                [0.0, TRIAL_SHARE].map(|it| seconds_once(|| session.try_sharing(it)));
            let whole = least + (more - least).max(0.0) / TRIAL_SHARE;
            (patterns, Duration::from_secs_f64(CAUTION * whole))
        }));
        time
    }

    /// What it takes to write the outputs and exit.
    fn closing_time(&self, workload: Workload, seconds_per_effort: f64) -> Duration {
        let writing = self.outputs.files(workload) as f64 * self.seconds_per_file;
        // A long program is not kept, but planned again whenever it is read.
        let plannings = 1 + self.outputs.readings_of_programs();
        let planning = plannings as f64 * workload.effort * seconds_per_effort;
        let text = Duration::from_secs_f64(workload.points as f64 * SECONDS_PER_POINT);
        let offcuts = TIME_PER_OFFCUT * workload.patterns as u32
            + TIME_PER_FENCE * workload.parts_of_patterns as u32;
        (TIME_PER_OUTPUT + text) * (1 + self.outputs.count() as u32)
            + offcuts * self.outputs.searches_for_offcuts()
            + TIME_PER_TRACE * self.traces
            + self.time.mul_f64(if workload.has_fillers { FOR_FILLERS } else { 0.0 })
            + Duration::from_secs_f64(CAUTION * (writing + planning))
    }
}

fn seconds_per_effort(samples: &[Sample]) -> f64 {
    let seconds: f64 = samples.iter().map(|sample| seconds_of(|| sample.plan())).sum();
    seconds / samples.iter().map(Sample::effort).sum::<f64>().max(1.0)
}

fn seconds_of(trial: impl Fn()) -> f64 {
    (0..TRIALS).map(|_| seconds_once(&trial)).fold(f64::INFINITY, f64::min)
}

fn seconds_once(trial: impl Fn()) -> f64 {
    let started = Instant::now();
    trial();
    started.elapsed().as_secs_f64()
}

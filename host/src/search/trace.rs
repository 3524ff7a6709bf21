//! The course of an annealing, in memory that does not grow with the run.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// At this many periods, neighbours merge in pairs.
const MOST_PERIODS: usize = 200;
/// Beyond this many classes of cost in one period, they become twice as wide.
const MOST_CLASSES: usize = 128;

/// A trace that a chain writes while another thread may read it.
#[derive(Clone, Default)]
pub struct SharedTrace(Arc<Mutex<Trace>>);

impl SharedTrace {
    pub fn lock(&self) -> MutexGuard<'_, Trace> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The costs and temperatures of one chain, move by move.
// They are in millionths of the method's own unit.
#[derive(Clone, Default)]
pub struct Trace {
    periods: Vec<Period>,
    /// Each period but the last has 2 to this power of moves.
    doublings: u32,
}

/// Some consecutive moves, and how often each cost came up in them.
#[derive(Clone, Default)]
pub struct Period {
    moves: u64,
    temperature_sum: u128,
    /// By the cost without its last `shift` bits.
    counts: BTreeMap<u64, u64>,
    shift: u32,
}

impl Trace {
    /// Notes where one more move has left the annealing.
    pub(super) fn record(&mut self, cost: u64, temperature: u64) {
        if self.periods.last().is_none_or(|last| last.moves >> self.doublings > 0) {
            if self.periods.len() == MOST_PERIODS {
                self.periods = self.periods.chunks(2).map(Period::merged).collect();
                self.doublings += 1;
            }
            self.periods.push(Period::default());
        }
        if let Some(last) = self.periods.last_mut() {
            last.add(cost, 1);
            last.temperature_sum += u128::from(temperature);
        }
    }

    /// Each period with the numbers of its moves, which count from 1.
    pub(crate) fn periods(&self) -> impl Iterator<Item = (RangeInclusive<u64>, &Period)> {
        let before = (0..).map(|index: u64| index << self.doublings);
        before
            .zip(&self.periods)
            .map(|(before, period)| (before + 1..=before + period.moves, period))
    }

    pub(crate) fn moves(&self) -> u64 {
        self.periods.iter().map(|period| period.moves).sum()
    }
}

impl Period {
    /// The mean over its moves.
    pub fn temperature(&self) -> u64 {
        (self.temperature_sum / u128::from(self.moves)) as u64
    }

    /// The classes of cost that came up, lowest first, and how often each did.
    pub fn histogram(&self) -> impl Iterator<Item = (RangeInclusive<u64>, u64)> {
        let costs =
            |class: u64| class << self.shift..=class << self.shift | ((1 << self.shift) - 1);
        self.counts.iter().map(move |(&class, &count)| (costs(class), count))
    }

    fn add(&mut self, cost: u64, count: u64) {
        self.moves += count;
        *self.counts.entry(cost >> self.shift).or_default() += count;
        while self.counts.len() > MOST_CLASSES {
            self.shift += 1;
            for (class, count) in std::mem::take(&mut self.counts) {
                *self.counts.entry(class / 2).or_default() += count;
            }
        }
    }

    fn merged(periods: &[Self]) -> Self {
        let shift = periods.iter().map(|period| period.shift).max().unwrap_or(0);
        let mut whole = Self { shift, ..Self::default() };
        for period in periods {
            period.histogram().for_each(|(costs, count)| whole.add(*costs.start(), count));
            whole.temperature_sum += period.temperature_sum;
        }
        whole
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_run_stays_small_and_every_move_stays_in_its_period_and_class() {
        let cost_of = |step: u64| step.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (step % 40);
        let mut trace = Trace::default();
        (1..=60_001).for_each(|step| trace.record(cost_of(step), 2 * step));
        assert_eq!(trace.moves(), 60_001);
        assert!((MOST_PERIODS / 2..=MOST_PERIODS).contains(&trace.periods().count()));
        for (moves, period) in trace.periods() {
            assert_eq!(period.temperature(), moves.start() + moves.end());
            assert!(period.histogram().count() <= MOST_CLASSES);
            for (costs, count) in period.histogram() {
                let within = moves.clone().filter(|&step| costs.contains(&cost_of(step)));
                assert_eq!(within.count() as u64, count);
            }
        }
    }
}

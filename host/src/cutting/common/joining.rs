//! Improves a plan: gives unsafe starts another place or time, and joins runs to save pierces.
//!
//! Runs that meet swap their ends there, or are turned round or divided. A change stands if those
//! runs and the ones between them can still be scheduled, and cost little more. So every piece
//! stays in exactly one run, and no change adds a hazard.

use super::Rules;
use super::network::Step;
use super::progress::Progress;
use super::schedule::{self, Request};
use super::trail::{Trail, ends, hazards};
use crate::model::Dice;

/// Runs that are further apart in the plan are not joined.
const WINDOW: usize = 48;
/// The plan is gone through so often, with so many tries at each run.
const SWEEPS: usize = 40;
const TRIES: usize = 6;
/// In the first sweep, a change may cost this many times what a run does on average.
const SLACK: f64 = 3.0;
/// A change moves so many runs before its own too, or fewer, and likewise after them.
const FRINGE: usize = 1;
/// The tries at one unsafe start, and at all of them.
const TRIES_AT_HAZARD: usize = 1500;
const TRIES_AT_HAZARDS: usize = 6000;

pub struct Joiner<'a> {
    pub trails: Vec<Trail>,
    rules: &'a Rules,
    /// With the first `done` runs cut.
    progress: Progress<'a>,
    done: usize,
    /// For each piece, the index of its run.
    owners: Vec<usize>,
    dice: Dice,
}

/// The indices of one or two runs, and what is to replace them.
struct Change {
    old: [usize; 2],
    new: Vec<Vec<Step>>,
}

impl<'a> Joiner<'a> {
    pub fn new(trails: Vec<Trail>, progress: Progress<'a>, rules: &'a Rules) -> Self {
        let (owners, dice) = (vec![0; progress.net.pieces.len()], Dice::default());
        let mut joiner = Self { trails, rules, progress, done: 0, owners, dice };
        joiner.number(0..joiner.trails.len());
        joiner
    }

    /// A safe start is worth any number of pierces, and of edges that are cut backwards.
    pub fn make_safe(&mut self) {
        let count = hazards(&self.trails);
        for _ in 0..(count * TRIES_AT_HAZARD).min(TRIES_AT_HAZARDS) {
            let all = (0..self.trails.len()).filter(|&at| self.trails[at].hazards() > 0);
            let all: Vec<_> = all.collect();
            if all.is_empty() {
                return;
            }
            let at = all[self.dice.below(all.len())];
            // The runs that it meets may have to make way first.
            let at =
                if self.dice.below(4) == 0 { self.meeting(at).map_or(at, |it| it.1) } else { at };
            let (earlier, may_divide) = (self.dice.below(WINDOW), self.dice.below(2) == 0);
            if let Some(change) = self.change(at, may_divide) {
                self.attempt(change, earlier, self.rules.pierce_price / 2.0);
            }
        }
    }

    pub fn join(mut self) -> Vec<Trail> {
        let merit = |joiner: &Self| (hazards(&joiner.trails), joiner.cost(&joiner.trails, None));
        let (mut least, mut best) = (merit(&self), self.trails.clone());
        let of_run = least.1 / best.len().max(1) as f64;
        for sweep in (0..SWEEPS).rev() {
            // The last sweeps only shorten the travel.
            let share = sweep.saturating_sub(2) as f64 / SWEEPS as f64;
            let slack = SLACK * of_run * share * share;
            let mut at = 0;
            while at < self.trails.len() {
                for _ in 0..TRIES {
                    let index = at.min(self.trails.len() - 1);
                    if let Some(change) = self.change(index, false).filter(|it| self.is_fair(it)) {
                        let earlier = self.dice.below(FRINGE + 1);
                        self.attempt(change, earlier, slack);
                    }
                }
                at += 1;
            }
            if merit(&self) < least {
                (least, best) = (merit(&self), self.trails.clone());
            }
        }
        best
    }

    /// A node at which a run ends or passes a fork, and a run that is there too, which may be itself.
    fn meeting(&mut self, at: usize) -> Option<(usize, usize)> {
        let (net, steps) = (self.progress.net, &self.trails[at].steps);
        let forks = steps.iter().map(|&it| net.end(it)).filter(|&it| net.nodes[it].exits.len() > 2);
        let nodes = forks.chain(ends(net, steps)).chain(ends(net, steps));
        let exits = nodes.flat_map(|node| net.nodes[node].exits.iter().map(move |it| (node, it)));
        let mut all: Vec<_> = exits.map(|(node, it)| (node, self.owners[it.piece])).collect();
        all.retain(|&(_, other)| other != at && other.abs_diff(at) <= WINDOW);
        (!all.is_empty()).then(|| all[self.dice.below(all.len())])
    }

    /// A run's steps before and after a node on it. A closed run may begin there.
    fn halves(&mut self, at: usize, node: usize) -> [Vec<Step>; 2] {
        let (net, mut steps) = (self.progress.net, self.trails[at].steps.clone());
        let [start, end] = ends(net, &steps);
        let nodes = steps.iter().map(|&step| net.start(step)).chain([end]);
        let places: Vec<_> = nodes.enumerate().filter(|it| it.1 == node).collect();
        let mut place = places[self.dice.below(places.len())].0;
        if start == end && self.dice.below(3) > 0 {
            steps.rotate_left(place);
            place = self.dice.below(2) * steps.len();
        }
        let after = steps.split_off(place);
        [steps, after]
    }

    /// It has no more runs than before, unless it `may_divide` one.
    fn change(&mut self, at: usize, may_divide: bool) -> Option<Change> {
        let net = self.progress.net;
        let meeting = self.meeting(at);
        if meeting.is_none() && self.trails[at].hazards() == 0 {
            return None;
        }
        let (other, mut new) = match meeting.filter(|_| self.dice.below(6) > 0) {
            Some((node, other)) => {
                let ([a, b], [c, d]) = (self.halves(at, node), self.halves(other, node));
                let is_loop = !d.is_empty() && c.is_empty() && ends(net, &d)[1] == node;
                let new = match self.dice.below(2) {
                    _ if is_loop => vec![[a, d, b].concat()],
                    0 => vec![[a, d].concat(), [c, b].concat()],
                    _ => vec![[a, reversed(&c)].concat(), [reversed(&b), d].concat()],
                };
                (other, new)
            }
            None => {
                let place = self.dice.below(self.trails[at].steps.len());
                let node = net.start(self.trails[at].steps[place]);
                (at, vec![self.halves(at, node).concat()])
            }
        };
        new.retain(|steps| !steps.is_empty());
        let is_joined = other != at && new.len() == 1;
        if (may_divide || is_joined && self.dice.below(2) == 0) && new[0].len() > 1 {
            let place = 1 + self.dice.below(new[0].len() - 1);
            let rest = new[0].split_off(place);
            new.push(rest);
        }
        for steps in &mut new {
            let is_barred = self.against(steps) < self.against(&reversed(steps)) && !may_divide;
            if !is_barred && self.dice.below(2) == 0 {
                *steps = reversed(steps);
            }
        }
        Some(Change { old: [at, other], new })
    }

    fn against(&self, steps: &[Step]) -> f64 {
        self.rules.length_against(self.progress.net, steps)
    }

    /// No pierce is saved by cutting more in the wrong direction.
    fn is_fair(&self, Change { old: [first, second], new }: &Change) -> bool {
        let of = |at: usize| self.against(&self.trails[at].steps);
        let before = of(*first) + if first == second { 0.0 } else { of(*second) };
        new.iter().map(|steps| self.against(steps)).sum::<f64>() <= before + 1e-6
    }

    /// The new runs may come so many runs `earlier` than the old ones, and cost `slack` more.
    fn attempt(&mut self, Change { old, new }: Change, earlier: usize, slack: f64) {
        let (net, [first, last]) = (self.progress.net, [old[0].min(old[1]), old[0].max(old[1])]);
        let later = self.dice.below(FRINGE + 1);
        let span = first.saturating_sub(earlier)..self.trails.len().min(last + 1 + later);
        self.seek(span.start);
        let is_hopeless =
            |steps: &Vec<Step>| self.progress.is_beside_free_part(net.start(steps[0]));
        if new.iter().any(is_hopeless) {
            return;
        }
        let request = |it: &Trail| Request { steps: it.steps.clone(), hazards: it.hazards() };
        let others = span.clone().filter(|at| !old.contains(at));
        let mut requests: Vec<_> = others.map(|at| request(&self.trails[at])).collect();
        // Only a run that had to start unsafely is in a hurry.
        let was_safe = old.iter().all(|&at| self.trails[at].hazards() == 0);
        let place = if was_safe || self.dice.below(2) == 0 { first - span.start } else { 0 };
        requests.splice(place..place, new.into_iter().map(|steps| Request { steps, hazards: 0 }));
        let Some(trails) = schedule::order(requests, &mut self.progress) else { return };

        let around = [span.start.checked_sub(1), Some(span.end)];
        let around = Some(around.map(|at| self.trails.get(at?)));
        let before = &self.trails[span.clone()];
        let is_cheap = trails.len() <= before.len()
            && self.cost(&trails, around) <= self.cost(before, around) + slack;
        if (hazards(&trails), !is_cheap) < (hazards(before), true) {
            let is_moved = trails.len() != span.len();
            self.trails.splice(span.clone(), trails);
            self.number(span.start..if is_moved { self.trails.len() } else { span.end });
        }
    }

    /// As a length of cut: their starts, and the travel from the run before them to the one after.
    fn cost(&self, trails: &[Trail], around: Option<[Option<&Trail>; 2]>) -> f64 {
        let (net, [before, after]) = (self.progress.net, around.unwrap_or_default());
        let all = || before.into_iter().chain(trails).chain(after);
        let points = || all().map(|it| ends(net, &it.steps).map(|node| net.nodes[node].point));
        let travel =
            points().zip(points().skip(1)).map(|([_, from], [to, _])| (to - from).length());
        let tenths = trails.iter().map(|it| f64::from(10 + it.surcharge(self.rules)));
        tenths.sum::<f64>() / 10.0 * self.rules.pierce_price
            + travel.sum::<f64>() * self.rules.travel_price
    }

    fn seek(&mut self, done: usize) {
        for trail in &self.trails[done.min(self.done)..done.max(self.done)] {
            self.progress.set_all_cut(&trail.steps, done > self.done);
        }
        self.done = done;
    }

    fn number(&mut self, runs: std::ops::Range<usize>) {
        for at in runs {
            self.trails[at].steps.iter().for_each(|step| self.owners[step.piece] = at);
        }
    }
}

fn reversed(steps: &[Step]) -> Vec<Step> {
    steps.iter().rev().map(|step| step.reversed()).collect()
}

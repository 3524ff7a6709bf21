//! Plans a network's runs in one way after another, until they are all safe.

use super::Rules;
use super::joining::Joiner;
use super::progress::{Caution, Progress};
use super::route;
use super::trail::{Trail, hazards};

const TACTICS: [Tactic; 8] = [
    Tactic { nearest: 3, is_eager: false, caution: Caution::Ends, tail: 1.0 },
    Tactic { nearest: 0, is_eager: false, caution: Caution::Ends, tail: 1.0 },
    Tactic { nearest: 3, is_eager: false, caution: Caution::Forks, tail: 1.0 },
    Tactic { nearest: 0, is_eager: true, caution: Caution::Forks, tail: 1.0 },
    Tactic { nearest: 0, is_eager: false, caution: Caution::Kerfs, tail: 1.0 },
    Tactic { nearest: 3, is_eager: true, caution: Caution::Kerfs, tail: 2.0 },
    Tactic { nearest: 0, is_eager: false, caution: Caution::Forks, tail: 3.0 },
    Tactic { nearest: 0, is_eager: true, caution: Caution::Kerfs, tail: 6.0 },
];

#[derive(Clone, Copy)]
pub struct Tactic {
    /// How many rings near the tool may come before their turn, which saves travel.
    pub nearest: usize,
    /// Whether to keep to the ring whose turn it is, at the price of more runs.
    pub is_eager: bool,
    pub caution: Caution,
    /// How many times the usual length a part may still be cut along after its last hold.
    pub tail: f64,
}

pub fn trails<'a>(uncut: &Progress<'a>, rules: &'a Rules) -> Vec<Trail> {
    let mut plans = Vec::new();
    for tactic in TACTICS {
        let mut progress = uncut.clone();
        progress.tail *= tactic.tail;
        progress.caution = tactic.caution;
        let mut plan = Joiner::new(route::follow(tactic, progress.clone(), rules), progress, rules);
        plan.make_safe();
        let is_safe = hazards(&plan.trails) == 0;
        plans.push(plan);
        if is_safe {
            break;
        }
    }
    plans.into_iter().min_by_key(|plan| hazards(&plan.trails)).map(Joiner::join).unwrap_or_default()
}

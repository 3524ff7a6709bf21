//! One run along the network, and how it starts.

use super::Rules;
use super::network::{Network, Step};
use super::progress::{Lead, Progress};

/// What a start costs beyond its pierce, in tenths of one.
const SHORT_LEAD: i32 = 2;
/// A torch dwells in the kerf, and widens it.
const IN_KERF: i32 = 4;
const TORCH_IN_KERF: i32 = 7;
const ON_EDGE: i32 = 100;
const BESIDE_FREE_PART: i32 = 1000;

#[derive(Clone)]
pub struct Trail {
    pub steps: Vec<Step>,
    pub start: Start,
    pub is_beside_free_part: bool,
    /// Whether it lets a part go that is not finished.
    pub is_early: bool,
}

#[derive(Clone, Copy)]
pub enum Start {
    InScrap(Lead),
    InKerf,
    OnEdge,
}

impl Trail {
    /// With the start that it has if it is cut next, from this node.
    pub fn from(node: usize, steps: Vec<Step>, progress: &Progress) -> Self {
        let start = match progress.lead(node) {
            Some(lead) => Start::InScrap(lead),
            None if progress.has_kerf(node) => Start::InKerf,
            None => Start::OnEdge,
        };
        let is_beside_free_part = progress.is_beside_free_part(node);
        Self { steps, start, is_beside_free_part, is_early: false }
    }

    pub fn is_on_edge(&self) -> bool {
        matches!(self.start, Start::OnEdge)
    }

    pub fn hazards(&self) -> usize {
        [self.is_on_edge(), self.is_beside_free_part, self.is_early].map(usize::from).iter().sum()
    }

    /// In tenths of a pierce.
    pub fn surcharge(&self, rules: &Rules) -> i32 {
        let of_place = match self.start {
            Start::InScrap(lead) if lead.length >= 0.75 * rules.lead_in => 0,
            Start::InScrap(_) => SHORT_LEAD,
            Start::InKerf if rules.has_bevel => TORCH_IN_KERF,
            Start::InKerf => IN_KERF,
            Start::OnEdge => ON_EDGE,
        };
        of_place + if self.is_beside_free_part { BESIDE_FREE_PART } else { 0 }
    }
}

/// The nodes at which some steps begin and end.
pub fn ends(net: &Network, steps: &[Step]) -> [usize; 2] {
    [net.start(steps[0]), net.end(steps[steps.len() - 1])]
}

pub fn hazards(trails: &[Trail]) -> usize {
    trails.iter().map(Trail::hazards).sum()
}

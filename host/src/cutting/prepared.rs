//! The runs of one sheet that are planned here, which the core writes as they are.

use tightnest_core::cutting::{self as core, Node};

/// See [`core::Run`].
#[derive(Clone, Debug, Default)]
pub struct Run {
    /// An index into the plan's placements, or none for the scrap.
    pub copy: Option<u16>,
    /// In micrometres in the layout's coordinates, from a start on.
    pub nodes: Vec<Node>,
    /// A router's Z at each node, or nothing to cut through in the profile's passes.
    pub heights: Vec<i32>,
}

/// See [`core::Prepared`].
#[derive(Clone, Debug, Default)]
pub struct Prepared {
    /// Before and after the cuts that the core plans.
    pub before: Vec<Run>,
    pub after: Vec<Run>,
    /// For the first placements, whether the core leaves uncut their outlines, and their holes that
    /// hold a part.
    pub uncut: Vec<bool>,
    /// The core cuts nothing but the runs.
    pub is_alone: bool,
}

impl Prepared {
    pub fn lend<T>(&self, borrower: impl FnOnce(&core::Prepared) -> T) -> T {
        let runs: Vec<_> = (self.before.iter().chain(&self.after))
            .map(|Run { copy, nodes, heights }| core::Run { copy: *copy, nodes, heights })
            .collect();
        let (early, uncut, is_alone) = (self.before.len(), &self.uncut, self.is_alone);
        borrower(&core::Prepared { runs: &runs, early, uncut, is_alone })
    }
}

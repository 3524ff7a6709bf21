//! Adds the riders to the repeated sheets of a large order.

use super::manifest::Manifest;
use crate::job::{Job, Placement};
use crate::memory::List;
use crate::methods::Search;
use crate::methods::squeeze::Squeeze;

/// A place among the runs. One is split where its hosts' guests change.
#[derive(Default)]
pub(super) struct Runs {
    /// Those of the reduced job that have been given in full.
    finished: u16,
    /// The sheets of the next one that have been given.
    given: u16,
}

impl Runs {
    pub fn rewind(&mut self, manifest: &mut Manifest<'_>) {
        *self = Self::default();
        manifest.count(&[]);
    }

    pub fn next(
        &mut self,
        job: &Job<'_>,
        squeeze: &mut Squeeze<'_>,
        manifest: &mut Manifest<'_>,
        run: &mut List<'_, Placement>,
    ) -> Option<u16> {
        let reduced = manifest.reduce(job);
        if self.given > 0 {
            squeeze.rewind();
            for _ in 0..self.finished {
                squeeze.next_run(&reduced, run)?;
                run.clear();
            }
        }
        let left = squeeze.next_run(&reduced, run)? - self.given;
        let alike = if left > 0 { manifest.board(run, 0, left) } else { 0 };
        *self = if alike == left {
            Self { finished: self.finished + 1, given: 0 }
        } else {
            Self { given: self.given + alike, ..*self }
        };
        Some(alike)
    }
}

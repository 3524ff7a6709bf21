//! What the program round the studio provides: a way to drive a search.

use std::sync::Arc;

use tightnest_core::Work;

use crate::diagnostic::Result;
use crate::grid::GridLayout;
use crate::order::Job;
use crate::search::{Post, Progress, Search, Session, Trace};
use crate::solution::Solution;

/// So few moves take a small part of a frame, on all but the hardest jobs.
const SLICE: Work = Work(16);

/// A server, or a worker in a browser.
pub trait Carrier: Send {
    /// How many chains it can run side by side.
    fn cores(&self) -> u32;

    /// Returns once there is a first layout.
    fn start(&mut self, job: &Job, search: Search) -> Result<Box<dyn Searching>>;
}

/// A [`Session`] with any driver.
pub trait Searching: Send {
    /// Does a short piece of work, or takes note of what others have done.
    fn advance(&mut self) -> Result<Progress>;

    /// See [`Session::work`].
    fn work(&self) -> Work;

    /// It is the same one until there is a better layout.
    fn layout(&self) -> Arc<GridLayout>;

    /// The best layout so far, as the search has it.
    fn glimpse(&self) -> Solution;

    /// That layout with its finishing touches, but without programs.
    fn finish(self: Box<Self>) -> Solution;

    /// See [`Session::trace`].
    fn trace(&self) -> Option<Trace>;
}

/// A session, with what [advances](Searching::advance) it.
pub fn searching<D: Send + 'static>(
    session: Session<D>,
    drive: impl FnMut(&mut Session<D>) -> Result<Progress> + Send + 'static,
) -> Box<dyn Searching> {
    Box::new((session, drive))
}

impl<D: Send, F: FnMut(&mut Session<D>) -> Result<Progress> + Send> Searching for (Session<D>, F) {
    fn advance(&mut self) -> Result<Progress> {
        match (self.1(&mut self.0)?, self.0.warnings().last()) {
            (Progress::Failed, Some(fault)) => Err(fault.clone()),
            (progress, _) => Ok(progress),
        }
    }

    fn work(&self) -> Work {
        self.0.work()
    }

    fn layout(&self) -> Arc<GridLayout> {
        self.0.layout()
    }

    fn glimpse(&self) -> Solution {
        self.0.glimpse()
    }

    fn finish(self: Box<Self>) -> Solution {
        self.0.finish_uncut()
    }

    fn trace(&self) -> Option<Trace> {
        self.0.trace()
    }
}

/// Searches on the caller's thread.
pub struct Unthreaded;

impl Carrier for Unthreaded {
    fn cores(&self) -> u32 {
        1
    }

    fn start(&mut self, job: &Job, search: Search) -> Result<Box<dyn Searching>> {
        Ok(searching(Session::new(job, search)?, |session| Ok(session.step(SLICE))))
    }
}

/// Searches on the caller's thread, and on helpers that it reaches only by its post.
pub struct Workers {
    /// The caller is one of them.
    pub count: u32,
    /// The caller empties it after each message and each piece of work.
    pub post: Post,
}

impl Workers {
    /// What a helper does at a time.
    pub const SLICE: Work = SLICE;
}

impl Carrier for Workers {
    fn cores(&self) -> u32 {
        self.count
    }

    fn start(&mut self, job: &Job, search: Search) -> Result<Box<dyn Searching>> {
        let session = Session::by_post(job, search, self.count, &self.post)?;
        Ok(searching(session, |session| Ok(session.take_turn(SLICE))))
    }
}

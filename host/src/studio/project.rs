//! All that is undone, redone and kept.

use std::sync::Arc;

use super::cutting::Choices;
use super::material::Rack;
use super::nesting;
use super::parts::Sources;
use crate::diagnostic::Result;
use crate::model::{self, Units};
use crate::order::{Job, Order};
use crate::solution::Solution;

#[derive(Clone)]
pub struct Project {
    /// An ordinary job, before a machine makes room in it. It has no layouts of its own.
    pub job: Arc<model::Job>,
    /// What the parts were read from. It belongs to the job, and goes when that is replaced.
    pub sources: Sources,
    pub search: nesting::Choices,
    pub rack: Rack,
    pub cutting: Choices,
    /// Always of the present job, so it cannot be invalid. Its pinned parts are the locked ones.
    pub layout: Option<Arc<Solution>>,
}

impl Default for Project {
    fn default() -> Self {
        let job = model::Job { units: Some(Units::Mm), ..model::Job::default() };
        Self {
            job: Arc::new(job),
            sources: Sources::default(),
            search: Default::default(),
            rack: Rack::default(),
            cutting: Choices::default(),
            layout: None,
        }
    }
}

impl Project {
    /// Changes the job by the rules of any order.
    pub fn order(&mut self, wishes: impl FnOnce(Order) -> Order) -> Result<Job> {
        let job = wishes(Order::upon(&self.job)).build()?;
        self.job = Arc::clone(&job.model);
        Ok(job)
    }

    /// As it is nested and cut.
    pub fn ready_job(&self) -> Result<Job> {
        let job = Order::upon(&self.job).label(self.cutting.has_labels).build()?;
        self.cutting.machine()?.iter().try_fold(job, Job::with_machine)
    }
}

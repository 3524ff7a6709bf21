//! The cutting machine, which runs one job at a time. No lock here is held over anything slow.

mod plan;
mod record;
mod run;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};
use std::thread;

use serde::Serialize;
use tightnest_grbl::Cause;
use tightnest_host::internal::studio::Stamps;

pub use self::plan::{Link, Plan, Proposal, Wish, list};
use self::record::{Outcome, Record};
use self::run::RunView;
pub use self::run::{Reason, Run};
use super::{for_the_page, lock};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::sending::Ending;
use crate::serial;

pub struct Machine(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// The last one that was proposed.
    plan: Option<Plan>,
    running: Option<Arc<Run>>,
    record: Record,
    is_closed: bool,
}

#[derive(Serialize)]
pub struct MachineView {
    run: Option<RunView>,
    #[serde(flatten)]
    record: Record,
}

impl Machine {
    /// With the text of [`kept`](Self::kept).
    pub fn new(kept: Option<Vec<u8>>) -> Self {
        let record = kept.and_then(|text| serde_json::from_slice(&text).ok()).unwrap_or_default();
        Self(Arc::new(Mutex::new(State { record, ..State::default() })))
    }

    /// What the next studio must show, should this one end now.
    pub fn kept(&self) -> String {
        let state = lock(&self.0);
        let mut record = state.record.clone();
        record.outcome = record.outcome.or(state.running.as_ref().map(|_| Outcome::unknown()));
        serde_json::json!(record).to_string()
    }

    pub fn view(&self, page: &str) -> MachineView {
        let state = lock(&self.0);
        let run = state.running.as_ref().map(|run| run.view(page));
        MachineView { run, record: state.record.clone() }
    }

    pub fn run(&self) -> Option<Arc<Run>> {
        lock(&self.0).running.clone()
    }

    pub fn dismiss(&self) {
        lock(&self.0).record.outcome = None;
    }

    pub fn propose(&self, plan: Plan) -> Proposal {
        let proposal = plan.proposal.clone();
        lock(&self.0).plan = Some(plan);
        proposal
    }

    /// Runs the plan that has this ticket, if the project still has these stamps.
    pub fn start(&self, ticket: &str, page: String, stamps: Stamps) -> Result<()> {
        let mut state = lock(&self.0);
        if state.running.is_some() || state.is_closed {
            return Err(Diagnostic::new(Kind::Usage, "the machine is busy with another job")
                .help("wait for that to end, or stop it"));
        }
        let plan = state.plan.take_if(|plan| plan.proposal.ticket == ticket).ok_or_else(|| {
            Diagnostic::new(Kind::Usage, "this confirmation is out of date, so nothing was sent")
                .help("choose the sheet again")
        })?;
        if plan.stamps != stamps {
            return Err(plan::changed());
        }
        (state.record.link, state.record.outcome) = (plan.proposal.wish.link.clone(), None);
        let run = Arc::new(Run::new(plan.proposal.clone(), page));
        let (own, shared) = (Arc::clone(&run), Arc::clone(&self.0));
        thread::spawn(move || attend(&plan, &own, &shared));
        state.running = Some(run);
        Ok(())
    }

    /// Stops any job, and gives its halt once it has ended. No other can start.
    pub fn close(&self) -> Result<()> {
        lock(&self.0).is_closed = true;
        let Some(run) = self.run() else { return Ok(()) };
        run.stop(Reason::Signal);
        run.told.wait().clone().map(drop)
    }
}

fn attend(plan: &Plan, run: &Run, state: &Mutex<State>) {
    let (told, outcome) = match catch_unwind(AssertUnwindSafe(|| send(plan, run))) {
        Ok(Ok(ending)) => {
            let is_stopped = ending.halt.is_some_and(|halt| halt.cause == Cause::Stopped);
            let told = plan.job.tell_with(&ending, run.reason().filter(|_| is_stopped));
            let Proposal { wish, words, .. } = &run.proposal;
            let mut outcome = Outcome::new(&told, ending.halt, run.warnings());
            outcome.can_go_on = lock(state).record.note_cut(&ending, &wish.program, &words.sheet);
            (told, outcome)
        }
        Ok(Err(failure)) => (Err(failure.clone()), Outcome::new(&Err(failure), None, Vec::new())),
        Err(_) => (Err(record::unseen_end()), Outcome::unknown()),
    };
    let mut state = lock(state);
    (state.running, state.record.outcome) = (None, Some(outcome));
    run.told.get_or_init(|| told);
}

fn send(Plan { job, baud, .. }: &Plan, run: &Run) -> Result<Ending> {
    serial::check_is_port(&job.port)?;
    let port = serial::open(&job.port, *baud)
        .map_err(|failure| for_the_page(failure, "plug the cable in, and choose its port"))?;
    Ok(job.run(port, || run.next_order(), |report| run.note(report)))
}

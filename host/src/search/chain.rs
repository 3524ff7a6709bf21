//! One thread's share of a search: a `Nester` that reports to the board and takes its offers.

use tightnest_core::{Job, LayoutFault, Nester, Progress, Settings, Work};

use super::board::{Board, EXCHANGE_LAG, EXCHANGE_PERIOD};
use super::{SearchError, SharedTrace};
use crate::diagnostic::{Diagnostic, Kind};
use crate::grid::{GridJob, GridLayout};

pub fn run(
    source: &GridJob,
    job: &Job,
    settings: Settings,
    chain: u32,
    memory: &mut [u8],
    board: &Board,
    trace: Option<SharedTrace>,
) -> Result<(), SearchError> {
    let mut nester = Nester::new(job, settings.chain(chain), memory).map_err(SearchError::Job)?;
    if let Some(start) = source.start().map_err(SearchError::Runner)? {
        nester.offer(start.view()).map_err(refused)?;
    }
    board.report_start(chain, GridLayout::new(nester.best(), job));
    let mut cost = nester.cost();
    let mut work = 0;
    let mut next_exchange = EXCHANGE_LAG + EXCHANGE_PERIOD;
    while work < board.limit() {
        if work == next_exchange {
            next_exchange += EXCHANGE_PERIOD;
            let Some(offer) = board.offer_at(work) else { break };
            if offer.cost() < cost {
                cost = offer.cost();
                nester.offer(offer.view()).map_err(refused)?;
            }
        }
        // One move at a time, so that a find is dated exactly and a run can be cut at any move.
        let progress = nester.step(Work(1));
        let work_before = std::mem::replace(&mut work, nester.work().0);
        let cost_before = std::mem::replace(&mut cost, nester.cost());
        if cost < cost_before {
            board.report_find(chain, work, GridLayout::new(nester.best(), job));
        }
        if work > work_before {
            if let Some(trace) = &trace {
                let annealing = nester.annealing();
                trace.lock().record(annealing.cost, annealing.temperature);
            }
            board.report_work(chain, work);
        }
        if progress == Progress::Optimal {
            board.report_optimum(work);
        }
    }
    Ok(())
}

fn refused(fault: LayoutFault) -> SearchError {
    SearchError::Runner(Diagnostic::new(Kind::Internal, fault).at("a verified layout was refused"))
}

//! The driver for workers that share no memory, as in a browser. Each has some of the chains and a
//! board of its own, on which it notes the others' letters. As a board is keyed by work, it makes
//! no difference when they arrive, so long as those of one sender keep their order.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};
use tightnest_core::Work;

use super::board::Board;
use super::chain::{Chain, Pause, Plan};
use super::session::explain;
use super::{Progress, Search, SearchError, Session};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::grid::{GridJob, GridLayout, SentLayout};
use crate::model::{self, Method};
use crate::order::Job;

/// Between a worker's search and whatever carries its letters.
#[derive(Clone, Default)]
pub struct Post(Arc<Mutex<Tray>>);

#[derive(Default)]
struct Tray {
    /// A new search has begun. There is a text for each helper that it needs.
    tasks: Option<Vec<String>>,
    incoming: Vec<String>,
    outgoing: Option<Letter>,
    is_waiting: bool,
}

/// What a worker has to send.
#[derive(Serialize)]
pub struct Mail {
    /// For each, start a [`Share::of_task`] in place of those of the last search.
    pub tasks: Option<Vec<String>>,
    /// For all the other workers.
    pub letter: Option<String>,
}

#[derive(Deserialize, Serialize)]
struct Task<Job> {
    job: Job,
    grid: f64,
    method: Method,
    assignments: Vec<(String, String)>,
    seed: u64,
    chains: u32,
    work: Option<u64>,
    own: Vec<u32>,
}

#[derive(Default, Deserialize, Serialize)]
struct Letter {
    /// Each by its chain and work.
    finds: Vec<(u32, u64, SentLayout)>,
    optimum: Option<u64>,
    works: Vec<(u32, u64)>,
}

/// One worker's chains.
pub struct Share {
    chains: Vec<Chain>,
    board: Arc<Board>,
    post: Post,
    has_company: bool,
    /// The last layout that was found valid here.
    verified: Option<Arc<GridLayout>>,
}

impl Post {
    /// Hands over another worker's letter.
    pub fn deliver(&self, letter: String) {
        self.tray().incoming.push(letter);
    }

    /// Takes all that has gathered since the last time.
    pub fn collect(&self) -> Mail {
        let mut tray = self.tray();
        let letter = tray.outgoing.take().map(|letter| text(&letter));
        Mail { tasks: tray.tasks.take(), letter }
    }

    /// Whether the search can do nothing until a letter comes.
    pub fn is_waiting(&self) -> bool {
        self.tray().is_waiting
    }

    fn tray(&self) -> MutexGuard<'_, Tray> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Mail {
    /// With the names of its fields.
    pub fn to_json(&self) -> String {
        text(self)
    }
}

impl Session<Share> {
    /// Deals the chains out to at most so many workers, of which this is the first.
    pub(crate) fn by_post(job: &Job, search: Search, workers: u32, post: &Post) -> Result<Self> {
        // A helper would not come to the simpler outlines that a limit on memory may call for.
        let workers = if search.memory.is_some() { 1 } else { workers.min(search.chains).max(1) };
        let hand = |worker| (worker..search.chains).step_by(workers as usize).collect::<Vec<_>>();
        let session = Self::start_chains(job, search.clone(), |plan, chains| {
            // The first layout is the best of all chains', and must not wait for the helpers.
            for number in (0..chains).filter(|number| number % workers != 0) {
                plan.start(number)?;
            }
            Share::start(&plan, &hand(0), workers > 1, post)
        })?;
        let task = |worker| {
            text(&Task {
                job: &session.grid.source,
                grid: session.grid.grid.step(),
                method: search.method,
                assignments: search.assignments.clone(),
                seed: search.seed,
                chains: search.chains,
                work: search.work.map(|work| work.0),
                own: hand(worker),
            })
        };
        let helpers = (1..workers).filter(|_| session.standing.progress == Progress::Running);
        *post.tray() = Tray { tasks: Some(helpers.map(task).collect()), ..Tray::default() };
        Ok(session)
    }

    pub(crate) fn take_turn(&mut self, budget: Work) -> Progress {
        let grid = Arc::clone(&self.grid);
        self.advance(|share| {
            share.step(budget).map_err(SearchError::Driver)?;
            let standing = share.board.standing()?;
            // A helper has read the job from a text, so its word is not taken.
            let before = share.verified.replace(Arc::clone(&standing.layout));
            if share.has_company && !before.is_some_and(|it| Arc::ptr_eq(&it, &standing.layout)) {
                grid.verify(standing.layout.view()).map_err(|it| SearchError::Driver(fault(it)))?;
            }
            Ok(standing)
        })
    }
}

impl Share {
    /// A helper's share.
    pub fn of_task(task: &[u8], post: &Post) -> Result<Self> {
        let task: Task<model::Job> = serde_json::from_slice(task).map_err(fault)?;
        let grid = (GridJob::on_each_grid(&task.job)?.flatten())
            .find(|job| job.grid.step() == task.grid)
            .ok_or_else(|| fault("it has no such grid"))?;
        let mut search = Search::default().method(task.method).seed(task.seed).chains(task.chains);
        (search.assignments, search.work) = (task.assignments, task.work.map(Work));
        let grid = Arc::new(grid);
        (Plan::new(&grid, &search, None).and_then(|plan| Self::start(&plan, &task.own, true, post)))
            .map_err(|error| explain(&grid, error))
    }

    fn start(
        plan: &Plan,
        own: &[u32],
        has_company: bool,
        post: &Post,
    ) -> Result<Self, SearchError> {
        if has_company {
            plan.board.keep_journal(own);
        }
        let chains = own.iter().map(|&number| plan.start(number)).collect::<Result<_, _>>()?;
        let (board, post) = (Arc::clone(&plan.board), post.clone());
        Ok(Self { chains, board, post, has_company, verified: None })
    }

    /// Reads the letters, lets each chain make up to `budget` moves, and writes of them.
    pub fn step(&mut self, budget: Work) -> Result<()> {
        let (board, mut tray) = (&self.board, self.post.tray());
        for letter in tray.incoming.drain(..) {
            let Letter { finds, optimum, works } = serde_json::from_str(&letter).map_err(fault)?;
            for (chain, work, layout) in finds {
                board.report_find(chain, work, layout.into());
            }
            optimum.into_iter().for_each(|work| board.report_optimum(work));
            works.into_iter().for_each(|(chain, work)| board.report_work(chain, work));
        }
        let works = |chains: &[Chain]| chains.iter().map(Chain::progress).collect::<Vec<_>>();
        let before = (works(&self.chains), board.optimum());
        tray.is_waiting = true;
        for chain in &mut self.chains {
            tray.is_waiting &= chain.run(board, budget.0)? != Pause::StepsTaken;
        }
        let (finds, now) = (board.take_journal(), (works(&self.chains), board.optimum()));
        if self.has_company && (now != before || !finds.is_empty()) {
            let letter = tray.outgoing.get_or_insert_default();
            letter.finds.extend(finds);
            (letter.works, letter.optimum) = now;
        }
        Ok(())
    }
}

fn text(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data with string keys serialises")
}

fn fault(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Kind::Internal, format!("the search's workers disagree: {cause}"))
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use rand_core::{Rng, SeedableRng};
    use rand_xoshiro::Xoshiro128PlusPlus;
    use serde_json::{Value, json};

    use super::*;
    use crate::{Input, Order};

    fn example(name: &str) -> Value {
        let path = format!("{}/../examples/{name}.json", env!("CARGO_MANIFEST_DIR"));
        serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
    }

    /// Three workers at uneven speeds, whose letters are delayed at random.
    fn by_slow_post(job: &Job, search: Search) -> Session<Share> {
        let posts = [(); 3].map(|()| Post::default());
        let mut session = Session::by_post(job, search, 3, &posts[0]).unwrap();
        let tasks = posts[0].collect().tasks.unwrap();
        let mut helpers =
            [1, 2].map(|it| Share::of_task(tasks[it - 1].as_bytes(), &posts[it]).unwrap());
        let mut lines: [[VecDeque<String>; 3]; 3] = Default::default();
        let mut dice = Xoshiro128PlusPlus::seed_from_u64(1);
        let mut below = |limit| (dice.next_u32() % limit) as usize;
        loop {
            let (worker, budget) = (below(3), Work(1 << below(12)));
            for line in &mut lines[worker] {
                line.drain(..below(3).min(line.len())).for_each(|it| posts[worker].deliver(it));
            }
            if worker > 0 {
                helpers[worker - 1].step(budget).unwrap();
            } else if session.take_turn(budget) != Progress::Running {
                return session;
            }
            let letter = posts[worker].collect().letter;
            for other in (0..3).filter(|&other| other != worker) {
                lines[other][worker].extend(letter.clone());
            }
        }
    }

    #[test]
    fn workers_give_the_result_of_chains_in_turn() {
        let mut staged = example("offcuts");
        staged["items"][0]["priority"] = json!(1);
        let examples = ["workshop", "offcuts", "kit", "turntable"].map(example);
        for job in examples.into_iter().chain([staged]) {
            let job =
                Order::new().add(&Input::new("job.json", job.to_string()), 1).build().unwrap();
            let search = Search::default().seed(3).chains(4).work(Work(3_000));
            let mut in_turn = Session::new(&job, search.clone()).unwrap();
            while in_turn.step(Work(256)) == Progress::Running {}
            let by_post = by_slow_post(&job, search);
            assert_eq!(by_post.standing.progress, in_turn.standing.progress);
            assert_eq!(by_post.best().to_json().unwrap(), in_turn.best().to_json().unwrap());
        }
    }
}

//! All that one running studio has, and the page's messages that are not for the library.
//!
//! These have a route of their own. Those that watch or steer the machine never take the desk's
//! lock, so nothing that the library does can hold a Stop up.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use serde::Deserialize;
use serde_json::{Value, json};
use tightnest_host::internal::studio::{Problem, Studio};

use super::desk::Desk;
use super::keeper::Keeper;
use super::lock;
use super::machine::{self, Machine, Plan, Reason, Run, Wish};
use super::nester::{Choice, Nester};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::sending::Order;
use crate::serial;

const TICK: Duration = Duration::from_millis(20);
const STORING_PERIOD: Duration = Duration::from_millis(200);
const STORING_PERIOD_IN_A_SEARCH: Duration = Duration::from_secs(5);
/// How long the end waits for a library that is busy.
const LAST_PATIENCE: Duration = Duration::from_secs(10);
/// The page that started a job asks again as soon as it is answered. So its heartbeat needs no
/// timer, which a hidden tab would slow, and a request is nearly always open to show its loss.
const BEAT: Duration = Duration::from_millis(150);

pub struct Workshop {
    pub desk: Desk,
    keeper: Keeper,
    machine: Machine,
    nester: Arc<Mutex<Choice>>,
    is_visited: AtomicBool,
}

/// Each `page` is a name that a page has made up for itself as it loaded.
#[derive(Deserialize)]
#[serde(tag = "ask", content = "with", rename_all = "snake_case", deny_unknown_fields)]
enum Ask {
    Watch { page: String },
    Leave { page: String },
    Start { page: String, ticket: String },
    Hold {},
    Resume {},
    Stop {},
    Dismiss {},
    NestOn(Choice),
    Ports {},
    Programs {},
    Prepare(Wish),
}

/// Stops the job if it is dropped while it holds it, as it is when the connection breaks.
struct Lifeline(Option<Arc<Run>>);

impl Drop for Lifeline {
    fn drop(&mut self) {
        self.0.iter().for_each(|run| run.stop(Reason::PageClosed));
    }
}

impl Workshop {
    /// With the work of the last run.
    pub fn open() -> Arc<Self> {
        let nester = Arc::default();
        let desk = Desk::new(Nester::new(Arc::clone(&nester)));
        let keeper = Keeper::restore(&desk);
        let machine = Machine::new(keeper.machine());
        Arc::new(Self { desk, keeper, machine, nester, is_visited: AtomicBool::new(false) })
    }

    /// Starts the threads that attend to the search and store the work.
    pub fn start(self: &Arc<Self>) {
        let is_searching = Arc::new(AtomicBool::new(false));
        let (own, flag) = (Arc::clone(self), Arc::clone(&is_searching));
        repeat(TICK, move || flag.store(own.desk.work(), Ordering::Relaxed));
        let (own, mut stored) = (Arc::clone(self), Instant::now());
        repeat(STORING_PERIOD, move || {
            let is_slow = is_searching.load(Ordering::Relaxed) || own.keeper.failure().is_some();
            if !is_slow || stored.elapsed() >= STORING_PERIOD_IN_A_SEARCH {
                own.keeper.store_project(&own.desk);
                stored = Instant::now();
            }
        });
        let own = Arc::clone(self);
        repeat(STORING_PERIOD, move || own.keeper.store_machine(|| own.machine.kept()));
    }

    /// Stops the machine, and then stores the work.
    pub fn close(self: &Arc<Self>) -> Result<()> {
        let halt = self.machine.close();
        self.keeper.store_machine(|| self.machine.kept());
        let (own, (report, stored)) = (Arc::clone(self), mpsc::channel());
        thread::spawn(move || {
            own.keeper.store_project(&own.desk);
            // A device would search on by itself.
            own.desk.with(Studio::abandon_search);
            report.send(own.keeper.failure())
        });
        let late = |_| Some(Diagnostic::new(Kind::System, "the last change was not kept in time"));
        let unkept = stored.recv_timeout(LAST_PATIENCE).unwrap_or_else(late);
        halt.and(unkept.map_or(Ok(()), |it| Err(it.help("the work is as it was last stored"))))
    }

    pub fn note_visit(&self) {
        self.is_visited.store(true, Ordering::Relaxed);
    }

    /// Whether a browser has found the page.
    pub fn is_visited(&self) -> bool {
        self.is_visited.load(Ordering::Relaxed)
    }

    /// Gives nothing after a panic.
    pub async fn answer(self: Arc<Self>, message: &[u8]) -> Option<String> {
        let outcome = match serde_json::from_slice(message) {
            Ok(ask) => self.obey(ask).await?,
            Err(cause) => Err(Diagnostic::new(Kind::Malformed, cause)
                .at("the page's message is not understood")
                .help("reload the page")),
        };
        let problem = |failure| json!({ "problem": Problem::new(&failure) });
        Some(outcome.map_or_else(problem, |answer| json!({ "answer": answer })).to_string())
    }

    async fn obey(self: Arc<Self>, ask: Ask) -> Option<Result<Value>> {
        let run = self.machine.run();
        match ask {
            Ask::Stop {} => run.iter().for_each(|run| run.stop(Reason::Button)),
            Ask::Hold {} => run.iter().for_each(|run| run.order(Order::Hold)),
            Ask::Resume {} => run.iter().for_each(|run| run.order(Order::Resume)),
            Ask::Leave { page } => drop(Lifeline(run.filter(|run| run.page == page))),
            Ask::Dismiss {} => self.machine.dismiss(),
            Ask::NestOn(choice) => *lock(&self.nester) = choice,
            Ask::Watch { page } => return Some(Ok(self.watch(run, &page).await)),
            Ask::Start { page, ticket } => {
                let started = self.machine.start(&ticket, page, self.desk.stamps());
                return Some(started.map(|()| Value::Null));
            }
            Ask::Ports {} => return aside(|| Some(serial::list())).await,
            Ask::Programs {} => return aside(move || self.desk.with(machine::list)).await,
            Ask::Prepare(wish) => {
                let prepare = move || {
                    let plan = self.desk.with(|studio| Plan::new(studio, wish))?;
                    Some(plan.map(|plan| self.machine.propose(plan)))
                };
                return aside(prepare).await;
            }
        }
        Some(Ok(Value::Null))
    }

    async fn watch(&self, run: Option<Arc<Run>>, page: &str) -> Value {
        if let Some(run) = run.filter(|run| run.page == page) {
            run.hear();
            let mut lifeline = Lifeline(Some(run));
            tokio::time::sleep(BEAT).await;
            lifeline.0 = None;
        }
        json!({
            "stamps": self.desk.stamps(),
            "machine": self.machine.view(page),
            "nester": *lock(&self.nester),
            "unkept": self.keeper.failure().as_ref().map(Problem::new),
        })
    }
}

/// For what may take long, which the server's thread must not wait for.
async fn aside<T: serde::Serialize>(
    act: impl FnOnce() -> Option<Result<T>> + Send + 'static,
) -> Option<Result<Value>> {
    let as_json = || Some(act()?.map(|answer| json!(answer)));
    tokio::task::spawn_blocking(as_json).await.ok()?
}

fn repeat(period: Duration, mut act: impl FnMut() + Send + 'static) {
    thread::spawn(move || {
        loop {
            act();
            thread::sleep(period);
        }
    });
}

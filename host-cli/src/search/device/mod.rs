//! The runner for a controller. Each better layout is fetched at once, in case the link fails.

mod upload;

use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use tightnest_core::cutting::Setup;
use tightnest_core::{Job, Layout, Placement};
use tightnest_host::internal::{Cutter, GridJob, GridLayout, SearchError, Standing};
use tightnest_host::{Progress, Session};
use tightnest_protocol::{Identity, Phase, Reply, Request, Search};

use super::{Ending, Runner};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::serial::Client;
use crate::terminal;

pub struct Device {
    client: Client,
    job: Arc<GridJob>,
    /// The last layout that was fetched and verified, and the work up to which it was the best.
    best: Arc<GridLayout>,
    work: u64,
    /// The pages so far of a better one.
    fetched: Option<Pages>,
    has_ended: bool,
    can_cut: bool,
}

#[derive(Default)]
struct Pages {
    work: u64,
    placements: Vec<Placement>,
}

impl Device {
    /// A session on the controller at this port.
    pub fn session(
        job: &tightnest_host::Job,
        search: tightnest_host::Search,
        (port, baud): (&str, u32),
    ) -> Result<Session<Self>> {
        Session::start(job, search.clone(), |job, cutter| {
            let connect = || {
                if !job.source.start.is_empty() {
                    return Err(Diagnostic::new(
                        Kind::Usage,
                        "a device cannot go on from a saved layout",
                    )
                    .help("leave out --device or --resume"));
                }
                Ok((Client::connect(port, baud)?, upload::request(&search)?))
            };
            let (client, request) = connect().map_err(SearchError::NotOfTheJob)?;
            let device = Self::start(client, job, cutter, request)?;
            let first = device.standing();
            Ok((device, first))
        })
    }

    /// The command keeps track of its ending, which has more causes than the library knows.
    fn standing(&self) -> Standing {
        Standing { layout: Arc::clone(&self.best), work: self.work, progress: Progress::Running }
    }

    /// Uploads the job, and returns with its first layout. A device that can cut it is told how.
    fn start(
        client: Client,
        job: &Arc<GridJob>,
        cutter: Option<&Cutter>,
        search: Search,
    ) -> Result<Self, SearchError> {
        let has_machine = client.identity().features & Identity::MACHINE != 0;
        let Some(cutter) = cutter.filter(|_| has_machine) else {
            return Self::start_with(client, job, None, search);
        };
        let started = cutter.with_setup(job, |setup| {
            let can_stream = tightnest_device::can_stream(setup.machine().profile());
            Self::start_with(client, job, can_stream.then_some(setup), search)
        });
        started.map_err(SearchError::Driver)?
    }

    fn start_with(
        mut client: Client,
        job: &Arc<GridJob>,
        setup: Option<&Setup>,
        search: Search,
    ) -> Result<Self, SearchError> {
        let (theirs, ours) = (&client.identity().version, env!("CARGO_PKG_VERSION"));
        if **theirs != *ours {
            terminal::warning(format!(
                "the firmware is version {theirs}, not {ours}, so only the device can repeat this layout"
            ));
        }
        let can_cut = setup.is_some();
        upload::check_method(&client, &search).map_err(SearchError::Driver)?;
        job.with_core(|job| upload::submit(&mut client, job, setup, search))?;
        if can_cut {
            terminal::note(format!(
                "after the search, `tightnest cut start --device {}` or the start button cuts sheet 1",
                client.path()
            ));
        }
        let mut pages = Pages::default();
        loop {
            let fetched = fetch_page(&mut client, job, &mut pages);
            if let Some((best, work)) = fetched.map_err(SearchError::Driver)? {
                let (job, best) = (Arc::clone(job), Arc::new(best));
                return Ok(Self {
                    client,
                    job,
                    best,
                    work,
                    fetched: None,
                    has_ended: false,
                    can_cut,
                });
            }
        }
    }

    fn poll(&mut self, patience: Duration) -> Option<Ending> {
        let ending = self.follow(Instant::now() + patience);
        self.has_ended = !matches!(ending, Ok(None));
        ending.unwrap_or_else(|failure| Some(Ending::CutOff(failure)))
    }

    /// What the device will cut must be what the files show. Says if it has ended in another way.
    fn stop(&mut self) -> Option<Ending> {
        if !self.can_cut {
            return None;
        }
        if let Err(failure) = self.client.ask(&Request::Stop) {
            return Some(Ending::CutOff(failure));
        }
        let last = std::iter::repeat_with(|| self.poll(Duration::ZERO)).flatten().next();
        last.filter(|ending| !matches!(ending, Ending::Interrupted))
    }

    /// Exchanges messages until the search has ended or the time has passed.
    fn follow(&mut self, until: Instant) -> Result<Option<Ending>> {
        loop {
            if let Some(pages) = self.fetched.take() {
                self.fetch_better(pages)?;
            } else if let Some(phase) = self.ask_progress()? {
                match phase {
                    Phase::Running => {
                        thread::sleep(until.saturating_duration_since(Instant::now()))
                    }
                    Phase::WorkDone => return Ok(Some(Ending::WorkDone)),
                    Phase::Optimal => return Ok(Some(Ending::Optimal)),
                    _ => return Ok(Some(Ending::Interrupted)),
                }
            }
            if Instant::now() >= until {
                return Ok(None);
            }
        }
    }

    /// Gives `None` if there is a better layout to fetch first.
    fn ask_progress(&mut self) -> Result<Option<Phase>> {
        match self.client.ask(&Request::Progress)? {
            Reply::Status(status) if status.cost == self.best.cost() => {
                self.work = status.work;
                Ok(Some(status.phase))
            }
            Reply::Status(_) => {
                self.fetched = Some(Pages::default());
                Ok(None)
            }
            other => Err(self.client.unexpected(&other)),
        }
    }

    fn fetch_better(&mut self, mut pages: Pages) -> Result<()> {
        match fetch_page(&mut self.client, &self.job, &mut pages)? {
            None => self.fetched = Some(pages),
            Some((layout, work)) if layout.cost() < self.best.cost() => {
                (self.best, self.work) = (Arc::new(layout), work);
            }
            Some(_) => {
                let failure =
                    Diagnostic::new(Kind::Device, "announced a better layout, but sent none");
                return Err(self.client.blame(failure));
            }
        }
        Ok(())
    }
}

/// Adds a page to `pages`. After the last one, gives the verified layout and its work.
fn fetch_page(
    client: &mut Client,
    job: &GridJob,
    Pages { work, placements }: &mut Pages,
) -> Result<Option<(GridLayout, u64)>> {
    let page = match client.ask(&Request::Fetch { first: placements.len() as u32 })? {
        Reply::Page(page) if page.total <= Job::MAX_COPIES => page,
        other => return Err(client.unexpected(&other)),
    };
    // The end of the search replaces the copy that the pages come from.
    if std::mem::replace(work, page.work) != page.work && !placements.is_empty() {
        placements.clear();
        return Ok(None);
    }
    placements.extend(page.placements());
    if placements.len() < page.total as usize && page.placements().len() > 0 {
        return Ok(None);
    }
    let layout = job.verify(Layout::new(page.extent(), placements)).map_err(|fault| {
        client.blame(Diagnostic::new(
            Kind::Device,
            format!("sent a layout that is not valid: {fault}"),
        ))
    })?;
    Ok(Some((layout, page.work)))
}

impl Runner for Session<Device> {
    fn poll(&mut self, patience: Duration) -> Result<Option<Ending>> {
        Ok(drive(self, |device| device.poll(patience)))
    }

    fn conclude(&mut self) -> Option<Ending> {
        drive(self, Device::stop)
    }
}

fn drive(
    session: &mut Session<Device>,
    act: impl FnOnce(&mut Device) -> Option<Ending>,
) -> Option<Ending> {
    // If no part fits, there is no device to ask.
    let mut ending = Some(Ending::WorkDone);
    session.advance(|device| {
        ending = act(device);
        Ok(device.standing())
    });
    ending
}

impl Drop for Device {
    fn drop(&mut self) {
        if !self.has_ended {
            self.client.tell(&Request::Stop);
        }
    }
}

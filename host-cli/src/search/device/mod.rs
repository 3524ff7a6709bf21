//! The runner for a controller. Each better layout is fetched at once, in case the link fails.

mod memory;
mod upload;

use std::cell::Cell;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use tightnest_core::cutting::Setup;
use tightnest_core::{Job, Layout, Placement};
use tightnest_host::internal::{Cutter, GridJob, GridLayout, SearchError, Standing, Tooling};
use tightnest_host::{Progress, Session};
use tightnest_protocol::{Identity, Phase, Reply, Request, Search};

use self::memory::Image;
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
    /// If the device is to cut the layout.
    cut: Option<(Tooling, Image)>,
}

#[derive(Default)]
struct Pages {
    work: u64,
    placements: Vec<Placement>,
}

impl Device {
    /// A session on the controller at this port. If it `may_cut`, one that has a machine is left
    /// ready to cut the layout.
    pub fn session(
        job: &tightnest_host::Job,
        search: tightnest_host::Search,
        (port, baud): (&str, u32),
        may_cut: bool,
    ) -> Result<Session<Self>> {
        let link = Cell::new(None);
        Session::start(job, search.clone(), |job, cutter| {
            let connect = || {
                if !job.source.start.is_empty() {
                    return Err(Diagnostic::new(
                        Kind::Usage,
                        "a device cannot go on from a saved layout",
                    )
                    .help("leave out --device or --resume"));
                }
                if job.source.common_line {
                    let cause = "a device plans no common lines, and would cut shared edges twice";
                    return Err(Diagnostic::new(Kind::Usage, cause)
                        .help("leave out --device, and send the program with `tightnest send`"));
                }
                if job.has_stages() || job.source.has_fillers() {
                    let cause =
                        "a device takes one material and one priority at a time, and no fillers";
                    return Err(Diagnostic::new(Kind::Usage, cause).help(
                        "leave out --device, and send each sheet's program with `tightnest send`",
                    ));
                }
                let client = link.take().map_or_else(|| Client::connect(port, baud), Ok)?;
                Ok((client, upload::request(&search)?))
            };
            let (client, request) = connect().map_err(SearchError::NotOfTheJob)?;
            let device = Self::start(&link, client, job, cutter.filter(|_| may_cut), request)?;
            let first = device.standing();
            Ok((device, first))
        })
    }

    /// The command keeps track of its ending, which has more causes than the library knows.
    fn standing(&self) -> Standing {
        Standing { layout: Arc::clone(&self.best), work: self.work, progress: Progress::Running }
    }

    /// Uploads the job, and returns with its first layout. A device that can cut it is told how.
    ///
    /// The client stays in `link` if the job is refused, for a coarser one.
    fn start(
        link: &Cell<Option<Client>>,
        mut client: Client,
        job: &Arc<GridJob>,
        cutter: Option<&Cutter>,
        search: Search,
    ) -> Result<Self, SearchError> {
        upload::check_method(&client, &search).map_err(SearchError::Driver)?;
        let has_machine = client.identity().features & Identity::MACHINE != 0;
        let tooling = cutter.filter(|_| has_machine).map(|cutter| cutter.tooling(job));
        let tooling = tooling.transpose().map_err(SearchError::Driver)?.filter(|tooling| {
            tooling.lend(|setup| tightnest_device::can_stream(setup.machine().profile()))
        });
        let submit = |setup: Option<&Setup>| {
            let search = (search, job.tolerance.is_some());
            job.with_core(|job| upload::submit(&mut client, job, setup, search))
        };
        let submitted = match &tooling {
            Some(tooling) => tooling.lend(|setup| submit(Some(setup))),
            None => submit(None),
        };
        let image = match submitted {
            Ok(image) => image,
            Err(error) => {
                link.set(Some(client));
                return Err(error);
            }
        };
        let (theirs, ours) = (&client.identity().version, env!("CARGO_PKG_VERSION"));
        if **theirs != *ours {
            terminal::warning(format!(
                "the firmware is version {theirs}, not {ours}, so only the device can repeat this layout"
            ));
        }
        if let Some(tooling) = &tooling {
            tooling.beyond_a_device().iter().for_each(terminal::warn);
            let upload = match image.early < image.bytes.len() {
                true => " and the upload of the tool paths that follows it",
                false => "",
            };
            terminal::note(format!(
                "after the search{upload}, `tightnest cut start --device {}` or the start button cuts sheet 1",
                client.path()
            ));
        }
        let mut pages = Pages::default();
        loop {
            let fetched = fetch_page(&mut client, job, &mut pages);
            if let Some((best, work)) = fetched.map_err(SearchError::Driver)? {
                let (job, best) = (Arc::clone(job), Arc::new(best));
                let cut = tooling.map(|tooling| (tooling, image));
                return Ok(Self { client, job, best, work, fetched: None, has_ended: false, cut });
            }
        }
    }

    fn poll(&mut self, patience: Duration) -> Option<Ending> {
        let ending = self.follow(Instant::now() + patience).and_then(|ending| match ending {
            Some(_) => self.prepare_cut().map(|()| ending),
            None => Ok(None),
        });
        self.has_ended = !matches!(ending, Ok(None));
        ending.unwrap_or_else(|failure| Some(Ending::CutOff(failure)))
    }

    /// Sees that the device has all that it takes to cut the last layout.
    fn prepare_cut(&mut self) -> Result<()> {
        let Some((tooling, image)) = &self.cut else { return Ok(()) };
        let [needed, _] = tooling.lend(|setup| {
            self.job.with_core(|job| memory::needs_to_cut(job, setup, self.best.view()))
        });
        let available = self.client.identity().memory;
        if needed > available as usize {
            let cause = format!(
                "has {available} bytes of memory, but cutting the fullest sheet needs {needed}"
            );
            let warning = self.client.blame(Diagnostic::new(Kind::Memory, cause));
            terminal::warn(
                &warning.help("cut it with `tightnest send`, or nest on smaller sheets"),
            );
        }
        if tooling.lend(|setup| setup.machine().engraves()) && self.job.flips_text(&self.best) {
            let cause = "engraves the text on mirrored parts backwards";
            let warning = self.client.blame(Diagnostic::new(Kind::Device, cause));
            terminal::warn(&warning.help("write a .nc file, and cut it with `tightnest send`"));
        }
        upload::attach(&mut self.client, image)
    }

    /// What the device will cut must be what the files show. Says if it has ended in another way.
    fn stop(&mut self) -> Option<Ending> {
        self.cut.as_ref()?;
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
                    // The true outlines may allow a better layout than simpler ones.
                    Phase::Optimal if self.job.tolerance.is_none() => {
                        return Ok(Some(Ending::Optimal));
                    }
                    Phase::WorkDone | Phase::Optimal => return Ok(Some(Ending::WorkDone)),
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
    let progress = session.advance(|device| {
        ending = act(device);
        Ok(device.standing())
    });
    match (progress, session.warnings().last()) {
        (Progress::Failed, Some(fault)) => Some(Ending::CutOff(fault.clone())),
        _ => ending,
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        if !self.has_ended {
            self.client.tell(&Request::Stop);
        }
    }
}

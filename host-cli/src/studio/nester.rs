//! What runs the search: this computer's threads, a device, or the simulator of one.

use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use tightnest_host::internal::studio::{Carrier, Searching, searching};
use tightnest_host::{Job, Progress, Search, Session};

use super::machine::Link;
use super::{for_the_page, lock};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::search::{Device, Ending, Runner};
use crate::serial::DEFAULT_BAUD;

/// The studio is locked meanwhile. With none, a layout would come at one page for each tick.
const DEVICE_TIME: Duration = Duration::from_millis(10);

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Choice {
    place: Place,
    /// Of the device.
    link: Link,
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
enum Place {
    #[default]
    Computer,
    Device,
    Simulator,
}

pub struct Nester {
    choice: Arc<Mutex<Choice>>,
    /// Its port, once it runs.
    simulator: Option<String>,
}

impl Nester {
    pub fn new(choice: Arc<Mutex<Choice>>) -> Self {
        Self { choice, simulator: None }
    }

    fn simulator(&mut self) -> Result<&str> {
        let port = self.simulator.take().map_or_else(start_simulator, Ok)?;
        Ok(self.simulator.insert(port))
    }
}

impl Carrier for Nester {
    fn cores(&self) -> u32 {
        match lock(&self.choice).place {
            Place::Computer => thread::available_parallelism().map_or(1, |it| it.get() as u32),
            Place::Device | Place::Simulator => 1,
        }
    }

    fn start(&mut self, job: &Job, search: Search) -> Result<Box<dyn Searching>> {
        let Choice { place, link } = lock(&self.choice).clone();
        let port = match place {
            Place::Computer => {
                let session = Session::on_threads(job, search)?;
                return Ok(searching(session, |it| Ok(it.wait(Duration::ZERO))));
            }
            Place::Device => link.checked()?,
            Place::Simulator => (self.simulator()?, DEFAULT_BAUD),
        };
        // The layout may yet be changed by hand, so the device is not left ready to cut its own.
        let session = Device::session(job, search.chains(1).traced(false), port, false);
        Ok(searching(session.map_err(reworded)?, advance))
    }
}

fn advance(session: &mut Session<Device>) -> Result<Progress> {
    match session.poll(DEVICE_TIME)? {
        None => Ok(Progress::Running),
        Some(Ending::Optimal) => Ok(Progress::Optimal),
        Some(Ending::CutOff(failure)) => Err(reworded(failure)),
        Some(_) => Ok(Progress::WorkDone),
    }
}

fn reworded(failure: Diagnostic) -> Diagnostic {
    let advice = match failure.kind() {
        Kind::Device => "check the port and its speed, or choose “This computer” under “Nest on”",
        _ => "choose “This computer” under “Nest on”",
    };
    for_the_page(failure, advice)
}

/// It sleeps between searches, and ends with the process.
#[cfg(unix)]
fn start_simulator() -> Result<String> {
    use crate::serial::Simulator;

    let simulator = Simulator::open(None)
        .map_err(|error| Diagnostic::new(Kind::System, error).at("the simulator did not start"))?;
    let port = simulator.host_path();
    let mut memory = vec![0; Simulator::USUAL_MEMORY as usize / size_of::<u32>()];
    thread::spawn(move || simulator.run(&mut memory, None, None, 0, || false));
    Ok(port)
}

#[cfg(not(unix))]
fn start_simulator() -> Result<String> {
    Err(Diagnostic::new(Kind::Usage, "the simulator needs Linux or macOS"))
}

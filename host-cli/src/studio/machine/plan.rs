//! From what the operator has chosen to a job that waits for their confirmation.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZero;

use serde::{Deserialize, Serialize};
use tightnest_core::cutting::Profile;
use tightnest_grbl::{Course, Mode, Preflight, Tool};
use tightnest_host::Input;
use tightnest_host::internal::Program;
use tightnest_host::internal::studio::{ProgramFile, SheetWords, Stamps, Studio};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::sending::{Controls, Ignored, Job};
use crate::serial::{self, DEFAULT_BAUD};
use crate::studio::secret;

/// A port and its speed, as they were typed.
#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Link {
    port: String,
    baud: String,
}

/// Names one program and no other, whatever becomes of the layout.
#[derive(Clone, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct ProgramName {
    name: String,
    digest: String,
}

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Action {
    Cut,
    DryRun,
    Trace,
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Wish {
    pub program: ProgramName,
    pub link: Link,
    pub action: Action,
    /// The pierce, as it was typed.
    from: String,
    homes: bool,
    unlocks: bool,
    ignored: Vec<Ignored>,
}

#[derive(Clone, Serialize)]
pub struct Listed {
    program: ProgramName,
    #[serde(flatten)]
    pub words: SheetWords,
}

/// All that the operator confirms.
#[derive(Clone, Serialize)]
pub struct Proposal {
    /// It starts this plan, once.
    pub ticket: String,
    pub wish: Wish,
    pub words: SheetWords,
    from: u32,
    pub lines: u32,
}

pub struct Plan {
    pub proposal: Proposal,
    pub job: Job,
    pub baud: u32,
    /// Of the project that it was made from.
    pub stamps: Stamps,
}

impl Default for Link {
    fn default() -> Self {
        Self { port: String::new(), baud: DEFAULT_BAUD.to_string() }
    }
}

impl Link {
    pub fn checked(&self) -> Result<(&str, u32)> {
        let baud = serial::baud(&self.baud)
            .map_err(|cause| Diagnostic::new(Kind::Usage, cause).at("the baud rate"))?;
        serial::check_is_port(self.port.trim())?;
        Ok((self.port.trim(), baud))
    }
}

impl ProgramName {
    fn of(file: &ProgramFile) -> Self {
        let mut hasher = DefaultHasher::new();
        file.text.hash(&mut hasher);
        Self { name: file.name.clone(), digest: format!("{:016x}", hasher.finish()) }
    }
}

pub fn list(studio: &mut Studio) -> Result<Vec<Listed>> {
    let (_, files) = programs(studio)?;
    let listed = |(file, words)| Listed { program: ProgramName::of(file), words };
    Ok(files.iter().zip(studio.words_for(&files)).map(listed).collect())
}

impl Plan {
    pub fn new(studio: &mut Studio, wish: Wish) -> Result<Self> {
        let (port, baud) = wish.link.checked()?;
        let (tool, files) = programs(studio)?;
        let is_it = |(file, _): &(&ProgramFile, _)| {
            file.name == wish.program.name && ProgramName::of(file) == wish.program
        };
        let mut listed = files.iter().zip(studio.words_for(&files));
        let (file, words) = listed.find(is_it).ok_or_else(changed)?;
        let mut preflight = Preflight::default();
        (preflight.homes, preflight.unlocks) = (wish.homes, wish.unlocks && !wish.homes);
        (preflight.tool, preflight.ignored) = (Some(tool), Ignored::bits_of(&wish.ignored));
        let job = Job {
            name: file.name.clone(),
            program: Program::read(&Input::new(&file.name, file.text.as_bytes()))?,
            port: port.into(),
            mode: match wish.action {
                Action::Cut => Mode::Cut,
                Action::DryRun => Mode::DryRun,
                Action::Trace => Mode::Trace,
            },
            preflight,
            course: Course { from: pierce(&wish.from)?, alignment: None },
            controls: Controls::Page,
        };
        job.check()?;
        let (from, lines) = (job.course.from, job.program.line_count());
        let proposal = Proposal { ticket: secret()?, wish, words, from, lines };
        Ok(Self { proposal, job, baud, stamps: studio.stamps() })
    }
}

pub fn changed() -> Diagnostic {
    Diagnostic::new(Kind::Usage, "the layout or the machine has changed, so nothing was sent")
        .help("look at the layout and choose its sheet again, or undo the change")
}

fn programs(studio: &mut Studio) -> Result<(Tool, Vec<ProgramFile>)> {
    if studio.is_searching() {
        return Err(Diagnostic::new(Kind::Usage, "the layout is still being nested")
            .help("wait for that to end, or stop it"));
    }
    let programs = studio.programs()?;
    let tool = match programs.base {
        Profile::GrblLaser => Tool::Laser,
        Profile::GrblPlasma => Tool::Plasma,
        Profile::GrblRouter => Tool::Router,
        _ => {
            let cause = "only grbl, grblHAL and FluidNC take a program over a cable";
            return Err(Diagnostic::new(Kind::Usage, cause)
                .help("download the program, and open it on the machine"));
        }
    };
    Ok((tool, programs.files))
}

fn pierce(text: &str) -> Result<u32> {
    let number = Some(text.trim()).filter(|text| !text.is_empty()).unwrap_or("1");
    number.parse().map(NonZero::get).map_err(|_| {
        Diagnostic::new(Kind::Usage, format!("`{number}` is not the number of a pierce"))
            .help("give a whole number from 1 up, or nothing to start at the first")
    })
}

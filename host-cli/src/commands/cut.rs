//! `tightnest cut`: has a device cut the layout that it has nested, on its own machine.

use std::thread;
use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use tightnest_grbl::{Course, Mode, Stage};
use tightnest_host::internal::count;
use tightnest_protocol::{
    CutPhase, CutStatus, Identity, Obstacle, Order, Pass, Pierces, Refusal, Reply, Request, Text,
};

use super::operator::{Display, Orders};
use super::start_options::StartOptions;
use super::values;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::sending::{self, Controls};
use crate::serial::{Client, DEFAULT_BAUD};
use crate::terminal;

/// The longest that an operator's order waits.
const TICK: Duration = Duration::from_millis(40);

#[derive(Args)]
#[command(after_help = "First nest with --device and --machine. While a cut is followed, Enter \
    holds, r and Enter resumes, and Ctrl-C stops for good. If the cable is pulled, the cut goes on.")]
pub struct Arguments {
    action: Action,

    /// The serial port of the device that has nested
    #[arg(long, value_name = "PORT")]
    device: String,

    /// The speed of that port
    #[arg(long, value_name = "RATE", value_parser = values::baud, default_value_t = DEFAULT_BAUD)]
    baud: u32,

    /// For start and choose: the sheet, counted from 1 [default: the chosen one]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    #[arg(allow_negative_numbers = true, required_if_eq("action", "choose"))]
    sheet: Option<u32>,

    /// For start and resume: return once the machine runs, and leave the cut to the device
    #[arg(long)]
    detach: bool,

    #[command(flatten, next_help_heading = "For start")]
    start: StartOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Action {
    /// Say where the cutting stands
    Status,
    /// Set the sheet that the start button cuts
    Choose,
    /// Cut a sheet, and follow the cut
    Start,
    /// Bring the motion to rest
    Hold,
    /// Go on after a hold, and follow the cut
    Resume,
    /// End the cut for good, as the stop button does
    Stop,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    arguments.check()?;
    let mut client = Client::connect(&arguments.device, arguments.baud)?;
    let status = order(&mut client, Order::Report)?;
    let (ticket, ignored) = (status.ticket, arguments.start.preflight().ignored);
    let sheet = arguments.sheet.unwrap_or(status.next_sheet);
    let status = match arguments.action {
        Action::Status => {
            explain(&mut client, &mut 0, |text| terminal::warning(text.to_string()))?;
            status
        }
        Action::Choose => {
            let status = order(&mut client, Order::Choose { sheet })?;
            if ignored != 0 && has_preflight(&client) {
                order(&mut client, Order::Ignore { ignored })?;
            }
            status
        }
        Action::Start if sheet == 0 => {
            return Err(client
                .blame(Diagnostic::new(Kind::Usage, "has cut the last sheet"))
                .help("--sheet N cuts one again"));
        }
        Action::Start => {
            let first = start(&client, &arguments.start, ticket, sheet)?;
            let status = follow(&mut client, first, arguments.detach)?;
            if status.phase == CutPhase::Ready {
                let sheet = format!("sheet {sheet} of {}", status.sheets);
                return terminal::answer(format!(
                    "{sheet}: the machine has gone round its frame; nothing was cut"
                ));
            }
            status
        }
        Action::Hold | Action::Resume if !status.phase.is_under_way() => {
            return Err(client.blame(Diagnostic::new(Kind::Usage, "is not cutting")).help(
                "a cut that has ended cannot be resumed; `tightnest cut status` tells how to go on",
            ));
        }
        Action::Hold => {
            order(&mut client, Order::Hold)?;
            order(&mut client, Order::Report)?
        }
        Action::Resume => follow(&mut client, Order::Resume { ticket }, arguments.detach)?,
        Action::Stop => stop(&mut client)?,
    };
    let way_on = unfinished(&mut client, &status).and_then(|it| Controls::Command.way_on(it));
    terminal::answer(describe(&status, way_on))
}

impl Arguments {
    /// An option that was passed over could move a machine that was meant to stand still.
    fn check(&self) -> Result<()> {
        use Action::{Choose, Resume, Start};
        let (option, actions) = match (self.action, self.start.first_action()) {
            (Start, _) => return Ok(()),
            (_, Some(option)) => (option, "start"),
            (Choose, _) if !self.detach => return Ok(()),
            (action, _) if self.detach && action != Resume => ("--detach", "start and resume"),
            _ if self.sheet.is_some() => ("--sheet", "start and choose"),
            _ if self.start.preflight().ignored != 0 => ("--ignore", "start and choose"),
            _ => return Ok(()),
        };
        Err(Diagnostic::new(Kind::Usage, format!("{option} is only for {actions}"))
            .help("leave it out"))
    }
}

fn has_preflight(client: &Client) -> bool {
    client.identity().features & Identity::PREFLIGHT != 0
}

fn has_course(client: &Client) -> bool {
    client.identity().features & Identity::COURSE != 0
}

/// It is asked after a halt, whose cause matters more than a failure here.
fn pierces(client: &mut Client) -> Option<Pierces> {
    match has_course(client).then(|| client.ask(&Request::Operate(Order::CountPierces)))? {
        Ok(Reply::Pierces(pierces)) => Some(pierces),
        _ => None,
    }
}

/// How far a halted sheet has got, even if a dry run or a failed start has come since.
fn unfinished(client: &mut Client, status: &CutStatus) -> Option<Pierces> {
    if status.phase.is_under_way() || status.phase == CutPhase::Done {
        return None;
    }
    let is_halted = matches!(status.phase, CutPhase::Halted { .. }) && status.line > 0;
    pierces(client).filter(|pierces| is_halted || (2..=pierces.total).contains(&pierces.next))
}

/// The order that starts a sheet, in words that this device knows.
fn start(client: &Client, options: &StartOptions, ticket: u32, sheet: u32) -> Result<Order> {
    let (mode, preflight) = (options.mode(), options.preflight());
    let Course { from, alignment } = options.course();
    let is_plain = options.first_of_course().is_none();
    if has_preflight(client) && (is_plain || has_course(client)) {
        let pass = match mode {
            Mode::DryRun => Pass::DryRun,
            Mode::Trace => Pass::Trace,
            _ => Pass::Cut,
        };
        let (homes, unlocks, ignored) = (preflight.homes, preflight.unlocks, preflight.ignored);
        let alignment = alignment.map(|alignment| alignment.points());
        return Ok(if is_plain {
            Order::Run { ticket, sheet, pass, homes, unlocks, ignored }
        } else {
            Order::RunFrom { ticket, sheet, pass, homes, unlocks, ignored, from, alignment }
        });
    }
    let flash = "flash the firmware of this version of tightnest";
    if let Some(option) = options.first_action().filter(|&option| option != "--dry-run") {
        return Err(client
            .blame(Diagnostic::new(Kind::Usage, format!("is too old for {option}")))
            .help(flash));
    }
    let risk =
        "is too old to check the controller, and a dry run or a stop may move the work origin";
    terminal::warn(&client.blame(Diagnostic::new(Kind::Device, risk)).help(flash));
    Ok(Order::Cut { ticket, sheet, is_dry_run: mode == Mode::DryRun })
}

/// Passes on the warnings after those that were `shown`, and tells what has ended the cut.
fn explain(client: &mut Client, shown: &mut u32, warn: impl Fn(Text)) -> Result<Obstacle> {
    /// More than any device has.
    const MOST_WARNINGS: u32 = 100;
    while has_preflight(client) && *shown < MOST_WARNINGS {
        let explanation = match client.ask(&Request::Operate(Order::Explain { warning: *shown }))? {
            Reply::Explanation(explanation) => explanation,
            other => return Err(client.unexpected(&other)),
        };
        let Some(warning) = explanation.warning else { return Ok(explanation.obstacle) };
        warn(warning);
        *shown += 1;
    }
    Ok(Obstacle::Other)
}

fn order(client: &mut Client, order: Order) -> Result<CutStatus> {
    let nest = "run `tightnest nest` with this --device and a --machine for grbl";
    let failure = match client.ask(&Request::Operate(order))? {
        Reply::Cutting(status) => return Ok(status),
        Reply::Refused(Refusal::NoJob) => {
            Diagnostic::new(Kind::Device, "has no job: it has been given none, or was reset")
                .help(nest)
        }
        Reply::Refused(Refusal::NoSetup) => {
            Diagnostic::new(Kind::Usage, "has a job, but no machine profile to cut it with")
                .help(nest)
        }
        Reply::Refused(Refusal::NoMachine) => {
            Diagnostic::new(Kind::Usage, "has no port to a machine")
                .help("write a .nc file, and stream it with `tightnest send`")
        }
        Reply::Refused(Refusal::OutOfOrder) => {
            Diagnostic::new(Kind::Device, "has not finished nesting")
                .help("end the search with its stop button, or nest again")
        }
        Reply::Refused(Refusal::NoSuchSheet { sheets }) => Diagnostic::new(
            Kind::Usage,
            format!("has a layout of {}", count(sheets.into(), "sheet")),
        )
        .help("--sheet counts from 1"),
        Reply::Refused(Refusal::StaleTicket) => {
            Diagnostic::new(Kind::Device, "got the order too late, and has not obeyed it")
                .help("give it again")
        }
        other => return Err(client.unexpected(&other)),
    };
    Err(client.blame(failure))
}

/// Gives an order that moves the machine, and attends to the cut.
fn follow(client: &mut Client, first: Order, detach: bool) -> Result<CutStatus> {
    let orders = Orders::listen()?;
    let mut status = order(client, first)?;
    let (mut display, mut is_stopping, mut shown) = (Display::start(), false, 0);
    let is_cutting = |failure: Diagnostic| {
        failure.help("THE MACHINE MAY STILL BE CUTTING: the device's stop button stops it")
    };
    while status.phase.is_under_way() {
        display.show(stage(&status.phase), status.line, status.lines);
        thread::sleep(TICK);
        let next = match orders.next() {
            Some(sending::Order::Hold) => Order::Hold,
            Some(sending::Order::Resume) => Order::Resume { ticket: status.ticket },
            Some(sending::Order::Stop) => Order::Stop,
            None => Order::Report,
        };
        is_stopping |= next == Order::Stop;
        let was_starting = status.phase == CutPhase::Starting;
        status = order(client, next).map_err(is_cutting)?;
        if was_starting && status.phase != CutPhase::Starting {
            explain(client, &mut shown, |warning| display.warn(warning)).map_err(is_cutting)?;
        }
        let has_begun = status.phase == CutPhase::Running && status.line > 0;
        if detach && has_begun && !is_stopping {
            break;
        }
    }
    // The outcome matters more than its details.
    let obstacle = explain(client, &mut shown, |warning| display.warn(warning)).unwrap_or_default();
    match (&status.phase, obstacle) {
        (CutPhase::Refused(cause), Obstacle::Check { bit }) => {
            Err(Controls::Command.refused(cause, bit).at(format!("sheet {}", status.sheet)))
        }
        (CutPhase::Refused(cause), _) => Err(Diagnostic::new(Kind::Usage, cause)
            .at(format!("sheet {} cannot be cut", status.sheet))
            .help("nothing was sent to the machine")),
        (CutPhase::Halted { cause, is_safe }, _) => {
            let is_trial = match first {
                Order::Run { pass, .. } | Order::RunFrom { pass, .. } => pass != Pass::Cut,
                _ => false,
            };
            let pierces = pierces(client).filter(|_| !is_trial);
            Err(Controls::Command.halted(cause, obstacle, place(&status), *is_safe, pierces))
        }
        _ => Ok(status),
    }
}

/// Returns once the machine is known to be safe.
fn stop(client: &mut Client) -> Result<CutStatus> {
    let mut status = order(client, Order::Stop)?;
    while status.phase.is_under_way() {
        thread::sleep(TICK);
        status = order(client, Order::Report)?;
    }
    let obstacle =
        explain(client, &mut 0, |text| terminal::warning(text.to_string())).unwrap_or_default();
    match &status.phase {
        CutPhase::Halted { cause, is_safe: false } => {
            Err(Controls::Command.halted(cause, obstacle, place(&status), false, pierces(client)))
        }
        _ => Ok(status),
    }
}

fn stage(phase: &CutPhase) -> Stage {
    match phase {
        CutPhase::Running => Stage::Running,
        CutPhase::Held => Stage::Held,
        CutPhase::Stopping => Stage::Stopping,
        _ => Stage::Connecting,
    }
}

fn place(status: &CutStatus) -> Option<String> {
    (status.line > 0).then(|| format!("sheet {}, line {}", status.sheet, status.line))
}

fn describe(status: &CutStatus, way_on: Option<String>) -> String {
    let CutStatus { sheet, sheets, next_sheet, line, lines, .. } = status;
    let (sheet, line) = (format!("sheet {sheet} of {sheets}"), format!("line {line} of {lines}"));
    let state = match &status.phase {
        CutPhase::Ready => format!("a layout of {} is ready", count((*sheets).into(), "sheet")),
        CutPhase::Starting => format!("{sheet} is starting"),
        CutPhase::Running => format!("{sheet} is running, at {line}"),
        CutPhase::Held => format!("{sheet} is held at {line}; the torch may still be on"),
        CutPhase::Stopping => format!("{sheet} is being stopped, at {line}"),
        CutPhase::Done => {
            format!("{sheet} is cut: the machine has come to the end of its {lines} lines")
        }
        CutPhase::Checked => {
            format!("{sheet}: the controller accepts its {lines} lines; nothing moved")
        }
        CutPhase::Refused(cause) => format!("{sheet} cannot be cut: {cause}"),
        CutPhase::Halted { cause, is_safe } => {
            let warning = if *is_safe { "" } else { ". THE TORCH MAY BE ON" };
            format!("{sheet} was halted at {line}: {cause}{warning}")
        }
        other => format!("{sheet}: {other:?}"),
    };
    let state = state + &way_on.map(|way_on| format!("\n{way_on}")).unwrap_or_default();
    match next_sheet {
        _ if status.phase.is_under_way() => state,
        0 => format!("{state}\nno sheet is chosen"),
        _ => format!("{state}\n`tightnest cut start` or the start button cuts sheet {next_sheet}"),
    }
}

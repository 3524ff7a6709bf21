//! Between the protocol's words and the sender's.

use tightnest_grbl::{Cause, Check, Mode, Preflight, State};
use tightnest_protocol::{Obstacle, Order, Pass};

/// How a sheet is to be run.
#[derive(Clone, Copy)]
pub struct Start {
    pub mode: Mode,
    pub preflight: Preflight,
}

impl Start {
    pub fn new(mode: Mode, ignored: u32) -> Self {
        let mut preflight = Preflight::default();
        preflight.ignored = ignored;
        Self { mode, preflight }
    }

    /// With the ticket and the sheet, if it is an order to start.
    pub fn of(order: Order) -> Option<(u32, u32, Self)> {
        match order {
            Order::Cut { ticket, sheet, is_dry_run } => Some((
                ticket,
                sheet,
                Self::new(if is_dry_run { Mode::DryRun } else { Mode::Cut }, 0),
            )),
            Order::Run { ticket, sheet, pass, homes, unlocks, ignored } => {
                let mode = match pass {
                    Pass::Cut => Mode::Cut,
                    Pass::DryRun => Mode::DryRun,
                    Pass::Trace => Mode::Trace,
                    _ => return None,
                };
                let mut start = Self::new(mode, ignored);
                (start.preflight.homes, start.preflight.unlocks) = (homes, unlocks);
                Some((ticket, sheet, start))
            }
            _ => None,
        }
    }
}

/// The kind of a cause, by which a host chooses its advice.
pub fn obstacle(cause: Cause) -> Obstacle {
    match cause {
        Cause::Refused(finding) => Obstacle::Check { bit: finding.check().map_or(0, Check::bit) },
        Cause::NotIdle(State::Alarm) | Cause::Alarm(_) => Obstacle::Alarm,
        Cause::Silence | Cause::OutOfStep | Cause::Port => Obstacle::Link,
        Cause::OffsetsChanged => Obstacle::Offsets,
        _ => Obstacle::Other,
    }
}

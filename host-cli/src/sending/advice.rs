//! What the operator is told of a job that did not start, or did not finish.

use std::fmt::Display;

use tightnest_protocol::{Obstacle, Pierces};

use super::Ignored;
use crate::diagnostic::{Diagnostic, Kind};

/// What the operator has at hand, which the advice names.
#[derive(Clone, Copy, PartialEq)]
pub enum Controls {
    Command,
    Page,
}

impl Controls {
    /// A refusal by the check that has this bit, or by none that can be ignored.
    pub fn refused(self, cause: impl Display, bit: u32) -> Diagnostic {
        let Some(check) = Ignored::with_bit(bit) else {
            return Diagnostic::new(Kind::Usage, cause).help("no line was sent");
        };
        let help = match self {
            Self::Command => {
                format!("{}; --ignore {} goes on regardless", self.cure(check), check.name())
            }
            Self::Page => self.cure(check).into(),
        };
        let kind = if let Ignored::Reset = check { Kind::Device } else { Kind::Usage };
        Diagnostic::new(kind, format!("{cause}, so no line was sent")).help(help)
    }

    fn cure(self, check: Ignored) -> &'static str {
        match check {
            Ignored::LaserMode => "set $32 to 1 for a laser, and to 0 for plasma or a router",
            Ignored::Power => "make the profile's `power` and $30 agree",
            Ignored::Travel => "move the work origin, or nest on a smaller sheet",
            Ignored::Reset if self == Self::Page => {
                "set the work origin again before the next try, or choose “Home first” if it is \
                 stored in G54 to G59"
            }
            Ignored::Reset => {
                "set the work origin again before the next try, or pass --home if it is stored in \
                 G54 to G59"
            }
            Ignored::Offsets | Ignored::All => "make the dry run before you set the origin",
        }
    }

    /// How to finish a cut that has halted, if it has pierces.
    pub fn way_on(self, Pierces { next, total }: Pierces) -> Option<String> {
        let way = match self {
            _ if total == 0 => return None,
            _ if next > total => return Some("Every contour is cut".into()),
            Self::Command => format!(
                "To go on from pierce {next} of {total}, pass --from {next}, and any --align as before"
            ),
            Self::Page => format!("You can go on from pierce {next} of {total}"),
        };
        Some(format!("{way}. The tool goes straight there, so its way must be clear"))
    }

    /// What a job that ended early has left. `place` names the line, if one had been sent. `pierces` is
    /// for a job that was cutting.
    pub fn halted(
        self,
        cause: impl Display,
        obstacle: Obstacle,
        place: Option<String>,
        is_safe: bool,
        pierces: Option<Pierces>,
    ) -> Diagnostic {
        let help = match (obstacle, &place) {
            _ if !is_safe => {
                "the controller did not confirm the stop: THE TORCH MAY BE ON. Switch the machine off"
            }
            (Obstacle::Check { bit }, _) => return self.refused(cause, bit),
            (Obstacle::Offsets, _) => {
                return Diagnostic::new(Kind::Device, cause)
                    .help("set the work origin again before the next job");
            }
            (_, Some(_)) => {
                "the machine was held and reset, which puts the torch out. Check its position before \
                 you start again"
            }
            (Obstacle::Alarm, None) if self == Self::Page => {
                "find the alarm's cause. Then choose “Home first”, or “Lift an alarm lock” to trust the \
                 machine's position"
            }
            (Obstacle::Alarm, None) => {
                "find the alarm's cause. Then --home homes the machine, or --unlock lifts the lock and \
                 trusts its position"
            }
            (Obstacle::Link, None) => {
                "check the cable and the baud rate. grbl is also silent after it has met a limit, until \
                 it is reset"
            }
            (_, None) => "the machine must be idle, and homed or unlocked",
        };
        let help = match pierces.filter(|_| place.is_some()).and_then(|it| self.way_on(it)) {
            Some(way_on) => format!("{help}. {way_on}"),
            None => help.into(),
        };
        match place {
            Some(place) => Diagnostic::new(Kind::Device, cause).at(place),
            None => Diagnostic::new(Kind::Device, format!("{cause}, so no line was sent")),
        }
        .help(help)
    }
}

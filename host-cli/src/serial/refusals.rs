//! A device's refusals, in the user's terms.

use tightnest_protocol::{Refusal, Reply};

use super::Client;
use crate::diagnostic::{Diagnostic, Kind};

impl Client {
    pub fn unexpected(&self, reply: &Reply) -> Diagnostic {
        let failure = match reply {
            Reply::Refused(Refusal::NoJob) => {
                Diagnostic::new(Kind::Device, "was reset, and has lost the job")
                    .help("check its power supply, and nest again")
            }
            Reply::Refused(Refusal::OtherSession) => {
                Diagnostic::new(Kind::Device, "was given another job")
                    .help("close the other program that is using it")
            }
            Reply::Refused(Refusal::TooManySheets { kinds, zones }) => Diagnostic::new(
                Kind::Usage,
                format!("takes at most {kinds} kinds of sheet and {zones} zones"),
            )
            .help("give fewer, or leave out --device"),
            Reply::Refused(Refusal::BadJob(cause)) => {
                Diagnostic::new(Kind::Usage, format!("refuses the job: {cause}"))
            }
            Reply::Refused(Refusal::NotUnderstood | Refusal::BadRecord { .. }) => Diagnostic::new(
                Kind::Device,
                "does not know all that is asked of it, so it may be older",
            )
            .help("flash the firmware of this version of tightnest"),
            Reply::Refused(Refusal::Cutting) => Diagnostic::new(Kind::Device, "is cutting")
                .help("wait until it has finished, or end the cut with `tightnest cut stop`"),
            _ => Diagnostic::new(
                Kind::Device,
                format!("gave an answer that does not fit the question: {reply:?}"),
            )
            .help("flash the firmware of this version of tightnest"),
        };
        self.blame(failure)
    }

    pub fn blame(&self, failure: Diagnostic) -> Diagnostic {
        failure.about(format!("the device at {}", self.path()))
    }
}

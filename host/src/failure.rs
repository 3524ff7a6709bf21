//! Why a command stops: what went wrong, where, and what to do.

use std::fmt::{self, Display};
use std::path::Path;
use std::process::ExitCode;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub struct Failure {
    status: u8,
    message: String,
    help: Option<String>,
}

impl Failure {
    /// Bad usage or input, which the user can mend.
    pub fn input(message: impl Display) -> Self {
        Self { status: 2, message: message.to_string(), help: None }
    }

    /// Any other failure.
    pub fn other(message: impl Display) -> Self {
        Self { status: 1, ..Self::input(message) }
    }

    /// A valid layout was written, but it lacks some parts.
    pub fn left_over(message: impl Display) -> Self {
        Self { status: 3, ..Self::input(message) }
    }

    /// The same, as a fault of the input.
    pub fn into_input(self) -> Self {
        Self { status: 2, ..self }
    }

    pub fn help(self, help: impl Display) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }

    /// Says where it happened. Outer places are added last.
    pub fn at(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Gives a subject to a message such as "has no area".
    pub fn about(self, subject: impl Display) -> Self {
        Self { message: format!("{subject} {}", self.message), ..self }
    }

    pub fn in_file(self, path: &Path) -> Self {
        self.at(path.display())
    }

    pub fn into_warning(self) -> String {
        match self.help {
            Some(help) => format!("{}; {help}", self.message),
            None => self.message,
        }
    }

    pub fn exit_code(&self) -> ExitCode {
        ExitCode::from(self.status)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

//! The machine that a job is cut on.

use super::{Length, numbers};
use crate::cutting::{Profile, profile};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::files::Input;
use crate::model::Units;

/// A wider cut, in millimetres, was most likely not meant in inches.
const PLAUSIBLE_KERF: f64 = 20.0;

/// What G-code is written for. Set its feeds and power in a profile before you cut.
#[derive(Clone)]
pub struct Machine {
    profile: Profile,
    kerf: Option<Length>,
    has_dogbones: bool,
}

impl Machine {
    pub(crate) fn new(profile: Profile) -> Self {
        Self { profile, kerf: None, has_dogbones: false }
    }

    /// `grbl-laser`, `grbl-plasma`, `grbl-router` or `linuxcnc-plasma`.
    pub fn built_in(name: &str) -> Result<Self> {
        Profile::built_in(name).map(Self::new)
    }

    /// The built-in machine of the input's name, or else the profile that it holds.
    pub fn find(input: &Input) -> Result<Self> {
        Profile::find(input).map(Self::new)
    }

    /// A built-in machine as the TOML of a profile, to edit.
    pub fn profile_text(name: &str) -> Result<String> {
        profile::built_in(name).map(profile::print)
    }

    /// The width of the cut, in place of the profile's.
    #[must_use]
    pub fn kerf(self, width: impl Into<Length>) -> Self {
        Self { kerf: Some(width.into()), ..self }
    }

    /// Has a router drill into square inner corners, whatever its profile says.
    #[must_use]
    pub fn dogbones(self) -> Self {
        Self { has_dogbones: true, ..self }
    }

    /// What to say to one who asks for a program without a machine.
    #[doc(hidden)]
    pub fn lacking() -> Diagnostic {
        let choices = " grbl-laser, grbl-plasma, grbl-router, linuxcnc-plasma or PROFILE.toml";
        Diagnostic::new(Kind::Usage, "a program needs a machine").help(words![
            "pass ",
            Setting::Machine,
            choices
        ])
    }

    /// A kerf that names no unit is in `units`.
    pub(crate) fn profile(&self, units: Option<Units>) -> Result<Profile> {
        let mut profile = self.profile.clone();
        if let Some(width @ Length { number, units: named }) = self.kerf {
            numbers::amount(Setting::Kerf, width)?;
            let kerf = number * named.or(units).unwrap_or(Units::Mm).millimetres();
            if named.is_none() && units == Some(Units::In) && kerf > PLAUSIBLE_KERF {
                let cause = words![Setting::Kerf, format!(" {number} is in inches, as the job is")];
                let meant = Setting::Kerf.to(format!("{number}mm"));
                return Err(Diagnostic::new(Kind::Ambiguous, cause).help(words![
                    "pass ",
                    meant,
                    format!(", or {number}in if that is meant")
                ]));
            }
            profile.set_kerf(kerf)?;
        }
        if self.has_dogbones {
            if !profile.mills() {
                let cause = words![Setting::Dogbones, " needs a router and the kerf of its bit"];
                return Err(Diagnostic::new(Kind::Usage, cause));
            }
            profile.set_dogbones();
        }
        Ok(profile)
    }
}

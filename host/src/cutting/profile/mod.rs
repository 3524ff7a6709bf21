//! Machine profiles: the built-in ones, and the user's own as TOML.

mod edit;
mod form;
mod keys;
mod materials;
mod milling;
mod print;
mod rates;
mod read;

use tightnest_core::cutting::{self as core, Machine, Setting};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::{Rates, Vector, list};
pub use edit::{with_material, with_value};
pub use form::Field;
pub use print::print;
pub use read::parse;

const FORMAT: i64 = 1;

/// A machine that owns its texts.
#[derive(Clone)]
#[doc(hidden)]
pub struct Profile {
    settings: Machine<'static>,
    texts: [String; 2],
    pub(super) rates: Rates,
    pub(super) milling: milling::Settings,
    entries: Vec<materials::Entry>,
}

impl Profile {
    pub fn built_in(name: &str) -> Result<Self> {
        let base = built_in(name)?;
        let has_hidden_times = base == core::Profile::LinuxcncPlasma;
        let rates = Rates { has_hidden_times, ..Rates::default() };
        Ok(Self {
            settings: Machine::new(base),
            texts: Default::default(),
            rates,
            milling: Default::default(),
            entries: Vec::new(),
        })
    }

    /// A built-in profile by its name, or else a file.
    pub fn find(input: &Input) -> Result<Self> {
        let name = input.name().to_string_lossy().to_lowercase();
        match Self::built_in(&name) {
            Err(_) if name.ends_with(".toml") || input.is_file() => {
                read::read(input).map_err(|failure| failure.in_file(input.name()))
            }
            found => found,
        }
    }

    pub fn machine(&self) -> Machine<'_> {
        self.settings.with_texts(self.texts[0].as_bytes(), self.texts[1].as_bytes())
    }

    /// A length in millimetres, or zero if the machine has no such setting.
    pub fn length(&self, setting: Setting) -> f64 {
        f64::from(self.settings.get(setting).unwrap_or(0)) / 1000.0
    }

    pub fn has_tabs(&self) -> bool {
        self.settings.get(Setting::Tabs) > Some(0)
    }

    /// From the torch to the marker, if there is one, in millimetres.
    pub(super) fn marker_offset(&self) -> Vector {
        let along = |more, less| self.length(more) - self.length(less);
        match self.settings.get(Setting::Marker) {
            Some(1) => Vector(
                along(Setting::MarkerRight, Setting::MarkerLeft),
                along(Setting::MarkerBack, Setting::MarkerFront),
            ),
            _ => Vector::ZERO,
        }
    }

    /// For every material.
    pub(crate) fn set_dogbones(&mut self) {
        self.entries.iter_mut().for_each(|entry| entry.profile.set_dogbones());
        self.milling.has_dogbones = true;
    }

    /// With a smaller bit of so many micrometres, which is fed more slowly in proportion.
    pub(super) fn for_bit(&self, bit: u32) -> Self {
        let (mut profile, get) = (self.clone(), |it| u64::from(self.settings.get(it).unwrap_or(1)));
        for setting in [Setting::Kerf, Setting::Feed, Setting::PlungeFeed] {
            let value = get(setting) * u64::from(bit) / get(Setting::Kerf);
            profile.settings.set(setting, value.max(1) as u32).expect("less is in range too");
        }
        profile
    }

    /// For every material.
    pub fn set_kerf(&mut self, millimetres: f64) -> Result<()> {
        self.entries.iter_mut().try_for_each(|entry| entry.profile.set_kerf(millimetres))?;
        self.settings.set(Setting::Kerf, (millimetres * 1000.0).round() as u32).map_err(|_| {
            let most = Setting::Kerf.range().end() / 1000;
            Diagnostic::new(
                Kind::Limit,
                format!("a kerf of {millimetres} mm is over the limit of {most} mm"),
            )
        })
    }
}

pub fn built_in(name: &str) -> Result<core::Profile> {
    let all = core::Profile::ALL.iter().copied();
    all.clone().find(|profile| profile.name().eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names = list(all.map(core::Profile::name), "and");
        Diagnostic::new(Kind::UnknownName, format!("there is no machine `{name}`"))
            .help(format!("{names} are built in, and a profile of your own ends in .toml"))
    })
}

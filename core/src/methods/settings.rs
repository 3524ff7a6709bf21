//! How a search is run.

use core::fmt;

use super::{Method, Parameter};
use crate::anneal::Random;

const MOST_PARAMETERS: usize = 10;

/// The choices that a caller has. All of them but [`Settings::portable`] change the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Settings {
    seed: u64,
    chain: u32,
    pub(crate) portable: bool,
    pub(crate) method: Method,
    /// In the order of the method's parameters.
    values: [u64; MOST_PARAMETERS],
}

/// Why a parameter cannot be set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SettingError {
    /// The method has no parameter of that name.
    UnknownName,
    /// The value is outside the parameter's range, or is not whole where it must be.
    ImpossibleValue,
}

impl Settings {
    /// Seeds the random numbers. The default is 0.
    #[must_use]
    pub const fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Tells apart the searches that run side by side with one seed. The default is 0.
    #[must_use]
    pub const fn chain(self, chain: u32) -> Self {
        Self { chain, ..self }
    }

    /// Leaves the processor's vector instructions unused. The layout is the same.
    #[must_use]
    pub const fn portable(self, portable: bool) -> Self {
        Self { portable, ..self }
    }

    /// Chooses the method, with its parameters at their defaults. The default is `squeeze`.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        let default = |index: usize| method.parameters().get(index).map_or(0, Parameter::default);
        Self { method, values: core::array::from_fn(default), ..self }
    }

    /// Sets one of the chosen method's [parameters](Method::parameters), in millionths.
    pub fn parameter(mut self, name: &str, value: u64) -> Result<Self, SettingError> {
        let mut slots = self.method.parameters().iter().zip(&mut self.values);
        let (parameter, slot) =
            slots.find(|(known, _)| known.name() == name).ok_or(SettingError::UnknownName)?;
        let is_broken = parameter.is_whole() && !value.is_multiple_of(Parameter::ONE);
        if is_broken || !parameter.range().contains(&value) {
            return Err(SettingError::ImpossibleValue);
        }
        *slot = value;
        Ok(self)
    }

    /// The values of the method's first `N` parameters.
    pub(crate) fn values<const N: usize>(&self) -> [u64; N] {
        const { assert!(N <= MOST_PARAMETERS) };
        core::array::from_fn(|index| self.values[index])
    }

    pub(crate) fn random(&self) -> Random {
        Random::new(self.seed, self.chain)
    }
}

impl fmt::Display for SettingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownName => "the method has no such parameter",
            Self::ImpossibleValue => "the parameter cannot have that value",
        })
    }
}

impl core::error::Error for SettingError {}

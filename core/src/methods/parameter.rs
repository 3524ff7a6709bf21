//! A number or a choice that tunes one method.

use core::ops::RangeInclusive;

/// A number or a choice that tunes one method. Values are in millionths, so decimals are exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    name: &'static str,
    meaning: &'static str,
    default: u64,
    least: u64,
    most: u64,
    is_whole: bool,
    choices: &'static [&'static str],
}

impl Parameter {
    /// The value that stands for 1.
    pub const ONE: u64 = 1_000_000;

    /// The default, the least and the most are in millionths.
    pub(crate) const fn number(
        name: &'static str,
        meaning: &'static str,
        [default, least, most]: [u64; 3],
    ) -> Self {
        Self { name, meaning, default, least, most, is_whole: false, choices: &[] }
    }

    /// The default, the least and the most are whole numbers.
    pub(crate) const fn count(
        name: &'static str,
        meaning: &'static str,
        [default, least, most]: [u64; 3],
    ) -> Self {
        let values = [default * Self::ONE, least * Self::ONE, most * Self::ONE];
        Self { is_whole: true, ..Self::number(name, meaning, values) }
    }

    /// The first choice is the default.
    #[cfg(feature = "rotational")]
    pub(crate) const fn choice(
        name: &'static str,
        meaning: &'static str,
        choices: &'static [&'static str],
    ) -> Self {
        Self { choices, ..Self::count(name, meaning, [0, 0, choices.len() as u64 - 1]) }
    }

    /// Its name, in lower case with hyphens.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What it sets, in a few words.
    pub const fn meaning(&self) -> &'static str {
        self.meaning
    }

    /// Its value unless it is set.
    pub const fn default(&self) -> u64 {
        self.default
    }

    /// The values that it may have.
    pub const fn range(&self) -> RangeInclusive<u64> {
        self.least..=self.most
    }

    /// Whether its values are multiples of [`Parameter::ONE`].
    pub const fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// For a choice, the names of the values 0, 1, 2 and so on. Otherwise there are none.
    pub const fn choices(&self) -> &'static [&'static str] {
        self.choices
    }

    /// The whole number, or the index of the choice, that a value stands for.
    pub(crate) const fn whole(value: u64) -> u32 {
        (value / Self::ONE) as u32
    }
}

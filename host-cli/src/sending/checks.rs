//! The checks before the first move that the operator may overrule.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use tightnest_grbl::Check;

#[derive(Clone, Copy, ValueEnum, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Ignored {
    /// $32 does not suit the tool
    LaserMode,
    /// The program's full power is not $30
    Power,
    /// The program leaves the travel, $130 and $131
    Travel,
    /// The controller was reset as the port was opened
    Reset,
    /// The controller does not list its offsets, which a dry run could erase
    Offsets,
    /// Any of these
    All,
}

impl Ignored {
    fn bits(self) -> u32 {
        match self {
            Self::LaserMode => Check::LaserMode.bit(),
            Self::Power => Check::Power.bit(),
            Self::Travel => Check::Travel.bit(),
            Self::Reset => Check::Reset.bit(),
            Self::Offsets => Check::Offsets.bit(),
            Self::All => u32::MAX,
        }
    }

    pub fn bits_of(checks: &[Self]) -> u32 {
        checks.iter().fold(0, |bits, check| bits | check.bits())
    }

    pub fn with_bit(bit: u32) -> Option<Self> {
        Self::value_variants().iter().copied().find(|check| check.bits() == bit)
    }

    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

//! The parameters, the cooling (section 3.1.2) and the shrinking neighbourhood (section 3.1.1).

use crate::anneal::Temperature;
use crate::methods::Parameter;

const ONE: u64 = Parameter::ONE;

/// The values of section 4.1. The paper has no `settling`, gives no value for `cooling`, and lists
/// the initial radius job by job.
pub(super) const PARAMETERS: [Parameter; 9] = [
    Parameter::count("moves", "moves of each part in one run", [20_000, 1, 10_000_000]),
    Parameter::count("chain-length", "moves of each part at one temperature", [100, 1, 10_000_000]),
    Parameter::number("initial-temperature", "where cooling starts", [100 * ONE, 0, 10_000 * ONE]),
    Parameter::number("cooling", "the factor between temperatures", [970_000, 1, ONE - 1]),
    Parameter::number("overlap-weight", "what overlap costs", [100 * ONE, 1, 1_000_000 * ONE]),
    Parameter::number("radius-weight", "what radius costs", [100 * ONE, 1, 1_000_000 * ONE]),
    Parameter::number(
        "initial-radius",
        "the first circle, against one as large as all the parts' circles",
        [ONE, ONE / 100, 100 * ONE],
    ),
    Parameter::number(
        "last-neighbourhood",
        "the reach of the last move, as a share of the first circle and of half a turn",
        [50_000, 0, ONE / 2 - 1],
    ),
    Parameter::count("settling", "further moves of each part, ever finer", [5_000, 0, 10_000_000]),
];

/// While the layout settles, the neighbourhood is halved so many times.
const SETTLING_HALVINGS: u64 = 8;

/// How far one run has come. A sweep moves each copy once.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub sweeps: u32,
    pub settling: u32,
    pub chain_length: u32,
    pub cooling: u64,
    pub last_neighbourhood: u64,
    pub temperature: Temperature,
    pub sweep: u32,
}

impl Schedule {
    /// The factor of equations 10 and 11, in millionths. It is under 1.
    pub fn neighbourhood(&self) -> u64 {
        let (sweep, sweeps) = (u64::from(self.sweep), u64::from(self.sweeps));
        match sweep.checked_sub(sweeps) {
            None => self.last_neighbourhood + ONE - ONE * sweeps / (2 * sweeps - sweep),
            // The paper ends with the best layout in the last neighbourhood. Finer moves find it.
            Some(late) => {
                self.last_neighbourhood >> (1 + SETTLING_HALVINGS * late / u64::from(self.settling))
            }
        }
    }

    pub fn end_sweep(&mut self) {
        self.sweep += 1;
        if self.sweep.is_multiple_of(self.chain_length) {
            self.temperature = self.temperature.cooled(self.cooling);
        }
    }

    pub fn is_over(&self) -> bool {
        self.sweep == self.sweeps + self.settling
    }
}

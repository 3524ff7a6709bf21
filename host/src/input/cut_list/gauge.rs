//! The American gauges of sheet metal, which differ by the metal.

use super::cells;
use crate::diagnostic::{Diagnostic, Kind, Result};

const FIRST: usize = 7;
/// In ten-thousandths of an inch, from gauge 7 to 30.
type Table = [u16; 24];

/// The Manufacturers' Standard Gauge.
const STEEL: Table = [
    1793, 1644, 1495, 1345, 1196, 1046, 897, 747, 673, 598, 538, 478, 418, 359, 329, 299, 269, 239,
    209, 179, 164, 149, 135, 120,
];
/// What galvanising adds to that.
const ZINC: u16 = 37;
/// The United States Standard Gauge.
const STAINLESS: Table = [
    1875, 1719, 1563, 1406, 1250, 1094, 938, 781, 703, 625, 563, 500, 438, 375, 344, 313, 281, 250,
    219, 188, 172, 156, 141, 125,
];
/// The Brown and Sharpe gauge.
const ALUMINIUM: Table = [
    1443, 1285, 1144, 1019, 907, 808, 720, 641, 571, 508, 453, 403, 359, 320, 285, 253, 226, 201,
    179, 159, 142, 126, 113, 100,
];

/// The number in a cell such as `16 ga`.
pub fn number(cell: &str) -> Option<usize> {
    let cell = cells::folded(cell);
    let digits = ["ga", "gauge", "gage"].iter().find_map(|word| cell.strip_suffix(word))?;
    digits.trim_end_matches([' ', '-']).parse().ok()
}

pub fn inches(gauge: usize, material: &str) -> Result<f64> {
    let material = cells::folded(material);
    let has = |names: &[&str]| {
        material.split(|it: char| !it.is_alphabetic()).any(|word| names.contains(&word))
    };
    let (table, coat) = match () {
        () if has(&["stainless", "ss"]) => (STAINLESS, 0),
        () if has(&["galvanised", "galvanized", "galv"]) => (STEEL, ZINC),
        () if has(&["steel", "crs", "hrs"]) => (STEEL, 0),
        () if has(&["aluminium", "aluminum", "brass"]) => (ALUMINIUM, 0),
        () => {
            return Err(Diagnostic::new(Kind::Ambiguous, "is a gauge, which depends on the metal")
                .help("give a length, or name steel, stainless, galvanised, aluminium or brass"));
        }
    };
    let steps = gauge.checked_sub(FIRST).and_then(|at| table.get(at)).ok_or_else(|| {
        Diagnostic::new(Kind::BadValue, "is not a gauge from 7 to 30").help("give a length")
    })?;
    Ok(f64::from(steps + coat) / 1e4)
}

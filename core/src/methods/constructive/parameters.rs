//! The parameters that several of the methods have, each with a default of its own.

use crate::anneal::levels::Plan;
use crate::anneal::warm_up::WarmUp;
use crate::methods::Parameter;

const MOST_MOVES: u64 = 1_000_000_000;

/// Both papers with a scale search use 16 levels.
#[cfg(any(feature = "rotational", feature = "crystal"))]
pub(crate) const DEPTH: Parameter =
    Parameter::count("depth", "the halvings in the search for the scale that fits", [4, 0, 8]);

#[cfg(any(feature = "rotational", feature = "crystal"))]
pub(crate) const fn swap(default: u64) -> Parameter {
    Parameter::number("swap", "the share of moves that swap two parts", [default, 0, 1_000_000])
}

pub(crate) const fn cooling(default: u64) -> Parameter {
    let meaning = "the factor from one temperature to the next";
    Parameter::number("cooling", meaning, [default, 10_000, 999_900])
}

pub(crate) const fn acceptance(default: u64) -> Parameter {
    let meaning = "the chance of acceptance that sets the first temperature";
    Parameter::number("acceptance", meaning, [default, 1_000, 999_000])
}

pub(crate) const fn accepted(default: u64) -> Parameter {
    let meaning = "the accepted moves that end a temperature";
    Parameter::count("accepted", meaning, [default, 1, MOST_MOVES])
}

pub(crate) const fn moves(default: u64) -> Parameter {
    Parameter::count("moves", "the moves that end a temperature", [default, 1, MOST_MOVES])
}

/// The schedule for the values of `cooling`, `acceptance`, `accepted` and `moves`.
pub(crate) fn plan(warm_up: WarmUp, [cooling, initial_chance, accepted, moves]: [u64; 4]) -> Plan {
    let [most_accepted, most_moves] = [accepted, moves].map(Parameter::whole);
    Plan { warm_up, initial_chance, cooling, most_accepted, most_moves }
}

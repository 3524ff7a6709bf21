//! What `rotational`, `crystal` and `exact-fit` share: annealing over recipes, from each of which
//! a layout is built by placing the copies one by one on the rim of their collision-free regions.

mod builder;
mod chain;
mod cutter;
pub(super) mod parameters;
mod placer;
mod recipe;
mod region;
mod scale;
mod shapes;
#[cfg(test)]
mod tests;

pub(super) use chain::Chain;
pub(super) use recipe::{Dial, Item, swap_two};
pub(super) use region::Stretch;

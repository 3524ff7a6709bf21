//! What `rotational`, `crystal` and `exact-fit` share: annealing over recipes, from each of which
//! a layout is built by placing the copies one by one on the rim of their collision-free regions.

mod builder;
mod chain;
mod cutter;
mod on_rim;
pub(super) mod parameters;
mod placer;
mod recipe;
mod scale;
mod shapes;
#[cfg(test)]
mod tests;

pub(super) use chain::Chain;
pub(super) use cutter::Form;
pub(super) use on_rim::OnRim;
pub(super) use placer::{Placer, Site};
pub(super) use recipe::{Dial, Item, swap_two};
pub(super) use shapes::Shapes;

//! What all annealing methods share: random numbers, the Metropolis rule and adaptive steps.

mod metropolis;
mod random;
mod step;

pub(crate) use metropolis::Temperature;
pub(crate) use random::Random;
pub(crate) use step::AdaptiveStep;

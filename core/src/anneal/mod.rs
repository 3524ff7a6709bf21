//! What all annealing methods share: random numbers, the Metropolis rule and adaptive steps.

#[cfg(any(feature = "rotational", feature = "crystal"))]
pub(crate) mod cyclic;
#[cfg(any(feature = "rotational", feature = "crystal", feature = "exact-fit"))]
pub(crate) mod levels;
mod metropolis;
mod random;
mod step;
#[cfg(any(feature = "rotational", feature = "crystal", feature = "exact-fit"))]
pub(crate) mod warm_up;

pub(crate) use metropolis::Temperature;
pub(crate) use random::Random;
pub(crate) use step::AdaptiveStep;

//! The sender against the double, in simulated time.

mod origin;
mod preflight;
mod rig;
mod streaming;

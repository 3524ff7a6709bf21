//! Both ends of a serial link: the host's, and a simulated controller's.

mod client;
#[cfg(unix)]
mod noise;
mod port;
#[cfg(unix)]
mod simulator;

pub use client::Client;
pub use port::{DEFAULT_BAUD, list};
#[cfg(unix)]
pub use simulator::Simulator;

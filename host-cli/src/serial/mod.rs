//! Both ends of a serial link: the host's, and a simulated controller's.

#[cfg(unix)]
mod card_image;
mod client;
#[cfg(unix)]
mod noise;
mod port;
mod refusals;
#[cfg(unix)]
mod simulator;
mod stream;

pub use client::Client;
pub use port::{DEFAULT_BAUD, baud, check_is_port, list, open};
#[cfg(unix)]
pub use simulator::Simulator;
pub use stream::stream;

//! The studio's carrier on a computer: a server on loopback, with threads for the search.

mod desk;
mod server;

pub use desk::Desk;
pub use server::Server;

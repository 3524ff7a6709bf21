//! What a host asks. A variant's place is its number on the wire, so new ones go last.

use heapless::Vec;
use serde::{Deserialize, Serialize};

/// The most bytes in one [`Request::Upload`].
pub const UPLOAD_BYTES: usize = 128;

/// What a host asks. Each gets one [`Reply`](crate::Reply), and may be repeated without harm.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Request {
    /// Asks the device what it is.
    Hello,
    /// Drops the job, whichever session it belongs to.
    Reset,
    /// Drops the job likewise, and makes room for a new one.
    Begin {
        /// The size of the job's [image](crate::image), in bytes.
        size: u32,
    },
    /// A piece of the image. It may not leave a gap after the pieces before it.
    Upload {
        /// Where it starts in the image.
        offset: u32,
        /// The piece.
        bytes: Vec<u8, UPLOAD_BYTES>,
    },
    /// Checks the job, makes a first layout, and starts the search. A repeat only asks for progress.
    Start {
        /// Seeds the random numbers.
        seed: u64,
        /// The moves to make, or `None` to go on until stopped.
        work: Option<u64>,
    },
    /// Asks where the search stands.
    Progress,
    /// Ends the search. Its best layout stays.
    Stop,
    /// Asks for some placements of the best layout.
    Fetch {
        /// The first of them. 0 takes a copy of the layout, from which the later pages come.
        first: u32,
    },
}

//! From a layout to a cutting program: order, lead-ins and G-code. Lengths are in micrometres.
//!
//! ```
//! use tightnest_core::cutting::{Machine, Profile, Program, Pull, Scale, Setup};
//! use tightnest_core::geometry::{Point, Polygon};
//! use tightnest_core::{Angle, Extent, Job, Layout, Part, Placement, SheetId};
//!
//! let square = [(0, 0), (40, 0), (40, 40), (0, 40)].map(|(x, y)| Point::new(x, y));
//! let parts = [Part::new(Polygon::new(&square), 1, &[Angle::ZERO])];
//! let job = Job::strip(100, &parts).with_spacing(2);
//! let placements = [Placement::new(0, Angle::ZERO, Point::new(10, 10))];
//! let layout = Layout::new(Extent::Strip { length: 60 }, &placements);
//!
//! let setup = Setup::new(Machine::new(Profile::GrblLaser), Scale::new(1000, 1));
//! let (mut memory, mut text) = ([0; 2048], Vec::new());
//! let mut program = Program::new(&job, layout, SheetId::default(), &setup, &mut memory)?;
//! loop {
//!     match program.pull()? {
//!         Pull::Busy => {}
//!         Pull::Line(line) => text.extend_from_slice(line),
//!         Pull::Done => break,
//!     }
//! }
//! assert!(String::from_utf8_lossy(&text).contains("G1 X50 Y50.1\n"));
//! # Ok::<(), tightnest_core::cutting::CutError>(())
//! ```

mod error;

mod input;

// The readers of `tightnest-parts` share it. It is no part of the released interface.
#[doc(hidden)]
pub mod edge;

mod enclose;

mod kerf;

mod scene;

mod plan;

mod write;

mod program;

pub use enclose::{EncloseError, Enclosure, TOLERANCES, enclose};
pub use error::CutError;
pub use input::{Machine, Node, Profile, Role, Scale, Setting, Setup, ToolPaths};
#[doc(hidden)]
pub use input::{Prepared, Run};
pub use kerf::{Offset, OffsetError, offset};
pub use program::{Program, Pull};
pub use write::Statistics;

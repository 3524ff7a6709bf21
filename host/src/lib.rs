//! Nests irregular parts on sheet material: from drawings, cut lists and jobs to layouts, DXF, SVG
//! and G-code.
//!
//! An [`Order`] of [`Input`]s makes a [`Job`], a [`Session`] searches for its layout, and the
//! [`Solution`] gives the placed parts and every file.
//!
//! ```
//! use tightnest_host::{Input, Order, Progress, Search, Session, Work};
//!
//! let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="300mm" height="200mm"
//!     viewBox="0 0 300 200"><path d="M0 0H300L0 200Z" fill="none" stroke="black"/></svg>"#;
//! let drawing = Input::new("gusset.svg", svg);
//! let job = Order::new().add(&drawing, 12).sheet(2500.0, 1250.0).spacing(4.0).build()?;
//!
//! let mut session = Session::new(&job, Search::default().seed(7).chains(2).work(Work(2_000)))?;
//! while session.step(Work(500)) == Progress::Running {
//!     println!("{}", session.summary());
//! }
//!
//! let solution = session.finish();
//! assert_eq!(solution.sheets()[0].parts().len(), 12);
//! assert!(solution.to_dxf()?.contains("ENTITIES"));
//! # Ok::<(), tightnest_host::Diagnostic>(())
//! ```
//!
//! The library opens no file and reads no clock: bytes come from an [`Input`], files go to any
//! `Write`, and the caller decides when to stop. Errors and warnings are [`Diagnostic`]s.
//!
//! The feature `threads`, which is on by default, adds `Session::on_threads`. Without it, the
//! library builds for `wasm32-unknown-unknown`, and finds the very same layouts.

pub mod diagnostic;

mod files;
mod model;
mod text;

mod drawing;
mod input;

mod cutting;
mod grid;

mod order;
mod search;
mod solution;

mod inspection;
mod output;

mod studio;

pub use diagnostic::{Diagnostic, Result};
pub use drawing::Options as DrawingOptions;
pub use files::{Entry, Files, Input, MemoryFiles};
pub use input::Request;
pub use inspection::{InspectedPart, Inspection};
pub use model::{Angles, Goal, Method, Origin, Pattern, Units};
pub use order::{Job, KeepOut, Length, Machine, OffcutSize, Order, Stock, parse_aspect};
pub use output::{Export, Format, Page};
#[cfg(feature = "threads")]
pub use search::Threads;
pub use search::{InTurn, Progress, Search, Session, Trace};
pub use solution::{LeftOver, Outline, PlacedPart, Solution, UsedSheet};
pub use tightnest_core::{Cost, Work};

/// What the command and the fuzz targets need beyond the library's API, as do the methods that are
/// hidden like it. None of it is promised: any version may change it.
#[doc(hidden)]
pub mod internal {
    pub use crate::cutting::{Cutter, Profile, Sample, Tooling};
    pub use crate::grid::{GridJob, GridLayout};
    pub use crate::input::{Program, read_job};
    pub use crate::model::{ParameterValue, count, list};
    pub use crate::output::{Conversion, Suffix};
    pub use crate::search::{SearchError, Shortage, Standing, Workload};
    pub use crate::text::name::extension;
    pub use tightnest_parts::Shape;

    pub mod studio {
        pub use crate::search::{Mail, Post, Share};
        pub use crate::studio::cutting::{ProgramFile, Programs};
        pub use crate::studio::{Carrier, Searching, Studio, Unthreaded, Workers, searching};
        pub use crate::studio::{Problem, SheetWords, Stamps};
    }
}

//! What a user asks for, and the job that it makes.

mod build;
mod common_line;
mod job;
mod labels;
mod length;
mod machine;
mod material;
mod numbers;
mod revision;
mod stock;
mod stock_list;
mod warnings;

use std::sync::Arc;

use crate::drawing::Options;
use crate::files::Input;
use crate::input::Request;
use crate::model::{self, Angles, Goal};
pub use job::Job;
pub use length::{Length, parse_aspect};
pub use machine::Machine;
use revision::Fate;
pub use stock::{KeepOut, OffcutSize, Stock};
pub(crate) use stock_list::rejoin as rejoin_stock_list;
pub use warnings::Warnings;

/// Parts, material and distances. Nothing is read until it is [built](Order::build).
///
/// What is set here overrides what a job's file says.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Order {
    /// The job that it adds to and changes.
    base: Option<Arc<model::Job>>,
    requests: Vec<Request>,
    pinned: Option<Input>,
    changes: Vec<(Fate, String)>,
    drawing: Options,
    stock: Vec<Stock>,
    stock_list: Option<Input>,
    reads_quantities: bool,
    keep_outs: Vec<KeepOut>,
    strip: Option<Length>,
    spacing: Option<Length>,
    margin: Option<Length>,
    common_line: Option<bool>,
    parts_in_holes: Option<bool>,
    rotations: Option<Angles>,
    mirror: Option<bool>,
    has_labels: bool,
    goal: Option<Goal>,
    aspect: Option<f64>,
}

impl Order {
    /// With no parts and no material.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn upon(job: &Arc<model::Job>) -> Self {
        Self { base: Some(Arc::clone(job)), ..Self::default() }
    }

    /// So many of all that a drawing, a job, a cut list or a folder holds.
    pub fn add(self, input: &Input, quantity: u64) -> Self {
        self.request(Request::new(input, quantity))
    }

    /// The same, with angles, mirroring or a value of its own.
    pub fn request(mut self, request: Request) -> Self {
        self.requests.push(request);
        self
    }

    /// A part from its dimensions, such as `rect 564 540 x4` or `flange 200 80 150 8 14`. A bare
    /// number is in the unit that the drawing options name, or else in that of the inputs so far.
    pub fn part(self, words: &str) -> Self {
        self.request(Request::part(words))
    }

    /// Keeps the parts of a saved result where they are, and nests the others around them.
    pub fn pin(self, result: &Input) -> Self {
        Self { pinned: Some(result.clone()), ..self }
    }

    /// Sheets of the [pinned](Self::pin) result that are already cut, such as `1,3-5`. They leave
    /// the stock, and their parts leave the job.
    pub fn done(self, sheets: &str) -> Self {
        self.change(Fate::Done, sheets)
    }

    /// Nests some copies of the [pinned](Self::pin) result anew: those on some sheets (`2-3` or
    /// `all`), those of a name (`bracket`), or those of a name on some sheets (`2-3:bracket`).
    pub fn unpin(self, which: &str) -> Self {
        self.change(Fate::Unpinned, which)
    }

    /// Takes some copies of the [pinned](Self::pin) result out of the job. They are chosen as for
    /// [`unpin`](Self::unpin).
    pub fn drop(self, which: &str) -> Self {
        self.change(Fate::Dropped, which)
    }

    fn change(mut self, fate: Fate, which: &str) -> Self {
        self.changes.push((fate, which.to_owned()));
        self
    }

    /// How its drawings are read.
    pub fn drawing_options(self, drawing: Options) -> Self {
        Self { drawing, ..self }
    }

    /// Offers sheets of this size. It is short for [`Stock::sized`].
    pub fn sheet(self, width: impl Into<Length>, height: impl Into<Length>) -> Self {
        self.stock(Stock::sized(width, height))
    }

    /// Offers one more kind of sheet.
    pub fn stock(mut self, stock: Stock) -> Self {
        self.stock.push(stock);
        self
    }

    /// Offers the sheets and remnants that a spreadsheet lists, beside any other stock.
    /// [`Export::stock_list`](crate::Export::stock_list) gives the list as it will be afterwards.
    pub fn stock_list(self, list: &Input) -> Self {
        Self { stock_list: Some(list.clone()), ..self }
    }

    /// Whether a drawing's name, such as `plate_QTY-4.dxf` or `5x knife.dxf`, multiplies its
    /// quantity. That of a drawing in a cut list never does.
    pub fn quantity_from_names(self, reads_quantities: bool) -> Self {
        Self { reads_quantities, ..self }
    }

    /// Keeps one more rectangle of every sheet clear.
    pub fn keep_out(mut self, zone: KeepOut) -> Self {
        self.keep_outs.push(zone);
        self
    }

    /// Nests on a strip of this height, in place of sheets.
    pub fn strip(self, height: impl Into<Length>) -> Self {
        Self { strip: Some(height.into()), ..self }
    }

    /// The least distance between parts.
    pub fn spacing(self, distance: impl Into<Length>) -> Self {
        Self { spacing: Some(distance.into()), ..self }
    }

    /// The least distance from a part to the material's edge.
    pub fn margin(self, distance: impl Into<Length>) -> Self {
        Self { margin: Some(distance.into()), ..self }
    }

    /// Whether parts lie one kerf apart, so that straight edges which they share are cut once. The
    /// kerf is that of the job's [machine](Job::with_machine), or else the [spacing](Self::spacing).
    pub fn common_line(self, is_wanted: bool) -> Self {
        Self { common_line: Some(is_wanted), ..self }
    }

    /// Whether parts may lie in the holes of others, as they do by default.
    pub fn parts_in_holes(self, is_allowed: bool) -> Self {
        Self { parts_in_holes: Some(is_allowed), ..self }
    }

    /// The angles that parts may take. Drawn parts take quarter turns by default.
    pub fn rotations(self, angles: Angles) -> Self {
        Self { rotations: Some(angles), ..self }
    }

    /// Whether parts may be flipped over.
    pub fn mirror(self, is_allowed: bool) -> Self {
        Self { mirror: Some(is_allowed), ..self }
    }

    /// Whether each part's name is engraved on it. A part that has no room for it gets a warning.
    pub fn label(self, has_labels: bool) -> Self {
        Self { has_labels, ..self }
    }

    /// What to strive for. By default, the material implies it.
    pub fn goal(self, goal: Goal) -> Self {
        Self { goal: Some(goal), ..self }
    }

    /// The width of the box over its height, for [`Goal::Box`].
    pub fn aspect(self, aspect: f64) -> Self {
        Self { aspect: Some(aspect), ..self }
    }
}

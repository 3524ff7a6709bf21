//! What a router does on a part before it cuts it out: pockets, grooves, drilling and dogbones.
//!
//! Lengths are in millimetres. A bit stays on the part or within its kerf, which the cut round the
//! part takes away in any case, so it cannot touch a neighbour.

mod area;
mod clearing;
mod corners;
mod floors;
mod holes;
mod planner;
mod pockets;
mod remarks;
mod sheet;
mod stroke;

use tightnest_core::cutting::Setting;

use super::Profile;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Bounds, Item, Job, Role, Units};
use planner::Planner;
pub use sheet::Placed;
use stroke::Stroke;

/// No router's bit is narrower.
pub const NARROWEST_BIT: f64 = 0.2;

#[derive(Clone, Default)]
pub struct Milling {
    /// In the order of cutting.
    strokes: Vec<Stroke>,
    /// The boxes round the holes that it makes, which the cut need not go round.
    pub holes: Vec<Bounds>,
}

impl Milling {
    /// With warnings that follow the item's name.
    pub fn new(item: &Item, units: Units, profile: &Profile) -> Result<(Self, Vec<Diagnostic>)> {
        if !profile.mills() {
            return Ok(Default::default());
        }
        Planner::new(item, units, profile).plan()
    }

    pub fn is_empty(&self) -> bool {
        self.strokes.is_empty()
    }
}

impl Profile {
    pub(crate) fn mills(&self) -> bool {
        self.length(Setting::Depth) > 0.0 && self.length(Setting::Kerf) >= NARROWEST_BIT
    }
}

/// A mirrored copy is turned over after the cut, so a bit cannot reach the face with its pockets.
pub fn keep_face_up(job: &mut Job, profile: &Profile) -> Vec<Diagnostic> {
    let has_pockets = |item: &Item| item.paths.iter().any(|path| path.role == Role::Pocket);
    let flipped = job.items.iter_mut().filter(|item| item.mirror && item.demand > 0);
    let kept = flipped.filter(|item| profile.mills() && has_pockets(item)).map(|item| {
        item.mirror = false;
        let message = format!("{item} is not mirrored, as its pockets would face down");
        Diagnostic::new(Kind::NotMachined, message).with_item(item.id)
    });
    kept.collect()
}

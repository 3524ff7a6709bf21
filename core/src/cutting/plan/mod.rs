//! Decides the order of the cuts, where each begins, and where tabs hold.
//!
//! Every stage is a state machine. A tick does a few thousand instructions of work at most, and
//! says whether the stage is done.

mod anchors;
mod entry;
mod exits;
mod family;
mod keep_out;
mod offset;
mod room;
mod route;
mod survey;
mod tour;

use super::CutError;
use super::scene::Scene;
use crate::job::SheetId;
use anchors::Anchors;
use exits::Exits;
use family::Family;
use keep_out::KeepOut;
pub use offset::Offsets;
pub use room::Room;
pub use route::distance;
use survey::Survey;
use tour::Tour;

/// How many cheap tests, such as of two boxes, one tick makes.
pub const BATCH: usize = 32;

pub enum Planner {
    Survey(Survey),
    KeepOut(KeepOut),
    Family(Family),
    Tour(Tour),
    Exits(Exits),
    Anchors(Anchors),
}

impl Planner {
    pub fn new(sheet: SheetId) -> Self {
        Self::Survey(Survey::new(sheet))
    }

    pub fn tick(&mut self, scene: &mut Scene) -> Result<bool, CutError> {
        match self {
            Self::Survey(survey) => {
                if survey.tick(scene)? {
                    *self = Self::KeepOut(KeepOut::new(scene));
                }
            }
            Self::KeepOut(keep_out) => {
                if keep_out.tick(scene)? {
                    *self = Self::Family(Family::new(scene));
                }
            }
            Self::Family(family) => {
                if family.tick(scene)? {
                    *self = Self::Tour(Tour::new(scene));
                }
            }
            Self::Tour(tour) => {
                if tour.tick(scene) {
                    *self = Self::Exits(Exits::new(scene));
                }
            }
            Self::Exits(exits) => {
                if exits.tick(scene) {
                    *self = Self::Anchors(Anchors::new(scene.first_cut));
                }
            }
            Self::Anchors(anchors) => return Ok(anchors.tick(scene)),
        }
        Ok(false)
    }
}

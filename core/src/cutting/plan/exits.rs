//! Lets each closed cut begin, and so end, on its side towards the next pierce. The tool then comes
//! to it over what is still whole, and need not leave over what it has just cut free.
//!
//! That pierce must be known first, so the list of cuts is turned round, and then turned back.

use super::entry::Entry;
use crate::cutting::scene::{MARKS, Scene};

pub struct Exits {
    /// The first contours of what is left of the list, and of what has been turned.
    rest: u16,
    turned: u16,
    is_turning_back: bool,
    entry: Option<Entry>,
}

impl Exits {
    pub fn new(scene: &Scene) -> Self {
        Self { rest: scene.contour(MARKS).next, turned: MARKS, is_turning_back: false, entry: None }
    }

    pub fn tick(&mut self, scene: &mut Scene) -> bool {
        if let Some(entry) = &mut self.entry {
            if entry.tick(scene).is_some() {
                self.entry = None;
            }
            return false;
        }
        if self.rest == MARKS || !scene.machine().avoids_free_parts() {
            (self.rest, self.turned) = (self.turned, MARKS);
            return core::mem::replace(&mut self.is_turning_back, true);
        }
        let (index, after) = (self.rest, self.turned);
        self.rest = core::mem::replace(&mut scene.contour_mut(index).next, after);
        self.turned = index;
        if self.is_turning_back && scene.contour(index).kind().is_closed_cut() {
            // The last cut has no next, so it begins near the one before.
            let aim = match after {
                MARKS => scene.contour(self.rest).bounds.centre(),
                _ => scene.contour(after).spot,
            };
            self.entry = Some(Entry::new(scene, index, aim));
        }
        false
    }
}

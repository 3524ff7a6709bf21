//! One job from several.

use super::{Bin, Item, Job};

impl Job {
    /// Adds a job in the same unit. The stricter distances hold, and the first goal and material.
    ///
    /// Says whether all that the other job asks for is kept.
    pub fn absorb(&mut self, mut other: Self) -> bool {
        // A distance below zero stays, so that it is refused.
        let stricter = |a: f64, b: f64| if a.min(b) < 0.0 { a.min(b) } else { a.max(b) };
        self.spacing = stricter(self.spacing, other.spacing);
        self.margin = stricter(self.margin, other.margin);
        self.parts_in_holes = self.parts_in_holes.into_iter().chain(other.parts_in_holes).min();
        let first_id = next_id(self.items.iter().map(|item| item.id));
        let items = other.items.drain(..).zip(0..);
        self.items.extend(items.map(|(item, at)| Item { id: first_id.wrapping_add(at), ..item }));
        if self.has_material() {
            return !other.has_material() || self.material() == other.material();
        }
        (self.goal, self.strip_height, self.aspect) =
            (other.goal, other.strip_height, other.aspect);
        self.bins = other.bins;
        true
    }

    /// Gives it an id of its own.
    pub fn add_bin(&mut self, bin: Bin) {
        self.bins.push(Bin { id: next_id(self.bins.iter().map(|bin| bin.id)), ..bin });
    }

    fn has_material(&self) -> bool {
        self.goal.is_some() || self.strip_height.is_some() || !self.bins.is_empty()
    }

    fn material(&self) -> impl PartialEq {
        (self.goal(), self.strip_height, self.aspect, &self.bins)
    }
}

fn next_id(ids: impl Iterator<Item = u64>) -> u64 {
    ids.max().map_or(0, |last| last.wrapping_add(1))
}

//! One job from several.

use super::{Bin, Item, Job};

impl Job {
    /// Adds a job that is in the same unit and has no layouts. The stricter distances hold, and the
    /// first name, goal and material.
    ///
    /// Says whether all that the other job asks for is kept.
    pub fn absorb(&mut self, other: Self) -> bool {
        let is_kept =
            !self.has_material() || !other.has_material() || self.material() == other.material();
        // With no `..`, a new field does not compile until it has a rule here.
        let Self {
            spacing,
            margin,
            common_line,
            parts_in_holes,
            items,
            goal,
            strip_height,
            aspect,
            bins,
            name: _,
            units: _,
            pinned: _,
            done: _,
            start: _,
            grid: _,
            stock_list: _,
        } = other;
        // A distance below zero stays, so that it is refused.
        let stricter = |a: f64, b: f64| if a.min(b) < 0.0 { a.min(b) } else { a.max(b) };
        self.spacing = stricter(self.spacing, spacing);
        self.margin = stricter(self.margin, margin);
        self.common_line |= common_line;
        self.parts_in_holes = self.parts_in_holes.into_iter().chain(parts_in_holes).min();
        let first_id = next_id(self.items.iter().map(|item| item.id));
        let items = items.into_iter().zip(0..);
        self.items.extend(items.map(|(item, at)| Item { id: first_id.wrapping_add(at), ..item }));
        if !self.has_material() {
            (self.goal, self.strip_height, self.aspect, self.bins) =
                (goal, strip_height, aspect, bins);
        }
        is_kept
    }

    /// Gives it an id of its own.
    pub fn add_bin(&mut self, bin: Bin) {
        self.bins.push(Bin { id: next_id(self.bins.iter().map(|bin| bin.id)), ..bin });
    }

    pub fn has_material(&self) -> bool {
        self.goal.is_some() || self.strip_height.is_some() || !self.bins.is_empty()
    }

    fn material(&self) -> impl PartialEq {
        (self.goal(), self.strip_height, self.aspect, &self.bins)
    }
}

fn next_id(ids: impl Iterator<Item = u64>) -> u64 {
    ids.max().map_or(0, |last| last.wrapping_add(1))
}

//! Which sheets of a result are equal.

use std::collections::HashMap;

use super::{Extent, Layout, Placement, Vector};

/// Sheets that are cut alike: of one bin, and with the same placements in any order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    sheets: Vec<usize>,
}

impl Pattern {
    /// Their indices among [`Solution::sheets`](crate::Solution::sheets), rising. There is at least
    /// one.
    pub fn sheets(&self) -> &[usize] {
        &self.sheets
    }

    /// In the order of their first sheets.
    pub(crate) fn all(layouts: &[Layout]) -> Vec<Self> {
        let (mut patterns, mut places) = (Vec::<Self>::new(), HashMap::new());
        for (index, layout) in layouts.iter().enumerate() {
            let bin = if let Extent::Sheet { bin } = layout.extent { Some(bin) } else { None };
            let mut placements: Vec<_> = layout.placements.iter().map(identity).collect();
            placements.sort_unstable();
            let place = *places.entry((bin, placements)).or_insert(patterns.len());
            match patterns.get_mut(place) {
                Some(pattern) => pattern.sheets.push(index),
                None => patterns.push(Self { sheets: vec![index] }),
            }
        }
        patterns
    }

    /// The index of the sheet that stands for them all.
    pub(crate) fn first(&self) -> usize {
        self.sheets[0]
    }

    pub(crate) fn count(&self) -> u64 {
        self.sheets.len() as u64
    }
}

/// Adding zero gives its two signs one spelling.
fn identity(placement: &Placement) -> (u64, bool, [u64; 3]) {
    let Placement { item, mirrored, rotation, translation: Vector(x, y) } = *placement;
    (item, mirrored, [rotation.rem_euclid(360.0), x, y].map(|number| (number + 0.0).to_bits()))
}

//! The search for the largest scale at which any copy that was left out would fit (2008, "Handling
//! non-placed small items"; 2009, section 4.2). Scales are in levels of 2^−depth.

/// A bisection for each copy in turn, of only those scales that would be the best so far.
#[derive(Clone, Copy, Default)]
pub(super) struct ScaleSearch {
    /// The first level that is too large for any copy.
    levels: u32,
    /// No level up to this one is of interest.
    reached: u32,
    /// A level that is too large for the present copy, once it has fitted at all.
    too_large: Option<u32>,
}

impl ScaleSearch {
    /// Ignores levels up to `useless`.
    pub fn new(depth: u32, useless: u32) -> Self {
        Self { levels: 1 << depth, reached: useless, too_large: None }
    }

    pub fn reached(&self) -> u32 {
        self.reached
    }

    /// The level at which to try the present copy, or `None` if it is done with.
    pub fn next_level(&self) -> Option<u32> {
        // Most copies fail at the first level of interest, so that comes first.
        let level = self.too_large.map_or(self.reached + 1, |high| self.reached.midpoint(high));
        (self.reached < level && level < self.levels).then_some(level)
    }

    pub fn record(&mut self, level: u32, fits: bool) {
        if fits {
            self.reached = level;
            self.too_large.get_or_insert(self.levels);
        } else {
            self.too_large = Some(level);
        }
    }

    pub fn next_copy(&mut self) {
        self.too_large = None;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_scale_of_any_copy_is_found_and_lesser_copies_take_one_try() {
        let mut search = ScaleSearch::new(4, 0);
        let outcomes = [0, 11, 5, 11, 13, 20].map(|largest| {
            let mut tries = 0;
            search.next_copy();
            while let Some(level) = search.next_level() {
                search.record(level, level <= largest);
                tries += 1;
            }
            (search.reached(), tries == 1)
        });
        let expected = [(0, true), (11, false), (11, true), (11, true), (13, false), (15, false)];
        assert_eq!(outcomes, expected);
    }
}

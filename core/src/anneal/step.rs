//! A step size that follows its own success.

/// Grows by a quarter on a success and halves on a failure, within a range.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AdaptiveStep {
    size: u32,
    least: u32,
    most: u32,
}

impl AdaptiveStep {
    /// A step that starts at its largest.
    pub fn new(least: u32, most: u32) -> Self {
        Self { size: most, least, most }
    }

    pub fn size(&self) -> u32 {
        self.size
    }

    pub fn is_least(&self) -> bool {
        self.size == self.least
    }

    pub fn succeed(&mut self) {
        self.size = (self.size + self.size.div_ceil(4)).min(self.most);
    }

    pub fn fail(&mut self) {
        self.size = (self.size / 2).max(self.least);
    }
}

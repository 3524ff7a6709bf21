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

    /// A step that is at its least stays so.
    pub fn set_least(&mut self, least: u32) {
        self.size = if self.is_least() { least } else { self.size.max(least) };
        self.least = least;
    }

    pub fn restart(&mut self) {
        self.size = self.most;
    }

    pub fn succeed(&mut self) {
        self.size = (self.size + self.size.div_ceil(4)).min(self.most);
    }

    pub fn fail(&mut self) {
        self.size = (self.size / 2).max(self.least);
    }
}

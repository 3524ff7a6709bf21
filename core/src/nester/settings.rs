//! How a search is run, and how its progress is counted.

/// The choices that a caller has. All of them but [`Settings::portable`] change the layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Settings {
    pub(super) seed: u64,
    pub(super) chain: u32,
    pub(super) portable: bool,
}

impl Settings {
    /// Seeds the random numbers. The default is 0.
    #[must_use]
    pub const fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Tells apart the searches that run side by side with one seed. The default is 0.
    #[must_use]
    pub const fn chain(self, chain: u32) -> Self {
        Self { chain, ..self }
    }

    /// Leaves the processor's vector instructions unused. The layout is the same.
    #[must_use]
    pub const fn portable(self, portable: bool) -> Self {
        Self { portable, ..self }
    }
}

/// A count of moves, which is the same on every machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Work(pub u64);

/// Whether more work can give a better layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Progress {
    /// It may. The search never gives up, so the caller decides when to stop.
    Running,
    /// No layout on the grid is shorter: the strip is full, or as short as its widest part.
    Optimal,
}

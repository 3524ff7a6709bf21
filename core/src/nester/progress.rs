//! How a search's progress is counted.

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
    /// No layout on the grid is better: the material is full, all parts are on the sheet, or the
    /// strip is as short as its widest part.
    Optimal,
}

//! Kinds of sheet, and the zones on them.

use bytemuck::{Pod, Zeroable};

use super::{Part, SheetProperties};
use crate::geometry::Polygon;

/// One kind of sheet.
///
/// ```
/// use tightnest_core::Sheet;
/// use tightnest_core::geometry::{Point, Polygon};
/// let corners = [(0, 0), (2500, 0), (2500, 1250), (0, 1250)].map(|(x, y)| Point::new(x, y));
/// let sheet = Sheet::new(Polygon::new(&corners)).with_stock(3).with_cost(40);
/// assert_eq!(sheet.stock(), Some(3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sheet<'a> {
    pub(super) outline: Polygon<'a>,
    pub(super) zones: &'a [Zone<'a>],
    pub(super) properties: SheetProperties,
}

impl<'a> Sheet<'a> {
    /// Any sound polygon within [`MAX_PART_COORD`](crate::MAX_PART_COORD): it may have holes, and
    /// be in several pieces. There is no end to its stock, and each costs 1.
    pub const fn new(outline: Polygon<'a>) -> Self {
        Self { outline, zones: &[], properties: SheetProperties::DEFAULT }
    }

    /// How many there are.
    #[must_use]
    pub const fn with_stock(mut self, stock: u32) -> Self {
        self.properties.stock = Some(stock);
        self
    }

    /// What it costs to use one under the goal `sheets`.
    #[must_use]
    pub const fn with_cost(mut self, cost: u32) -> Self {
        self.properties.cost = cost;
        self
    }

    /// The places that are not for every part.
    #[must_use]
    pub const fn with_zones(self, zones: &'a [Zone<'a>]) -> Self {
        Self { zones, ..self }
    }

    /// Replaces all its properties at once.
    #[must_use]
    pub const fn with_properties(self, properties: SheetProperties) -> Self {
        Self { properties, ..self }
    }

    /// All its properties at once.
    pub const fn properties(&self) -> SheetProperties {
        self.properties
    }

    /// The outline in the sheet's own coordinates, which placements share.
    pub const fn outline(&self) -> Polygon<'a> {
        self.outline
    }

    /// How many there are, unless there is no end to them.
    pub const fn stock(&self) -> Option<u32> {
        self.properties.stock
    }

    /// What it costs to use one.
    pub const fn cost(&self) -> u32 {
        self.properties.cost
    }

    /// The places that are not for every part.
    pub const fn zones(&self) -> &'a [Zone<'a>] {
        self.zones
    }

    /// The most that a layout may use.
    pub(crate) fn supply(&self) -> u16 {
        self.stock().map_or(u16::MAX, |stock| stock.try_into().unwrap_or(u16::MAX))
    }

    /// Twice the area of a checked outline.
    pub(crate) fn doubled_area(&self) -> u64 {
        self.outline.doubled_area() as u64
    }
}

/// A place on a sheet, such as a clamp or a flaw. A part may touch it, but lies on it only if its
/// [`Part::min_quality`] allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone<'a> {
    pub(super) outline: Polygon<'a>,
    pub(super) quality: u32,
}

impl<'a> Zone<'a> {
    /// A sound polygon in the sheet's coordinates. A higher quality is better.
    pub const fn new(outline: Polygon<'a>, quality: u32) -> Self {
        Self { outline, quality }
    }

    /// The outline in the sheet's coordinates.
    pub const fn outline(&self) -> Polygon<'a> {
        self.outline
    }

    /// Higher is better.
    pub const fn quality(&self) -> u32 {
        self.quality
    }

    pub(crate) fn bars(&self, part: &Part<'_>) -> bool {
        part.min_quality().is_none_or(|least| self.quality < least)
    }
}

/// One sheet of a layout. Under the goals without sheets it is all zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct SheetId {
    /// The index in [`Job::sheet_kinds`](crate::Job::sheet_kinds).
    pub kind: u16,
    /// Which sheet of that kind, from 0. Using one counts as using all before it.
    pub copy: u16,
}

impl SheetId {
    /// A number that orders as the sheets do.
    #[inline(always)]
    pub(crate) fn rank(self) -> u32 {
        u32::from(self.kind) << 16 | u32::from(self.copy)
    }
}

//! What a Boolean takes.

use super::segment::Segment;
use super::{BooleanError, Region};
use crate::geometry::Polygon;
use crate::memory::{Full, List};
use crate::numbers::MAX_COORD;

/// Which winding numbers are inside. An anticlockwise ring winds +1 around the points in it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FillRule {
    /// The odd ones.
    EvenOdd,
    /// All but zero.
    #[default]
    NonZero,
    /// Those above zero.
    Positive,
    /// Those below zero.
    Negative,
}

impl FillRule {
    #[inline(always)]
    pub(super) fn fills(self, winding: i32) -> bool {
        match self {
            Self::EvenOdd => winding & 1 == 1,
            Self::NonZero => winding != 0,
            Self::Positive => winding > 0,
            Self::Negative => winding < 0,
        }
    }
}

/// One side of a Boolean: a [`Region`], or any rings with a [`FillRule`].
///
/// A [`Polygon`] converts with [`FillRule::NonZero`]. The default is the empty set.
#[derive(Clone, Copy, Debug, Default)]
pub struct Operand<'a> {
    shape: Region<'a>,
    pub(super) fill_rule: FillRule,
    /// Whether every edge is known to be on the rim, and so stays even if rounding flattens the
    /// area next to it.
    is_region: bool,
}

impl<'a> Operand<'a> {
    /// The area that the rule fills, with its rim. The rings may cross, overlap and repeat points;
    /// what encloses no area, such as a spike, adds nothing.
    pub fn filled(rings: Polygon<'a>, fill_rule: FillRule) -> Self {
        Self { shape: Region::new(rings, &[], &[]), fill_rule, is_region: false }
    }

    pub(super) fn check_range(&self) -> Result<(), BooleanError> {
        let stray = self.shape.polygon().points().iter().find(|point| !point.is_within(MAX_COORD));
        stray.map_or(Ok(()), |&point| Err(BooleanError::OutOfRange(point)))
    }

    pub(super) fn add_segments(
        &self,
        weight: [i8; 2],
        rim_marks: u16,
        segments: &mut List<Segment>,
    ) -> Result<(), Full> {
        let marks = if self.is_region { rim_marks } else { 0 };
        let rim = self.shape.polygon().edges().filter(|(from, to)| from != to);
        segments.extend(rim.map(|(from, to)| Segment::new(from, to, weight, marks)))?;
        let points = self.shape.isolated_points().iter().map(|&point| [point; 2]);
        let isolated = self.shape.isolated_edges().iter().copied().chain(points);
        segments.extend(isolated.map(|[from, to]| Segment::new(from, to, [0; 2], marks)))
    }
}

impl<'a> From<Polygon<'a>> for Operand<'a> {
    fn from(polygon: Polygon<'a>) -> Self {
        Self::filled(polygon, FillRule::NonZero)
    }
}

impl<'a> From<Region<'a>> for Operand<'a> {
    fn from(region: Region<'a>) -> Self {
        Self { shape: region, fill_rule: FillRule::NonZero, is_region: true }
    }
}

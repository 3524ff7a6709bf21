//! Where one copy lies.

use bytemuck::{Pod, Zeroable};

use super::{Job, SheetId};
use crate::geometry::{Point, Polygon, Rect, Rotation};
use crate::numbers::Angle;

const MIRRORED: u32 = 1 << 31;

/// Where one copy lies: its outline is mirrored from (x, y) to (x, −y) or not, turned about its own
/// origin, then translated.
///
/// Quarter turns are exact. At other angles each turned point is rounded to the nearest grid point.
/// [`Job::placed_outline`] gives the result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Pod, Zeroable)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct Placement {
    part_and_side: u32,
    angle: Angle,
    translation: Point,
    sheet: SheetId,
}

impl Placement {
    /// A copy, not mirrored, of the part with index `part`.
    pub const fn new(part: u32, angle: Angle, translation: Point) -> Self {
        let part_and_side = if part < MIRRORED { part } else { !MIRRORED };
        Self { part_and_side, angle, translation, sheet: SheetId { kind: 0, copy: 0 } }
    }

    /// The same, mirrored or not.
    #[must_use]
    pub const fn with_mirroring(self, is_mirrored: bool) -> Self {
        Self { part_and_side: self.part() | if is_mirrored { MIRRORED } else { 0 }, ..self }
    }

    /// The same, on another sheet than the first.
    #[must_use]
    pub const fn on_sheet(self, sheet: SheetId) -> Self {
        Self { sheet, ..self }
    }

    /// The sheet in whose coordinates it lies.
    pub const fn sheet(&self) -> SheetId {
        self.sheet
    }

    /// The part's index in [`Job::parts`].
    pub const fn part(&self) -> u32 {
        self.part_and_side & !MIRRORED
    }

    /// Whether the copy is flipped over.
    pub const fn is_mirrored(&self) -> bool {
        self.part_and_side & MIRRORED != 0
    }

    /// The anticlockwise turn.
    pub const fn angle(&self) -> Angle {
        self.angle
    }

    /// Where the part's own origin comes to lie.
    pub const fn translation(&self) -> Point {
        self.translation
    }

    /// The same copy, with its origin at another point.
    pub(crate) const fn at(self, translation: Point) -> Self {
        Self { translation, ..self }
    }

    pub(crate) fn words(&self) -> [u32; 4] {
        [
            self.part_and_side,
            self.angle.to_bits(),
            self.translation.x as u32,
            self.translation.y as u32,
        ]
    }

    /// The mirroring and the turn.
    #[doc(hidden)]
    pub fn rotation(&self) -> Rotation {
        Rotation::new(self.angle).after_mirroring(self.is_mirrored())
    }

    /// The placed points. Those of a mirrored copy run the wrong way round.
    pub(crate) fn points<'a>(&self, job: &Job<'a>) -> impl Iterator<Item = Point> + use<'a> {
        let (rotation, translation) = (self.rotation(), self.translation);
        let points = job.parts()[self.part() as usize].outline().points();
        points.iter().map(move |&point| rotation.apply(point) + translation)
    }

    pub(crate) fn bounds(&self, job: &Job<'_>) -> Rect {
        job.part(self.part()).bounds_at(self.angle, self.is_mirrored()).shifted(self.translation)
    }

    /// Roughly the instructions that [`Placement::bounds`] takes.
    pub(crate) fn bounds_instructions(&self, job: &Job<'_>) -> usize {
        job.part(self.part()).bounds_instructions(self.angle)
    }

    /// [`Job::placed_outline`], where the job, the part's index and the room are known to be good.
    pub(crate) fn outline<'a>(&self, job: &Job<'a>, room: &'a mut [Point]) -> Polygon<'a> {
        let outline = job.parts()[self.part() as usize].outline();
        self.rotation().place(outline, self.translation, room)
    }

    pub(crate) fn centre_of_mass(&self, job: &Job<'_>) -> Point {
        self.rotation().apply(job.parts()[self.part() as usize].centre_of_mass()) + self.translation
    }
}

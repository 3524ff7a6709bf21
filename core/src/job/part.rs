//! One kind of part, and the ways in which it may lie.

use super::PartProperties;
use crate::geometry::{Point, Polygon, Rect, Rotation};
use crate::numbers::Angle;

/// The scan for an angle that fits starts with steps of 2⁻⁹ of a turn.
const SCAN_SHIFT: u32 = 23;

/// One kind of part.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub(super) outline: Polygon<'a>,
    pub(super) demand: u32,
    /// `None` is any angle.
    pub(super) angles: Option<&'a [Angle]>,
    pub(super) properties: PartProperties,
}

impl<'a> Part<'a> {
    /// `demand` copies of `outline`, each of which may be placed at any of `angles`.
    pub const fn new(outline: Polygon<'a>, demand: u32, angles: &'a [Angle]) -> Self {
        Self { angles: Some(angles), ..Self::at_any_angle(outline, demand) }
    }

    /// `demand` copies of `outline`, each of which may be placed at any angle at all.
    pub const fn at_any_angle(outline: Polygon<'a>, demand: u32) -> Self {
        Self { outline, demand, angles: None, properties: PartProperties::DEFAULT }
    }

    /// Allows or forbids flipping a copy over. It is forbidden by default.
    #[must_use]
    pub const fn with_mirroring(mut self, may_mirror: bool) -> Self {
        self.properties.may_mirror = may_mirror;
        self
    }

    /// Lets a copy lie on [zones](crate::Zone) of this quality or better. By default it lies on none.
    #[must_use]
    pub const fn with_min_quality(mut self, quality: u32) -> Self {
        self.properties.min_quality = Some(quality);
        self
    }

    /// What a placed copy is worth under the goal `fill`. The default is 1.
    #[must_use]
    pub const fn with_value(mut self, value: u32) -> Self {
        self.properties.value = value;
        self
    }

    /// A copy's mass under the goal `circle`, and where it acts. The default is 1, at the origin.
    #[must_use]
    pub const fn with_mass(mut self, mass: u32, centre_of_mass: Point) -> Self {
        self.properties.mass = mass;
        self.properties.centre_of_mass = centre_of_mass;
        self
    }

    /// Replaces all its properties at once.
    #[must_use]
    pub const fn with_properties(self, properties: PartProperties) -> Self {
        Self { properties, ..self }
    }

    /// All its properties at once.
    pub const fn properties(&self) -> PartProperties {
        self.properties
    }

    /// The outline in the part's own coordinates.
    pub const fn outline(&self) -> Polygon<'a> {
        self.outline
    }

    /// How many copies are wanted.
    pub const fn demand(&self) -> u32 {
        self.demand
    }

    /// The angles at which a copy may be placed; none if it [turns freely](Part::turns_freely).
    pub const fn angles(&self) -> &'a [Angle] {
        match self.angles {
            Some(angles) => angles,
            None => &[],
        }
    }

    /// Whether any angle is allowed.
    pub const fn turns_freely(&self) -> bool {
        self.angles.is_none()
    }

    /// Whether a copy may be flipped over.
    pub const fn may_mirror(&self) -> bool {
        self.properties.may_mirror
    }

    /// The worst quality of zone on which a copy may lie, if it may lie on any.
    pub const fn min_quality(&self) -> Option<u32> {
        self.properties.min_quality
    }

    /// What a placed copy is worth.
    pub const fn value(&self) -> u32 {
        self.properties.value
    }

    /// A copy's mass.
    pub const fn mass(&self) -> u32 {
        self.properties.mass
    }

    /// In the part's own coordinates.
    pub const fn centre_of_mass(&self) -> Point {
        self.properties.centre_of_mass
    }

    /// Twice the area of a checked outline.
    pub(crate) fn doubled_area(&self) -> u64 {
        self.outline.doubled_area() as u64
    }

    /// Whether it is mirrored, for each side that may face up.
    pub(crate) fn sides(&self) -> impl Iterator<Item = bool> + Clone + use<> {
        [false, true].into_iter().take(1 + usize::from(self.may_mirror()))
    }

    /// The box of the mirrored and turned outline.
    pub(crate) fn bounds_at(&self, angle: Angle, is_mirrored: bool) -> Rect {
        let rotation = Rotation::new(angle).after_mirroring(is_mirrored);
        Rect::around(self.outline.points().iter().map(|&point| rotation.apply(point)))
    }

    /// A way of lying, as an angle and whether it is mirrored, whose box is no larger than `room`.
    /// Of the listed ways it is the narrowest.
    pub(crate) fn way_into(&self, room: Point) -> Option<(Angle, bool)> {
        const UPRIGHT: [Angle; 2] = [Angle::ZERO, Angle::quarter_turns(1)];
        let angles = self.angles.unwrap_or(&UPRIGHT);
        let size = |(angle, is_mirrored)| self.bounds_at(angle, is_mirrored).size();
        let fits = |size: Point| size.x <= room.x && size.y <= room.y;
        let ways = self.sides().flat_map(|side| angles.iter().map(move |&angle| (angle, side)));
        let listed = ways.map(|way| (size(way), way)).filter(|&(size, _)| fits(size));
        listed.min_by_key(|(size, _)| size.x).map(|(_, way)| way).or_else(|| {
            self.turns_freely()
                .then(|| (self.snuggest_angle(room), false))
                .filter(|&way| fits(size(way)))
        })
    }

    /// The angle that leaves the most play in the tighter direction: a scan, then halving steps.
    fn snuggest_angle(&self, room: Point) -> Angle {
        let excess = |&bits: &u32| {
            let excess = self.bounds_at(Angle::from_bits(bits), false).size() - room;
            excess.x.max(excess.y)
        };
        let half_turn = (0..1 << (31 - SCAN_SHIFT)).map(|step| step << SCAN_SHIFT);
        let coarse: u32 = half_turn.min_by_key(excess).unwrap_or(0);
        Angle::from_bits((0..SCAN_SHIFT).rev().fold(coarse, |best, shift| {
            let tries = [best, best.wrapping_sub(1 << shift), best.wrapping_add(1 << shift)];
            tries.into_iter().min_by_key(excess).unwrap_or(best)
        }))
    }
}

//! One copy, and the disc that holds it at every angle.

use bytemuck::{Pod, Zeroable};
use core::ops::Range;

use super::BOARD;
use crate::anneal::Random;
use crate::geometry::{Point, Rect};
use crate::job::{Job, Part};
use crate::layout::Placement;
use crate::numbers::{Angle, Coord};

/// Turning rounds a point and the centre by under one step each, and the radius is rounded down.
const ROUNDING: Coord = 3;

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Disc {
    pub centre: Point,
    pub radius: Coord,
}

impl Disc {
    pub fn around(centre: Point, points: &[Point]) -> Self {
        let squared = points.iter().map(|&point| (point - centre).squared_length()).max();
        Self { centre, radius: squared.unwrap_or(0).isqrt() as Coord + ROUNDING }
    }

    #[inline(always)]
    pub fn overlaps(&self, other: &Self) -> bool {
        (self.centre - other.centre).squared_length() < ((self.radius + other.radius) as u64).pow(2)
    }

    /// The sum of the radii less the distance of the centres: at least 1 if the discs overlap, else 0.
    #[inline(always)]
    pub fn depth_in(&self, other: &Self) -> u64 {
        if !self.overlaps(other) {
            return 0;
        }
        (self.radius + other.radius) as u64 - (self.centre - other.centre).squared_length().isqrt()
    }
}

/// How a copy lies. It is mirrored and turned about the centre of its disc.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pose {
    pub centre: Point,
    pub angle: Angle,
    pub is_mirrored: bool,
}

impl Pose {
    /// Moved by up to `reach` along each axis, but not off the board.
    pub fn nudged(self, reach: u64, random: &mut Random) -> Self {
        let reach = reach.clamp(1, BOARD as u64) as Coord;
        let mut nudge = |at: Coord| (at + random.between(-reach, reach)).clamp(-BOARD, BOARD);
        Self { centre: Point::new(nudge(self.centre.x), nudge(self.centre.y)), ..self }
    }

    /// Turned either way by up to `reach`, in 2⁻³² of a turn and under half a turn.
    pub fn twisted(self, reach: u32, random: &mut Random) -> Self {
        let twist = random.between(-(reach as i32), reach as i32);
        Self { angle: self.angle.plus(Angle::from_bits(twist as u32)), ..self }
    }

    /// At any of the part's angles.
    pub fn at_random_angle(self, part: &Part<'_>, random: &mut Random) -> Self {
        let listed = part.angles().get(random.index(part.angles().len())).copied();
        Self { angle: listed.unwrap_or_else(|| Angle::from_bits(random.bits())), ..self }
    }
}

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Body {
    pub placement: Placement,
    pub disc: Disc,
    pub bounds: Rect,
    pub(super) start: u32,
    pub(super) count: u32,
}

impl Body {
    pub fn part<'a>(&self, job: &Job<'a>) -> &'a Part<'a> {
        &job.parts()[self.placement.part() as usize]
    }

    pub fn pose(&self) -> Pose {
        let (angle, is_mirrored) = (self.placement.angle(), self.placement.is_mirrored());
        Pose { centre: self.disc.centre, angle, is_mirrored }
    }

    /// Where its placed outline is stored.
    pub(super) fn points(&self) -> Range<usize> {
        self.start as usize..(self.start + self.count) as usize
    }

    pub(super) fn shifted(&self, by: Point) -> Self {
        Self {
            placement: self.placement.at(self.placement.translation() + by),
            disc: Disc { centre: self.disc.centre + by, ..self.disc },
            bounds: self.bounds.shifted(by),
            ..*self
        }
    }
}

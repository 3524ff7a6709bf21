//! The holes and bays of a part. A bay lies between the outer ring and an edge of its hull.

use core::ops::Range;

use super::kind::{Kind, solid_doubled_area};
use super::tuning;
use crate::contact::Detail;
use crate::geometry::predicates::side;
use crate::geometry::{Point, Polygon, Rect};
use crate::job::Job;
use crate::numbers::wide_div;
use crate::pace::Pace;

/// Points in a row on one ring, which run clockwise round the pocket.
#[derive(Clone, Copy)]
pub(super) struct Pocket {
    ring_start: u16,
    ring_length: u16,
    /// It counts from the ring's start, and may be past its end.
    first: u16,
    count: u16,
    pub is_bay: bool,
    /// Whether the simplified outline is likely to show it well.
    pub is_seen: bool,
    /// Whether it is likely to show it at all.
    pub is_glimpsed: bool,
    pub doubled_area: u64,
}

impl Pocket {
    /// Anticlockwise.
    pub fn points(self, outline: Polygon<'_>) -> impl Iterator<Item = Point> + Clone {
        let ring = &outline.points()[self.ring_start.into()..][..self.ring_length.into()];
        (self.first..self.first + self.count).rev().map(|at| ring[usize::from(at) % ring.len()])
    }

    pub fn seen_if(self, condition: bool) -> Self {
        Self { is_seen: self.is_seen && condition, ..self }
    }

    pub fn bounds(self, outline: Polygon<'_>) -> Rect {
        Rect::around(self.points(outline))
    }

    /// The points without which the outline covers it. A bay may pass the end of its ring.
    pub fn closing(self) -> impl Iterator<Item = Range<u16>> {
        let (lid, length) = (u16::from(self.is_bay), self.ring_length);
        let (start, count) = ((self.first + lid) % length, self.count - 2 * lid);
        let pieces = [start..length.min(start + count), 0..(start + count).saturating_sub(length)];
        let pieces = pieces.into_iter().filter(|piece| !piece.is_empty());
        pieces.map(move |piece| self.ring_start + piece.start..self.ring_start + piece.end)
    }
}

/// A walk over those pockets of one part that could take another: first its holes, then its bays.
#[derive(Clone, Copy)]
pub(super) struct Pockets {
    detail: Detail,
    least_guest: u64,
    /// A pocket of this area or more is seen. It is 0 if the outline is not simplified.
    least_seen: u64,
    rings_passed: u16,
    /// The outer ring, its least point, and how far the hull has been followed from there.
    outer: [u16; 2],
    least: u16,
    followed: u16,
}

impl Pockets {
    /// `least_guest` is twice the area of the smallest part.
    pub fn new(
        job: &Job<'_>,
        part: u32,
        kind: &Kind,
        (detail, least_guest): (Detail, u64),
    ) -> Self {
        let outline = job.part(part).outline();
        let outer = kind.solid(outline).points();
        let is_simplified = detail.simplifies(outline);
        let size = kind.bounds.size();
        let empty =
            2 * i128::from(size.x) * i128::from(size.y) - i128::from(job.part(part).doubled_area());
        let points = detail.point_room(outline) as u128;
        let least_seen = wide_div(empty.unsigned_abs() * tuning::LEAST_POINTS_TO_BE_SEEN, points);
        let has_bays = is_simplified && kind.is_one_piece();
        Self {
            detail,
            least_guest,
            least_seen: if is_simplified { least_seen as u64 } else { 0 },
            rings_passed: if kind.is_one_piece() { 0 } else { u16::MAX },
            outer: [kind.outer[0], outer.len() as u16],
            least: (0..outer.len()).min_by_key(|&index| outer[index]).unwrap_or(0) as u16,
            followed: if has_bays { 0 } else { outer.len() as u16 },
        }
    }

    /// A part that rides keeps its bays, as those beside it may reach into them.
    pub fn without_bays(self) -> Self {
        Self { followed: self.outer[1], ..self }
    }

    /// Looks at the next pocket, unless there are no more, and gives it if it is large enough.
    pub fn next(&mut self, outline: Polygon<'_>, pace: &mut dyn Pace) -> Option<Option<Pocket>> {
        pace.spend(tuning::POCKET_PASSES * tuning::PER_POINT * outline.points().len());
        let pocket = self.next_hole(outline).or_else(|| self.next_bay(outline))?;
        let points = pocket.points(outline);
        let edges = points.clone().zip(points.cycle().skip(1));
        let area: i128 = edges.map(|(from, to)| i128::from(from.cross(to))).sum();
        let doubled_area = area.max(0) as u64;
        let is_seen = doubled_area >= self.least_seen;
        Some((doubled_area >= self.least_guest).then_some(Pocket {
            doubled_area,
            is_seen,
            is_glimpsed: doubled_area >= self.least_seen / tuning::GLIMPSE_DIVISOR,
            ..pocket
        }))
    }

    /// The most guests for which a pocket gets memory.
    pub fn most_guests(&self, pocket: &Pocket) -> u64 {
        let by_area = pocket.doubled_area / self.least_guest.max(1);
        if pocket.is_seen { by_area.min(tuning::BERTHS_PER_SEEN_POCKET) } else { by_area }
    }

    fn next_hole(&mut self, outline: Polygon<'_>) -> Option<Pocket> {
        let mut rings = outline.numbered_rings().skip(self.rings_passed.into());
        let (start, ring) = rings.find(|&(start, ring)| {
            self.rings_passed += 1;
            start != usize::from(self.outer[0]) && self.detail.keeps(ring)
        })?;
        Some(unmeasured([start as u16, ring.len() as u16], 0, ring.len(), false))
    }

    /// Only the hull's edges over a dent are looked for, which spares a curve's many others.
    fn next_bay(&mut self, outline: Polygon<'_>) -> Option<Pocket> {
        let ring = &outline.points()[self.outer[0].into()..][..self.outer[1].into()];
        let at = |step: usize| ring[(usize::from(self.least) + step) % ring.len()];
        let (mut from, mut to) = (usize::from(self.followed), ring.len());
        let dent = (from + 1..to).find(|&step| side(at(step - 1), at(step), at(step + 1)) < 0)?;
        // The point furthest beyond a chord of the hull is on the hull, and so is the greatest.
        let mut corner = if from == 0 { (1..to).max_by_key(|&step| at(step)) } else { None };
        loop {
            let beyond = (from + 1..to).map(|step| (side(at(from), at(to), at(step)), step));
            let furthest = || beyond.min().filter(|&(side, _)| side <= 0).map(|(_, step)| step);
            match corner.take().or_else(furthest) {
                Some(step) if step <= dent => from = step,
                Some(step) => to = step,
                None => break,
            }
        }
        self.followed = to as u16;
        Some(unmeasured(
            self.outer,
            (usize::from(self.least) + from) % ring.len(),
            to - from + 1,
            true,
        ))
    }
}

fn unmeasured(
    [ring_start, ring_length]: [u16; 2],
    first: usize,
    count: usize,
    is_bay: bool,
) -> Pocket {
    let (first, count) = (first as u16, count as u16);
    Pocket {
        ring_start,
        ring_length,
        first,
        count,
        is_bay,
        is_seen: false,
        is_glimpsed: false,
        doubled_area: 0,
    }
}

/// What a pocket must measure to be of use to any part.
pub(super) fn least_measures(job: &Job<'_>) -> (Detail, u64) {
    let areas = job.wanted_parts().map(|(_, part)| solid_doubled_area(part.outline()));
    (Detail::new(job), areas.min().unwrap_or(0))
}

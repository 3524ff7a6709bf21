//! A job as records of 32-bit words, which a device uses in place.
//!
//! A record is a head, `kind | count << 8`, and `count` words. On the wire the words are
//! little-endian. Other goals and settings will be other kinds of record.

use bytemuck::try_cast_slice;
use heapless::VecView;
use tightnest_core::geometry::Polygon;
use tightnest_core::{Goal, Job, Part};

use crate::Refusal;

const STRIP: u8 = 1;
const PART: u8 = 2;
const POINTS: u8 = 3;
const RING_ENDS: u8 = 4;

/// Whether there are records for all that the job asks.
pub fn holds(job: &Job<'_>) -> bool {
    let is_plain = |part: &Part<'_>| !part.turns_freely() && !part.may_mirror();
    matches!(job.goal(), Goal::Strip { .. }) && job.parts().iter().all(is_plain)
}

/// Hands `emit` the words of the image of a job that an image [`holds`].
pub fn write(job: &Job<'_>, mut emit: impl FnMut(u32)) {
    let mut record = |kind: u8, words: &mut dyn Iterator<Item = u32>, count: usize| {
        emit(u32::from(kind) | (count as u32) << 8);
        words.for_each(&mut emit);
    };
    record(STRIP, &mut [job.strip_height() as u32].into_iter(), 1);
    for part in job.parts() {
        let (outline, angles) = (part.outline(), part.angles().iter().map(|angle| angle.to_bits()));
        record(PART, &mut [part.demand()].into_iter().chain(angles), 1 + part.angles().len());
        let coordinates: &[u32] = bytemuck::cast_slice(outline.points());
        record(POINTS, &mut coordinates.iter().copied(), coordinates.len());
        let inner_ends = outline.rings().count().saturating_sub(1);
        if inner_ends > 0 {
            let ends = outline.rings().scan(0, |end, ring| {
                *end += ring.len() as u32;
                Some(*end)
            });
            record(RING_ENDS, &mut ends.take(inner_ends), inner_ends);
        }
    }
}

/// The job that an image holds, with its parts listed in `parts`. The job is not yet checked.
pub fn read<'a, 'w: 'a>(
    words: &'w [u32],
    parts: &'a mut VecView<Part<'w>>,
) -> Result<Job<'a>, Refusal> {
    let mut records = Records { words, next: 0 };
    let height = records.expect(STRIP, |words| <[u32; 1]>::try_from(words).ok())?[0];
    parts.clear();
    while records.next < words.len() {
        let (demand, angles) = records.expect(PART, |words| {
            let (demand, angles) = words.split_first()?;
            Some((*demand, try_cast_slice(angles).ok()?))
        })?;
        let points = records.expect(POINTS, |words| try_cast_slice(words).ok())?;
        let ring_ends = records.expect(RING_ENDS, Some).unwrap_or_default();
        let part = Part::new(Polygon::with_rings(points, ring_ends), demand, angles);
        parts.push(part).map_err(|_| Refusal::TooManyParts)?;
    }
    Ok(Job::strip(height as i32, parts))
}

struct Records<'w> {
    words: &'w [u32],
    next: usize,
}

impl<'w> Records<'w> {
    /// Moves past the next record if it is of this kind and `parse` accepts its words.
    fn expect<T>(
        &mut self,
        kind: u8,
        parse: impl FnOnce(&'w [u32]) -> Option<T>,
    ) -> Result<T, Refusal> {
        let bad = || Refusal::BadRecord { offset: 4 * self.next as u32 };
        let (&head, rest) = self.words[self.next..].split_first().ok_or_else(bad)?;
        let words =
            rest.get(..head as usize >> 8).filter(|_| head as u8 == kind).ok_or_else(bad)?;
        let value = parse(words).ok_or_else(bad)?;
        self.next += 1 + words.len();
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use tightnest_core::Angle;
    use tightnest_core::geometry::Point;

    fn refusal(words: &[u32]) -> Refusal {
        read(words, &mut heapless::Vec::<_, 1>::new()).unwrap_err()
    }

    #[test]
    fn a_job_with_a_hole_comes_back_as_it_was() {
        let points =
            [(-9, 0), (9, 0), (0, 9), (1, 1), (1, 3), (3, 1)].map(|(x, y)| Point::new(x, y));
        let angles = [Angle::ZERO, Angle::from_degrees(33.0)];
        let parts = [
            Part::new(Polygon::with_rings(&points, &[3]), 2, &angles),
            Part::new(Polygon::new(&points[..3]), 5, &angles[1..]),
        ];
        let (job, mut words) = (Job::strip(40, &parts), Vec::new());
        write(&job, |word| words.push(word));
        let mut room = heapless::Vec::<_, 2>::new();
        assert_eq!(format!("{:?}", read(&words, &mut room).unwrap()), format!("{job:?}"));
        assert_eq!(refusal(&words), Refusal::TooManyParts);
    }

    #[test]
    fn a_bad_record_is_named_by_its_offset() {
        let cases: [(&[u32], u32); 6] = [
            (&[], 0),
            (&[0x201, 9, 9], 0),
            (&[0x101, 9, 0x63], 8),
            (&[0x101, 9, 0xffff_ff02, 1], 8),
            (&[0x101, 9, 0x202, 1, 0], 20),
            (&[0x101, 9, 0x202, 1, 0, 0x103, 5], 20),
        ];
        for (words, offset) in cases {
            assert_eq!(refusal(words), Refusal::BadRecord { offset }, "{words:x?}");
        }
    }
}

//! Takes a bit's centre all over one area: in loops from the middle outward, a pass at a time.

use super::area::Area;
use super::stroke::{Bit, Stroke};
use crate::cutting::kerf::plain;
use crate::diagnostic::Result;
use crate::model::{Path, Segment, Vector};

/// How far the arcs of a loop stray from its polygon, in millimetres,
const FIT: f64 = 0.004;
/// and how far the way from one loop to the next may leave the area.
const LEEWAY: f64 = 0.012;

/// The loops lie no further apart than the bit's radius, so nothing stays between them.
pub fn laps(centres: &Area, bit: &Bit) -> Result<Vec<Path>> {
    let step = bit.stepover.min(bit.width / 2.0 - 3.0 * FIT);
    let (mut laps, mut waiting) = (Vec::new(), vec![centres.clone()]);
    while let Some(area) = waiting.pop() {
        for rim in area.rims() {
            let lap = plain(&rim.smoothed(FIT));
            laps.push(if bit.is_climbing { lap } else { lap.reversed() });
        }
        waiting.extend(area.grown(-step)?.pieces()?);
    }
    laps.reverse();
    // A ramp round a speck of a loop would be a plunge.
    if let [first, second, ..] = &mut laps[..]
        && first.length() < second.length().min(2.0 * bit.width)
    {
        std::mem::swap(first, second);
    }
    Ok(laps)
}

/// The bit stays down wherever the straight way to the next loop lies in the area.
pub fn strokes(centres: &Area, laps: &[Path], bit: &Bit, depths: [f64; 2]) -> Result<Vec<Stroke>> {
    let fence = centres.grown(LEEWAY)?.chords();
    let mut strokes = Vec::<Stroke>::new();
    for [above, below] in bit.passes(depths) {
        for (index, lap) in laps.iter().enumerate() {
            if let Some(stroke) = strokes.last_mut().filter(|_| index > 0) {
                let lap = begun_near(lap, stroke.end);
                if !fence.crosses([stroke.end, lap.start]) {
                    stroke.go(Segment::Line(lap.start), below);
                    stroke.follow(&lap, below);
                    continue;
                }
            }
            let ramp = bit.approach(lap);
            let entry = ramp.first().map_or(lap.start, |curve| curve.from);
            let last = strokes.pop_if(|last| index == 0 && !fence.crosses([last.end, entry]));
            let mut stroke = last.unwrap_or_else(|| bit.enter(entry, above));
            stroke.go(Segment::Line(entry), above);
            stroke.ramp(&ramp, [above, below]);
            stroke.follow(lap, below);
            strokes.push(stroke);
        }
    }
    Ok(strokes)
}

fn begun_near(lap: &Path, point: Vector) -> Path {
    let curves: Vec<_> = lap.curves().collect();
    let distances = curves.iter().map(|curve| curve.distance_to(point)).enumerate();
    let Some((index, _)) = distances.min_by(|a, b| a.1.total_cmp(&b.1)) else { return lap.clone() };
    let (split, at) = (curves[index], curves[index].nearest(point));
    let others = curves[index + 1..].iter().chain(&curves[..index]).copied();
    let all = [split.between(at, 1.0)].into_iter().chain(others).chain([split.between(0.0, at)]);
    lap.redrawn(split.point(at), all.map(|curve| curve.segment).collect())
}

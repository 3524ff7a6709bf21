//! Hands slits and engraving to the parts that they lie on.
//!
//! A line is clipped to its part's material, as the rest of it would mark a neighbour in the nest.

use super::NEAR;
use super::findings::{Finding, Findings};
use super::hierarchy::Body;
use super::index::Index;
use super::ring::{FINE, Ring, Side, encloses_area};
use crate::diagnostic::Result;
use crate::model::{Curve, Path, Role, Vector};

/// A shorter piece that sticks out of a part is dropped without a word.
const LEAST_REPORTED_LENGTH: f64 = 0.2;

#[derive(Clone, Copy, PartialEq)]
enum Ground {
    Body(usize),
    Rim,
    Scrap,
}

struct Map<'a> {
    /// Each with the number of its body, and whether it is a hole.
    rings: Vec<(&'a Ring, usize, bool)>,
    index: Index,
}

/// Gives back the cuts that lie mostly on no part.
pub fn hand_out(
    lines: Vec<Path>,
    bodies: &mut [Body],
    findings: &mut Findings,
) -> Result<Vec<Path>> {
    let rings = bodies.iter().enumerate().flat_map(|(number, body)| {
        let holes = body.holes.iter().map(move |hole| (hole, number, true));
        holes.chain([(&body.outline, number, false)])
    });
    let rings: Vec<_> = rings.collect();
    let map = Map { index: Index::new(rings.iter().map(|ring| ring.0.bounds)), rings };
    let (mut kept, mut strays) = (Vec::new(), Vec::new());
    for line in lines {
        let pieces = map.pieces(&line)?;
        let length_on = |wanted| -> f64 {
            pieces.iter().filter(|piece| piece.0 == wanted).map(|piece| piece.1.length()).sum()
        };
        let (scrap, rim, all) = (length_on(Ground::Scrap), length_on(Ground::Rim), line.length());
        if rim > 0.99 * all {
            findings.add(Finding::Double, &line, line.start);
        } else if scrap + rim > 0.99 * all {
            let is_loop = line.is_closed() && !encloses_area(line.area().abs(), all);
            let finding = if is_loop { Finding::NoArea } else { Finding::Stray };
            findings.add(finding, &line, line.start);
            strays.extend(Some(line).filter(|line| line.role == Role::Slit));
        } else {
            if scrap > LEAST_REPORTED_LENGTH && !(line.is_closed() && line.role == Role::Slit) {
                let outside = pieces.iter().find(|piece| piece.0 == Ground::Scrap);
                findings.add(Finding::Clipped, &line, outside.map_or(line.start, |p| p.1.start));
            }
            strays.extend(Some(line).filter(|line| line.role == Role::Slit && scrap > all / 2.0));
            kept.extend(pieces.into_iter().filter_map(|(ground, piece)| match ground {
                Ground::Body(number) => Some((number, piece)),
                _ => None,
            }));
        }
    }
    kept.into_iter().for_each(|(number, piece)| bodies[number].lines.push(piece));
    Ok(strays)
}

impl Map<'_> {
    fn pieces(&self, line: &Path) -> Result<Vec<(Ground, Path)>> {
        let mut pieces: Vec<(Ground, Path)> = Vec::new();
        for curve in line.curves() {
            for stops in self.stops(&curve)?.windows(2) {
                let piece = curve.between(stops[0], stops[1]);
                // A piece may graze a rim at one point and still lie on the part.
                let mut ground = Ground::Rim;
                for t in [0.5, 0.2, 0.8] {
                    if ground == Ground::Rim {
                        ground = self.ground(piece.point(t))?;
                    }
                }
                match pieces.last_mut() {
                    Some((last, path)) if *last == ground => path.segments.push(piece.segment),
                    _ => pieces.push((ground, line.redrawn(piece.from, vec![piece.segment]))),
                }
            }
        }
        if let [(first, start), .., (last, end)] = &mut pieces[..]
            && first == last
            && line.is_closed()
        {
            end.segments.append(&mut start.segments);
            pieces.remove(0);
        }
        Ok(pieces)
    }

    /// The parameters of a curve's ends and of its crossings with rings, in order.
    fn stops(&self, curve: &Curve) -> Result<Vec<f64>> {
        let chords = f64::from(curve.chords(FINE));
        let mut stops = Vec::new();
        for number in self.index.along(curve, FINE)? {
            let ring = self.rings[number].0;
            if chords > 1.0 && ring.chords_meeting(curve.bounds().grown(FINE))?.next().is_none() {
                continue;
            }
            for chord in (0..chords as u32).map(f64::from) {
                let shares =
                    ring.crossings([chord, chord + 1.0].map(|n| curve.point(n / chords)))?;
                stops.extend(shares.map(|share| (chord + share) / chords));
            }
        }
        let least_step = NEAR / curve.length();
        stops.retain(|t| (least_step..1.0 - least_step).contains(t));
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|later, earlier| *later - *earlier < least_step);
        Ok([0.0].into_iter().chain(stops).chain([1.0]).collect())
    }

    /// The smallest ring round a point decides.
    fn ground(&self, point: Vector) -> Result<Ground> {
        let mut around: Vec<_> =
            self.index.near(point, NEAR)?.iter().map(|&n| self.rings[n]).collect();
        around.sort_by(|a, b| a.0.area.total_cmp(&b.0.area).then(a.2.cmp(&b.2)));
        for (ring, body, is_hole) in around {
            match ring.side(point)? {
                Side::Outside => {}
                Side::On => return Ok(Ground::Rim),
                Side::Inside => {
                    return Ok(if is_hole { Ground::Scrap } else { Ground::Body(body) });
                }
            }
        }
        Ok(Ground::Scrap)
    }
}

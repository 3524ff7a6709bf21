//! Gives a polygon that runs a hair to the left of drawn curves those curves back.

use super::SPECK;
use super::index::Index;
use super::merge::HAIR;
use crate::diagnostic::Result;
use crate::model::{Curve, Path, Ring, Segment, Vector};

/// A side follows a curve if the cosine between them is at least this.
const ALIGNED: f64 = 0.9;
/// The furthest that a sharp corner lies from the polygon's.
const LONGEST_TIP: f64 = 50.0 * HAIR;
/// Curves that leave a place at a smaller sine have no clear crossing.
const LEAST_SINE: f64 = 0.03;
/// Half the least width of an opening.
const NECK: f64 = HAIR / 10.0;

pub struct Sources<'a> {
    curves: Vec<(Curve, &'a Path)>,
    index: Index,
}

/// Sides in a row that follow one curve.
struct Run {
    /// Its number, and whether it is followed backwards.
    source: Option<(usize, bool)>,
    from: Vector,
    to: Vector,
}

impl<'a> Sources<'a> {
    pub fn new(paths: &'a [Path]) -> Self {
        let curves: Vec<_> = paths.iter().flat_map(|p| p.curves().map(move |c| (c, p))).collect();
        Self { index: Index::new(curves.iter().map(|(curve, _)| curve.bounds())), curves }
    }

    /// It has the pen of its longest piece.
    pub fn retraced(&self, ring: &Ring) -> Result<Option<Path>> {
        let pieces = self.runs(ring)?.into_iter().filter_map(|run| self.piece(&run));
        let (pieces, pens): (Vec<_>, Vec<_>) = pieces.unzip();
        let lengths = pieces.iter().map(Curve::length).zip(pens);
        let Some((_, pen)) = lengths.max_by(|a, b| a.0.total_cmp(&b.0)) else { return Ok(None) };
        let after = |number: usize| (number + 1) % pieces.len();
        let mut joints: Vec<_> =
            (0..pieces.len()).map(|n| joint(&pieces[n], &pieces[after(n)])).collect();
        // Tips that meet at a neck would cross by rounding, so each draws back into its material.
        let corners = Index::of_points(joints.iter().map(|joint| joint[0]));
        for (number, joint) in joints.iter_mut().enumerate() {
            if corners.near(joint[0], NECK)?.len() > 1 {
                let ahead = pieces[number].tangent(1.0) + pieces[after(number)].tangent(0.0);
                *joint = joint.map(|at| at + ahead.unit().left() * NECK);
            }
        }
        let start = joints[joints.len() - 1][1];
        let (mut segments, mut from) = (Vec::new(), start);
        for (piece, [to, next]) in pieces.iter().zip(joints) {
            let fitted = match piece.segment {
                Segment::Arc { .. } if piece.length() > LONGEST_TIP => {
                    Curve::arc_through(from, piece.point(0.5), to)
                }
                _ => piece.with_ends(from, to),
            };
            let is_loop = matches!(piece.segment, Segment::Cubic(_));
            segments.extend((from != to || is_loop).then_some(fitted.segment));
            segments.extend((to != next).then_some(Segment::Line(next)));
            from = next;
        }
        Ok(Some(pen.redrawn(start, segments)))
    }

    fn runs(&self, ring: &Ring) -> Result<Vec<Run>> {
        let mut runs: Vec<Run> = Vec::new();
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let ahead = (to - from).unit();
            let [from, to] = [from, to].map(|end| end - ahead.left() * HAIR);
            let source =
                self.source(from.towards(to, 0.5), ahead, runs.last().and_then(|r| r.source))?;
            match runs.last_mut() {
                Some(last) if source.is_some() && last.source == source => last.to = to,
                // It goes round a corner.
                _ if source.is_none() && (to - from).length() < 2.0 * HAIR => {}
                _ => runs.push(Run { source, from, to }),
            }
        }
        if let [first, .., last] = &mut runs[..]
            && first.source.is_some()
            && first.source == last.source
        {
            first.from = last.from;
            runs.pop();
        }
        Ok(runs)
    }

    /// Of curves that lie on each other, the one that was followed `last` is kept to.
    fn source(
        &self,
        at: Vector,
        ahead: Vector,
        last: Option<(usize, bool)>,
    ) -> Result<Option<(usize, bool)>> {
        let candidates = self.index.near(at, HAIR)?.into_iter().filter_map(|number| {
            let curve = self.curves[number].0;
            let t = curve.nearest(at);
            let (miss, cosine) = ((curve.point(t) - at).length(), curve.tangent(t).dot(ahead));
            let source = (number, cosine < 0.0);
            let rank = if Some(source) == last { miss - HAIR / 100.0 } else { miss };
            (miss <= HAIR && cosine.abs() >= ALIGNED).then_some((rank, source))
        });
        Ok(candidates.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, source)| source))
    }

    fn piece(&self, &Run { source, from, to }: &Run) -> Option<(Curve, &'a Path)> {
        let line = |from, to| Curve { from, segment: Segment::Line(to) };
        let Some((number, is_backwards)) = source else {
            return Some((line(from, to), self.curves[0].1));
        };
        let (curve, pen) = self.curves[number];
        let curve = if is_backwards { curve.reversed() } else { curve };
        let piece = if let Segment::Line(_) = curve.segment {
            // One side may follow several lines that are in line.
            let ahead = curve.tangent(0.0);
            let [from, to] = [from, to].map(|at| curve.from + ahead * (at - curve.from).dot(ahead));
            ((to - from).dot(ahead) > 0.0).then(|| line(from, to))?
        } else {
            let [first, last] = [from, to].map(|at| curve.nearest(at));
            let is_whole_loop = curve.from == curve.to() && (to - from).length() < LONGEST_TIP;
            if is_whole_loop {
                (curve.length() >= SPECK).then_some(curve)?
            } else {
                (first < last).then(|| curve.between(first, last))?
            }
        };
        (piece.length() > HAIR / 2.0).then_some((piece, pen))
    }
}

/// Where one piece ends and the next starts. A line bridges the two places if they differ.
fn joint(first: &Curve, second: &Curve) -> [Vector; 2] {
    let (end, start) = (first.to(), second.from);
    let (leaving, arriving) = (first.tangent(1.0), second.tangent(0.0));
    let sine = leaving.cross(arriving);
    let corner = end + leaving * ((start - end).cross(arriving) / sine);
    // A short piece must not come to run backwards.
    let is_near =
        |piece: &Curve, beyond: f64| (-piece.length() / 2.0..=LONGEST_TIP).contains(&beyond);
    if sine.abs() >= LEAST_SINE
        && is_near(first, (corner - end).dot(leaving))
        && is_near(second, (start - corner).dot(arriving))
    {
        [corner; 2]
    } else if (start - end).length() <= HAIR {
        [if let Segment::Line(_) = first.segment { end } else { start }; 2]
    } else {
        [end, start]
    }
}

//! Finds outlines whose gaps are too wide to close, and whose holes would pass for parts.
//!
//! The lines that are left over are joined again across ever wider gaps, to see what they enclose.

use super::findings::{Finding, Findings};
use super::gaps::Gap;
use super::hierarchy::Body;
use super::index::Index;
use super::ring::{Ring, Side};
use super::{NEAR, join, tangles};
use crate::diagnostic::Result;
use crate::model::{Bounds, Path, Segment, Vector};

const FIRST_JOIN: f64 = 0.25;
const WIDENING: f64 = 3.0;
/// Lines are an outline if they make up this share of the loop that closes them,
const LEAST_DRAWN: f64 = 0.53;
/// which moves them by at most this many mm.
const MOVED: f64 = 0.12;
/// Any long line can be closed across more than this share of the loop, so that takes more proof.
const WIDE_GAP: f64 = 0.15;
/// The lines of a dimension start this near to the corners of a part.
const DIMENSION_OFFSET: f64 = 3.0;

pub fn find(lines: &[Path], bodies: &[Body], join: f64, findings: &mut Findings) -> Result<()> {
    let lines = without_cells(lines, bodies)?;
    let area = Bounds::of_paths(&lines);
    if !bodies.iter().any(|body| area.holds(body.outline.bounds.centre())) {
        return Ok(());
    }
    let evidence = Evidence::new(&lines, bodies);
    let mut join = FIRST_JOIN.max(join);
    while join < WIDENING * area.size().length() {
        let mut closed = Findings::default();
        // Only hatching and the like is too dense to join.
        let Ok((rings, open)) = join::rings(lines.clone(), join, &mut closed) else { break };
        let widest = closed.largest(Finding::ClosedGap).map(|(width, at)| Gap { width, at });
        let joined = rings.into_iter().filter_map(|ring| Some((ring, widest?)));
        for (ring, gap) in joined.chain(open.into_iter().filter_map(|line| completed(line, join))) {
            if evidence.is_outline(&ring, gap)? {
                findings.add_sized(Finding::Unclosed, &ring.path, gap.at, gap.width);
                return Ok(());
            }
        }
        join *= WIDENING;
    }
    Ok(())
}

/// Lines that end on the rim of a hole divide it, as those of a title block do within a border.
fn without_cells(lines: &[Path], bodies: &[Body]) -> Result<Vec<Path>> {
    let holes: Vec<_> = bodies.iter().flat_map(|body| &body.holes).collect();
    let index = Index::new(holes.iter().map(|hole| hole.bounds));
    let mut kept = Vec::new();
    'lines: for line in lines {
        for end in [line.start, line.end()] {
            for number in index.near(end, NEAR)? {
                if holes[number].is_within(NEAR, end)? {
                    continue 'lines;
                }
            }
        }
        kept.push(line.clone());
    }
    Ok(kept)
}

/// An outline that lacks a whole side, which joining never adds. Two sides are only a corner.
fn completed(mut line: Path, join: f64) -> Option<(Ring, Gap)> {
    let gap = Gap { width: (line.end() - line.start).length(), at: line.start };
    let is_corner = matches!(line.segments[..], [_] | [Segment::Line(_), Segment::Line(_)]);
    line.segments.push(Segment::Line(line.start));
    (!is_corner && gap.width > 0.0 && gap.width <= join).then(|| (Ring::new(line), gap))
}

struct Evidence<'a> {
    bodies: &'a [Body],
    outlines: Index,
    /// Of each curve that is drawn, with its length.
    middles: Vec<(Vector, f64)>,
    drawn: Index,
}

impl<'a> Evidence<'a> {
    fn new(lines: &[Path], bodies: &'a [Body]) -> Self {
        let curves = lines.iter().flat_map(Path::curves);
        let middles: Vec<_> = curves.map(|curve| (curve.point(0.5), curve.length())).collect();
        let outlines = Index::new(bodies.iter().map(|body| body.outline.bounds));
        let drawn = Index::of_points(middles.iter().map(|middle| middle.0));
        Self { bodies, outlines, middles, drawn }
    }

    /// Whether a loop crosses neither itself nor a part.
    fn is_plain(&self, ring: &Ring) -> Result<bool> {
        for number in self.outlines.meeting(ring.bounds)? {
            let points = self.bodies[number].outline.points.iter();
            let sides = points.map(|&point| ring.side(point)).collect::<Result<Vec<_>>>()?;
            if sides.contains(&Side::Inside) && sides.contains(&Side::Outside) {
                return Ok(false);
            }
        }
        Ok(tangles::knot(ring)?.is_none())
    }

    /// Whether a loop is mostly drawn, and lies round what is taken for a part.
    fn is_outline(&self, ring: &Ring, gap: Gap) -> Result<bool> {
        let mut holds_part = false;
        for number in self.outlines.meeting(ring.bounds)? {
            let inner = &self.bodies[number].outline;
            holds_part = holds_part
                || inner.area < ring.area
                    && ring.holds(inner)?
                    && !inner.is_within(gap.width.min(DIMENSION_OFFSET), gap.at)?;
        }
        let is_guess = gap.width > WIDE_GAP * ring.path.length();
        if !holds_part || is_guess && !self.is_plain(ring)? {
            return Ok(false);
        }
        let mut drawn = 0.0;
        for number in self.drawn.meeting(ring.bounds.grown(MOVED))? {
            let (middle, length) = self.middles[number];
            drawn += if ring.is_within(MOVED, middle)? { length } else { 0.0 };
        }
        Ok(drawn >= LEAST_DRAWN * ring.path.length())
    }
}

//! What a tool is too wide to make.

use super::TOLERANCE;
use super::chords::Chords;
use crate::model::{Path, Role, Vector};

/// Any round tool leaves a little in an inner corner. It is worth a warning from this many kerfs on,
const NOTABLE_IN_CORNER: f64 = 2.0;
/// and between the walls of a slot from this many.
const NOTABLE_IN_SLOT: f64 = 0.1;

#[derive(Default)]
pub struct Unreached {
    /// The middles of the holes that no loop enters.
    pub holes: Vec<Vector>,
    /// A place in a slot or a corner.
    pub narrow: Option<Vector>,
    pub has_joined_pieces: bool,
}

impl Unreached {
    pub fn new(edges: &[Path], loops: &[Path], kerf: f64) -> Self {
        let outlines = |paths: &[Path]| paths.iter().filter(|p| p.role == Role::Outline).count();
        let mut found =
            Self { has_joined_pieces: outlines(loops) < outlines(edges), ..Self::default() };
        let mut loops: Vec<_> = loops.iter().collect();
        loops.sort_by(|a, b| a.start.0.total_cmp(&b.start.0));
        let mut is_outside = vec![true; loops.len()];
        let (holes, outlines): (Vec<_>, Vec<_>) = edges.iter().partition(|e| e.role == Role::Hole);
        for hole in holes {
            let (rim, bounds) = (Chords::new([hole]), hole.bounds().grown(TOLERANCE));
            let [first, end] = [bounds.min.0, bounds.max.0]
                .map(|x| loops.partition_point(|other| other.start.0 < x));
            let is_own = |at| bounds.holds(at) && (rim.encloses(at) || rim.is_near(at, TOLERANCE));
            let own: Vec<_> = (first..end).filter(|&n| is_own(loops[n].start)).collect();
            own.iter().for_each(|&n| is_outside[n] = loops[n].role == Role::Outline);
            if own.is_empty() {
                found.holes.push(bounds.centre());
            } else if found.narrow.is_none() {
                found.narrow = narrow(&rim, &Chords::new(own.iter().map(|&n| loops[n])), kerf);
            }
        }
        let outside = loops.iter().zip(is_outside).filter(|pair| pair.1).map(|pair| *pair.0);
        found.narrow = narrow(&Chords::new(outlines), &Chords::new(outside), kerf).or(found.narrow);
        found
    }
}

fn narrow(rim: &Chords, tool: &Chords, kerf: f64) -> Option<Vector> {
    let is_left = |at, rest: f64| !tool.is_near(at, (rest + 0.5) * kerf + 2.0 * TOLERANCE);
    let found = rim.samples().find(|&(at, ahead)| {
        is_left(at, NOTABLE_IN_SLOT)
            && (is_left(at, NOTABLE_IN_CORNER) || rim.faces(at, ahead, kerf))
    });
    found.map(|(at, _)| at)
}

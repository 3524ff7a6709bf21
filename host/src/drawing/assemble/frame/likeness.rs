//! Tells a frame round parts from a part with holes, as far as the lines can.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use super::holds;
use super::title_block::is_upright;
use crate::diagnostic::Result;
use crate::drawing::assemble::index::Index;
use crate::drawing::assemble::ring::Ring;
use crate::model::Vector;

/// In mm: ISO and ANSI paper, then the usual boards and plates.
const STANDARD_SIZES: [[f64; 2]; 14] = [
    [297.0, 210.0],
    [420.0, 297.0],
    [594.0, 420.0],
    [841.0, 594.0],
    [1189.0, 841.0],
    [279.4, 215.9],
    [431.8, 279.4],
    [558.8, 431.8],
    [863.6, 558.8],
    [2000.0, 1000.0],
    [2440.0, 1220.0],
    [2500.0, 1250.0],
    [3000.0, 1500.0],
    [3048.0, 1524.0],
];
/// The shares of a frame that its parts cover: as a rule, and at the least.
const USUAL_COVER: f64 = 0.3;
const LEAST_COVER: f64 = 0.03;
/// More loops of each size than this are a pattern of holes.
const MOST_ALIKE: usize = 6;
/// The margin for filing is the widest, at 20 mm or an inch.
const WIDEST_MARGIN: f64 = 25.5;

/// `inner` is every loop within it, at any depth.
pub fn looks_like_frame(outer: &Ring, inner: &[&Ring]) -> Result<bool> {
    // A title block may take a corner out of it.
    if share_of_box(outer) < 0.8 || inner.iter().copied().all(is_round) {
        return Ok(false);
    }
    let shaped: Vec<_> =
        inner.iter().filter(|ring| !is_round(ring)).map(|ring| ring.area as u64).collect();
    let is_grille = shaped.len() > MOST_ALIKE * BTreeSet::from_iter(&shaped).len();
    let is_full =
        shaped.len() > 1 && !is_grille && is_rectangle(outer) && cover(outer, inner) >= USUAL_COVER;
    if is_full || is_standard_size(outer) {
        return Ok(true);
    }
    // Parts have holes, but holes do not. Counterbores and small letters only seem to.
    let index = Index::new(inner.iter().map(|ring| ring.bounds));
    for part in inner.iter().filter(|ring| !is_round(ring)) {
        for hole in index.meeting(part.bounds)?.into_iter().map(|number| inner[number]) {
            let is_telling = is_round(hole) || part.area >= LEAST_COVER * outer.area;
            if is_telling && hole.area < 0.99 * part.area && holds(part, hole)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Otherwise it is one large part, which nearly fills the frame.
pub fn is_inner_border(border: &Ring, frame: &Ring, inner: &[&Ring]) -> Result<bool> {
    let margins = [border.bounds.min - frame.bounds.min, frame.bounds.max - border.bounds.max];
    // A large drawing has its frame scaled up round it.
    let widest = WIDEST_MARGIN.max(0.07 * frame.bounds.size().reach());
    if share_of_box(border) < 0.8 || margins.iter().any(|margin| margin.reach() > widest) {
        return Ok(false);
    }
    let is_plain = inner.iter().filter(|ring| !is_round(ring)).count() > 1 && is_rectangle(border);
    let is_paper =
        is_standard_size(frame) && !inner.is_empty() && frame.bounds.size().reach() < 1200.0;
    Ok(is_paper
        || is_plain && cover(border, inner) >= LEAST_COVER
        || looks_like_frame(border, inner)?)
}

pub fn is_standard_size(ring: &Ring) -> bool {
    let Vector(width, height) = ring.bounds.size();
    let size = Vector(width.max(height), width.min(height));
    STANDARD_SIZES.iter().any(|&[long, short]| (size - Vector(long, short)).reach() <= 2.0)
}

/// A rectangle, or what blocks in its corners leave of one.
pub fn is_box(ring: &Ring) -> bool {
    is_rectangle(ring)
        || is_upright(&ring.path) && ring.path.segments.len() <= 16 && share_of_box(ring) >= 0.7
}

fn is_rectangle(ring: &Ring) -> bool {
    share_of_box(ring) > 0.995
}

pub fn is_round(ring: &Ring) -> bool {
    4.0 * PI * ring.area > 0.97 * ring.path.length() * ring.path.length()
}

fn share_of_box(ring: &Ring) -> f64 {
    let Vector(width, height) = ring.bounds.size();
    ring.area / (width * height)
}

fn cover(outer: &Ring, inner: &[&Ring]) -> f64 {
    inner.iter().filter(|ring| !is_round(ring)).map(|ring| ring.area).sum::<f64>() / outer.area
}

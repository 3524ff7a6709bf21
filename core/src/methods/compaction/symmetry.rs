//! The test for an axis of symmetry, which spares needless mirroring (section 5).

use crate::allowance::{Allowance, Paused};
use crate::geometry::{Point, Rotation};
use crate::job::Part;
use crate::numbers::{Angle, Coord};

/// Points count as equal within this fraction of the part's size, as outlines are rounded.
const LENGTH_TOLERANCE: Coord = 4_096;
/// In 2⁻³² of a turn, as listed angles are rounded too.
const ANGLE_TOLERANCE: u32 = 4;

/// Whether mirroring gives no way of lying that an allowed turn does not give.
///
/// An axis is not enough where angles are listed: it may be askew to all of them. `tried` counts the
/// turns that are ruled out, so that the test can pause.
pub(super) fn is_mirroring_needless(
    part: &Part<'_>,
    tried: &mut usize,
    allowance: &mut Allowance,
) -> Result<bool, Paused> {
    let (outline, angles) = (part.outline(), part.angles());
    let size = outline.bounds().size();
    let tolerance = size.x.max(size.y) / LENGTH_TOLERANCE;
    let edges = outline.edges().map(|(from, to)| to - from);
    let longest = edges.clone().max_by_key(|edge| edge.squared_length()).unwrap_or_default();
    let length = |edge: Point| edge.squared_length().isqrt();
    // Mirroring reverses the rings, and the longest edge must come to lie on one as long.
    let image = Angle::towards(-longest.x, longest.y);
    let onto_edges = edges
        .filter(|&edge| part.turns_freely() && length(longest) - length(edge) <= tolerance as u64)
        .skip(*tried)
        .map(|edge| Angle::towards(edge.x, edge.y).plus(image.reversed()));
    let onto_angles = angles.iter().skip(*tried).map(|angle| angles[0].plus(angle.reversed()));
    for turn in onto_edges.chain(onto_angles) {
        allowance.check()?;
        allowance.spend(200 * outline.points().len() + 20_000);
        if restores_mirror_image(part, turn, tolerance) {
            allowance.spend(angles.len().pow(2));
            if angles.iter().all(|angle| is_listed(angles, angle.plus(turn.reversed()))) {
                return Ok(true);
            }
        }
        *tried += 1;
    }
    Ok(false)
}

/// Whether the outline, mirrored and then turned, has the edges that it had.
fn restores_mirror_image(part: &Part<'_>, turn: Angle, tolerance: Coord) -> bool {
    let (outline, rotation) = (part.outline(), Rotation::new(turn).after_mirroring(true));
    let shift = outline.bounds().min - part.bounds_at(turn, true).min;
    let is_at = |point, place| (rotation.apply(point) + shift - place).is_within(tolerance);
    // Going backwards round the image, the next match is the next edge.
    let backwards = outline.rings().flat_map(|ring| {
        (0..ring.len()).rev().map(move |index| (ring[(index + 1) % ring.len()], ring[index]))
    });
    let mut images = backwards.cycle();
    outline.edges().all(|(from, to)| {
        images.by_ref().take(outline.points().len()).any(|(a, b)| is_at(a, from) && is_at(b, to))
    })
}

fn is_listed(angles: &[Angle], wanted: Angle) -> bool {
    let gap = |angle: &Angle| (angle.plus(wanted.reversed()).to_bits() as i32).unsigned_abs();
    angles.iter().any(|angle| gap(angle) <= ANGLE_TOLERANCE)
}

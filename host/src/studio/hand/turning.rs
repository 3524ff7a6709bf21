//! Turns and flips a copy, within what its item allows.

use serde::Deserialize;
use tightnest_core::Angle;

use super::{name_of, refusal};
use crate::diagnostic::Result;
use crate::model::{Item, Placement, list, measure};

/// A free angle is rounded to so many parts of a degree, so that six turns by 15 make a square one.
const DEGREE_PARTS: f64 = 1e5;
const MOST_ANGLES_SHOWN: usize = 8;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Turn {
    Left,
    Right,
    /// Clockwise.
    #[serde(untagged)]
    Degrees(f64),
}

/// Left for right, or else top for bottom, or else at the allowed angle that is next to the first.
pub fn flip(item: &Item, copy: &mut Placement) -> Result<()> {
    if !item.mirror {
        return Err(refusal(format!("{} may not be flipped", name_of(item)))
            .help("allow flipping in the part's settings"));
    }
    let [across, down] = [180.0 - copy.rotation, -copy.rotation];
    let angle =
        allowed(item, across).or_else(|| allowed(item, down)).or_else(|| next(item, across, 1.0));
    (copy.mirrored, copy.rotation) = (!copy.mirrored, angle.unwrap_or(copy.rotation));
    Ok(())
}

pub fn turn(item: &Item, copy: &mut Placement, turn: Turn) -> Result<()> {
    let angle = match turn {
        Turn::Left => next(item, copy.rotation, 1.0),
        Turn::Right => next(item, copy.rotation, -1.0),
        Turn::Degrees(degrees) => allowed(item, copy.rotation - degrees.rem_euclid(360.0)),
    };
    copy.rotation = angle.ok_or_else(|| {
        let cause = match item.angles().unwrap_or_default() {
            all if all.len() > MOST_ANGLES_SHOWN => "may not lie at that angle".to_owned(),
            all => format!(
                "may lie only at {}",
                list(all.iter().map(|&it| measure(it, None) + "°"), "or")
            ),
        };
        refusal(format!("{} {cause}", name_of(item)))
            .help("allow more angles in the part's settings")
    })?;
    Ok(())
}

/// The angle as the item spells it.
fn allowed(item: &Item, degrees: f64) -> Option<f64> {
    let Some(angles) = item.angles() else {
        return Some(((degrees * DEGREE_PARTS).round() / DEGREE_PARTS).rem_euclid(360.0));
    };
    let is_same =
        |it: &f64| ((it - degrees + 180.0).rem_euclid(360.0) - 180.0).abs() * DEGREE_PARTS < 1.0;
    angles.iter().copied().find(is_same)
}

/// Anticlockwise if `sense` is 1, and clockwise if it is −1.
fn next(item: &Item, degrees: f64, sense: f64) -> Option<f64> {
    let Some(angles) = item.angles() else { return allowed(item, degrees + 90.0 * sense) };
    let way = |it: &f64| (sense * (it - degrees)).rem_euclid(360.0);
    let others = angles
        .iter()
        .copied()
        .filter(|&it| Angle::from_degrees(it) != Angle::from_degrees(degrees));
    others.min_by(|a, b| way(a).total_cmp(&way(b)))
}

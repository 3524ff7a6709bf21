//! What the ways of tidying all ask.

use crate::allowance::Paused;
use crate::contact::{Contacts, Pose, Shapes, Slant, Spot};
use crate::geometry::Axis;
use crate::methods::squeeze::tuning;
use crate::numbers::Coord;

/// Calls `visit` with the ends of each open span in which `fixed` bars `moving`, on the line
/// through that along `axis`.
#[inline(never)]
pub(super) fn visit_spans(
    contacts: &mut Contacts<'_>,
    [fixed, moving]: [Spot; 2],
    axis: Axis,
    visit: &mut dyn FnMut(Coord, Coord),
) -> Result<(), Paused> {
    let (origin, level) = (axis.of(fixed.at), axis.other().of(moving.at - fixed.at));
    let table = contacts.table(fixed.pose, moving.pose)?;
    table.visit_spans(axis, level, &mut |low, high| visit(origin + low, origin + high));
    contacts.allowance.spend(tuning::SPAN_INSTRUCTIONS);
    Ok(())
}

/// The stock shapes of the pose's part that lie square, with the same face up.
pub(super) fn square_shapes<'s>(
    shapes: &'s Shapes<'_>,
    pose: Pose,
) -> impl Iterator<Item = u32> + 's {
    let own = shapes.of(pose);
    (own.siblings[0]..own.siblings[1]).filter(move |&index| {
        let shape = shapes.of(Pose::new(index, 0));
        shape.slant < Slant::ODD && shape.is_mirrored == own.is_mirrored
    })
}

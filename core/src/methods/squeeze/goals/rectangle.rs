//! What a strip and a box share: one rectangle, which is closed up at a random cut.

use crate::geometry::{Point, Rect};
use crate::methods::squeeze::goals::Request;
use crate::methods::squeeze::{Infeasible, State};
use crate::numbers::Coord;

/// Loads the copies from a rectangle of size `old` into one of size `new`.
pub(super) fn resize(
    state: &mut State<'_>,
    request: &Request<'_>,
    old: Point,
    new: Point,
) -> Result<(), Infeasible> {
    state.arrangement.material.set_rectangle(request.job, new);
    let (cut, loss) = (state.random.point_in(Rect { min: Point::default(), max: old }), old - new);
    let close_up =
        |at: Coord, cut: Coord, loss: Coord| if at > cut { at - loss.max(0) } else { at };
    state.load(request.job, request.placements, |at| {
        Point::new(close_up(at.x, cut.x, loss.x), close_up(at.y, cut.y, loss.y))
    })
}

//! Lays segments over each other, and keeps the faces, edges and points that a selector wants.

mod kept;
mod rings;
mod selector;
mod sweep;

pub(crate) use selector::{Bundle, Selector, Winding};

use self::rings::Traced;
use super::segment::Segment;
use super::snap::Arrangement;
use crate::memory::{Arena, OutOfMemory};

/// The result depends on neither the order of the segments nor the size of the arena.
pub(crate) fn overlay<'m>(
    segments: &'m mut [Segment],
    selector: &mut impl Selector,
    arena: &mut Arena<'m>,
) -> Result<Traced<'m>, OutOfMemory> {
    let arrangement = Arrangement::new(segments, arena)?;
    let kept = sweep::select(&arrangement, selector, arena)?;
    Traced::trace(kept, arrangement.vertices, arena)
}

//! The edges and points of a result, and how they join at a vertex.

use bytemuck::{Pod, Zeroable};

/// A kept edge between two vertices, or a kept point if they are the same.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Kept {
    pub from: u32,
    pub to: u32,
    /// On a rim, which has the area on its left, the edge that follows.
    pub next: u32,
}

impl Kept {
    /// The `next` of an edge or point that is on no rim.
    pub const ISOLATED: u32 = u32::MAX;
    /// The `next` of a rim edge that is not yet linked, or is already traced.
    pub const UNLINKED: u32 = u32::MAX - 1;

    pub fn is_isolated(&self) -> bool {
        self.next == Self::ISOLATED
    }
}

/// Links each rim edge that arrives at `vertex` to the one that leaves along the same wedge of
/// area, so that rims touch without crossing. `spokes` are the kept edges there, anticlockwise.
pub(super) fn link_rims(kept: &mut [Kept], vertex: u32, spokes: &[u32]) {
    let is_rim = |kept: &[Kept], spoke: u32| !kept[spoke as usize].is_isolated();
    let Some(mut previous) = spokes.iter().copied().rfind(|&spoke| is_rim(kept, spoke)) else {
        return;
    };
    for &spoke in spokes {
        if is_rim(kept, spoke) {
            if kept[spoke as usize].to == vertex {
                kept[spoke as usize].next = previous;
            }
            previous = spoke;
        }
    }
}

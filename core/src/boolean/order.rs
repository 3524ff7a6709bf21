//! The bottom-to-top order of the edges that a sweep line cuts.

use bytemuck::{Pod, Zeroable};

use crate::memory::{Arena, Full};

/// A place in the order. The sweep keeps what it knows of each in an array of its own.
pub(super) type Slot = usize;

/// The slot under all others, and also the one over all others. As a child it means none.
pub(super) const GROUND: Slot = 0;

const DOWN: usize = 0;
const UP: usize = 1;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Node {
    parent: u32,
    children: [u32; 2],
    neighbours: [u32; 2],
}

/// A treap threaded with a list: neighbours in constant time, and a search in logarithmic time.
/// The tree hangs from the upper side of [`GROUND`].
pub(super) struct Order<'m> {
    nodes: &'m mut [Node],
    never_used: Slot,
    /// Removed slots, chained through `parent`.
    vacant: Slot,
}

impl<'m> Order<'m> {
    pub const BYTES_PER_SLOT: usize = size_of::<Node>();

    /// An empty order. `capacity` counts [`GROUND`].
    pub fn new(arena: &mut Arena<'m>, capacity: usize) -> Result<Self, Full> {
        let nodes = arena.take_dirty(capacity);
        *nodes.first_mut().ok_or(Full)? = Node::zeroed();
        Ok(Self { nodes, never_used: 1, vacant: GROUND })
    }

    #[inline(always)]
    pub fn below(&self, slot: Slot) -> Slot {
        self.nodes[slot].neighbours[DOWN] as Slot
    }

    #[inline(always)]
    pub fn above(&self, slot: Slot) -> Slot {
        self.nodes[slot].neighbours[UP] as Slot
    }

    /// The highest slot that passes a test which all slots under it pass too.
    #[inline]
    pub fn highest(&self, is_low: impl Fn(Slot) -> bool) -> Slot {
        let (mut found, mut slot) = (GROUND, self.child(GROUND, UP));
        while slot != GROUND {
            let low = is_low(slot);
            found = if low { slot } else { found };
            slot = self.child(slot, usize::from(low));
        }
        found
    }

    pub fn insert_above(&mut self, below: Slot) -> Result<Slot, Full> {
        let slot = self.claim()?;
        let above = self.above(below);
        self.nodes[slot] = Node::zeroed();
        self.join(below, slot);
        self.join(slot, above);
        if self.child(below, UP) == GROUND {
            self.attach(below, UP, slot);
        } else {
            self.attach(above, DOWN, slot);
        }
        while self.parent(slot) != GROUND && priority(slot) > priority(self.parent(slot)) {
            self.rotate_up(slot);
        }
        Ok(slot)
    }

    pub fn remove(&mut self, slot: Slot) {
        let heir = loop {
            match [DOWN, UP].map(|side| self.child(slot, side)) {
                [GROUND, only] | [only, GROUND] => break only,
                [down, up] => self.rotate_up(if priority(down) > priority(up) { down } else { up }),
            }
        };
        self.attach(self.parent(slot), self.side_under_parent(slot), heir);
        self.join(self.below(slot), self.above(slot));
        self.nodes[slot].parent = self.vacant as u32;
        self.vacant = slot;
    }

    fn claim(&mut self) -> Result<Slot, Full> {
        if self.vacant != GROUND {
            let next = self.parent(self.vacant);
            return Ok(core::mem::replace(&mut self.vacant, next));
        }
        if self.never_used == self.nodes.len() {
            return Err(Full);
        }
        self.never_used += 1;
        Ok(self.never_used - 1)
    }

    fn rotate_up(&mut self, slot: Slot) {
        let (parent, side) = (self.parent(slot), self.side_under_parent(slot));
        self.attach(self.parent(parent), self.side_under_parent(parent), slot);
        self.attach(parent, side, self.child(slot, 1 - side));
        self.attach(slot, 1 - side, parent);
    }

    fn join(&mut self, below: Slot, above: Slot) {
        self.nodes[below].neighbours[UP] = above as u32;
        self.nodes[above].neighbours[DOWN] = below as u32;
    }

    fn attach(&mut self, parent: Slot, side: usize, child: Slot) {
        self.nodes[parent].children[side] = child as u32;
        self.nodes[child].parent = parent as u32;
    }

    fn parent(&self, slot: Slot) -> Slot {
        self.nodes[slot].parent as Slot
    }

    fn child(&self, slot: Slot, side: usize) -> Slot {
        self.nodes[slot].children[side] as Slot
    }

    fn side_under_parent(&self, slot: Slot) -> usize {
        usize::from(self.child(self.parent(slot), UP) == slot)
    }
}

/// Scrambles the slot's number, which balances the tree as random priorities would.
fn priority(slot: Slot) -> u32 {
    const GOLDEN_RATIO: u32 = 0x9e37_79b9;
    let spread = (slot as u32).wrapping_mul(GOLDEN_RATIO);
    (spread ^ (spread >> 15)).wrapping_mul(GOLDEN_RATIO)
}

//! Lists whose length is not known until they are complete.

use bytemuck::Pod;

use crate::memory::{Arena, Full, List, OutOfMemory};

/// Keeps indices, and the winding numbers that count them, within 32 bits on every target.
const MAX_LENGTH: usize = 1 << 29;

/// Covers the rounding of a handful of slices up to the arena's alignment.
const PADDING: usize = 128;

/// Lets `fill` grow a list over all free memory but `scratch_bytes`, which it gets as an arena.
/// Only the filled part stays taken.
pub(crate) fn grow<'m, T: Pod>(
    arena: &mut Arena<'m>,
    scratch_bytes: usize,
    fill: impl FnOnce(&mut List<T>, &mut Arena) -> Result<(), Full>,
) -> Result<&'m mut [T], OutOfMemory> {
    let reserved = scratch_bytes.saturating_add(PADDING);
    let mut scope = arena.scope();
    let room = scope.remaining().checked_sub(reserved);
    let length = room.and_then(|room| {
        let mut list = scope.list((room / size_of::<T>()).min(MAX_LENGTH));
        fill(&mut list, &mut scope).ok().map(|()| list.len())
    });
    // The list lay at the front of the free bytes, so taking them again finds its values.
    let beyond_the_end = reserved.max(arena.remaining()) / size_of::<T>() + 1;
    let values = arena.take_dirty(length.unwrap_or(beyond_the_end));
    arena.check().map(|()| values)
}

/// How many edges a sweep line may cut at once. Few inputs come near `worst_case`, so a small
/// buffer gives the sweep a quarter of what is free and keeps the rest for its findings.
pub(super) fn sweep_capacity(arena: &Arena, worst_case: usize, bytes_each: usize) -> usize {
    worst_case.min(arena.remaining() / 4 / bytes_each) + 1
}

//! When each edge on the sweep line next needs attention.

use bytemuck::{Pod, Zeroable};

use crate::boolean::order::Slot;
use crate::memory::{Arena, Full, List};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Entry {
    time: i32,
    slot: u32,
}

/// A binary heap with one entry for each slot, so that its size does not grow with the crossings.
pub(super) struct Agenda<'m> {
    heap: List<'m, Entry>,
    index_of_slot: &'m mut [u32],
}

impl<'m> Agenda<'m> {
    pub const BYTES_PER_SLOT: usize = size_of::<Entry>() + size_of::<u32>();

    pub fn new(arena: &mut Arena<'m>, capacity: usize) -> Self {
        Self { heap: arena.list(capacity), index_of_slot: arena.take_dirty(capacity) }
    }

    /// The earliest time, and its slot.
    pub fn first(&self) -> Option<(i32, Slot)> {
        self.heap.first().map(|entry| (entry.time, entry.slot as Slot))
    }

    pub fn insert(&mut self, slot: Slot, time: i32) -> Result<(), Full> {
        let entry = Entry { time, slot: slot as u32 };
        self.heap.push(entry)?;
        self.settle(self.heap.len() - 1, entry);
        Ok(())
    }

    #[inline]
    pub fn reschedule(&mut self, slot: Slot, time: i32) {
        let index = self.index_of_slot[slot] as usize;
        if self.heap[index].time != time {
            self.settle(index, Entry { time, slot: slot as u32 });
        }
    }

    pub fn remove_first(&mut self) {
        if let Some(last) = self.heap.pop().filter(|_| !self.heap.is_empty()) {
            self.settle(0, last);
        }
    }

    /// Moves the hole at `index` up or down to where `entry` belongs, and fills it.
    fn settle(&mut self, mut index: usize, entry: Entry) {
        let (heap, index_of_slot) = (&mut *self.heap, &mut *self.index_of_slot);
        let mut put = |heap: &mut [Entry], index: usize, entry: Entry| {
            heap[index] = entry;
            index_of_slot[entry.slot as usize] = index as u32;
        };
        while index > 0 && heap[(index - 1) / 2].time > entry.time {
            put(heap, index, heap[(index - 1) / 2]);
            index = (index - 1) / 2;
        }
        while let Some(left) = heap.get(2 * index + 1) {
            let right_is_earlier =
                heap.get(2 * index + 2).is_some_and(|right| right.time < left.time);
            let child = 2 * index + 1 + usize::from(right_is_earlier);
            if heap[child].time >= entry.time {
                break;
            }
            put(heap, index, heap[child]);
            index = child;
        }
        put(heap, index, entry);
    }
}

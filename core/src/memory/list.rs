//! A vector whose capacity is a lent slice.

use core::ops::{Deref, DerefMut};

/// A list had no room for one more value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Full;

/// Takes the outcome of adding to a list that was sized for it. A list that is full all the same is
/// a bug: a debug build stops there, and any other goes on without the value.
#[inline(always)]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn must_fit<E>(outcome: Result<(), E>) {
    debug_assert!(outcome.is_ok(), "a list was sized too small");
}

/// Puts the [lengths](List::length) of some lists aside, or back.
pub(crate) fn swap_lengths(lengths: &mut [&mut usize], aside: &mut [usize]) {
    for (length, aside) in lengths.iter_mut().zip(aside) {
        core::mem::swap(*length, aside);
    }
}

pub(crate) struct List<'m, T> {
    storage: &'m mut [T],
    len: usize,
}

impl<'m, T: Copy> List<'m, T> {
    pub fn new(storage: &'m mut [T]) -> Self {
        Self { storage, len: 0 }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn push(&mut self, value: T) -> Result<(), Full> {
        *self.storage.get_mut(self.len).ok_or(Full)? = value;
        self.len += 1;
        Ok(())
    }

    pub fn extend(&mut self, values: impl IntoIterator<Item = T>) -> Result<(), Full> {
        values.into_iter().try_for_each(|value| self.push(value))
    }

    pub fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.len -= 1;
        Some(last)
    }

    /// Removes a value by moving the last one into its place.
    pub fn swap_remove(&mut self, index: usize) -> T {
        let removed = self[index];
        self.len -= 1;
        self.storage[index] = self.storage[self.len];
        removed
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// For work that carves its lists from the same memory again after a pause.
    pub fn length(&mut self) -> &mut usize {
        &mut self.len
    }

    pub fn capacity(&self) -> usize {
        self.storage.len()
    }
}

impl<T> Deref for List<'_, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.storage[..self.len]
    }
}

impl<T> DerefMut for List<'_, T> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[..self.len]
    }
}

//! `GROUP` objects, which list their entities by handle.

use std::collections::HashMap;

use super::record::{Fields, Record};

#[derive(Default)]
pub struct Groups {
    /// The number of each entity's group. A group round another lists that one's entities too, so
    /// the largest holds.
    by_handle: HashMap<u64, usize>,
    sizes: Vec<usize>,
}

impl Groups {
    /// Gives the number of things that it kept.
    pub fn read(&mut self, record: &Record) -> usize {
        let members: Vec<_> = record.tags.all(340).filter_map(|tag| handle(tag.text())).collect();
        let number = self.sizes.len();
        self.sizes.push(members.len());
        for &member in &members {
            let group = self.by_handle.entry(member).or_insert(number);
            if self.sizes[*group] < members.len() {
                *group = number;
            }
        }
        members.len() + 1
    }

    pub fn count(&self) -> usize {
        self.sizes.len()
    }

    pub fn of(&self, handle: Option<u64>) -> Option<usize> {
        self.by_handle.get(&handle?).copied()
    }
}

pub fn handle(text: &[u8]) -> Option<u64> {
    u64::from_str_radix(str::from_utf8(text).ok()?.trim(), 16).ok()
}

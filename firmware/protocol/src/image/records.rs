//! The kinds of record, and how one is written and read.

use bytemuck::{cast_slice, try_cast_slice};
use tightnest_core::geometry::Polygon;

use crate::Refusal;

#[derive(Clone, Copy)]
pub enum Kind {
    Strip = 1,
    Part = 2,
    Points = 3,
    RingEnds = 4,
    Fill = 5,
    Circle = 6,
    Box = 7,
    Mirror = 8,
    Value = 9,
    Mass = 10,
    Sheets = 11,
    Sheet = 12,
    Zone = 13,
    Distances = 14,
    EmptyHoles = 15,
    Pinned = 16,
    Quality = 17,
    Machine = 18,
    Setting = 19,
    Text = 20,
    Nodes = 21,
    Origins = 22,
}

pub struct Writer<'e>(pub &'e mut dyn FnMut(u32));

impl Writer<'_> {
    pub fn head(&mut self, kind: Kind, count: usize) {
        self.0(kind as u32 | (count as u32) << 8);
    }

    pub fn record(&mut self, kind: Kind, words: &[u32]) {
        self.head(kind, words.len());
        words.iter().copied().for_each(&mut self.0);
    }

    /// A record without words, which says all by being there.
    pub fn flag(&mut self, kind: Kind, is_set: bool) {
        if is_set {
            self.head(kind, 0);
        }
    }

    pub fn record_of_list(&mut self, kind: Kind, first: u32, list: &[u32]) {
        self.head(kind, 1 + list.len());
        self.0(first);
        list.iter().copied().for_each(&mut self.0);
    }

    pub fn polygon(&mut self, polygon: Polygon<'_>) {
        self.record(Kind::Points, cast_slice(polygon.points()));
        let inner_ends = polygon.rings().count().saturating_sub(1);
        if inner_ends > 0 {
            self.head(Kind::RingEnds, inner_ends);
            let mut end = 0;
            for ring in polygon.rings().take(inner_ends) {
                end += ring.len() as u32;
                self.0(end);
            }
        }
    }
}

/// A record that is not taken stays where it is, and is refused as the next one.
#[derive(Clone)]
pub struct Records<'w> {
    words: &'w [u32],
    next: usize,
}

impl<'w> Records<'w> {
    pub fn new(words: &'w [u32]) -> Self {
        Self { words, next: 0 }
    }

    pub fn expect_end(&self) -> Result<(), Refusal> {
        if self.next == self.words.len() { Ok(()) } else { Err(self.refusal()) }
    }

    pub fn refusal(&self) -> Refusal {
        Refusal::BadRecord { offset: 4 * self.next as u32 }
    }

    /// Moves past the next record if it is of this kind and `parse` accepts its words.
    pub fn take<T>(&mut self, kind: Kind, parse: impl FnOnce(&'w [u32]) -> Option<T>) -> Option<T> {
        let words = self.peek(kind)?;
        let value = parse(words)?;
        self.next += 1 + words.len();
        Some(value)
    }

    pub fn peek(&self, kind: Kind) -> Option<&'w [u32]> {
        let (&head, rest) = self.words.get(self.next..)?.split_first()?;
        rest.get(..head as usize >> 8).filter(|_| head as u8 == kind as u8)
    }

    pub fn words<const WORDS: usize>(&mut self, kind: Kind) -> Option<[u32; WORDS]> {
        self.take(kind, |words| words.try_into().ok())
    }

    pub fn flag(&mut self, kind: Kind) -> bool {
        self.words::<0>(kind).is_some()
    }

    pub fn polygon(&mut self) -> Result<Polygon<'w>, Refusal> {
        let points = self.take(Kind::Points, |words| try_cast_slice(words).ok());
        let points = points.ok_or_else(|| self.refusal())?;
        Ok(Polygon::with_rings(points, self.take(Kind::RingEnds, Some).unwrap_or_default()))
    }
}

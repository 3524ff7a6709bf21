//! Where the shapes for further angles come from.
//!
//! Free rotation needs a private shape for each copy. Long lists use those too, unless a stock
//! shape for every listed family takes less memory, as it does for many copies of a few parts.

use super::angles::{MOST_STOCK_ANGLES, has_further_angles, listed_families};
use super::detail::Detail;
use super::shape::{PIECE_BYTES_PER_POINT, Shape};
use crate::geometry::Point;
use crate::job::{Job, Part};

/// Stock shapes are all prepared before the first move, so there must not be too many. This is
/// the whole memory of a controller.
const MOST_STOCKED_BYTES: usize = 96 << 10;

#[derive(Clone, Copy)]
pub(super) struct FurtherShapes {
    /// Whether every listed family has a stock shape.
    pub are_stocked: bool,
    /// How many private shapes there are, and the points of each.
    pub private: usize,
    pub room: usize,
}

impl FurtherShapes {
    /// For so many copies at a time.
    pub fn new(job: &Job<'_>, detail: &Detail, copies: usize) -> Self {
        let parts = job.wanted_parts().map(|(_, part)| part).filter(has_further_angles);
        let room_of = |part: Part<'_>| detail.point_room(part.outline());
        let [private, stocked] = [false, true].map(|are_stocked| {
            let turning = parts.clone().filter(|part| part.turns_freely() || !are_stocked);
            let room = turning.map(room_of).max();
            let private = room.map_or(0, |_| copies + 1);
            Self { are_stocked, private, room: room.unwrap_or(0) }
        });
        let saving = (private.bytes() - stocked.bytes()).min(MOST_STOCKED_BYTES);
        let mut costs = parts.flat_map(|part| {
            let bytes = part.sides().count() * shape_bytes(room_of(part));
            listed_families(&part).skip(MOST_STOCK_ANGLES).map(move |_| bytes)
        });
        if costs.try_fold(saving, usize::checked_sub).is_some() { stocked } else { private }
    }

    /// Of the private shapes, and the index that each copy keeps of its own.
    fn bytes(&self) -> usize {
        self.private * (shape_bytes(self.room) + size_of::<u32>())
    }
}

fn shape_bytes(points: usize) -> usize {
    size_of::<Shape>() + points * (size_of::<Point>() + 1 + PIECE_BYTES_PER_POINT)
}

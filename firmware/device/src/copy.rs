//! The layout that is being fetched or cut, which must hold still while the search goes on.
//!
//! A job that leaves no room for a copy is served from the nester's own layout. When that changes,
//! so does the pages' `work`, and the host starts again.

use tightnest_core::{Cost, Extent, Layout, Nester, Placement};
use tightnest_protocol::{Page, Refusal};

/// All about a layout but its placements.
#[derive(Clone, Copy)]
pub struct Stamp {
    work: u64,
    cost: Cost,
    extent: Extent,
    count: usize,
}

pub struct LayoutCopy<'a> {
    room: &'a mut [Placement],
    pub stamp: Option<Stamp>,
}

impl<'a> LayoutCopy<'a> {
    /// `room` holds the stamp's placements, or is empty while the nester does.
    pub fn new(room: &'a mut [Placement], stamp: Option<Stamp>) -> Self {
        Self { room, stamp }
    }

    pub fn take(&mut self, nester: &Nester<'_>) {
        let (best, count) = (nester.best(), nester.best().placements().len());
        if let Some(room) = self.room.get_mut(..count) {
            room.copy_from_slice(best.placements());
        }
        let (work, cost) = (nester.work().0, nester.cost());
        self.stamp = Some(Stamp { work, cost, extent: best.extent(), count });
    }

    /// It is empty until one is taken.
    pub fn layout(&self) -> Layout<'_> {
        let (extent, count) = self.stamp.map_or((Extent::Sheet, 0), |it| (it.extent, it.count));
        Layout::new(extent, &self.room[..count])
    }

    /// `nester` is the search, if it still goes on.
    pub fn page(&self, first: u32, nester: Option<&Nester<'_>>) -> Result<Page, Refusal> {
        let work = self.stamp.ok_or(Refusal::OutOfOrder)?.work;
        let own = nester.filter(|_| self.room.is_empty()).map(Nester::best);
        Ok(Page::new(work, own.unwrap_or_else(|| self.layout()), first))
    }

    /// Whether the layout that was taken is gone.
    pub fn is_stale(&self, nester: &Nester<'_>) -> bool {
        self.room.is_empty() && self.stamp.is_some_and(|stamp| stamp.cost != nester.cost())
    }
}

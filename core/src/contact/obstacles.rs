//! What the parts must keep clear of on a sheet, as convex pieces: what the sheet leaves of its own
//! box, and its zones.

use super::prepare::{PER_POINT, Progress, Stage};
use super::shape::Grade;
use crate::allowance::{Allowance, Paused};
use crate::geometry::{Cover, Fallback, Point, Polygon};
use crate::job::Job;
use crate::memory::Arena;

/// A more detailed sheet is simplified inward to this many points, and some for each ring.
const POINTS_PER_SHEET: usize = 192;
const POINTS_PER_ZONE: usize = 24;
const POINTS_PER_RING: usize = 8;
/// The box around a sheet, or the one that stands in for a zone.
const BOX_POINTS: usize = 4;

/// A sheet that does not fill its box, or a zone.
#[derive(Clone, Copy)]
pub(super) struct Hazard<'a> {
    pub sheet_kind: u16,
    pub grade: Grade,
    outline: Polygon<'a>,
}

pub(super) fn hazards<'a>(job: &Job<'a>) -> impl Iterator<Item = Hazard<'a>> + use<'a> {
    let in_stock = (0..).zip(job.sheet_kinds()).filter(|(_, sheet)| sheet.supply() > 0);
    in_stock.flat_map(|(sheet_kind, sheet)| {
        let edge = (!sheet.outline().fills_its_box()).then(|| (Grade::EDGE, sheet.outline()));
        let zones = sheet.zones().iter().map(|zone| (Grade::of_zone(zone), zone.outline()));
        edge.into_iter().chain(zones).map(move |(grade, outline)| Hazard {
            sheet_kind,
            grade,
            outline,
        })
    })
}

/// There are no more pieces than the triangles of a polygon with holes.
pub(crate) fn most_obstacles(job: &Job<'_>) -> usize {
    hazards(job).map(|hazard| hazard.point_room() + 2 * hazard.outline.rings().count()).sum()
}

impl Hazard<'_> {
    fn point_room(&self) -> usize {
        let most = if self.grade == Grade::EDGE { POINTS_PER_SHEET } else { POINTS_PER_ZONE };
        let limit = most + POINTS_PER_RING * self.outline.rings().count();
        self.outline.points().len().min(limit) + BOX_POINTS
    }

    pub fn is_simplified(&self) -> bool {
        self.outline.points().len() + BOX_POINTS > self.point_room()
    }

    pub fn take_cover<'s>(&self, arena: &mut Arena<'s>) -> Cover<'s> {
        Cover::new(arena, self.outline.points().len() + BOX_POINTS, self.point_room())
    }

    /// If the outline cannot be cut up, all of its box is blocked.
    pub fn cut(
        &self,
        cover: &mut Cover<'_>,
        progress: &mut Progress,
        allowance: &mut Allowance,
    ) -> Result<(), Paused> {
        if let Stage::Load = core::mem::replace(&mut progress.stage, Stage::Cut) {
            if self.grade == Grade::EDGE {
                cover.add_surroundings(self.outline);
            } else {
                self.outline.rings().for_each(|ring| cover.add_ring(ring.iter().copied()));
            }
            allowance.spend(PER_POINT * self.outline.points().len());
        }
        let fallback = Fallback { points: &[], placing: None, bounds: self.outline.bounds() };
        cover.cut(
            (self.point_room().into(), &fallback),
            &mut |_| true,
            &mut progress.cover,
            allowance,
        )?;
        allowance.spend(4_000 * cover.pieces().count());
        Ok(())
    }

    /// Those of the finished cut that could be in a part's way.
    pub fn pieces<'c>(&self, cover: &'c Cover<'_>) -> impl Iterator<Item = &'c [Point]> {
        let corners = self.outline.bounds().corners();
        cover.pieces().filter(move |piece| Polygon::new(piece).overlaps(&Polygon::new(&corners)))
    }
}

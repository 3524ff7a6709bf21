//! The rings of each copy as it is now turned, and of what surrounds the sheet.

use bytemuck::{Pod, Zeroable};

use super::Item;
use super::cutter::{Cutter, Form, Rings, Room};
use crate::geometry::{Point, Polygon};
use crate::job::{Job, Sheet};
use crate::layout::Placement;
use crate::memory::{Arena, List};

/// Outlines with more points are simplified outward, as a placement takes time in proportion to
/// the product of the point counts.
pub(super) const MOST_PART_POINTS: usize = 40;

/// One copy's rings, in a box that starts at the origin.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Shape {
    /// The turn that the rings were cut for.
    pub way: Placement,
    /// Where the part's own origin is.
    pub origin: Point,
    pub size: Point,
    /// For the corners and for the ends: where the copy's room starts, its size, and what is used.
    corners: [u32; 3],
    ends: [u32; 3],
}

pub(crate) struct Shapes<'m> {
    shapes: &'m mut [Shape],
    corners: &'m mut [Point],
    ends: &'m mut [u32],
    surroundings: Rings<'m>,
    outline: &'m mut [Point],
    cutter: Cutter<'m>,
    /// Of copies.
    pub count: usize,
    /// For the largest copy.
    pub most: Room,
    /// For all copies and the surroundings.
    pub total: Room,
}

impl<'m> Shapes<'m> {
    pub fn new(job: &Job<'_>, form: Form, arena: &mut Arena<'m>) -> Self {
        let (mut most, mut copies) = (Room::default(), Room::default());
        for (_, part) in job.wanted_parts() {
            let room = Room::for_outline(part.outline(), MOST_PART_POINTS, form);
            most.rings = most.rings.max(room.rings);
            most.corners = most.corners.max(room.corners);
            copies.rings += room.rings * part.demand() as usize;
            copies.corners += room.corners * part.demand() as usize;
        }
        let (sheet_points, sheet_rings) = irregular_sheet(job)
            .map_or((0, 0), |sheet| (sheet.points().len() + 4, sheet.rings().count() + 1));
        let sheet_kept = sheet_points.min(most_sheet_points(sheet_rings));
        let triangles = sheet_kept + 2 * sheet_rings;
        let around = match form {
            Form::Outline => Room { rings: sheet_rings, corners: sheet_kept },
            Form::Pieces => Room { rings: triangles, corners: 3 * triangles },
        };
        let points = job.most_points().max(sheet_points);
        let kept = job.most_points().min(MOST_PART_POINTS).max(sheet_kept);
        Self {
            shapes: arena.take_dirty(job.copy_count() as usize),
            corners: arena.take_dirty(copies.corners),
            ends: arena.take_dirty(copies.rings),
            surroundings: Rings {
                corners: arena.list(around.corners),
                ends: arena.list(around.rings),
            },
            outline: arena.take_dirty(job.most_points()),
            cutter: Cutter::new(form, points, kept, arena),
            count: job.copy_count() as usize,
            most,
            total: Room {
                rings: copies.rings + around.rings,
                corners: copies.corners + around.corners,
            },
        }
    }

    /// Gives each copy its room, and cuts up the surroundings.
    pub fn begin(&mut self, job: &Job<'_>) {
        let mut shapes = self.shapes.iter_mut();
        let (mut corner, mut end) = (0, 0);
        let way = Placement::new(u32::MAX, Default::default(), Point::default());
        for (_, part) in job.wanted_parts() {
            let room = Room::for_outline(part.outline(), MOST_PART_POINTS, self.cutter.form);
            for shape in shapes.by_ref().take(part.demand() as usize) {
                let (corners, ends) =
                    ([corner, room.corners as u32, 0], [end, room.rings as u32, 0]);
                *shape = Shape { way, corners, ends, ..Shape::zeroed() };
                (corner, end) = (corner + corners[1], end + ends[1]);
            }
        }
        if let Some(sheet) = irregular_sheet(job) {
            let most_points = most_sheet_points(sheet.rings().count() + 1);
            self.cutter.surround(sheet, most_points, &mut self.surroundings);
        }
    }

    /// Brings the copy's rings up to date, and gives roughly the instructions spent.
    pub fn turn(&mut self, item: &Item, job: &Job<'_>) -> usize {
        let (shape, way) = (&mut self.shapes[item.copy as usize], item.way(job));
        if shape.way == way {
            return 30;
        }
        let outline = job.parts()[item.part as usize].outline();
        let bounds = way.outline(job, self.outline).bounds();
        let points = &mut self.outline[..outline.points().len()];
        points.iter_mut().for_each(|point| *point = *point - bounds.min);
        // A sliver can be rounded flat, and a piece needs area.
        let size = Point::new(bounds.width().max(1), bounds.height().max(1));
        let mut rings = Rings {
            corners: List::new(&mut self.corners[span(shape.corners[0], shape.corners[1])]),
            ends: List::new(&mut self.ends[span(shape.ends[0], shape.ends[1])]),
        };
        self.cutter.cover(outline.over(points), MOST_PART_POINTS, &mut rings);
        (shape.corners[2], shape.ends[2]) = (rings.corners.len() as u32, rings.ends.len() as u32);
        (shape.way, shape.origin, shape.size) = (way, -bounds.min, size);
        (200 * points.len()).saturating_mul(points.len())
    }

    pub fn of(&self, item: &Item) -> &Shape {
        &self.shapes[item.copy as usize]
    }

    pub fn rings(&self, item: &Item) -> Polygon<'_> {
        let Shape { corners, ends, .. } = *self.of(item);
        let corners = &self.corners[span(corners[0], corners[2])];
        Polygon::with_rings(corners, &self.ends[span(ends[0], ends[2])])
    }

    pub fn surroundings(&self) -> Polygon<'_> {
        self.surroundings.polygon()
    }
}

/// Simplifying cannot remove a hole of the sheet, so each ring adds to the limit.
fn most_sheet_points(rings: usize) -> usize {
    400 + 8 * rings
}

fn span(start: u32, len: u32) -> core::ops::Range<usize> {
    start as usize..(start + len) as usize
}

/// The job's sheet, unless it is all of its box.
fn irregular_sheet<'a>(job: &Job<'a>) -> Option<Polygon<'a>> {
    job.sheet_kinds().first().map(Sheet::outline).filter(|outline| !outline.fills_its_box())
}

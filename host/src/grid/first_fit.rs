//! Adds the copies that some sheets lack, as boxes in the first free rectangle that holds them.
//!
//! The core starts from new sheets beside the pinned ones, and takes many moves to close them again.

use std::cmp::Reverse;

use tightnest_core::{Angle, Placement, SheetId};

use super::part::GridPart;
use super::restore::TURNING_ERROR;
use super::sheet::GridSheet;
use super::{GridJob, GridLayout};
use crate::model::{Bounds, Extent, Layout, Rotation, Vector, point, vector};

/// Of a part's angles, those with the smallest boxes are tried.
const MOST_WAYS: usize = 4;

/// The largest upright rectangles that are free on one sheet, in steps. They may overlap. A copy
/// takes its box and the spacing above it and to its right.
#[derive(Clone)]
struct Room {
    kind: u16,
    free: Vec<Bounds>,
    /// Of the narrowest copy.
    least_side: f64,
}

impl GridJob {
    /// The layouts hold the pins. `None` if they are not valid in this job.
    pub(crate) fn topped_up(&self, mut layouts: Vec<Layout>) -> Option<GridLayout> {
        let (spacing, margin) = self.with_core(|job| (job.spacing(), job.margin()));
        let (gap, margin) = (Vector(spacing.into(), spacing.into()), f64::from(margin));
        let groups = self.groups(&layouts).ok()?;
        let mut lacking: Vec<_> = self.parts.iter().map(|part| part.demand).collect();
        for placed in groups.iter().flat_map(|group| &group.placements) {
            lacking[placed.part() as usize] = lacking[placed.part() as usize].checked_sub(1)?;
        }
        let wanted = self.parts.iter().zip(0..).filter(|&(_, index)| lacking[index] > 0);
        let mut wanted: Vec<_> = wanted.map(|(part, index)| (index, ways(part))).collect();
        wanted.sort_by_key(|(_, ways)| Reverse(area(ways[0].1)));
        let sizes = wanted.iter().flat_map(|(_, ways)| ways).map(|(_, bounds)| bounds.size());
        let least_side = sizes.map(|size| size.0.min(size.1)).fold(f64::MAX, f64::min);

        let unused = |(kind, sheet)| Room::new(kind, sheet, (gap, margin), least_side);
        let unused: Vec<_> = (0..).zip(self.sheets()).map(unused).collect();
        let stock = self.sheets().iter().map(|sheet| sheet.properties.stock.unwrap_or(u32::MAX));
        let (mut stock, mut rooms) = (stock.collect::<Vec<_>>(), Vec::new());
        for group in &groups {
            let mut room = unused[usize::from(group.kind)].clone();
            for placed in &group.placements {
                let part = &self.parts[placed.part() as usize];
                let Bounds { min, max } = box_of(part, placed.angle(), placed.is_mirrored());
                let shift = vector(placed.translation());
                room.take(Bounds { min: min + shift, max: max + shift + gap });
            }
            stock[usize::from(group.kind)] -= 1;
            rooms.push(room);
        }
        let mut cheapest: Vec<_> = unused.iter().zip(self.sheets()).collect();
        let rate = |sheet: &GridSheet| f64::from(sheet.properties.cost) / sheet.outline.area();
        cheapest.sort_by(|a, b| rate(a.1).total_cmp(&rate(b.1)));

        for (part, ways) in &wanted {
            let mut sheet = 0;
            while lacking[*part] > 0 {
                let Some(room) = rooms.get_mut(sheet) else {
                    let serves = |room: &Room| {
                        stock[usize::from(room.kind)] > 0 && room.place(ways, gap).is_some()
                    };
                    let Some(&(room, kind)) = cheapest.iter().find(|it| serves(it.0)) else {
                        break;
                    };
                    stock[usize::from(room.kind)] -= 1;
                    rooms.push(room.clone());
                    let extent = Extent::Sheet { bin: self.source.bins[kind.bin].id };
                    layouts.push(Layout { extent, placements: Vec::new() });
                    continue;
                };
                let Some((corner, angle, bounds)) = room.place(ways, gap) else {
                    sheet += 1;
                    continue;
                };
                room.take(Bounds { min: corner, max: corner + bounds.size() + gap });
                let placed = Placement::new(*part as u32, angle, point(corner - bounds.min));
                let placed = placed.on_sheet(SheetId { kind: room.kind, copy: 0 });
                layouts[sheet].placements.push(self.placement_in_units(&placed));
                lacking[*part] -= 1;
            }
        }
        self.restore(&layouts).ok()
    }
}

impl Room {
    fn new(kind: u16, sheet: &GridSheet, (gap, margin): (Vector, f64), least_side: f64) -> Self {
        let (whole, rim) = (sheet.outline.bounds(), Vector(margin, margin));
        let free = vec![Bounds { min: whole.min + rim, max: whole.max - rim + gap }];
        let mut room = Self { kind, free, least_side };
        let rings = sheet.outline.polygon().rings();
        let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges: Vec<_> = edges.map(|(&from, &to)| [from, to].map(vector)).collect();
        for Bounds { min, max } in edges.iter().map(|&ends| Bounds::around(ends.into_iter())) {
            let is_inside = max.0 > whole.min.0 && min.0 < whole.max.0;
            if is_inside && max.1 > whole.min.1 && min.1 < whole.max.1 {
                room.take(Bounds { min: min - rim, max: max + rim });
            }
        }
        // No edge crosses a rectangle now, so one point tells on which side it is.
        room.free.retain(|free| encloses(&edges, free.min + Vector(0.5, 0.5)));
        sheet.zones.iter().for_each(|(zone, _)| room.take(zone.bounds()));
        room
    }

    /// The corner and the way of lying that reach least far to the right.
    fn place(&self, ways: &[(Angle, Bounds)], gap: Vector) -> Option<(Vector, Angle, Bounds)> {
        let pairs = self.free.iter().flat_map(|free| ways.iter().map(move |&way| (free, way)));
        let fitting = pairs.filter(|(free, (_, bounds))| {
            holds(free, &Bounds { min: free.min, max: free.min + bounds.size() + gap })
        });
        let places = fitting.map(|(free, (angle, bounds))| (free.min, angle, bounds));
        places.min_by_key(|(corner, _, it)| [corner.0 + it.size().0, corner.1].map(|at| at as i64))
    }

    fn take(&mut self, taken: Bounds) {
        let is_met = |free: &mut Bounds| {
            let (near, far) = (taken.max - free.min, free.max - taken.min);
            near.0.min(near.1).min(far.0).min(far.1) > 0.0
        };
        let met: Vec<_> = self.free.extract_if(.., is_met).collect();
        let sides = met.into_iter().flat_map(|Bounds { min, max }| {
            [
                Bounds { min, max: Vector(taken.min.0, max.1) },
                Bounds { min, max: Vector(max.0, taken.min.1) },
                Bounds { min: Vector(taken.max.0, min.1), max },
                Bounds { min: Vector(min.0, taken.max.1), max },
            ]
        });
        let is_useful = |side: &Bounds| side.size().0.min(side.size().1) >= self.least_side;
        let mut sides: Vec<_> = sides.filter(is_useful).collect();
        sides.sort_by_key(|&side| Reverse(area(side)));
        for side in sides {
            if !self.free.iter().any(|free| holds(free, &side)) {
                self.free.push(side);
            }
        }
    }
}

/// At least one, the smallest first.
fn ways(part: &GridPart) -> Vec<(Angle, Bounds)> {
    let (core, upright) = (part.to_core(), [0, 1].map(Angle::quarter_turns));
    let angles = if core.turns_freely() { &upright } else { core.angles() };
    let mut ways: Vec<_> = angles.iter().map(|&it| (it, box_of(part, it, false))).collect();
    ways.sort_by_key(|&(_, bounds)| area(bounds));
    ways.truncate(MOST_WAYS);
    ways
}

/// In whole steps.
fn box_of(part: &GridPart, angle: Angle, is_mirrored: bool) -> Bounds {
    let rotation = Rotation::degrees(angle.to_degrees()).after_mirroring(is_mirrored);
    let points = part.outline.polygon().points().iter().map(|&at| rotation.apply(vector(at)));
    let Bounds { min, max } = Bounds::around(points);
    let error = if angle.to_degrees() % 90.0 == 0.0 { 0.0 } else { TURNING_ERROR };
    Bounds { min: min.map(|it| (it - error).floor()), max: max.map(|it| (it + error).ceil()) }
}

fn area(bounds: Bounds) -> i64 {
    (bounds.size().0 * bounds.size().1) as i64
}

fn holds(outer: &Bounds, inner: &Bounds) -> bool {
    outer.holds(inner.min) && outer.holds(inner.max)
}

fn encloses(edges: &[[Vector; 2]], at: Vector) -> bool {
    let level = edges.iter().filter(|[from, to]| (from.1 > at.1) != (to.1 > at.1));
    let is_right =
        |&&[from, to]: &&[Vector; 2]| ((to - from).cross(at - from) > 0.0) == (to.1 > from.1);
    level.filter(is_right).count() % 2 == 1
}

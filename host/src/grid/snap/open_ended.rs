//! A strip, a box and a circle hold every copy, and are as large as those make them.

use tightnest_core::geometry::{Point, Rect};
use tightnest_core::{Angle, Coord, Extent, MAX_COORD, Placement};

use super::figure::Figure;
use super::{Surface, shifted_to};
use crate::grid::job::Material;
use crate::grid::{GridJob, GridLayout};
use crate::model::Layout;

impl GridJob {
    /// The layout's copies, then those that it lacks, on the least material that holds them.
    /// `None` if they do not all fit.
    pub(crate) fn enclosing(&self, layout: &Layout) -> Option<Layout> {
        let mut surface = Surface::new(self, layout.extent)?;
        let on_grid = layout.placements.iter().map(|placed| surface.on_grid(placed));
        let mut all: Vec<_> = on_grid.collect::<Option<_>>()?;
        all.iter().all(|it| super::range().contains(it.translation())).then_some(())?;
        let lacking = surface.columns_beside(&all)?;
        all.extend(lacking);
        // A strip's start stays where it is, so that locked parts do.
        let length = surface.bounds(&all).max.x + self.properties.margin;
        self.with_core(|job| {
            let extent = match self.material {
                Material::Strip { .. } => Extent::Strip { length },
                _ => tightnest_core::Layout::enclose(job, &mut all),
            };
            let layout = self.in_units(&GridLayout::unranked(extent, all)).pop()?;
            (self.grid.steps(layout.extent.reach()).round() <= f64::from(MAX_COORD))
                .then_some(layout)
        })
    }
}

impl Surface<'_> {
    fn bounds(&mut self, all: &[Placement]) -> Rect {
        let boxes =
            all.iter().map(|placed| self.figure(placed).bounds.shifted(placed.translation()));
        Rect::around(boxes.flat_map(|it| [it.min, it.max]))
    }

    /// The copies that are lacking, by their boxes, to the right of the others.
    fn columns_beside(&mut self, others: &[Placement]) -> Option<Vec<Placement>> {
        let (job, mut frame, used) = (self.job, self.frame(), self.bounds(others));
        let mut lacking: Vec<_> = job.parts.iter().map(|part| part.demand).collect();
        for placed in others {
            lacking[placed.part() as usize] = lacking[placed.part() as usize].checked_sub(1)?;
        }
        let mut height = frame.height();
        if !matches!(job.material, Material::Strip { .. }) {
            let area: f64 =
                job.parts.iter().map(|it| it.outline.area() * f64::from(it.demand)).sum();
            (frame.min.y, height) =
                (used.min.y, used.height().max(area.sqrt() as Coord).min(MAX_COORD));
        }
        let (spacing, mut added) = (i64::from(job.properties.spacing), Vec::new());
        let (mut left, mut filled) = (i64::from(used.max.x) + spacing, 0);
        let mut right = left;
        for (part, count) in (0..).zip(lacking).filter(|&(_, count)| count > 0) {
            let (way, bounds) = self.way_within(part, frame.height())?;
            let (wide, high) = (i64::from(bounds.width()), i64::from(bounds.height()));
            for _ in 0..count {
                if filled > 0 && filled + high > i64::from(height) {
                    (left, filled) = (right, 0);
                }
                let bottom = i64::from(frame.min.y) + filled;
                (left + wide <= i64::from(frame.max.x) && bottom + high <= i64::from(frame.max.y))
                    .then_some(())?;
                added.push(shifted_to(
                    &way,
                    Point::new(left as Coord, bottom as Coord) - bounds.min,
                ));
                (right, filled) = (right.max(left + wide + spacing), filled + high + spacing);
            }
        }
        Some(added)
    }

    /// The first angle at which the part is no higher than this, and its box there.
    fn way_within(&self, part: u32, height: Coord) -> Option<(Placement, Rect)> {
        let core = self.job.parts[part as usize].to_core();
        let any = [0, 90].into_iter().chain(1..180).filter(|_| core.turns_freely());
        let angles =
            core.angles().iter().copied().chain(any.map(|it| Angle::from_degrees(it.into())));
        let ways = angles.map(|angle| Placement::new(part, angle, Point::default()));
        ways.map(|way| (way, Figure::new(self.job, &way).bounds)).find(|it| it.1.height() <= height)
    }
}

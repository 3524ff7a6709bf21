//! Finds places for single copies among those that lie on a piece of material.

mod figure;
mod nearest;
mod open_ended;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::rc::Rc;

use tightnest_core::fit::Barrier;
use tightnest_core::geometry::{Point, Rect};
use tightnest_core::{Coord, MAX_COORD, Placement, SheetId};

use super::job::Material;
use super::sheet::GridSheet;
use super::{GridJob, Outline};
use crate::model::{self, Extent, Item};
use figure::Figure;
use nearest::{Blocker, nearest};

/// Further than any two places are apart, in steps.
const ANYWHERE: i64 = 1 << 32;

/// One piece of material and its copies. A strip, box or circle has no end where it can grow.
pub struct Surface<'a> {
    job: &'a GridJob,
    kind: u16,
    /// The indices of the parts, by their items' ids.
    parts: HashMap<u64, u32>,
    /// By part, angle and side.
    figures: HashMap<(u32, u32, bool), Rc<Figure>>,
    copies: Vec<(Rc<Figure>, Point)>,
    first_item: Option<&'a Item>,
}

impl<'a> Surface<'a> {
    /// An empty one, unless it is a sheet that is not in stock.
    pub fn new(job: &'a GridJob, extent: Extent) -> Option<Self> {
        let kind = match extent {
            Extent::Sheet { bin } => job.sheet_origins().position(|it| it.0.id == bin)? as u16,
            _ => 0,
        };
        let parts = job.part_origins().map(|it| it.0.id).zip(0..).collect();
        let (figures, copies, first_item) = Default::default();
        Some(Self { job, kind, parts, figures, copies, first_item })
    }

    /// Whether it is of the item's material.
    pub fn takes(&self, item: &Item) -> bool {
        match self.first_item {
            Some(first) => first.id == item.id || first.made_of() == item.made_of(),
            None => (self.sheet().map(|sheet| self.job.source.bins[sheet.bin].made_of()))
                .is_none_or(|own| own.serves(item.made_of())),
        }
    }

    /// Nothing is tested here.
    pub fn add(&mut self, placed: &model::Placement) {
        if let Some(placed) = self.on_grid(placed) {
            let figure = self.figure(&placed);
            self.copies.push((figure, placed.translation()));
            self.first_item.get_or_insert(self.job.item(&self.job.parts[placed.part() as usize]));
        }
    }

    /// The free place that is nearest to the wished one, at its angle.
    pub fn snap(&mut self, wished: &model::Placement) -> Option<model::Placement> {
        self.snap_within(wished, ANYWHERE)
    }

    /// The same, at most so many steps away each way.
    pub fn snap_within(
        &mut self,
        wished: &model::Placement,
        reach: i64,
    ) -> Option<model::Placement> {
        let placed = self.on_grid(wished)?;
        let part = &self.job.parts[placed.part() as usize];
        let core = part.to_core();
        let is_allowed = (core.turns_freely() || core.angles().contains(&placed.angle()))
            && (core.may_mirror() || !placed.is_mirrored())
            && self.takes(self.job.item(part));
        let figure = is_allowed.then(|| self.figure(&placed))?;
        let window = self.window(&figure, placed.translation(), reach)?;
        let blockers = self.blockers(&figure, core.min_quality(), window);
        let size = figure.bounds.width().max(figure.bounds.height());
        let target = range().nearest_to(placed.translation());
        let found = nearest(&blockers, window, target, size)?;
        Some(self.job.placement_in_units(&shifted_to(&placed, found)))
    }

    fn sheet(&self) -> Option<&'a GridSheet> {
        self.job.sheets().get(usize::from(self.kind))
    }

    fn on_grid(&self, placed: &model::Placement) -> Option<Placement> {
        let on_grid = self.job.placement_on_grid(placed, *self.parts.get(&placed.item)?, self.kind);
        Some(on_grid.on_sheet(SheetId { kind: self.kind, copy: 0 }))
    }

    fn figure(&mut self, placed: &Placement) -> Rc<Figure> {
        let key = (placed.part(), placed.angle().to_bits(), placed.is_mirrored());
        Rc::clone(self.figures.entry(key).or_insert_with(|| Rc::new(Figure::new(self.job, placed))))
    }

    /// The box that no part may leave.
    fn frame(&self) -> Rect {
        let material = match (&self.job.material, self.sheet()) {
            (_, Some(sheet)) => Rect::around(sheet.outline.polygon().points().iter().copied()),
            (&Material::Strip { height }, _) => {
                Rect { min: Point::default(), max: Point::new(MAX_COORD, height) }
            }
            _ => range(),
        };
        material.grown(-self.job.properties.margin)
    }

    /// The positions that keep the figure in the frame, if any is within reach.
    fn window(&self, figure: &Figure, wished: Point, reach: i64) -> Option<Rect> {
        let frame = self.frame();
        let (min, max) = (frame.min - figure.bounds.min, frame.max - figure.bounds.max);
        let within = |low: Coord, high: Coord, wished: Coord| {
            let low = (i64::from(wished) - reach).max(low.into());
            let high = (i64::from(wished) + reach).min(high.into());
            (low <= high).then_some([low as Coord, high as Coord])
        };
        let (x, y) = (within(min.x, max.x, wished.x)?, within(min.y, max.y, wished.y)?);
        Some(Rect { min: Point::new(x[0], y[0]), max: Point::new(x[1], y[1]) })
    }

    fn blockers<'b>(
        &'b self,
        own: &'b Figure,
        quality: Option<u32>,
        window: Rect,
    ) -> Vec<Blocker<'b>> {
        let (spacing, margin) = (self.job.properties.spacing, self.job.properties.margin);
        let meeting =
            |it: Rect| Rect { min: it.min - own.bounds.max, max: it.max - own.bounds.min };
        let copies = self.copies.iter().map(|&(ref other, at)| Blocker {
            barrier: Barrier::obstacle(other.body(), spacing),
            at,
            moving: own.body(),
            positions: meeting(other.bounds.shifted(at).grown(spacing)),
        });
        let fixed = |barrier, positions| Blocker {
            barrier,
            at: Point::default(),
            moving: own.outline.polygon(),
            positions,
        };
        let zones = self.sheet().into_iter().flat_map(|sheet| &sheet.zones);
        let zones =
            zones.filter(|zone| quality.is_none_or(|least| zone.1 < least)).map(|(zone, _)| {
                let bounds = Rect::around(zone.polygon().points().iter().copied());
                fixed(Barrier::obstacle(zone.polygon(), 0), meeting(bounds))
            });
        // The window alone keeps a part on a rectangle.
        let edge = (self.sheet().map(|sheet| &sheet.outline))
            .filter(|outline| !is_rectangle(outline))
            .map(|outline| fixed(Barrier::container(outline.polygon(), margin), window));
        copies.chain(zones).chain(edge).filter(|it| it.positions.meets(&window)).collect()
    }
}

fn is_rectangle(outline: &Outline) -> bool {
    let size = Rect::around(outline.polygon().points().iter().copied()).size();
    outline.doubled_area() == 2 * i128::from(size.x) * i128::from(size.y)
}

fn range() -> Rect {
    Rect::default().grown(MAX_COORD)
}

fn shifted_to(placed: &Placement, translation: Point) -> Placement {
    let moved = Placement::new(placed.part(), placed.angle(), translation);
    moved.with_mirroring(placed.is_mirrored()).on_sheet(placed.sheet())
}

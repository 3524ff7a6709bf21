//! What the grid has changed in a job, where that could matter.

use tightnest_core::Extent;

use super::job::Material;
use super::part::GridPart;
use super::step::FINE_STEPS;
use super::{GridJob, GridLayout, Outline};
use crate::diagnostic::{Diagnostic, Kind};
use crate::model::{Item, Vector, measure};

type Field = fn(&Item) -> Option<f64>;

impl GridJob {
    /// Those that are known before the search.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let parts = self.parts.iter().filter_map(|part| {
            let item = self.item(part);
            Some(repair(item, &part.outline)?.with_item(item.id))
        });
        let bins = self.sheets().iter().flat_map(|sheet| {
            let bin = &self.source.bins[sheet.bin];
            let zones = sheet.zones.iter().enumerate();
            let zones =
                zones.map(move |(at, (zone, _))| repair(format!("zone {at} of {bin}"), zone));
            zones.chain([repair(bin, &sheet.outline)]).flatten()
        });
        let sizes = self.sheets().iter().map(|sheet| sheet.outline.bounds().size());
        let sides = sizes.map(|size| size.0.min(size.1));
        let rounding = match self.material {
            Material::Strip { height } => self.rounding(height.into(), "so long for its height"),
            _ => self.rounding(sides.fold(f64::MAX, f64::min), "so large for its smallest sheet"),
        };
        let mixed = [("value", (|item| item.value) as Field), ("mass", |item| item.mass)];
        parts.chain(bins).chain(rounding).chain(mixed.into_iter().filter_map(|m| self.mixed(m)))
    }

    /// An area beside prices or kilograms is more often an oversight than meant.
    fn mixed(&self, (name, field): (&str, Field)) -> Option<Diagnostic> {
        self.source.wanted_items().find_map(field)?;
        let part = self.parts.iter().find(|part| field(self.item(part)).is_none())?;
        let area = measure(self.area(&part.outline), None);
        let item = self.item(part);
        let message =
            format!("{item} has no `{name}` although others do, so its area, {area}, stands in");
        Some(Diagnostic::new(Kind::MixedWorth, message).with_item(item.id))
    }

    /// The size of a box is known only after it.
    pub fn warning_about(&self, layout: &GridLayout) -> Option<Diagnostic> {
        let Extent::Box { width, height } = layout.view().extent() else { return None };
        self.rounding(width.min(height).into(), "so long for its width")
    }

    fn rounding(&self, steps_across: f64, cause: &str) -> Option<Diagnostic> {
        let is_rounded = |part: &&GridPart| self.grid.rounds(self.item(part));
        let part = (steps_across < FINE_STEPS).then(|| self.parts.iter().find(is_rounded))??;
        let (item, step) = (self.item(part), self.grid.step());
        let message = format!(
            "the job is {cause} that the points of parts such as {item} are rounded to the nearest \
             {step}; parts may overlap by that much"
        );
        Some(Diagnostic::new(Kind::Rounding, message).with_item(item.id).with_figure("step", step))
    }
}

fn repair(subject: impl std::fmt::Display, outline: &Outline) -> Option<Diagnostic> {
    let Vector(x, y) = outline.repaired_at?;
    let message = format!(
        "{subject} has an outline that touches or crosses itself near ({x}, {y}); \
         it is nested as all the area that it encloses"
    );
    Some(Diagnostic::new(Kind::SelfCrossing, message).with_points([Vector(x, y)]))
}

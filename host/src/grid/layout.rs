//! Layouts on the grid, and their exact conversion to the job's units.

use std::collections::{BTreeMap, HashMap};
use std::f64::consts::PI;

use tightnest_core::{Coord, Cost, Extent, Job, Layout, LayoutFault, Placement, SheetId};

use super::GridJob;
use super::job::Material;
use super::sheet::{GridSheet, Numbers};
use crate::model::{self, Reason, Rotation, Unplaced, Vector, vector};

/// A layout that owns its placements.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct GridLayout {
    pub(super) extent: Extent,
    pub(super) placements: Vec<Placement>,
    pub(super) cost: Cost,
    /// It counts before the cost. Only a job with stages has any.
    pub(super) lateness: Vec<i128>,
    /// The sheets' places in the result of a job with stages.
    pub(super) places: HashMap<SheetId, usize>,
}

impl GridLayout {
    pub fn new(layout: Layout, job: &Job) -> Self {
        let placements = layout.placements().to_vec();
        Self { extent: layout.extent(), placements, cost: layout.cost(job), ..Self::empty() }
    }

    /// The layout of a job that [is empty](GridJob::is_empty).
    pub fn empty() -> Self {
        let (placements, cost, lateness, places) = Default::default();
        Self { extent: Extent::Sheet, placements, cost, lateness, places }
    }

    /// One that is neither tested nor given a cost.
    pub(super) fn unranked(extent: Extent, placements: Vec<Placement>) -> Self {
        Self { extent, placements, ..Self::empty() }
    }

    pub fn view(&self) -> Layout<'_> {
        Layout::new(self.extent, &self.placements)
    }

    /// What the search makes small.
    pub fn cost(&self) -> Cost {
        self.cost
    }

    pub(crate) fn lateness(&self) -> &[i128] {
        &self.lateness
    }

    /// The better of two layouts has the lower.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        (self.lateness.clone(), self.cost)
    }

    /// The placements on each sheet that has any, in the order of a result's layouts.
    pub fn by_sheet(&self) -> Vec<(SheetId, Vec<Placement>)> {
        let last = if let Extent::Sheets { last, .. } = self.extent { Some(last) } else { None };
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for placed in &self.placements {
            let sheet = placed.sheet();
            groups
                .entry((self.places.get(&sheet), Some(sheet) == last, sheet))
                .or_default()
                .push(*placed);
        }
        groups.into_iter().map(|((.., sheet), placements)| (sheet, placements)).collect()
    }

    /// Sheets are numbered as a result lists them, since it records no other numbers.
    pub fn fingerprint(&self) -> String {
        let (mut numbers, mut listed) = (Numbers::default(), Vec::new());
        for (sheet, placements) in self.by_sheet() {
            let sheet = numbers.next(sheet.kind);
            listed.extend(placements.iter().map(|placed| placed.on_sheet(sheet)));
        }
        format!("{:016x}", Layout::new(self.extent, &listed).fingerprint())
    }
}

/// All of these take a layout that has passed [`GridJob::verify`].
impl GridJob {
    /// One layout for each piece of material, in the items' own coordinates and listed degrees.
    pub fn in_units(&self, layout: &GridLayout) -> Vec<model::Layout> {
        let units = |steps: Coord| self.grid.units(steps.into());
        let convert = |(sheet, placements): (SheetId, Vec<Placement>)| {
            let extent = match layout.extent {
                Extent::Strip { length } => model::Extent::Strip { length: units(length) },
                Extent::Circle { radius } => model::Extent::Circle { radius: units(radius) },
                Extent::Box { width, height } => {
                    model::Extent::Box { width: units(width), height: units(height) }
                }
                _ => model::Extent::Sheet { bin: self.source.bins[self.kind(sheet).bin].id },
            };
            let placements = placements.iter().map(|placed| self.placement_in_units(placed));
            model::Layout { extent, placements: placements.collect() }
        };
        layout.by_sheet().into_iter().map(convert).collect()
    }

    pub(super) fn placement_in_units(&self, placement: &Placement) -> model::Placement {
        let part = &self.parts[placement.part() as usize];
        let (rotation, mirrored) = (part.degrees(placement.angle()), placement.is_mirrored());
        let centre =
            Rotation::degrees(rotation).after_mirroring(mirrored).apply(part.outline.centre);
        let steps = vector(placement.translation()) + self.origin_of(placement.sheet()) - centre;
        let translation = steps.map(|steps| self.grid.units(steps));
        model::Placement { item: self.item(part).id, mirrored, rotation, translation }
    }

    /// Whether a mirrored copy has text that is flipped to stay readable.
    pub fn flips_text(&self, layout: &GridLayout) -> bool {
        let flips: Vec<_> = self.parts.iter().map(|part| self.item(part).flips_text()).collect();
        layout.placements.iter().any(|copy| copy.is_mirrored() && flips[copy.part() as usize])
    }

    /// Where the core's origin lies in the coordinates of a result's layout, in steps.
    pub fn origin_of(&self, sheet: SheetId) -> Vector {
        self.sheets().get(usize::from(sheet.kind)).map_or(Vector::ZERO, |at| at.outline.centre)
    }

    pub(super) fn kind(&self, sheet: SheetId) -> &GridSheet {
        &self.sheets()[usize::from(sheet.kind)]
    }

    pub fn unplaced(&self, layout: &GridLayout) -> Vec<Unplaced> {
        let mut left: Vec<_> = (self.source.items.iter())
            .map(|item| Unplaced {
                item: item.id,
                count: item.demand,
                reason: Some(if item.filler { Reason::Filler } else { Reason::NoRoom }),
            })
            .collect();
        for &item in &self.too_large {
            let has_stock = self.source.has_stock_for(self.source.items[item].made_of());
            left[item].reason = Some(if has_stock { Reason::TooLarge } else { Reason::NoStock });
        }
        for placed in &layout.placements {
            left[self.parts[placed.part() as usize].item].count -= 1;
        }
        left.retain(|left| left.count > 0);
        left
    }

    /// The share of the material in use that the parts cover.
    pub fn density(&self, layout: &GridLayout) -> f64 {
        let material = match (layout.extent, &self.material) {
            (Extent::Strip { length }, &Material::Strip { height }) => {
                let whole = self.grid.steps(self.source.strip_height.unwrap_or_default());
                f64::from(length) * whole.round().max(height.into())
            }
            (Extent::Circle { radius }, _) => PI * f64::from(radius) * f64::from(radius),
            (Extent::Box { width, height }, _) => f64::from(width) * f64::from(height),
            _ => layout.by_sheet().iter().map(|&(sheet, _)| self.kind(sheet).outline.area()).sum(),
        };
        let areas: Vec<_> = self.parts.iter().map(|part| part.outline.doubled_area()).collect();
        let doubled: i128 = layout.placements.iter().map(|at| areas[at.part() as usize]).sum();
        if doubled > 0 { doubled as f64 / 2.0 / material } else { 0.0 }
    }
}

impl GridJob {
    /// Other placements on the sheets of a layout, if they pass the exact test.
    pub(crate) fn rearranged(
        &self,
        layout: &GridLayout,
        placements: Vec<Placement>,
    ) -> Option<GridLayout> {
        let (extent, places) = (layout.extent, layout.places.clone());
        let unchecked = GridLayout { extent, placements, places, ..GridLayout::empty() };
        self.restore(&self.in_units(&unchecked)).ok()
    }

    /// The exact test.
    pub fn verify(&self, layout: Layout) -> Result<GridLayout, LayoutFault> {
        self.with_core(|job| {
            layout.verify(job, &mut vec![0; Layout::verify_memory(job)])?;
            Ok(GridLayout::new(layout, job))
        })
    }
}

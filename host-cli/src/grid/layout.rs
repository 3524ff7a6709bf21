//! Layouts on the grid, and their exact conversion to and from the job's units.

use std::collections::HashMap;

use tightnest_core::{Angle, Coord, Layout, MAX_COORD, Placement};

use super::outline::{point, vector};
use super::{Grid, GridJob};
use crate::failure::{Failure, Result};
use crate::model::{self, Nesting, Rotation};

/// A layout that owns its placements.
#[derive(Clone, Debug)]
pub struct GridLayout {
    length: Coord,
    placements: Vec<Placement>,
}

impl GridLayout {
    pub fn view(&self) -> Layout<'_> {
        Layout::strip(self.length, &self.placements)
    }

    pub fn length(&self) -> Coord {
        self.length
    }

    pub fn fingerprint(&self) -> String {
        format!("{:016x}", self.view().fingerprint())
    }
}

impl From<Layout<'_>> for GridLayout {
    fn from(layout: Layout<'_>) -> Self {
        Self { length: layout.length(), placements: layout.placements().to_vec() }
    }
}

impl GridJob {
    /// A layout of this job, in the items' own coordinates and listed degrees.
    pub fn in_units(&self, layout: &GridLayout) -> model::Layout {
        let placements = layout.placements.iter().map(|placement| {
            let part = &self.parts[placement.part() as usize];
            let rotation = part.degrees(placement.angle());
            let centre = Rotation::degrees(rotation).apply(part.outline.centre);
            let steps = vector(placement.translation()) - centre;
            let translation = steps.map(|steps| self.grid.units(steps));
            model::Placement { item: self.item(part).id, mirrored: false, rotation, translation }
        });
        model::Layout {
            length: self.grid.units(layout.length.into()),
            placements: placements.collect(),
        }
    }

    /// Puts a saved result back on its grid and gives it the exact test.
    pub fn verified(nesting: &Nesting) -> Result<(Self, GridLayout)> {
        let [saved] = &nesting.layouts[..] else {
            let count = nesting.layouts.len();
            return Err(Failure::input(format!("a strip has one layout, but there are {count}")));
        };
        let job = Self::new(nesting.job.clone(), saved_grid(nesting, saved.length)?)?;
        let layout = job.on_grid(saved)?;
        let verdict = job.with_core(|core| {
            layout.view().verify(core, &mut vec![0; Layout::verify_memory(core)])
        });
        verdict.map_err(|fault| job.explain_layout(fault, saved))?;
        if let Some(left) = nesting.unplaced.iter().find(|left| left.count > 0) {
            let item = left.item;
            return Err(Failure::other(format!("item {item} is placed and also `unplaced`")));
        }
        Ok((job, layout))
    }

    fn on_grid(&self, saved: &model::Layout) -> Result<GridLayout> {
        let parts: HashMap<_, _> = (0..)
            .zip(&self.parts)
            .map(|(index, part)| (self.item(part).id, (index, part)))
            .collect();
        let placements = saved.placements.iter().enumerate().map(|(number, placement)| {
            let fault = |predicate| Failure::other(predicate).about(saved.describe(number));
            let &(index, part) =
                parts.get(&placement.item).ok_or_else(|| fault("is not wanted by the job"))?;
            if placement.mirrored {
                return Err(fault("is mirrored, which the job does not allow"));
            }
            let centre = Rotation::degrees(placement.rotation).apply(part.outline.centre);
            let steps = placement.translation.map(|units| self.grid.steps(units)) + centre;
            let angle = Angle::from_degrees(placement.rotation);
            Ok(Placement::new(index, angle, point(steps.map(f64::round))))
        });
        let length = (self.grid.steps(saved.length).round() as Coord).min(MAX_COORD);
        Ok(GridLayout { length, placements: placements.collect::<Result<_>>()? })
    }
}

/// The grid that the result names, or else the finest that holds it.
fn saved_grid(nesting: &Nesting, length: f64) -> Result<Grid> {
    let found = Grid::finest(&nesting.job)?.and_coarser().find(|grid| match nesting.grid {
        Some(step) => grid.step() == step,
        None => grid.steps(length) <= f64::from(MAX_COORD),
    });
    found.ok_or_else(|| {
        Failure::input("the result's `grid` or `length` does not suit its job")
            .help("nest the job again")
    })
}

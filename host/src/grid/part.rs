//! One kind of part on the grid.

use tightnest_core::geometry::Point;
use tightnest_core::{Angle, Part};

use super::outline::point;
use super::sheet::narrowed;
use super::{Grid, Outline};
use crate::diagnostic::Result;
use crate::model::{Item, Vector};

pub(super) struct GridPart {
    /// The index in `Job::items`.
    pub item: usize,
    pub outline: Outline,
    pub demand: u32,
    /// There are none if any angle is allowed.
    angles: Vec<Angle>,
    /// Each of `angles`, as the job spells it.
    degrees: Vec<f64>,
    may_mirror: bool,
    min_quality: Option<u32>,
    pub value: u32,
    pub mass: u32,
    centre_of_mass: Point,
}

impl GridPart {
    /// The value and the mass are left at 1, as they depend on the other parts'.
    pub fn new(index: usize, item: &Item, grid: Grid) -> Result<Self> {
        let mut outline = Outline::new(&item.shape, grid)?;
        let mut distinct = item.angles().unwrap_or_default().to_vec();
        distinct.sort_by_key(|&degrees| Angle::from_degrees(degrees));
        distinct.dedup_by_key(|degrees| Angle::from_degrees(*degrees));
        let given_centre = item.centre_of_mass.map(|at| grid.nearest(at) - outline.centre);
        // A part of whole steps that is drawn between the grid's lines is then placed exactly.
        let remainder = grid.common_remainder(&item.shape.points());
        outline.centre = outline.centre + remainder.unwrap_or(Vector::ZERO);
        Ok(Self {
            item: index,
            demand: narrowed(item.demand),
            angles: distinct.iter().copied().map(Angle::from_degrees).collect(),
            degrees: distinct,
            may_mirror: item.mirror,
            min_quality: item.min_quality.map(narrowed),
            value: 1,
            mass: 1,
            centre_of_mass: point(given_centre.unwrap_or_else(|| outline.centroid())),
            outline,
        })
    }

    pub fn to_core(&self) -> Part<'_> {
        let part = match &self.angles[..] {
            [] => Part::at_any_angle(self.outline.polygon(), self.demand),
            angles => Part::new(self.outline.polygon(), self.demand, angles),
        };
        let part = self.min_quality.map_or(part, |least| part.with_min_quality(least));
        (part.with_mirroring(self.may_mirror).with_value(self.value))
            .with_mass(self.mass, self.centre_of_mass)
    }

    pub fn degrees(&self, angle: Angle) -> f64 {
        self.angles.binary_search(&angle).map_or(angle.to_degrees(), |index| self.degrees[index])
    }
}

//! A job on the grid: the data that the core's `Job` borrows.

use tightnest_core::{Angle, Coord, Part};

use super::step::{FLOAT_NOISE, useful_height};
use super::{Grid, Outline};
use crate::failure::{Failure, Result};
use crate::model::{Item, Job, Vector};

/// With fewer steps across the strip, rounding is over a micrometre in a metre and is worth a word.
const FINE_STRIP_STEPS: Coord = 1_000_000;

pub struct GridJob {
    pub source: Job,
    pub grid: Grid,
    height: Coord,
    /// The items that are wanted at least once.
    pub(super) parts: Vec<GridPart>,
}

pub(super) struct GridPart {
    /// The index in `Job::items`.
    pub item: usize,
    pub outline: Outline,
    demand: u32,
    angles: Vec<Angle>,
    /// Each of `angles`, as the job spells it.
    degrees: Vec<f64>,
}

impl GridJob {
    pub fn new(source: Job, grid: Grid) -> Result<Self> {
        strip_height(&source)?;
        // Upwards, as rounding can make a part that is as high as the strip one step higher.
        let height = (grid.steps(useful_height(&source)) - FLOAT_NOISE).ceil().max(1.0) as Coord;
        let wanted = source.items.iter().enumerate().filter(|(_, item)| item.demand > 0);
        let parts = wanted
            .map(|(index, item)| GridPart::new(index, item, grid).map_err(|f| f.about(item)))
            .collect::<Result<_>>()?;
        Ok(Self { source, grid, height, parts })
    }

    /// Lends the job in the form that the core takes.
    pub fn with_core<T>(&self, borrower: impl FnOnce(&tightnest_core::Job) -> T) -> T {
        let parts: Vec<_> = (self.parts.iter())
            .map(|part| Part::new(part.outline.polygon(), part.demand, &part.angles))
            .collect();
        borrower(&tightnest_core::Job::strip(self.height, &parts))
    }

    /// The points of all copies.
    pub fn points(&self) -> u64 {
        let points = |part: &GridPart| part.outline.polygon().points().len() as u64;
        self.parts.iter().map(|part| points(part) * u64::from(part.demand)).sum()
    }

    /// The share of a strip of this length that the parts cover.
    pub fn density(&self, length: Coord) -> f64 {
        let area = self.parts.iter().map(|part| part.outline.area() * f64::from(part.demand));
        let height = self.grid.steps(self.source.strip_height.unwrap_or_default());
        let height = height.round().max(self.height.into());
        area.sum::<f64>() / (f64::from(length) * height)
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let repairs = self.parts.iter().filter_map(|part| {
            let Vector(x, y) = part.outline.repaired_at?;
            Some(format!(
                "{} has an outline that touches or crosses itself near ({x}, {y}); \
                 it is nested as all the area that it encloses",
                self.item(part)
            ))
        });
        repairs.chain(self.coarse_rounding())
    }

    fn coarse_rounding(&self) -> Option<String> {
        let is_rounded = |part: &&GridPart| {
            part.degrees.iter().any(|degrees| degrees % 90.0 != 0.0)
                || !self.item(part).shape.points().into_iter().all(|point| self.grid.holds(point))
        };
        let part =
            (self.height < FINE_STRIP_STEPS).then(|| self.parts.iter().find(is_rounded))??;
        Some(format!(
            "the job is so long for its height that the points of parts such as {} are rounded \
             to the nearest {}; parts may overlap by that much",
            self.item(part),
            self.grid.step()
        ))
    }

    pub(super) fn item(&self, part: &GridPart) -> &Item {
        &self.source.items[part.item]
    }
}

impl GridPart {
    fn new(index: usize, item: &Item, grid: Grid) -> Result<Self> {
        let outline = Outline::new(item, grid)?;
        let listed = item.angles().ok_or_else(|| {
            Failure::unsupported("lists no `allowed_orientations`, and rotation by any angle")
                .help("list the angles, or pass --rotations 0,90,180,270 or --rotations step:15")
        })?;
        let mut distinct = listed.to_vec();
        distinct.sort_by_key(|&degrees| Angle::from_degrees(degrees));
        distinct.dedup_by_key(|degrees| Angle::from_degrees(*degrees));
        Ok(Self {
            item: index,
            outline,
            demand: item.demand.try_into().unwrap_or(u32::MAX),
            angles: distinct.iter().copied().map(Angle::from_degrees).collect(),
            degrees: distinct,
        })
    }

    pub fn degrees(&self, angle: Angle) -> f64 {
        self.angles.binary_search(&angle).map_or(angle.to_degrees(), |index| self.degrees[index])
    }
}

pub fn strip_height(job: &Job) -> Result<f64> {
    let cause = match job.strip_height {
        Some(height) if height > 0.0 => return Ok(height),
        Some(height) => format!("the strip's height is {height}"),
        None => "the job names no material".to_owned(),
    };
    Err(Failure::input(cause).help("give a `strip_height` above 0, or pass --strip HEIGHT"))
}

//! The choice of the grid.

use std::collections::HashMap;
use std::fmt::Display;

use tightnest_core::{Coord, MAX_COORD, MAX_PART_COORD};

use super::fractions::LEAST_SHARE;
use super::misfit::candidates;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{Bin, Goal, Grid, Item, Job, Units, Vector, net_area};

/// No number in a job is further from zero than this.
const MAX_NUMBER: f64 = 1e15;
/// Up to this many steps from the origin, the error of a float stays well below half a step.
const MAX_STEPS_FROM_ORIGIN: f64 = 1e14;
/// Recentring and rounding each move a point by up to half a step.
const ROUNDING_ROOM: f64 = 2.0;
/// A product of floats that is this near to a whole number of steps stands for that number.
pub const FLOAT_NOISE: f64 = 1e-3;
/// The same for the difference of two points that are drawn far from the origin.
const FAR_FLOAT_NOISE: f64 = 0.02;
/// Just over a half, so that coordinates midway between two steps all go the same way, whatever
/// their sign and float error. Otherwise a size would depend on where the part is drawn.
const HALF_STEP: f64 = 0.5 + 1.0 / 1024.0;
/// With fewer steps across the material, rounding is over a micrometre in a metre.
pub const FINE_STEPS: f64 = 1e6;
const MAX_DECIMALS: i32 = 18;
/// Enough for the most copies of the largest part to lie in one row.
const COARSER_GRIDS: i32 = 5;

/// The lengths of a job that must stay within the core's range.
#[derive(Clone, Copy)]
struct Spans {
    /// Across a part or sheet.
    largest: f64,
    /// Across a layout.
    room: f64,
    /// From the origin to a point as it is drawn.
    furthest: f64,
}

impl Spans {
    fn of(job: &Job) -> Self {
        let (mut largest, mut furthest) = (2.0 * job.spacing.max(job.margin), 0.0_f64);
        let of_items = candidates(job).into_iter().map(|(_, item)| item_points(item));
        for (points, centre) in of_items.chain(job.bins_in_stock().map(|(_, bin)| bin_points(bin)))
        {
            largest = points.iter().map(|&at| 2.0 * (at - centre).reach()).fold(largest, f64::max);
            furthest = points.iter().map(|at| at.reach()).fold(furthest, f64::max);
        }
        let room = match job.goal() {
            Goal::Circle | Goal::Box => loose_width(job),
            _ => useful_height(job),
        };
        Self { largest, room, furthest }
    }

    fn exceed(self, grid: Grid) -> bool {
        grid.steps(self.largest / 2.0) > f64::from(MAX_PART_COORD) - ROUNDING_ROOM
            || grid.steps(self.room) > f64::from(MAX_COORD)
            || grid.steps(self.furthest) > MAX_STEPS_FROM_ORIGIN
    }

    fn finest_grid(self, job: &Job) -> Grid {
        let mut grid = Grid::decimal(MAX_DECIMALS);
        while self.exceed(grid) {
            grid.decimals -= 1;
        }
        grid.no_finer_than_usual(job)
    }
}

impl Grid {
    /// The finest decimal grid that holds each part and sheet, and leaves room for a layout.
    pub fn finest(job: &Job) -> Result<Self> {
        check_ranges(job)?;
        Ok(Spans::of(job).finest_grid(job))
    }

    /// The best grid for a new layout, then those to fall back on when that is too long for it.
    pub(super) fn for_new_layout(job: &Job) -> impl Iterator<Item = Self> {
        let spans = Spans::of(job);
        let decimal = spans.finest_grid(job).and_coarser();
        decimal.flat_map(move |grid| grid.fitted(job, |grid| !spans.exceed(grid)))
    }

    /// The same for a saved layout that reaches so far. Its parts may overlap unless they are
    /// rounded as they were: to this `step` if it suits the job, or to a power of ten.
    pub(super) fn for_saved_layout(
        job: &Job,
        step: Option<f64>,
        reach: f64,
    ) -> impl Iterator<Item = Self> + use<> {
        let spans = Spans::of(job);
        let decimal = spans.finest_grid(job).and_coarser();
        let suits = |grid: &Self| {
            !spans.exceed(*grid)
                && decimal.clone().any(|other| other.step() > LEAST_SHARE * grid.step())
        };
        let all = step.and_then(Self::with_step).filter(suits).into_iter().chain(decimal);
        all.filter(move |grid| grid.steps(reach) <= f64::from(MAX_COORD))
    }

    /// The `old` one, unless the sheets now allow a much finer one, then those for a new layout.
    pub(super) fn for_edited_layout(
        job: &Job,
        old: Option<Self>,
        reach: f64,
    ) -> impl Iterator<Item = Self> {
        let finest = Spans::of(job).finest_grid(job);
        let suits = |old: &Self| {
            (!job.goal().has_sheets() || old.step() * LEAST_SHARE <= finest.step())
                && Self::for_saved_layout(job, Some(old.step()), 0.0).any(|grid| grid == *old)
        };
        let all = old.filter(suits).into_iter().chain(Self::for_new_layout(job));
        all.filter(move |grid| job.goal().has_sheets() || grid.steps(reach) <= f64::from(MAX_COORD))
    }

    /// Jobs of a shop's size share one grid, so that pinned parts keep their exact places when
    /// larger parts or sheets are added.
    fn no_finer_than_usual(mut self, job: &Job) -> Self {
        let usual_decimals = match job.units {
            Some(Units::Mm) => 4,
            Some(Units::In) => 5,
            None => return self,
        };
        let sizes = job.bins_in_stock().map(|(_, bin)| bin.shape.bounds().size());
        let usual = Self::decimal(usual_decimals);
        let strip = job.strip_height.map(|height| height.min(usual.least_length(job, height)));
        let sides = sizes.map(|size| size.0.min(size.1)).chain(strip);
        let Some(narrowest) = sides.reduce(f64::min) else { return self };
        while self.decimals > usual_decimals && self.steps(narrowest) >= 20.0 * FINE_STEPS {
            self.decimals -= 1;
        }
        self
    }

    /// How short a strip with rounded parts can be. Pinned ones alone count, so as to keep their
    /// grid.
    fn least_length(self, job: &Job, height: f64) -> f64 {
        let mut pins = HashMap::<_, u64>::new();
        for placed in job.pinned.iter().flat_map(|layout| &layout.placements) {
            *pins.entry(placed.item).or_default() += 1;
        }
        let copies = |item: &Item| match pins.get(&item.id) {
            None if pins.is_empty() => item.demand,
            pinned => pinned.copied().unwrap_or(0),
        };
        let items: Vec<_> = candidates(job).into_iter().filter(|(_, at)| copies(at) > 0).collect();
        if !items.iter().any(|(_, item)| self.rounds(item)) {
            return f64::INFINITY;
        }
        let areas = items.iter().map(|(_, at)| net_area(&at.shape.paths()) * copies(at) as f64);
        areas.sum::<f64>() / height
    }

    /// Whether the item's shape can change, as drawn or at an allowed angle.
    pub fn rounds(self, item: &Item) -> bool {
        let points = item.shape.points();
        let is_exact =
            points.iter().all(|&at| self.holds(at)) || self.common_remainder(&points).is_some();
        let is_square = |degrees: &f64| degrees % 90.0 == 0.0;
        !(is_exact && item.angles().is_some_and(|angles| angles.iter().all(is_square)))
    }

    fn and_coarser(self) -> impl Iterator<Item = Self> + Clone {
        (0..=COARSER_GRIDS).map(move |less| Self::decimal(self.decimals - less))
    }

    /// The fewest whole steps that are no shorter.
    pub fn at_least(self, units: f64) -> Coord {
        (self.steps(units) - FLOAT_NOISE).ceil() as Coord
    }

    /// The nearest grid point, in steps from the origin.
    pub fn nearest(self, point: Vector) -> Vector {
        point.map(|units| (self.steps(units) + HALF_STEP).floor())
    }

    /// What rounding takes from each of the points, in steps, if that is the same for all of them.
    pub fn common_remainder(self, points: &[Vector]) -> Option<Vector> {
        let remainder = |&at: &Vector| at.map(|units| self.steps(units)) - self.nearest(at);
        let first = points.first().filter(|&&at| !self.holds(at)).map(remainder)?;
        points.iter().all(|at| (remainder(at) - first).reach() < FAR_FLOAT_NOISE).then_some(first)
    }

    /// Whether the point is on the grid as it stands.
    fn holds(self, point: Vector) -> bool {
        (point.map(|units| self.steps(units)) - self.nearest(point)).reach() < FLOAT_NOISE
    }
}

pub fn check_ranges(job: &Job) -> Result<()> {
    let check = |owner: &dyn Display, (points, _): (Vec<Vector>, Vector)| {
        if points.iter().all(|point| point.reach() <= MAX_NUMBER) {
            return Ok(());
        }
        Err(Diagnostic::limit(
            MAX_NUMBER,
            format!("{owner}: a coordinate is beyond {MAX_NUMBER:e}"),
        )
        .help("draw it nearer to the origin, or use a larger unit"))
    };
    job.wanted_items().try_for_each(|item| check(item, item_points(item)))?;
    job.bins.iter().try_for_each(|bin| check(bin, bin_points(bin)))?;
    if job.spacing.max(job.margin) > MAX_NUMBER {
        return Err(Diagnostic::limit(
            MAX_NUMBER,
            format!("the spacing or the margin is beyond {MAX_NUMBER:e}"),
        )
        .help("give a smaller one"));
    }
    Ok(())
}

/// All that goes on the grid, and the centre that it is measured from.
fn item_points(item: &Item) -> (Vec<Vector>, Vector) {
    let points = item.shape.points().into_iter().chain(item.centre_of_mass);
    (points.collect(), item.shape.bounds().centre())
}

fn bin_points(bin: &Bin) -> (Vec<Vector>, Vector) {
    let shapes = bin.zones.iter().map(|zone| &zone.shape).chain([&bin.shape]);
    (shapes.flat_map(|shape| shape.points()).collect(), bin.shape.bounds().centre())
}

/// The strip's height, but no more than all the parts can fill, one above another at any angle.
///
/// The rest is of no use to a layout, and would only make the grid coarse.
pub fn useful_height(job: &Job) -> f64 {
    let stacked = job.wanted_items().map(|item| {
        let Vector(width, height) = item.shape.bounds().size();
        (width + height + job.spacing) * item.demand as f64
    });
    job.strip_height.unwrap_or(0.0).min(stacked.sum::<f64>() + 2.0 * job.margin)
}

/// A width in which all the parts have ample room, for goals that have no material to start from.
fn loose_width(job: &Job) -> f64 {
    let squares = job.wanted_items().map(|item| {
        let Vector(width, height) = item.shape.bounds().size().map(|side| side + job.spacing);
        (width * width + height * height) * item.demand as f64
    });
    2.0 * (squares.sum::<f64>().sqrt() + job.margin)
}

//! Several sheets as the one polygon that the core fills: they lie in rows, with gaps between.

use tightnest_core::geometry::Polygon;
use tightnest_core::{Job, MAX_PART_COORD};

use super::outline::{Rings, point, vector};
use super::{Grid, Outline};
use crate::failure::{Failure, Result};
use crate::model::{Bin, Vector};

/// The least gap, as a share of the longest side of a sheet.
const GAP: f64 = 1.0 / 16.0;

pub struct Sheets {
    /// Those of the job's bins that are in use, with their indices.
    kinds: Vec<(usize, Outline)>,
    /// For each sheet, its index in `kinds`.
    sheets: Vec<usize>,
    /// From the centre of one sheet to the next, in an even number of steps.
    pitch: Vector,
    columns: usize,
    rings: Rings,
}

impl Sheets {
    /// `counts` has a number of sheets for each bin. No part may span a gap of `least_gap` steps.
    pub fn new(bins: &[Bin], counts: &[u64], least_gap: f64, grid: Grid) -> Result<Self> {
        let (mut kinds, mut sheets, mut points) = (Vec::new(), Vec::new(), 0_u64);
        let mut cell = Vector(0.0, 0.0);
        for (index, (bin, &count)) in bins.iter().zip(counts).enumerate().filter(|b| *b.1.1 > 0) {
            let outline = Outline::new(&bin.shape, grid).map_err(|failure| failure.about(bin))?;
            points += count * outline.polygon().points().len() as u64;
            if points > u64::from(Job::MAX_PART_POINTS) {
                let most = Job::MAX_PART_POINTS;
                return Err(Failure::input(format!("the sheets have over {most} points in all"))
                    .help("give the bins a lower `stock`, or simpler outlines"));
            }
            let size = outline.size();
            cell = Vector(cell.0.max(size.0), cell.1.max(size.1));
            sheets.extend(std::iter::repeat_n(kinds.len(), count as usize));
            kinds.push((index, outline));
        }
        let gap = least_gap.max(GAP * cell.reach()) + 4.0;
        let pitch = cell.map(|side| 2.0 * ((side + gap) / 2.0).ceil());
        // A square arrangement leaves the grid finest.
        let columns = (sheets.len() as f64 * pitch.1 / pitch.0).sqrt().ceil() as usize;
        let columns = columns.min(sheets.len()).max(1);
        let mut all = Self { kinds, sheets, pitch, columns, rings: Rings::default() };
        all.rings = (0..all.count()).flat_map(|sheet| all.placed_rings(sheet)).collect();
        Ok(all)
    }

    fn placed_rings(
        &self,
        sheet: usize,
    ) -> impl Iterator<Item = impl Iterator<Item = tightnest_core::geometry::Point>> {
        let centre = self.centre(sheet);
        let rings = self.outline(sheet).polygon().rings();
        rings.map(move |ring| ring.iter().map(move |&at| point(vector(at) + centre)))
    }

    pub fn polygon(&self) -> Polygon<'_> {
        self.rings.polygon()
    }

    /// If not, a coarser grid is needed.
    pub fn are_in_range(&self) -> bool {
        self.polygon().points().iter().all(|&at| vector(at).reach() <= f64::from(MAX_PART_COORD))
    }

    pub fn count(&self) -> usize {
        self.sheets.len()
    }

    /// The index of the sheet's bin in the job.
    pub fn bin(&self, sheet: usize) -> usize {
        self.kinds[self.sheets[sheet]].0
    }

    pub fn outline(&self, sheet: usize) -> &Outline {
        &self.kinds[self.sheets[sheet]].1
    }

    /// The outline of each bin in use, with its index in the job.
    pub fn kinds(&self) -> &[(usize, Outline)] {
        &self.kinds
    }

    /// Where the origin of the sheet's outline lies.
    pub fn centre(&self, sheet: usize) -> Vector {
        let rows = self.count().div_ceil(self.columns);
        let along = |index: usize, count: usize| index as f64 - (count as f64 - 1.0) / 2.0;
        Vector(
            along(sheet % self.columns, self.columns) * self.pitch.0,
            along(sheet / self.columns, rows) * self.pitch.1,
        )
    }

    /// The sheet on which a point lies.
    pub fn at(&self, steps: Vector) -> usize {
        let Vector(x, y) = steps - self.centre(0);
        let [column, row] = [x / self.pitch.0, y / self.pitch.1].map(|at| at.round() as usize);
        (row * self.columns + column).min(self.count() - 1)
    }
}

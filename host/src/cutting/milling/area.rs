//! Areas in millimetres, on a grid that is fine enough to stand for true curves.

use tightnest_core::boolean::Operation;

use crate::cutting::kerf::Chords;
use crate::diagnostic::Result;
use crate::model::{Bounds, FineGrid, Path, Ring, Role, thinned};

#[derive(Clone)]
pub struct Area {
    grid: FineGrid,
    /// With the area on their left.
    rings: Vec<Ring>,
}

impl Area {
    /// What more of the loops wind round than holes do.
    pub fn within(grid: FineGrid, loops: &[Path]) -> Result<Self> {
        Ok(Self::new(grid, &grid.material(loops)?))
    }

    pub fn union<'a>(grid: FineGrid, areas: impl Iterator<Item = &'a Self>) -> Result<Self> {
        let rings: Vec<_> = areas.flat_map(|area| area.rings.iter().cloned()).collect();
        Ok(Self::new(grid, &grid.with_rims(&rings, &[])?))
    }

    /// Points that rounding has made would pass for corners.
    fn new(grid: FineGrid, rings: &[Ring]) -> Self {
        let rings = rings.iter().map(|ring| thinned(ring, FineGrid::SAG / 2.0));
        Self { grid, rings: rings.filter(|ring| ring.len() > 2).collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.rings.is_empty()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.rings.iter().flatten().copied())
    }

    pub fn rims(&self) -> Vec<Path> {
        self.rings.iter().filter_map(|ring| Path::around(Role::Pocket, ring)).collect()
    }

    pub fn chords(&self) -> Chords {
        Chords::new(&self.rims())
    }

    /// Shrunk, if `by` is negative.
    pub fn grown(&self, by: f64) -> Result<Self> {
        Ok(Self::new(self.grid, &self.grid.grown(&self.rings, by)?))
    }

    pub fn and(&self, other: &Self) -> Result<Self> {
        self.combined(Operation::Intersection, other)
    }

    pub fn less(&self, other: &Self) -> Result<Self> {
        self.combined(Operation::Difference, other)
    }

    /// Whether nothing of it that is wider than a hair lies outside the other.
    pub fn lies_in(&self, other: &Self) -> Result<bool> {
        Ok(self.less(other)?.grown(-0.01)?.is_empty())
    }

    pub fn pieces(&self) -> Result<Vec<Self>> {
        let valid = self.grid.rings(&self.rings).positive()?;
        let piece = |rings: Vec<_>| Self {
            grid: self.grid,
            rings: rings.into_iter().map(|ring| self.grid.ring(ring)).collect(),
        };
        Ok(valid.pieces().into_iter().map(piece).collect())
    }

    fn combined(&self, operation: Operation, other: &Self) -> Result<Self> {
        let own = self.bounds();
        let is_near = |ring: &&Ring| {
            let Bounds { min, max } = Bounds::around(ring.iter().copied());
            min.0 <= own.max.0 && min.1 <= own.max.1 && max.0 >= own.min.0 && max.1 >= own.min.1
        };
        let near: Vec<_> = other.rings.iter().filter(is_near).cloned().collect();
        let made = self.grid.rings(&self.rings).combined(operation, &self.grid.rings(&near))?;
        let rings: Vec<_> = made.polygon().rings().map(|ring| self.grid.ring(ring)).collect();
        Ok(Self::new(self.grid, &rings))
    }
}

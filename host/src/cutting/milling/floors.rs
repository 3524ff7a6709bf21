//! How deep the loops of a part's pockets leave each place.
//!
//! A loop within another of its layer and depth is an island. One that is shallower than a loop
//! round it is a step that stays standing. Where loops only overlap, the deeper holds.

use super::area::Area;
use crate::diagnostic::Result;
use crate::model::{Bounds, FineGrid, Path};

/// Loops whose areas differ by less than this share are one loop drawn twice.
const SAME_SIZE: f64 = 1e-3;

pub struct Floor {
    pub rim: Path,
    pub depth: f64,
    /// Whether it lies below all that is round it.
    pub is_sunk: bool,
    area: Area,
    is_island: bool,
    /// The floors round it, the largest first.
    around: Vec<usize>,
}

/// Nothing is taken from within a loop of unknown depth.
pub fn of_loops(grid: FineGrid, loops: Vec<Path>) -> Result<Vec<Floor>> {
    let mut loops: Vec<_> =
        loops.into_iter().map(|it| (it.area().abs(), it.bounds(), it)).collect();
    loops.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut floors = Vec::<Floor>::new();
    for (size, Bounds { min, max }, rim) in &loops {
        let (area, mut around) = (Area::within(grid, std::slice::from_ref(rim))?, Vec::new());
        for (index, (other, (larger, bounds, _))) in floors.iter().zip(&loops).enumerate() {
            let may_hold = [min, max].iter().all(|&&corner| bounds.grown(0.05).holds(corner));
            if may_hold && *size < larger * (1.0 - SAME_SIZE) && area.lies_in(&other.area)? {
                around.push(index);
            }
        }
        let parent = around.last().map(|&index| &floors[index]);
        let is_kin = |it: &&Floor| (&it.rim.layer, it.rim.depth) == (&rim.layer, rim.depth);
        let pocket = parent.filter(is_kin).filter(|parent| !parent.is_island);
        let depth = match pocket {
            Some(pocket) => {
                let outer = pocket.around.last().map(|&index| floors[index].depth);
                outer.filter(|&outer| outer < pocket.depth).unwrap_or(0.0)
            }
            None => rim.depth.unwrap_or(0.0),
        };
        let (is_sunk, is_island) = (depth > parent.map_or(0.0, |it| it.depth), pocket.is_some());
        floors.push(Floor { rim: rim.clone(), depth, is_sunk, area, is_island, around });
    }
    Ok(floors)
}

/// Each depth that the floors have, from the least on, with all that lies at least so deep.
/// A floor that is not `is_milled` is made in another way.
pub fn levels(
    grid: FineGrid,
    floors: &[Floor],
    is_milled: impl Fn(&Floor) -> bool,
) -> Result<Vec<(f64, Area)>> {
    let mut areas: Vec<_> = floors.iter().map(|floor| floor.area.clone()).collect();
    for floor in floors {
        for &outer in floor.around.iter().filter(|&&outer| floors[outer].depth > floor.depth) {
            areas[outer] = areas[outer].less(&floor.area)?;
        }
    }
    let milled = floors.iter().zip(&areas).filter(|(it, _)| it.depth > 0.0 && is_milled(it));
    let milled: Vec<_> = milled.map(|(floor, area)| (floor.depth, area)).collect();
    let mut depths: Vec<_> = floors.iter().map(|it| it.depth).filter(|&it| it > 0.0).collect();
    depths.sort_by(f64::total_cmp);
    depths.dedup();
    let level = |depth: f64| {
        let deep = milled.iter().filter(|it| it.0 >= depth).map(|it| it.1);
        Ok((depth, Area::union(grid, deep)?))
    };
    depths.into_iter().map(level).collect()
}

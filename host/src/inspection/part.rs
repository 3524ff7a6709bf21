//! The measures of one kind of part.

use std::num::NonZeroUsize;

use serde::Serialize;

use crate::diagnostic::Result;
use crate::drawing;
use crate::grid::Outline;
use crate::model::{Bounds, Grid, Item, Job, Path, Role, Vector, count};

/// One kind of part, as it was read.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InspectedPart {
    /// What messages call it, such as `part 2` or `item 7 (lid)`.
    #[serde(skip)]
    pub label: String,
    /// How many are wanted.
    pub quantity: u64,
    /// The holes of one.
    pub holes: usize,
    /// The pockets of one, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pockets: Option<NonZeroUsize>,
    /// Without its holes.
    pub area: f64,
    /// Of the box round it, as it is drawn.
    pub width: f64,
    /// Of the same box.
    pub height: f64,
    #[serde(skip)]
    pub(super) angles: String,
}

impl InspectedPart {
    /// By its true curves, if it has any.
    pub(super) fn listed(item: &Item) -> Result<Self> {
        let nested = Self::new(item)?;
        if item.paths.is_empty() {
            return Ok(nested);
        }
        Ok(Self {
            label: nested.label,
            angles: nested.angles,
            ..Self::of_paths(item.demand, &item.paths)
        })
    }

    pub(super) fn drawn((index, part): (usize, &drawing::Part)) -> Self {
        let piece = part.piece.as_ref().map_or(String::new(), |piece| format!(" ({piece})"));
        Self {
            label: format!("part {}{piece}", index + 1),
            angles: angles(part.angles().0.as_deref()),
            ..Self::of_paths(part.quantity, &part.paths)
        }
    }

    /// By its true curves.
    fn of_paths(quantity: u64, paths: &[Path]) -> Self {
        let rounded = |size: f64| (size * 1e6).round() / 1e6;
        let with_role = |role| paths.iter().filter(move |path| path.role == role);
        let rims = with_role(Role::Outline).chain(with_role(Role::Hole));
        let Vector(width, height) = Bounds::of_paths(with_role(Role::Outline)).size().map(rounded);
        Self {
            label: String::new(),
            quantity,
            holes: with_role(Role::Hole).count(),
            pockets: NonZeroUsize::new(with_role(Role::Pocket).count()),
            area: rounded(rims.map(Path::area).sum()),
            width,
            height,
            angles: String::new(),
        }
    }

    pub(super) fn new(item: &Item) -> Result<Self> {
        let alone = Job { items: vec![Item { demand: 1, ..item.clone() }], ..Job::default() };
        let grid = Grid::finest(&alone)?;
        // A shape without an outline is reported among the warnings.
        let outline = Outline::new(&item.shape, grid).ok();
        let Vector(width, height) = grid.nearest(item.shape.bounds().size()).map(|s| grid.units(s));
        Ok(Self {
            label: item.to_string(),
            quantity: item.demand,
            holes: outline.as_ref().map_or(0, Outline::holes),
            pockets: NonZeroUsize::new(
                item.paths.iter().filter(|p| p.role == Role::Pocket).count(),
            ),
            area: outline.map_or(0.0, |outline| grid.units(grid.units(outline.area()))),
            width,
            height,
            angles: angles(item.angles()),
        })
    }
}

fn angles(allowed: Option<&[f64]>) -> String {
    match allowed {
        None => "any".to_owned(),
        Some(many) if many.len() > 8 => count(many.len() as u64, "angle"),
        Some(few) => few.iter().map(f64::to_string).collect::<Vec<_>>().join(","),
    }
}

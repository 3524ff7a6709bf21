//! Places a copy at the best corner of its collision-free region, which the Booleans give.

use super::priority::{all_corners, best_corner};
use crate::allowance::{Allowance, Paused};
use crate::fit::{Capacity, Figure, Fitter, Neighbour, Scene, Tiles, TooIntricate, settle};
use crate::geometry::{Point, Rect};
use crate::memory::Arena;
use crate::methods::constructive::{Dial, Form, Item, Placer, Shapes, Site};

/// An overlay's memory for each edge that a region may have to do with, and the limits on it.
const BYTES_PER_EDGE: u64 = 160;
const LEAST_OVERLAY_BYTES: u64 = 1 << 14;
const MOST_OVERLAY_BYTES: u64 = 1 << 20;

/// No part has this name.
const SURROUNDINGS: [u32; 2] = [u32::MAX; 2];

pub(super) struct AtCorner<'m> {
    fitter: Fitter<'m>,
    /// How far the present placement has come.
    tiles: Tiles,
}

impl<'m> Placer<'m> for AtCorner<'m> {
    const FORM: Form = Form::Outline;
    type Rule = ();

    fn new((): (), shapes: &Shapes<'_>, arena: &mut Arena<'m>) -> Self {
        let (points, neighbours) = (shapes.most.corners, shapes.count + 1);
        let edges = shapes.total.corners as u64 + neighbours as u64 * points as u64;
        let bytes = (edges * BYTES_PER_EDGE).clamp(LEAST_OVERLAY_BYTES, MOST_OVERLAY_BYTES);
        let capacity = Capacity { points, neighbours, overlay_bytes: bytes as usize };
        Self { fitter: Fitter::new(capacity, arena), tiles: Tiles::default() }
    }

    /// Of a region that is too intricate for one overlay, the first tile with room is used.
    fn place(
        &mut self,
        item: &Item,
        site: &Site<'_>,
        allowance: &mut Allowance,
    ) -> Result<Option<Point>, Paused> {
        let moving = figure(site.shapes, item);
        let Some(whole) = site.window(moving.bounds.max) else { return Ok(None) };
        let placed = site.others.iter().filter(|other| other.is_placed());
        let neighbours = placed
            .map(|other| Neighbour { figure: figure(site.shapes, other), at: other.corner })
            .chain(surroundings(site.shapes));
        let mut position = None;
        while position.is_none()
            && let Some(window) = self.tiles.present(whole, item.dial(Dial::Region))
        {
            allowance.check()?;
            let scene = Scene { moving, window, neighbours: neighbours.clone() };
            match self.fitter.region(&scene, allowance) {
                Ok((region, mut allows)) => {
                    let mut corners =
                        best_corner(region, item).into_iter().chain(all_corners(region));
                    position = corners.find_map(|corner| settle(corner, &mut allows));
                    self.tiles.advance();
                }
                Err(TooIntricate) => self.tiles.halve(),
            }
        }
        self.tiles = Tiles::default();
        Ok(position)
    }
}

/// Copies that lie the same way share a name.
fn figure<'a>(shapes: &'a Shapes<'_>, item: &Item) -> Figure<'a> {
    let shape = shapes.of(item);
    let name = [item.part << 1 | u32::from(shape.way.is_mirrored()), shape.way.angle().to_bits()];
    Figure {
        name,
        outline: shapes.rings(item),
        bounds: Rect { min: Point::default(), max: shape.size },
    }
}

fn surroundings<'a>(shapes: &'a Shapes<'_>) -> Option<Neighbour<'a>> {
    let outline = shapes.surroundings();
    let figure = Figure { name: SURROUNDINGS, outline, bounds: outline.bounds() };
    (!outline.points().is_empty()).then_some(Neighbour { figure, at: Point::default() })
}

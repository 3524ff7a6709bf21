//! Collision-free regions for a search: many of them, in memory that is fixed beforehand.
//!
//! No-fit polygons are cached as their exact edges, so that a region is still rounded only once.
//! Regions are cached too, as a search comes back to the same neighbours again and again.

use bytemuck::{Pod, Zeroable, cast_slice};

use super::cache::Cache;
use super::convolution::Reflection;
use super::free_positions::FreePositions;
use super::scene::{Figure, Neighbour, Scene};
use super::stored;
use super::window::Window;
use crate::allowance::Allowance;
use crate::boolean::{Region, Segment, grow, overlay};
use crate::geometry::{Point, Rect};
use crate::memory::{Arena, Full, List, OutOfMemory, sort_by_key};

/// Roughly the instructions for a neighbour's share of a key, for a pair of corners in a
/// convolution, and for a byte that an overlay fills.
const PER_NEIGHBOUR: usize = 200;
const PER_PAIR: usize = 40;
const PER_BYTE: usize = 12;

/// The most that a [`Fitter`] is asked about.
#[derive(Clone, Copy)]
pub(crate) struct Capacity {
    /// Of the moving figure.
    pub points: usize,
    pub neighbours: usize,
    /// The memory of one overlay, which bounds its time too. It decides which windows are
    /// [`TooIntricate`], so it must follow from the job alone.
    pub overlay_bytes: usize,
}

/// The region does not fit the overlay's memory. Those of smaller [`Tiles`](super::Tiles) may.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooIntricate;

/// A row of a region's key.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Row {
    at: Point,
    name: [u32; 2],
}

/// The window's two corners come before the neighbours.
const HEAD_ROWS: usize = 2;

pub(crate) struct Fitter<'m> {
    key: List<'m, Row>,
    moved: &'m mut [Point],
    scratch: &'m mut [u8],
    cache: Cache<'m>,
}

impl<'m> Fitter<'m> {
    /// Takes all that is left of the arena for the cache.
    pub fn new(capacity: Capacity, arena: &mut Arena<'m>) -> Self {
        Self {
            key: arena.list(HEAD_ROWS + capacity.neighbours),
            moved: arena.take_dirty(capacity.points),
            scratch: arena.take_dirty(capacity.overlay_bytes),
            cache: Cache::new(arena),
        }
    }

    /// The collision-free region within the scene's window, which is not empty, and the exact test
    /// that a position on its rounded rim needs.
    pub fn region<'a>(
        &mut self,
        scene: &Scene<'a, impl Iterator<Item = Neighbour<'a>> + Clone>,
        allowance: &mut Allowance,
    ) -> Result<(Region<'_>, impl FnMut(Point) -> bool), TooIntricate> {
        let Self { key, moved, scratch, cache } = self;
        let Rect { min, max } = scene.window;
        key.clear();
        let head = [min, max].map(|at| Row { at, name: scene.moving.name });
        let rows = scene.near(scene.window).map(|near| Row { at: near.at, name: near.figure.name });
        key.extend(head.into_iter().chain(rows)).map_err(|Full| TooIntricate)?;
        sort_by_key(&mut key[HEAD_ROWS..], |row| (row.at, row.name));
        allowance.spend(PER_NEIGHBOUR * key.len());

        let region = if let Some(place) = cache.find(cast_slice(key)) {
            stored::read(cache.read(place))
        } else {
            let mut arena = Arena::new(scratch);
            let region = compute(scene, moved, cache, &mut arena, allowance).ok();
            allowance.spend(arena.needed().saturating_mul(PER_BYTE));
            cache.insert(cast_slice(key), &|words| stored::write(region, words));
            region
        };
        Ok((region.ok_or(TooIntricate)?, |position| scene.allows(position, moved)))
    }
}

/// The collision-free region (Sato, Martins and Tsuzuki 2012, equation 1), as one overlay.
fn compute<'a, 's>(
    scene: &Scene<'a, impl Iterator<Item = Neighbour<'a>> + Clone>,
    moved: &mut [Point],
    cache: &mut Cache,
    arena: &mut Arena<'s>,
    allowance: &mut Allowance,
) -> Result<Region<'s>, OutOfMemory> {
    let reflection = Reflection::new(scene.moving.outline, arena)?;
    let segments = grow(arena, 0, |segments, _| {
        let mut window = Window::new(scene.window, segments);
        for near in scene.near(scene.window) {
            let pairs = near.figure.outline.points().len() * scene.moving.outline.points().len();
            allowance.spend(pairs.saturating_mul(PER_PAIR));
            add_no_fit_polygon(near, (&scene.moving, &reflection), cache, &mut window)?;
        }
        window.finish()
    })?;
    let allows = &mut |position| scene.allows(position, moved);
    let mut free = FreePositions { window: Some(scene.window), allows };
    Ok(overlay(segments, &mut free, arena)?.into_region())
}

fn add_no_fit_polygon(
    Neighbour { figure, at }: Neighbour,
    (moving, reflection): (&Figure, &Reflection),
    cache: &mut Cache,
    window: &mut Window,
) -> Result<(), Full> {
    // Shorter than the key of any region.
    let key = [figure.name, moving.name];
    let write = |words: &mut List<u32>| {
        reflection.convolve(figure.outline, &mut |segment| {
            words.extend(cast_slice(&[segment]).iter().copied())
        })
    };
    let key = key.as_flattened();
    window.start_obstacle();
    let mut add =
        |own: Segment| window.add(Segment { start: own.start + at, end: own.end + at, ..own });
    match cache.find(key).or_else(|| cache.insert(key, &write)) {
        Some(place) => cast_slice(cache.read(place)).iter().copied().try_for_each(add),
        None => reflection.convolve(figure.outline, &mut add),
    }
}

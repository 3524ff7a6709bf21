//! The valid polygons that stand for true curves in the search.

use tightnest_core::Job;
use tightnest_core::boolean::Operation;

use super::enclose::enclose;
use super::findings::{Finding, Findings};
use crate::diagnostic::Result;
use crate::model::{Bounds, FineGrid, Path, Polygon, Ring, Shape, Vector};

const DEFAULT_TOLERANCE: f64 = 0.1;
const LEAST_DEFAULT_TOLERANCE: f64 = 0.01;
/// By default, a part is enclosed to within this share of its area over its perimeter.
const RELATIVE_TOLERANCE: f64 = 1.0 / 80.0;
/// Leaves room for the points that crossings add.
const MOST_POINTS: usize = Job::MAX_PART_POINTS as usize * 3 / 4;

/// Covers all the material of a part, whose first path is its outline.
pub fn around(paths: &[Path], tolerance: Option<f64>, findings: &mut Findings) -> Result<Shape> {
    let rims: Vec<_> = paths.iter().filter(|p| p.is_edge()).collect();
    let outline = rims[0];
    let mut tolerance = tolerance.unwrap_or_else(|| {
        let (area, length) =
            rims.iter().fold((0.0, 0.0), |(a, l), rim| (a + rim.area(), l + rim.length()));
        (RELATIVE_TOLERANCE * area / length).clamp(LEAST_DEFAULT_TOLERANCE, DEFAULT_TOLERANCE)
    });
    let mut rings = vec![enclose(outline, tolerance)];
    let asked = tolerance;
    while rings[0].len() > MOST_POINTS && tolerance < outline.bounds().size().reach() {
        tolerance *= 2.0;
        rings = vec![enclose(outline, tolerance)];
    }
    if tolerance > asked {
        findings.add_sized(Finding::Coarse, outline, outline.start, tolerance);
    }
    let grid = FineGrid::new(outline.bounds());
    if let Some(at) = reversed_loop(&grid, &rings[0], tolerance)? {
        // That loop has its inside on the right, so it is enclosed from the other side.
        findings.add(Finding::SelfCrossing, outline, at);
        let other = grid.rings(&[enclose(&outline.reversed(), tolerance)]);
        let both = grid.rings(&rings).combined(Operation::Union, &other)?;
        rings = both.polygon().rings().map(|ring| grid.ring(ring)).collect();
    }
    // The smallest holes come last, and stay filled if there are too many points.
    let mut points: usize = rings.iter().map(Vec::len).sum();
    let holes = rims[1..].iter().map(|hole| enclose(hole, tolerance)).filter(|hole| hole.len() > 2);
    let solid = rings.len();
    rings.extend(holes.take_while(|hole| {
        points += hole.len();
        points <= MOST_POINTS
    }));
    let drawn = grid.rings(&rings);
    if solid == 1 && drawn.polygon().find_flaw().is_none() {
        return Ok(shape(vec![Polygon { outer: rings.remove(0), inner: rings }]));
    }
    Ok(shape(grid.polygons(&drawn.filled()?)))
}

/// Lies within all the material that the rims leave, which have it on their left.
pub fn within(rims: &[Path], tolerance: Option<f64>) -> Result<Option<Shape>> {
    let bounds = Bounds::of_paths(rims).grown(1.0);
    let frame = bounds.corners().to_vec();
    let tolerance = tolerance.unwrap_or(DEFAULT_TOLERANCE);
    let mut scrap: Vec<_> = rims.iter().map(|rim| enclose(&rim.reversed(), tolerance)).collect();
    scrap.push(frame.clone());
    let grid = FineGrid::new(bounds);
    let material = grid.rings(&[frame]).combined(Operation::Difference, &grid.rings(&scrap))?;
    Ok((!material.is_empty()).then(|| shape(grid.polygons(&material))))
}

fn shape(mut polygons: Vec<Polygon>) -> Shape {
    match &polygons[..] {
        [only] if only.inner.is_empty() => Shape::SimplePolygon(polygons.remove(0).outer),
        [_] => Shape::Polygon(polygons.remove(0)),
        _ => Shape::MultiPolygon(polygons),
    }
}

/// A place where a ring crosses itself to make a loop that the tolerance cannot account for.
fn reversed_loop(grid: &FineGrid, ring: &Ring, tolerance: f64) -> Result<Option<Vector>> {
    let drawn = grid.rings(std::slice::from_ref(ring));
    let Some(flaw) = drawn.polygon().find_flaw() else { return Ok(None) };
    let filled = drawn.filled()?;
    let excess = (filled.polygon().doubled_area() - drawn.polygon().doubled_area()) as f64;
    let least = grid.grid.steps(30.0 * tolerance);
    Ok((excess > least * least).then(|| grid.vector(flaw)))
}

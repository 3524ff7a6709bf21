//! What is left of a sheet: its largest piece that a square of a useful size can reach all of.

mod area;
pub mod parting;
mod rectangle;

use std::convert::Infallible;
use std::f64::consts::TAU;

use super::plot::Plot;
use super::precision::Precision;
use super::sheet::Sheet;
use crate::diagnostic::Result;
use crate::model::{
    Arc, Bin, Bounds, Job, Path, Polygon, Program, Ring, Segment, Shape, Vector, Zone,
};
use area::Area;

/// The side of that square, as a share of the sheet's shorter side.
const LEAST_WIDTH: f64 = 0.05;
/// The sides of the convex fence round each part. The scrap in its bays and holes is of no use.
const FENCE_SIDES: u32 = 16;
/// Fences are taken away so many at a time, which keeps their crossings few.
const BATCH: usize = 48;
/// Covers the rounding of all the Booleans, in grid steps.
const SLACK: f64 = 16.0;

/// What is worth keeping.
#[derive(Clone, Copy)]
pub struct Wanted {
    /// The rectangle that it must hold, either way round.
    pub least: Vector,
    pub is_rectangle: bool,
}

impl Wanted {
    /// A job without a unit has no least size.
    pub fn by_default(job: &Job) -> Self {
        let side = job.least_offcut();
        Self { least: Vector(side, side), is_rectangle: false }
    }

    /// Of pieces that come largest first.
    fn choose(self, pieces: Vec<Polygon>) -> Option<Shape> {
        let held = |piece: Polygon| Some((rectangle::largest(&piece, self.least)?, piece));
        let mut useful = pieces.into_iter().filter_map(held);
        if !self.is_rectangle {
            return useful.next().map(|(_, piece)| Shape::Polygon(piece));
        }
        let rectangles = useful.map(|(rectangle, _)| rectangle);
        let largest =
            rectangles.max_by(|a, b| rectangle::area(a).total_cmp(&rectangle::area(b)))?;
        let outer = largest.corners().to_vec();
        Some(Shape::Polygon(Polygon { outer, inner: Vec::new() }))
    }
}

/// The offcut as a bin, about the `origin` of the sheet's program.
pub fn of(
    job: &Job,
    sheet: &Sheet,
    program: Option<&Program>,
    origin: Vector,
    wanted: Wanted,
) -> Result<Option<Bin>> {
    let Some(bin) = sheet.bin else { return Ok(None) };
    let material = Area::of_shape(&bin.shape, sheet.bounds);
    let piece = match &sheet.parting {
        Some(parting) => parting::piece_within(&material, parting.rest, wanted)?,
        None => wanted.choose(unused(job, sheet, program, &material)?.pieces()),
    };
    let Some(piece) = piece else { return Ok(None) };
    let offcut = Area::of_shape(&piece, sheet.bounds);

    let mut zones = Vec::new();
    for Zone { quality, shape } in &bin.zones {
        let pieces = match quality {
            // A clamp that stands beside the offcut is still in the tool's way.
            0 => shape.polygons().into_owned(),
            _ => Area::of_shape(shape, sheet.bounds).within(&offcut)?.pieces(),
        };
        zones.extend(
            pieces.into_iter().map(|one| Zone { quality: *quality, shape: Shape::Polygon(one) }),
        );
    }
    let precision = Precision::new(0, material.step() * 0.05);
    let moved = |shape: &Shape| shape.mapped(|at| (at - origin).map(|part| precision.round(part)));
    zones.iter_mut().for_each(|zone| zone.shape = moved(&zone.shape));
    let shape = offcut.pieces().into_iter().next().map(|piece| moved(&Shape::Polygon(piece)));
    let name = Some("offcut".to_owned());
    // A sheet that names no material has proved to be that of its parts.
    let made_of = sheet.parts.first().map_or(bin.made_of(), |part| part.item.made_of());
    let (material, thickness) = (made_of.name.map(str::to_owned), made_of.thickness);
    Ok(shape.map(|shape| Bin { name, material, thickness, zones, ..Bin::new(0, shape) }))
}

/// It stays the spacing away from every part and every run of the tool, which leaves room for the
/// kerf.
fn unused(job: &Job, sheet: &Sheet, program: Option<&Program>, material: &Area) -> Result<Area> {
    let (Vector(width, height), step) = (sheet.bounds.size(), material.step());
    let reach = (LEAST_WIDTH * width.min(height) / 2.0 / step).round() * step;
    let clearance = job.spacing + SLACK * step;

    let parts = sheet.parts.iter().map(|part| {
        part.item.shape.points().into_iter().map(part.placement.transform()).collect::<Ring>()
    });
    let mut fences: Vec<_> = parts.map(|points| fence(&points, clearance, reach)).collect();
    let fence_in = |run: Path| {
        if !run.segments.is_empty() {
            fences.push(fence(&extremes(&run), clearance, reach));
        }
        Ok::<_, Infallible>(())
    };
    let Ok(()) = program.map_or(Ok(()), |program| program.each_run(fence_in));
    fences.sort_by(|a, b| a[0].0.total_cmp(&b[0].0));

    // Where the square's centre may be, and then all that it covers from there.
    let mut centres = material.without(&material.with_rings(&swept_rim(material, reach)))?;
    for batch in fences.chunks(BATCH) {
        centres = centres.without(&material.with_rings(batch))?;
    }
    let covered = centres.united(&material.with_rings(&swept_rim(&centres, reach)))?;
    covered.within(material)
}

/// On the whole sheet's page, which grows to show the zones beside it.
pub fn plot(job: &Job, offcut: &Bin, page: Bounds) -> Plot<'static> {
    let zones = offcut.zones.iter().map(|zone| zone.shape.bounds().centre());
    let bounds = Bounds::around(zones.chain([page.min, page.max]));
    Plot::of_material(job, &offcut.shape.paths(), &offcut.zones, bounds)
}

/// The points of lines and arcs that a side of their fence can rest on.
fn extremes(run: &Path) -> Ring {
    let mut points = vec![run.start];
    for (from, segment) in run.spans() {
        points.push(segment.end());
        let Segment::Arc { to, bulge } = segment else { continue };
        let Some(arc) = Arc::between(from, to, bulge) else { continue };
        let shares = (0..FENCE_SIDES).map(|side| arc.share_at(normal_angle(side)));
        points.extend(shares.filter(|&share| share < 1.0).map(|share| arc.point(share)));
    }
    points
}

fn normal_angle(side: u32) -> f64 {
    TAU * f64::from(side) / f64::from(FENCE_SIDES)
}

/// Encloses every centre at which a square would come nearer to the points than `clearance`.
fn fence(points: &[Vector], clearance: f64, half_side: f64) -> Ring {
    let side = |index: u32| {
        let normal = Vector::at_angle(normal_angle(index));
        let furthest = points.iter().map(|point| point.dot(normal)).fold(f64::MIN, f64::max);
        (normal, furthest + clearance + half_side * (normal.0.abs() + normal.1.abs()))
    };
    let sides: Vec<_> = (0..=FENCE_SIDES).map(side).collect();
    let corner = |pair: &[(Vector, f64)]| {
        let [(first, near), (second, far)] = [pair[0], pair[1]];
        first * near + first.left() * ((far - near * first.dot(second)) / first.cross(second))
    };
    sides.windows(2).map(corner).collect()
}

/// What a square covers as its centre runs along each edge.
fn swept_rim(area: &Area, half_side: f64) -> Vec<Ring> {
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
    let hexagon = |[from, to]: [Vector; 2]| {
        let (low, high) = if from.1 <= to.1 { (from, to) } else { (to, from) };
        let first = if low.0 <= high.0 { 3 } else { 0 };
        let ends = [(low, 0), (low, 1), (low, 2), (high, 2), (high, 3), (high, 4)];
        let point = |(end, turn): (Vector, usize)| {
            let (x, y) = corners[(first + turn) % 4];
            end + Vector(x, y) * half_side
        };
        ends.map(point).into()
    };
    area.edges().map(hexagon).collect()
}

//! The straight cut across a sheet that parts its offcut from the skeleton.

use std::convert::Infallible;

use super::area::Area;
use super::{Wanted, extremes};
use crate::cutting::Blade;
use crate::diagnostic::Result;
use crate::model::{Bounds, Job, Path, Program, Shape, Vector, net_area};
use crate::output::sheet::{Part, Sheet};

/// In millimetres: the least scrap between the cut and a part or a keep-out zone.
const LEAST_WEB: f64 = 2.0;
/// The offcut's new edge lies at a whole number of these in a unit of the job.
const STEPS: f64 = 100.0;

/// In the job's units and the sheet's coordinates.
pub struct Parting {
    /// The offcut lies in this box, one of whose sides is the cut's edge.
    pub rest: Bounds,
    /// The middle of the cut, wherever it is on the material.
    pub spans: Vec<[Vector; 2]>,
}

/// Of the four that run beside all that is cut, the one that leaves the largest useful offcut.
pub fn of(
    job: &Job,
    sheet: &Sheet,
    (program, blade): (Option<&Program>, Blade),
    wanted: Wanted,
) -> Result<Option<Parting>> {
    let Some(bin) = sheet.bin else { return Ok(None) };
    let least_web = job.units.map_or(0.0, |units| LEAST_WEB / units.millimetres());
    let berth = blade.kerf.max(least_web);
    // A part's own cut, and beyond it the scrap that its tabs need.
    let clearance = (blade.kerf + blade.margin.max(least_web)).max(job.spacing);
    let of_part = |part: &Part| {
        let points = part.item.shape.points().into_iter().map(part.placement.transform());
        Bounds::around(points).grown(clearance)
    };
    let mut boxes: Vec<_> = sheet.parts.iter().map(of_part).collect();
    let add_run = |run: Path| {
        if !run.segments.is_empty() {
            boxes.push(Bounds::around(extremes(&run).into_iter()).grown(blade.kerf / 2.0 + berth));
        }
        Ok::<_, Infallible>(())
    };
    let Ok(()) = program.map_or(Ok(()), |program| program.each_run(add_run));
    let used = Bounds::around(boxes.iter().flat_map(|it| [it.min, it.max]));
    let keep_outs = bin.zones.iter().filter(|zone| zone.quality == 0);
    let clamps: Vec<_> = (keep_outs.flat_map(|zone| zone.shape.polygons().into_owned()))
        .map(|polygon| Bounds::around(polygon.outer.into_iter()).grown(berth))
        .collect();

    let material = Area::of_shape(&bin.shape, sheet.bounds);
    let mut best: Option<(f64, Parting)> = None;
    // Each is found as if it ran upright, with the offcut on its right.
    for right in [Vector(1.0, 0.0), Vector(0.0, 1.0), Vector(-1.0, 0.0), Vector(0.0, -1.0)] {
        let turned = |at: Vector| Vector(at.dot(right), at.dot(right.left()));
        let back = |Vector(x, y): Vector| right * x + right.left() * y;
        let view = |it: &Bounds| Bounds::around([it.min, it.max].into_iter().map(turned));
        let whole = view(&sheet.bounds);
        let mut clamps: Vec<_> = clamps.iter().map(view).collect();
        clamps.retain(|it| it.min.1 < whole.max.1 && it.max.1 > whole.min.1);
        let edge = edge_after(view(&used).max.0, blade.kerf, clamps);
        if edge >= whole.max.0 {
            continue;
        }
        let rest = Bounds::around([Vector(edge, whole.min.1), whole.max].into_iter().map(back));
        let Some(piece) = piece_within(&material, rest, wanted)? else { continue };
        let area = net_area(&piece.paths());
        let spans = spans(&bin.shape.mapped(turned), edge - blade.kerf / 2.0);
        if !spans.is_empty() && best.as_ref().is_none_or(|(most, _)| area > *most) {
            let spans = spans.into_iter().map(|ends| ends.map(back)).collect();
            best = Some((area, Parting { rest, spans }));
        }
    }
    Ok(best.map(|(_, parting)| parting))
}

pub(super) fn piece_within(material: &Area, rest: Bounds, wanted: Wanted) -> Result<Option<Shape>> {
    let rest = material.with_rings(&[rest.corners().to_vec()]);
    Ok(wanted.choose(material.within(&rest)?.pieces()))
}

/// The far side of the first cut from `x` on that meets no clamp.
fn edge_after(x: f64, kerf: f64, mut clamps: Vec<Bounds>) -> f64 {
    let far_side = |near: f64| ((near + kerf) * STEPS - 1e-6).ceil() / STEPS;
    clamps.sort_by(|a, b| a.min.0.total_cmp(&b.min.0));
    let past = |edge: f64, clamp: &Bounds| match clamp.min.0 < edge {
        true => edge.max(far_side(clamp.max.0)),
        false => edge,
    };
    clamps.iter().fold(far_side(x), past)
}

/// Where the upright line at `x` is inside the shape.
fn spans(shape: &Shape, x: f64) -> Vec<[Vector; 2]> {
    let polygons = shape.polygons();
    let rings = polygons.iter().flat_map(|polygon| polygon.rings());
    let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let crossing = edges.filter(|(from, to)| (from.0 < x) != (to.0 < x));
    let mut ends: Vec<_> =
        crossing.map(|(from, &to)| from.towards(to, (x - from.0) / (to.0 - from.0)).1).collect();
    ends.sort_by(f64::total_cmp);
    let pairs = ends.chunks_exact(2).filter(|pair| pair[0] < pair[1]);
    pairs.map(|pair| [Vector(x, pair[0]), Vector(x, pair[1])]).collect()
}

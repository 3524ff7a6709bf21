//! Paths as entities.

use super::arcs;
use super::layers::Layers;
use super::tags::{Handle, Tags};
use crate::drawing::APPLICATION;
use crate::model::{Arc, Path, Segment};
use crate::output::plot::Plot;

/// A free curve becomes arcs within this many mm.
const ARC_TOLERANCE: f64 = 0.002;
/// Arcs whose centres and radii agree within this many mm are one circle.
const SAME_CIRCLE: f64 = 0.001;

/// One record for each line.
pub fn write(tags: &mut Tags, plot: &Plot, layers: &Layers, owner: Handle) {
    let millimetre = 1.0 / plot.units.millimetres();
    for figure in &plot.figures {
        if tags.has_failed() {
            return;
        }
        for line in &*figure.lines {
            let path = arcs::fitted(&figure.path_of(line), ARC_TOLERANCE * millimetre);
            let start = |tags: &mut Tags, kind, class| {
                tags.record(kind, owner);
                tags.put(100, "AcDbEntity").put(8, layers.name(&line.layer));
                layers.put_colour(tags, line.colour);
                tags.put(100, class);
            };
            if let Some(Arc { centre, radius, .. }) = circle(&path, SAME_CIRCLE * millimetre) {
                start(tags, "CIRCLE", "AcDbCircle");
                tags.point(10, centre).put(30, 0).length(40, radius);
            } else if let [Segment::Line(end)] = path.segments[..] {
                start(tags, "LINE", "AcDbLine");
                tags.point(10, path.start).put(30, 0).point(11, end).put(31, 0);
            } else {
                start(tags, "LWPOLYLINE", "AcDbPolyline");
                polyline(tags, &path);
            }
            if let Some(role) = figure.role_of(line) {
                tags.put(1001, APPLICATION).put(1000, role);
            }
        }
    }
}

fn circle(path: &Path, tolerance: f64) -> Option<Arc> {
    let first = path.curves().next()?.arc()?;
    let is_on_it = |arc: Arc| {
        (arc.centre - first.centre).length() + (arc.radius - first.radius).abs() <= tolerance
            && arc.sweep.signum() == first.sweep.signum()
    };
    let is_circle =
        path.is_closed() && path.curves().all(|curve| curve.arc().is_some_and(is_on_it));
    is_circle.then_some(first)
}

fn polyline(tags: &mut Tags, path: &Path) {
    let is_closed = path.is_closed();
    tags.put(90, path.segments.len() + usize::from(!is_closed)).put(70, u8::from(is_closed));
    for (from, segment) in path.spans() {
        tags.point(10, from);
        if let Segment::Arc { bulge, .. } = segment {
            tags.put(42, format_args!("{bulge:.12}"));
        }
    }
    if !is_closed {
        tags.point(10, path.end());
    }
}

//! From a part's true curves to the paths of the tool's centre, in millimetres.
//!
//! The core offsets them, once edges that touch or cross are untangled. Where it refuses them all
//! the same, `sweep` takes over, which is true to 0.03 mm at any kerf.

mod chords;
mod offset;
mod sweep;
#[cfg(test)]
mod tests;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Bounds, Item, Path, Role, Segment, Units, Vector, count, measure};
pub use chords::Chords;
pub use offset::along;
use offset::{Unreached, offset};

/// How far a tool path may be from where it belongs.
const TOLERANCE: f64 = 0.02;
/// How far the arcs that stand for a Bézier curve stray from it.
const FIT: f64 = 0.005;
/// A larger arc is cut as lines, as a controller's floats would misplace its centre.
const MAX_RADIUS: f64 = 10_000.0;
/// A line that runs along the edge of a drawn part may lie this far beyond it.
const OVERHANG: f64 = 0.04;

/// The tool paths of an item, and warnings that follow its name. The holes that just fill one of
/// the boxes in `drilled` need none.
pub fn tool_paths(
    item: &Item,
    units: Units,
    kerf: f64,
    drilled: &[Bounds],
) -> Result<(Vec<Path>, Vec<Diagnostic>)> {
    let in_mm = |path: &Path| path.mapped(|point| point * units.millimetres(), false);
    let place = |point: Vector| {
        let [x, y] =
            [point.0, point.1].map(|mm| (mm / units.millimetres() * 100.0).round() / 100.0);
        format!("({}, {})", x + 0.0, y + 0.0)
    };
    let in_units = |point: Vector| point * (1.0 / units.millimetres());
    let near = |kind, what: &str, point| {
        Diagnostic::new(kind, format!("{what} near {}", place(point)))
            .with_points([in_units(point)])
    };
    let refuse = |what, point| near(Kind::Uncuttable, what, point);
    let true_paths = item.true_paths();
    let paths =
        true_paths.iter().filter(|path| !path.segments.is_empty() && path.role != Role::Pocket);
    let (edges, mut tool): (Vec<_>, Vec<_>) =
        (paths.map(|path| plain(&in_mm(path)))).partition(|path| path.is_edge());
    if let Some(open) = edges.iter().find(|path| !path.is_closed()) {
        return Err(refuse("has an outline or hole that is open", open.start));
    }
    if !edges.iter().any(|path| path.role == Role::Outline) {
        return Err(Diagnostic::new(Kind::Uncuttable, "has no outline to cut"));
    }
    let edges: Vec<_> = edges.into_iter().map(with_part_on_left).collect();
    let untangled = sweep::untangled(&edges);
    let is_tangled = untangled.is_some();
    let mut edges = untangled.unwrap_or(edges);
    if !item.paths.is_empty() {
        let shape = Item::new(0, 0, item.shape.clone());
        let shape = Chords::new(&shape.true_paths().iter().map(in_mm).collect::<Vec<_>>());
        let flipped: Vec<_> = tool.iter().filter_map(Path::flipped).collect();
        let all = Chords::new(edges.iter().chain(&tool).chain(&flipped));
        if let Some(point) = stray(&all, &shape).or_else(|| inroad(&shape, &Chords::new(&edges))) {
            return Err(refuse("has lines that its nested polygon does not enclose", point).help(
                "cutting them could spoil another part; mend the job, or nest its drawing again",
            ));
        }
    }

    edges.retain(|edge| {
        let Bounds { min, max } = edge.bounds();
        let is_same = |it: &Bounds| (it.min - min).reach().max((it.max - max).reach()) < TOLERANCE;
        edge.role != Role::Hole || !drilled.iter().any(is_same)
    });
    let (loops, Unreached { holes, narrow }) =
        loops(&edges, is_tangled, kerf).ok_or_else(|| {
            Diagnostic::new(
                Kind::Uncuttable,
                "has edges that are too intricate to offset for the kerf",
            )
            .help("simplify them in the drawing")
        })?;
    tool.extend(loops.iter().map(plain));
    let width = measure(kerf, Some(Units::Mm));
    let mut warnings = Vec::new();
    if let Some(&first) = holes.first() {
        let (some, first) = (count(holes.len() as u64, "hole"), place(first));
        let message =
            format!("has {some} too small for the kerf of {width}, left uncut, as at {first}");
        let spots = holes.into_iter().map(in_units).collect();
        warnings.push(Diagnostic::new(Kind::TooNarrow, message).with_cases(spots));
    }
    if let Some(point) = narrow {
        let what = format!("has a slot or corner too narrow for the kerf of {width},");
        warnings.push(near(Kind::TooNarrow, &what, point));
    }
    let outlines = |paths: &[Path]| paths.iter().filter(|path| path.role == Role::Outline).count();
    if outlines(&loops) < outlines(&edges) {
        let message =
            format!("has pieces nearer together than the kerf of {width}, which stay joined");
        warnings.push(
            Diagnostic::new(Kind::TooNarrow, message).help("nest them as parts of their own"),
        );
    }
    Ok((tool, warnings))
}

fn loops(edges: &[Path], was_tangled: bool, kerf: f64) -> Option<(Vec<Path>, Unreached)> {
    let Some((mut loops, unreached)) = offset(edges, kerf) else {
        let (loops, part) = (sweep::around(edges, kerf / 2.0)?, Chords::new(edges));
        let is_too_near = |(point, _)| part.is_near(point, kerf / 2.0 - sweep::MOST_ERROR);
        let is_sound = !loops.is_empty() && !Chords::new(&loops).samples().any(is_too_near);
        return is_sound.then(|| (loops, Unreached::one_by_one(edges, kerf)));
    };
    // Untangling has left facets in place of the arcs.
    if was_tangled {
        loops = loops.iter().map(|found| found.smoothed(sweep::FIT)).collect();
    }
    Some((loops, unreached))
}

/// The path as lines, and arcs of a half circle at most and no great radius.
pub fn plain(path: &Path) -> Path {
    let mut segments = Vec::new();
    for curve in path.without_cubics(FIT).curves() {
        match (curve.segment, curve.arc()) {
            (_, None) => segments.push(Segment::Line(curve.to())),
            (_, Some(arc)) if arc.radius > MAX_RADIUS => {
                segments.extend(curve.flattened(FIT / 2.0).map(Segment::Line));
            }
            (Segment::Arc { bulge, .. }, _) if bulge.abs() > 1.0 => {
                segments.extend([(0.0, 0.5), (0.5, 1.0)].map(|(a, b)| curve.between(a, b).segment));
            }
            (segment, _) => segments.push(segment),
        }
    }
    path.redrawn(path.start, segments)
}

pub fn with_part_on_left(path: Path) -> Path {
    if (path.area() > 0.0) == (path.role == Role::Outline) { path } else { path.reversed() }
}

/// A point of the paths that is off the shape.
fn stray(paths: &Chords, shape: &Chords) -> Option<Vector> {
    let mut points = paths.samples().map(|(point, _)| point);
    points.find(|&point| !shape.is_near(point, OVERHANG) && !shape.encloses(point))
}

/// A point of the shape's rim that is inside the part, as on a hole that the part does not have.
/// A hair-thin crack holds no other part.
fn inroad(shape: &Chords, part: &Chords) -> Option<Vector> {
    let found = shape.samples().find(|&(point, ahead)| {
        let is_scrap = |side: f64| !shape.encloses(point + ahead.left() * side);
        !part.is_near(point, TOLERANCE)
            && part.encloses(point)
            && (is_scrap(TOLERANCE) || is_scrap(-TOLERANCE))
    });
    found.map(|(point, _)| point)
}

//! From a part's true curves to the paths of the tool's centre, in millimetres.

mod chords;
mod offset;

use crate::failure::{Failure, Result};
use crate::model::{Item, Path, Role, Segment, Units, Vector, count, measure};
use chords::Chords;
pub use offset::offset;

/// How far a tool path may be from where it belongs.
const TOLERANCE: f64 = 0.02;
/// How far the arcs that stand for a Bézier curve stray from it.
const FIT: f64 = 0.005;
/// A larger arc is cut as lines, as a controller's floats would misplace its centre.
const MAX_RADIUS: f64 = 10_000.0;
/// Any round tool leaves a little in an inner corner. It is worth a warning from this many kerfs on.
const NOTABLE_REST: f64 = 2.0;

/// The tool paths of an item, and warnings that follow its name.
pub fn tool_paths(item: &Item, units: Units, kerf: f64) -> Result<(Vec<Path>, Vec<String>)> {
    let in_mm = |path: &Path| path.mapped(|point| point * units.millimetres(), false);
    let place = |point: Vector| {
        let [x, y] =
            [point.0, point.1].map(|mm| (mm / units.millimetres() * 100.0).round() / 100.0);
        format!("({}, {})", x + 0.0, y + 0.0)
    };
    let refuse = |what: &str, point| Failure::input(format!("{what} near {}", place(point)));
    let true_paths = item.true_paths();
    let paths =
        true_paths.iter().filter(|path| !path.segments.is_empty() && path.role != Role::Pocket);
    let (edges, mut tool): (Vec<_>, Vec<_>) = (paths.map(|path| plain(&in_mm(path))))
        .partition(|path| matches!(path.role, Role::Outline | Role::Hole));
    if let Some(open) = edges.iter().find(|path| !path.is_closed()) {
        return Err(refuse("has an outline or hole that is open", open.start));
    }
    if !edges.iter().any(|path| path.role == Role::Outline) {
        return Err(Failure::input("has no outline among its `paths`"));
    }
    let edges: Vec<_> = edges.into_iter().map(with_part_on_left).collect();
    let part = Chords::new(&edges);
    if !item.paths.is_empty() {
        let shape = Item::new(0, 0, item.shape.clone());
        let shape = Chords::new(&shape.true_paths().iter().map(in_mm).collect::<Vec<_>>());
        let all = Chords::new(edges.iter().chain(&tool));
        if let Some(point) = stray(&all, &shape).or_else(|| inroad(&shape, &part)) {
            return Err(refuse("has `paths` that its `shape` does not enclose", point).help(
                "cutting them could spoil another part; mend the shape, or leave `paths` out",
            ));
        }
    }

    let width = measure(kerf, Some(Units::Mm));
    let (mut too_small, mut too_narrow) = (Vec::new(), None);
    for edge in &edges {
        let loops = offset(edge, kerf / 2.0)
            .filter(|loops| edge.role == Role::Hole || !loops.is_empty())
            .ok_or_else(|| {
                refuse("cannot be offset for the kerf along the path that starts", edge.start)
                    .help("see that the path does not cross itself")
            })?;
        let chords = Chords::new(&loops);
        if let Some((point, _)) =
            chords.samples().find(|&(point, _)| part.is_near(point, kerf / 2.0 - TOLERANCE))
        {
            return Err(refuse(
                &format!("has pieces nearer together than the kerf of {width}"),
                point,
            )
            .help("nest the pieces as parts of their own"));
        }
        if loops.is_empty() {
            too_small.push(edge.bounds().centre());
        } else if too_narrow.is_none() {
            let reach = (NOTABLE_REST + 0.5) * kerf + TOLERANCE;
            too_narrow = Chords::new([edge]).samples().find(|&(at, _)| !chords.is_near(at, reach));
        }
        tool.extend(loops.iter().map(plain));
    }
    let mut warnings = Vec::new();
    if let Some(&first) = too_small.first() {
        let (holes, first) = (count(too_small.len() as u64, "hole"), place(first));
        warnings.push(format!(
            "has {holes} too small for the kerf of {width}, left uncut, as at {first}"
        ));
    }
    if let Some((point, _)) = too_narrow {
        let point = place(point);
        warnings
            .push(format!("has a slot or corner too narrow for the kerf of {width}, near {point}"));
    }
    Ok((tool, warnings))
}

/// The path as lines, and arcs of a half circle at most and no great radius.
fn plain(path: &Path) -> Path {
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
    points.find(|&point| !shape.is_near(point, TOLERANCE) && !shape.encloses(point))
}

/// A point of the shape's rim that is inside the part, as on a hole that the part does not have.
fn inroad(shape: &Chords, part: &Chords) -> Option<Vector> {
    let mut points = shape.samples().map(|(point, _)| point);
    points.find(|&point| !part.is_near(point, TOLERANCE) && part.encloses(point))
}

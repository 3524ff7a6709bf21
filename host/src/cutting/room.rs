//! Gives a job the room that a machine's kerf needs beside edges and zones.

use tightnest_core::cutting::Setting;

use super::Profile;
use super::kerf::{along, with_part_on_left};
use super::milling::keep_face_up;
use crate::diagnostic::Setting::Margin;
use crate::diagnostic::{Diagnostic, Kind, Result, words};
use crate::model::{Bounds, Job, Path, Polygon, Role, Shape, Units, Vector, Zone, measure};

/// How far the sides of a grown zone cut its round corners, in millimetres.
const FACET: f64 = 0.05;
/// The quality of the zone that is put round a keep-out zone. The kerf may enter it, but no part.
const BERTH: u64 = 1;

/// Keeps the cut on the material and out of keep-out zones. Returns a warning if it sets the margin.
pub fn make_room(job: &mut Job, profile: &Profile, has_margin: bool) -> Result<Vec<Diagnostic>> {
    let (kerf, scale) = (profile.length(Setting::Kerf), job.units.map_or(1.0, Units::millimetres));
    job.check_fields()?;
    let mut changes = Vec::new();
    // Parts that are placed already were given other distances.
    if kerf == 0.0 || !job.pinned.is_empty() || !job.start.is_empty() {
        return Ok(changes);
    }
    changes.extend(keep_face_up(job, profile));
    if !has_margin && job.margin == 0.0 {
        let purpose = match profile.has_tabs() {
            true => "to leave scrap that holds the tabs",
            false => "to keep the cut on the material",
        };
        job.margin = rounded_up(f64::from(profile.machine().least_margin()) / 1000.0 / scale);
        let margin = measure(job.margin, job.units);
        changes.push(
            Diagnostic::new(Kind::MarginSet, format!("the margin is {margin}, {purpose}"))
                .help(words![Margin, " sets it"])
                .with_figure("margin", job.margin),
        );
    }
    let has_keep_outs = job.bins.iter().flat_map(|bin| &bin.zones).any(|zone| zone.quality == 0);
    if has_keep_outs && job.items.iter().any(|item| item.min_quality == Some(BERTH)) {
        raise_qualities(job);
    }
    for bin in &mut job.bins {
        let keep_outs = bin.zones.iter().filter(|zone| zone.quality == 0);
        let polygons: Vec<_> =
            keep_outs.flat_map(|zone| zone.shape.polygons().into_owned()).collect();
        for polygon in polygons {
            let grown = grown(&polygon, scale, kerf + 2.0 * FACET).ok_or_else(|| {
                Diagnostic::new(
                    Kind::BadShape,
                    format!("{bin} has a keep-out zone that crosses itself"),
                )
            })?;
            let berth = Zone { quality: BERTH, shape: Shape::Polygon(grown) };
            if !bin.zones.contains(&berth) {
                bin.zones.push(berth);
            }
        }
    }
    Ok(changes)
}

/// Takes away what [`make_room`] has put round the keep-out zones of a saved job: the zones of a
/// berth's quality, if no part asks for that, which stand off a keep-out zone evenly.
pub fn remove_berths(job: &mut Job) {
    if job.items.iter().any(|item| item.min_quality == Some(BERTH)) {
        return;
    }
    let error = 2.0 * FACET * job.millimetre();
    for bin in &mut job.bins {
        let keep_outs = bin.zones.iter().filter(|zone| zone.quality == 0);
        let polygons = keep_outs.flat_map(|zone| zone.shape.polygons().into_owned());
        let inner: Vec<_> = polygons.map(|it| Bounds::around(it.outer.into_iter())).collect();
        let surrounds = |outer: Bounds, inner: &Bounds| {
            let (below, above) = (inner.min - outer.min, outer.max - inner.max);
            below.0 > 0.0
                && [below.1, above.0, above.1].iter().all(|it| (it - below.0).abs() <= error)
        };
        bin.zones.retain(|zone| {
            zone.quality != BERTH || !inner.iter().any(|it| surrounds(zone.shape.bounds(), it))
        });
    }
}

/// In the job's unit, and short enough to keep the job on its grid.
pub fn kerf_as_spacing(profile: &Profile, job: &Job) -> f64 {
    (profile.length(Setting::Kerf) * job.millimetre() * 1e4 - 1e-6).ceil() / 1e4 + 0.0
}

/// Frees the quality of berths, and keeps which part may lie on which zone.
fn raise_qualities(job: &mut Job) {
    let zones = job.bins.iter_mut().flat_map(|bin| &mut bin.zones).map(|zone| &mut zone.quality);
    let items = job.items.iter_mut().filter_map(|item| item.min_quality.as_mut());
    for quality in zones.chain(items).filter(|quality| **quality >= BERTH) {
        *quality = quality.saturating_add(1);
    }
}

/// Short decimals keep a job on its grid.
pub fn rounded_up(length: f64) -> f64 {
    (length * 1e3 - 1e-6).ceil() / 1e3
}

fn grown(polygon: &Polygon, scale: f64, by: f64) -> Option<Polygon> {
    let rings = |role, ring: &[_]| -> Option<Vec<Vec<_>>> {
        let path = Path::around(role, ring)?.mapped(|point| point * scale, false);
        let loops =
            along(&with_part_on_left(path), by)?.into_iter().filter(|found| found.role == role);
        let in_units = |point: Vector| point.map(|mm| (mm / scale * 1e4).round() / 1e4);
        Some(
            loops.map(|found| found.flattened(FACET).into_iter().map(in_units).collect()).collect(),
        )
    };
    let inner =
        polygon.inner.iter().map(|ring| rings(Role::Hole, ring)).collect::<Option<Vec<_>>>()?;
    Some(Polygon { outer: rings(Role::Outline, &polygon.outer)?.pop()?, inner: inner.concat() })
}

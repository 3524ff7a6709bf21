//! Tells the user where X0 Y0 is.

use super::sheet::Sheet;
use crate::diagnostic::{Diagnostic, Kind, Setting, words};
use crate::model::{Bounds, Job, Origin, Units, Vector, measure};

/// Millimetres that a machine cannot tell from none.
const SAME: f64 = 0.005;
/// Material that lies more millimetres from its origin was not drawn for any bed.
const FAR: f64 = 6000.0;

pub fn is_far(material: Bounds, units: Units) -> bool {
    !material.grown(FAR / units.millimetres()).holds(Vector::ZERO)
}

/// In words, unless it is the material's corner.
pub fn unusual(job: &Job, sheet: &Sheet, origin: Origin) -> Option<String> {
    let scale = job.units.map_or(1.0, Units::millimetres);
    let [corner, centre] =
        [sheet.bounds.min, sheet.bounds.centre()].map(|at| (at - origin.of(sheet.bounds)) * scale);
    if corner.reach() <= SAME {
        None
    } else if centre.reach() <= SAME {
        Some("X0 Y0 is the centre of the material".into())
    } else {
        let [x, y] = [corner.0, corner.1].map(|mm| measure((mm * 1e3).round() / 1e3 + 0.0, None));
        Some(format!(
            "X0 Y0 is the origin of the sheet's drawing, and the lower left corner of the material \
             is at X{x} Y{y} mm"
        ))
    }
}

/// An operator takes the corner for X0 Y0 unless told otherwise. A drawing shows where it is.
pub fn warnings(job: &Job, sheets: &[Sheet], origin: Origin, is_cut: bool) -> Vec<Diagnostic> {
    let units = job.units.unwrap_or(Units::Mm);
    let mut places = Vec::new();
    for sheet in sheets.iter().filter(|sheet| is_cut || is_far(sheet.bounds, units)) {
        let name = sheet.bin.map_or(String::new(), |bin| format!("on {bin}, "));
        let place = unusual(job, sheet, origin).map(|place| name + &place);
        places.extend(place.filter(|place| !places.contains(place)));
    }
    let advice = words![
        "zero the machine there, or pass ",
        Setting::Origin.to("corner"),
        " to zero at the corner"
    ];
    places
        .into_iter()
        .map(|place| Diagnostic::new(Kind::Origin, place).help(advice.clone()))
        .collect()
}

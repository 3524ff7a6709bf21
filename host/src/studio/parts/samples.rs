//! Small projects to try, each with its sheet and its distances.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::edits::Field;
use super::gone;
use crate::diagnostic::Result;
use crate::files::Input;
use crate::model::Units;
use crate::order::Length;
use crate::studio::Project;

/// All lengths are in mm.
struct Sample {
    name: &'static str,
    about: &'static str,
    sheet: [f64; 2],
    spacing: f64,
    margin: f64,
    angles: &'static str,
    /// Each with its name and quantity. It is a shape's words, or else SVG's path data.
    parts: &'static [(&'static str, u64, &'static str)],
}

const SAMPLES: [Sample; 3] = [
    Sample {
        name: "Steel brackets",
        about: "Flanges and gussets, for a plasma or a laser",
        sheet: [1250.0, 625.0],
        spacing: 8.0,
        margin: 10.0,
        angles: "0,90,180,270",
        parts: &[
            ("Flange", 3, "flange 240 130 190 8 16"),
            ("Base plate", 3, "plate 200 140 2 2 16 24 14"),
            ("U bracket", 4, "ubracket 190 130 36 14"),
            ("L bracket", 8, "lbracket 170 120 36 14"),
            ("Gusset", 10, "gusset 130 100 16 16"),
            ("Link", 5, "slot 140 36"),
            ("Washer", 7, "ring 80 30"),
        ],
    },
    Sample {
        name: "Plywood stools",
        about: "Seats and slotted legs, for a router",
        sheet: [2440.0, 1220.0],
        spacing: 16.0,
        margin: 16.0,
        angles: "0,90,180,270",
        parts: &[
            (
                "Seat",
                5,
                "M0 170A170 170 0 0 1 340 170A170 170 0 0 1 0 170Z\
                M70 161h50v18h-50ZM220 161h50v18h-50ZM161 70h18v50h-18ZM161 220h18v50h-18Z",
            ),
            (
                "Upper leg",
                5,
                "M60 18H90V0h50V18H240V0h50V18H320L380 430H320C310 290 260 200 199 200\
                V109H181V200C120 200 70 290 60 430H0Z",
            ),
            (
                "Lower leg",
                5,
                "M60 18H90V0h50V18H181V109h18V18H240V0h50V18H320L380 430H320\
                C310 290 260 200 190 200C120 200 70 290 60 430H0Z",
            ),
            (
                "Coat hanger",
                6,
                "M0 120C-6 90 130 20 200 0C270 20 406 90 400 120C380 140 270 70 200 70\
                C130 70 20 140 0 120ZM190 35a10 10 0 0 1 20 0a10 10 0 0 1 -20 0Z",
            ),
        ],
    },
    Sample {
        name: "Ornaments",
        about: "Curved shapes at any angle, for a small laser",
        sheet: [600.0, 400.0],
        spacing: 3.0,
        margin: 5.0,
        angles: "any",
        parts: &[
            ("Tree", 6, "M45 0L70 35H58L82 68H66L90 100H53V116H37V100H0L24 68H8L32 35H20Z"),
            ("Star", 6, "M48 0L61 32L96 35L69 57L78 91L48 72L18 91L27 57L0 35L35 32Z"),
            ("Moon", 8, "M62 2A48 48 0 1 0 62 94A56 56 0 0 1 62 2Z"),
            (
                "Heart",
                8,
                "M40 18C30 -8 0 -2 0 24C0 46 28 58 40 74C52 58 80 46 80 24C80 -2 50 -8 40 18Z",
            ),
            (
                "Fish",
                8,
                "M0 24C20 -6 56 -4 76 19L98 4L92 24L98 44L76 29C56 52 20 54 0 24Z\
                M17 20a3 3 0 0 1 6 0a3 3 0 0 1 -6 0Z",
            ),
        ],
    },
];

pub fn offers() -> Vec<Value> {
    SAMPLES.iter().map(|it| json!({ "name": it.name, "about": it.about })).collect()
}

/// In place of the project's parts and distances.
pub fn add(project: &mut Project, name: &str) -> Result<()> {
    let sample = SAMPLES.iter().find(|it| it.name == name).ok_or_else(|| gone("sample"))?;
    project.change_parts(|parts| {
        parts.remove(None)?;
        for &(name, quantity, outline) in sample.parts {
            match outline.starts_with('M') {
                true => parts.take_file(&drawing(name, outline), 1, &BTreeSet::new())?,
                false => parts.add_shape(outline, Units::Mm)?,
            }
            let id = parts.job.items.last().map(|item| item.id);
            parts.edit(id, Field::Name, name)?;
            parts.edit(id, Field::Quantity, &quantity.to_string())?;
        }
        parts.edit(None, Field::Angles, sample.angles)
    })?;
    project.add_sample_sheet(sample.sheet)?;
    let [spacing, margin] = [sample.spacing, sample.margin].map(|it| Length::new(it, Units::Mm));
    project.order(|order| order.spacing(spacing).margin(margin)).map(drop)
}

fn drawing(name: &str, outline: &str) -> Input {
    let page = r#"width="500mm" height="500mm" viewBox="-20 -20 500 500""#;
    let path = format!(r#"<path d="{outline}" fill="none" stroke="black"/>"#);
    let svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {page}>{path}</svg>"#);
    Input::new(format!("{name}.svg"), svg)
}

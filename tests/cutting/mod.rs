//! Cutting programs, from the command line to what a controller makes of them.

mod common_lines;
pub mod drawings;
#[cfg(unix)]
mod going_on;
mod hazards;
mod materials;
mod milling;
mod origins;
mod parting;
mod paths;
mod pockets;
mod profiles;
pub mod readers;
mod refusals;
mod report;
mod sketches;
mod tangles;
mod thermal;

use serde_json::{Value, json};

use crate::support::jobs::{polygon, rectangle, square_ring, with_holes};

/// Each built-in machine, with its kerf.
const MACHINES: [(&str, f64); 4] =
    [("grbl-laser", 0.2), ("grbl-plasma", 1.5), ("grbl-router", 3.175), ("linuxcnc-plasma", 1.5)];

fn circle(role: &str, [x, y]: [f64; 2], radius: f64) -> Value {
    let half = |x: f64| json!({"arc": {"to": [x, y], "bulge": 1}});
    json!({"role": role, "start": [x + radius, y], "segments": [half(x - radius), half(x + radius)]})
}

fn lines(role: &str, points: &[[i32; 2]]) -> Value {
    let segments: Value = points[1..].iter().map(|point| json!({"line": point})).collect();
    json!({"role": role, "start": points[0], "segments": segments})
}

/// 60 by 40 with a round corner, two round holes, a slit and an engraved tick.
fn plate(id: u32, demand: u32) -> Value {
    let outline = json!({"role": "outline", "start": [0, 0], "segments": [
        {"line": [60, 0]}, {"line": [60, 30]},
        {"arc": {"to": [50, 40], "bulge": 2_f64.sqrt() - 1.0}},
        {"cubic": [[40, 30], [10, 30], [0, 40]]}, {"line": [0, 0]},
    ]});
    let paths = json!([
        outline,
        circle("hole", [12.0, 12.0], 4.0),
        circle("hole", [46.0, 20.0], 8.0),
        lines("slit", &[[28, 5], [28, 15]]),
        lines("engrave", &[[8, 26], [12, 22], [20, 28]]),
    ]);
    json!({"id": id, "name": "plate", "demand": demand, "shape": rectangle(60.0, 40.0),
           "paths": paths, "allowed_orientations": [0, 90, 180, 270]})
}

fn item(id: u32, demand: u32, shape: Value) -> Value {
    json!({"id": id, "demand": demand, "shape": shape, "allowed_orientations": [0, 90, 180, 270]})
}

/// 120 square, with a window of 100.
fn frame(id: u32, demand: u32) -> Value {
    item(id, demand, with_holes(square_ring(0, 120), json!([square_ring(10, 100)])))
}

fn hook(id: u32, demand: u32) -> Value {
    item(id, demand, polygon(json!([[0, 0], [50, 0], [50, 15], [12, 10], [18, 35], [0, 40]])))
}

fn on_sheets([width, height]: [f64; 2], items: impl IntoIterator<Item = Value>) -> Value {
    json!({"units": "mm", "spacing": 8, "margin": 5, "items": items.into_iter().collect::<Value>(),
           "bins": [{"id": 0, "shape": rectangle(width, height)}]})
}

//! A finished nesting: the result file, which stands alone.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::{Goal, Job, Rotation, Vector, count, measure};

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a result with `job` and `layouts`")]
pub struct Nesting {
    pub format: u32,
    pub goal: Goal,
    pub method: Method,
    pub job: Job,
    pub layouts: Vec<Layout>,
    #[serde(default)]
    pub unplaced: Vec<Unplaced>,
    pub density: f64,
    /// The grid step in the job's units. `check` needs it to get the very same integers back.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grid: Option<f64>,
    pub seed: u64,
    pub threads: u32,
    pub work: u64,
    pub fingerprint: String,
}

impl Nesting {
    pub const FORMAT: u32 = 1;

    /// Such as `24 parts on 612.35 x 300 mm, 84.12 % used`.
    pub fn summary(&self) -> String {
        format!(
            "{} on {} x {}, {:.2} % used",
            count(self.placements().count() as u64, "part"),
            measure(self.strip().0, None),
            measure(self.strip().1, self.job.units),
            100.0 * self.density,
        )
    }

    /// The length and height of the strip that is used.
    pub fn strip(&self) -> Vector {
        let length = self.layouts.iter().map(|layout| layout.length).sum();
        Vector(length, self.job.strip_height.unwrap_or_default())
    }

    pub fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.layouts.iter().flat_map(|layout| &layout.placements)
    }
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Method {
    #[default]
    Squeeze,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a layout with `length` and `placements`")]
pub struct Layout {
    pub length: f64,
    pub placements: Vec<Placement>,
}

impl Layout {
    /// How a message names the placement with this index.
    pub fn describe(&self, index: usize) -> String {
        format!("placement {index} (item {})", self.placements[index].item)
    }
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a placement")]
pub struct Placement {
    pub item: u64,
    #[serde(default)]
    pub mirrored: bool,
    pub rotation: f64,
    pub translation: Vector,
}

impl Placement {
    /// The map from the item's own coordinates to the material's.
    pub fn transform(&self) -> impl Fn(Vector) -> Vector + Copy {
        let rotation = Rotation::degrees(self.rotation);
        move |point| rotation.apply(point) + self.translation
    }
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Unplaced {
    pub item: u64,
    pub count: u64,
}

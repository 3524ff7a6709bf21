//! A finished nesting: the result file, which stands alone.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{
    Extent, Goal, Job, Layout, Method, Parameters, Placement, WarningSource, copies_by_item, count,
    measure,
};

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a result with `job` and `layouts`")]
pub struct Nesting {
    pub format: u32,
    pub goal: Goal,
    pub method: Method,
    #[serde(default, skip_serializing_if = "Parameters::is_empty")]
    pub parameters: Parameters,
    pub job: Job,
    pub layouts: Vec<Layout>,
    #[serde(default)]
    pub unplaced: Vec<Unplaced>,
    pub density: f64,
    /// What the user was warned of while the job was read and nested.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// One for each warning.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warning_sources: Vec<WarningSource>,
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

    pub fn summary(&self) -> String {
        summary(&self.job, &self.layouts, self.density)
    }

    pub fn tally(&self) -> [(u64, u64); 2] {
        tally(&self.job, &self.layouts)
    }

    /// What is not placed, but for fillers.
    pub fn left_over(&self) -> impl Iterator<Item = &Unplaced> {
        self.unplaced.iter().filter(|left| left.count > 0 && left.reason != Some(Reason::Filler))
    }

    pub fn placements(&self) -> impl Iterator<Item = &Placement> {
        self.layouts.iter().flat_map(|layout| &layout.placements)
    }
}

/// Such as `24 parts on 612.35 x 300 mm, 84.12 % used`.
pub fn summary(job: &Job, layouts: &[Layout], density: f64) -> String {
    let counted = |(placed, wanted), noun| {
        let share = if placed < wanted { format!("{placed} of ") } else { String::new() };
        share + &count(wanted, noun)
    };
    let [parts, fillers] = tally(job, layouts);
    let fillers = (fillers.1 > 0).then(|| format!(" and {}", counted(fillers, "filler")));
    let parts = counted(parts, "part") + &fillers.unwrap_or_default();
    let sides = |x, y| format!("{} x {}", measure(x, None), measure(y, job.units));
    let material = match layouts.first().map(|layout| layout.extent) {
        Some(Extent::Strip { length }) => {
            format!("on {}", sides(length, job.strip_height.unwrap_or_default()))
        }
        Some(Extent::Circle { radius }) => {
            format!("in a circle of radius {}", measure(radius, job.units))
        }
        Some(Extent::Box { width, height }) => format!("in a box of {}", sides(width, height)),
        Some(Extent::Sheet { .. }) => format!("on {}", count(layouts.len() as u64, "sheet")),
        None => return format!("{parts} placed"),
    };
    format!("{parts} {material}, {:.2} % used", 100.0 * density)
}

/// The copies that are placed and those that are asked for: of parts, and then of fillers.
fn tally(job: &Job, layouts: &[Layout]) -> [(u64, u64); 2] {
    let (copies, mut sums) = (copies_by_item(layouts), [(0, 0_u64); 2]);
    for item in &job.items {
        let (placed, wanted) = &mut sums[usize::from(item.filler)];
        *placed += copies.get(&item.id).unwrap_or(&0);
        *wanted = wanted.saturating_add(item.demand);
    }
    sums
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Unplaced {
    pub item: u64,
    pub count: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
}

/// Why copies are left over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Reason {
    TooLarge,
    NoRoom,
    NoStock,
    Filler,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLarge => "too large for the material at every allowed angle",
            Self::NoStock => "no sheet in stock is of its material",
            Self::Filler => "a filler is cut only where it costs no material",
            Self::NoRoom => "no room was found on the sheets in stock",
        })
    }
}

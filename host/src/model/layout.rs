//! Where the parts lie on one piece of material.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::{Bin, Job, Path, Role, Rotation, Segment, Shape, Vector};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(try_from = "LayoutFields")]
pub struct Layout {
    #[serde(flatten)]
    pub extent: Extent,
    pub placements: Vec<Placement>,
}

/// The material that a layout takes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Extent {
    Strip { length: f64 },
    Sheet { bin: u64 },
    Circle { radius: f64 },
    Box { width: f64, height: f64 },
}

impl Extent {
    /// The furthest that it goes from the origin. A sheet's size is its bin's.
    pub fn reach(self) -> f64 {
        match self {
            Self::Strip { length } => length,
            Self::Sheet { .. } => 0.0,
            Self::Circle { radius } => radius,
            Self::Box { width, height } => width.max(height),
        }
    }
}

impl Job {
    /// The edge of a piece of material, and its holes. A sheet is of the given bin.
    pub fn edges(&self, extent: Extent, bin: Option<&Bin>) -> Vec<Path> {
        let rectangle = |width, height| Shape::rectangle(width, height).paths();
        match extent {
            Extent::Strip { length } => rectangle(length, self.strip_height.unwrap_or_default()),
            Extent::Box { width, height } => rectangle(width, height),
            Extent::Circle { radius } => {
                let segments =
                    [-radius, radius].map(|x| Segment::Arc { to: Vector(x, 0.0), bulge: 1.0 });
                let (start, segments) = (Vector(radius, 0.0), segments.into());
                vec![Path::new(Role::Outline, start, segments)]
            }
            Extent::Sheet { .. } => bin.map_or(Vec::new(), |bin| bin.shape.paths()),
        }
    }
}

/// Reading a flattened enum would lose the place of an error, and let unknown fields through.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a layout with `placements`")]
struct LayoutFields {
    length: Option<f64>,
    bin: Option<u64>,
    radius: Option<f64>,
    width: Option<f64>,
    height: Option<f64>,
    placements: Vec<Placement>,
}

impl TryFrom<LayoutFields> for Layout {
    type Error = &'static str;

    fn try_from(fields: LayoutFields) -> Result<Self, Self::Error> {
        let LayoutFields { length, bin, radius, width, height, placements } = fields;
        let extent = match (length, bin, radius, width, height) {
            (Some(length), None, None, None, None) => Extent::Strip { length },
            (None, Some(bin), None, None, None) => Extent::Sheet { bin },
            (None, None, Some(radius), None, None) => Extent::Circle { radius },
            (None, None, None, Some(width), Some(height)) => Extent::Box { width, height },
            _ => return Err("expected one of `length`, `bin`, `radius`, or `width` with `height`"),
        };
        Ok(Self { extent, placements })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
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
        let rotation = Rotation::degrees(self.rotation).after_mirroring(self.mirrored);
        move |point| rotation.apply(point) + self.translation
    }
}

/// By the items' ids.
pub fn copies_by_item<'a>(layouts: impl IntoIterator<Item = &'a Layout>) -> HashMap<u64, u64> {
    let mut copies = HashMap::new();
    for placed in layouts.into_iter().flat_map(|layout| &layout.placements) {
        *copies.entry(placed.item).or_default() += 1;
    }
    copies
}

/// How a message names a placement, by its index among those of all layouts. Sheets count
/// from 1, as in the report and the names of files.
pub fn describe(layouts: &[Layout], mut index: usize) -> String {
    for (number, layout) in (1..).zip(layouts) {
        if let Some(Placement { item, .. }) = layout.placements.get(index) {
            let sheet = (layouts.len() > 1).then(|| format!(" of sheet {number}"));
            return format!("placement {index}{} (item {item})", sheet.unwrap_or_default());
        }
        index -= layout.placements.len();
    }
    "a placement".to_owned()
}

//! The sheets that a job may use.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::fields::{null_as_default, whole_number, whole_or_null};
use super::{Shape, Vector};

/// One kind of sheet.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a bin with `id` and `shape`")]
pub struct Bin {
    #[serde(deserialize_with = "whole_number")]
    pub id: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Without one, it serves any material. The same holds for its thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thickness: Option<f64>,
    /// `None` is unlimited.
    #[serde(default, deserialize_with = "whole_or_null", skip_serializing_if = "Option::is_none")]
    pub stock: Option<u64>,
    /// What one such sheet costs; without it, as much for its area as the others.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
    /// Where the shape came from. The file is never opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dxf: Option<String>,
    pub shape: Shape,
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub zones: Vec<Zone>,
}

/// An area of a sheet on which only items with a `min_quality` up to its `quality` may lie.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a zone with `quality` and `shape`")]
pub struct Zone {
    #[serde(deserialize_with = "whole_number")]
    pub quality: u64,
    pub shape: Shape,
}

impl Bin {
    /// Unlimited sheets, with no other field.
    pub fn new(id: u64, shape: Shape) -> Self {
        Self {
            id,
            name: None,
            material: None,
            thickness: None,
            stock: None,
            cost: None,
            dxf: None,
            shape,
            zones: Vec::new(),
        }
    }
}

impl Zone {
    /// A clamp or a defect.
    pub fn keep_out(shape: Shape) -> Self {
        Self { quality: 0, shape }
    }

    /// A rectangle whose corner is measured from that of the bin's box, unless it lies beyond that.
    pub fn clamp(size: Vector, corner: Vector, bin: &Bin) -> Option<Self> {
        let bounds = bin.shape.bounds();
        let shape = Shape::rectangle(size.0, size.1).mapped(|at| at + corner + bounds.min);
        (corner.0 < bounds.size().0 && corner.1 < bounds.size().1).then(|| Self::keep_out(shape))
    }
}

impl fmt::Display for Bin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bin {}", self.id)?;
        self.name.iter().try_for_each(|name| write!(f, " ({name})"))
    }
}

//! What is to be nested.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::fields::{is_zero, no_zones, null_as_default, whole_number, whole_or_null};
use super::{Bin, Extent, Goal, Layout, Path, Shape, Vector};

/// In millimetres.
const LEAST_OFFCUT: f64 = 100.0;
const LONGEST_STEM: usize = 60;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a job with `items`")]
pub struct Job {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub units: Option<Units>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal: Option<Goal>,
    /// The least distance from part to part.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "is_zero")]
    pub spacing: f64,
    /// The least distance from a part to the material's edge.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "is_zero")]
    pub margin: f64,
    /// The spacing is the kerf, and straight edges that are so far apart are cut once.
    #[serde(default, deserialize_with = "null_as_default")]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub common_line: bool,
    /// Parts may lie in the holes of others, unless this is false.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parts_in_holes: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strip_height: Option<f64>,
    /// The wanted width of a box over its height.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aspect: Option<f64>,
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub bins: Vec<Bin>,
    pub items: Vec<Item>,
    /// Copies that stay where they are. They count towards the demand.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub pinned: Vec<Layout>,
    /// A valid nesting of this job, which the search goes on from.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub start: Vec<Layout>,
    /// The sheets that are already cut. They count towards neither the stock nor the demand.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub done: Vec<Layout>,
    /// The step of the grid that `pinned` and `start` lie on. A power of ten may be left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grid: Option<f64>,
    /// Where its bins came from. No file holds it.
    #[serde(skip)]
    pub stock_list: Option<std::sync::Arc<super::StockList>>,
}

/// One kind of part.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "an item with `id`, `demand` and `shape`")]
pub struct Item {
    #[serde(deserialize_with = "whole_number")]
    pub id: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(deserialize_with = "whole_number")]
    pub demand: u64,
    /// It never shares a sheet with a part of another material or thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub material: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thickness: Option<f64>,
    /// The lowest is the most urgent. Without one, it comes after all others.
    #[serde(default, deserialize_with = "whole_or_null", skip_serializing_if = "Option::is_none")]
    pub priority: Option<u64>,
    /// Whether it is cut only where it costs no material, and at most `demand` times.
    #[serde(default, deserialize_with = "null_as_default")]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub filler: bool,
    /// Where the shape came from. The file is never opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dxf: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allowed_orientations: Option<Vec<f64>>,
    #[serde(default, deserialize_with = "null_as_default")]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub mirror: bool,
    /// It may lie on zones of this quality or better; without one, on none.
    #[serde(default, deserialize_with = "whole_or_null", skip_serializing_if = "Option::is_none")]
    pub min_quality: Option<u64>,
    #[serde(default, rename = "zones", deserialize_with = "no_zones", skip_serializing)]
    pub _zones: (),
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mass: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub centre_of_mass: Option<Vector>,
    pub shape: Shape,
    /// The true curves, which `shape` encloses. Without them, `shape` is what is cut.
    #[serde(default, deserialize_with = "null_as_default", skip_serializing_if = "Vec::is_empty")]
    pub paths: Vec<Path>,
}

/// A unit of length. As text, `mm` or `in`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
#[serde(rename_all = "snake_case")]
pub enum Units {
    /// Millimetres.
    Mm,
    /// Inches.
    In,
}

impl Job {
    pub fn wanted_items(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.demand > 0)
    }

    /// Its name, as far as every file system takes it.
    pub fn file_stem(&self) -> String {
        let name = self.name.as_deref().unwrap_or_default();
        let words = name.split(|sign: char| !sign.is_alphanumeric()).filter(|it| !it.is_empty());
        let stem = words.collect::<Vec<_>>().join("-");
        if stem.is_empty() { "nest".into() } else { stem.chars().take(LONGEST_STEM).collect() }
    }

    pub fn has_fillers(&self) -> bool {
        self.wanted_items().any(|item| item.filler)
    }

    /// Only pinned fillers stay, as the others are added anew after the search.
    pub fn start_without_fillers(&self) -> Vec<Layout> {
        let fillers: HashSet<_> =
            self.items.iter().filter(|it| it.filler).map(|it| it.id).collect();
        let mut start = self.start.clone();
        let mut pinned: Vec<_> = self.pinned.iter().collect();
        // One sheet's pins may be the start of another's, so the longer choose first.
        pinned.sort_by_key(|pins| Reverse(pins.placements.len()));
        for Layout { placements, .. } in start.iter_mut().filter(|_| !fillers.is_empty()) {
            let own = pinned.iter().position(|pins| placements.starts_with(&pins.placements));
            let free = placements.split_off(own.map_or(0, |at| pinned.remove(at).placements.len()));
            placements.extend(free.into_iter().filter(|placed| !fillers.contains(&placed.item)));
        }
        start
    }

    /// The side of the square that an offcut must hold by default. Without a unit it is 0.
    pub fn least_offcut(&self) -> f64 {
        self.units.map_or(0.0, |units| LEAST_OFFCUT / units.millimetres())
    }

    /// Whether it must keep its bins when more are offered, as some are in use or used up.
    pub fn has_begun(&self) -> bool {
        !self.pinned.is_empty() || !self.done.is_empty()
    }

    /// Those of which a sheet is already cut.
    pub fn cut_bins(&self) -> impl Iterator<Item = &Bin> {
        self.bins.iter().filter(|bin| self.done_of(bin.id) > 0)
    }

    /// How many sheets of a bin are already cut.
    pub fn done_of(&self, bin: u64) -> u64 {
        self.done.iter().filter(|layout| layout.extent == Extent::Sheet { bin }).count() as u64
    }

    /// That of a layout, if it is on a sheet.
    pub fn bin_of(&self, extent: Extent) -> Option<&Bin> {
        self.bins.iter().find(|bin| extent == Extent::Sheet { bin: bin.id })
    }

    /// With their indices.
    pub fn bins_in_stock(&self) -> impl Iterator<Item = (usize, &Bin)> {
        self.bins.iter().enumerate().filter(|(_, bin)| bin.stock != Some(0))
    }
}

impl Item {
    /// An item that may take any angle, and has no other field.
    pub fn new(id: u64, demand: u64, shape: Shape) -> Self {
        Self {
            id,
            name: None,
            demand,
            material: None,
            thickness: None,
            priority: None,
            filler: false,
            dxf: None,
            allowed_orientations: None,
            mirror: false,
            min_quality: None,
            _zones: (),
            value: None,
            mass: None,
            centre_of_mass: None,
            shape,
            paths: Vec::new(),
        }
    }

    /// Whether a result that lacks a copy of it falls short.
    pub fn is_due(&self) -> bool {
        self.demand > 0 && !self.filler
    }

    /// What the machine cuts and marks: `paths`, or else the rings of `shape`.
    pub fn true_paths(&self) -> Cow<'_, [Path]> {
        if self.paths.is_empty() { self.shape.paths().into() } else { Cow::Borrowed(&self.paths) }
    }

    /// Whether it may have mirrored copies whose text differs from the others'.
    pub fn flips_text(&self) -> bool {
        self.mirror && self.paths.iter().any(|path| path.flip_axis.is_some())
    }

    /// Those of `shape` and of `paths`.
    pub fn point_count(&self) -> usize {
        self.shape.points().len() + self.paths.iter().map(|path| path.segments.len()).sum::<usize>()
    }

    /// The allowed angles in degrees, or `None` for any angle. An empty list forbids turning.
    pub fn angles(&self) -> Option<&[f64]> {
        self.allowed_orientations.as_deref().map(|list| if list.is_empty() { &[0.0] } else { list })
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "item {}", self.id)?;
        self.name.iter().try_for_each(|name| write!(f, " ({name})"))
    }
}

impl fmt::Display for Units {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mm => "mm",
            Self::In => "in",
        })
    }
}

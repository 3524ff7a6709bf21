//! Where the parts lie, for programs that draw or measure a result. All is in the job's units.

use std::collections::HashMap;

use super::Solution;
use crate::model::{Item, Pattern, Polygon, Reason, Ring, Vector};
use crate::output::{Part, Sheet};

/// One piece of material that is used: a sheet, or the strip, circle or box.
pub struct UsedSheet<'a>(Sheet<'a>);

/// One copy of a part, on its sheet.
#[derive(Clone, Copy)]
pub struct PlacedPart<'a>(Part<'a>);

/// One connected piece. Its rings may run either way, and do not repeat their first point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outline {
    /// The ring round it.
    pub outer: Vec<[f64; 2]>,
    /// The rings of its holes.
    pub holes: Vec<Vec<[f64; 2]>>,
}

/// Copies of one kind of part that are not placed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LeftOver {
    /// The id of the job's item.
    pub item: u64,
    /// The item's name.
    pub name: Option<String>,
    /// How many.
    pub count: u64,
    /// Whether it fits the material at no allowed angle. If not, no room was found for it.
    pub is_too_large: bool,
}

impl Solution {
    /// In the order of their numbers in files and reports.
    pub fn sheets(&self) -> Vec<UsedSheet<'_>> {
        Sheet::all(&self.nesting).into_iter().map(UsedSheet).collect()
    }

    /// Each different sheet once, in the order of their numbers in files and reports.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// The copies that are wanted, but lie on no sheet. Fillers are never among them.
    pub fn left_over(&self) -> Vec<LeftOver> {
        let items = self.items_by_id();
        let all = self.nesting.left_over().map(|left| LeftOver {
            item: left.item,
            name: items.get(&left.item).and_then(|item| item.name.clone()),
            count: left.count,
            is_too_large: left.reason == Some(Reason::TooLarge),
        });
        all.collect()
    }

    pub(super) fn items_by_id(&self) -> HashMap<u64, &Item> {
        self.nesting.job.items.iter().map(|item| (item.id, item)).collect()
    }
}

impl<'a> UsedSheet<'a> {
    /// The id of the job's bin, if it is a sheet.
    pub fn bin(&self) -> Option<u64> {
        self.0.bin.map(|bin| bin.id)
    }

    /// That bin's name.
    pub fn name(&self) -> Option<&'a str> {
        self.0.bin?.name.as_deref()
    }

    /// The name of its parts' material.
    pub fn material(&self) -> Option<&'a str> {
        self.0.made_of().name
    }

    /// Its parts' thickness.
    pub fn thickness(&self) -> Option<f64> {
        self.0.made_of().thickness
    }

    /// The lower left and the upper right corner of the box round the material.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        [self.0.bounds.min, self.0.bounds.max].map(pair)
    }

    /// The parts on it.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = PlacedPart<'a>> {
        self.0.parts.iter().copied().map(PlacedPart)
    }
}

impl<'a> PlacedPart<'a> {
    /// The id of the job's item.
    pub fn item(&self) -> u64 {
        self.0.item.id
    }

    /// The item's name.
    pub fn name(&self) -> Option<&'a str> {
        self.0.item.name.as_deref()
    }

    /// Whether it is mirrored, which comes before the rotation.
    pub fn is_mirrored(&self) -> bool {
        self.0.placement.mirrored
    }

    /// In degrees, anticlockwise about the item's own origin.
    pub fn rotation(&self) -> f64 {
        self.0.placement.rotation
    }

    /// The shift that follows the rotation.
    pub fn translation(&self) -> [f64; 2] {
        pair(self.0.placement.translation)
    }

    /// The polygons that were nested, where they lie. They enclose the part's true curves.
    pub fn outlines(&self) -> Vec<Outline> {
        let place = self.0.placement.transform();
        let ring = |ring: &Ring| {
            let is_closed = ring.len() > 1 && ring.first() == ring.last();
            ring[..ring.len() - usize::from(is_closed)].iter().map(|&at| pair(place(at))).collect()
        };
        let outline = |Polygon { outer, inner }: &Polygon| Outline {
            outer: ring(outer),
            holes: inner.iter().map(ring).collect(),
        };
        self.0.item.shape.polygons().iter().map(outline).collect()
    }
}

fn pair(Vector(x, y): Vector) -> [f64; 2] {
    [x, y]
}

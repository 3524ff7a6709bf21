//! A file or a shape, and what is asked of its parts.

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::{Angles, Conversion, Item, Units};

/// An input, and what is asked of its parts. What is left open follows the order, or else the file.
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    pub(crate) subject: Subject,
    pub(crate) quantity: u64,
    pub(crate) angles: Option<Angles>,
    pub(crate) mirror: Option<bool>,
    pub(crate) value: Option<f64>,
    pub(crate) material: Option<String>,
    pub(crate) thickness: Option<(f64, Units)>,
    pub(crate) priority: Option<u64>,
    pub(crate) filler: Option<bool>,
    /// Of its drawing.
    pub(crate) units: Option<Units>,
}

#[derive(Clone, Debug)]
pub enum Subject {
    File(Input),
    /// Of the shape library. Without a name, its words name it.
    Shape {
        words: String,
        name: Option<String>,
    },
}

impl Request {
    /// So many of all that the input holds.
    pub fn new(input: &Input, quantity: u64) -> Self {
        Self::of(Subject::File(input.clone()), quantity)
    }

    /// A part from its dimensions, as [`Order::part`](crate::Order::part) takes them.
    pub fn part(words: &str) -> Self {
        Self::of(Subject::Shape { words: words.to_owned(), name: None }, 1)
    }

    pub(crate) fn of(subject: Subject, quantity: u64) -> Self {
        let (angles, mirror, value, material, thickness, priority, filler, units) =
            Default::default();
        Self {
            subject,
            quantity,
            angles,
            mirror,
            value,
            material,
            thickness,
            priority,
            filler,
            units,
        }
    }

    pub(crate) fn input(&self) -> Option<&Input> {
        match &self.subject {
            Subject::File(input) => Some(input),
            Subject::Shape { .. } => None,
        }
    }

    /// From an input whose name was typed as `FILE` or `FILE:QUANTITY`.
    pub fn parse(typed: &Input) -> Result<Self> {
        let (whole, argument) = (Self::new(typed, 1), typed.name());
        let split = argument.to_str().and_then(|text| text.rsplit_once(':'));
        let Some((name, count)) = split.filter(|_| !typed.exists()) else { return Ok(whole) };
        match count.parse() {
            Ok(quantity) => Ok(Self::new(&typed.with_name(name), quantity)),
            Err(_) if !typed.with_name(name).exists() => Ok(whole),
            Err(_) => Err(Diagnostic::new(
                Kind::Usage,
                format!("the quantity `{count}` is not a whole number"),
            )
            .help(format!("write it as in {name}:12"))
            .in_file(argument)),
        }
    }

    /// The angles that its parts may take.
    pub fn rotations(self, angles: Angles) -> Self {
        Self { angles: Some(angles), ..self }
    }

    /// Whether its parts may be flipped over.
    pub fn mirror(self, is_allowed: bool) -> Self {
        Self { mirror: Some(is_allowed), ..self }
    }

    /// What each of its parts is worth, for [`Goal::Fill`](crate::Goal::Fill).
    pub fn value(self, value: f64) -> Self {
        Self { value: Some(value), ..self }
    }

    /// Whether its parts are cut only where they cost no material. Its quantity is then the most.
    pub fn filler(self, is_filler: bool) -> Self {
        Self { filler: Some(is_filler), ..self }
    }

    /// This request as a member of a cut list, of which `outer` is asked.
    pub(super) fn within(self, outer: &Self) -> Self {
        Self {
            quantity: self.quantity.saturating_mul(outer.quantity),
            angles: self.angles.or(outer.angles.clone()),
            mirror: self.mirror.or(outer.mirror),
            value: self.value.or(outer.value),
            filler: self.filler.or(outer.filler),
            ..self
        }
    }

    pub(super) fn has_grain(&self) -> bool {
        self.angles.as_ref().is_some_and(Angles::has_grain)
    }

    /// To an item whose lengths are in `to`, if its job names a unit.
    pub(super) fn apply(&self, item: &mut Item, to: Option<Units>) {
        let convert = |(length, from)| Conversion { from, to: to.unwrap_or(from) }.length(length);
        item.material = self.material.clone().or(item.material.take());
        item.thickness = self.thickness.map(convert).or(item.thickness);
        item.priority = self.priority.or(item.priority);
        item.filler = self.filler.unwrap_or(item.filler);
        item.demand = item.demand.saturating_mul(self.quantity);
        item.mirror = self.mirror.unwrap_or(item.mirror);
        item.value = self.value.or(item.value);
        if let Some(Angles(angles)) = &self.angles {
            item.allowed_orientations.clone_from(angles);
        }
    }
}

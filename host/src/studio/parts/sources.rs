//! What is kept of the parts' origin.

use std::collections::BTreeMap;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::choices::Choices;
use super::edits::Edit;
use crate::files::Input;
use crate::input::{Request, Subject};
use crate::model::{Angles, Units};
use crate::studio::Problem;

/// A job's items need not have any: an opened project's do not.
#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Sources {
    pub(super) files: BTreeMap<String, File>,
    pub(super) lots: Vec<Lot>,
    /// Whether a name such as `plate_QTY-4` gives a quantity.
    pub(super) reads_quantities: bool,
}

#[derive(Clone, Default, Deserialize, Serialize)]
pub struct File {
    #[serde(serialize_with = "encode", deserialize_with = "decode")]
    pub bytes: Arc<[u8]>,
    pub is_list: bool,
    pub choices: Choices,
    /// Of its last reading.
    pub warnings: Vec<Problem>,
    pub failure: Option<Problem>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Lot {
    pub origin: Origin,
    /// The cut list of which it is a row.
    pub list: Option<String>,
    pub wishes: Wishes,
    /// Those of the last reading that gave any.
    pub members: Vec<Member>,
}

#[derive(Clone, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    File(String),
    /// A file that has not come yet, as its list names it.
    Awaited(String),
    /// A bare number among the words is in `units`.
    Shape {
        words: String,
        name: Option<String>,
        units: Units,
    },
}

/// A [`Request`] without its subject.
#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Wishes {
    pub quantity: u64,
    /// Of its drawing.
    pub units: Option<Units>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "stated")]
    angles: Option<Option<Vec<f64>>>,
    mirror: Option<bool>,
    value: Option<f64>,
    material: Option<String>,
    thickness: Option<(f64, Units)>,
    priority: Option<u64>,
    filler: Option<bool>,
}

/// One kind of part of a lot.
#[derive(Clone, Default, Deserialize, Serialize)]
pub struct Member {
    /// That of its item, while it has one.
    pub id: Option<u64>,
    /// Proportions by which it is known again at another scale.
    pub likeness: [f64; 2],
    pub edits: Vec<Edit>,
    pub is_removed: bool,
}

impl File {
    pub fn input(&self, name: &str) -> Input {
        Input::new(name, &*self.bytes)
    }
}

impl Lot {
    pub fn new(origin: Origin, quantity: u64) -> Self {
        let wishes = Wishes { quantity, ..Wishes::default() };
        Self { origin, list: None, wishes, members: Vec::new() }
    }

    /// Whether the user has given one of its parts a grain.
    pub fn has_grain(&self) -> bool {
        let mut edits = self.members.iter().flat_map(|member| &member.edits);
        edits.any(|edit| matches!(edit, Edit::Angles(all) if Angles(all.clone()).has_grain()))
    }

    pub fn file(&self) -> Option<&str> {
        match &self.origin {
            Origin::File(name) => Some(name),
            _ => None,
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = u64> {
        self.members.iter().filter_map(|member| member.id)
    }
}

impl Wishes {
    pub fn of(request: Request) -> Self {
        let Request {
            subject: _,
            quantity,
            angles,
            mirror,
            value,
            material,
            thickness,
            priority,
            filler,
            units,
        } = request;
        let angles = angles.map(|Angles(angles)| angles);
        Self { quantity, units, angles, mirror, value, material, thickness, priority, filler }
    }

    pub fn request(&self, subject: Subject) -> Request {
        let Self { quantity, units, angles, mirror, value, material, thickness, priority, filler } =
            self.clone();
        let angles = angles.map(Angles);
        Request {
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
}

/// A `null` that is there means any angle.
fn stated<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Option<Vec<f64>>>, D::Error> {
    Option::deserialize(from).map(Some)
}

fn encode<S: Serializer>(bytes: &Arc<[u8]>, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_str(&BASE64_STANDARD.encode(bytes))
}

fn decode<'de, D: Deserializer<'de>>(from: D) -> Result<Arc<[u8]>, D::Error> {
    let bytes = BASE64_STANDARD.decode(String::deserialize(from)?);
    bytes.map(Arc::from).map_err(serde::de::Error::custom)
}

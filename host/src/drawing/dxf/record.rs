//! The tags of one entity, table entry or section header.

use super::tags::{Place, Tag, Tags};
use crate::diagnostic::Result;
use crate::drawing::sketch::{MAX_SEGMENTS, check_size};
use crate::model::Vector;

/// A vertex of a polyline has up to this many.
const TAGS_PER_SEGMENT: usize = 6;

pub struct Record<'a> {
    /// In capitals, such as `LINE`.
    pub kind: String,
    pub place: Place,
    pub tags: Vec<Tag<'a>>,
}

pub struct Records<'a> {
    tags: Tags<'a>,
    /// The tag that ended the record before, and so starts the next.
    upcoming: Option<(Place, Tag<'a>)>,
}

impl<'a> Records<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let mut records = Self { tags: Tags::new(bytes), upcoming: None };
        records.read_tags()?;
        Ok(records)
    }

    pub fn place(&self) -> Place {
        self.tags.place()
    }

    pub fn next(&mut self) -> Result<Option<Record<'a>>> {
        let Some((place, first)) = self.upcoming.take() else { return Ok(None) };
        let text = first.text();
        let kind = String::from_utf8_lossy(&text[..text.len().min(40)]).to_ascii_uppercase();
        // Anything may follow the end, such as the padding of an old disk.
        if kind.starts_with("EOF") {
            return Ok(Some(Record { kind: "EOF".to_owned(), place, tags: Vec::new() }));
        }
        Ok(Some(Record { kind, place, tags: self.read_tags()? }))
    }

    pub fn next_of_kind(&mut self, kind: &str) -> Result<Option<Record<'a>>> {
        match self.upcoming {
            Some((_, tag)) if tag.text().eq_ignore_ascii_case(kind.as_bytes()) => self.next(),
            _ => Ok(None),
        }
    }

    fn read_tags(&mut self) -> Result<Vec<Tag<'a>>> {
        let mut tags = Vec::new();
        loop {
            let place = self.tags.place();
            match self.tags.next()? {
                Some(tag) if tag.code == 0 => self.upcoming = Some((place, tag)),
                Some(tag) if tags.len() < MAX_SEGMENTS * TAGS_PER_SEGMENT => {
                    tags.push(tag);
                    continue;
                }
                Some(_) => check_size(usize::MAX)?,
                None => {}
            }
            return Ok(tags);
        }
    }
}

/// Looks values up by their group codes. The first tag with a code counts.
pub trait Fields<'a> {
    fn all(&self, code: i32) -> impl Iterator<Item = Tag<'a>>;

    fn text(&self, code: i32) -> Option<&'a [u8]> {
        self.all(code).next().map(|tag| tag.text())
    }

    fn number_or(&self, code: i32, default: f64) -> Result<f64> {
        self.all(code).next().map_or(Ok(default), |tag| tag.number())
    }

    fn number(&self, code: i32) -> Result<f64> {
        self.number_or(code, 0.0)
    }

    fn integer(&self, code: i32) -> Result<i64> {
        Ok(self.number(code)? as i64)
    }

    fn numbers(&self, code: i32) -> Result<Vec<f64>> {
        self.all(code).map(|tag| tag.number()).collect()
    }

    /// The code is that of x.
    fn point(&self, code: i32) -> Result<Vector> {
        Ok(Vector(self.number(code)?, self.number(code + 10)?))
    }

    fn points(&self, code: i32) -> Result<Vec<Vector>> {
        let pairs = self.all(code).zip(self.all(code + 10));
        pairs.map(|(x, y)| Ok(Vector(x.number()?, y.number()?))).collect()
    }
}

impl<'a> Fields<'a> for [Tag<'a>] {
    fn all(&self, code: i32) -> impl Iterator<Item = Tag<'a>> {
        self.iter().copied().filter(move |tag| tag.code == code)
    }
}

/// The runs of tags that each start with a code, such as the vertices of a polyline.
pub fn runs<'t, 'a>(tags: &'t [Tag<'a>], code: i32) -> impl Iterator<Item = &'t [Tag<'a>]> {
    tags.chunk_by(move |_, next| next.code != code).filter(move |run| run[0].code == code)
}

//! A DXF file as a stream of tags, each a group code and a value, from text or from binary.

use std::fmt;

use crate::diagnostic::{Diagnostic, Kind, Result};

pub const BINARY_MARK: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT: i32 = 999;

#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub code: i32,
    pub value: Value<'a>,
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// Every value of a text file, still undecoded and unparsed.
    Text(&'a [u8]),
    Number(f64),
}

/// A place in the file.
#[derive(Clone, Copy)]
pub enum Place {
    Line(usize),
    Byte(usize),
}

pub struct Tags<'a> {
    rest: &'a [u8],
    /// The first line or byte that is not yet read.
    place: Place,
    /// Binary files from before Release 13 have group codes of one byte.
    has_short_codes: bool,
    line_end: u8,
}

impl<'a> Tags<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let (rest, place) = match bytes.strip_prefix(BINARY_MARK) {
            Some(rest) => (rest, Place::Byte(BINARY_MARK.len())),
            None => (bytes, Place::Line(1)),
        };
        let line_end = if rest.trim_ascii_end().contains(&b'\n') { b'\n' } else { b'\r' };
        Self { rest, place, has_short_codes: rest.starts_with(b"\0SECTION"), line_end }
    }

    pub fn place(&self) -> Place {
        self.place
    }

    /// `None` at the end of the file, and where it ends within a tag.
    pub fn next(&mut self) -> Result<Option<Tag<'a>>> {
        loop {
            let tag = match self.place {
                Place::Line(_) => self.text_tag()?,
                Place::Byte(_) => self.binary_tag(),
            };
            if tag.is_none_or(|tag| tag.code != COMMENT) {
                return Ok(tag);
            }
        }
    }

    fn text_tag(&mut self) -> Result<Option<Tag<'a>>> {
        // A value may be blank, and a group code never is.
        let Some((place, code)) = std::iter::from_fn(|| Some((self.place, self.line()?)))
            .find(|(_, line)| !line.is_empty())
        else {
            return Ok(None);
        };
        let Some(code) = str::from_utf8(code).ok().and_then(|code| code.parse().ok()) else {
            let found = String::from_utf8_lossy(&code[..code.len().min(40)]);
            return Err(place.blame(
                Diagnostic::new(Kind::Malformed, format!("`{found}` is not a DXF group code"))
                    .help("the file is damaged; export it again"),
            ));
        };
        Ok(self.line().map(|value| Tag { code, value: Value::Text(value) }))
    }

    fn line(&mut self) -> Option<&'a [u8]> {
        let (line, rest) = match self.rest.iter().position(|&byte| byte == self.line_end) {
            Some(end) => (&self.rest[..end], &self.rest[end + 1..]),
            None if self.rest.is_empty() => return None,
            None => (self.rest, &[][..]),
        };
        self.rest = rest;
        if let Place::Line(number) = &mut self.place {
            *number += 1;
        }
        Some(line.trim_ascii())
    }

    fn binary_tag(&mut self) -> Option<Tag<'a>> {
        let short_code = if self.has_short_codes { self.array::<1>()?[0] } else { u8::MAX };
        let code = match short_code {
            u8::MAX => i16::from_le_bytes(self.array()?).into(),
            code => code.into(),
        };
        let value = match code {
            10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
                Value::Number(f64::from_le_bytes(self.array()?))
            }
            60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
                Value::Number(i16::from_le_bytes(self.array()?).into())
            }
            90..=99 | 420..=429 | 440..=459 | 1071 => {
                Value::Number(i32::from_le_bytes(self.array()?).into())
            }
            160..=169 => Value::Number(i64::from_le_bytes(self.array()?) as f64),
            290..=299 => Value::Number(self.array::<1>()?[0].into()),
            310..=319 | 1004 => {
                let [length] = self.array()?;
                Value::Text(self.take(length.into())?)
            }
            _ => {
                let length = self.rest.iter().position(|&byte| byte == 0)?;
                Value::Text(self.take(length + 1)?[..length].trim_ascii())
            }
        };
        Some(Tag { code, value })
    }

    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.try_into().ok()
    }

    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        let (taken, rest) = self.rest.split_at_checked(length)?;
        self.rest = rest;
        if let Place::Byte(offset) = &mut self.place {
            *offset += length;
        }
        Some(taken)
    }
}

impl<'a> Tag<'a> {
    pub fn text(&self) -> &'a [u8] {
        match self.value {
            Value::Text(text) => text,
            Value::Number(_) => b"",
        }
    }

    pub fn number(&self) -> Result<f64> {
        let number = match self.value {
            Value::Number(number) => Some(number),
            Value::Text(text) => str::from_utf8(text).ok().and_then(|text| {
                // Some programs write the decimal comma of their locale. None groups thousands.
                text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).ok()
            }),
        };
        number.filter(|number: &f64| number.is_finite()).ok_or_else(|| {
            let found = String::from_utf8_lossy(&self.text()[..self.text().len().min(40)]);
            Diagnostic::new(
                Kind::Malformed,
                format!("group {} holds `{found}` in place of a number", self.code),
            )
            .help("the file is damaged; export it again")
        })
    }
}

impl Place {
    pub fn blame(self, fault: Diagnostic) -> Diagnostic {
        match self {
            Self::Line(number) => fault.at_line(number),
            Self::Byte(_) => fault.at(self),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Byte(offset) => write!(f, "byte {offset}"),
        }
    }
}

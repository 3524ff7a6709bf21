//! JSON that can be read and compared by line: one field or placement on each.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// The depth of a result's placements and shapes, which stay on one line.
const INLINE_DEPTH: usize = 5;

pub fn write(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *out, ShallowIndent::default()))?;
    writeln!(out)
}

/// For a short answer.
pub fn render(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes, value).expect("plain data with string keys serialises into memory");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

#[derive(Default)]
struct ShallowIndent {
    depth: usize,
    is_empty: bool,
}

impl ShallowIndent {
    fn open(&mut self, out: &mut (impl Write + ?Sized), bracket: char) -> io::Result<()> {
        self.depth += 1;
        self.is_empty = true;
        write!(out, "{bracket}")
    }

    fn member(&mut self, out: &mut (impl Write + ?Sized), first: bool) -> io::Result<()> {
        self.is_empty = false;
        let comma = if first { "" } else { "," };
        match (self.depth < INLINE_DEPTH, first) {
            (true, _) => write!(out, "{comma}\n{:1$}", "", 2 * self.depth),
            (false, true) => Ok(()),
            (false, false) => out.write_all(b", "),
        }
    }

    fn close(&mut self, out: &mut (impl Write + ?Sized), bracket: char) -> io::Result<()> {
        if !std::mem::take(&mut self.is_empty) && self.depth < INLINE_DEPTH {
            write!(out, "\n{:1$}", "", 2 * (self.depth - 1))?;
        }
        self.depth -= 1;
        write!(out, "{bracket}")
    }
}

impl Formatter for ShallowIndent {
    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, '[')
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, ']')
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, '{')
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.member(out, first)
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, '}')
    }
}

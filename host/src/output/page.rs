//! One file of a result, which is made only as it is written.

use std::io::{self, BufWriter, Write};
use std::rc::Rc;

use crate::model::Pattern;

const BUFFER: usize = 1 << 16;

type Writer<'a> = Rc<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// The content of one file.
pub struct Page<'a> {
    number: Option<usize>,
    count: Option<usize>,
    bit: Option<f64>,
    writer: Writer<'a>,
}

impl<'a> Page<'a> {
    pub(super) fn new(writer: impl Fn(&mut dyn Write) -> io::Result<()> + 'a) -> Self {
        Self { number: None, count: None, bit: None, writer: Rc::new(writer) }
    }

    pub(super) fn for_bit(self, bit: f64) -> Self {
        Self { bit: Some(bit), ..self }
    }

    /// From a page or none for each pattern.
    pub(super) fn of_patterns(pages: Vec<Option<Self>>, patterns: &[Pattern]) -> Vec<Self> {
        let counted = |((page, pattern), number): ((Option<Self>, &Pattern), _)| {
            Some(Self { number: Some(number), count: Some(pattern.sheets().len()), ..page? })
        };
        pages.into_iter().zip(patterns).zip(1..).filter_map(counted).collect()
    }

    /// The same, repeated for each sheet. A page that is the only one needs no number.
    pub(super) fn of_sheets(pages: Vec<Option<Self>>, patterns: &[Pattern]) -> Vec<Self> {
        let mut all = Vec::new();
        for (page, pattern) in pages.iter().zip(patterns) {
            let Some(Self { writer, bit, .. }) = page else { continue };
            let copy = |index| Self {
                number: Some(index + 1),
                count: None,
                bit: *bit,
                writer: writer.clone(),
            };
            all.extend(pattern.sheets().iter().copied().map(copy));
        }
        all.sort_unstable_by_key(|page| page.number);
        if let [only] = &mut all[..] {
            only.number = None;
        }
        all
    }

    /// That of its sheet, from 1, if the result has several pages in this format. A page with a
    /// [count](Page::count) always has that of its pattern.
    pub fn number(&self) -> Option<usize> {
        self.number
    }

    /// How many sheets it stands for, if there is a page [for each
    /// pattern](super::Export::per_pattern).
    pub fn count(&self) -> Option<usize> {
        self.count
    }

    /// The width in millimetres of another router bit, if this is the program for that. It has the
    /// number and count of the program that cuts its sheet, and comes before that.
    pub fn bit(&self) -> Option<f64> {
        self.bit
    }

    /// Writes UTF-8 text in large blocks, and flushes it. Only `out` can make this fail.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(BUFFER, out);
        (self.writer)(&mut out)?;
        out.flush()
    }
}

//! One file of a result, which is made only as it is written.

use std::io::{self, BufWriter, Write};

const BUFFER: usize = 1 << 16;

type Writer<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// The content of one file.
pub struct Page<'a> {
    number: Option<usize>,
    writer: Writer<'a>,
}

impl<'a> Page<'a> {
    pub(super) fn new(writer: impl Fn(&mut dyn Write) -> io::Result<()> + 'a) -> Self {
        Self { number: None, writer: Box::new(writer) }
    }

    /// From a page or none for each sheet. A page that is the only one needs no number.
    pub(super) fn numbered(pages: impl IntoIterator<Item = Option<Self>>) -> Vec<Self> {
        let number = |(page, number)| Some(Self { number: Some(number), ..page? });
        let mut pages: Vec<_> = pages.into_iter().zip(1..).filter_map(number).collect();
        if let [only] = &mut pages[..] {
            only.number = None;
        }
        pages
    }

    /// That of its sheet, from 1, if the result has several pages in this format.
    pub fn number(&self) -> Option<usize> {
        self.number
    }

    /// Writes UTF-8 text in large blocks, and flushes it. Only `out` can make this fail.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(BUFFER, out);
        (self.writer)(&mut out)?;
        out.flush()
    }
}

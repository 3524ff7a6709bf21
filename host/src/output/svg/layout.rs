//! A picture of a result, in colour and with a caption.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::{ACCENT, INK, Pen, Text, fill, rims_and_marks};
use crate::model::{Goal, Nesting, Vector};
use crate::output::precision::Precision;
use crate::output::sheet::{self, Sheet};

/// The width of the picture on screen, for a job without units.
const SCREEN_PIXELS: f64 = 1200.0;
/// Sizes below are in hundredths of the material's longer side.
const MARGIN: f64 = 2.0;
const CAPTION_SIZE: f64 = 1.7;
const CENTRE_MARK: f64 = 1.2;
const LINE_WIDTH: f64 = 0.08;
/// The mean width of a letter, as a share of the font size, on the generous side.
const LETTER_WIDTH: f64 = 0.6;
/// Points keep this many significant digits of the material's longer side.
const DIGITS: u8 = 8;

const MATERIAL: &str = "#eef0f2";

pub fn write(out: &mut dyn Write, nesting: &Nesting, sheets: &[Sheet]) -> io::Result<()> {
    write!(out, "{}", Picture::new(nesting, sheets))
}

struct Picture<'a> {
    nesting: &'a Nesting,
    sheets: Vec<(&'a Sheet<'a>, Pen)>,
    length: f64,
    height: f64,
    /// A hundredth of the material's longer side.
    unit: f64,
    precision: Precision,
}

impl<'a> Picture<'a> {
    fn new(nesting: &'a Nesting, sheets: &'a [Sheet]) -> Self {
        let (shifts, all) = sheet::arrange(sheets);
        let Vector(length, height) = all.size();
        // With no sheet in use, there is only the caption.
        let longer = if sheets.is_empty() { 100.0 } else { height.max(length) };
        let precision = Precision::new(DIGITS, longer);
        let pen =
            |shift| Pen { origin: Vector(all.min.0, all.max.1) - shift, scale: 1.0, precision };
        let sheets = sheets.iter().zip(shifts.into_iter().map(pen)).collect();
        Self { nesting, sheets, length, height, unit: longer / 100.0, precision }
    }

    fn round(&self, number: f64) -> f64 {
        self.precision.round(number)
    }

    fn size(&self, hundredths: f64) -> f64 {
        self.round(hundredths * self.unit)
    }

    fn open(&self, f: &mut fmt::Formatter<'_>, letters: usize) -> fmt::Result {
        let caption_width = self.size(letters as f64 * LETTER_WIDTH * CAPTION_SIZE);
        let width = self.round(self.length.max(caption_width) + self.size(2.0 * MARGIN));
        let height = self.round(self.height + self.size(2.5 * MARGIN + CAPTION_SIZE));
        let shown = |side: f64| match self.nesting.job.units {
            Some(units) => format!("{side}{units}"),
            None => (side * SCREEN_PIXELS / width.max(height)).ceil().to_string(),
        };
        let corner = self.size(-MARGIN);
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="{corner} {corner} {width} {height}">
<rect id="paper" x="{corner}" y="{corner}" width="{width}" height="{height}" fill="#fff"/>"##,
            shown(width),
            shown(height),
        )
    }

    /// The draughtsman's sign: a circle with two opposite quarters filled.
    fn centre_of_mass(&self, f: &mut fmt::Formatter<'_>, Vector(x, y): Vector) -> fmt::Result {
        writeln!(
            f,
            r##"<g id="centre-of-mass" transform="translate({x} {y}) scale({})" stroke="{ACCENT}" stroke-width="0.15"><title>centre of mass</title>
<circle r="1" fill="#fff"/><path d="M0 0H1A1 1 0 0 1 0 1V-1A1 1 0 0 0-1 0Z" fill="{ACCENT}" stroke="none"/></g>"##,
            self.size(CENTRE_MARK),
        )
    }
}

fn material(f: &mut fmt::Formatter<'_>, sheet: &Sheet, pen: Pen) -> fmt::Result {
    writeln!(f, r#"<path d="{}"/>"#, pen.data(&*sheet.edges))?;
    sheet.zones().iter().try_for_each(|zone| {
        let opacity = if zone.quality == 0 { 0.45 } else { 0.15 };
        writeln!(
            f,
            r#"<path fill="{ACCENT}" fill-opacity="{opacity}" stroke="{ACCENT}" d="{}"><title>zone of quality {}</title></path>"#,
            pen.data(&zone.shape.paths()),
            zone.quality,
        )
    })
}

fn parts(f: &mut fmt::Formatter<'_>, sheet: &Sheet, pen: Pen) -> fmt::Result {
    for part in &sheet.parts {
        let paths = part.paths();
        let (rims, marks) = rims_and_marks(&paths);
        let (fill, data) = (fill(part.index), pen.data(rims));
        writeln!(
            f,
            r#"<path fill="{fill}" d="{data}"><title>{}</title></path>"#,
            Text(&part.title())
        )?;
        if !marks.is_empty() {
            writeln!(f, r#"<path fill="none" d="{}"/>"#, pen.data(marks))?;
        }
    }
    Ok(())
}

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.nesting.job.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
        let figures = self.nesting.summary();
        self.open(f, name.chars().count() + figures.chars().count())?;
        writeln!(
            f,
            r#"<g stroke="{INK}" stroke-width="{}" stroke-linejoin="round" fill-rule="evenodd">
<g id="material" fill="{MATERIAL}">"#,
            self.size(LINE_WIDTH),
        )?;
        self.sheets.iter().try_for_each(|&(sheet, pen)| material(f, sheet, pen))?;
        writeln!(f, "</g>\n<g id=\"parts\">")?;
        self.sheets.iter().try_for_each(|&(sheet, pen)| parts(f, sheet, pen))?;
        writeln!(f, "</g>")?;
        if let (Goal::Circle, [(_, pen)]) = (self.nesting.goal, &self.sheets[..]) {
            self.centre_of_mass(f, pen.point(Vector::ZERO))?;
        }
        // The text is scaled from an ordinary size, as viewers clamp or misdraw extreme ones.
        writeln!(
            f,
            r#"</g>
<text xml:space="preserve" transform="translate(0 {}) scale({})" font-family="sans-serif" font-size="16" fill="{INK}"><tspan font-weight="bold">{}</tspan>{figures}</text>
</svg>"#,
            self.round(self.height + self.size(0.6 * MARGIN + CAPTION_SIZE)),
            self.size(CAPTION_SIZE / 16.0),
            Text(&name),
        )
    }
}

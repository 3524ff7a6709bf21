//! A picture of a result, in the job's own coordinates and at true size if it names its units.

use std::collections::HashMap;
use std::fmt::{self, Display, Write};

use crate::model::{Nesting, Placement, Shape, Vector};

/// The width of the picture on screen, for a job without units.
const SCREEN_PIXELS: f64 = 1200.0;
/// Sizes below are in hundredths of the strip's longer side.
const MARGIN: f64 = 2.0;
const CAPTION_SIZE: f64 = 1.7;
const LINE_WIDTH: f64 = 0.08;
/// The mean width of a letter, as a share of the font size, on the generous side.
const LETTER_WIDTH: f64 = 0.6;
/// Points keep this many significant digits of the strip's longer side.
const DIGITS: i32 = 8;

const INK: &str = "#22303c";
const MATERIAL: &str = "#eef0f2";
const FILLS: [&str; 12] = [
    "#6fa8d6", "#f2b661", "#7fc29b", "#e58a7b", "#a99ad6", "#f0d978", "#68c2c4", "#e3a0c2",
    "#b3cc74", "#c9a27e", "#9db4c8", "#f5c6a5",
];

pub fn render(nesting: &Nesting) -> String {
    Picture::new(nesting).to_string()
}

struct Picture<'a> {
    nesting: &'a Nesting,
    length: f64,
    height: f64,
    /// A hundredth of the strip's longer side.
    unit: f64,
    /// Ten to the power of the decimals that are written.
    precision: f64,
}

impl<'a> Picture<'a> {
    fn new(nesting: &'a Nesting) -> Self {
        let Vector(length, height) = nesting.strip();
        let longer = height.max(length);
        let precision = libm::exp10(f64::from(DIGITS) - libm::log10(longer).ceil());
        Self { nesting, length, height, unit: longer / 100.0, precision }
    }

    fn round(&self, number: f64) -> f64 {
        // Adding zero turns -0 into 0.
        (number * self.precision).round() / self.precision + 0.0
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

    fn parts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items: HashMap<_, _> = (self.nesting.job.items.iter().zip(FILLS.iter().cycle()))
            .map(|(item, fill)| (item.id, (item, fill)))
            .collect();
        writeln!(f, r#"<g id="parts" fill-rule="evenodd" stroke-linejoin="round">"#)?;
        for placement in self.nesting.placements() {
            let Some((item, fill)) = items.get(&placement.item) else { continue };
            write!(f, r#"<path fill="{fill}" d=""#)?;
            self.path(f, &item.shape, placement)?;
            let title = format!("{item} at {}°", placement.rotation);
            writeln!(f, r#""><title>{}</title></path>"#, Text(&title))?;
        }
        writeln!(f, "</g>")
    }

    /// Placed points are written out, as viewers lose a far origin in their 32-bit transforms.
    fn path(&self, f: &mut fmt::Formatter<'_>, shape: &Shape, at: &Placement) -> fmt::Result {
        let transform = at.transform();
        let polygons = shape.polygons();
        for ring in polygons.iter().flat_map(|polygon| polygon.rings()).filter(|r| !r.is_empty()) {
            for (index, &point) in ring.iter().enumerate() {
                let Vector(x, y) = transform(point);
                let pen = if index == 0 { 'M' } else { 'L' };
                write!(f, "{pen}{} {}", self.round(x), self.round(self.height - y))?;
            }
            f.write_char('Z')?;
        }
        Ok(())
    }
}

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.nesting.job.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
        let figures = self.nesting.summary();
        self.open(f, name.chars().count() + figures.chars().count())?;
        writeln!(
            f,
            r#"<g stroke="{INK}" stroke-width="{}">
<rect id="material" width="{}" height="{}" fill="{MATERIAL}"/>"#,
            self.size(LINE_WIDTH),
            self.length,
            self.height,
        )?;
        self.parts(f)?;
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

/// The user's text, which must never become markup.
struct Text<'a>(&'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(' '),
            _ => f.write_char(letter),
        })
    }
}

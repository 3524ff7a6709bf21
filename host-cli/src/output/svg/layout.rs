//! A picture of a result, in the job's own coordinates and at true size if it names its units.

use std::collections::HashMap;
use std::fmt::{self, Display, Write};

use super::text::Text;
use super::{ACCENT, INK};
use crate::model::{Bounds, Extent, Goal, Item, Layout, Nesting, Shape, Vector};

/// The width of the picture on screen, for a job without units.
const SCREEN_PIXELS: f64 = 1200.0;
/// Sizes below are in hundredths of the material's longer side.
const MARGIN: f64 = 2.0;
const CAPTION_SIZE: f64 = 1.7;
const CENTRE_MARK: f64 = 1.2;
const LINE_WIDTH: f64 = 0.08;
/// As a share of the longest side of a sheet.
const SHEET_GAP: f64 = 0.05;
/// The mean width of a letter, as a share of the font size, on the generous side.
const LETTER_WIDTH: f64 = 0.6;
/// Points keep this many significant digits of the material's longer side.
const DIGITS: i32 = 8;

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
    items: HashMap<u64, (&'a Item, &'static str)>,
    /// For each layout, where the origin of its coordinates is drawn.
    origins: Vec<Vector>,
    length: f64,
    height: f64,
    /// A hundredth of the material's longer side.
    unit: f64,
    /// Ten to the power of the decimals that are written.
    precision: f64,
}

impl<'a> Picture<'a> {
    fn new(nesting: &'a Nesting) -> Self {
        let items = (nesting.job.items.iter().zip(FILLS.into_iter().cycle()))
            .map(|(item, fill)| (item.id, (item, fill)))
            .collect();
        let frames: Vec<_> = nesting.layouts.iter().map(|layout| frame(nesting, layout)).collect();
        let (origins, Vector(length, height)) = arrange(&frames);
        // With no sheet in use, there is only the caption.
        let longer = if frames.is_empty() { 100.0 } else { height.max(length) };
        let precision = libm::exp10(f64::from(DIGITS) - libm::log10(longer).ceil());
        Self { nesting, items, origins, length, height, unit: longer / 100.0, precision }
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

    fn material(&self, f: &mut fmt::Formatter<'_>, layout: &Layout, origin: Vector) -> fmt::Result {
        match (layout.extent, sheet(self.nesting, layout)) {
            (Extent::Circle { radius }, _) => {
                writeln!(f, r#"<circle cx="{radius}" cy="{radius}" r="{radius}"/>"#)
            }
            (_, Some(sheet)) => {
                f.write_str(r#"<path d=""#)?;
                self.path(f, sheet, |point| point, origin)?;
                writeln!(f, r#""/>"#)
            }
            _ => writeln!(f, r#"<rect width="{}" height="{}"/>"#, self.length, self.height),
        }
    }

    fn parts(&self, f: &mut fmt::Formatter<'_>, layout: &Layout, origin: Vector) -> fmt::Result {
        for placement in &layout.placements {
            let Some((item, fill)) = self.items.get(&placement.item) else { continue };
            write!(f, r#"<path fill="{fill}" d=""#)?;
            self.path(f, &item.shape, placement.transform(), origin)?;
            let side = if placement.mirrored { ", mirrored," } else { "" };
            let title = format!("{item}{side} at {}°", placement.rotation);
            writeln!(f, r#""><title>{}</title></path>"#, Text(&title))?;
        }
        Ok(())
    }

    /// Placed points are written out, as viewers lose a far origin in their 32-bit transforms.
    fn path(
        &self,
        f: &mut fmt::Formatter<'_>,
        shape: &Shape,
        transform: impl Fn(Vector) -> Vector,
        origin: Vector,
    ) -> fmt::Result {
        let polygons = shape.polygons();
        for ring in polygons.iter().flat_map(|polygon| polygon.rings()).filter(|r| !r.is_empty()) {
            for (index, &point) in ring.iter().enumerate() {
                let Vector(x, y) = transform(point);
                let pen = if index == 0 { 'M' } else { 'L' };
                write!(f, "{pen}{} {}", self.round(origin.0 + x), self.round(origin.1 - y))?;
            }
            f.write_char('Z')?;
        }
        Ok(())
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

fn sheet<'a>(nesting: &'a Nesting, layout: &Layout) -> Option<&'a Shape> {
    let Extent::Sheet { bin: id } = layout.extent else { return None };
    nesting.job.bins.iter().find(|bin| bin.id == id).map(|bin| &bin.shape)
}

/// The box of a layout's material.
fn frame(nesting: &Nesting, layout: &Layout) -> Bounds {
    let from_origin = |max| Bounds { min: Vector::ZERO, max };
    match layout.extent {
        Extent::Strip { length } => {
            from_origin(Vector(length, nesting.job.strip_height.unwrap_or_default()))
        }
        Extent::Box { width, height } => from_origin(Vector(width, height)),
        Extent::Circle { radius: r } => Bounds { min: Vector(-r, -r), max: Vector(r, r) },
        Extent::Sheet { .. } => {
            sheet(nesting, layout).map_or(from_origin(Vector::ZERO), Shape::bounds)
        }
    }
}

/// Sets the frames in rows, clearly apart. Gives each one's origin, and the size of it all.
fn arrange(frames: &[Bounds]) -> (Vec<Vector>, Vector) {
    let gap = SHEET_GAP * frames.iter().map(|frame| frame.size().reach()).fold(0.0, f64::max);
    let (mut origins, mut size, mut top) = (Vec::new(), Vector::ZERO, 0.0);
    for row in frames.chunks((frames.len() as f64).sqrt().ceil().max(1.0) as usize) {
        let mut left = 0.0;
        for frame in row {
            origins.push(Vector(left - frame.min.0, top + frame.max.1));
            let Vector(right, bottom) = Vector(left, top) + frame.size();
            size = Vector(size.0.max(right), size.1.max(bottom));
            left = right + gap;
        }
        top = size.1 + gap;
    }
    (origins, size)
}

impl Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.nesting.job.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
        let figures = self.nesting.summary();
        self.open(f, name.chars().count() + figures.chars().count())?;
        let layouts = || self.nesting.layouts.iter().zip(&self.origins);
        writeln!(
            f,
            r#"<g stroke="{INK}" stroke-width="{}" stroke-linejoin="round" fill-rule="evenodd">
<g id="material" fill="{MATERIAL}">"#,
            self.size(LINE_WIDTH),
        )?;
        layouts().try_for_each(|(layout, &origin)| self.material(f, layout, origin))?;
        writeln!(f, "</g>\n<g id=\"parts\">")?;
        layouts().try_for_each(|(layout, &origin)| self.parts(f, layout, origin))?;
        writeln!(f, "</g>")?;
        if let (Goal::Circle, [origin]) = (self.nesting.goal, &self.origins[..]) {
            self.centre_of_mass(f, *origin)?;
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

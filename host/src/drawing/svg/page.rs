//! The true size of a file's numbers.

use roxmltree::{Document, Node};
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use super::{INKSCAPE, ORIGIN_ATTRIBUTE, xml};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::drawing::Options;
use crate::model::{Bounds, Transform, Units, Vector, measure};

const MM_PER_INCH: f64 = 25.4;
/// The size of a font that is given none, in pixels.
const EM: f64 = 16.0;
/// What percentages refer to in a file that has no size.
const DEFAULT_VIEW: Vector = Vector(100.0, 100.0);

pub struct Page {
    /// From the file's numbers to millimetres with y upward, from the page's lower left corner or
    /// the origin that it states.
    pub transform: Transform,
    /// In the file's numbers.
    pub view: Vector,
    /// In millimetres, if the file has a size.
    pub bounds: Option<Bounds>,
    pub dpi: f64,
    /// The millimetres in one of the file's numbers, unless the file states them.
    pub guessed_unit: Option<f64>,
}

impl Page {
    pub fn of(
        document: &Document,
        options: &Options,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let root = document.root_element();
        let (usual_dpi, origin_of_dpi) = usual_dpi(document);
        let dpi = options.dpi.unwrap_or(usual_dpi);
        let sides = [side(root, "width")?, side(root, "height")?];
        let [width, height] = sides.map(|side| side.map(|side| pixels(side, dpi, 0.0)));
        let view_box = view_box(root)?;
        let is_stated = view_box.is_some() && sides.iter().flatten().any(|side| is_physical(*side));

        let (corner, view) = match view_box {
            Some(ViewBox { x, y, w, h }) => (Vector(x, y), Some(Vector(w, h))),
            None => (Vector::ZERO, width.zip(height).map(|(x, y)| Vector(x, y))),
        };
        let pixels_per_unit =
            view_box.map_or(Vector(1.0, 1.0), |view| fit(root, view, width, height));
        let mut scale = pixels_per_unit.map(|pixels| tidy(pixels * MM_PER_INCH / dpi));
        match (options.units, options.dpi) {
            (Some(units), _) if is_stated && (scale.0 / units.millimetres() - 1.0).abs() > 1e-4 => {
                let fate = " is not applied, as the page states its true size";
                warnings
                    .push(Diagnostic::new(Kind::Units, words![Setting::Units.like(units), fate]));
            }
            _ if is_stated => {}
            (Some(units), None) => scale = Vector(units.millimetres(), units.millimetres()),
            (None, None) => {
                let message = format!(
                    "the file is in pixels, which were read at {dpi} to the inch, {origin_of_dpi}, \
                     so 100 of its units are {}",
                    measure(100.0 * scale.0, Some(Units::Mm))
                );
                let usual = Setting::Dpi.like("72, 90 or 96");
                let warning = Diagnostic::new(Kind::Units, message).help(words![
                    "if that is wrong, pass ",
                    usual,
                    ", or ",
                    Setting::Units
                ]);
                warnings.push(warning.with_figure("dpi", dpi));
            }
            (_, Some(_)) => {}
        }
        let foot = corner + Vector(0.0, view.map_or(0.0, |view| view.1));
        let size = |view: Vector| Vector(view.0 * scale.0, view.1 * scale.1);
        let origin = stated_origin(root)?.unwrap_or(foot);
        let min = size(Vector(foot.0 - origin.0, origin.1 - foot.1));
        Ok(Self {
            transform: Transform::shift(origin * -1.0).then(Transform::scale(scale.0, -scale.1)),
            view: view.unwrap_or(DEFAULT_VIEW),
            bounds: view.map(|view| Bounds { min, max: min + size(view) }),
            dpi,
            guessed_unit: (!is_stated).then_some(scale.0),
        })
    }
}

/// A length in the file's numbers. Percentages are of `whole`.
pub fn pixels(length: Length, dpi: f64, whole: f64) -> f64 {
    length.number
        * match length.unit {
            LengthUnit::None | LengthUnit::Px => 1.0,
            LengthUnit::Em => EM,
            LengthUnit::Ex => EM / 2.0,
            LengthUnit::In => dpi,
            LengthUnit::Cm => dpi * 10.0 / MM_PER_INCH,
            LengthUnit::Mm => dpi / MM_PER_INCH,
            LengthUnit::Pt => dpi / 72.0,
            LengthUnit::Pc => dpi / 6.0,
            LengthUnit::Percent => whole / 100.0,
        }
}

/// An attribute that is a length, unless it is absent. One that is not a length is an error.
pub fn length(node: Node, name: &str) -> Result<Option<Length>> {
    let text = node.attribute(name).map(str::trim).filter(|text| !matches!(*text, "" | "auto"));
    let parse = |text: &str| text.to_ascii_lowercase().parse().map_err(|_| invalid(node, name));
    text.map(parse).transpose()
}

fn invalid(node: Node, name: &str) -> Diagnostic {
    let value: String = node.attribute(name).unwrap_or_default().chars().take(60).collect();
    let (line, tag) = (xml::line(node), node.tag_name().name());
    Diagnostic::new(Kind::BadValue, format!("<{tag}> has {name}=\"{value}\", which is not a size"))
        .at_line(line)
        .help("write numbers as in 120.5 or 120.5mm")
}

/// A percentage is of a window, and so says nothing.
fn side(root: Node, name: &str) -> Result<Option<Length>> {
    match length(root, name)?.filter(|length| length.unit != LengthUnit::Percent) {
        Some(side) if side.number <= 0.0 => Err(invalid(root, name)),
        side => Ok(side),
    }
}

fn view_box(root: Node) -> Result<Option<ViewBox>> {
    let text = root.attribute("viewBox").filter(|text| !text.trim().is_empty());
    text.map(|text| text.parse().map_err(|_| invalid(root, "viewBox"))).transpose()
}

fn stated_origin(root: Node) -> Result<Option<Vector>> {
    let parse = |text: &str| {
        let (x, y) = text.trim().split_once(' ')?;
        let [x, y] = [x, y].map(|word| word.trim().parse::<f64>().ok().filter(|n| n.is_finite()));
        Some(Vector(x?, y?))
    };
    let text = root.attribute(ORIGIN_ATTRIBUTE);
    text.map(|text| parse(text).ok_or_else(|| invalid(root, ORIGIN_ATTRIBUTE))).transpose()
}

fn is_physical(length: Length) -> bool {
    use LengthUnit::{Cm, In, Mm, Pc, Pt};
    matches!(length.unit, In | Cm | Mm | Pt | Pc)
}

/// The scale at which the view fills the page.
fn fit(root: Node, view: ViewBox, width: Option<f64>, height: Option<f64>) -> Vector {
    let aspect = root.attribute("preserveAspectRatio").and_then(|text| text.parse().ok());
    let AspectRatio { align, slice, .. } = aspect.unwrap_or_default();
    let scale = match (width.map(|width| width / view.w), height.map(|height| height / view.h)) {
        (Some(x), Some(y)) if align == Align::None => return Vector(x, y),
        (Some(x), Some(y)) if slice => x.max(y),
        (Some(x), Some(y)) => x.min(y),
        (x, y) => x.or(y).unwrap_or(1.0),
    };
    Vector(scale, scale)
}

/// Pages are saved to eight digits or so. A scale that misses a whole unit by less is that unit,
/// so that parts that are drawn to fit exactly still do.
fn tidy(scale: f64) -> f64 {
    let units = [1.0, 10.0, MM_PER_INCH];
    units.into_iter().find(|unit| (scale / unit - 1.0).abs() < 2e-7).unwrap_or(scale)
}

/// The pixels to the inch of the program that wrote the file.
fn usual_dpi(document: &Document) -> (f64, &'static str) {
    let root = document.root_element();
    if let Some(version) = root.attribute((INKSCAPE, "version")) {
        let minor = version.strip_prefix("0.").and_then(|rest| rest.get(..2)?.parse::<u8>().ok());
        return match minor {
            Some(..92) => (90.0, "as in Inkscape before 0.92"),
            _ => (96.0, "as in Inkscape"),
        };
    }
    let mut heading = document.root().children().chain(root.children().take(4));
    let is_illustrator = heading
        .any(|node| node.is_comment() && node.text().is_some_and(|t| t.contains("Illustrator")))
        || root.namespaces().any(|space| space.uri().contains("AdobeIllustrator"))
        || root.has_attribute("data-name");
    if is_illustrator { (72.0, "as in Illustrator") } else { (96.0, "as is standard") }
}

//! SVG for a cutter: unfilled lines at true size, on a page that holds the material and X0 Y0.

use std::collections::HashMap;
use std::fmt::{self, Display};

use super::{Pen, Text};
use crate::drawing::svg::{INKSCAPE, ORIGIN_ATTRIBUTE, ROLE_ATTRIBUTE};
use crate::model::{Bounds, Vector};
use crate::output::origin::is_far;
use crate::output::plot::{Figure, Line, Plot, turn};

/// In millimetres. Laser drivers cut lines this thin, and engrave wider ones.
const HAIRLINE: f64 = 0.025;

pub fn render(plot: &Plot) -> String {
    Document(plot).to_string()
}

struct Document<'a>(&'a Plot);

/// The lines of one layer, by the figure that they belong to.
type Layer<'a> = (&'a str, Vec<(&'a Figure, Vec<&'a Line>)>);

/// The material's first, at the back; then in the order of cutting.
fn layers(plot: &Plot) -> Vec<Layer<'_>> {
    let (mut layers, mut indices) = (Vec::<Layer>::new(), HashMap::new());
    for figure in &plot.figures {
        for line in &figure.lines {
            let index = *indices.entry(&line.layer).or_insert_with(|| {
                layers.push((&line.layer, Vec::new()));
                layers.len() - 1
            });
            let figures = &mut layers[index].1;
            match figures.last_mut() {
                Some((last, lines)) if std::ptr::eq(*last, figure) => lines.push(line),
                _ => figures.push((figure, vec![line])),
            }
        }
    }
    layers.sort_by_cached_key(|(_, figures)| {
        let parts = figures.iter().filter(|(figure, _)| figure.title.is_some());
        parts.flat_map(|(_, lines)| lines).map(|line| turn(line.path.role)).max()
    });
    layers
}

impl Display for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Plot { title, units, bounds, .. } = self.0;
        let zero = (!is_far(*bounds, *units)).then_some(Vector::ZERO);
        let bounds = Bounds::around([bounds.min, bounds.max].into_iter().chain(zero));
        let origin = Vector(bounds.min.0, bounds.max.1);
        let pen = Pen { origin, scale: 1.0, precision: self.0.precision() };
        // With nothing placed there is no sheet, but a page must have a size.
        let Vector(width, height) =
            bounds.size().map(|side| if side > 0.0 { pen.length(side) } else { 1.0 });
        let stated_origin = match pen.point(Vector::ZERO) {
            _ if bounds.min == Vector::ZERO => String::new(),
            Vector(x, y) => format!(r#" {ORIGIN_ATTRIBUTE}="{x} {y}""#),
        };
        let hairline = HAIRLINE / units.millimetres();
        // The style rule is for browsers, in which a hairline would not show. Importers skip it.
        writeln!(
            f,
            r#"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="{INKSCAPE}" width="{width}{units}" height="{height}{units}" viewBox="0 0 {width} {height}"{stated_origin}>
<title>{}</title>
<style>@media screen {{ :root path {{ stroke-width: 1px; vector-effect: non-scaling-stroke }} }}</style>"#,
            Text(title.as_deref().unwrap_or("Nest")),
        )?;
        for (number, (name, figures)) in (1..).zip(layers(self.0)) {
            writeln!(
                f,
                r#"<g id="layer{number}" inkscape:groupmode="layer" inkscape:label="{}" fill="none" stroke-width="{hairline:.4}">"#,
                Text(name),
            )?;
            figures.into_iter().try_for_each(|(figure, lines)| group(f, pen, figure, &lines))?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

fn group(f: &mut fmt::Formatter<'_>, pen: Pen, figure: &Figure, lines: &[&Line]) -> fmt::Result {
    f.write_str("<g>")?;
    figure.title.iter().try_for_each(|title| write!(f, "<title>{}</title>", Text(title)))?;
    for line in lines {
        let [red, green, blue] = line.colour;
        write!(f, "\n<path stroke=\"#{red:02x}{green:02x}{blue:02x}\"")?;
        figure
            .role_of(line)
            .iter()
            .try_for_each(|role| write!(f, r#" {ROLE_ATTRIBUTE}="{role}""#))?;
        write!(f, r#" d="{}"/>"#, pen.data([&line.path]))?;
    }
    writeln!(f, "</g>")
}

//! SVG for a cutter: lines and fills at true size, on a page that holds the material and X0 Y0.

use std::collections::HashMap;
use std::fmt::{self, Display};
use std::io::{self, Write};

use super::{Pen, Text};
use crate::drawing::svg::{INKSCAPE, ORIGIN_ATTRIBUTE, ROLE_ATTRIBUTE};
use crate::model::{Bounds, Vector};
use crate::output::origin::is_far;
use crate::output::plot::{Figure, PARTING_LAYER, Plot, turn};

/// In millimetres. Laser drivers cut lines this thin, and engrave wider ones.
const HAIRLINE: f64 = 0.025;

pub fn write(out: &mut dyn Write, plot: &Plot) -> io::Result<()> {
    write!(out, "{}", Document(plot))
}

struct Document<'a>(&'a Plot<'a>);

struct Layer<'a> {
    name: &'a str,
    /// Those that have lines on it.
    figures: Vec<&'a Figure<'a>>,
    /// The latest of its parts' lines.
    turn: Option<u8>,
}

/// The material's first, at the back; then in the order of cutting.
fn layers<'a>(plot: &'a Plot) -> Vec<Layer<'a>> {
    let (mut layers, mut indices) = (Vec::new(), HashMap::new());
    for figure in &plot.figures {
        for line in &*figure.lines {
            let index = *indices.entry(&line.layer).or_insert_with(|| {
                layers.push(Layer { name: &line.layer, figures: Vec::new(), turn: None });
                layers.len() - 1
            });
            let layer = &mut layers[index];
            layer.turn = layer.turn.max(figure.part.map(|_| turn(line.role)));
            if !layer.figures.last().is_some_and(|&last| std::ptr::eq(last, figure)) {
                layer.figures.push(figure);
            }
        }
    }
    layers.sort_by_key(|layer| (layer.name == PARTING_LAYER, layer.turn));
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
        for (number, Layer { name, figures, .. }) in (1..).zip(layers(self.0)) {
            writeln!(
                f,
                r#"<g id="layer{number}" inkscape:groupmode="layer" inkscape:label="{}" fill="none" stroke-width="{hairline:.4}">"#,
                Text(name),
            )?;
            figures.into_iter().try_for_each(|figure| group(f, pen, figure, name))?;
            writeln!(f, "</g>")?;
        }
        writeln!(f, "</svg>")
    }
}

fn group(f: &mut fmt::Formatter<'_>, pen: Pen, figure: &Figure, layer: &str) -> fmt::Result {
    f.write_str("<g>")?;
    figure.part.iter().try_for_each(|part| write!(f, "<title>{}</title>", Text(&part.title())))?;
    for lines in figure.shapes().filter(|lines| lines[0].layer == layer) {
        let line = &lines[0];
        let [red, green, blue] = line.colour;
        let paint = if line.is_filled() { r#"fill-rule="evenodd" fill"# } else { "stroke" };
        write!(f, "\n<path {paint}=\"#{red:02x}{green:02x}{blue:02x}\"")?;
        figure
            .role_of(line)
            .iter()
            .try_for_each(|role| write!(f, r#" {ROLE_ATTRIBUTE}="{role}""#))?;
        let paths: Vec<_> = lines.iter().map(|line| figure.path_of(line)).collect();
        write!(f, r#" d="{}"/>"#, pen.data(&paths))?;
    }
    writeln!(f, "</g>")
}

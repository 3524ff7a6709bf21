//! What was read of a drawing: its parts by number, and the places that its warnings speak of.

use std::fmt::{self, Write};

use super::text::Text;
use super::{ACCENT, INK};
use crate::drawing::Reading;
use crate::model::{Bounds, Path, Role, Vector};

/// In pixels, as are the sizes below.
const WIDTH: f64 = 1000.0;
const BORDER: f64 = 30.0;
const LINE_HEIGHT: f64 = 18.0;
const LETTERS_PER_LINE: usize = 125;
const MOST_SPOTS: usize = 200;
const MATERIAL: &str = "#dbe7f0";
const UNUSED: &str = "#a9b1b8";
const ENGRAVING: &str = "#1f6fd0";
const POCKET: &str = "#a03cb4";
const SLIT: &str = "#d98200";

pub fn render(reading: &Reading) -> String {
    let bounds = Bounds::of_paths(&reading.lines);
    let scale = (WIDTH - 2.0 * BORDER) / bounds.size().reach().max(1e-6);
    Picture { reading, bounds, scale }.to_string()
}

struct Picture<'a> {
    reading: &'a Reading,
    bounds: Bounds,
    /// Pixels to the millimetre.
    scale: f64,
}

impl fmt::Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let warnings = &self.reading.drawing.warnings;
        let notes: Vec<_> = (warnings.iter().zip(1..))
            .flat_map(|(warning, number)| wrapped(&format!("({number}) {}", warning.for_result())))
            .collect();
        let key = self.bounds.size().1 * self.scale + 2.0 * BORDER;
        let height = (key + LINE_HEIGHT * (notes.len() + 2) as f64).ceil();
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13">"#
        )?;
        writeln!(f, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        self.lines(f, self.reading.lines.iter(), "none", UNUSED)?;
        self.parts(f)?;
        for (warning, number) in warnings.iter().zip(1..) {
            for &[x, y] in warning.place().points.iter().take(MOST_SPOTS) {
                let Vector(x, y) = self.pixel(Vector(x, y));
                write!(f, r#"<circle cx="{x}" cy="{y}" r="7" fill="none" stroke="{ACCENT}"/>"#)?;
                writeln!(
                    f,
                    r#"<text x="{x}" y="{y}" dx="8" dy="-6" fill="{ACCENT}">{number}</text>"#
                )?;
            }
        }
        let meanings = [
            (INK, "cut"),
            (SLIT, "slit"),
            (ENGRAVING, "engraved"),
            (POCKET, "pocket"),
            (UNUSED, "left out"),
        ];
        write!(f, r#"<text x="{BORDER}" y="{key:.0}">"#)?;
        for (colour, meaning) in meanings {
            write!(f, r#"<tspan fill="{colour}">━ {meaning}&#8195;</tspan>"#)?;
        }
        writeln!(f, "</text>")?;
        for (note, row) in notes.iter().zip(1..) {
            let y = key + LINE_HEIGHT * f64::from(row);
            writeln!(f, r#"<text x="{BORDER}" y="{y:.0}" fill="{ACCENT}">{}</text>"#, Text(note))?;
        }
        writeln!(f, "</svg>")
    }
}

impl Picture<'_> {
    fn parts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (part, number) in self.reading.drawing.parts.iter().zip(1..) {
            for paths in [&part.paths].into_iter().chain(&part.other_copies) {
                let with_role = |role| paths.iter().filter(move |path| path.role == role);
                self.lines(
                    f,
                    with_role(Role::Outline).chain(with_role(Role::Hole)),
                    MATERIAL,
                    INK,
                )?;
                self.lines(f, with_role(Role::Slit), "none", SLIT)?;
                self.lines(f, with_role(Role::Engrave), "none", ENGRAVING)?;
                self.lines(f, with_role(Role::Pocket), "none", POCKET)?;
                let Vector(x, y) = self.pixel(paths[0].bounds().centre());
                writeln!(
                    f,
                    r#"<text x="{x}" y="{y}" dy="4" text-anchor="middle" fill="{INK}">part {number}</text>"#
                )?;
            }
        }
        Ok(())
    }

    fn lines<'p>(
        &self,
        f: &mut fmt::Formatter<'_>,
        paths: impl Iterator<Item = &'p Path>,
        fill: &str,
        stroke: &str,
    ) -> fmt::Result {
        let mut data = String::new();
        for path in paths {
            for (index, point) in path.flattened(0.05 / self.scale).into_iter().enumerate() {
                let Vector(x, y) = self.pixel(point);
                write!(data, "{}{x},{y}", if index == 0 { 'M' } else { ' ' })?;
            }
        }
        if data.is_empty() {
            return Ok(());
        }
        writeln!(
            f,
            r#"<path d="{data}" fill="{fill}" fill-rule="evenodd" stroke="{stroke}" vector-effect="non-scaling-stroke"/>"#
        )
    }

    fn pixel(&self, Vector(x, y): Vector) -> Vector {
        let offset = Vector(x - self.bounds.min.0, self.bounds.max.1 - y) * self.scale;
        offset.map(|part| ((part + BORDER) * 100.0).round() / 100.0)
    }
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LETTERS_PER_LINE => {
                *line += &format!(" {word}")
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

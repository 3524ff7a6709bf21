//! Small drawings, written as DXF tags with blanks between them.

mod assembly;
mod blocks;
mod clips;
mod conventions;
mod diagnostics;
mod enclosure;
mod entities;
mod faults;
mod frames;
mod garments;
mod groups;
mod layers;
mod merging;
mod paint;
mod pockets;
mod spellings;
mod texts;

use super::{Drawing, Options, Part};
use crate::diagnostic::{Result, Wording};
use crate::files::Input;
use crate::model::{Path, Role, Segment, Vector};

const MILLIMETRES: &str = "9 $INSUNITS 70 4";

fn section(name: &str, content: &str) -> String {
    format!("0 SECTION 2 {name} {content} 0 ENDSEC ")
}

/// A whole file, with `before` between its header and its entities.
fn tags(header: &str, before: &str, entities: &str) -> String {
    format!("{}{before} {}0 EOF", section("HEADER", header), section("ENTITIES", entities))
}

/// `␣` is a blank within a value.
fn text(tags: &str) -> String {
    tags.split_whitespace().flat_map(|word| [word, "\n"]).collect::<String>().replace('␣', " ")
}

fn read_bytes(bytes: impl AsRef<[u8]>, options: &Options) -> Result<Drawing> {
    super::read(&Input::new("drawing.dxf", bytes.as_ref()), options)
}

fn read_with(before: &str, entities: &str, options: &Options) -> Result<Drawing> {
    read_bytes(text(&tags(MILLIMETRES, before, entities)), options)
}

#[track_caller]
fn read_svg(body: &str, options: &Options) -> Drawing {
    let spaces = format!(
        r#"xmlns:i="{}" xmlns:s="http://www.shapertools.com/namespaces/shaper""#,
        super::svg::INKSCAPE
    );
    let page = r#"width="200mm" height="100mm" viewBox="0 0 200 100""#;
    read_bytes(format!("<svg {spaces} {page}>{body}</svg>"), options).unwrap()
}

fn try_read(entities: &[String]) -> Result<Drawing> {
    read_with("", &entities.concat(), &Options::default())
}

#[track_caller]
fn read(entities: &[String]) -> Drawing {
    try_read(entities).unwrap()
}

/// Puts every entity on a layer.
fn on(layer: &str, entities: &str) -> String {
    let layer = layer.replace(' ', "␣");
    let kinds = ["LINE", "LWPOLYLINE", "CIRCLE", "TEXT", "POINT"].map(|kind| format!("0 {kind} "));
    kinds
        .iter()
        .fold(entities.to_owned(), |all, kind| all.replace(kind, &format!("{kind}8 {layer} ")))
}

fn words(x: f64, y: f64, height: f64, words: &str) -> String {
    format!("0 TEXT 10 {x} 20 {y} 40 {height} 1 {} ", words.replace(' ', "␣"))
}

fn line([x, y]: [f64; 2], [to_x, to_y]: [f64; 2]) -> String {
    format!("0 LINE 10 {x} 20 {y} 11 {to_x} 21 {to_y} ")
}

fn lines(points: &[[f64; 2]]) -> String {
    points.windows(2).map(|ends| line(ends[0], ends[1])).collect()
}

fn circle(x: f64, y: f64, radius: f64) -> String {
    format!("0 CIRCLE 10 {x} 20 {y} 40 {radius} ")
}

fn polygon(points: &[[f64; 2]]) -> String {
    let points: String = points.iter().map(|[x, y]| format!("10 {x} 20 {y} ")).collect();
    format!("0 LWPOLYLINE 70 1 {points}")
}

fn corners(x: f64, y: f64, width: f64, height: f64) -> [[f64; 2]; 5] {
    [[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]]
}

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> String {
    polygon(&corners(x, y, width, height)[..4])
}

/// One of 100 by 50 at the origin.
fn plate() -> String {
    rectangle(0.0, 0.0, 100.0, 50.0)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

#[track_caller]
fn assert_refused(reading: Result<Drawing>, words: &[&str]) {
    let message = reading.err().expect("a refusal").text(Wording::Command);
    assert!(words.iter().all(|word| message.contains(word)), "not {words:?}: {message}");
}

impl Drawing {
    /// Each kind's quantity, holes and net area.
    #[track_caller]
    fn assert_parts(&self, expected: &[(u64, usize, f64)]) -> &Self {
        let found =
            self.parts.iter().map(|part| (part.quantity, part.count(Role::Hole), part.area()));
        let found: Vec<_> = found.collect();
        let is_same = found.len() == expected.len()
            && (found.iter().zip(expected))
                .all(|(a, b)| (a.0, a.1) == (b.0, b.1) && (a.2 - b.2).abs() <= 1e-4 * b.2);
        assert!(is_same, "{found:?} is not {expected:?}: {:?}", self.warnings);
        self
    }

    /// There is one warning for each phrase, and no other.
    #[track_caller]
    fn assert_warns(&self, phrases: &[&str]) -> &Self {
        let texts: Vec<_> =
            self.warnings.iter().map(|warning| warning.text(Wording::Command)).collect();
        let is_said = |phrase: &&str| texts.iter().any(|text| text.contains(phrase));
        assert!(texts.len() == phrases.len() && phrases.iter().all(is_said), "{texts:#?}");
        self
    }

    /// The lower left and upper right of the first part.
    #[track_caller]
    fn assert_box(&self, expected: [f64; 4]) -> &Self {
        let bounds = self.parts[0].paths[0].bounds();
        let (Vector(left, bottom), Vector(right, top)) = (bounds.min, bounds.max);
        let found = [left, bottom, right, top];
        let is_same = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-3);
        assert!(is_same, "{found:?} is not {expected:?}");
        self
    }
}

impl Part {
    fn with_role(&self, role: Role) -> impl Iterator<Item = &Path> {
        self.paths.iter().filter(move |path| path.role == role)
    }

    fn count(&self, role: Role) -> usize {
        self.with_role(role).count()
    }

    fn length(&self, role: Role) -> f64 {
        self.with_role(role).map(Path::length).sum()
    }

    fn area(&self) -> f64 {
        self.with_role(Role::Outline).chain(self.with_role(Role::Hole)).map(Path::area).sum()
    }

    fn has_only_arcs(&self) -> bool {
        self.paths[0].segments.iter().all(|segment| matches!(segment, Segment::Arc { .. }))
    }
}

//! The shape library as a form: a named field for each dimension.

use serde::Serialize;
use tightnest_parts::{Shape, split_quantity};

use super::sources::Origin;
use super::view::size_of;
use super::{edits, gone, notation};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::{Options, read_shape};
use crate::model::{Conversion, Job, Units, measure};
use crate::studio::shapes::Picture;

/// In the order of [`Shape::USAGE`]: a name, and sizes to start from in mm and in inches.
const EXAMPLES: [(&str, &str, &str); Shape::USAGE.len()] = [
    ("Rectangle", "120 80", "6 4"),
    ("Disc", "100", "4"),
    ("Ring", "120 70", "5 3"),
    ("Flange", "200 80 150 8 14", "8 3 6 8 0.5"),
    ("Gusset", "150 100 15 15", "6 4 0.5 0.5"),
    ("L bracket", "150 100 30 10", "6 4 1.25 0.5"),
    ("U bracket", "150 100 30 10", "6 4 1.25 0.5"),
    ("Slot", "150 40", "6 1.5"),
    ("Plate", "200 120 3 2 12 20 10", "8 5 3 2 0.5 0.75 0.5"),
];
const COUNTS: [&str; 3] = ["HOLES", "COLUMNS", "ROWS"];

#[derive(Serialize)]
pub struct KindView {
    label: &'static str,
    form: Form,
    picture: Picture,
}

#[derive(Serialize)]
pub struct Form {
    pub kind: &'static str,
    dimensions: Vec<Dimension>,
}

#[derive(Serialize)]
struct Dimension {
    label: String,
    text: String,
    is_count: bool,
    is_optional: bool,
}

#[derive(Serialize)]
pub struct Preview {
    words: String,
    size: String,
    picture: Picture,
}

pub fn kinds(units: Units) -> Result<Vec<KindView>> {
    let all = Shape::USAGE.iter().zip(EXAMPLES).map(|(usage, (label, metric, imperial))| {
        let sizes = if units == Units::In { imperial } else { metric };
        let form = Form::new(usage, sizes.split(' ').map(str::to_owned));
        let picture = preview(format!("{} {sizes}", form.kind), units)?.picture;
        Ok(KindView { label, form, picture })
    });
    all.collect()
}

/// Of a lot that is a shape, with its sizes in `to`.
pub fn form(origin: &Origin, to: Units) -> Option<Form> {
    let Origin::Shape { words, units, .. } = origin else { return None };
    let (kind, sizes) = split_quantity(words).ok()?.0.split_once(' ')?;
    let mut form = Form::new(usage_of(kind)?, sizes.split_whitespace().map(str::to_owned));
    for size in form.dimensions.iter_mut().filter(|it| !it.is_count && !is_zero(&it.text)) {
        let (length, from) = notation(*units).side(&size.text).ok()?;
        size.text = match from == to {
            true => length.to_string(),
            false => measure(Conversion { from, to }.length(length), None),
        };
    }
    Some(form)
}

/// As `Order::part` takes them.
pub fn words(kind: &str, sizes: &[String], quantity: Option<&str>, units: Units) -> Result<String> {
    let form = Form::new(usage_of(kind).ok_or_else(|| gone("shape"))?, sizes.iter().cloned());
    let mut words = vec![kind.to_owned()];
    for Dimension { label, text, is_count, is_optional } in &form.dimensions {
        let (label, text) = (label.to_lowercase(), text.trim());
        let about = |failure: Diagnostic| failure.about(format!("the {label} `{text}`"));
        words.push(if text.is_empty() && !is_optional {
            return Err(Diagnostic::new(Kind::Usage, format!("give the {label}")));
        } else if is_zero(text) {
            "0".to_owned()
        } else if *is_count {
            let no_count = |_| about(Diagnostic::new(Kind::Usage, "is not a whole number"));
            text.parse::<u32>().map_err(no_count)?.to_string()
        } else {
            let (length, own) = notation(units).side(text).map_err(about)?;
            if own == units { length.to_string() } else { format!("{length}{own}") }
        });
    }
    let needed = form.dimensions.iter().filter(|it| !it.is_optional).count();
    while words.len() > needed + 1 && words.pop_if(|last| last == "0").is_some() {}
    words.extend(quantity.map(edits::quantity).transpose()?.map(|count| format!("x{count}")));
    Ok(words.join(" "))
}

pub fn preview(words: String, units: Units) -> Result<Preview> {
    let drawing = read_shape(&words, units, &Options::default()).map_err(|failure| {
        // The form shows the usage, and has its names in lower case.
        let text = failure.to_string();
        let cause = text.split("; usage").next().unwrap_or_default();
        Diagnostic::new(failure.kind(), cause.replace('-', " ").replace(" x", " ").to_lowercase())
    })?;
    let items = drawing.parts.into_iter().map(|part| crate::model::Item {
        paths: part.paths,
        ..crate::model::Item::new(0, 1, part.shape)
    });
    let job = Job { units: Some(Units::Mm), items: items.collect(), ..Job::default() };
    let job = job.converted(units);
    let paths = &job.items.first().ok_or_else(|| gone("shape"))?.paths;
    let [width, height] = size_of(paths, units);
    Ok(Preview { words, size: format!("{width} × {height} {units}"), picture: Picture::of(paths) })
}

impl Form {
    fn new(usage: &'static str, texts: impl Iterator<Item = String>) -> Self {
        let (kind, names) = usage.split_once(' ').unwrap_or_default();
        let texts = texts.chain(std::iter::repeat(String::new()));
        let dimensions = names.split(' ').zip(texts).map(|(word, text)| {
            let name = word.trim_matches(['[', ']']);
            let label = name[..1].to_owned() + &name[1..].replace('-', " ").to_lowercase();
            Dimension { label, text, is_count: COUNTS.contains(&name), is_optional: name != word }
        });
        Self { kind, dimensions: dimensions.collect() }
    }
}

fn usage_of(kind: &str) -> Option<&'static str> {
    Shape::USAGE.iter().copied().find(|usage| usage.split(' ').next() == Some(kind))
}

fn is_zero(text: &str) -> bool {
    text.chars().all(|letter| "0.,".contains(letter))
}

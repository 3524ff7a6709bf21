//! Job and result files in JSON.

use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_json::error::Category;
use serde_path_to_error::{Path, Segment};

use super::census::{Census, MAX_DEPTH};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, Step, words};
use crate::model::{Job, Nesting};

const SEE_FORMATS: &str = "docs/reference/formats.md lists the fields";

pub fn parse_job(text: &str) -> Result<Job> {
    let document = parse(text)?;
    if document.get("layouts").is_some() {
        return Err(Diagnostic::new(Kind::WrongFormat, "this is a result, not a job").help(
            words![
                "pass it with ",
                Setting::Pin,
                " to add parts, or with ",
                Setting::Resume,
                " to improve it"
            ],
        ));
    }
    job(document)
}

/// A job that is read for its sheets, so that it needs no items.
pub fn parse_bins(text: &str) -> Result<Job> {
    let mut document = parse(text)?;
    if document.get("bins").and_then(|bins| bins.get(0)).is_none() {
        return Err(Diagnostic::new(Kind::NoMaterial, "the file has no `bins`").help(words![
            "give ",
            Setting::Sheet,
            " a size, a drawing of the sheet, or a job with bins"
        ]));
    }
    document["items"] = Value::Array(Vec::new());
    job(document)
}

pub fn parse_nesting(text: &str) -> Result<Nesting> {
    let document = parse(text)?;
    if document.get("items").is_some() {
        let cause = match document.get("solution") {
            Some(_) => "this is a job with another program's `solution`, not a result",
            None => "this is a job, not a result",
        };
        return Err(Diagnostic::new(Kind::WrongFormat, cause)
            .help(words![Step::Nest, " makes a result from it"]));
    }
    typed(&document)
}

fn not_json(error: &serde_json::Error, census: &Census) -> Diagnostic {
    let (line, column) = (error.line(), error.column());
    let malformed = |help: &str| Diagnostic::new(Kind::Malformed, error).help(help);
    let fault = match error.classify() {
        Category::Eof => malformed("the file seems to be cut short; save or copy it again"),
        Category::Data => malformed("keep one of the two"),
        _ if census.is_too_deep() => {
            let depth = MAX_DEPTH + 1;
            let cause =
                format!("brackets are nested {depth} deep or more at line {line} column {column}");
            Diagnostic::limit(MAX_DEPTH as f64, cause).help(SEE_FORMATS)
        }
        _ => malformed(
            "JSON has straight double quotes, decimal points, no comments, no trailing commas",
        ),
    };
    fault.at("not valid JSON").with_line(line)
}

fn parse(text: &str) -> Result<Value> {
    let mut census = Census::default();
    let counted = census.take(text);
    if let Some(cause) = census.excess() {
        return Err(Diagnostic::new(Kind::Limit, cause).help("split it into smaller jobs"));
    }
    let parsed = counted.and_then(|()| serde_json::from_str(text));
    let mut document: Value = parsed.map_err(|error| not_json(&error, &census))?;
    if !document.is_object() {
        return Err(
            Diagnostic::new(Kind::Malformed, "expected one JSON object, { ... }").help(SEE_FORMATS)
        );
    }
    check_format(&document["format"])?;
    settle_words(&mut document);
    Ok(document)
}

/// This comes first, as a newer format may have changed anything else.
fn check_format(format: &Value) -> Result<()> {
    let own = Nesting::FORMAT;
    match format.as_u64() {
        _ if format.is_null() || format == own => Ok(()),
        Some(newer) if newer > u64::from(own) => Err(Diagnostic::new(
            Kind::WrongFormat,
            format!(
                "the file has format {newer}, and this version of tightnest reads format {own}"
            ),
        )
        .help("use a newer tightnest")),
        _ => Err(Diagnostic::new(Kind::BadValue, format!("`format` is {format}"))
            .help(format!("write \"format\": {own}"))),
    }
}

/// A job may state its format, but keeps none: in a result, that of the result holds.
fn job(mut document: Value) -> Result<Job> {
    if let Some(fields) = document.as_object_mut() {
        fields.remove("format");
        // sparrow and jagua-rs write their answer, and the latter its settings, beside the job.
        if fields.get("solution").is_some_and(|found| found.is_object() || found.is_null()) {
            fields.retain(|key, _| key != "solution" && key != "config");
        }
    }
    typed(&document)
}

/// Gives the words that people type, such as `"MM"` or `"Sheets"`, their one spelling.
fn settle_words(value: &mut Value) {
    match value {
        Value::Array(members) => members.iter_mut().for_each(settle_words),
        Value::Object(fields) => fields.iter_mut().for_each(|(key, field)| match (&**key, field) {
            ("units" | "goal" | "type", Value::String(word)) => {
                *word = match &*word.trim().to_lowercase() {
                    "inch" | "inches" => "in".to_owned(),
                    plain => plain.to_owned(),
                }
            }
            (_, field) => settle_words(field),
        }),
        _ => {}
    }
}

fn typed<T: DeserializeOwned>(document: &Value) -> Result<T> {
    serde_path_to_error::deserialize(document).map_err(|error| {
        let cause = error.inner().to_string().replace("f64", "a number");
        let failure = Diagnostic::new(Kind::BadValue, cause).help(SEE_FORMATS);
        match error.path().iter().next() {
            Some(_) => failure.at(place(document, error.path())),
            None => failure,
        }
    })
}

/// A path such as `items[2].demand`, with the id by which the user knows that item or bin.
fn place(document: &Value, path: &Path) -> String {
    let mut values = path.iter().scan(document, |value, segment| {
        *value = match segment {
            Segment::Seq { index } => value.get(index)?,
            Segment::Map { key } => value.get(key)?,
            _ => return None,
        };
        Some(*value)
    });
    let is_bin = path.iter().any(|step| matches!(step, Segment::Map { key } if key == "bins"));
    match values.find_map(|value| value.get("id")) {
        Some(id) => format!("{} {id}: {path}", if is_bin { "bin" } else { "item" }),
        None => match path.iter().collect::<Vec<_>>()[..] {
            [Segment::Map { key }, Segment::Seq { index }, ..]
                if key == "layouts" && document[key][index].get("bin").is_some() =>
            {
                format!("sheet {}: {path}", index + 1)
            }
            _ => path.to_string(),
        },
    }
}

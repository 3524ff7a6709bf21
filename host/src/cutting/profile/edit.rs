//! Changes one value in a profile's text. All else stays as it was written, comments too.

use std::ops::Range;

use toml::Value;

use super::form::Input;
use super::read::{self, Entries, Table};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Conversion, Material, Units};
use crate::order::Length;

/// `entry` is the index of a `[[material]]`, and `typed` is in `units` unless it names its own. An
/// empty number takes the line out, so that the general or the built-in value holds again.
pub fn with_value(
    text: &str,
    entry: Option<usize>,
    (name, typed): (&str, &str),
    units: Units,
) -> Result<String> {
    let (whole, typed) = (read::parse(text)?, typed.trim());
    let unknown = || Diagnostic::new(Kind::UnknownName, format!("there is no setting `{name}`"));
    if entry.is_some_and(|entry| entry >= whole.entries.len()) {
        return Err(unknown());
    }
    let mut own = whole.of_entry(entry);
    let fields = own.fields(units);
    let has = |name| fields.iter().find(|field| field.name == name);
    let input = has(name).ok_or_else(unknown)?.input;
    let mut text = if typed.is_empty() && !matches!(input, Input::Code | Input::Lengths) {
        put(text, entry, name, None)?
    } else {
        // It is tried as it was typed, so that a refusal speaks in the user's unit.
        let as_typed = value(input, typed, Conversion { from: units, to: units })?;
        read::set_any(&mut own, name, (&as_typed, typed), units)?;
        read::check(&own)?;
        let written = value(input, typed, Conversion { from: units, to: units_of(text)? })?;
        put(text, entry, name, Some(&literal(&written)))?
    };
    // A feed that the controller would pass over is not what was meant.
    if name == "feed" && !typed.is_empty() && has("material_feed").is_some() {
        text = put(&text, entry, "material_feed", Some("false"))?;
    }
    read::parse(&text).map(|_| text)
}

/// With one more `[[material]]`, which has the general settings so far.
pub fn with_material(text: &str, material: Material, units: Units) -> Result<String> {
    let name = material.name.map(|name| format!("name = {}\n", literal(&name.into())));
    let thickness = material.thickness.map(|it| format!("thickness = \"{it} {units}\"\n"));
    let lines: String = name.into_iter().chain(thickness).collect();
    let text = format!("{}\n\n[[material]]\n{lines}", text.trim_end());
    read::parse(&text).map(|_| text)
}

fn value(input: Input, typed: &str, conversion: Conversion) -> Result<Value> {
    let length = |text: &str| {
        let Length { number, units } = text.parse()?;
        let length =
            Conversion { from: units.unwrap_or(conversion.from), ..conversion }.length(number);
        Ok(Value::Float((length * 1e8).round() / 1e8))
    };
    let number = || {
        let cause = format!("`{typed}` is not a number such as 1500 or 0.5");
        let number = typed.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| Diagnostic::new(Kind::BadValue, cause))
    };
    Ok(match input {
        Input::Length => length(typed)?,
        Input::Lengths => {
            let texts = typed.split(", ").flat_map(str::split_whitespace);
            Value::Array(texts.map(length).collect::<Result<_>>()?)
        }
        Input::Rate if conversion.from != conversion.to => {
            let steps = if conversion.to == Units::Mm { 1.0 } else { 100.0 };
            Value::Float((conversion.length(number()?) * steps).round() / steps)
        }
        Input::Rate | Input::Number => Value::Float(number()?),
        Input::Switch => Value::Boolean(typed == "true"),
        Input::Code => typed.replace("\r\n", "\n").into(),
    })
}

fn literal(value: &Value) -> String {
    match value {
        Value::Float(number) => number.to_string(),
        Value::Array(all) => {
            format!("[{}]", all.iter().map(literal).collect::<Vec<_>>().join(", "))
        }
        // JSON's strings and switches are TOML's too.
        other => serde_json::json!(other).to_string(),
    }
}

fn put(text: &str, entry: Option<usize>, name: &str, literal: Option<&str>) -> Result<String> {
    let table = table(text, entry)?;
    let lines = |span: Range<usize>| {
        let start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
        start..text[span.end..].find('\n').map_or(text.len(), |at| span.end + at + 1)
    };
    let (span, new) = match (table.get(name), literal) {
        (Some(old), Some(literal)) => (old.span(), literal.to_owned()),
        (Some(old), None) => (lines(old.span()), String::new()),
        (None, None) => (0..0, String::new()),
        (None, Some(literal)) => {
            let heads = ["units", "base", "thickness", "name"].map(|name| table.get(name));
            let end = heads.into_iter().flatten().map(|it| lines(it.span()).end).max().unwrap_or(0);
            let gap = if text[..end].ends_with('\n') { "" } else { "\n" };
            (end..end, format!("{gap}{name} = {literal}\n"))
        }
    };
    Ok([&text[..span.start], &new, &text[span.end..]].concat())
}

fn units_of(text: &str) -> Result<Units> {
    let table = table(text, None)?;
    table.get("units").and_then(|it| it.get_ref().as_str()).map_or(Ok(Units::Mm), str::parse)
}

fn table(text: &str, entry: Option<usize>) -> Result<Table> {
    let table = match entry {
        None => toml::from_str(text),
        Some(at) => toml::from_str(text).map(|mut it: Entries| it.material.remove(at).into_inner()),
    };
    table.map_err(|error| Diagnostic::new(Kind::Malformed, error.message()))
}

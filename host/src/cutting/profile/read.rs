//! Reads a profile's file. Nothing in it is passed over or guessed.

use std::collections::BTreeMap;

use serde::Deserialize;
use tightnest_core::cutting::{CutError, Machine};
use toml::{Spanned, Value};

use super::keys::{KEYS, Key, Unit};
use super::materials::{self, Entry};
use super::{FORMAT, Profile, rates};
use crate::diagnostic::{Diagnostic, Kind, Result, Step, Words, words};
use crate::files::Input;
use crate::model::Units;
use crate::text;

const MAX_BYTES: usize = 64 << 10;
/// The keys that are no settings, and hold for the whole file.
const OF_FILE: [&str; 4] = ["format", "base", "units", "material"];

pub(super) type Table = BTreeMap<String, Spanned<Value>>;

/// A second reading, which keeps the places of the values within the tables.
#[derive(Deserialize)]
pub(super) struct Entries {
    pub material: Vec<Spanned<Table>>,
}

struct File<'a> {
    text: &'a str,
    units: Units,
}

pub fn read(input: &Input) -> Result<Profile> {
    parse(&text::read_loosely(input)?)
}

pub fn parse(text: &str) -> Result<Profile> {
    if text.len() > MAX_BYTES {
        return Err(Diagnostic::limit(
            MAX_BYTES as f64,
            format!("a profile has at most {MAX_BYTES} bytes"),
        )
        .help(help()));
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let line = |offset| line_of(&text, offset);
    let table: Table = toml::from_str(&text).map_err(|error| {
        let failure =
            Diagnostic::new(Kind::Malformed, format!("this is not TOML: {}", error.message()));
        let help = "write a number as in `kerf = 1.2`, and text in straight quotes";
        failure.at_line(line(error.span().map_or(0, |span| span.start))).help(help)
    })?;
    let get = |name: &str| table.get(name).map(Spanned::get_ref);
    let word = |name: &str| get(name).map(|value| text_of(name, value)).transpose();

    check_format(get("format"))?;
    let base = word("base")?
        .ok_or_else(|| Diagnostic::new(Kind::Malformed, "`base` is missing").help(help()))?;
    let units = match word("units")?.map(str::to_lowercase).as_deref() {
        None | Some("mm") => Units::Mm,
        Some("in") => Units::In,
        Some(other) => {
            return Err(Diagnostic::new(
                Kind::BadValue,
                format!("`units` is `{other}`, not mm or in"),
            ));
        }
    };
    let file = File { text: &text, units };
    let mut profile = file.applied(Profile::built_in(base)?, &table, &OF_FILE)?;
    check(&profile)?;
    if let Some(value) = table.get("material") {
        let Entries { material: tables } = toml::from_str(&text).map_err(|_| {
            Diagnostic::new(Kind::Malformed, "`material` is not a list of tables")
                .at_line(line(value.span().start))
                .help("begin each with the line `[[material]]`, and then give its `name`")
        })?;
        let mut entries = Vec::new();
        for table in &tables {
            entries.push(file.entry(table, &profile, &entries)?);
        }
        profile.entries = entries;
    }
    Ok(profile)
}

impl File<'_> {
    fn entry(&self, table: &Spanned<Table>, top: &Profile, earlier: &[Entry]) -> Result<Entry> {
        let get = |name: &str| table.get_ref().get(name);
        if let Some((name, value)) = OF_FILE.iter().find_map(|&name| Some((name, get(name)?))) {
            let cause = format!("`{name}` belongs above the first `[[material]]`");
            return Err(self.at(value)(Diagnostic::new(Kind::Malformed, cause)));
        }
        let name = get("name").map(|it| text_of("name", it.get_ref()).map_err(self.at(it)));
        let name = name.transpose()?;
        let thickness = get("thickness")
            .map(|it| materials::thickness(it.get_ref(), name, self.units).map_err(self.at(it)));
        let entry = Entry {
            name: name.filter(|name| !name.trim().is_empty()).map(String::from),
            thickness: thickness.transpose()?,
            profile: self.applied(top.clone(), table.get_ref(), &["name", "thickness"])?,
        };
        materials::check_is_new(&entry, earlier).map_err(self.at(table))?;
        check(&entry.profile).map_err(self.at(table))?;
        Ok(entry)
    }

    fn applied(&self, mut profile: Profile, table: &Table, others: &[&str]) -> Result<Profile> {
        // In the order of the alphabet, so `material_feed` follows `feed`, which switches it off.
        for (name, value) in table.iter().filter(|(name, _)| !others.contains(&name.as_str())) {
            let typed = self.text.get(value.span()).unwrap_or_default();
            set_any(&mut profile, name, (value.get_ref(), typed), self.units)
                .map_err(self.at(value))?;
        }
        Ok(profile)
    }

    fn at<T>(&self, place: &Spanned<T>) -> impl Fn(Diagnostic) -> Diagnostic {
        |failure| failure.at_line(line_of(self.text, place.span().start))
    }
}

/// The value comes with its text as it was typed.
pub(super) fn set_any(
    profile: &mut Profile,
    name: &str,
    value: (&Value, &str),
    units: Units,
) -> Result<()> {
    let is_router = profile.settings.profile() == tightnest_core::cutting::Profile::GrblRouter;
    if let Some(index) = ["start", "end"].iter().position(|&text| text == name) {
        profile.texts[index] = text_of(name, value.0)?.replace('\t', " ");
    } else if !(rates::set(&mut profile.rates, name, value, units)?
        || is_router && profile.milling.set(name, value.0, units)?)
    {
        set(&mut profile.settings, name, value, units)?;
    }
    Ok(())
}

fn line_of(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

pub(super) fn check(profile: &Profile) -> Result<()> {
    profile.machine().check().map_err(|error| match error {
        CutError::Conflict(less, more) => Diagnostic::new(
            Kind::BadValue,
            format!("`{}` must be less than `{}`", less.name(), more.name()),
        ),
        error => Diagnostic::new(Kind::BadValue, error),
    })
}

fn help() -> Words {
    words![Step::PrintProfile("NAME".into()), " prints a profile to start from"]
}

fn check_format(format: Option<&Value>) -> Result<()> {
    match format.and_then(Value::as_integer) {
        Some(FORMAT) => Ok(()),
        Some(newer) if newer > FORMAT => Err(Diagnostic::new(
            Kind::WrongFormat,
            format!("the profile has format {newer}, and this reads {FORMAT}"),
        )
        .help("use a newer tightnest")),
        _ if format.is_some() => {
            Err(Diagnostic::new(Kind::BadValue, format!("`format` must be {FORMAT}")))
        }
        _ => Err(Diagnostic::new(Kind::Malformed, format!("`format = {FORMAT}` is missing"))
            .help(help())),
    }
}

fn text_of<'a>(name: &str, value: &'a Value) -> Result<&'a str> {
    value
        .as_str()
        .ok_or_else(|| Diagnostic::new(Kind::BadValue, format!("`{name}` must be text in quotes")))
}

fn set(
    machine: &mut Machine,
    name: &str,
    (value, typed): (&Value, &str),
    units: Units,
) -> Result<()> {
    let base = machine.profile().name();
    let Key { setting, unit, .. } = *(KEYS.iter())
        .find(|key| key.name == name && machine.get(key.setting).is_some())
        .ok_or_else(|| {
            Diagnostic::new(Kind::UnknownName, format!("{base} has no setting `{name}`"))
                .help(words![Step::PrintProfile(base.into()), " lists its settings"])
        })?;
    let factor = unit.factor(units.millimetres());
    // Metres per minute, or a point between thousands, would leave a torch standing on one spot.
    let is_whole = unit == Unit::Whole || (unit == Unit::Feed && units == Units::Mm);
    if is_whole {
        check_for_thousands(name, typed)?;
    }
    let number = match (unit, value) {
        (Unit::Switch, &Value::Boolean(is_on)) => f64::from(is_on),
        (Unit::Switch, _) => {
            return Err(Diagnostic::new(Kind::BadValue, format!("`{name}` must be true or false")));
        }
        (_, &Value::Integer(number)) => number as f64,
        (_, &Value::Float(number)) if !is_whole || number.fract() == 0.0 => number,
        _ => f64::NAN,
    };
    let rounded = (number * factor).round() as u32;
    if number >= 0.0 && machine.set(setting, rounded).is_ok() {
        // Zero switches some settings off.
        if number > 0.0 && rounded == 0 {
            return Err(Diagnostic::new(
                Kind::BadValue,
                format!("`{name} = {typed}` is too small to tell from 0"),
            ));
        }
        return Ok(());
    }
    let [least, most] = [setting.range().start(), setting.range().end()]
        .map(|&limit| crate::model::measure(f64::from(limit) / factor, None));
    let kind = if is_whole { "whole number" } else { "number" };
    let meant = match (unit, units) {
        (Unit::Length, _) => format!(", in {units}"),
        (Unit::Feed, _) => format!(", in {units} per minute"),
        (Unit::Seconds, _) => ", in seconds".into(),
        (Unit::Whole | Unit::Switch, _) => String::new(),
    };
    Err(Diagnostic::new(
        Kind::BadValue,
        format!("`{name}` must be a {kind} from {least} to {most}{meant}"),
    ))
}

pub(super) fn check_for_thousands(name: &str, typed: &str) -> Result<()> {
    if may_be_thousands(typed) {
        return Err(Diagnostic::new(
            Kind::Ambiguous,
            format!("`{name} = {typed}` can be read in two ways"),
        )
        .help(format!("write a whole number, such as {}", typed.replace('.', ""))));
    }
    Ok(())
}

/// As `18.000` is in much of Europe.
fn may_be_thousands(typed: &str) -> bool {
    typed.split_once('.').is_some_and(|(before, after)| {
        matches!(before.as_bytes(), [b'1'..=b'9', ..] if before.len() <= 3)
            && after.len() == 3
            && after.bytes().all(|byte| byte.is_ascii_digit())
    })
}

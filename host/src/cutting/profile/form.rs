//! A profile as a form to fill in. Labels, help and ranges come from the tables of its file.

use std::ops::RangeInclusive;

use serde::Serialize;
use tightnest_core::cutting::{Profile as Base, Setting};

use super::keys::{KEYS, Unit};
use super::{Profile, milling, rates};
use crate::model::{Units, measure};

/// What a shop must set before its first cut, as far as the machine has it.
const FIRST: [&str; 10] = [
    "kerf",
    "feed",
    "material_feed",
    "power",
    "depth",
    "step_down",
    "bed_width",
    "bed_height",
    "cost_per_hour",
    "dogbones",
];

/// How a value is typed, and how it changes with the unit.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Input {
    Length,
    Lengths,
    /// A feed or an acceleration.
    Rate,
    Number,
    Switch,
    Code,
}

#[derive(Serialize)]
pub struct Field {
    pub name: &'static str,
    pub input: Input,
    /// Empty if it is not set. That of a switch is `true` or `false`.
    value: String,
    unit: Option<String>,
    help: &'static str,
    range: Option<String>,
    is_first: bool,
}

impl Field {
    fn new(name: &'static str, input: Input, value: impl ToString, help: &'static str) -> Self {
        let (value, is_first) = (value.to_string(), FIRST.contains(&name));
        Self { name, input, value, unit: None, help, range: None, is_first }
    }

    /// Its value and range are `scale` times as large as what is shown.
    fn number(
        (name, help): (&'static str, &'static str),
        (input, unit, scale): (Input, Option<String>, f64),
        value: Option<f64>,
        range: RangeInclusive<f64>,
    ) -> Self {
        let [least, most] = [range.start(), range.end()].map(|it| measure(it / scale, None));
        let value = value.map(|value| shown(value, scale, input)).unwrap_or_default();
        Self {
            unit,
            range: Some(format!("{least} to {most}")),
            ..Self::new(name, input, value, help)
        }
    }
}

/// What was typed in inches comes back from whole micrometres and millimetres as it was typed.
fn shown(value: f64, scale: f64, input: Input) -> String {
    let is_converted = scale != 1.0 && scale != 1000.0;
    let steps = if is_converted && input == Input::Rate { 1e1 } else { 1e4 };
    ((value / scale * steps).round() / steps).to_string()
}

impl Profile {
    /// Those that matter first come first. Lengths are in `units`.
    pub(crate) fn fields(&self, units: Units) -> Vec<Field> {
        let (machine, mm) = (self.machine(), units.millimetres());
        let length = |scale| (Input::Length, Some(units.to_string()), scale);
        let number = |unit: Option<&str>, scale| (Input::Number, unit.map(String::from), scale);
        let mut all = Vec::new();
        for key in KEYS {
            let Some(value) = machine.get(key.setting) else { continue };
            let scale = key.unit.factor(mm);
            let look = match (key.unit, key.setting) {
                (Unit::Switch, _) => {
                    all.push(Field::new(key.name, Input::Switch, value != 0, key.meaning));
                    continue;
                }
                (Unit::Length, _) => length(scale),
                (Unit::Feed, _) => (Input::Rate, Some(format!("{units}/min")), scale),
                (Unit::Seconds, _) => number(Some("s"), scale),
                (_, Setting::SmallHoleFeed) => number(Some("%"), scale),
                (Unit::Whole, _) => number(None, scale),
            };
            let (least, most) = key.setting.range().into_inner();
            let range = least.into()..=most.into();
            all.push(Field::number((key.name, key.meaning), look, Some(value.into()), range));
        }

        let named = |(example, help): (&'static str, _)| {
            (example.split(' ').next().unwrap_or_default(), help)
        };
        if machine.profile() == Base::GrblRouter {
            let ([stepover, dogbones, bits], own) = (milling::BUILT_IN.map(named), &self.milling);
            let widths: Vec<_> =
                own.bits.iter().map(|&bit| shown(bit, mm, Input::Length)).collect();
            let percent = Some(own.stepover * 100.0);
            all.extend([
                Field::number(stepover, number(Some("%"), 1.0), percent, milling::STEPOVERS),
                Field::new(dogbones.0, Input::Switch, own.has_dogbones, dogbones.1),
                Field {
                    unit: Some(units.to_string()),
                    ..Field::new(bits.0, Input::Lengths, widths.join(", "), bits.1)
                },
            ]);
        }
        let ([acceleration, junction, hour, pierce, _], own) =
            (rates::EXAMPLES.map(named), &self.rates);
        let per_second = (Input::Rate, Some(format!("{units}/s²")), mm);
        let cost = |name, cost| Field {
            range: None,
            ..Field::number(name, number(None, 1.0), cost, rates::COSTS)
        };
        all.extend([
            Field::number(acceleration, per_second, own.acceleration, rates::ACCELERATIONS),
            Field::number(junction, length(mm), own.junction_deviation, rates::DEVIATIONS),
            cost(hour, own.cost_per_hour),
            cost(pierce, own.cost_per_pierce),
            Field::new("start", Input::Code, &self.texts[0], "G-code before the first move"),
            Field::new("end", Input::Code, &self.texts[1], "G-code after the last move"),
        ]);
        let place = |field: &Field| FIRST.iter().position(|&name| name == field.name);
        all.sort_by_key(|field| place(field).unwrap_or(FIRST.len()));
        all
    }
}

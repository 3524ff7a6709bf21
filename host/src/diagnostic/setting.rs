//! The settings that a diagnostic can point to.

use super::kind::named_enum;

named_enum! {
    /// A choice that is the user's to make.
    Setting:
    /// The unit of a drawing's or a job's numbers.
    Units = "units",
    /// Pixels to the inch in an SVG.
    Dpi = "dpi",
    /// The widest gap that is closed.
    Join = "join",
    /// The layers or colours to cut.
    Cut = "cut",
    /// The layers or colours to engrave.
    Engrave = "engrave",
    /// The layers or colours to leave out.
    Ignore = "ignore",
    /// Leaves a drawing's texts out.
    NoText = "no_text",
    /// The sizes to cut of a garment.
    Size = "size",
    /// Drops the frame round the parts.
    Frame = "frame",
    /// Moves a group or block as one part.
    KeepGroups = "keep_groups",
    /// What to make the most of.
    Goal = "goal",
    /// The sheets on offer.
    Sheet = "sheet",
    /// The list of sheets and remnants.
    Stock = "stock",
    /// The height of the strip.
    Strip = "strip",
    /// The proportions of the box.
    Aspect = "aspect",
    /// A zone that no part may lie on.
    KeepOut = "keep_out",
    /// The distance between parts.
    Spacing = "spacing",
    /// The distance from the edge of the material.
    Margin = "margin",
    /// The angles that parts may take.
    Rotations = "rotations",
    /// A result whose parts stay where they are.
    Pin = "pin",
    /// A result to improve.
    Resume = "resume",
    /// The method of the search.
    Method = "method",
    /// How long to search.
    Time = "time",
    /// How many chains search at once.
    Threads = "threads",
    /// The bytes that a chain may use.
    Memory = "memory",
    /// The profile of the cutter.
    Machine = "machine",
    /// The width of the cut.
    Kerf = "kerf",
    /// Where X0 Y0 is.
    Origin = "origin",
    /// Cuts shared straight edges once.
    CommonLine = "common_line",
    /// The layers or colours that are pockets, and their depth.
    Pocket = "pocket",
    /// Clears the inner corners that a router rounds.
    Dogbones = "dogbones",
}

/// A setting that may settle a diagnostic, and the value to try.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    setting: Setting,
    value: Option<Value>,
    /// What a command line has in place of a value to try: a form such as `WxH`, or what was given.
    pub(super) form: Option<String>,
}

/// A setting's value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// In the setting's own unit.
    Number(f64),
    /// A name or a word, without quotes.
    Text(String),
    /// The setting is a switch, to be turned on.
    On,
}

impl Setting {
    pub(crate) fn to(self, text: impl ToString) -> Remedy {
        Remedy { value: Some(Value::Text(text.to_string())), ..self.into() }
    }

    pub(crate) fn to_number(self, number: f64) -> Remedy {
        Remedy { value: Some(Value::Number(number)), ..self.into() }
    }

    pub(crate) fn on(self) -> Remedy {
        Remedy { value: Some(Value::On), ..self.into() }
    }

    pub(crate) fn like(self, form: impl ToString) -> Remedy {
        Remedy { form: Some(form.to_string()), ..self.into() }
    }
}

impl Remedy {
    /// The setting to change.
    pub fn setting(&self) -> Setting {
        self.setting
    }

    /// The value to try, if one is known.
    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref()
    }
}

impl From<Setting> for Remedy {
    fn from(setting: Setting) -> Self {
        Self { setting, value: None, form: None }
    }
}

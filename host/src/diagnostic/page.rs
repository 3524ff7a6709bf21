//! Settings as the studio's page labels them, for [`Wording::Page`](super::Wording::Page).

use super::{Remedy, Setting, Value};

/// What a command line does with a setting, and what a page does.
const LEAD_INS: [(&str, &str); 4] = [
    ("pass it with ", "open it with "),
    ("pass the file with ", "add the file under "),
    ("pass ", "use "),
    ("raise ", "widen "),
];

pub fn label(setting: Setting) -> &'static str {
    match setting {
        Setting::Units => "Unit",
        Setting::Dpi => "Pixels per inch",
        Setting::Join => "Close gaps up to",
        Setting::Cut => "Cut",
        Setting::Engrave => "Engrave",
        Setting::Ignore => "Ignore",
        Setting::NoText => "Without text",
        Setting::Size => "Garment sizes",
        Setting::Frame => "Without the frame",
        Setting::KeepGroups => "Keep groups together",
        Setting::Goal => "Goal",
        Setting::Sheet => "Sheets",
        Setting::Stock => "Stock list",
        Setting::Strip => "Roll",
        Setting::Aspect => "Proportions",
        Setting::KeepOut => "Clamps",
        Setting::Spacing => "Spacing",
        Setting::Margin => "Margin",
        Setting::Rotations => "Angles",
        Setting::Pin => "Lock",
        Setting::Resume => "Go on",
        Setting::Method => "Method",
        Setting::Time => "Time",
        Setting::Threads => "Chains",
        Setting::Memory => "Memory",
        Setting::Machine => "Machine",
        Setting::Kerf => "Kerf",
        Setting::Origin => "Origin",
        Setting::CommonLine => "Common lines",
        Setting::Pocket => "Pocket",
        Setting::Dogbones => "Dogbones",
    }
}

impl Remedy {
    /// As a button would offer it.
    pub(crate) fn label(&self) -> String {
        let name = label(self.setting());
        match (self.setting(), self.value()) {
            (_, None | Some(Value::On)) => name.to_owned(),
            (Setting::Join, Some(Value::Number(gap))) => format!("{name} {gap} mm"),
            (_, Some(Value::Number(number))) => format!("{name}: {number}"),
            (Setting::Units, Some(Value::Text(unit))) if unit == "in" => format!("{name}: inches"),
            (Setting::Cut | Setting::Engrave | Setting::Ignore, Some(Value::Text(pens))) => {
                let is_number = pens.bytes().all(|letter| letter.is_ascii_digit());
                format!("{name} {}{pens}", if is_number { "layer " } else { "" })
            }
            (_, Some(Value::Text(text))) => format!("{name}: {text}"),
        }
    }
}

/// For the text before a setting.
pub fn lead_in(text: &str) -> String {
    let reworded = |(old, new): &(&str, &str)| Some(format!("{}{new}", text.strip_suffix(old)?));
    LEAD_INS.iter().find_map(reworded).unwrap_or_else(|| text.to_owned())
}

/// With quotation marks for backticks, and without a terminal's indents.
pub fn in_prose(text: &str) -> String {
    let text = text.replace("\n        ", "\n").replace("” or in settles", "” or inches settles");
    let pieces: Vec<_> = text.split('`').collect();
    if pieces.len() % 2 == 0 {
        return text;
    }
    let marks = ["”", "“"].into_iter().cycle().skip(1);
    let rest = pieces[1..].iter().zip(marks).flat_map(|(piece, mark)| [mark, piece]);
    pieces[..1].iter().copied().chain(rest).collect()
}

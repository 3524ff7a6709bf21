//! A built-in profile as a file to start from.

use tightnest_core::cutting::{Machine, Profile};

use super::FORMAT;
use super::keys::{KEYS, Unit};

pub fn print(base: Profile) -> String {
    let machine = Machine::new(base);
    let line = |pair: String, meaning: &str| format!("{pair:<26}# {meaning}\n");
    let mut text = format!(
        "# Set the kerf, feeds, power and bed for your machine and material before you cut.\n\
         format = {FORMAT}\n"
    );
    text += &line(format!("base = \"{}\"", base.name()), "gives whatever is left out here");
    text += &line("units = \"mm\"".into(), "of the lengths and feeds here: mm or in");
    text += "\n";
    for key in KEYS {
        let value = match machine.get(key.setting) {
            None => continue,
            Some(value) if key.unit == Unit::Switch => (value != 0).to_string(),
            Some(value) => (f64::from(value) / key.unit.factor(1.0)).to_string(),
        };
        text += &line(format!("{} = {value}", key.name), key.meaning);
    }
    for (pair, meaning) in super::milling::BUILT_IN.iter().filter(|_| base == Profile::GrblRouter) {
        text += &line(pair.to_string(), meaning);
    }
    text += "\n# Only for the quote and the estimate of time. Take away the # and give your own figure.\n";
    for (example, meaning) in super::rates::EXAMPLES {
        text += &line(format!("# {example} "), meaning);
    }
    text += "\n";
    text += &line("start = \"\"".into(), "G-code before the first move, such as \"M8\"");
    text += &line("end = \"\"".into(), "and after the last, such as \"M9\\nG0 X0 Y0\"");
    text += "\n";
    text += &line("# [[material]]".into(), "one for each material that differs, below all else");
    text += &line("# name = \"Birch\"".into(), "as in the order; without it, for any name");
    text += &line("# thickness = 6".into(), "or as in \"1/4 in\"; without it, for any thickness");
    text + &line("# kerf = 0.3".into(), "or any other setting, rate or text from above")
}

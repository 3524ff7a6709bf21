//! `tightnest methods`: the methods, with their goals and parameters.

use tightnest_host::Method;
use tightnest_host::internal::{ParameterValue, list};

use crate::diagnostic::Result;
use crate::terminal;

pub fn run() -> Result<()> {
    let sections: Vec<_> =
        Method::all().filter(|method| method.0.is_built()).map(section).collect();
    terminal::answer(sections.join("\n"))
}

fn section(method: Method) -> String {
    let mut text = format!("{method}: for {}\n", list(method.goals(), "and"));
    for parameter in method.0.parameters() {
        let default = ParameterValue::new(parameter, parameter.default());
        text += &format!(
            "  --set {}={default}\n      {}; {}\n",
            parameter.name(),
            parameter.meaning(),
            ParameterValue::range_of(parameter)
        );
    }
    text
}

//! The library's choices by name, as the help and the completions list them.

use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use tightnest_host::{Diagnostic, Goal, Method, Origin, Units};

pub fn units() -> impl TypedValueParser<Value = Units> {
    one_of(["mm", "in"].map(PossibleValue::new))
}

pub fn method() -> impl TypedValueParser<Value = Method> {
    one_of(Method::all().map(<&str>::from).map(PossibleValue::new))
}

pub fn goal() -> impl TypedValueParser<Value = Goal> {
    explained([
        ("strip", "The shortest length of a strip"),
        ("sheets", "The cheapest set of sheets, with the last one packed to its left end"),
        ("fill", "The most value on the given sheets"),
        ("circle", "The smallest circle about the parts' centre of mass"),
        ("box", "The smallest rectangle"),
    ])
}

pub fn origin() -> impl TypedValueParser<Value = Origin> {
    explained([
        (
            "result",
            "As in the result and the sheet's own file, so that an offcut can stay on the machine",
        ),
        ("corner", "The lower left corner of the box round the material"),
    ])
}

trait Choice: FromStr<Err = Diagnostic> + Clone + Send + Sync + 'static {}
impl<T: FromStr<Err = Diagnostic> + Clone + Send + Sync + 'static> Choice for T {}

fn explained<T: Choice, const N: usize>(
    all: [(&'static str, &'static str); N],
) -> impl TypedValueParser<Value = T> {
    one_of(all.map(|(name, help)| PossibleValue::new(name).help(help)))
}

fn one_of<T: Choice>(
    all: impl IntoIterator<Item = PossibleValue>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all).try_map(|name| name.parse())
}

//! The core's methods and their parameters, by name.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use tightnest_core::{Job, Parameter};

use super::Goal;

/// A way to search. As text, its name, such as `squeeze`, which is the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "String", into = "&str")]
pub struct Method(pub tightnest_core::Method);

impl Method {
    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        tightnest_core::Method::ALL.iter().copied().map(Self)
    }

    /// The goals that it serves.
    pub fn goals(self) -> impl Iterator<Item = Goal> {
        let blank_jobs = [
            (Goal::Strip, Job::strip(1, &[])),
            (Goal::Sheets, Job::sheets(&[], &[])),
            (Goal::Fill, Job::fill(&[], &[])),
            (Goal::Circle, Job::circle(&[])),
            (Goal::Box, Job::in_box(None, &[])),
        ];
        let served = blank_jobs.into_iter().filter(move |(_, job)| self.0.serves(job.goal()));
        served.map(|(goal, _)| goal)
    }

    pub(crate) fn serves(self, goal: Goal) -> bool {
        self.goals().any(|served| served == goal)
    }
}

impl TryFrom<String> for Method {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let found = Self::all().find(|method| method.0.name() == name);
        found.ok_or_else(|| format!("there is no method `{name}`"))
    }
}

impl From<Method> for &str {
    fn from(method: Method) -> Self {
        method.0.name()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

/// The parameters that were set, by name.
pub type Parameters = BTreeMap<String, ParameterValue>;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(untagged, expecting = "a number, or the name of a choice")]
#[doc(hidden)]
pub enum ParameterValue {
    Number(f64),
    Choice(String),
}

impl ParameterValue {
    pub fn new(parameter: &Parameter, millionths: u64) -> Self {
        match parameter.choices().get((millionths / Parameter::ONE) as usize) {
            Some(&choice) => Self::Choice(choice.to_owned()),
            None => Self::Number(millionths as f64 / Parameter::ONE as f64),
        }
    }

    /// What a parameter may be set to, such as `a whole number from 1 to 8`.
    pub fn range_of(parameter: &Parameter) -> String {
        if !parameter.choices().is_empty() {
            return super::list(parameter.choices(), "or");
        }
        let (least, most) = parameter.range().into_inner();
        let kind = if parameter.is_whole() { "whole number" } else { "number" };
        format!("a {kind} from {} to {}", Self::new(parameter, least), Self::new(parameter, most))
    }
}

impl fmt::Display for ParameterValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Choice(choice) => choice.fmt(f),
        }
    }
}

//! How the user wants the search to run.

use std::collections::BTreeMap;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tightnest_core::Work;

use super::goal::GOALS;
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Goal, Job, Method, ParameterValue};
use crate::search::Search;
use crate::studio::Project;

/// The seconds on offer. Without any, a search goes on until it is stopped.
const TIMES: [(Option<u32>, &str); 5] = [
    (Some(3), "3 seconds"),
    (Some(10), "10 seconds"),
    (Some(60), "1 minute"),
    (Some(600), "10 minutes"),
    (None, "Until I stop it"),
];

#[derive(Clone, Deserialize, Serialize)]
#[serde(default)]
pub struct Choices {
    pub seconds: Option<u32>,
    /// It holds in place of the time.
    pub work: Option<u64>,
    pub seed: u64,
    /// By default, as many as the carrier runs side by side.
    chains: Option<u32>,
    pub(super) method: Method,
    pub(super) parameters: BTreeMap<String, String>,
    /// The sheets, while the goal has no use for them.
    pub(super) stock_aside: Option<Job>,
    /// The ids of the sheets that are counted only for as long as the goal is to fill.
    pub(super) endless: Vec<u64>,
}

/// Each is a number or a text as typed. An empty text stands for none, or for the default.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wishes {
    seconds: Option<Value>,
    work: Option<Value>,
    seed: Option<Value>,
    chains: Option<Value>,
    method: Option<Method>,
    #[serde(default)]
    parameters: BTreeMap<String, Value>,
}

#[derive(Serialize)]
pub struct ChoicesView {
    goal: Goal,
    goals: [(Goal, &'static str); 5],
    seconds: String,
    times: Vec<(String, &'static str)>,
    /// Texts, as JavaScript's numbers are too short for some.
    work: String,
    seed: String,
    chains: String,
    cores: u32,
    method: Method,
    /// Those that serve the goal.
    methods: Vec<Method>,
    parameters: Vec<ParameterView>,
}

#[derive(Serialize)]
struct ParameterView {
    name: &'static str,
    meaning: &'static str,
    value: String,
    default: String,
    range: String,
    choices: &'static [&'static str],
}

impl Default for Choices {
    fn default() -> Self {
        let (work, chains, method, parameters, stock_aside, endless) = Default::default();
        Self { seconds: Some(10), work, seed: 1, chains, method, parameters, stock_aside, endless }
    }
}

impl Choices {
    pub fn with(&self, wishes: Wishes) -> Result<Self> {
        let mut new = self.clone();
        set(&mut new.seconds, wishes.seconds, "the time")?;
        set(&mut new.work, wishes.work, "the moves")?;
        set(&mut new.chains, wishes.chains, "the chains")?;
        let mut seed = Some(new.seed);
        set(&mut seed, wishes.seed, "the seed")?;
        new.seed = seed.unwrap_or(Self::default().seed);
        if let Some(method) = wishes.method.filter(|&method| method != self.method) {
            (new.method, new.parameters) = (method, BTreeMap::new());
        }
        new.parameters.extend(wishes.parameters.iter().map(|(name, it)| (name.clone(), text(it))));
        new.parameters.retain(|_, value| !value.is_empty());
        new.search(1).check().map(|()| new)
    }

    pub fn search(&self, cores: u32) -> Search {
        let search = Search::default().method(self.method).seed(self.seed).traced(true);
        let search = self.parameters.iter().fold(search, |all, (name, value)| all.set(name, value));
        self.work
            .map(Work)
            .into_iter()
            .fold(search.chains(self.chains.unwrap_or(cores)), Search::work)
    }
}

impl ChoicesView {
    pub fn new(project: &Project, cores: u32) -> Self {
        let (own, goal) = (&project.search, project.job.goal());
        let parameters = own.method.0.parameters().iter().map(|parameter| ParameterView {
            name: parameter.name(),
            meaning: parameter.meaning(),
            value: own.parameters.get(parameter.name()).cloned().unwrap_or_default(),
            default: ParameterValue::new(parameter, parameter.default()).to_string(),
            range: ParameterValue::range_of(parameter),
            choices: parameter.choices(),
        });
        Self {
            goal,
            goals: GOALS,
            seconds: shown(own.seconds),
            times: TIMES.iter().map(|&(seconds, words)| (shown(seconds), words)).collect(),
            work: shown(own.work),
            seed: own.seed.to_string(),
            chains: shown(own.chains),
            cores,
            method: own.method,
            methods: Method::all().filter(|it| it.serves(goal) || *it == own.method).collect(),
            parameters: parameters.collect(),
        }
    }
}

fn set<T: FromStr>(number: &mut Option<T>, wish: Option<Value>, name: &str) -> Result<()> {
    let Some(typed) = wish.as_ref().map(text) else { return Ok(()) };
    let refuse = |_| {
        Diagnostic::new(Kind::Usage, format!("{name} cannot be `{typed}`"))
            .help("type a whole number in plain digits, or nothing")
    };
    *number = (!typed.is_empty()).then(|| typed.parse().map_err(refuse)).transpose()?;
    Ok(())
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), |text| text.trim().to_owned())
}

fn shown(number: Option<impl ToString>) -> String {
    number.map(|number| number.to_string()).unwrap_or_default()
}

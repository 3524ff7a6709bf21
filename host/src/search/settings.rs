//! How to search: the method and its parameters, the seed, the chains and their work.

use tightnest_core::{Parameter, Settings, Work};

use crate::diagnostic::{Diagnostic, Kind, Result, Setting, Words, words};
use crate::model::{Method, ParameterValue, Parameters, list};
use crate::order::Job;

/// How a [`Session`](crate::Session) searches. By default: `squeeze`, seed 1, one chain, no end.
///
/// The job, method, parameters, seed, chains and work settle the layout, on every machine.
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    pub(crate) method: Method,
    pub(super) assignments: Vec<(String, String)>,
    pub(crate) seed: u64,
    pub(crate) chains: u32,
    pub(crate) work: Option<Work>,
    pub(crate) memory: Option<usize>,
    is_portable: bool,
    pub(crate) is_traced: bool,
}

impl Default for Search {
    fn default() -> Self {
        let (method, assignments, work, memory, is_portable, is_traced) = Default::default();
        Self { method, assignments, seed: 1, chains: 1, work, memory, is_portable, is_traced }
    }
}

impl Search {
    /// The most chains.
    pub const MAX_CHAINS: u32 = 1_024;

    /// The method.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets a parameter of the method to a number, or to the name of a choice.
    pub fn set(mut self, name: &str, value: impl ToString) -> Self {
        self.assignments.push((name.to_owned(), value.to_string()));
        self
    }

    /// Where the random choices start.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// How many searches run side by side, and pass their best layouts to one another.
    pub fn chains(self, chains: u32) -> Self {
        Self { chains, ..self }
    }

    /// Ends the search when each chain has made so many moves.
    pub fn work(self, work: Work) -> Self {
        Self { work: Some(work), ..self }
    }

    /// Bytes for each chain, by default as suits the job. It changes the speed, never the layout,
    /// unless the job needs more. Then its parts are nested with simpler outlines, as on a
    /// controller with that memory, and a warning says so.
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Uses no vector instructions. The layout is the same.
    pub fn portable(self, is_portable: bool) -> Self {
        Self { is_portable, ..self }
    }

    /// Keeps a [trace](crate::Session::trace) of the first chain's costs and temperatures.
    pub fn traced(self, is_traced: bool) -> Self {
        Self { is_traced, ..self }
    }

    /// Finds what is wrong whatever the job. A session does this too.
    pub fn check(&self) -> Result<()> {
        self.settings().map(drop)
    }

    /// Finds out whether the method serves the job's goal. A session does this too.
    pub fn check_serves(&self, job: &Job) -> Result<()> {
        let (method, goal) = (self.method, job.goal());
        let others: Vec<_> = Method::all().filter(|method| method.serves(goal)).collect();
        // A goal that no method serves is refused for itself.
        if method.serves(goal) || others.is_empty() {
            return Ok(());
        }
        let own = list(method.goals(), "and");
        let cause = format!("the method `{method}` serves {own}, but the goal is `{goal}`");
        let choices = Words::from(list(others, "or"));
        let help = words![format!("for `{goal}`, use "), Setting::Method, " ", choices];
        Err(job.blame(Diagnostic::new(Kind::Usage, cause).help(help)))
    }

    /// The settings for the core, and the parameters that were set.
    pub(crate) fn settings(&self) -> Result<(Settings, Parameters)> {
        let refuse = |cause: String| Diagnostic::new(Kind::Usage, cause);
        if !(1..=Self::MAX_CHAINS).contains(&self.chains) {
            let help = words!["set ", Setting::Threads, format!(" from 1 to {}", Self::MAX_CHAINS)];
            return Err(refuse(format!("a search cannot have {} chains", self.chains)).help(help));
        }
        let (mut settings, mut set) =
            (Settings::default().method(self.method.0), Parameters::new());
        for (name, text) in &self.assignments {
            let parameter = self.parameter(name)?;
            let accepted = millionths(parameter, text)
                .and_then(|value| Some((value, settings.parameter(name, value).ok()?)));
            let Some((value, changed)) = accepted else {
                let decimals = if parameter.is_whole() { "" } else { ", with up to 6 decimals" };
                return Err(refuse(format!("the parameter `{name}` cannot be `{text}`"))
                    .help(format!("give {}{decimals}", ParameterValue::range_of(parameter))));
            };
            if set.insert(name.clone(), ParameterValue::new(parameter, value)).is_some() {
                return Err(refuse(format!("the parameter `{name}` is set twice"))
                    .help("keep one of the two"));
            }
            settings = changed;
        }
        Ok((settings.seed(self.seed).portable(self.is_portable), set))
    }

    fn parameter(&self, name: &str) -> Result<&'static Parameter> {
        let named = |method: Method| method.0.parameters().iter().find(|at| at.name() == name);
        named(self.method).ok_or_else(|| {
            let own = self.method.0.parameters().iter().map(Parameter::name);
            let own = if own.len() == 0 { "none".to_owned() } else { list(own, "and") };
            let owners = list(Method::all().filter(|&method| named(method).is_some()), "and");
            let owners = (!owners.is_empty()).then(|| format!("; `{name}` belongs to {owners}"));
            let cause = format!("the method `{}` has no parameter `{name}`", self.method);
            Diagnostic::new(Kind::Usage, cause)
                .help(format!("it has {own}{}", owners.unwrap_or_default()))
        })
    }

    /// The method, seed and work, for a controller.
    #[doc(hidden)]
    pub fn course(&self) -> (Method, u64, Option<Work>) {
        (self.method, self.seed, self.work)
    }

    /// The checked parameters as a controller knows them: by their places, in millionths.
    #[doc(hidden)]
    pub fn numbered_parameters(&self) -> impl Iterator<Item = (&str, (u32, u64))> {
        self.assignments.iter().filter_map(|(name, text)| {
            let mut all = (0..).zip(self.method.0.parameters());
            let (index, parameter) = all.find(|(_, at)| at.name() == name)?;
            Some((name.as_str(), (index, millionths(parameter, text)?)))
        })
    }
}

/// The value that the text stands for exactly.
fn millionths(parameter: &Parameter, text: &str) -> Option<u64> {
    if !parameter.choices().is_empty() {
        let index = parameter.choices().iter().position(|&choice| choice == text)?;
        return Some(index as u64 * Parameter::ONE);
    }
    let number: f64 = text.parse().ok()?;
    let value = (number * Parameter::ONE as f64).round() as u64;
    (value as f64 / Parameter::ONE as f64 == number).then_some(value)
}

//! The options that choose a method and set its parameters.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tightnest_core::{Parameter, Settings};
use tightnest_protocol::Search;

use crate::failure::{Failure, Result};
use crate::model::{Goal, Method, ParameterValue, Parameters, list};

#[derive(Args)]
#[command(next_help_heading = "Method (`tightnest methods` lists them)")]
pub struct MethodOptions {
    /// How to search
    #[arg(long, default_value_t)]
    #[arg(value_parser = PossibleValuesParser::new(Method::all().map(<&str>::from))
        .try_map(Method::try_from))]
    pub method: Method,

    /// Set a parameter of the method. May be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    /// The same as --set order=ORDER
    #[arg(long)]
    order: Option<String>,
}

impl MethodOptions {
    /// The settings for the core, and the parameters that were set.
    pub fn settings(&self) -> Result<(Settings, Parameters)> {
        let (mut settings, mut set) =
            (Settings::default().method(self.method.0), Parameters::new());
        for (name, text) in self.assignments() {
            let (_, parameter) = self.parameter(name)?;
            let accepted = millionths(parameter, text)
                .and_then(|value| Some((value, settings.parameter(name, value).ok()?)));
            let Some((value, changed)) = accepted else {
                let decimals = if parameter.is_whole() { "" } else { ", with up to 6 decimals" };
                return Err(Failure::input(format!("the parameter `{name}` cannot be `{text}`"))
                    .help(format!("give {}{decimals}", ParameterValue::range_of(parameter))));
            };
            if set.insert(name.to_owned(), ParameterValue::new(parameter, value)).is_some() {
                return Err(Failure::input(format!("the parameter `{name}` is set twice"))
                    .help("keep one of the two"));
            }
            settings = changed;
        }
        Ok((settings, set))
    }

    /// The same for a controller, which knows methods and parameters by number.
    pub fn for_device(&self, seed: u64, work: Option<u64>) -> Result<Search> {
        let method = Method::all().position(|method| method == self.method).unwrap_or(0) as u32;
        let mut search = Search { seed, work, method, ..Search::default() };
        for (name, text) in self.assignments() {
            let (index, parameter) = self.parameter(name)?;
            let value = millionths(parameter, text);
            (value.and_then(|value| search.parameters.push((index, value)).ok()))
                .ok_or_else(|| Failure::input(format!("`{name}` cannot be sent to a device")))?;
        }
        Ok(search)
    }

    fn assignments(&self) -> impl Iterator<Item = (&str, &str)> {
        let set = self.set.iter().map(|(name, text)| (&**name, &**text));
        set.chain(self.order.as_deref().map(|order| ("order", order)))
    }

    pub fn check_serves(&self, goal: Goal) -> Result<()> {
        let others: Vec<_> = Method::all().filter(|method| method.serves(goal)).collect();
        // A goal that no method serves is refused for itself.
        if self.method.serves(goal) || others.is_empty() {
            return Ok(());
        }
        let (method, own) = (self.method, list(self.method.goals(), "and"));
        Err(Failure::input(format!("the method `{method}` serves {own}, but the goal is `{goal}`"))
            .help(format!("for `{goal}`, use --method {}", list(others, "or"))))
    }

    /// With its place among the method's.
    fn parameter(&self, name: &str) -> Result<(u32, &'static Parameter)> {
        let named =
            |method: Method| (0..).zip(method.0.parameters()).find(|(_, p)| p.name() == name);
        named(self.method).ok_or_else(|| {
            let own = self.method.0.parameters().iter().map(Parameter::name);
            let own = if own.len() == 0 { "none".to_owned() } else { list(own, "and") };
            let owners = list(Method::all().filter(|&method| named(method).is_some()), "and");
            let owners = (!owners.is_empty()).then(|| format!("; `{name}` belongs to {owners}"));
            Failure::input(format!("the method `{}` has no parameter `{name}`", self.method))
                .help(format!("it has {own}{}", owners.unwrap_or_default()))
        })
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as cooling=0.9")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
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

//! The goals, and which fields of a job belong to each.

use std::fmt;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use super::{Item, Job};
use crate::failure::{Failure, Result};

const MAX_ASPECT: f64 = tightnest_core::Job::MAX_ASPECT as f64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    /// The shortest length of a strip
    Strip,
    #[value(hide = true)]
    Sheets,
    /// The most value on the given sheets
    Fill,
    /// The smallest circle about the parts' centre of mass
    Circle,
    /// The smallest rectangle
    Box,
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Strip => "strip",
            Self::Sheets => "sheets",
            Self::Fill => "fill",
            Self::Circle => "circle",
            Self::Box => "box",
        })
    }
}

impl Job {
    /// The goal that the job names, or else the one that its material implies.
    pub fn goal(&self) -> Goal {
        let has_only_bins = self.strip_height.is_none() && !self.bins.is_empty();
        self.goal.unwrap_or(if has_only_bins { Goal::Sheets } else { Goal::Strip })
    }

    /// Changes the goal, and drops what only the old one had a use for.
    pub fn turn_to(&mut self, goal: Goal) {
        match (self.goal(), goal) {
            (old, new) if old == new => return,
            (Goal::Strip, _) => self.strip_height = None,
            (Goal::Box, _) => self.aspect = None,
            (Goal::Sheets, Goal::Fill) | (Goal::Fill, Goal::Sheets) => {}
            (Goal::Sheets | Goal::Fill, _) => self.bins.clear(),
            (Goal::Circle, _) => {}
        }
        for item in &mut self.items {
            match self.goal {
                Some(Goal::Fill) => item.value = None,
                Some(Goal::Circle) => (item.mass, item.centre_of_mass) = (None, None),
                _ => {}
            }
        }
        self.goal = Some(goal);
    }

    /// Whether the job gives what its goal needs, and nothing that the goal would ignore.
    pub fn check_fields(&self) -> Result<()> {
        let goal = self.goal();
        if goal == Goal::Sheets {
            return Err(Failure::unsupported("the goal `sheets`, which is the default with bins,")
                .help("pass --goal fill to place the most value on the sheets"));
        }
        belongs("`strip_height` (--strip)", self.strip_height.is_some(), Goal::Strip, goal)?;
        belongs("`bins` (--sheet)", !self.bins.is_empty(), Goal::Fill, goal)?;
        belongs("`aspect` (--aspect)", self.aspect.is_some(), Goal::Box, goal)?;
        self.check_material()?;
        self.items.iter().try_for_each(|item| item.check_fields(goal).map_err(|f| f.at(item)))
    }

    fn check_material(&self) -> Result<()> {
        const GIVE_STRIP: &str = "give a `strip_height` above 0, or pass --strip HEIGHT";
        let refuse = |cause: &str, help: &str| Err(Failure::input(cause).help(help));
        match (self.goal(), self.strip_height, self.aspect) {
            (Goal::Strip, None, _) => refuse("the job names no material", GIVE_STRIP),
            (Goal::Strip, Some(height), _) if height <= 0.0 => {
                refuse(&format!("the strip's height is {height}"), GIVE_STRIP)
            }
            (Goal::Fill, ..) if self.bins.iter().all(|bin| bin.stock == Some(0)) => refuse(
                "the goal `fill` has no sheet to fill",
                "give `bins` with a `stock` of 1 or more, or pass --sheet WxH:STOCK",
            ),
            (_, _, Some(aspect)) if !(1.0 / MAX_ASPECT..=MAX_ASPECT).contains(&aspect) => refuse(
                &format!("the `aspect` is {aspect}"),
                &format!(
                    "give the box's width over its height, from {} to {MAX_ASPECT}, or leave it out",
                    1.0 / MAX_ASPECT
                ),
            ),
            _ => Ok(()),
        }
    }
}

impl Item {
    fn check_fields(&self, goal: Goal) -> Result<()> {
        belongs("`value`", self.value.is_some(), Goal::Fill, goal)?;
        belongs("`mass`", self.mass.is_some(), Goal::Circle, goal)?;
        belongs("`centre_of_mass`", self.centre_of_mass.is_some(), Goal::Circle, goal)?;
        if let Some(value) = self.value.filter(|&value| value < 0.0) {
            return Err(Failure::input(format!("the `value` is {value}"))
                .help("give a value of 0 or more, or leave it out to use the part's area"));
        }
        if let Some(mass) = self.mass.filter(|&mass| mass <= 0.0) {
            return Err(Failure::input(format!("the `mass` is {mass}"))
                .help("give a mass above 0, or leave it out to use the part's area"));
        }
        Ok(())
    }
}

fn belongs(field: &str, is_given: bool, owner: Goal, goal: Goal) -> Result<()> {
    if is_given && owner != goal {
        let cause = format!("{field} belongs to the goal `{owner}`, but the goal is `{goal}`");
        return Err(Failure::input(cause).help(format!("remove it, or pass --goal {owner}")));
    }
    Ok(())
}

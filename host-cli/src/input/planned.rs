//! Fields of the job format that have no code behind them yet.
//!
//! Ignoring one would give a layout that looks right and is wrong, so each is refused by name,
//! unless its value asks for nothing.

use serde_json::Value;

use crate::failure::{Failure, Result};

type AsksForNothing = fn(&Value) -> bool;

const JOB_FIELDS: &[(&str, AsksForNothing)] =
    &[("bins", is_empty), ("spacing", is_zero), ("margin", is_zero), ("aspect", Value::is_null)];

const ITEM_FIELDS: &[(&str, AsksForNothing)] = &[
    ("mirror", |value| value == false),
    ("zones", is_empty),
    ("min_quality", Value::is_null),
    ("value", Value::is_null),
    ("mass", Value::is_null),
    ("centre_of_mass", Value::is_null),
];

const GOALS: &[&str] = &["sheets", "fill", "circle", "box"];

/// Refuses the planned fields that ask for something, and removes those that do not.
pub fn refuse_in(job: &mut Value) -> Result<()> {
    if let Some(goal) = job.get("goal").and_then(Value::as_str).filter(|g| GOALS.contains(g)) {
        return Err(Failure::unsupported(format!("the goal `{goal}`"))
            .help("the one goal so far is `strip`"));
    }
    remove(job, JOB_FIELDS)?;
    for item in job.get_mut("items").and_then(Value::as_array_mut).into_iter().flatten() {
        remove(item, ITEM_FIELDS).map_err(|failure| failure.at(format!("item {}", item["id"])))?;
    }
    Ok(())
}

fn remove(object: &mut Value, fields: &[(&str, AsksForNothing)]) -> Result<()> {
    let Some(object) = object.as_object_mut() else { return Ok(()) };
    for (name, asks_for_nothing) in fields {
        if object.remove(*name).is_some_and(|value| !value.is_null() && !asks_for_nothing(&value)) {
            return Err(Failure::unsupported(format!("the field `{name}`"))
                .help("remove it to nest on a plain strip without it"));
        }
    }
    Ok(())
}

fn is_zero(value: &Value) -> bool {
    value.as_f64() == Some(0.0)
}

fn is_empty(value: &Value) -> bool {
    value.as_array().is_some_and(Vec::is_empty)
}

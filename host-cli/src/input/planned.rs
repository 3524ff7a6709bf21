//! Fields of the job format that have no code behind them yet.
//!
//! Ignoring one would give a layout that looks right and is wrong, so each is refused by name,
//! unless its value asks for nothing.

use serde_json::Value;

use crate::failure::{Failure, Result};

type AsksForNothing = fn(&Value) -> bool;

const JOB_FIELDS: &[(&str, AsksForNothing)] = &[("spacing", is_zero), ("margin", is_zero)];
const BIN_FIELDS: &[(&str, AsksForNothing)] = &[("zones", is_empty)];
const ITEM_FIELDS: &[(&str, AsksForNothing)] =
    &[("zones", is_empty), ("min_quality", Value::is_null)];

/// Refuses the planned fields that ask for something, and removes those that do not.
pub fn refuse_in(job: &mut Value) -> Result<()> {
    remove(job, JOB_FIELDS)?;
    for (list, noun, fields) in [("bins", "bin", BIN_FIELDS), ("items", "item", ITEM_FIELDS)] {
        for member in job.get_mut(list).and_then(Value::as_array_mut).into_iter().flatten() {
            remove(member, fields).map_err(|fault| fault.at(format!("{noun} {}", member["id"])))?;
        }
    }
    Ok(())
}

fn remove(object: &mut Value, fields: &[(&str, AsksForNothing)]) -> Result<()> {
    let Some(object) = object.as_object_mut() else { return Ok(()) };
    for (name, asks_for_nothing) in fields {
        if object.remove(*name).is_some_and(|value| !value.is_null() && !asks_for_nothing(&value)) {
            return Err(Failure::unsupported(format!("the field `{name}`"))
                .help("remove it to nest without it"));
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

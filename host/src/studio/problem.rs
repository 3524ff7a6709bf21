//! A diagnostic as the page shows it.

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::diagnostic::{Diagnostic, Value, Wording};

const MOST_POINTS: usize = 200;

/// What is wrong and where, with what to do.
#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub struct Problem {
    kind: String,
    message: String,
    advice: Option<String>,
    item: Option<u64>,
    layer: Option<String>,
    points: Vec<[f64; 2]>,
    remedies: Vec<Remedy>,
}

#[derive(Clone, PartialEq, Deserialize, Serialize)]
struct Remedy {
    setting: String,
    value: serde_json::Value,
    /// For a button that applies it.
    label: String,
}

impl Problem {
    /// In the page's words.
    pub fn new(diagnostic: &Diagnostic) -> Self {
        let remedies = diagnostic.remedies().into_iter().map(|remedy| Remedy {
            setting: remedy.setting().name().into(),
            label: remedy.label(),
            value: match remedy.value() {
                Some(Value::Number(number)) => json!(number),
                Some(Value::Text(text)) => json!(text),
                Some(Value::On) => json!(true),
                None => json!(null),
            },
        });
        let place = diagnostic.place();
        Self {
            kind: diagnostic.kind().name().into(),
            message: diagnostic.message(Wording::Page),
            advice: diagnostic.advice(Wording::Page),
            item: place.item,
            layer: place.layer.clone(),
            points: place.points.iter().take(MOST_POINTS).copied().collect(),
            remedies: remedies.collect(),
        }
    }

    pub(crate) fn all<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Vec<Self> {
        diagnostics.into_iter().map(Self::new).collect()
    }
}

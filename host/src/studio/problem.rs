//! A diagnostic as the page shows it.

use serde::Serialize;
use serde_json::json;

use crate::diagnostic::{Diagnostic, Value, Wording};

#[derive(Clone, Serialize)]
pub struct Problem {
    kind: &'static str,
    message: String,
    advice: Option<String>,
    item: Option<u64>,
    layer: Option<String>,
    points: Vec<[f64; 2]>,
    remedies: Vec<Remedy>,
}

#[derive(Clone, Serialize)]
struct Remedy {
    setting: &'static str,
    value: serde_json::Value,
}

impl Problem {
    pub fn new(diagnostic: &Diagnostic) -> Self {
        let remedies = diagnostic.remedies().into_iter().map(|remedy| Remedy {
            setting: remedy.setting().name(),
            value: match remedy.value() {
                Some(Value::Number(number)) => json!(number),
                Some(Value::Text(text)) => json!(text),
                Some(Value::On) => json!(true),
                None => json!(null),
            },
        });
        let place = diagnostic.place();
        Self {
            kind: diagnostic.kind().name(),
            message: diagnostic.message(Wording::Keywords),
            advice: diagnostic.advice(Wording::Keywords),
            item: place.item,
            layer: place.layer.clone(),
            points: place.points.clone(),
            remedies: remedies.collect(),
        }
    }

    pub fn all<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Vec<Self> {
        diagnostics.into_iter().map(Self::new).collect()
    }
}

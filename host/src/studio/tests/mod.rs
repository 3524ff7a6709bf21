//! The studio, by its messages alone.

mod cutting;
mod documents;
mod hand;
mod keeping;
mod layout;
mod material;
mod messages;
mod nesting;
mod parts;
mod serving;

use serde_json::{Value, json};

use super::{Studio, Unthreaded};

/// Keeps the view as the page does.
struct Page {
    studio: Studio,
    view: Value,
}

impl Page {
    /// With no spacing, so that sizes add up.
    fn new() -> Self {
        let mut page = Self::of_new_user();
        std::sync::Arc::make_mut(&mut page.studio.project.job).spacing = 0.0;
        page.view = json!({});
        page.ask("look", json!({}));
        page
    }

    fn of_new_user() -> Self {
        let mut page = Self { studio: Studio::new(Box::new(Unthreaded)), view: json!({}) };
        page.ask("look", json!({}));
        page
    }

    fn reply(&mut self, ask: &str, with: Value) -> Value {
        let message = json!({ "ask": ask, "with": with, "seen": self.view["stamps"] });
        let reply = self.studio.answer(message.to_string().as_bytes(), 0.0);
        let reply: Value = serde_json::from_str(&reply).unwrap();
        self.view.as_object_mut().unwrap().extend(reply["view"].as_object().unwrap().clone());
        reply
    }

    #[track_caller]
    fn ask(&mut self, ask: &str, with: Value) -> Value {
        let mut reply = self.reply(ask, with);
        assert_eq!(reply["problem"], Value::Null);
        reply["answer"].take()
    }

    /// The message of the problem.
    #[track_caller]
    fn refused(&mut self, ask: &str, with: Value) -> String {
        self.reply(ask, with)["problem"]["message"].as_str().expect("a refusal").to_owned()
    }

    /// These shapes, nested on sheets of 300 x 200.
    fn nested(shapes: &[&str]) -> Self {
        let mut page = Self::new();
        page.ask("material.add_sheet", json!({ "width": "300", "height": "200" }));
        for words in shapes {
            page.ask("parts.add_shape", json!({ "words": words }));
        }
        page.nest();
        page
    }

    fn nest(&mut self) {
        self.ask("nesting.start", json!({ "work": 100 }));
        while self.studio.work(0.0) {}
        self.ask("look", json!({}));
    }
}

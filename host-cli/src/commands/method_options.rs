//! The options that choose a method and set its parameters.

use clap::Args;
use tightnest_host::{Method, Search};

use crate::choices;

#[derive(Args)]
#[command(next_help_heading = "Method (`tightnest methods` lists them)")]
pub struct MethodOptions {
    /// How to search
    #[arg(long, default_value_t, value_parser = choices::method())]
    method: Method,

    /// Set a parameter of the method. May be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,

    /// The same as --set order=ORDER
    #[arg(long)]
    order: Option<String>,
}

impl MethodOptions {
    pub fn search(&self) -> Search {
        let set = self.set.iter().map(|(name, text)| (&**name, &**text));
        let all = set.chain(self.order.as_deref().map(|order| ("order", order)));
        all.fold(Search::default().method(self.method), |search, (name, text)| {
            search.set(name, text)
        })
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as cooling=0.9")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

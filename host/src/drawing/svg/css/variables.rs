//! Custom properties and `var()`.

use std::collections::HashMap;
use std::rc::Rc;

use super::syntax::bracketed;
use super::{Budget, Declaration, MAX_NESTING};

/// Those that an element declares, and those that it inherits.
#[derive(Default)]
pub struct Variables {
    own: HashMap<String, String>,
    outer: Option<Rc<Variables>>,
}

impl Variables {
    pub fn within(outer: &Rc<Self>, declarations: &[Declaration]) -> Rc<Self> {
        let own = declarations.iter().filter(|one| one.name.starts_with("--"));
        let own: HashMap<_, _> = own.map(|one| (one.name.clone(), one.value.clone())).collect();
        if own.is_empty() {
            outer.clone()
        } else {
            Rc::new(Self { own, outer: Some(outer.clone()) })
        }
    }

    /// Nothing if a variable has neither a value nor a fallback.
    pub fn expand(&self, value: &str, budget: &Budget) -> Option<String> {
        self.expand_at(value, budget, 0)
    }

    fn expand_at(&self, mut rest: &str, budget: &Budget, depth: usize) -> Option<String> {
        let mut expanded = String::new();
        (depth < MAX_NESTING && budget.spend(8 + rest.len())).then_some(())?;
        let is_call = |word: &[u8]| word.eq_ignore_ascii_case(b"var(");
        while let Some(at) = rest.as_bytes().windows(4).position(is_call) {
            let (arguments, after) = bracketed(&rest[at + 3..]);
            let (name, fallback) = arguments.split_once(',').unzip();
            let value = (self.value(name.unwrap_or(arguments).trim(), budget, depth + 1))
                .or_else(|| self.expand_at(fallback?.trim(), budget, depth + 1))?;
            expanded.extend([&rest[..at], &value]);
            rest = after;
        }
        Some(expanded + rest)
    }

    /// A variable is expanded where it is declared.
    fn value(&self, name: &str, budget: &Budget, depth: usize) -> Option<String> {
        let scopes = std::iter::successors(Some(self), |scope| scope.outer.as_deref());
        let mut values = scopes.filter_map(|scope| Some((scope, scope.own.get(name)?.as_str())));
        let (scope, value) = values.find(|(_, value)| !["inherit", "unset"].contains(value))?;
        (value != "initial").then(|| scope.expand_at(value, budget, depth))?
    }
}

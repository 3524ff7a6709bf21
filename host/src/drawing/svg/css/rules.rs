//! From the text of style sheets to a flat list of rules.

use std::collections::HashMap;
use std::rc::Rc;

use super::selector::{Parser, Selector};
use super::syntax::{bracketed, function, name, outermost, split, unquoted, words};
use super::{Budget, Declaration, MAX_NESTING, condition};
use crate::model::Vector;

pub struct Rule {
    pub selector: Selector,
    pub specificity: u64,
    /// The place of its `@layer`, and of those round that. What is in none comes last.
    pub layer: Rc<[usize]>,
    pub declarations: Rc<[Declaration]>,
}

pub struct Reader<'a> {
    pub rules: Vec<Rule>,
    pub has_imports: bool,
    window: Vector,
    budget: &'a Budget,
    spaces: HashMap<String, String>,
    /// By the layers round it and its name.
    layers: HashMap<(Vec<usize>, String), usize>,
}

/// What is round a block.
#[derive(Clone, Copy, Default)]
struct Setting<'a> {
    selectors: Option<&'a str>,
    layer: &'a [usize],
    depth: usize,
}

impl<'a> Reader<'a> {
    pub fn new(window: Vector, budget: &'a Budget) -> Self {
        let (rules, spaces, layers) = Default::default();
        Self { rules, has_imports: false, window, budget, spaces, layers }
    }

    /// The text has no comments.
    pub fn sheet(&mut self, text: &str) {
        self.spaces.clear();
        self.block(&text.replace("<!--", " ").replace("-->", " "), Setting::default());
    }

    fn block(&mut self, mut rest: &str, setting: Setting) {
        let mut declarations = Vec::new();
        while !rest.is_empty() && self.budget.spend(1) && setting.depth <= MAX_NESTING {
            // Outside a rule, a stray semicolon is part of the next selector, and spoils it.
            let may_end = setting.selectors.is_some() || rest.trim_start().starts_with('@');
            let end = outermost(rest).find(|&(_, mark)| mark == '{' || mark == ';' && may_end);
            let (head, tail) = rest.split_at(end.map_or(rest.len(), |(at, _)| at));
            let (body, after) = match tail.starts_with('{').then(|| bracketed(tail)) {
                Some((body, after)) => (Some(body), after),
                None => (None, tail.get(1..).unwrap_or_default()),
            };
            rest = after;
            let inner = Setting { depth: setting.depth + 1, ..setting };
            if body.is_some() {
                self.add(std::mem::take(&mut declarations), setting);
            }
            match (head.trim().strip_prefix('@'), body) {
                (Some(head), _) => self.at_rule(head, body, inner),
                (None, Some(body)) => self.style_rule(head.trim(), body, inner),
                (None, None) => declarations.extend(Declaration::parse(head)),
            }
        }
        self.add(declarations, setting);
    }

    fn style_rule(&mut self, head: &str, body: &str, setting: Setting) {
        let Some(outer) = setting.selectors else {
            return self.block(body, Setting { selectors: Some(head), ..setting });
        };
        let list = split(head, |letter| letter == ',');
        if self.budget.spend(outer.len().saturating_mul(list.len() + head.matches('&').count())) {
            let outer = format!(":is({outer})");
            let whole = |one: &&str| match one.contains('&') {
                true => one.replace('&', &outer),
                false => format!("{outer} {one}"),
            };
            let selectors = list.iter().map(whole).collect::<Vec<_>>().join(",");
            self.block(body, Setting { selectors: Some(&selectors), ..setting });
        }
    }

    fn at_rule(&mut self, head: &str, body: Option<&str>, setting: Setting) {
        let (kind, rest) = name(head);
        match (&*kind.to_ascii_lowercase(), body) {
            ("media", Some(body)) if condition::media_holds(rest, self.window) => {
                self.block(body, setting)
            }
            ("supports", Some(body)) if condition::is_supported(rest) => self.block(body, setting),
            ("layer", _) => {
                for names in split(rest, |letter| letter == ',') {
                    let mut layer = setting.layer.to_vec();
                    for name in names.split('.').take(MAX_NESTING) {
                        let next = self.layers.len();
                        let name = if name.is_empty() { next.to_string() } else { name.to_owned() };
                        layer.push(*self.layers.entry((layer.clone(), name)).or_insert(next));
                    }
                    if let Some(body) = body {
                        return self.block(body, Setting { layer: &layer, ..setting });
                    }
                }
            }
            ("namespace", None) => {
                if let [prefix, address] = words(rest)[..] {
                    let address = function(address).map_or(address, |(_, inner, _)| inner);
                    self.spaces.insert(prefix.to_owned(), unquoted(address));
                }
            }
            ("import", None) => self.has_imports |= !rest.contains("font"),
            _ => {}
        }
    }

    fn add(&mut self, declarations: Vec<Declaration>, setting: Setting) {
        let Some(text) = setting.selectors.filter(|_| !declarations.is_empty()) else { return };
        let parser = Parser { spaces: &self.spaces, depth: 0 };
        let list = self.budget.spend(4 * text.len()).then(|| parser.list(text)).flatten();
        let layer: Rc<[_]> = setting.layer.iter().copied().chain([usize::MAX]).collect();
        let declarations: Rc<[_]> = declarations.into();
        self.rules.extend(list.into_iter().flatten().map(|selector| Rule {
            specificity: selector.specificity(),
            selector,
            layer: layer.clone(),
            declarations: declarations.clone(),
        }));
    }
}

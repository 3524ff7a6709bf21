//! What the report says of one item.

use std::borrow::Cow;

use crate::model::{Bounds, Item, Nesting, Path, Pattern, net_area};
use crate::output::{Label, Sheet};

pub struct Kind<'a> {
    pub item: &'a Item,
    pub name: String,
    pub paths: Cow<'a, [Path]>,
    pub bounds: Bounds,
    pub nested_area: f64,
    pub label: Label,
    pub placed: u64,
    /// The numbers of the patterns that it is in.
    pub patterns: Vec<usize>,
}

impl<'a> Kind<'a> {
    pub fn all(nesting: &'a Nesting, sheets: &[Sheet], patterns: &[Pattern]) -> Vec<Self> {
        let mut kinds: Vec<_> = nesting.job.items.iter().map(Self::new).collect();
        for (number, pattern) in (1..).zip(patterns) {
            for part in &sheets[pattern.first()].parts {
                let kind = &mut kinds[part.index];
                kind.placed += pattern.count();
                kind.patterns.extend((kind.patterns.last() != Some(&number)).then_some(number));
            }
        }
        kinds
    }

    fn new(item: &'a Item) -> Self {
        let paths = item.true_paths();
        Self {
            item,
            name: item.name.clone().unwrap_or_else(|| format!("item {}", item.id)),
            bounds: Bounds::of_paths(&*paths),
            paths,
            nested_area: net_area(&item.shape.paths()),
            label: Label::on(item),
            placed: 0,
            patterns: Vec::new(),
        }
    }
}

//! Tries selectors on elements.

use std::iter::successors;

use roxmltree::Node;

use super::Budget;
use super::selector::{Selector, Space, Test};
use crate::drawing::svg::xml::attribute;

#[derive(Clone, Copy)]
pub struct Matcher<'a> {
    /// What a `use` copies has no parent and no siblings.
    pub top: Node<'a, 'a>,
    pub anchor: Option<Node<'a, 'a>>,
    pub budget: &'a Budget,
}

impl<'a> Matcher<'a> {
    pub fn matches(self, steps: &[(char, Vec<Test>)], node: Node<'a, 'a>) -> bool {
        let Some(((combinator, tests), earlier)) = steps.split_last() else { return true };
        if !self.budget.spend(1) || !tests.iter().all(|test| self.passes(test, node)) {
            return false;
        }
        let next = |&node: &Node<'a, 'a>| match combinator {
            _ if node == self.top => None,
            ' ' | '>' => node.parent_element(),
            _ => node.prev_sibling_element(),
        };
        let reach = if matches!(combinator, '>' | '+') { 1 } else { usize::MAX };
        let others = successors(next(&node), next).take(reach);
        earlier.is_empty()
            || others.take_while(|_| self.budget.spend(1)).any(|other| self.matches(earlier, other))
    }

    fn any(self, list: &[Selector], node: Node<'a, 'a>) -> bool {
        list.iter().any(|selector| self.matches(&selector.0, node))
    }

    fn passes(self, test: &Test, node: Node<'a, 'a>) -> bool {
        let has_time = |text: &&str| self.budget.spend(1 + text.len() / 64);
        match test {
            _ if !self.budget.spend(1) => false,
            Test::Tag(tag) => node.tag_name().name() == tag,
            Test::Id(id) => attribute(node, "id") == Some(id),
            Test::Class(class) => attribute(node, "class")
                .filter(has_time)
                .is_some_and(|all| compare('~', all, class)),
            Test::Attribute { space, name, operator, value, ignores_case } => {
                let named = node.attributes().filter(|one| match space {
                    _ if one.name() != name => false,
                    Space::Any => true,
                    Space::Only(space) => one.namespace() == space.as_deref(),
                });
                named.map(|one| one.value()).filter(has_time).any(|own| match *operator {
                    None => true,
                    Some(operator) if *ignores_case => {
                        compare(operator, &own.to_ascii_lowercase(), &value.to_ascii_lowercase())
                    }
                    Some(operator) => compare(operator, own, value),
                })
            }
            &Test::Nth { step, first, is_from_end, is_of_type, ref of } => {
                let counts = |other: &Node<'a, 'a>| {
                    (!is_of_type || other.tag_name() == node.tag_name())
                        && (of.is_empty() || self.any(of, *other))
                };
                let next = |other: &Node<'a, 'a>| match is_from_end {
                    _ if node == self.top => None,
                    true => other.next_sibling_element(),
                    false => other.prev_sibling_element(),
                };
                let row = successors(Some(node), next).take_while(|_| self.budget.spend(1));
                let most = if step > 0 { usize::MAX } else { first.max(0) as usize + 1 };
                let past = row.filter(counts).take(most).count() as i64 - first;
                counts(&node) && (past == 0 || step != 0 && past % step == 0 && past / step > 0)
            }
            Test::Root => node.parent_element().is_none(),
            Test::Empty => !node.children().any(|child| child.is_element() || child.is_text()),
            Test::Is(list, _) => self.any(list, node),
            Test::Not(list) => !self.any(list, node),
            Test::Has(list) => list.iter().any(|selector| {
                let is_sideways = matches!(selector.0[1].0, '+' | '~');
                let roots = node.next_siblings().take(if is_sideways { usize::MAX } else { 1 });
                let near = roots.flat_map(|root| root.descendants());
                let anchored = Self { anchor: Some(node), ..self };
                near.take_while(|_| self.budget.spend(1))
                    .any(|other| other.is_element() && anchored.matches(&selector.0, other))
            }),
            Test::Anchor => self.anchor == Some(node),
            Test::Never => false,
        }
    }
}

fn compare(operator: char, own: &str, wanted: &str) -> bool {
    match operator {
        '=' => own == wanted,
        '|' => {
            own.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        }
        _ if wanted.is_empty() => false,
        '~' => own.split_ascii_whitespace().any(|word| word == wanted),
        '^' => own.starts_with(wanted),
        '$' => own.ends_with(wanted),
        _ => own.contains(wanted),
    }
}

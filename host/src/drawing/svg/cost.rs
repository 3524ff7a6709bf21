//! What a file expands to, found before any `use` is followed.

use std::collections::HashMap;

use roxmltree::{Node, NodeId};

use super::stock::{Stock, Thing};
use super::xml::{self, MAX_DEPTH};
use crate::diagnostic::{Diagnostic, Kind, Result, Step, words};
use crate::drawing::sketch::check_size;

const MAX_ELEMENTS: usize = 500_000;
/// Attributes are read again for each copy, so this many bytes of them count as an element.
const BYTES_PER_ELEMENT: usize = 1024;

/// An element with every `use` in it expanded.
#[derive(Clone, Copy)]
struct Cost {
    elements: usize,
    segments: usize,
    depth: usize,
}

struct Expansion<'a> {
    stock: &'a Stock<'a>,
    /// `None` while an element is being measured.
    costs: HashMap<NodeId, Option<Cost>>,
}

pub fn check<'a>(root: Node<'a, 'a>, stock: &'a Stock<'a>) -> Result<()> {
    Expansion { stock, costs: HashMap::new() }.measure(root, 0).map(drop)
}

impl<'a> Expansion<'a> {
    fn measure(&mut self, node: Node<'a, 'a>, above: usize) -> Result<Cost> {
        let cost = match self.costs.get(&node.id()) {
            _ if above > MAX_DEPTH => return Err(xml::too_deep()),
            Some(&Some(known)) => known,
            Some(None) => {
                let id = node.attribute("id").unwrap_or_default();
                return Err(Diagnostic::new(
                    Kind::Malformed,
                    format!("the element \"{id}\" uses itself"),
                )
                .help("remove that <use>, or unlink the clone"));
            }
            None => self.sum(node, above)?,
        };
        if above + cost.depth > MAX_DEPTH + 1 { Err(xml::too_deep()) } else { Ok(cost) }
    }

    fn sum(&mut self, node: Node<'a, 'a>, above: usize) -> Result<Cost> {
        self.costs.insert(node.id(), None);
        let sizes = node.attributes().filter(|one| !["d", "points"].contains(&one.name()));
        let bytes = sizes.map(|one| one.value().len()).sum::<usize>() + node.children().count();
        let segments = self.stock.get(node).map_or(0, Thing::segments);
        let mut cost = Cost { elements: 1 + bytes / BYTES_PER_ELEMENT, segments, depth: 1 };
        for inner in self.stock.members(node) {
            let inner = self.measure(inner, above + 1)?;
            cost.elements += inner.elements;
            cost.segments += inner.segments;
            cost.depth = cost.depth.max(inner.depth + 1);
            check_size(cost.segments)?;
            if cost.elements > MAX_ELEMENTS {
                let cause = format!("the drawing expands to more than {MAX_ELEMENTS} elements");
                return Err(Diagnostic::limit(MAX_ELEMENTS as f64, cause).help(words![
                    "draw each part once, and give its quantity ",
                    Step::GiveQuantity
                ]));
            }
        }
        self.costs.insert(node.id(), Some(cost));
        Ok(cost)
    }
}

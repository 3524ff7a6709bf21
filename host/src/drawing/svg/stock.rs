//! All that a file could draw, each shape read once, however often it is used.

use std::collections::HashMap;

use roxmltree::{Document, Node, NodeId};

use super::page::Page;
use super::xml::{self, attribute};
use super::{paint, shapes};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::sketch::check_size;
use crate::model::{Path, Vector};

const SVG: &str = "http://www.w3.org/2000/svg";
const GROUPS: [&str; 7] = ["svg", "g", "a", "switch", "defs", "symbol", "use"];

pub struct Stock<'a> {
    things: HashMap<NodeId, Thing>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
}

pub enum Thing {
    Group,
    Shape(Vec<Path>),
    Text(Vector),
    Image(Vector),
}

impl<'a> Stock<'a> {
    pub fn of(document: &'a Document, page: &Page, warnings: &mut Vec<Diagnostic>) -> Result<Self> {
        let named = document.descendants().filter_map(|node| Some((attribute(node, "id")?, node)));
        // The first element with an id is the one that it names.
        let mut stock = Self { things: HashMap::new(), by_id: named.rev().collect() };
        let (mut segments, mut broken, mut loose) = (0, Vec::new(), Vec::new());
        for node in document.descendants().filter(Node::is_element) {
            let is_in_group = |outer| matches!(stock.get(outer), Some(Thing::Group));
            let is_svg = matches!(node.tag_name().namespace(), None | Some(SVG));
            if node.parent_element().is_some_and(|outer| !is_svg || !is_in_group(outer)) {
                continue;
            }
            let thing = match node.tag_name().name() {
                tag if GROUPS.contains(&tag) => {
                    let is_loose =
                        tag == "use" && xml::href(node).is_some() && stock.used_by(node).is_none();
                    loose.extend(is_loose.then_some(node));
                    Thing::Group
                }
                tag if shapes::TAGS.contains(&tag) => {
                    let (paths, is_whole) = shapes::read(node, page)?;
                    broken.extend((!is_whole).then_some(node));
                    Thing::Shape(paths)
                }
                "text" | "flowRoot" if has_letters(node) => Thing::Text(shapes::anchor(node, page)),
                "image" => Thing::Image(shapes::anchor(node, page)),
                _ => continue,
            };
            segments += thing.segments();
            check_size(segments)?;
            stock.things.insert(node.id(), thing);
        }
        warnings.extend(xml::warn(
            Kind::Malformed,
            &broken,
            "shape",
            "faulty data, read up to the fault; save the file again",
        ));
        warnings.extend(xml::warn(
            Kind::Skipped,
            &loose,
            "<use> link",
            "not within this file, and so left out",
        ));
        Ok(stock)
    }

    pub fn get(&self, node: Node) -> Option<&Thing> {
        self.things.get(&node.id())
    }

    /// What a group holds, or what a `use` copies.
    pub fn members(&self, group: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
        let children = (!group.has_tag_name("use")).then(|| group.children()).into_iter().flatten();
        children.chain(self.used_by(group)).filter(|&node| self.get(node).is_some())
    }

    /// What `url(#id)` names.
    pub fn linked_by(&self, value: &str) -> Option<Node<'a, 'a>> {
        self.by_id.get(&*paint::link(value)?).copied()
    }

    fn used_by(&self, node: Node) -> Option<Node<'a, 'a>> {
        let link = xml::href(node).filter(|_| node.has_tag_name("use"))?;
        self.by_id.get(link.strip_prefix('#')?).copied()
    }
}

impl Thing {
    pub fn segments(&self) -> usize {
        let Self::Shape(paths) = self else { return 0 };
        paths.iter().map(|path| path.segments.len()).sum()
    }
}

fn has_letters(node: Node) -> bool {
    let mut texts = node.descendants().filter(Node::is_text).filter_map(|node| node.text());
    texts.any(|text| !text.trim().is_empty())
}

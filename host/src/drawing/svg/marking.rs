//! What a shape is for, where the program that wrote it says so.

use roxmltree::Node;
use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};
use svgtypes::{Length, LengthUnit};

use super::page::pixels;
use super::{INKSCAPE, ROLE_ATTRIBUTE, xml};
use crate::drawing::conventions;
use crate::model::Role;

const SHAPER: &str = "http://www.shapertools.com/namespaces/shaper";
/// How far the channels of a grey may differ.
const GREYS: u8 = 32;
/// Depths in mm that differ by less are one.
const SAME_DEPTH: f64 = 0.01;

#[derive(Clone, Copy, PartialEq)]
pub enum Marking {
    Role(Role),
    /// With its depth in mm.
    Pocket(Option<f64>),
    /// Its id is its layer, as OpenCutList has one shape for each. With its depth in mm.
    Level(Option<f64>),
    Guide,
}

/// The depth in mm of the shallowest cut round a part, which must go through.
pub fn thickness(root: Node) -> Option<f64> {
    let outlines = root.descendants().filter(|&node| shaper(node, "cutType") == Some("outside"));
    outlines.filter_map(depth).reduce(f64::min)
}

pub fn of(node: Node, thickness: Option<f64>) -> Option<Marking> {
    let stated = xml::attribute(node, ROLE_ATTRIBUTE).map(StrDeserializer::<Error>::new);
    if let Some(Ok(role)) = stated.map(Role::deserialize) {
        return Some(Marking::Role(role));
    }
    let depth = depth(node);
    if xml::attribute(node, "id").and_then(conventions::level).is_some() {
        return Some(Marking::Level(depth));
    }
    let is_blind = depth.zip(thickness).is_some_and(|(own, all)| own < all - SAME_DEPTH);
    Some(match shaper(node, "cutType")? {
        "guide" | "anchor" => Marking::Guide,
        "pocket" => Marking::Pocket(depth),
        "inside" | "online" if is_blind => Marking::Pocket(depth),
        "outside" | "inside" | "online" => Marking::Role(Role::Slit),
        _ => return None,
    })
}

/// Black and grey are the colours of engraving, so they are taken to be chosen.
pub fn is_tool_fill(node: Node, [red, green, blue]: [u8; 3]) -> bool {
    ["rect", "circle", "ellipse"].contains(&node.tag_name().name())
        && red.max(green).max(blue) - red.min(green).min(blue) > GREYS
        && node.document().root_element().has_attribute((INKSCAPE, "version"))
}

/// A number without a unit says too little.
fn depth(node: Node) -> Option<f64> {
    let length: Length = shaper(node, "cutDepth")?.replace(' ', "").parse().ok()?;
    let is_physical = matches!(length.unit, LengthUnit::Mm | LengthUnit::Cm | LengthUnit::In);
    Some(pixels(length, 25.4, 0.0)).filter(|mm| is_physical && (SAME_DEPTH..1e4).contains(mm))
}

/// A group's attribute holds for its shapes.
fn shaper<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.lookup_prefix(SHAPER)?;
    node.ancestors().find_map(|outer| outer.attribute((SHAPER, name)))
}

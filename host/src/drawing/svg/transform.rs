//! Where an element is put: by its attribute, by CSS, and by a viewport.

use std::f64::consts::PI;
use std::rc::Rc;

use roxmltree::Node;
use svgtypes::{
    Align, AspectRatio, Length, TransformListParser, TransformListToken, TransformOrigin, ViewBox,
};

use super::css::syntax::{function, split, words};
use super::page::pixels;
use super::paint::share;
use super::xml::attribute;
use crate::model::{Bounds, Rotation, Transform, Vector};

/// In the order in which they are multiplied.
const PROPERTIES: [&str; 4] = ["translate", "rotate", "scale", "transform"];

/// An element's transform properties.
#[derive(Clone, Default)]
pub struct Moves {
    /// For each property, a list of CSS functions.
    lists: [Option<Rc<str>>; 4],
    origin: Option<TransformOrigin>,
    is_by_own_box: bool,
    is_faulty: bool,
}

impl Moves {
    pub fn set(&mut self, name: &str, value: &str) -> Option<()> {
        match (name, PROPERTIES.iter().position(|known| *known == name)) {
            (_, Some(at)) => {
                let list = match name {
                    _ if value == "none" => String::new(),
                    "transform" => value.to_owned(),
                    _ => format!("{name}({})", words(value).join(",")),
                };
                self.is_faulty = css(&list, Vector::ZERO, 1.0).is_none();
                self.lists[at] = Some((!self.is_faulty).then(|| list.into())?);
            }
            ("transform-origin", _) => self.origin = Some(value.parse().ok()?),
            ("transform-box", _) => self.is_by_own_box = value != "view-box",
            _ => return None,
        }
        Some(())
    }

    pub fn copy(&mut self, name: &str, from: &Self) {
        match (name, PROPERTIES.iter().position(|known| *known == name)) {
            (_, Some(at)) => self.lists[at] = Some(from.lists[at].clone().unwrap_or_default()),
            ("transform-origin", _) => self.origin = from.origin,
            ("transform-box", _) => self.is_by_own_box = from.is_by_own_box,
            _ => {}
        }
    }

    /// The map, and whether all was understood. Only a shape has a box of its own here.
    pub fn map(
        &self,
        node: Node,
        own_box: impl Fn() -> Option<Bounds>,
        view: Vector,
        dpi: f64,
    ) -> (Transform, bool) {
        let written = attribute(node, "transform").filter(|_| self.lists[3].is_none());
        if written.is_none() && self.lists.iter().all(Option::is_none) {
            return (Transform::IDENTITY, !self.is_faulty);
        }
        let own_box = self.is_by_own_box.then(own_box);
        let frame = own_box.flatten().unwrap_or(Bounds { min: Vector::ZERO, max: view });
        let size @ Vector(width, height) = frame.size();
        let origin = frame.min
            + match self.origin {
                Some(at) => {
                    Vector(pixels(at.x_offset, dpi, width), pixels(at.y_offset, dpi, height))
                }
                None if node.parent_element().is_none() => size * 0.5,
                None => Vector::ZERO,
            };
        let written = written
            .map_or(Some(Transform::IDENTITY), |text| svg(text).or_else(|| css(text, size, dpi)));
        let lists = self.lists.iter().rev().flatten().filter_map(|list| css(list, size, dpi));
        let maps = written.into_iter().chain(lists).chain([Transform::shift(origin)]);
        let is_understood = !self.is_faulty && written.is_some() && !matches!(own_box, Some(None));
        (maps.fold(Transform::shift(origin * -1.0), Transform::then), is_understood)
    }
}

/// From the numbers within an `svg` or `symbol` to a box of this size, and the size in those.
pub fn viewport(node: Node, size: Vector) -> (Transform, Vector) {
    let Some(ViewBox { x, y, w, h }) =
        attribute(node, "viewBox").and_then(|text| text.parse().ok())
    else {
        return (Transform::IDENTITY, size);
    };
    let aspect = attribute(node, "preserveAspectRatio").and_then(|text| text.parse().ok());
    let AspectRatio { align, slice, .. } = aspect.unwrap_or_default();
    let (across, down) = (size.0 / w, size.1 / h);
    let even = if slice { across.max(down) } else { across.min(down) };
    let scale = if align == Align::None { Vector(across, down) } else { Vector(even, even) };
    let left = match align {
        Align::XMidYMin | Align::XMidYMid | Align::XMidYMax => 0.5,
        Align::XMaxYMin | Align::XMaxYMid | Align::XMaxYMax => 1.0,
        _ => 0.0,
    };
    let above = match align {
        Align::XMinYMid | Align::XMidYMid | Align::XMaxYMid => 0.5,
        Align::XMinYMax | Align::XMidYMax | Align::XMaxYMax => 1.0,
        _ => 0.0,
    };
    let slack = Vector(left * (size.0 - w * scale.0), above * (size.1 - h * scale.1));
    let map = Transform::shift(Vector(-x, -y)).then(Transform::scale(scale.0, scale.1));
    (map.then(Transform::shift(slack)), Vector(w, h))
}

fn svg(text: &str) -> Option<Transform> {
    let text = if text.trim() == "none" { "" } else { text.trim() };
    TransformListParser::from(text).try_fold(Transform::IDENTITY, |outer, token| {
        let map = match token.ok()? {
            TransformListToken::Matrix { a, b, c, d, e, f } => matrix([a, b, c, d, e, f]),
            TransformListToken::Translate { tx, ty } => Transform::shift(Vector(tx, ty)),
            TransformListToken::Scale { sx, sy } => Transform::scale(sx, sy),
            TransformListToken::Rotate { angle } => turn(angle),
            TransformListToken::SkewX { angle } => skew(angle, 0.0),
            TransformListToken::SkewY { angle } => skew(0.0, angle),
        };
        Some(map.then(outer))
    })
}

/// Percentages are of `whole`.
fn css(mut rest: &str, whole: Vector, dpi: f64) -> Option<Transform> {
    let length = |text: &str, whole| {
        let is_bare = text.parse().is_ok_and(|number: f64| number != 0.0);
        text.parse::<Length>().ok().filter(|_| !is_bare).map(|length| pixels(length, dpi, whole))
    };
    let shift = |x, y| Some(Transform::shift(Vector(length(x, whole.0)?, length(y, whole.1)?)));
    let mut all = Transform::IDENTITY;
    while !rest.trim().is_empty() {
        let (name, arguments, after) = function(rest.trim())?;
        let map = match (&*name, &split(arguments, |letter| letter == ',')[..]) {
            ("translate" | "translatex", [x]) => shift(x, "0")?,
            ("translatey", [y]) => shift("0", y)?,
            ("translate", [x, y]) | ("translate3d", [x, y, _]) => shift(x, y)?,
            ("translatez", [_]) => Transform::IDENTITY,
            ("scale", [both]) => Transform::scale(share(both)?, share(both)?),
            ("scale", [x, y]) | ("scale3d", [x, y, _]) => Transform::scale(share(x)?, share(y)?),
            ("scalex", [x]) => Transform::scale(share(x)?, 1.0),
            ("scaley", [y]) => Transform::scale(1.0, share(y)?),
            ("rotate" | "rotatez", [angle]) => turn(degrees(angle)?),
            ("skew" | "skewx", [x]) => skew(degrees(x)?, 0.0),
            ("skewy", [y]) => skew(0.0, degrees(y)?),
            ("skew", [x, y]) => skew(degrees(x)?, degrees(y)?),
            ("matrix", numbers) => {
                let numbers =
                    numbers.iter().map(|number| share(number)).collect::<Option<Vec<_>>>();
                matrix(numbers?.try_into().ok()?)
            }
            _ => return None,
        };
        (all, rest) = (map.then(all), after);
    }
    Some(all)
}

fn degrees(angle: &str) -> Option<f64> {
    let units = [("deg", 1.0), ("grad", 0.9), ("rad", 180.0 / PI), ("turn", 360.0)];
    let mut sizes =
        units.into_iter().filter_map(|(unit, size)| Some(share(angle.strip_suffix(unit)?)? * size));
    sizes.next().or((angle == "0").then_some(0.0))
}

fn matrix([a, b, c, d, e, f]: [f64; 6]) -> Transform {
    Transform { x: Vector(a, b), y: Vector(c, d), origin: Vector(e, f) }
}

fn turn(degrees: f64) -> Transform {
    let x = Rotation::degrees(degrees).apply(Vector(1.0, 0.0));
    Transform { x, y: x.left(), origin: Vector::ZERO }
}

fn skew(x: f64, y: f64) -> Transform {
    matrix([1.0, libm::tan(y.to_radians()), libm::tan(x.to_radians()), 1.0, 0.0, 0.0])
}

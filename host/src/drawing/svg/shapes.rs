//! The curves of one shape, in its own numbers.

use roxmltree::Node;
use svgtypes::{NumberListParser, ViewBox};

use super::page::{self, Page};
use super::path_data::Pen;
use crate::diagnostic::Result;
use crate::drawing::sketch::check_size;
use crate::model::{Path, Vector};

pub const TAGS: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];

/// The paths, and whether all of the shape's data could be read.
pub fn read(node: Node, page: &Page) -> Result<(Vec<Path>, bool)> {
    let sizes = Sizes::of(node, page);
    let (mut pen, mut is_whole) = (Pen::default(), true);
    match node.tag_name().name() {
        "path" => is_whole = pen.follow(node.attribute("d").unwrap_or_default())?,
        "rect" => {
            let (corner, size) = (sizes.pair("x", "y")?, sizes.pair("width", "height")?);
            rounded_rectangle(&mut pen, corner, size, sizes.radii()?);
        }
        "circle" => {
            let radius = sizes.one("r", sizes.view.length() / 2_f64.sqrt())?.unwrap_or_default();
            ellipse(&mut pen, sizes.pair("cx", "cy")?, Vector(radius, radius));
        }
        "ellipse" => ellipse(&mut pen, sizes.pair("cx", "cy")?, sizes.radii()?),
        "line" => {
            pen.move_to(sizes.pair("x1", "y1")?);
            pen.line_to(sizes.pair("x2", "y2")?);
        }
        tag => {
            is_whole = polyline(&mut pen, node.attribute("points").unwrap_or_default())?;
            if tag == "polygon" {
                pen.close();
            }
        }
    }
    Ok((pen.finish(), is_whole))
}

/// Where a text or an image is, roughly.
pub fn anchor(node: Node, page: &Page) -> Vector {
    Sizes::of(node, page).pair("x", "y").unwrap_or(Vector::ZERO)
}

struct Sizes<'a> {
    node: Node<'a, 'a>,
    dpi: f64,
    /// What percentages refer to.
    view: Vector,
}

impl<'a> Sizes<'a> {
    fn of(node: Node<'a, 'a>, page: &Page) -> Self {
        let view_box = node.ancestors().find_map(|outer| outer.attribute("viewBox")?.parse().ok());
        let view = view_box.map_or(page.view, |view: ViewBox| Vector(view.w, view.h));
        Self { node, dpi: page.dpi, view }
    }

    fn one(&self, name: &str, whole: f64) -> Result<Option<f64>> {
        Ok(page::length(self.node, name)?.map(|length| page::pixels(length, self.dpi, whole)))
    }

    fn pair(&self, x: &str, y: &str) -> Result<Vector> {
        let (x, y) = (self.one(x, self.view.0)?, self.one(y, self.view.1)?);
        Ok(Vector(x.unwrap_or_default(), y.unwrap_or_default()))
    }

    /// Either stands in for the other.
    fn radii(&self) -> Result<Vector> {
        let (x, y) = (self.one("rx", self.view.0)?, self.one("ry", self.view.1)?);
        Ok(Vector(x.or(y).unwrap_or_default(), y.or(x).unwrap_or_default()))
    }
}

fn polyline(pen: &mut Pen, points: &str) -> Result<bool> {
    let mut numbers = NumberListParser::from(points.trim());
    let mut count = 0;
    while let Some(x) = numbers.next() {
        let (Ok(x), Some(Ok(y))) = (x, numbers.next()) else { return Ok(false) };
        if count == 0 {
            pen.move_to(Vector(x, y))
        } else {
            pen.line_to(Vector(x, y))
        }
        count += 1;
        check_size(count)?;
    }
    Ok(true)
}

fn ellipse(pen: &mut Pen, centre: Vector, radii: Vector) {
    if radii.0 > 0.0 && radii.1 > 0.0 {
        let spoke = Vector(radii.0, 0.0);
        pen.move_to(centre + spoke);
        for end in [centre - spoke, centre + spoke] {
            pen.arc_to(end, radii, 0.0, [false, true]);
        }
    }
}

fn rounded_rectangle(pen: &mut Pen, corner: Vector, size: Vector, radii: Vector) {
    if size.0 <= 0.0 || size.1 <= 0.0 {
        return;
    }
    let is_round = radii.0 > 0.0 && radii.1 > 0.0;
    let fitted = Vector(radii.0.min(size.0 / 2.0), radii.1.min(size.1 / 2.0));
    let radii @ Vector(rx, ry) = if is_round { fitted } else { Vector::ZERO };
    let Vector(width, height) = size;
    pen.move_to(corner + Vector(rx, 0.0));
    for (side_end, arc_end) in [
        (Vector(width - rx, 0.0), Vector(width, ry)),
        (Vector(width, height - ry), Vector(width - rx, height)),
        (Vector(rx, height), Vector(0.0, height - ry)),
        (Vector(0.0, ry), Vector(rx, 0.0)),
    ] {
        pen.line_to(corner + side_end);
        pen.arc_to(corner + arc_end, radii, 0.0, [false, true]);
    }
}

//! Jobs in the XML of the ESICUP data sets.
//!
//! Only the problem is read. The no-fit polygons and solutions that follow it are reference values.

mod element;

use std::collections::HashMap;

use roxmltree::Document;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Item, Job, Polygon, Ring, Shape, Vector};
use crate::text::xml::{self, MAX_DEPTH};
use element::Element;

/// The data sets, with all their no-fit polygons, have far fewer.
const MAX_MARKS: usize = 4_000_000;

/// The `<polygon>` elements, by their `id`.
type Polygons<'a> = HashMap<&'a str, Element<'a>>;

pub fn parse(text: &str) -> Result<Job> {
    xml::check_tags(text, || {
        Diagnostic::limit(
            MAX_DEPTH as f64,
            format!("elements are nested more than {MAX_DEPTH} deep"),
        )
        .help("an ESICUP job needs only a few levels")
    })?;
    let document = document(text)?;
    let root = Element::root(&document);
    if root.name() != "nesting" {
        return Err(root.fault("is not an ESICUP job").help("such a job starts with <nesting>"));
    }
    let problem = root.child("problem")?;
    problem.refuse_children_except(&["boards", "lot"])?;
    let polygons: Polygons = (root.child("polygons")?.children("polygon"))
        .filter_map(|polygon| Some((polygon.attribute("id").ok()?, polygon)))
        .collect();
    let lot = problem.child("lot")?;
    lot.refuse_children_except(&["piece"])?;
    let mut points = 0;
    let items = (0..).zip(lot.children("piece")).map(|(id, piece)| {
        let name = piece.attribute("id")?;
        item(id, name, piece, &polygons, &mut points)
            .map_err(|fault| fault.at(format!("item {id} ({name})")).with_item(id))
    });
    Ok(Job {
        name: root.children("name").next().map(Element::text),
        strip_height: Some(strip_height(problem.child("boards")?, &polygons)?),
        items: items.collect::<Result<_>>()?,
        ..Job::default()
    })
}

fn document(text: &str) -> Result<Document<'_>> {
    // The parser reserves memory by these marks before it reads any of them.
    let marks = text.bytes().filter(|mark| matches!(mark, b'<' | b'=')).count();
    if marks > MAX_MARKS {
        return Err(Diagnostic::limit(
            MAX_MARKS as f64,
            format!("there are more than {MAX_MARKS} tags and attributes"),
        )
        .help("remove the no-fit polygons and solutions, which are not read"));
    }
    Document::parse(text.trim_start()).map_err(|error| {
        Diagnostic::new(Kind::Malformed, format!("not valid XML: {error}"))
            .help("mend the file, or save it again")
            .with_line(error.pos().row)
    })
}

/// The data sets pose strip problems: the board gives the height, and its length is arbitrary.
fn strip_height(boards: Element, polygons: &Polygons) -> Result<f64> {
    let board = boards.child("piece")?;
    let shape = Shape::Polygon(component(board.child("component")?, polygons)?);
    if !shape.is_rectangle() {
        return Err(board.fault("is not a rectangle, and other boards are not supported"));
    }
    if board.count("quantity")? != 1 {
        return Err(board.fault("has a `quantity` other than 1, which is not supported"));
    }
    Ok(shape.bounds().size().1)
}

fn item(
    id: u64,
    name: &str,
    piece: Element,
    polygons: &Polygons,
    points: &mut usize,
) -> Result<Item> {
    piece.refuse_children_except(&["orientation", "component"])?;
    let mut angles = Vec::new();
    for orientation in piece.children("orientation") {
        orientation.refuse_children_except(&["enumeration"])?;
        for enumeration in orientation.children("enumeration") {
            angles.push(enumeration.number("angle")?);
        }
    }
    let components = piece.children("component").map(|element| {
        let polygon = component(element, polygons)?;
        super::count_points(points, polygon.outer.len()).map(|()| polygon)
    });
    let shape = match <[Polygon; 1]>::try_from(components.collect::<Result<Vec<_>>>()?) {
        Ok([polygon]) => Shape::SimplePolygon(polygon.outer),
        Err(polygons) => Shape::MultiPolygon(polygons),
    };
    Ok(Item {
        name: Some(name.to_owned()),
        allowed_orientations: (!angles.is_empty()).then_some(angles),
        ..Item::new(id, piece.count("quantity")?, shape)
    })
}

fn component(component: Element, polygons: &Polygons) -> Result<Polygon> {
    if component.number_or_zero("type")? != 0.0 {
        return Err(component.fault("has a `type` other than 0, which is not supported"));
    }
    let id = component.attribute("idPolygon")?;
    let polygon = (polygons.get(id))
        .ok_or_else(|| component.fault(format!("names `{id}`, which is not among <polygons>")))?;
    let offset = Vector(component.number_or_zero("xOffset")?, component.number_or_zero("yOffset")?);
    let outer = ring(polygon.child("lines")?)?.into_iter().map(|point| point + offset).collect();
    Ok(Polygon { outer, inner: Vec::new() })
}

fn ring(lines: Element) -> Result<Ring> {
    lines.refuse_children_except(&["segment"])?;
    let point = |segment: Element, x, y| Ok(Vector(segment.number(x)?, segment.number(y)?));
    let starts = lines.children("segment").map(|segment| point(segment, "x0", "y0"));
    let ring = starts.collect::<Result<Ring>>()?;
    for (segment, &next) in lines.children("segment").zip(ring.iter().cycle().skip(1)) {
        if point(segment, "x1", "y1")? != next {
            let Vector(x, y) = next;
            return Err(segment
                .fault(format!("does not end at ({x}, {y}), where the next one starts"))
                .help("close the outline"));
        }
    }
    Ok(ring)
}

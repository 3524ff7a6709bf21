//! DXF with only the plainest entities: one polyline, circle or line for each path, and a
//! solid hatch for each filled area.

mod arcs;
mod entities;
mod layers;
mod tables;
mod tags;

use std::io::{self, Write};

use super::plot::Plot;
use crate::model::Units;
use layers::Layers;
use tags::{Handle, Tags};

pub fn write(out: &mut dyn Write, plot: &Plot) -> io::Result<()> {
    let layers = Layers::of(plot);
    let free_handle = free_handle(plot, &layers);
    let mut tags = Tags::new(out, plot.precision());
    tags.section("HEADER", |tags| header(tags, plot, layers.has_true_colours(), free_handle));
    body(&mut tags, plot, &layers, |tags, owner| entities::write(tags, plot, &layers, owner));
    tags.finish()
}

fn body(tags: &mut Tags, plot: &Plot, layers: &Layers, entities: impl FnOnce(&mut Tags, Handle)) {
    tags.section("CLASSES", |_| {});
    let owners = tables::write(tags, plot, layers);
    tags.section("ENTITIES", |tags| entities(tags, owners.model_space));
    tables::write_objects(tags, &owners);
    tags.put(0, "EOF");
}

/// The header names the first handle that the body leaves unused, so the body is rehearsed.
fn free_handle(plot: &Plot, layers: &Layers) -> Handle {
    let mut nowhere = io::sink();
    let mut tags = Tags::new(&mut nowhere, plot.precision());
    body(&mut tags, plot, layers, |tags, _| {
        (0..entities::count(plot)).for_each(|_| _ = tags.handle())
    });
    tags.handle()
}

/// AutoCAD 2000 is the oldest version that has units. Colours beyond the palette came in 2004.
fn header(tags: &mut Tags, plot: &Plot, has_true_colours: bool, free_handle: Handle) {
    let (unit_code, is_metric) = match plot.units {
        Units::Mm => (4, 1),
        Units::In => (1, 0),
    };
    tags.put(9, "$ACADVER").put(1, if has_true_colours { "AC1018" } else { "AC1015" });
    tags.put(9, "$DWGCODEPAGE").put(3, "ANSI_1252");
    tags.put(9, "$INSBASE").put(10, 0).put(20, 0).put(30, 0);
    tags.put(9, "$EXTMIN").point(10, plot.bounds.min).put(30, 0);
    tags.put(9, "$EXTMAX").point(10, plot.bounds.max).put(30, 0);
    tags.put(9, "$HANDSEED").put(5, free_handle);
    tags.put(9, "$MEASUREMENT").put(70, is_metric);
    tags.put(9, "$INSUNITS").put(70, unit_code);
    // A comment, as a cutter's software might engrave or cut any text.
    for material in &plot.made_of {
        tags.put(999, format_args!("material {}", layers::spelled(material)));
    }
}

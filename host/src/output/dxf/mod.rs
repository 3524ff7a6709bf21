//! DXF with only the plainest entities: one polyline, circle or line for each path.

mod arcs;
mod entities;
mod layers;
mod tables;
mod tags;

use super::plot::Plot;
use crate::model::Units;
use layers::Layers;
use tags::Tags;

pub fn render(plot: &Plot) -> String {
    let layers = Layers::of(plot);
    let mut body = Tags::new(plot.precision());
    body.section("CLASSES", |_| {});
    let owners = tables::write(&mut body, plot, &layers);
    body.section("ENTITIES", |tags| entities::write(tags, plot, &layers, owners.model_space));
    tables::write_objects(&mut body, &owners);
    body.put(0, "EOF");

    let mut head = Tags::new(plot.precision());
    head.section("HEADER", |tags| header(tags, plot, layers.has_true_colours(), body.handle()));
    head.into_text() + &body.into_text()
}

/// AutoCAD 2000 is the oldest version that has units. Colours beyond the palette came in 2004.
fn header(tags: &mut Tags, plot: &Plot, has_true_colours: bool, free_handle: tags::Handle) {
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
}

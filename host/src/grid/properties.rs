//! From the fields of a job, an item and a bin to the core's properties.
//!
//! No pattern here has a `..`, so a new field does not compile until it is passed on or passed over.

use tightnest_core::{Coord, JobProperties, PartProperties, SheetProperties};

use super::Outline;
use super::sheet::narrowed;
use crate::model::{Bin, Grid, Item, Job, point};

/// Each part keeps `rounding_allowance` steps beyond a spacing or a margin.
pub(super) fn of_job(job: &Job, grid: Grid, rounding_allowance: Coord) -> JobProperties {
    let Job {
        spacing,
        margin,
        parts_in_holes,
        common_line: _,
        name: _,
        units: _,
        goal: _,
        strip_height: _,
        aspect: _,
        bins: _,
        items: _,
        pinned: _,
        start: _,
        grid: _,
        done: _,
        stock_list: _,
    } = *job;
    let distance = |asked: f64, parts: Coord| match grid.at_least(asked) {
        0 => 0,
        steps => steps.saturating_add(parts * rounding_allowance),
    };
    let mut properties = JobProperties::default();
    properties.spacing = distance(spacing, 2);
    properties.margin = distance(margin, 1);
    properties.allows_parts_in_holes = parts_in_holes != Some(false);
    properties
}

/// The value and the mass are left at 1, as they depend on the other parts'.
pub(super) fn of_item(item: &Item, grid: Grid, outline: &Outline) -> PartProperties {
    let Item {
        material: _,
        thickness: _,
        priority: _,
        filler: _,
        mirror,
        min_quality,
        centre_of_mass,
        value: _,
        mass: _,
        id: _,
        name: _,
        demand: _,
        dxf: _,
        allowed_orientations: _,
        _zones: (),
        shape: _,
        paths: _,
    } = *item;
    let given_centre = centre_of_mass.map(|at| grid.nearest(at) - outline.centre);
    let mut properties = PartProperties::default();
    properties.may_mirror = mirror;
    properties.min_quality = min_quality.map(narrowed);
    properties.centre_of_mass = point(given_centre.unwrap_or_else(|| outline.centroid()));
    properties
}

/// The cost is left at 1, as it depends on the other sheets'.
pub(super) fn of_bin(bin: &Bin) -> SheetProperties {
    let Bin {
        stock,
        cost: _,
        material: _,
        thickness: _,
        id: _,
        name: _,
        dxf: _,
        shape: _,
        zones: _,
    } = *bin;
    let mut properties = SheetProperties::default();
    properties.stock = stock.map(narrowed);
    properties
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};
    use tightnest_core::Job;
    use tightnest_core::geometry::Point;

    use crate::grid::GridJob;

    /// With a square about the origin, so that a centre of mass keeps its numbers.
    fn with_square(mut fields: Value, side: i32) -> Value {
        let data = json!({"x_min": -side / 2, "y_min": -side / 2, "width": side, "height": side});
        fields["shape"] = json!({"type": "rectangle", "data": data});
        fields
    }

    #[test]
    fn a_job_file_can_set_every_property() {
        let item = json!({"id": 0, "demand": 2, "mirror": true, "min_quality": 4});
        let bin = with_square(json!({"id": 0, "stock": 7, "cost": 8}), 100);
        let mut fill = json!({"spacing": 2, "margin": 3, "parts_in_holes": false});
        fill["items"] = json!([with_square(item, 10)]);
        let mut circle = fill.clone();
        (fill["goal"], fill["bins"], circle["goal"]) =
            (json!("fill"), json!([bin]), json!("circle"));
        fill["items"][0]["value"] = json!(5);
        circle["items"][0]["centre_of_mass"] = json!([1, -2]);

        for (file, sample) in [(fill, Job::SAMPLE_FILL), (circle, Job::SAMPLE_CIRCLE)] {
            let source = serde_json::from_value(file).unwrap();
            let on_grid = GridJob::on_each_grid(&source).unwrap().next().unwrap().unwrap();
            let steps = |units: i32| on_grid.grid.steps(units.into()).round() as i32;
            let sample =
                sample.with_spacing(steps(sample.spacing())).with_margin(steps(sample.margin()));
            let Point { x, y } = sample.parts()[0].centre_of_mass();
            // Amounts count only in proportion. Without a value, a part is worth its area.
            let part = sample.parts()[0].with_mass(u32::MAX, Point::new(steps(x), steps(y)));
            let part = part.with_value(if part.value() == 5 { 500_000_000 } else { 1_000_000_000 });
            on_grid.with_core(|job| {
                assert_eq!(job.properties(), sample.properties());
                assert_eq!(job.parts()[0].properties(), part.properties());
                for (sheet, sample) in job.sheet_kinds().iter().zip(sample.sheet_kinds()) {
                    assert_eq!(sheet.properties(), sample.with_cost(800_000_000).properties());
                }
            });
        }
    }
}

//! How many sheets of a bin a job could have a use for.

use crate::model::{Bin, Item, Job, Vector};

/// The stock, but no more sheets than hold every part even when packed crudely.
pub fn useful_stock(job: &Job, bin: &Bin) -> u64 {
    let sheet = bin.shape.bounds().size();
    let is_rectangle = bin.shape.is_rectangle();
    let (mut boxes, mut loners) = (Vec::new(), 0_u64);
    for item in job.wanted_items() {
        // The core refuses a larger job later on.
        let copies = item.demand.min(tightnest_core::Job::MAX_COPIES.into());
        match box_within(item, sheet) {
            Some(size) if is_rectangle => boxes.push((size, copies)),
            None if item.angles().is_some() => {}
            _ => loners += copies,
        }
    }
    (loners + sheets_for_columns(boxes, sheet)).max(1).min(bin.stock.unwrap_or(u64::MAX))
}

/// The item's smallest box that fits, at a listed angle or else upright.
fn box_within(item: &Item, sheet: Vector) -> Option<Vector> {
    let sides = [false, item.mirror].into_iter();
    let angles = item.angles().unwrap_or(&[0.0, 90.0]);
    let sizes = sides.flat_map(|side| angles.iter().map(move |&at| item.shape.size_at(at, side)));
    // The float error of a size must not rule out an exact fit.
    let sizes = sizes.map(|size| size.map(|side| side * (1.0 - 1e-9)));
    let fitting = sizes.filter(|size| size.0 <= sheet.0 && size.1 <= sheet.1);
    fitting.min_by(|a, b| (a.0 * a.1).total_cmp(&(b.0 * b.1)))
}

/// Stacks the boxes in columns, widest first, and counts the sheets that the columns take.
fn sheets_for_columns(mut boxes: Vec<(Vector, u64)>, sheet: Vector) -> u64 {
    boxes.sort_by(|(a, _), (b, _)| b.0.total_cmp(&a.0));
    let (mut sheets, mut length, mut column) = (0, f64::INFINITY, f64::INFINITY);
    for (Vector(width, height), copies) in boxes {
        for _ in 0..copies {
            if column + height > sheet.1 {
                if length + width > sheet.0 {
                    (sheets, length) = (sheets + 1, 0.0);
                }
                (length, column) = (length + width, 0.0);
            }
            column += height;
        }
    }
    sheets
}

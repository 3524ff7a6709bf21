//! The records of a job's and a part's properties, both ways. Most defaults take no record.

use tightnest_core::geometry::Point;
use tightnest_core::{Goal, JobProperties, PartProperties};

use super::records::{Kind, Records, Writer};

pub fn write_job(image: &mut Writer<'_>, job: JobProperties) {
    if (job.spacing, job.margin) != (0, 0) {
        image.record(Kind::Distances, &[job.spacing as u32, job.margin as u32]);
    }
    image.flag(Kind::EmptyHoles, !job.allows_parts_in_holes);
}

pub fn read_job(records: &mut Records<'_>) -> JobProperties {
    let mut job = JobProperties::default();
    if let Some([spacing, margin]) = records.words(Kind::Distances) {
        (job.spacing, job.margin) = (spacing as i32, margin as i32);
    }
    job.allows_parts_in_holes = !records.flag(Kind::EmptyHoles);
    job
}

pub fn write_part(image: &mut Writer<'_>, part: PartProperties, goal: Goal<'_>) {
    image.flag(Kind::Mirror, part.may_mirror);
    let Point { x, y } = part.centre_of_mass;
    match goal {
        Goal::Fill { .. } => image.record(Kind::Value, &[part.value]),
        Goal::Circle { .. } => image.record(Kind::Mass, &[part.mass, x as u32, y as u32]),
        _ => {}
    }
    if let Some(quality) = part.min_quality {
        image.record(Kind::Quality, &[quality]);
    }
}

pub fn read_part(records: &mut Records<'_>) -> PartProperties {
    let mut part = PartProperties::default();
    part.may_mirror = records.flag(Kind::Mirror);
    if let Some([value]) = records.words(Kind::Value) {
        part.value = value;
    }
    if let Some([mass, x, y]) = records.words(Kind::Mass) {
        (part.mass, part.centre_of_mass) = (mass, Point::new(x as i32, y as i32));
    }
    part.min_quality = records.words(Kind::Quality).map(|[quality]| quality);
    part
}

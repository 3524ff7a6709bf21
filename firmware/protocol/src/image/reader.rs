//! From an image to its job.

use bytemuck::try_cast_slice;
use core::mem::ManuallyDrop;

use tightnest_core::geometry::Polygon;
use tightnest_core::{Job, Part, Sheet, Zone};

use super::SetupRecords;
use super::properties::{read_job, read_part};
use super::records::{Kind, Records};
use crate::Refusal;

/// Room for a job's lists. They hold references, so they cannot lie among the image's words.
#[derive(Default)]
pub struct Lists<'a, const PARTS: usize, const SHEETS: usize, const ZONES: usize> {
    parts: Room<Part<'a>, PARTS>,
    sheets: Room<Sheet<'a>, SHEETS>,
    zones: Room<Zone<'a>, ZONES>,
}

/// It is filled where it lies: an array would be built and then moved, which takes twice the stack.
type Room<T, const COUNT: usize> = ManuallyDrop<heapless::Vec<T, COUNT>>;

fn filled<T: Copy, const COUNT: usize>(room: &mut Room<T, COUNT>, blank: T) -> &mut [T] {
    let _ = room.resize(COUNT, blank);
    room
}

/// The job that an image holds, and its setup if it has one. Neither is yet checked.
pub fn read<'a, const PARTS: usize, const SHEETS: usize, const ZONES: usize>(
    words: &'a [u32],
    lists: &'a mut Lists<'a, PARTS, SHEETS, ZONES>,
) -> Result<(Job<'a>, Option<SetupRecords<'a>>), Refusal> {
    let mut records = Records::new(words);
    let nothing = Polygon::new(&[]);
    let sheets = filled(&mut lists.sheets, Sheet::new(nothing));
    let material = material(&mut records, sheets, filled(&mut lists.zones, Zone::new(nothing, 0)))?;
    let properties = read_job(&mut records);
    let pinned = records.take(Kind::Pinned, |words| try_cast_slice(words).ok());
    let parts = fill(
        &mut filled(&mut lists.parts, Part::new(nothing, 0, &[])),
        &Refusal::TooManyParts,
        || part(&mut records),
    )?;
    let setup = match records.peek(Kind::Machine) {
        Some(_) => Some(SetupRecords(records)),
        None => records.expect_end().map(|()| None)?,
    };
    let job = match material {
        Material::Strip(height) => Job::strip(height as i32, parts),
        Material::Sheets(sheets) => Job::sheets(sheets, parts),
        Material::Fill(sheets) => Job::fill(sheets, parts),
        Material::Circle => Job::circle(parts),
        Material::Box(aspect) => Job::in_box(aspect, parts),
    };
    Ok((job.with_properties(properties).with_pinned(pinned.unwrap_or_default()), setup))
}

enum Material<'a> {
    Strip(u32),
    Sheets(&'a [Sheet<'a>]),
    Fill(&'a [Sheet<'a>]),
    Circle,
    Box(Option<[u32; 2]>),
}

fn material<'a>(
    records: &mut Records<'a>,
    sheets: &'a mut [Sheet<'a>],
    zones: &'a mut [Zone<'a>],
) -> Result<Material<'a>, Refusal> {
    if let Some([height]) = records.words(Kind::Strip) {
        Ok(Material::Strip(height))
    } else if let Some([]) = records.words(Kind::Sheets) {
        sheet_kinds(records, sheets, zones).map(Material::Sheets)
    } else if let Some([]) = records.words(Kind::Fill) {
        sheet_kinds(records, sheets, zones).map(Material::Fill)
    } else if let Some([]) = records.words(Kind::Circle) {
        Ok(Material::Circle)
    } else if let Some([]) = records.words(Kind::Box) {
        Ok(Material::Box(None))
    } else {
        Ok(Material::Box(Some(records.words(Kind::Box).ok_or_else(|| records.refusal())?)))
    }
}

fn sheet_kinds<'a>(
    records: &mut Records<'a>,
    mut sheets: &'a mut [Sheet<'a>],
    mut zones: &'a mut [Zone<'a>],
) -> Result<&'a [Sheet<'a>], Refusal> {
    let full = Refusal::TooManySheets { kinds: sheets.len() as u32, zones: zones.len() as u32 };
    fill(&mut sheets, &full, || {
        let head =
            records.take(Kind::Sheet, |words| words.split_first().filter(|_| words.len() < 3));
        let Some((&cost, stock)) = head else { return Ok(None) };
        let sheet = Sheet::new(records.polygon()?).with_cost(cost);
        let sheet = sheet.with_zones(fill(&mut zones, &full, || zone(records))?);
        Ok(Some(stock.first().map_or(sheet, |&stock| sheet.with_stock(stock))))
    })
}

fn zone<'a>(records: &mut Records<'a>) -> Result<Option<Zone<'a>>, Refusal> {
    let Some([quality]) = records.words(Kind::Zone) else { return Ok(None) };
    Ok(Some(Zone::new(records.polygon()?, quality)))
}

fn part<'a>(records: &mut Records<'a>) -> Result<Option<Part<'a>>, Refusal> {
    let Some((&demand, angles)) = records.take(Kind::Part, <[u32]>::split_first) else {
        return Ok(None);
    };
    let part = match (records.polygon()?, bytemuck::cast_slice(angles)) {
        (outline, &[]) => Part::at_any_angle(outline, demand),
        (outline, angles) => Part::new(outline, demand, angles),
    };
    Ok(Some(part.with_properties(read_part(records))))
}

/// Lists all that `next` gives at the start of `room`, and leaves the rest there.
pub(super) fn fill<'a, T>(
    room: &mut &'a mut [T],
    full: &Refusal,
    mut next: impl FnMut() -> Result<Option<T>, Refusal>,
) -> Result<&'a [T], Refusal> {
    let mut count = 0;
    while let Some(item) = next()? {
        *room.get_mut(count).ok_or_else(|| full.clone())? = item;
        count += 1;
    }
    Ok(room.split_off_mut(..count).unwrap_or_default())
}

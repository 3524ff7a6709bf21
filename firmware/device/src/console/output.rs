//! A sheet's program, for the terminal or the card.

use core::fmt::{self, Write};

use tightnest_core::cutting::{Program, Pull};
use tightnest_grbl::{Course, CourseCheck, Line};

use super::cut::sheet_and_course;
use super::picture;
use super::words::Words;
use crate::card::{Access, CardFault, File};
use crate::shop::{Desk, Outcome, Sheet, Shop};

/// The number is part of a short name.
const MOST_SAVED: u32 = 9_999;

type Taker<'t> = &'t mut dyn FnMut(&[u8]) -> Outcome;

/// One turn's work: the next line, an empty one if none is ready, or `None` at the end.
fn pull<'p>(sheet: &Sheet<'_>, program: &'p mut Program<'_>) -> Outcome<Option<&'p [u8]>> {
    sheet.desk.operator.turn();
    sheet.desk.check_stop()?;
    Ok(match program.pull().map_err(|error| sheet.explain(error))? {
        Pull::Busy => Some(&[]),
        Pull::Line(line) => Some(line),
        Pull::Done => None,
    })
}

/// Finds any refusal before the first line, and warns of what could spoil a part.
pub fn plan(sheet: &Sheet<'_>, program: &mut Program<'_>) -> Outcome {
    let totals = loop {
        match program.statistics() {
            Some(totals) => break totals,
            None => _ = pull(sheet, program)?,
        }
    };
    let hazards = [
        (totals.missing_lead_ins, "pierces lie on a part's edge, for want of room to lead in"),
        (totals.close_pierces, "pierces lie close enough to mark a part"),
        (totals.loose_cuts, "cuts free a part that no tab holds"),
        (totals.rapids_over_zones, "rapid moves cross a keep-out zone"),
        (totals.rapids_over_free_parts, "rapid moves cross a part that is cut free"),
    ];
    for (count, hazard) in hazards.into_iter().filter(|&(count, _)| count > 0) {
        sheet.desk.warn(format_args!("{count} {hazard}"));
    }
    Ok(())
}

/// From the first, without their line feeds.
fn each_line(sheet: &Sheet<'_>, program: &mut Program<'_>, take: Taker<'_>) -> Outcome {
    program.rewind();
    while let Some(line) = pull(sheet, program)? {
        if !line.is_empty() {
            take(line.trim_ascii_end())?;
        }
    }
    Ok(())
}

/// The lines of a planned program that take a course, each with the pierce that it belongs to.
#[inline(never)]
pub fn each_line_on(
    sheet: &Sheet<'_>,
    program: &mut Program<'_>,
    course: Course,
    take: &mut dyn FnMut(&[u8], u32) -> Outcome,
) -> Outcome {
    let (desk, mut check) = (sheet.desk, CourseCheck::new(course));
    let mut numbers = 1..;
    let mut read = |text: &[u8]| {
        let line = Line::new(numbers.next().unwrap_or(0), text);
        line.map_err(|_| desk.refuse("only a program for grbl can be taken up or aligned"))
    };
    each_line(sheet, program, &mut |text| read(text).map(|line| check.read(&line)))?;
    let refuse = |error| desk.fail(format_args!("{error}"));
    let mut filter = check.finish().map_err(refuse)?;
    each_line(sheet, program, &mut |text| {
        filter.push(read(text)?).map_err(refuse)?;
        while let Some(line) = filter.pull() {
            take(line.text(), filter.pierce())?;
        }
        Ok(())
    })
}

pub fn print(shop: &mut Shop<'_>, words: &mut Words<'_>) -> Outcome {
    let (number, course) = sheet_and_course(shop, words)?;
    words.end(&shop.desk)?;
    // A terminal's log of it is to be a program, so what else there is to say is a comment.
    shop.desk.warns_in_comments.set(true);
    let printed = shop.with_sheet(number, &mut |sheet, program| {
        plan(sheet, program)?;
        let mut say = |line: &[u8]| {
            sheet.desk.say(format_args!("{}", str::from_utf8(line).unwrap_or_default()));
            Ok(())
        };
        if course == Course::default() {
            each_line(sheet, program, &mut say)
        } else {
            each_line_on(sheet, program, course, &mut |line, _| say(line))
        }
    });
    shop.desk.warns_in_comments.set(false);
    printed
}

pub fn save(shop: &mut Shop<'_>, words: &mut Words<'_>) -> Outcome {
    let sheets = shop.state.nest.sheets;
    let (first, last) = match words.is_done() {
        true => (1, sheets.clamp(1, MOST_SAVED)),
        false => words.whole(&shop.desk, 1..=MOST_SAVED).map(|number| (number, number))?,
    };
    words.end(&shop.desk)?;
    for number in first..=last {
        shop.with_sheet(number, &mut |sheet, program| {
            plan(sheet, program)?;
            write_file(sheet, "NC", &mut |pen| {
                each_line(sheet, program, &mut |line| {
                    pen.put(line);
                    pen.put(b"\n");
                    pen.fault.map_or(Ok(()), |_| Err(crate::shop::Failed::Other))
                })
            })?;
            write_file(sheet, "SVG", &mut |pen| {
                let _ = picture::draw(sheet, pen);
                Ok(())
            })
        })?;
    }
    let next = file_name(sheets + 1, "NC");
    if shop.desk.open(&next, Access::Read, &mut |_| Ok(())).is_ok() {
        shop.desk.warn(format_args!("{next} and any after it are of an earlier job"));
    }
    Ok(())
}

fn file_name(sheet: u32, extension: &str) -> heapless::String<24> {
    let mut name = heapless::String::new();
    let _ = write!(name, "NEST{sheet}.{extension}");
    name
}

/// A file that cannot be finished is left empty, as half a program could be run.
#[inline(never)]
fn write_file(
    sheet: &Sheet<'_>,
    extension: &str,
    writer: &mut dyn FnMut(&mut Pen<'_>) -> Outcome,
) -> Outcome {
    let (desk, name) = (sheet.desk, file_name(sheet.number, extension));
    if sheet.held.entries.iter().any(|entry| entry.name().eq_ignore_ascii_case(&name)) {
        return Err(desk.blame(&name, &"it is a part of this job: rename it on a PC"));
    }
    let mut outcome = Ok(());
    let written = desk.open(&name, Access::Replace, &mut |file| {
        let mut pen = Pen { file, desk, sector: heapless::Vec::new(), fault: None };
        outcome = writer(&mut pen);
        pen.flush();
        pen.fault.map_or(Ok(()), Err)
    });
    let outcome = written.map_err(|fault| desk.blame(&name, &fault)).and(outcome);
    match outcome {
        Ok(()) => desk.say(format_args!("wrote {name}")),
        Err(_) => _ = desk.open(&name, Access::Replace, &mut |_| Ok(())),
    }
    outcome
}

/// Writes whole sectors, as a card is slow to change a part of one.
pub struct Pen<'p> {
    file: &'p mut dyn File,
    desk: &'p Desk<'p>,
    sector: heapless::Vec<u8, 512>,
    fault: Option<CardFault>,
}

impl Pen<'_> {
    fn put(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if self.sector.is_full() {
                self.flush();
            }
            let _ = self.sector.push(byte);
        }
        self.desk.spend(200 * bytes.len());
    }

    fn flush(&mut self) {
        self.fault = self.fault.or_else(|| self.file.write(&self.sector).err());
        self.sector.clear();
    }
}

impl Write for Pen<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.put(text.as_bytes());
        self.fault.map_or(Ok(()), |_| Err(fmt::Error))
    }
}

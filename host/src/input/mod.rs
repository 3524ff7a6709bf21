//! Reads jobs, cut lists and results from files.

mod census;
mod coarsen;
mod cut_list;
mod drawn;
mod esicup;
mod folder;
mod gathering;
mod json;
mod named_quantity;
mod program;
mod request;

use std::collections::HashSet;
use std::fmt::Display;

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::files::Input;
use crate::model::{Job, Nesting};
use crate::text;
pub use program::Program;

pub use coarsen::coarsen_sheets;
pub use cut_list::cells;
pub use cut_list::stock::{ListedStock, Offer};
pub use cut_list::{Notation, headings, is_stock_list, may_mean, read_ahead_of_files};
pub use folder::read as read_folder;
pub use gathering::{Gathering, is_list};
pub use named_quantity::of as quantity_in_name;
pub use request::{Request, Subject};

/// Of the outlines and true curves of a job's different parts. A small file can name a large shape
/// many times, so a file's size does not bound this.
const MAX_POINTS: usize = 2_000_000;

/// JSON or ESICUP XML.
pub fn read_job(input: &Input) -> Result<Job> {
    parse_job(input).and_then(with_unique_ids).map_err(|failure| failure.in_file(input.name()))
}

pub fn read_nesting(input: &Input) -> Result<Nesting> {
    let read = || {
        let nesting = json::parse_nesting(&text::read(input)?)?;
        Ok(Nesting { job: with_unique_ids(nesting.job)?, ..nesting })
    };
    read().map_err(|failure: Diagnostic| failure.in_file(input.name()))
}

fn parse_job(input: &Input) -> Result<Job> {
    // The content decides, so that pipes and names such as job.json.txt work.
    let text = text::read(input)?;
    if text.trim_start().starts_with('<') { esicup::parse(&text) } else { json::parse_job(&text) }
}

/// Adds to the count of a job's points.
fn count_points(count: &mut usize, more: usize) -> Result<()> {
    *count += more;
    (*count <= MAX_POINTS).then_some(()).ok_or_else(|| {
        Diagnostic::limit(
            MAX_POINTS as f64,
            format!("the job's different parts have more than {MAX_POINTS} points"),
        )
        .help("give equal parts once, with a quantity, or split it into smaller jobs")
    })
}

fn with_unique_ids(job: Job) -> Result<Job> {
    refuse_repeated_id("item", &job.items, |item| item.id)?;
    refuse_repeated_id("bin", &job.bins, |bin| bin.id)?;
    Ok(job)
}

fn refuse_repeated_id<T: Display>(noun: &str, members: &[T], id: fn(&T) -> u64) -> Result<()> {
    let mut seen = HashSet::new();
    match members.iter().find(|member| !seen.insert(id(member))) {
        Some(member) => Err(Diagnostic::new(
            Kind::BadValue,
            format!("{member}: an earlier {noun} has the same id"),
        )
        .help(format!("give each {noun} an id of its own"))),
        None => Ok(()),
    }
}

//! The options that say how drawings are read.

use std::ops::RangeInclusive;

use clap::Args;
use tightnest_host::{DrawingOptions as Options, Units};

use crate::choices;

#[derive(Args)]
#[group(id = "drawing")]
#[command(next_help_heading = "Drawings")]
pub struct DrawingOptions {
    /// The unit of a drawing's numbers, in place of the one that it declares; or of a job's
    #[arg(long, ignore_case = true, value_parser = choices::units())]
    units: Option<Units>,

    /// Pixels to the inch in an SVG without a physical size: 72, 90 or 96
    #[arg(long, value_parser = |text: &str| within(text, Options::DPI))]
    dpi: Option<f64>,

    /// Join ends that are up to this many mm apart [default: 0.1]
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| within(text, Options::JOIN))]
    join: Option<f64>,

    /// How many mm the nested outline may stand off a true curve [default: 0.1, less on small parts]
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| within(text, Options::TOLERANCE))]
    tolerance: Option<f64>,

    /// Cut only these layers or colours, such as OUTLINE,red,#00ff00
    #[arg(long, value_name = "NAMES")]
    cut: Vec<String>,

    /// Engrave these layers or colours
    #[arg(long, value_name = "NAMES")]
    engrave: Vec<String>,

    /// Keep these layers or colours as pockets, which are not cut through; DADO=6 gives their depth
    #[arg(long, value_name = "NAMES")]
    pocket: Vec<String>,

    /// Leave out these layers or colours
    #[arg(long, value_name = "NAMES")]
    ignore: Vec<String>,

    /// Do not engrave the texts of a drawing
    #[arg(long)]
    no_text: bool,

    /// The sizes to cut of a graded garment, such as M,L:2 or all [default: its sample size]
    #[arg(long, value_name = "SIZES")]
    size: Vec<String>,

    /// The outermost loop is a frame round the parts, and no part itself
    #[arg(long)]
    frame: bool,

    /// Move the pieces of a group or block as one part
    #[arg(long)]
    keep_groups: bool,
}

impl DrawingOptions {
    pub fn to_library(&self) -> Options {
        let mut all = Options::default();
        (all.units, all.dpi, all.join, all.tolerance) =
            (self.units, self.dpi, self.join, self.tolerance);
        (all.no_text, all.frame, all.keep_groups) = (self.no_text, self.frame, self.keep_groups);
        [all.cut, all.engrave, all.pocket, all.ignore, all.size] =
            [&self.cut, &self.engrave, &self.pocket, &self.ignore, &self.size].map(Vec::clone);
        all
    }
}

fn within(text: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    let number = text.trim().parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
}

//! The choices that a drawing leaves to the user.

use clap::Args;

use crate::model::Units;

const DEFAULT_JOIN: f64 = 0.1;

#[derive(Args, Clone, Debug, Default)]
#[group(id = "drawing")]
#[command(next_help_heading = "Drawings")]
pub struct Options {
    /// The unit of a drawing's numbers, in place of the one that it declares; or of a job's
    #[arg(long, ignore_case = true)]
    pub units: Option<Units>,

    /// Pixels to the inch in an SVG without a physical size: 72, 90 or 96
    #[arg(long, value_parser = |text: &str| within(text, 1.0, 10_000.0))]
    pub dpi: Option<f64>,

    /// Join ends that are up to this many mm apart [default: 0.1]
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| within(text, 0.0, Options::MOST_JOIN))]
    pub join: Option<f64>,

    /// How many mm the nested outline may stand off a true curve [default: 0.1, less on small parts]
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| within(text, 0.001, 100.0))]
    pub tolerance: Option<f64>,

    /// Cut only these layers or colours, such as OUTLINE,red,#00ff00
    #[arg(long, value_name = "NAMES")]
    pub cut: Vec<String>,

    /// Engrave these layers or colours
    #[arg(long, value_name = "NAMES")]
    pub engrave: Vec<String>,

    /// Keep these layers or colours as pockets, which are not cut through
    #[arg(long, value_name = "NAMES")]
    pub pocket: Vec<String>,

    /// Leave out these layers or colours
    #[arg(long, value_name = "NAMES")]
    pub ignore: Vec<String>,

    /// Do not engrave the texts of a DXF
    #[arg(long)]
    pub no_text: bool,

    /// The sizes to cut of a graded garment, such as M,L:2 or all [default: its sample size]
    #[arg(long, value_name = "SIZES")]
    pub size: Vec<String>,

    /// The outermost loop is a frame round the parts, and no part itself
    #[arg(long)]
    pub frame: bool,

    /// Move the pieces of a group or block as one part
    #[arg(long)]
    pub keep_groups: bool,

    /// The parts' angles are restricted, so copies that are drawn turned are different parts.
    #[arg(skip)]
    pub has_grain: bool,

    /// The drawing shows material, not parts.
    #[arg(skip)]
    pub is_sheet: bool,
}

impl Options {
    pub(super) const MOST_JOIN: f64 = 100.0;

    pub(super) fn join(&self) -> f64 {
        self.join.unwrap_or(DEFAULT_JOIN)
    }
}

fn within(text: &str, least: f64, most: f64) -> Result<f64, String> {
    let number = text.trim().parse().ok().filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| format!("expected a number from {least} to {most}"))
}

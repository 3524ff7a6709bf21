//! The choices about output files.

use std::path::PathBuf;

use clap::Args;
use tightnest_host::{OffcutSize, Origin};

use crate::choices;

#[derive(Args)]
#[group(id = "files")]
pub struct Options {
    /// Write each sheet of a .dxf or .svg to a file of its own: OUT-1, OUT-2 and so on
    #[arg(long)]
    pub per_sheet: bool,

    /// Write one file for each different sheet, with its count: OUT-1-x40, OUT-2-x3 and so on. For
    /// G-code, .dxf, .svg and offcuts
    #[arg(long)]
    pub per_pattern: bool,

    /// Make each .svg a picture in colour with a caption, in place of lines for a cutter
    #[arg(long)]
    pub picture: bool,

    /// Write what is left of each sheet as a file for --sheet: .dxf, .svg or .json
    #[arg(long = "offcut", value_name = "FILE")]
    pub offcuts: Vec<PathBuf>,

    /// Keep only offcuts that hold a rectangle of this size, either way round [default: 100x100mm]
    #[arg(long, value_name = "WxH")]
    pub min_offcut: Option<OffcutSize>,

    /// Make each offcut the largest rectangle that is left
    #[arg(long)]
    pub rectangular_offcuts: bool,

    /// Part each offcut from the skeleton by a last, straight cut, in G-code, .dxf and .svg
    #[arg(long)]
    pub parting_cuts: bool,

    /// Where X0 Y0 is in programs, drawings and offcuts
    #[arg(long, value_name = "PLACE", ignore_case = true, default_value = "result")]
    #[arg(value_parser = choices::origin())]
    pub origin: Origin,
}

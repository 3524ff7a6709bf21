//! Writes results to files.

mod file;
pub mod json;
mod svg;

use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::model::Nesting;
use file::Destination;

type Render = fn(&Nesting) -> String;

/// Files that are known to be writable, each in a known format.
pub struct Outputs(Vec<(Destination, Render)>);

impl Outputs {
    /// Finds every fault that can be found before there is something to write.
    pub fn prepare(paths: &[PathBuf], input: &Path) -> Result<Self> {
        let prepare = |path| Ok((renderer(path)?, Destination::prepare(path, input)?));
        let outputs = paths.iter().map(|path| match prepare(path) {
            Ok((render, destination)) => Ok((destination, render)),
            Err(failure) => Err(Failure::in_file(failure, path)),
        });
        outputs.collect::<Result<_>>().map(Self)
    }

    /// Tries every file, so that one failure does not lose the layout.
    pub fn write(&self, nesting: &Nesting) -> Result<()> {
        let outcomes: Vec<_> = self
            .0
            .iter()
            .map(|(destination, render)| destination.write(&render(nesting)))
            .collect();
        outcomes.into_iter().collect()
    }
}

fn renderer(path: &Path) -> Result<Render> {
    let failure = match &*path.extension().unwrap_or_default().to_string_lossy().to_lowercase() {
        "json" => return Ok(json::render),
        "svg" => return Ok(svg::layout::render),
        kind @ ("dxf" | "html" | "nc") => Failure::unsupported(format!("writing .{kind} files")),
        _ => Failure::input("the extension names no output format"),
    };
    Err(failure.help("end the name with .json or .svg"))
}

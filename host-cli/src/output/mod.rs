//! Writes results to files.

mod file;
pub mod json;
mod svg;
mod trace;

use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::model::Nesting;
use file::Destination;
pub use trace::TraceOutputs;

type Render = fn(&Nesting) -> String;

/// The files for a result.
pub struct Outputs(Files<Render>);

impl Outputs {
    pub fn prepare(paths: &[PathBuf], input: &Path) -> Result<Self> {
        Files::prepare(paths, input, renderer).map(Self)
    }

    pub fn write(&self, nesting: &Nesting) -> Result<()> {
        self.0.write(|render| render(nesting))
    }
}

/// Files that are known to be writable, each in a known format.
struct Files<Format>(Vec<(Destination, Format)>);

impl<Format> Files<Format> {
    /// Finds every fault that can be found before there is something to write.
    fn prepare(
        paths: &[PathBuf],
        input: &Path,
        format: fn(&Path) -> Result<Format>,
    ) -> Result<Self> {
        let prepare = |path| Ok((format(path)?, Destination::prepare(path, input)?));
        let files = paths.iter().map(|path| match prepare(path) {
            Ok((format, destination)) => Ok((destination, format)),
            Err(failure) => Err(Failure::in_file(failure, path)),
        });
        files.collect::<Result<_>>().map(Self)
    }

    /// Tries every file, so that one failure does not lose the layout.
    fn write(&self, render: impl Fn(&Format) -> String) -> Result<()> {
        let outcomes: Vec<_> =
            self.0.iter().map(|(destination, format)| destination.write(&render(format))).collect();
        outcomes.into_iter().collect()
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn renderer(path: &Path) -> Result<Render> {
    let failure = match &*extension(path) {
        "json" => return Ok(json::render),
        "svg" => return Ok(svg::layout::render),
        kind @ ("dxf" | "html" | "nc") => Failure::unsupported(format!("writing .{kind} files")),
        _ => Failure::input("the extension names no output format"),
    };
    Err(failure.help("end the name with .json or .svg"))
}

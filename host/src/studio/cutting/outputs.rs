//! The files that can be downloaded, under the names that the command gives a series.

use std::io::Write;
use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchiveWriter};
use serde::{Deserialize, Serialize};

use super::cut::{Cut, bytes_of, name_of};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::output::{Export, Format};

/// Higher ones take several times as long, for little.
const DEFLATE_LEVEL: u8 = 3;

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Output {
    Program,
    Dxf,
    Svg,
    Picture,
    Report,
    Quote,
    Result,
    OffcutDxf,
    OffcutSvg,
    OffcutJson,
    StockList,
}

/// A file for the user to keep.
#[derive(Serialize)]
pub struct Download {
    name: String,
    base64: String,
}

type File = (String, Vec<u8>);

impl Output {
    pub const ALL: [Self; 11] = [
        Self::Program,
        Self::Dxf,
        Self::Svg,
        Self::Picture,
        Self::Report,
        Self::Quote,
        Self::Result,
        Self::OffcutDxf,
        Self::OffcutSvg,
        Self::OffcutJson,
        Self::StockList,
    ];

    /// With what follows the job's name in that of its file.
    fn traits(self) -> (Option<Format>, &'static str) {
        match self {
            Self::Program => (Some(Format::Program), ""),
            Self::Dxf => (Some(Format::Dxf), ".dxf"),
            Self::Svg => (Some(Format::Svg), ".svg"),
            Self::Picture => (Some(Format::Picture), "-picture.svg"),
            Self::Report => (Some(Format::Report), "-report.html"),
            Self::Quote => (Some(Format::Quote), "-quote.csv"),
            Self::Result => (Some(Format::Json), ".json"),
            Self::OffcutDxf => (Some(Format::OffcutDxf), "-offcut.dxf"),
            Self::OffcutSvg => (Some(Format::OffcutSvg), "-offcut.svg"),
            Self::OffcutJson => (Some(Format::OffcutJson), "-offcut.json"),
            Self::StockList => (None, "-stock.csv"),
        }
    }

    pub fn format(self) -> Option<Format> {
        self.traits().0
    }
}

impl Download {
    pub fn new(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        Self { name: name.into(), base64: BASE64_STANDARD.encode(bytes) }
    }

    fn zipped(name: String, files: &[File]) -> Result<Self> {
        let zip = || {
            let mut archive = ZipArchiveWriter::new(Vec::new());
            for (name, bytes) in files {
                let file = archive.new_file(name).compression_method(CompressionMethod::DEFLATE);
                let (mut entry, _) = file.start()?;
                entry.write_all(&miniz_oxide::deflate::compress_to_vec(bytes, DEFLATE_LEVEL))?;
                entry
                    .finish(DataDescriptorOutput::new(rawzip::crc32(bytes), bytes.len() as u64))?;
            }
            archive.finish()
        };
        Ok(Self::new(
            name,
            zip().map_err(|error| Diagnostic::new(Kind::Internal, error.to_string()))?,
        ))
    }
}

impl Cut {
    /// Several files come as one zip.
    pub fn download(&self, output: Output) -> Result<Download> {
        match &self.files(&self.export(), output)?[..] {
            [] => Err(Diagnostic::new(Kind::Empty, "this layout has no such file")),
            [(name, bytes)] => Ok(Download::new(name, bytes)),
            files => {
                let series = self.series(output).to_string_lossy().replace('.', "-");
                Download::zipped(format!("{series}.zip"), files)
            }
        }
    }

    /// All that is on offer, and the profile that the programs were made with.
    pub fn download_everything(&self) -> Result<Download> {
        let (export, stem, mut files) = (self.export(), self.stem(), Vec::new());
        for output in Output::ALL.into_iter().filter(|&output| self.check_has(output).is_ok()) {
            files.extend(self.files(&export, output)?);
        }
        let profile = self.choices.machine.as_ref().map(|it| it.profile.clone().into_bytes());
        files.extend(profile.map(|bytes| (format!("{stem}-machine.toml"), bytes)));
        Download::zipped(format!("{stem}.zip"), &files)
    }

    pub fn check_has(&self, output: Output) -> Result<()> {
        let has_list = self.solution.nesting.job.stock_list.is_some();
        match output {
            Output::Program => self.able_profile().map(drop),
            Output::StockList if !has_list => {
                Err(Diagnostic::new(Kind::Usage, "the project has no stock list"))
            }
            // Only what can be cut is taken off the stock.
            Output::StockList if self.choices.machine.is_some() => self.able_profile().map(drop),
            _ => Ok(()),
        }
    }

    pub fn series(&self, output: Output) -> PathBuf {
        match output {
            Output::Program => self.program_name(),
            _ => (self.stem() + output.traits().1).into(),
        }
    }

    fn files(&self, export: &Export, output: Output) -> Result<Vec<File>> {
        self.check_has(output)?;
        let series = self.series(output);
        Ok(match output.format() {
            Some(format) => export
                .pages(format)?
                .iter()
                .map(|it| (name_of(it, &series), bytes_of(it)))
                .collect(),
            None => (export.stock_list(series)?.iter())
                .map(|(name, page)| (name.to_string_lossy().into_owned(), bytes_of(page)))
                .collect(),
        })
    }
}

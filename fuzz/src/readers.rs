//! Gives a file to the command's readers, and checks what they accept.

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;

use tightnest_host::cutting::Profile;
use tightnest_host::drawing::{self, Options};
use tightnest_host::grid::GridJob;
use tightnest_host::input::{self, Order, Program, Request};

/// Holds the file under test, and the drawings that the sample cut list names.
static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::temp_dir().join(format!("tightnest-fuzz-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let square = r#"<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0h50v50H0z"/></svg>"#;
    let parts = ["parts_cover.dxf", "parts_flange.dxf", "parts_gusset.dxf", "parts_spanner.svg"];
    for name in parts.into_iter().chain(["bracket.dxf", "a.svg", "A.dxf", "é.svg"]) {
        fs::write(folder.join(name), square).unwrap();
    }
    folder
});

fn saved(name: &str, bytes: &[u8]) -> PathBuf {
    let path = FOLDER.join(name);
    fs::write(&path, bytes).unwrap();
    path
}

/// DXF or SVG. The length picks the options, so that every finding is an ordinary file.
pub fn drawing(bytes: &[u8]) {
    let path = saved("drawing.svg", bytes);
    let join = [None, None, Some(0.0), Some(5.0)][bytes.len() % 4];
    let size = Vec::from_iter((bytes.len() % 7 == 1).then(|| "all".to_owned()));
    let options = Options { join, size, has_grain: bytes.len() % 3 == 1, ..Options::default() };
    if bytes.len() % 5 == 1 {
        let _ = drawing::read_sheet(&path, &options);
    } else if let Ok(drawing) = drawing::read(&path, &options) {
        assert!(!drawing.parts.is_empty());
        for part in drawing.parts {
            assert!(part.quantity > 0 && part.shape.bounds().size().reach().is_finite());
        }
    }
}

/// JSON or ESICUP XML, as far as the core's own check.
pub fn job(bytes: &[u8]) {
    let path = saved("job.json", bytes);
    if let Ok(job) = input::read_job(&path)
        && let Ok(mut grids) = GridJob::on_each_grid(&job)
        && let Some(Ok(job)) = grids.next()
    {
        let _ = (job.warnings(), job.misfits().count());
        let settings = tightnest_core::Settings::default();
        let _ = job.with_core(|job| tightnest_core::Nester::memory_needed(job, settings));
    }
    if let Ok(nesting) = input::read_nesting(&path)
        && let Ok((job, layout)) = GridJob::verified(&nesting)
    {
        assert!(job.density(&layout).is_finite());
    }
}

pub fn cut_list(bytes: &[u8]) {
    // Without slashes, a row cannot name a file outside the folder.
    let flat = bytes.iter().map(|byte| if b"/\\".contains(byte) { b'_' } else { *byte });
    let path = saved("list.csv", &flat.collect::<Vec<_>>());
    let _ = Order::new(&Options::default()).add(&Request::from_argument(&path).unwrap());
}

pub fn machine_profile(bytes: &[u8]) {
    if let Ok(profile) = Profile::find(&saved("machine.toml", bytes)) {
        profile.machine().check().unwrap();
    }
}

/// Every line of an accepted program is sent, and holds no byte on which grbl acts at once.
pub fn program(bytes: &[u8]) {
    let Ok(program) = Program::read(&saved("program.nc", bytes)) else { return };
    assert_eq!(program.lines().count(), program.line_count() as usize);
    for line in program.lines() {
        assert!(line.text().iter().all(|byte| *byte < 0x7f && !b"?!~\x18\r\n".contains(byte)));
    }
}

//! Gives bytes to the library's readers, and checks what they accept.

use std::sync::Arc;

use tightnest_host::internal::{GridJob, Profile, Program, read_job};
use tightnest_host::{Angles, DrawingOptions, Input, Inspection, KeepOut, Length, MemoryFiles};
use tightnest_host::{OffcutSize, Order, Request, Solution, Stock, parse_aspect};

/// DXF or SVG. The length picks the options, so that every finding is an ordinary file.
pub fn drawing(bytes: &[u8]) {
    let input = Input::new("drawing.svg", bytes);
    let mut options = DrawingOptions::default();
    options.join = [None, None, Some(0.0), Some(5.0)][bytes.len() % 4];
    options.size.extend((bytes.len() % 7 == 1).then(|| "all".to_owned()));
    let order = Order::new().drawing_options(options.clone());
    if bytes.len() % 5 == 1 {
        let _ = order.stock(Stock::read_from(&input)).build();
    } else if bytes.len() % 3 == 1 {
        // Such a grain keeps copies apart that are drawn turned.
        let _ = order.add(&input, 1).rotations(Angles::listed(&[0.0]).unwrap()).build();
    } else if let Ok(found) = Inspection::of(&input, &options)
        && found.check().is_ok()
    {
        assert!(!found.parts().is_empty());
        for part in found.parts() {
            assert!(part.quantity > 0 && (part.width + part.height).is_finite());
        }
    }
}

/// JSON or ESICUP XML, as far as the core's own check.
pub fn job(bytes: &[u8]) {
    let input = Input::new("job.json", bytes);
    if let Ok(job) = read_job(&input)
        && let Ok(mut grids) = GridJob::on_each_grid(&job)
        && let Some(Ok(job)) = grids.next()
    {
        let _ = (job.warnings(), job.misfits().count());
        let settings = tightnest_core::Settings::default();
        let _ = job.with_core(|job| tightnest_core::Nester::memory_needed(job, settings));
    }
    if let Ok(result) = Solution::read(&input) {
        assert!(result.density().is_finite());
        let _ = (result.left_over(), result.stock_summary(), result.check_all_placed());
    }
}

/// As a cut list and as a stock list, among the drawings that the sample lists name.
pub fn cut_list(bytes: &[u8]) {
    let square = r#"<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0h50v50H0z"/></svg>"#;
    let parts = ["parts/cover.dxf", "parts/flange.dxf", "parts/gusset.dxf", "parts/spanner.svg"];
    let names = parts.into_iter().chain(["bracket.dxf", "remnant.dxf", "a.svg", "A.dxf", "é.svg"]);
    let files = names.fold(MemoryFiles::default(), |files, name| files.with(name, square));
    let list = Input::among(Arc::new(files.with("list.csv", bytes)), "list.csv");
    let _ = Order::new().add(&list, 1).build();
    // Only rows that serve a part become sheets, and the sample stock list has this steel.
    let steel = Input::new("steel.csv", "length,width,material,thickness\n20,10,Steel,3");
    let _ = Order::new().add(&steel, 1).stock_list(&list).build();
}

/// What people type for a setting.
pub fn typed_value(bytes: &[u8]) {
    let text = String::from_utf8_lossy(&bytes[..bytes.len().min(64)]);
    if let Ok(length) = text.parse::<Length>() {
        assert!(length.number() >= 0.0 && length.number().is_finite());
    }
    let _ = (text.parse::<KeepOut>(), text.parse::<Angles>(), parse_aspect(&text));
    let _ = text.parse::<OffcutSize>();
    let _ = Stock::parse(&text, Arc::new(MemoryFiles::default()));
    let drawing = Input::new(format!("{text}.svg"), "<svg/>");
    let _ = Order::new().quantity_from_names(true).add(&drawing, 1).build();
    let _ = Request::parse(&Input::among(Arc::new(MemoryFiles::default()), &*text));
}

pub fn machine_profile(bytes: &[u8]) {
    if let Ok(profile) = Profile::find(&Input::new("machine.toml", bytes)) {
        profile.machine().check().unwrap();
    }
}

/// Every line of an accepted program is sent, and holds no byte on which grbl acts at once.
pub fn program(bytes: &[u8]) {
    let Ok(program) = Program::read(&Input::new("program.nc", bytes)) else { return };
    assert_eq!(program.lines().count(), program.line_count() as usize);
    for line in program.lines() {
        assert!(line.text().iter().all(|byte| *byte < 0x7f && !b"?!~\x18\r\n".contains(byte)));
    }
}

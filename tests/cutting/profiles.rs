//! The user's own machine, as TOML.

use super::readers::read_back;
use super::{MACHINES, on_sheets, plate};
use crate::support::{Sandbox, assert_refused};

const EXPORT: &str = "export result.json --machine own.toml -o own.nc";

fn nested() -> Sandbox {
    let sandbox = Sandbox::with_job(&on_sheets([100.0, 100.0], [plate(0, 1)]));
    sandbox.nest("job.json", "--work 0");
    sandbox
}

fn program(sandbox: &Sandbox, profile: impl AsRef<[u8]>) -> String {
    sandbox.write("own.toml", profile);
    sandbox.succeed(EXPORT);
    sandbox.read("own.nc")
}

/// The program of a changed profile, in which the reader finds no fault.
fn judged(machine: usize, settings: &str) -> String {
    let (sandbox, (base, _)) = (nested(), MACHINES[machine]);
    let program = program(&sandbox, format!("format = 1\nbase = '{base}'\n{settings}"));
    sandbox.write(&format!("{base}.nc"), &program);
    let report = &read_back(&sandbox, &[MACHINES[machine]])[0];
    assert!(report["loops"] == 3, "{report}");
    program
}

#[test]
fn printed_profile_is_the_built_in_one_however_it_is_saved() {
    let sandbox = nested();
    for (machine, _) in MACHINES {
        sandbox.succeed(&format!("export result.json --machine {machine} -o built-in.nc"));
        let (printed, _) = sandbox.succeed(&format!("profile {machine}"));
        let windows = format!("\u{feff}{}", printed.replace('\n', "\r\n"));
        let utf16: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let latin = [b"# f\xfcr Stahl\n", printed.as_bytes()].concat();
        for saved in [printed.as_bytes(), windows.as_bytes(), &utf16, &latin] {
            assert_eq!(program(&sandbox, saved), sandbox.read("built-in.nc"));
        }
    }
}

#[test]
fn torch_pierces_high_waits_and_slows_in_small_holes() {
    let settings = "feed = 2000\npierce_height = 5\ncut_height = 2\npierce_delay = 0.75\n\
                    small_hole = 10\nsmall_hole_percent = 50\nplunge_feed = 900";
    let program = judged(1, settings);
    assert_eq!(program.matches("G0 Z5\nM3 S1000\nG4 P0.75\nG1 Z2 F900\n").count(), 4);
    assert_eq!([" F1000\n", " F2000\n"].map(|feed| program.matches(feed).count()), [1, 3]);
    assert_eq!(judged(3, "small_hole = 10").matches("M67 E3 Q60\n").count(), 1);
}

#[test]
fn qtplasmac_gets_the_codes_of_its_manual_and_the_feed_of_its_material() {
    let modes = "G21 G40 G49 G64 P0.1 G80 G90 G92.1 G94 G97\nG17 G91.1\nM52 P1\nM68 E3 Q0\nM5 $0\n";
    let feeds = |program: &str| -> Vec<String> {
        program.split(['\n', ' ']).filter(|word| word.starts_with('F')).map(Into::into).collect()
    };
    let program = judged(3, "start = \"M8\"");
    let (before, after) = program.split_once("M8\n").unwrap();
    assert!(before.ends_with(modes) && after.ends_with(&format!("{modes}M2\n")), "{program}");
    assert_eq!(after.matches("G92.1").count(), 1);
    assert_eq!(feeds(after), ["F#<_hal[plasmac.cut-feed-rate]>"]);
    assert_eq!(feeds(&judged(3, "feed = 3200")), ["F3200"]);
    assert_eq!(feeds(&judged(3, "material_feed = true\nfeed = 3200")), feeds(after));
}

#[test]
fn program_may_have_any_usual_extension() {
    let sandbox = nested();
    sandbox.succeed("export result.json --machine grbl-laser -o a.nc a.ngc a.tap a.GCODE");
    for name in ["a.ngc", "a.tap", "a.GCODE"] {
        assert_eq!(sandbox.read(name), sandbox.read("a.nc"));
        assert_refused(&sandbox.run(&format!("export result.json -o {name}")), 2, &["--machine"]);
    }
}

#[test]
fn router_steps_down_and_leaves_tabs_on_the_outline() {
    let program = judged(2, "depth = 9\nstep_down = 4\ntabs = 3\ntab_height = 1");
    let outline = program.rsplit("G0 X").next().unwrap();
    let depths = outline.lines().filter_map(|line| line.strip_prefix("G1 Z")?.split(' ').next());
    let expected = ["-3", "-6", "-9", "-8", "-9", "-8", "-9", "-8", "-9"];
    assert_eq!(depths.collect::<Vec<_>>(), expected);
}

#[test]
fn laser_repeats_its_passes_between_the_users_texts() {
    let [once, twice] =
        ["", "passes = 2\nstart = 'M8'\nend = \"M9\\nG0 X0 Y0\""].map(|s| judged(0, s));
    assert!(twice.matches("G3 ").count() > once.matches("G3 ").count() * 3 / 2);
    assert!(twice.find("M8\n").unwrap() < twice.find("G0 ").unwrap());
    assert!(twice.contains("M5\nM9\nG0 X0 Y0\n") && twice.ends_with("M5\nM2\n"));
}

#[test]
fn profile_in_inches_gives_millimetres() {
    let profile = "format = 1\nbase = 'grbl-laser'\nunits = 'in'\nkerf = 0.01\nfeed = 100";
    let program = program(&nested(), profile);
    assert!(program.contains("kerf 0.254 mm") && program.contains(" F2540\n"));
}

#[test]
fn bad_profile_is_refused_with_its_cause() {
    let sandbox = nested();
    let plasma = |line: &str| format!("format = 1\nbase = 'grbl-plasma'\n{line}");
    for (profile, words) in [
        (String::new(), &["empty"][..]),
        ("format = 1".into(), &["`base` is missing"]),
        ("format = 2\nbase = 'waterjet'\n[pump]\nbar = 4000".into(), &["format 2", "newer"]),
        ("format = '1'\nbase = 'grbl-laser'".into(), &["`format` must be 1"]),
        ("format = 1\nbase = 'lathe'".into(), &["`lathe`", "grbl-router"]),
        (plasma("kerf = 1,2"), &["line 3", "not TOML"]),
        (plasma("kerf = 1\nkerf = 2"), &["line 4", "duplicate"]),
        (plasma("fed = 100"), &["line 3", "no setting `fed`"]),
        (plasma("depth = 2"), &["grbl-plasma has no setting `depth`"]),
        (plasma("feed = 0"), &["`feed`", "from 1 to"]),
        (plasma("feed = '900'"), &["`feed` must be a whole number"]),
        (plasma("feed = 2.5"), &["`feed`", "in mm per minute"]),
        (plasma("feed = 2.500"), &["line 3", "two ways", "2500"]),
        (plasma("power = 1.000"), &["two ways", "1000"]),
        (plasma("pierce_delay = 500"), &["from 0 to 60, in seconds"]),
        (plasma("probe_depth = 0.0001"), &["`probe_depth", "too small"]),
        (plasma("[torch]\nfeed = 100"), &["line 3", "no setting `torch`"]),
        (plasma("torch.feed = 100"), &["line 3", "no setting `torch`"]),
        (plasma("kerf = -0.1"), &["`kerf`"]),
        (plasma("kerf = nan"), &["`kerf`"]),
        (plasma("power = 1e300"), &["`power`"]),
        (plasma("clockwise = 1"), &["true or false"]),
        (plasma("units = 'cm'"), &["mm or in"]),
        (plasma("pierce_height = 30"), &["`pierce_height` must be less than `safe_height`"]),
        (plasma("start = \"M8\\n(ready!)\""), &["line 2 of the start text"]),
        (plasma("end = '$X'"), &["line 1 of the end text"]),
        (plasma(&format!("kerf = {}", "[".repeat(50_000))), &["not TOML"]),
    ] {
        sandbox.write("own.toml", profile);
        assert_refused(&sandbox.run(EXPORT), 2, &[&["own.toml"], words].concat());
        assert!(!sandbox.path("own.nc").exists());
    }
}

//! A bad option is refused by name, before anything is written.

use crate::support::jobs::awkward;
use crate::support::{Sandbox, assert_refused};

#[track_caller]
fn assert_options_refused(options: &str, status: i32, words: &[&str]) {
    let sandbox = Sandbox::with_job(&awkward());
    assert_refused(&sandbox.run(&format!("nest job.json -o out.json {options}")), status, words);
    assert_eq!(sandbox.file_names(), ["job.json"]);
}

#[test]
fn planned_options_are_refused_by_name() {
    for option in ["--sheet rest.dxf", "--spacing 2", "--margin 2", "--kerf=1"] {
        let name = option.split([' ', '=']).next().unwrap();
        assert_options_refused(option, 2, &[name, "not supported yet"]);
    }
    assert_options_refused("--sheet 9x9", 2, &["`sheets`", "not supported yet", "--goal fill"]);
    assert_options_refused("job.json", 2, &["more than one input"]);
}

#[test]
fn senseless_values_are_refused() {
    for (option, values) in [
        ("--time", &["0", "-1", "nan", "1e30", "1,5"][..]),
        ("--strip", &["0", "-5", "inf"]),
        ("--work", &["-1", "1.5"]),
        ("--threads", &["0", "100000"]),
        ("--rotations", &["0,,90", "step:0", "step:1e-30", "left"]),
    ] {
        for value in values {
            assert_options_refused(&format!("{option} {value}"), 2, &[option, value]);
        }
    }
    assert_options_refused("--time 1 --work 1", 2, &["--time", "--work"]);
}

#[test]
fn more_memory_than_the_machine_has_is_an_error() {
    assert_options_refused(&format!("--memory {}", usize::MAX / 2), 1, &["--memory"]);
}

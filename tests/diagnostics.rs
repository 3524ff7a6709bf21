//! The library words no setting as a flag, and a result keeps only the warnings that hold.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::support::jobs::svg_plate;
use crate::support::{Sandbox, in_project};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.file_stem().is_some_and(|name| name != "tests"));
    let all = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|kind| kind == "rs")).collect()
}

fn speaks_as_the_command(line: &str) -> bool {
    let is_flag = |rest: &str| rest.starts_with(|c: char| c.is_ascii_lowercase() || c == '{');
    !line.trim_start().starts_with("//")
        && (line.split("--").skip(1).any(is_flag) || line.contains("`tightnest "))
}

#[test]
fn one_file_of_the_library_spells_flags() {
    let library = in_project("host/src");
    let mut files = sources(&library);
    files.retain(|path| {
        let text = fs::read_to_string(path).unwrap();
        text.lines().take_while(|line| *line != "mod tests {").any(speaks_as_the_command)
    });
    assert_eq!(files, [library.join("diagnostic/wording.rs")]);
}

#[test]
fn every_setting_that_a_diagnostic_names_is_a_flag() {
    let help = Sandbox::new().succeed("nest --help").0;
    let flags: Vec<_> = help.split([' ', ',', '\n']).collect();
    let source = fs::read_to_string(in_project("host/src/diagnostic/setting.rs")).unwrap();
    let names: Vec<_> =
        source.lines().filter_map(|line| line.split_once(" = \"")?.1.strip_suffix("\",")).collect();
    assert!(names.contains(&"join"));
    for name in names {
        assert!(flags.contains(&&*format!("--{}", name.replace('_', "-"))), "{name}");
    }
}

/// With a warning about its file, one about the job, and some about the router.
fn routed(file: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(file, svg_plate(1.0, 0.5));
    let nest = "--sheet 90x90 --spacing 5 --machine grbl-router --work 0 -o saved.json";
    sandbox.succeed(&format!("nest {file}:2 {nest}"));
    sandbox
}

fn result(sandbox: &Sandbox, name: &str) -> Value {
    serde_json::from_str(&sandbox.read(name)).unwrap()
}

#[test]
fn export_keeps_the_warnings_of_its_own_machine_only() {
    let sandbox = routed("tiny.svg");
    let saved = result(&sandbox, "saved.json")["warnings"].take();
    assert!(saved[0].as_str().unwrap().starts_with("tiny.svg: "), "{saved}");
    assert!(saved[1].as_str().unwrap().starts_with("the margin is"), "{saved}");
    assert!(saved[2].as_str().unwrap().starts_with("tabs between parts"), "{saved}");

    sandbox.succeed("export saved.json --machine grbl-router -o same.json");
    assert_eq!(sandbox.read("same.json"), sandbox.read("saved.json"));

    sandbox.succeed("export saved.json --machine grbl-laser -o other.json other.html");
    assert_eq!(result(&sandbox, "other.json")["warnings"], json!([saved[0], saved[1]]));
    assert!(!sandbox.read("other.html").contains("tabs between parts"));
}

#[test]
fn resuming_keeps_the_warnings_of_a_file_whatever_its_name() {
    let sandbox = routed("tiny.v2");
    sandbox.succeed("nest --resume saved.json --work 0 -o once.json");
    sandbox.succeed("nest --resume once.json --work 0 -o twice.json");
    let saved = result(&sandbox, "saved.json")["warnings"].take();
    assert_eq!(result(&sandbox, "twice.json")["warnings"], json!([saved[0]]));
}

#[test]
fn result_without_the_sources_of_its_warnings_resumes_with_those_of_its_files() {
    let sandbox = routed("tiny.svg");
    let mut saved = result(&sandbox, "saved.json");
    saved.as_object_mut().unwrap().remove("warning_sources").unwrap();
    sandbox.write("old.json", saved.to_string());
    sandbox.succeed("nest --resume old.json --work 0 -o new.json");
    assert_eq!(result(&sandbox, "new.json")["warnings"], json!([saved["warnings"][0]]));
}

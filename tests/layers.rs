//! Each layer of the core uses only those that the manual lists before it.

use std::fs;
use std::path::{Path, PathBuf};

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|at: char| !at.is_alphanumeric() && at != '_').filter(|word| !word.is_empty())
}

/// From the first column of the manual's table.
fn documented_layers() -> Vec<String> {
    let pages = files(&root().join("docs")).into_iter().flat_map(fs::read_to_string);
    let manual: String = pages.collect();
    let (_, table) = manual.split_once("\n| Layer | Holds |\n").expect("a table of the layers");
    let cells = table.lines().map_while(|row| row.strip_prefix('|')?.split('|').next());
    cells.flat_map(words).map(str::to_owned).collect()
}

/// The names at the crate's root that a module, so many levels below it, refers to.
fn names_used(source: &str, depth: usize) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = code.lines().flat_map(|line| line.split("//").next()).collect();
    let ways_up = ["crate::".to_owned(), "super::".repeat(depth)];
    let paths = ways_up.iter().flat_map(|way| code.split(way.as_str()).skip(1));
    let names = paths.flat_map(|path| {
        let is_group = path.starts_with('{');
        words(path.split(';').next().unwrap()).take(if is_group { usize::MAX } else { 1 })
    });
    names.map(str::to_owned).collect()
}

#[test]
fn the_core_keeps_its_layers_in_the_documented_order() {
    let (layers, core) = (documented_layers(), root().join("core/src"));
    let rank = |name: &str| layers.iter().position(|layer| layer == name);
    let lib = fs::read_to_string(core.join("lib.rs")).unwrap();
    let rank_of_export = |name: &str| {
        let mut exports = lib.split("pub use ").skip(1).flat_map(|rest| rest.split(';').next());
        rank(words(exports.find(|export| words(export).any(|word| word == name))?).next()?)
    };
    let mut faults = Vec::new();
    for file in files(&core) {
        let module = file.strip_prefix(&core).unwrap().with_extension("");
        let module: Vec<_> = module.iter().flat_map(|name| name.to_str()).collect();
        if module.iter().any(|name| ["lib", "tests", "testing"].contains(name)) {
            continue;
        }
        let own = rank(module[0]).unwrap_or_else(|| panic!("the manual lacks `{}`", module[0]));
        let depth = module.iter().filter(|&&name| name != "mod").count();
        for name in names_used(&fs::read_to_string(&file).unwrap(), depth) {
            if rank(&name).or_else(|| rank_of_export(&name)) > Some(own) {
                faults.push(format!("{} uses `{name}`", module.join("/")));
            }
        }
    }
    assert!(faults.is_empty(), "these reach into a later layer: {faults:#?}");
}

#[test]
fn a_use_is_found_however_it_is_written() {
    let source = "use crate::a::X; // crate::no\nuse crate::{b, C};\nuse super::super::d;\n\
                  use super::near;\n#[cfg(test)]\nmod tests {\nuse crate::no;";
    assert_eq!(names_used(source, 2), ["a", "b", "C", "d"]);
}

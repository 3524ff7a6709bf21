//! The manual and the help are true: their examples run, their links lead somewhere, and they name
//! every option.
//!
//! A page's indented `tightnest` commands run in their order, in a folder that holds only
//! `examples/`. Those that need a serial port or hold a placeholder in capitals are left out.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{Sandbox, in_project};

/// An example with one of these needs a serial port, or runs until it is stopped.
const NOT_RUN: [&str; 5] = ["studio", "send", "devices", "simulate", "--device"];

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|file| file.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    let pages = files_in(&in_project("docs")).into_iter();
    let pages = pages.filter(|path| path.extension().is_some_and(|own| own == "md"));
    let with_text = |path| (PathBuf::clone(&path), fs::read_to_string(path).unwrap());
    pages.chain([in_project("README.md")]).map(with_text).collect()
}

/// Each command's name and help, in the order of the overview, which comes first.
fn helps() -> Vec<(String, String)> {
    let help = |name: &str| (name.to_owned(), Sandbox::new().succeed(&format!("{name} --help")).0);
    let overview = help("");
    let rows = overview.1.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = rows.map_while(|row| row.split_whitespace().next()).filter(|&name| name != "help");
    [overview.clone()].into_iter().chain(names.map(help)).collect()
}

fn options(help: &str) -> impl Iterator<Item = &str> {
    let rows = help.lines().filter(|row| row.trim_start().starts_with('-'));
    rows.filter_map(|row| row.split_whitespace().find(|word| word.starts_with("--")))
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for file in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match file.path() {
            path if path.is_dir() => copy_folder(&path, &to.join(file.file_name())),
            path => _ = fs::copy(path, to.join(file.file_name())).unwrap(),
        }
    }
}

/// Runs the indented commands of a text in their order, in `folder` with the samples, and counts
/// them. A search gets a little work in place of its time.
fn run_examples(text: &str, folder: &str) -> usize {
    let sandbox = Sandbox::new();
    copy_folder(&in_project("examples"), &sandbox.path(folder));
    let lines = text.lines().filter(|line| line.starts_with("  "));
    let examples = lines.filter_map(|line| line.trim_start().strip_prefix("tightnest "));
    let run = |example: &str| {
        let example = example.split(" #").next().unwrap();
        let mut words: Vec<_> = example.split_whitespace().collect();
        let is_placeholder = |word: &&str| word.starts_with(|c: char| c.is_uppercase() || c == '[');
        if words.iter().any(|word| NOT_RUN.contains(word) || is_placeholder(word)) {
            return None;
        }
        if let Some(at) = words.iter().position(|&word| word == "--time") {
            words.drain(at..at + 2);
        }
        if words[0] == "nest" && !words.contains(&"--work") {
            words.splice(1..1, ["--work", "300"]);
        }
        let output = sandbox.run_after(":", &words.join(" "));
        assert!(output.status.success(), "{example}: {}", String::from_utf8_lossy(&output.stderr));
        Some(())
    };
    examples.filter_map(run).count()
}

#[cfg(unix)]
#[test]
fn examples_of_each_page_run_in_a_fresh_clone() {
    let count: usize = pages().iter().map(|(_, text)| run_examples(text, "examples")).sum();
    assert!(count >= 10, "{count}");
}

#[cfg(unix)]
#[test]
fn examples_of_the_help_run_among_the_samples() {
    let text: String = helps().into_iter().map(|(_, help)| help).collect();
    assert!(run_examples(&text, "") >= 10);
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for (page, text) in pages() {
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let bytes = fs::read(target).unwrap_or_else(|_| panic!("{page:?}: {link}"));
            let text = String::from_utf8_lossy(&bytes);
            let mut anchors = text.lines().filter(|line| line.starts_with('#')).map(anchor);
            assert!(wanted.is_empty() || anchors.any(|own| own == wanted), "{page:?}: {link}");
        }
    }
}

#[test]
fn manual_names_every_option() {
    let manual: String = pages().into_iter().map(|(_, text)| text).collect();
    let words: Vec<_> = manual.split(|c: char| !c.is_alphanumeric() && c != '-').collect();
    for (name, help) in helps() {
        options(&help).for_each(|option| assert!(words.contains(&option), "{name} {option}"));
    }
}

#[test]
fn man_page_has_every_command_and_option() {
    let page = Sandbox::new().succeed("man").0.replace("\\-", "-");
    assert!(page.contains(".TH tightnest 1"));
    for (name, help) in &helps()[1..] {
        let (_, section) = page.split_once(&format!(".SH {}\n", name.to_uppercase())).unwrap();
        let section = section.split("\n.SH").next().unwrap();
        options(help).for_each(|option| assert!(section.contains(option), "{name} {option}"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn bash_completes_commands_options_and_their_values() {
    let script = Sandbox::new().succeed("completions bash").0;
    let sandbox = Sandbox::new();
    sandbox.write("script", script);
    for (typed, expected) in
        [("ins", "inspect"), ("nest --spa", "--spacing"), ("nest --goal ci", "circle")]
    {
        let call = format!(
            ". ./script; COMP_WORDS=(tightnest {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); \
             _tightnest tightnest ${{COMP_WORDS[-1]}} ${{COMP_WORDS[-2]}}; echo ${{COMPREPLY[@]}}"
        );
        let shell = Command::new("bash").current_dir(sandbox.path("")).args(["-c", &call]).output();
        assert_eq!(String::from_utf8(shell.unwrap().stdout).unwrap().trim(), expected);
    }
}

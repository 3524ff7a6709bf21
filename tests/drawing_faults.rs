//! Small drawings with the faults that users have met: each gives its values, and is cut true.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::cutting::drawings::{ROOMY_SHEET, faults_of_programs};
use crate::cutting::readers::cut;
use crate::drawings::totals;
use crate::support::{Sandbox, data};

/// Areas are given to two decimals, and sizes exactly.
const SHARE: f64 = 1e-4;

/// Gives the answer, or else what the command said.
fn run(sandbox: &Sandbox, command: &str, file: &Path) -> Result<Vec<u8>, String> {
    let output = sandbox.command(command).arg(file).output().unwrap();
    match output.status.code() {
        Some(0) => Ok(output.stdout),
        code => Err(format!("status {code:?}: {}", String::from_utf8_lossy(&output.stderr))),
    }
}

fn inspect(sandbox: &Sandbox, file: &Path, options: &str) -> Result<Value, String> {
    let answer = run(sandbox, &format!("inspect --json {options}"), file)?;
    Ok(serde_json::from_slice(&answer).unwrap())
}

/// Leaves `result.json` in the sandbox, and gives the faults of the values.
fn nest(sandbox: &Sandbox, file: &Path, expected: &Value) -> Result<Vec<String>, String> {
    let named = expected["options"].as_array().into_iter().flatten();
    let mut options = named.map(|option| option.as_str().unwrap()).collect::<Vec<_>>().join(" ");
    let mut faults = Vec::new();
    if !options.is_empty()
        && !inspect(sandbox, file, "")?["warnings"].to_string().contains(&options)
    {
        faults.push(format!("no warning names {options}"));
    }
    // A refusal must name the option with a value that mends it.
    if let (Some(option), Err(refusal)) =
        (expected["may_refuse"].as_str(), inspect(sandbox, file, &options))
    {
        let mut advice = refusal.split_whitespace().skip_while(|word| *word != option);
        let value = advice.nth(1).filter(|_| refusal.starts_with("status Some(2)"));
        options += &format!(" {option} {}", value.ok_or(&refusal)?.trim_end_matches([',', ';']));
    }
    let report = inspect(sandbox, file, &options)?;
    let machine = expected["machine"]
        .as_str()
        .map_or(String::new(), |name| format!("--machine {name} -o own.nc"));
    run(sandbox, &format!("nest {ROOMY_SHEET} {options} {machine} -o result.json"), file)?;
    let result: Value = serde_json::from_str(&sandbox.read("result.json")).unwrap();
    let items = result["job"]["items"].as_array().unwrap();
    let paths = items.iter().flat_map(|item| item["paths"].as_array().unwrap());
    let slits = paths.filter(|path| path["role"] == "slit").count() as f64;
    let [parts, holes, area] = totals(&report);
    let is_near =
        |found: f64, wanted: &Value| (found - wanted.as_f64().unwrap()).abs() <= SHARE * found;
    for (key, wanted) in expected.as_object().unwrap() {
        let size = ["width", "height"].map(|side| report["parts"][0][side].as_f64().unwrap());
        let is_right = match key.as_str() {
            "file" | "note" | "options" | "may_refuse" => true,
            "parts" => is_near(parts, wanted),
            "holes" => is_near(holes, wanted),
            "slits" => is_near(slits, wanted),
            "area_mm2" => is_near(area, wanted),
            "size_mm" => is_near(size[0], &wanted[0]) && is_near(size[1], &wanted[1]),
            "machine" => sandbox.path("own.nc").exists(),
            "warning" => report["warnings"].to_string().contains(wanted.as_str().unwrap()),
            _ => panic!("{key} is not checked"),
        };
        faults
            .extend((!is_right).then(|| format!("{key} is not {wanted}: {slits} slits, {report}")));
    }
    Ok(faults)
}

fn check_each(more_faults: impl Fn(&Sandbox) -> Vec<String>) {
    let Some(list) = data::find("faults/expected.json") else { return };
    let files: Vec<Value> = serde_json::from_slice(&fs::read(&list).unwrap()).unwrap();
    assert_eq!(files.len(), 22);
    let mut found = Vec::new();
    for expected in &files {
        let (name, sandbox) = (expected["file"].as_str().unwrap(), Sandbox::new());
        let faults = match nest(&sandbox, &list.with_file_name(name), expected) {
            Ok(faults) => [faults, more_faults(&sandbox)].concat(),
            Err(refusal) => vec![refusal],
        };
        found.extend(faults.iter().map(|fault| format!("{name}: {fault}")));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn every_drawing_gives_its_values() {
    check_each(|_| Vec::new());
}

#[test]
#[ignore = "needs rs274"]
fn every_drawing_is_cut_true_and_accepted_by_rs274() {
    check_each(faults_of_programs);
}

#[test]
fn kept_group_holds_together_in_every_output() {
    let sandbox = Sandbox::new();
    let pieces = r#"<g id="eye" fill="none" stroke="red"><circle cx="40" cy="40" r="30"/>
        <circle cx="40" cy="40" r="20"/><circle cx="42" cy="40" r="8"/>
        <rect x="80" y="35" width="20" height="10"/></g>"#;
    sandbox.write("eye.svg", format!(r#"<svg width="120mm" viewBox="0 0 120 80">{pieces}</svg>"#));
    let outputs = "-o result.json -o out.svg -o out.dxf -o out.html --machine grbl-laser -o out.nc";
    sandbox.succeed(&format!("nest eye.svg:2 --keep-groups {ROOMY_SHEET} {outputs}"));
    let whole = inspect(&sandbox, Path::new("eye.svg"), "--keep-groups").unwrap();
    assert_eq!(whole["parts"][0]["width"], 90.0);
    assert_eq!(
        inspect(&sandbox, Path::new("out.svg"), "--keep-groups").map(|out| totals(&out)[0]),
        Ok(2.0)
    );
    let [pieces, holes, area] = totals(&inspect(&sandbox, Path::new("out.dxf"), "").unwrap());
    assert_eq!([pieces, holes], [6.0, 2.0]);
    assert!((area - 2.0 * totals(&whole)[2]).abs() < 0.1, "{area}");
    assert_eq!(cut(&sandbox, &[("grbl-router", 3.175), ("grbl-plasma", 1.5)]).len(), 2);
}

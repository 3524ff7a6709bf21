//! Two readers that share no code with the writer: `tests/read_back`, and LinuxCNC's interpreter.

use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use crate::support::{Sandbox, in_project, judge};

static RS274: LazyLock<String> = LazyLock::new(|| {
    let output = Command::new(in_project("tools/rs274")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().trim().into()
});

/// The files that `-o STEM.nc` has made, by sheet.
pub fn programs(sandbox: &Sandbox, stem: &str) -> Vec<String> {
    let numbered = (1..).map(|number| format!("{stem}-{number}.nc"));
    let exists = |name: &String| sandbox.path(name).exists();
    [format!("{stem}.nc")].into_iter().filter(exists).chain(numbered.take_while(exists)).collect()
}

/// Where each move in x and y ends, and whether it is rapid.
pub fn moves(program: &str) -> impl Iterator<Item = (bool, [f64; 2])> {
    program.lines().filter(|line| line.starts_with('G')).filter_map(|line| {
        let word =
            |letter| line.split(' ').find_map(|word| word.strip_prefix(letter)?.parse().ok());
        Some((line.starts_with("G0 "), [word('X')?, word('Y')?]))
    })
}

/// For each machine and kerf, what is found in `MACHINE.nc` against `result.json`.
pub fn read_back(sandbox: &Sandbox, machines: &[(&str, f64)]) -> Vec<Value> {
    let lists = machines.iter().map(|(machine, kerf)| {
        format!("{machine},{kerf},{}", programs(sandbox, machine).join(","))
    });
    let mut reader = Command::new(&*judge::PYTHON);
    reader.arg(in_project("tests/read_back/check.py")).arg("result.json").args(lists);
    let output = reader.current_dir(sandbox.path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    let reports: Vec<_> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(reports.len(), machines.len());
    reports
}

/// Exports `result.json` for each machine, and gives the measures of programs without a fault.
#[track_caller]
pub fn cut(sandbox: &Sandbox, machines: &[(&str, f64)]) -> Vec<Value> {
    for (machine, kerf) in machines {
        let options = format!("--machine {machine} --kerf {kerf}mm -o {machine}.nc");
        sandbox.succeed(&format!("export result.json {options}"));
    }
    let reports = read_back(sandbox, machines);
    for (machine, report) in machines.iter().zip(&reports) {
        assert_eq!(report["fault"], Value::Null, "{machine:?}");
    }
    reports
}

/// The moves that LinuxCNC makes of a program, or its complaint.
pub fn interpret(sandbox: &Sandbox, program: &str) -> Result<String, String> {
    sandbox.write("tools.tbl", "T1 P1\n");
    // QtPlasmaC's scribe is its second spindle.
    sandbox.write("machine.ini", "[TRAJ]\nSPINDLES = 3\nLINEAR_UNITS = mm\n");
    // Only a running QtPlasmaC has this pin.
    let text = sandbox.read(program).replace("#<_hal[plasmac.cut-feed-rate]>", "2500");
    sandbox.write("interpreted.ngc", text);
    let mut rs274 = Command::new(&*RS274);
    rs274
        .args(["-i", "machine.ini", "-t", "tools.tbl", "-g", "interpreted.ngc"])
        .env("HOME", sandbox.path(""));
    let output = rs274.current_dir(sandbox.path("")).output().unwrap();
    let [moves, complaint] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if output.status.success() && moves.contains("PROGRAM_END") {
        Ok(moves)
    } else {
        Err(complaint)
    }
}

//! Real drawings, cut on every machine.

use std::path::Path;
use std::sync::Mutex;
use std::thread;

use serde_json::Value;

use super::readers::{interpret, programs, read_back};
use super::{MACHINES, on_sheets, plate};
use crate::support::{Sandbox, data};

pub const ROOMY_SHEET: &str = "--sheet 5000x5000 --spacing 8 --margin 5 --work 0 --threads 1";

fn faults(drawing: &Path) -> Vec<String> {
    let sandbox = Sandbox::new();
    sandbox.nest(drawing, ROOMY_SHEET);
    faults_of_programs(&sandbox)
}

/// What the two readers find wrong with `result.json`, as cut on each machine.
pub fn faults_of_programs(sandbox: &Sandbox) -> Vec<String> {
    for (machine, _) in MACHINES {
        let output =
            sandbox.run(&format!("export result.json --machine {machine} -o {machine}.nc"));
        if !output.status.success() {
            return vec![format!("{machine}: {}", String::from_utf8_lossy(&output.stderr))];
        }
    }
    let mut faults = Vec::new();
    for ((machine, _), report) in MACHINES.iter().zip(read_back(sandbox, &MACHINES)) {
        let programs = programs(sandbox, machine);
        let complaints = programs.iter().filter_map(|name| interpret(sandbox, name).err());
        let found = complaints.chain(report.get("fault").map(Value::to_string));
        faults.extend(found.map(|fault| format!("{machine}: {fault}")));
    }
    faults
}

#[test]
#[ignore = "needs rs274"]
fn every_drawing_is_cut_true_and_accepted_by_rs274() {
    let mut drawings = data::jobs("drawings", 35);
    drawings.retain(|file| file.extension().unwrap() != "json");
    let (drawings, found) = (Mutex::new(drawings.iter()), Mutex::new(Vec::new()));
    let next = || drawings.lock().unwrap().next();
    let work = || {
        while let Some(drawing) = next() {
            let name = drawing.file_name().unwrap().to_str().unwrap();
            let faults = faults(drawing);
            found.lock().unwrap().extend(faults.iter().map(|fault| format!("{name}: {fault}")));
        }
    };
    thread::scope(|scope| {
        scope.spawn(work);
        work();
    });
    let found = found.into_inner().unwrap();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
#[ignore = "needs rs274"]
fn rs274_takes_a_probing_torch_and_no_name_for_a_message() {
    let mut job = on_sheets([200.0, 100.0], [plate(0, 1)]);
    job["items"][0]["name"] = "MSG,hello) M3 (".into();
    let sandbox = Sandbox::with_job(&job);
    sandbox.write("torch.toml", "format = 1\nbase = 'grbl-plasma'\nprobe_depth = 5\nstart = 'M8'");
    sandbox.nest("job.json", "--work 0 --machine torch.toml -o job.nc");
    let moves = interpret(&sandbox, "job.nc").unwrap();
    let counts = ["STRAIGHT_PROBE", "START_SPINDLE", "FLOOD_ON", "MESSAGE"];
    assert_eq!(counts.map(|call| moves.matches(call).count()), [4, 4, 1, 0]);

    sandbox.write("bent.nc", sandbox.read("job.nc").replace(" J0\n", " J5\n"));
    assert!(interpret(&sandbox, "bent.nc").is_err());
}

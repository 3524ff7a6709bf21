//! Nesting on a device whose link works, if not always well.

use std::process::{Command, Stdio};
use std::sync::mpsc::channel;

use serde_json::Value;
use tightnest_protocol::{Phase, Reply, Request};

use crate::support::device::{Device, PlayedPort};
use crate::support::{Sandbox, assert_refused, in_project};

pub const JOB: &str = "examples/workshop.json";

pub fn nest_command(sandbox: &Sandbox, options: &str) -> Command {
    let mut command = sandbox.command(&format!("nest -o result.json {options}"));
    command.arg(in_project(JOB));
    command
}

/// The result file holds what this computer gives for the same work.
#[track_caller]
pub fn assert_repeatable_here(sandbox: &Sandbox) {
    let written = sandbox.read("result.json");
    let work = &serde_json::from_str::<Value>(&written).unwrap()["work"];
    let here = Sandbox::new();
    here.nest(in_project(JOB), &format!("--threads 1 --work {work}"));
    assert!(written == here.read("result.json"), "the results differ at work {work}");
}

#[test]
fn a_timed_run_gives_the_file_that_its_work_gives_here() {
    let (sandbox, device) = (Sandbox::new(), Device::simulator(""));
    sandbox.nest_judged(in_project(JOB), &format!("--time 0.5 --device {}", device.port));
    assert_repeatable_here(&sandbox);
}

#[test]
fn ctrl_c_writes_the_best_layout_and_stops_the_device() {
    let (sandbox, device) = (Sandbox::new(), Device::simulator(""));
    let (report, phases) = channel();
    let port = PlayedPort::new(move |header, request| {
        let reply = device.ask(header, &request);
        if let (Request::Progress | Request::Stop, Reply::Status(status)) = (&request, &reply) {
            report.send(status.phase).unwrap();
        }
        Some(header.reply().frame(&reply).to_vec())
    });
    let mut command = nest_command(&sandbox, &format!("--time 60 --device {}", port.path));
    let mut host = command.stdout(Stdio::null()).spawn().unwrap();
    assert_eq!(phases.recv(), Ok(Phase::Running));
    assert!(
        Command::new("kill").args(["-INT", &host.id().to_string()]).status().unwrap().success()
    );
    assert!(host.wait().unwrap().success());
    assert_eq!(phases.try_iter().last(), Some(Phase::Stopped));
    assert_repeatable_here(&sandbox);
}

#[test]
fn a_very_bad_line_changes_nothing() {
    let (sandbox, device) = (Sandbox::new(), Device::simulator("--noise 300"));
    let result = sandbox.nest(in_project(JOB), &format!("--work 800 --device {}", device.port));
    assert_eq!(result["work"], 800);
    assert_repeatable_here(&sandbox);
}

#[test]
fn a_job_that_is_too_large_is_refused_with_the_memory_that_it_needs() {
    let sandbox = Sandbox::new();
    let run = |memory: u32| {
        let device = Device::simulator(&format!("--memory {memory}"));
        nest_command(&sandbox, &format!("--work 10 --device {}", device.port)).output().unwrap()
    };
    // The job's image alone is too large here, so the device does not see the rest of it.
    let message = String::from_utf8(run(64).stderr).unwrap();
    let mut words = message.split(' ').skip_while(|&word| word != "needs");
    let needed: u32 = words.nth(1).expect(&message).parse().unwrap();
    let (need, stock) = (format!("needs {needed} bytes"), format!("has {}", needed - 4));
    assert_refused(&run(needed - 4), 2, &[&need, &stock]);
    assert_eq!(sandbox.file_names(), [""; 0]);
    assert!(run(needed).status.success());
}

#[test]
fn a_job_of_too_many_different_parts_is_refused_with_the_limit() {
    let (sandbox, device) = (Sandbox::new(), Device::simulator("--memory 9000000"));
    let mut job: Value = serde_json::from_slice(&std::fs::read(in_project(JOB)).unwrap()).unwrap();
    let mut items = vec![job["items"][0].clone(); 129];
    items.iter_mut().zip(0..).for_each(|(item, id)| item["id"] = Value::from(id));
    job["items"] = items.into();
    sandbox.write("job.json", job.to_string());
    let output = sandbox.run(&format!("nest job.json -o result.json --device {}", device.port));
    assert_refused(&output, 2, &["129 different parts", "takes 128"]);
}

#[test]
fn a_device_says_what_it_is() {
    let device = Device::simulator("--memory 50000");
    let (answer, _) = Sandbox::new().succeed(&format!("devices {}", device.port));
    for fact in ["simulator", env!("CARGO_PKG_VERSION"), "50000 bytes", "exact-fit"] {
        assert!(answer.contains(fact), "{answer}");
    }
}

#[test]
fn a_method_that_the_firmware_leaves_out_is_named() {
    let (sandbox, device) = (Sandbox::new(), Device::simulator(""));
    let port = PlayedPort::new(move |header, request| {
        let mut reply = device.ask(header, &request);
        if let Reply::Identity(identity) = &mut reply {
            identity.features = 0b1_0001;
        }
        Some(header.reply().frame(&reply).to_vec())
    });
    let options = format!("--method exact-fit --work 1 --device {}", port.path);
    let output = nest_command(&sandbox, &options).output().unwrap();
    assert_refused(&output, 2, &["lacks the method `exact-fit`", "has squeeze and weighted"]);
}

#[test]
fn what_a_device_cannot_do_is_refused() {
    let sandbox = Sandbox::new();
    for (options, words) in [
        ("--device no-such-port", ["no-such-port", "tightnest devices"]),
        ("--device port --threads 2", ["one thread", "--threads"]),
        ("--device port --trace cooling.svg", ["--device", "--trace"]),
        ("--device port --baud 0", ["--baud", "115200"]),
    ] {
        assert_refused(&nest_command(&sandbox, options).output().unwrap(), 2, &words);
    }
}

//! The same job, seed, threads and work give the same bytes, however the run was stopped.

use serde_json::{Value, json};
use tightnest_core::geometry::{Point, Polygon};
use tightnest_core::{Angle, Job, Nester, Part, Progress, Settings, Work};

use crate::support::jobs::{awkward, polygon, strip};
use crate::support::{Sandbox, data};

/// Enough for the threads to exchange layouts many times.
const WORK: u64 = 30_000;

/// Nests `job.json` again, with the work that `first.json` records.
#[track_caller]
fn assert_replays(sandbox: &Sandbox) {
    let first: Value = serde_json::from_str(&sandbox.read("first.json")).unwrap();
    let [seed, threads, work] = ["seed", "threads", "work"].map(|field| &first[field]);
    let options = format!("--seed {seed} --threads {threads} --work {work}");
    sandbox.succeed(&format!("nest job.json -o again.json -o again.svg {options}"));
    assert_eq!(sandbox.read("again.json"), sandbox.read("first.json"));
    assert_eq!(sandbox.read("again.svg"), sandbox.read("first.svg"));
}

#[test]
fn same_work_gives_the_same_bytes() {
    let sandbox = Sandbox::with_job(&awkward());
    for threads in [1, 2, 5] {
        let options = format!("--work {WORK} --threads {threads} --seed 7");
        sandbox.succeed(&format!("nest job.json -o first.json -o first.svg {options}"));
        assert!(sandbox.read("first.json").contains(&format!("\"work\": {WORK},")));
        assert_replays(&sandbox);
    }
}

#[test]
fn timed_run_is_replayed_by_its_work() {
    let sandbox = Sandbox::with_job(&awkward());
    for options in ["--time 0.001", "--time 0.1 --threads 1", "--time 0.8 --threads 3"] {
        sandbox.succeed(&format!("nest job.json -o first.json -o first.svg {options}"));
        assert_replays(&sandbox);
    }
}

#[cfg(unix)]
#[test]
fn interrupted_run_writes_a_layout_that_its_work_replays() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    // The warning about this outline is printed once the search has begun.
    let bow_tie = polygon(json!([[0, 0], [6, 4], [6, 0], [0, 3]]));
    let job = crate::support::jobs::with(&awkward(), "/items/2/shape", bow_tie);
    let sandbox = Sandbox::with_job(&job);
    // Under `nohup`, a child would inherit that the signal is ignored. It inherits no handler.
    signal_hook::flag::register(signal_hook::consts::SIGHUP, std::sync::Arc::default()).unwrap();
    for signal in ["INT", "TERM", "HUP"] {
        let mut nest = sandbox.command("nest job.json -o first.json -o first.svg --time 60");
        let mut child = nest.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        Command::new("sh")
            .arg("-c")
            .arg(format!("kill -{signal} {}", child.id()))
            .status()
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{signal}");
        assert!(String::from_utf8(output.stdout).unwrap().contains("interrupted"), "{signal}");
        assert_replays(&sandbox);
    }
}

#[cfg(unix)]
#[test]
fn search_under_nohup_outlives_its_terminal() {
    let sandbox = Sandbox::with_job(&awkward());
    let hang_ups = "trap '' HUP; while kill -HUP $$; do sleep 0.01; done >/dev/null 2>&1 & :";
    let output = sandbox.run_after(hang_ups, "nest job.json -o out.json --threads 1 --work 20000");
    let said = String::from_utf8(output.stdout).unwrap();
    assert!(said.contains("--work 20000") && !said.contains("interrupted"), "{said}");
}

#[test]
fn seeds_give_different_layouts() {
    let sandbox = Sandbox::with_job(&awkward());
    let nest = |seed| sandbox.nest("job.json", &format!("--work 3000 --seed {seed}"));
    assert_ne!(nest(1)["fingerprint"], nest(2)["fingerprint"]);
}

#[test]
fn portable_and_vector_builds_agree() {
    let sandbox = Sandbox::with_job(&awkward());
    for job in data::jobs("strip", 13).into_iter().chain(["job.json".into()]) {
        let nest = |build| sandbox.nest(&job, &format!("--work 3000 --threads 1 {build}"));
        assert_eq!(nest("--portable"), nest(""), "{}", job.display());
    }
}

#[test]
fn one_thread_is_exactly_the_core_that_a_controller_runs() {
    // Drawn about its centre, from its least point, and large enough for a grid step of 1.
    let corners = [(-3, -2), (3, -1), (0, 0), (1, 2)].map(|(x, y)| [x, y].map(|c| c * 10_000_000));
    let sandbox = Sandbox::with_job(&strip(1.1e8, [(9, polygon(json!(corners)))]));
    let result = sandbox.nest("job.json", &format!("--work {WORK} --threads 1 --seed 3"));

    let points = corners.map(|[x, y]| Point::new(x, y));
    let angles = [Angle::ZERO, Angle::quarter_turns(2)];
    let parts = [Part::new(Polygon::new(&points), 9, &angles)];
    let (job, mut memory) = (Job::strip(110_000_000, &parts), vec![0; 98_304]);
    let mut nester = Nester::new(&job, Settings::default().seed(3), &mut memory).unwrap();
    while nester.work().0 < WORK {
        assert!(nester.step(Work(WORK - nester.work().0)) == Progress::Running);
    }
    assert_eq!(result["fingerprint"], format!("{:016x}", nester.best().fingerprint()));
}

//! The independent judge accepts the layouts of real jobs, in a controller's memory too.

use serde_json::json;

use crate::support::jobs::{awkward, with};
use crate::support::{Sandbox, assert_refused, data, in_project, judge};

#[test]
fn strip_jobs_pass_the_judge() {
    for job in data::jobs("strip", 13) {
        Sandbox::new().nest_judged(job, "--work 12000 --threads 2");
    }
}

#[test]
fn esicup_jobs_pass_the_judge() {
    for job in data::jobs("esicup-xml", 6) {
        Sandbox::new().nest_judged(job, "--work 3000 --threads 1");
    }
}

#[test]
fn industrial_jobs_pass_the_judge() {
    for number in [0, 2, 4, 6, 8] {
        let Some(job) = data::find(&format!("industrial/gardeyn{number}.json")) else { return };
        Sandbox::new().nest_judged(job, "--work 200 --threads 1");
    }
}

#[test]
fn sample_passes_the_judge() {
    Sandbox::new().nest_judged(in_project("examples/workshop.json"), "--work 2000 --threads 2");
}

#[test]
fn odd_angles_pass_the_judge_and_keep_their_spelling() {
    let sandbox = Sandbox::with_job(&awkward());
    let result = sandbox.nest_judged("job.json", "--work 2000 --rotations -33.3,400");
    for placement in result["layouts"][0]["placements"].as_array().unwrap() {
        assert!([-33.3, 400.0].contains(&placement["rotation"].as_f64().unwrap()));
    }
    let result = sandbox.nest_judged("job.json", "--work 2000 --rotations step:72 --strip 25");
    let angles = json!([0.0, 72.0, 144.0, 216.0, 288.0]);
    assert_eq!(result["job"]["items"][2]["allowed_orientations"], angles);
    assert_eq!(result["job"]["strip_height"], 25.0);
}

#[test]
fn judge_refuses_an_overlap() {
    let sandbox = Sandbox::with_job(&awkward());
    let result = sandbox.nest("job.json", "--work 0");
    let twin = result["layouts"][0]["placements"][1].clone();
    sandbox.write("bad.json", with(&result, "/layouts/0/placements/0", twin).to_string());
    let Some(faults) = judge::faults(None, &sandbox.path("bad.json")) else { return };
    assert!(faults.iter().any(|fault| fault.contains("0 and 1 overlap")), "{faults:?}");
}

#[test]
fn strip_jobs_give_the_same_layout_in_a_controllers_memory() {
    for job in data::jobs("strip", 13) {
        let nest =
            |bytes| Sandbox::new().nest(&job, &format!("--work 1500 --threads 1 --memory {bytes}"));
        assert_eq!(nest(98_304), nest(64 << 20), "{}", job.display());
    }
}

#[test]
fn too_little_memory_is_an_error_that_names_the_least_that_works() {
    let sandbox = Sandbox::with_job(&awkward());
    let with_memory = |bytes: usize| {
        sandbox.run(&format!("nest job.json -o small.json --work 500 --threads 1 --memory {bytes}"))
    };
    let refusal = with_memory(0);
    assert_refused(&refusal, 2, &["job.json", "needs", "--memory"]);
    let message = String::from_utf8(refusal.stderr).unwrap();
    let needed: usize = message.split(' ').find_map(|word| word.parse().ok()).unwrap();
    assert_refused(&with_memory(needed - 1), 2, &[&format!("needs {needed} bytes")]);
    assert!(with_memory(needed).status.success());
    sandbox.nest("job.json", "--work 500 --threads 1");
    assert_eq!(sandbox.read("small.json"), sandbox.read("result.json"));
}

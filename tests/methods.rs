//! Every method on every goal that it serves, and its parameters.

use serde_json::json;

use crate::support::{Sandbox, in_project};

/// A method, a sample job with the options that give it a goal, and enough work to improve on it.
const RUNS: [(&str, &str, &str, u32); 10] = [
    ("squeeze", "kit", "--strip 200", 2_000),
    ("squeeze", "offcuts", "", 2_000),
    ("squeeze", "turntable", "", 2_000),
    ("squeeze", "kit", "", 2_000),
    ("rotational", "offcuts", "", 100),
    ("crystal", "offcuts", "", 100),
    ("exact-fit", "kit", "--strip 200", 500),
    ("exact-fit", "offcuts", "", 100),
    ("weighted", "turntable", "--set moves=2000 --set chain-length=10", 40_000),
    ("compaction", "kit", "--set chain-length=200 --set cooling=0.9", 40_000),
];

#[test]
fn each_improves_on_the_first_layout_passes_the_judge_and_is_exported_as_it_was() {
    for (method, job, options, work) in RUNS {
        let (sandbox, job) = (Sandbox::new(), in_project(&format!("examples/{job}.json")));
        let options = format!("--method {method} --threads 2 {options}");
        let first = sandbox.nest(&job, &format!("{options} --work 0"));
        let result = sandbox.nest_judged(&job, &format!("{options} --work {work} -o result.svg"));
        assert_eq!(result["method"], method);
        assert!(result["density"].as_f64() > first["density"].as_f64(), "{options}");
        sandbox.succeed("export result.json -o copy.svg copy.json");
        assert_eq!(sandbox.read("copy.svg"), sandbox.read("result.svg"));
        assert_eq!(sandbox.read("copy.json"), sandbox.read("result.json"));
    }
}

#[test]
fn parameters_change_the_layout_and_are_recorded_and_replayed() {
    let (sandbox, job) = (Sandbox::new(), in_project("examples/offcuts.json"));
    let options = "--method rotational --work 40 --threads 1";
    let plain = sandbox.nest(&job, options);
    assert_eq!(plain.get("parameters"), None);
    std::fs::copy(&job, sandbox.path("job.json")).unwrap();
    let set = "--order random --set cooling=0.50";
    let (summary, _) = sandbox.succeed(&format!("nest job.json -o set.json {options} {set}"));
    let replayed = sandbox.nest(&job, summary.split_once("to repeat it:").unwrap().1);
    assert_eq!(sandbox.read("result.json"), sandbox.read("set.json"));
    assert_eq!(replayed["parameters"], json!({"cooling": 0.5, "order": "random"}));
    assert_ne!(replayed["fingerprint"], plain["fingerprint"]);
}

#[test]
fn listed_defaults_are_the_ones_in_force() {
    let sandbox = Sandbox::new();
    let (listing, _) = sandbox.succeed("methods");
    assert!(listing.contains("exact-fit: for strip and fill"), "{listing}");
    for (method, job, options, work) in RUNS {
        let section = listing.split("\n\n").find(|section| section.starts_with(method)).unwrap();
        let defaults: String = section.lines().filter(|line| line.starts_with("  --set")).collect();
        let goal = if options.starts_with("--strip") { options } else { "" };
        let options = format!("--method {method} --threads 1 --work {} {goal}", work / 4);
        let job = in_project(&format!("examples/{job}.json"));
        let [unset, set] =
            ["", &defaults].map(|set| sandbox.nest(&job, &format!("{options} {set}")));
        assert_eq!(set["fingerprint"], unset["fingerprint"], "{method}");
    }
}

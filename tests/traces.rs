//! `--trace`: the course of the annealing.

use std::collections::BTreeMap;

use serde_json::json;

use crate::support::jobs::{awkward, with};
use crate::support::{Sandbox, assert_refused};

const COOLING: &str = "--goal box --method compaction --set chain-length=500 --set cooling=0.8";

#[test]
fn numbers_count_every_move_and_show_the_cooling() {
    let sandbox = Sandbox::with_job(&awkward());
    let options = format!("{COOLING} --work 10001 --threads 2");
    let traced = sandbox.nest("job.json", &format!("{options} --trace trace.csv"));
    assert_eq!(traced, sandbox.nest("job.json", &options));

    let text = sandbox.read("trace.csv");
    let (head, rows) = text.split_once('\n').unwrap();
    assert_eq!(head, "first_move,last_move,temperature,least_cost,most_cost,count");
    // The temperature, the moves and the sum of their costs, by the first move.
    let mut periods = BTreeMap::<u64, [f64; 3]>::new();
    for row in rows.lines() {
        let row: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        let [_, moves, costs] = periods.get(&(row[0] as u64)).copied().unwrap_or_default();
        periods.insert(row[0] as u64, [row[2], moves + row[5], costs + row[3] * row[5]]);
    }
    let periods: Vec<_> = periods.into_values().collect();
    assert_eq!(periods.iter().map(|period| period[1]).sum::<f64>(), 10_001.0);
    let ([hot, _, high], [cold, _, low]) = (periods[9], periods[periods.len() - 2]);
    assert!(cold < hot / 10.0 && low < high, "{hot} {high} {cold} {low}");
}

#[test]
fn picture_has_histograms_and_dots_and_keeps_the_name_as_text() {
    let sandbox = Sandbox::with_job(&with(&awkward(), "/name", json!("<b>R&D")));
    for (work, dots) in [(0, 0), (1, 1), (1_024, 128)] {
        sandbox.nest("job.json", &format!("{COOLING} --work {work} --trace trace.svg"));
        let text = sandbox.read("trace.svg");
        let svg = roxmltree::Document::parse(&text).unwrap();
        let count = |id| {
            let group = svg.descendants().find(|node| node.attribute("id") == Some(id)).unwrap();
            group.children().filter(|node| node.is_element()).count()
        };
        assert_eq!(count("temperature"), dots);
        assert!(count("costs") >= dots && !text.contains("NaN") && !text.contains("inf"));
        assert!(svg.descendants().any(|node| node.text().is_some_and(|t| t.starts_with("<b>R&D"))));
    }
}

#[test]
fn bad_name_is_found_before_the_search() {
    let sandbox = Sandbox::with_job(&awkward());
    for (name, cause) in [
        ("trace.png", ".svg or .csv"),
        ("absent/trace.csv", "cannot be written"),
        ("./out.svg", "overwrite the layout"),
    ] {
        let output = sandbox.run(&format!("nest job.json --work 10 -o out.svg --trace {name}"));
        assert_refused(&output, 2, &[name, cause]);
    }
    assert_eq!(sandbox.file_names(), ["job.json"]);
}

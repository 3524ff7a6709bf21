//! More allowed angles cost nothing.

use serde_json::{Value, json};

use crate::support::jobs::{on_sheets, rectangle, with};
use crate::support::{Sandbox, data};

#[test]
fn fine_list_starts_just_as_its_quarter_turns_do() {
    let Some(job) = data::find("strip/swim.json") else { return };
    // So early, one run is a whole step of 2 % ahead of another or behind it by chance.
    let nest = |rotations: &str| {
        let densities = (0..6).map(|seed| {
            let options = format!("--threads 1 --work 1500 --seed {seed} --rotations {rotations}");
            Sandbox::new().nest_judged(&job, &options)["density"].as_f64().unwrap()
        });
        densities.sum::<f64>() / 6.0
    };
    let by_quarters = nest("step:90");
    for rotations in ["step:0.1", "step:1", "step:15", "any"] {
        assert!(nest(rotations) > by_quarters - 0.01, "{rotations}");
    }
}

#[test]
fn part_that_fits_at_one_odd_angle_of_a_long_list_takes_it() {
    let job = on_sheets([(None, rectangle(100.0, 77.0))], [(2, rectangle(120.0, 5.0))]);
    let job = with(&job, "/items/0/allowed_orientations", (0..90).collect());
    let result = Sandbox::with_job(&job).nest_judged("job.json", "--threads 1 --work 500");
    let rotation = |layout: &Value| layout["placements"][0]["rotation"].clone();
    assert_eq!(
        result["layouts"].as_array().unwrap().iter().map(rotation).collect::<Value>(),
        json!([37.0, 37.0])
    );
}

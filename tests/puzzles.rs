//! Puzzles with known solutions. A run ends when it has found one.

use serde_json::{Value, json};

use crate::support::{Sandbox, data};

fn nest(job: &str, options: &str) -> Option<Value> {
    Some(Sandbox::new().nest_judged(data::find(job)?, &format!("--threads 1 {options}")))
}

#[test]
fn squeeze_solves_the_tangram_with_free_rotation() {
    let Some(result) = nest("puzzles/tangram.json", "--work 2000000") else { return };
    assert_eq!(result["unplaced"], json!([]));
}

#[test]
fn squeeze_solves_the_puzzles_that_have_no_room_to_spare() {
    for job in [
        "puzzles/tangram_exact.json",
        "puzzles/framed_square.json",
        "puzzles/sixteen_l.json",
        "esicup-xml/dighe1.xml",
        "esicup-xml/dighe2.xml",
    ] {
        let Some(result) = nest(job, "--work 2000000") else { return };
        assert_eq!((&result["density"], &result["unplaced"]), (&json!(1.0), &json!([])), "{job}");
    }
}

#[test]
fn exact_fit_solves_the_jigsaws() {
    for job in ["esicup-xml/dighe1.xml", "esicup-xml/dighe2.xml"] {
        let Some(result) = nest(job, "--method exact-fit --seed 1 --work 60000") else { return };
        assert_eq!(result["density"], json!(1.0), "{job}");
    }
}

#[test]
fn framed_square_defeats_only_the_order_larger_first() {
    for (order, is_solved) in [("larger-first", false), ("random", true), ("weight-sorted", true)] {
        let options = format!("--method rotational --order {order} --sheet 104x104 --work 20000");
        let Some(result) = nest("puzzles/framed_square.json", &options) else { return };
        assert_eq!(result["unplaced"] == json!([]), is_solved, "{order}");
    }
}

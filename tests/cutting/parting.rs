//! The last cut, which parts an offcut from the skeleton.

use serde_json::{Value, json};

use super::readers::{interpret, moves};
use super::thermal::{LASER, PLASMA, QTPLASMAC, quoted, read};
use super::{MACHINES, item, on_sheets};
use crate::support::Sandbox;
use crate::support::jobs::{rectangle, rectangle_at, square_ring, with_holes};

/// Two squares, one above the other, that reach to X105 on a sheet of 500 x 220.
fn job() -> Value {
    let mut job = on_sheets([500.0, 220.0], [item(0, 2, rectangle(100.0, 100.0))]);
    let at = |y| json!({"item": 0, "rotation": 0, "translation": [5, y]});
    job["pinned"] = json!([{"bin": 0, "placements": [at(5), at(115)]}]);
    job
}

/// With the warnings.
fn parted(job: &Value, options: &str) -> (Sandbox, String) {
    let sandbox = Sandbox::with_job(job);
    sandbox.nest("job.json", "--work 0 --threads 1");
    let export = format!("export result.json --parting-cuts --offcut rest.json {options}");
    let told = sandbox.succeed(&export).1;
    (sandbox, told)
}

/// Its least and greatest place along an axis.
fn span_of_offcut(sandbox: &Sandbox, axis: usize) -> [f64; 2] {
    let rest: Value = serde_json::from_str(&sandbox.read("rest.json")).unwrap();
    let data = &rest["bins"][0]["shape"]["data"];
    let ring = data.get("outer").unwrap_or(data).as_array().unwrap();
    [f64::min, f64::max]
        .map(|pick| ring.iter().map(|at| at[axis].as_f64().unwrap()).reduce(pick).unwrap())
}

#[test]
fn last_cut_runs_from_edge_to_edge_and_its_kerf_ends_at_the_offcut() {
    for machine @ (name, kerf) in [LASER, PLASMA, QTPLASMAC] {
        let (sandbox, told) = parted(&job(), &format!("--machine {name} -o own.nc quote.csv"));
        assert!(!told.contains("skeleton"), "{told}");
        let [edge, end] = span_of_offcut(&sandbox, 0);
        assert!((113.0..118.0).contains(&edge) && end == 500.0, "{edge}");
        let found = read(&sandbox, machine, [0.0; 2]);
        assert_eq!(found["fault"], Value::Null);
        let cuts: Vec<([f64; 2], [f64; 2], f64)> =
            serde_json::from_value(found["scrap_cuts"].clone()).unwrap();
        let heights: Vec<_> = cuts.iter().map(|(from, to, _)| [from[1], to[1]]).collect();
        let expected: &[_] =
            if machine == LASER { &[[0.0, 220.0]] } else { &[[10.0, 0.0], [10.75, 220.0]] };
        assert_eq!(heights, expected);
        for (from, to, clearance) in cuts {
            assert!(from[0] == to[0] && (from[0] + kerf / 2.0 - edge).abs() < 1e-3);
            assert!(clearance >= 2.5 * kerf);
        }
        assert_eq!(found["crossings"], 0);
        assert_eq!(Some(quoted(&sandbox, "pierces")), found["pierces"].as_f64());
        assert!(
            (quoted(&sandbox, "cut_length") * 1e3 - found["cut_length"].as_f64().unwrap()).abs()
                < 1.0
        );

        let program = sandbox.read("own.nc");
        let (cuts, last) = program.split_once("(scrap)").unwrap();
        let spoiled =
            last.replace(&format!("X{}", ((edge - kerf / 2.0) * 1e3).round() / 1e3), "X100");
        sandbox.write("own.nc", format!("{cuts}{spoiled}"));
        assert!(read(&sandbox, machine, [0.0; 2])["fault"].to_string().contains("enters a part"));
    }
}

#[test]
fn drawings_report_and_stock_list_agree_on_the_cut() {
    let sandbox = Sandbox::new();
    sandbox.write("order.csv", "width,height,quantity\n100,200,1\n");
    sandbox.write("rack.csv", "width,height,quantity\n500,204,1\n");
    let nest = "nest order.csv --stock rack.csv --units mm --machine grbl-laser --margin 2 --spacing 8 --rotations 0 \
                --work 0 --threads 1 --parting-cuts --new-stock next.csv";
    sandbox.succeed(&format!("{nest} -o a.nc -o a.dxf -o a.svg -o a.html"));
    // The part ends at 102, and the spacing and the kerf follow.
    assert!(sandbox.read("next.csv").contains("389.80,204,1"), "{}", sandbox.read("next.csv"));
    assert!(sandbox.read("a.nc").ends_with("G0 X110.1 Y0\nM4 S1000\nG1 X110.1 Y204\nM5\nM2\n"));
    assert!(sandbox.read("a.html").contains("parts the offcut, along X = 110.1 mm"));
    let (dxf, svg) = (sandbox.read("a.dxf"), sandbox.read("a.svg"));
    let entities = dxf.split_once("ENTITIES").unwrap().1;
    for last in [entities.split_once("PARTING"), svg.split_once("PARTING")] {
        let last = last.unwrap().1;
        assert!(last.matches("110.1").count() > 0 && !last.contains("CUT"), "{last}");
    }
}

#[test]
fn cut_moves_past_clamps_skips_holes_and_may_run_along_x() {
    let mut clamped = job();
    let zone = |x, y| json!({"quality": 0, "shape": rectangle_at([x, y], 30.0, 15.0)});
    clamped["bins"][0]["zones"] = json!([zone(112.0, 0.0), zone(143.0, 205.0), zone(400.0, 0.0)]);
    let (sandbox, _) = parted(&clamped, "--machine grbl-plasma -o own.nc");
    assert_eq!(span_of_offcut(&sandbox, 0), [176.5, 500.0]);
    assert_eq!(read(&sandbox, PLASMA, [0.0; 2])["rapids_over_zones"], 0);

    let mut holed = job();
    holed["bins"][0]["shape"] =
        with_holes(square_ring(0, 500), json!([[[50, 222], [90, 222], [90, 260], [50, 260]]]));
    holed["pinned"][0]["placements"][1]["translation"] = json!([300, 115]);
    let (sandbox, _) = parted(&holed, "--machine grbl-laser -o own.nc");
    assert_eq!(span_of_offcut(&sandbox, 1), [223.2, 500.0]);
    let found = read(&sandbox, LASER, [0.0; 2]);
    let ends = |cut: &Value| json!([cut[0][0], cut[1][0]]);
    let spans: Value = found["scrap_cuts"].as_array().unwrap().iter().map(ends).collect();
    assert_eq!(spans, json!([[500.0, 90.0], [50.0, 0.0]]));
}

#[test]
fn offcut_that_no_cut_can_part_is_named_and_scrap_gets_no_cut() {
    let mut barred = job();
    barred["bins"][0]["zones"] =
        json!([{"quality": 0, "shape": rectangle_at([112.0, 0.0], 388.0, 3.0)}]);
    let (sandbox, told) = parted(&barred, "--machine grbl-laser -o own.nc");
    assert!(told.contains("offcut of sheet 1 stays on the skeleton"), "{told}");
    assert!(!sandbox.read("own.nc").contains("(scrap)"));

    let (sandbox, told) = parted(&job(), "--machine grbl-laser --min-offcut 400 -o own.nc");
    assert!(!told.contains("skeleton") && !sandbox.read("own.nc").contains("(scrap)"), "{told}");

    sandbox.write("small.toml", "format = 1\nbase = 'grbl-laser'\nbed_height = 218");
    let (_, told) =
        sandbox.succeed("export result.json --parting-cuts --machine small.toml -o own.nc");
    assert!(
        told.contains("no offcut is parted") && !sandbox.read("own.nc").contains("(scrap)"),
        "{told}"
    );
}

#[test]
fn router_steps_down_and_leaves_the_scrap_that_tabs_hold_on_to() {
    let (sandbox, told) = parted(&job(), "--machine grbl-router -o own.nc");
    assert!(told.contains("hold down both"), "{told}");
    let program = sandbox.read("own.nc");
    let last = program.split_once("(scrap)").unwrap().1;
    assert!(["Z-2 ", "Z-4 ", "Z-6 "].iter().all(|depth| last.contains(depth)), "{last}");
    assert!(moves(last).all(|(_, [x, _])| x - 105.0 > 11.1), "{last}");
}

#[test]
fn cut_is_in_place_in_inches_on_a_sheet_away_from_the_origin() {
    let at = json!({"item": 0, "rotation": 0, "translation": [10.5, 20.5]});
    let job = json!({"units": "in", "spacing": 0.5, "items": [item(0, 1, rectangle(4.0, 4.0))],
                     "bins": [{"id": 0, "shape": rectangle_at([10.0, 20.0], 20.0, 5.0)}],
                     "pinned": [{"bin": 0, "placements": [at]}]});
    // The kerf of 0.2 mm ends at 15.01 inches.
    for (origin, end) in [("result", "X381.154 Y635"), ("corner", "X127.154 Y127")] {
        let (sandbox, _) =
            parted(&job, &format!("--machine grbl-laser --origin {origin} -o own.nc"));
        let program = sandbox.read("own.nc");
        assert!(program.ends_with(&format!("G1 {end}\nM5\nM2\n")), "{program}");
    }
}

#[test]
#[ignore = "needs rs274"]
fn rs274_accepts_parting_cuts() {
    for (name, _) in MACHINES {
        let (sandbox, _) = parted(&job(), &format!("--machine {name} -o own.nc"));
        assert!(interpret(&sandbox, "own.nc").unwrap().contains("scrap"));
    }
}

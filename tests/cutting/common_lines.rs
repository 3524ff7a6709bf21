//! Parts one kerf apart, whose shared edges are cut once.

use std::process::Command;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use super::readers::{interpret, programs};
use super::{MACHINES, circle, frame, hook, item, on_sheets, plate};
use crate::support::jobs::{polygon, rectangle, with};
use crate::support::{Sandbox, assert_refused, data, in_project, judge};

const QUICK: &str = "--work 200 --threads 1";
const LASER: (&str, f64) = MACHINES[0];

fn rectangles(count: u32) -> Sandbox {
    Sandbox::with_job(&on_sheets([1000.0, 500.0], [item(0, count, rectangle(90.0, 70.0))]))
}

#[test]
fn kerf_becomes_the_spacing() {
    let sandbox = rectangles(2);
    for (options, spacing) in [
        ("--machine grbl-plasma", 1.5),
        ("--machine grbl-laser --kerf 0.15 --spacing 0.15", 0.15),
        ("--spacing 0.3", 0.3),
    ] {
        let job = &sandbox.nest("job.json", &format!("--common-line --work 0 {options}"))["job"];
        assert_eq!((&job["spacing"], &job["common_line"]), (&json!(spacing), &json!(true)));
    }
    assert_eq!(sandbox.nest("job.json", "--work 0")["job"].get("common_line"), None);
}

#[test]
fn kerf_that_is_unknown_or_not_the_spacing_is_refused() {
    let sandbox = rectangles(2);
    let nest = "nest job.json --common-line --work 0 -o result.json";
    assert_refused(&sandbox.run(nest), 2, &["--common-line needs the width", "--machine"]);
    let conflict = sandbox.run(&format!("{nest} --machine grbl-laser --spacing 4"));
    assert_refused(&conflict, 2, &["the spacing is 4 mm and the kerf is 0.2 mm"]);
    let on_device = sandbox.run(&format!("{nest} --machine grbl-laser --device no-port"));
    assert_refused(&on_device, 2, &["a device plans no common lines"]);
    sandbox.succeed(&format!("{nest} --machine grbl-plasma"));
    for command in [
        "export result.json --machine grbl-laser -o out.nc",
        "export result.json --machine grbl-router -o out.nc",
        "nest --resume result.json --machine grbl-laser --work 0 -o out.nc",
    ] {
        assert_refused(&sandbox.run(command), 2, &["the spacing is 1.5 mm", "--kerf 1.5mm"]);
    }
}

/// Gives the summary and the warnings.
fn nest(sandbox: &Sandbox, machine: &str) -> (String, String) {
    let options = format!("--common-line --machine {machine} {QUICK}");
    let said = sandbox.succeed(&format!("nest job.json {options} -o result.json -o cut.nc"));
    sandbox.judged(None);
    said
}

fn read_back(sandbox: &Sandbox, (machine, kerf): (&str, f64), programs: &[String]) -> Value {
    let mut reader = Command::new(&*judge::PYTHON);
    reader.arg(in_project("tests/read_back/common.py"));
    reader.args(["result.json", machine, &kerf.to_string()]).args(programs);
    let output = reader.current_dir(sandbox.path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[track_caller]
fn sound(sandbox: &Sandbox, machine: (&str, f64)) -> Value {
    let found = read_back(sandbox, machine, &programs(sandbox, "cut"));
    assert_eq!(found["fault"], Value::Null, "{machine:?}: {}", sandbox.read("job.json"));
    found
}

fn number(found: &Value, name: &str) -> f64 {
    found[name].as_f64().unwrap_or(0.0)
}

/// On a sheet of 400 x 200, each copy as its item, its angle and its place.
fn pinned(items: Vec<Value>, copies: &[(u32, u32, [f64; 2])]) -> Sandbox {
    let mut job = on_sheets([400.0, 200.0], items);
    let copy = |(item, angle, at): &(u32, u32, [f64; 2])| json!({"item": item, "rotation": angle, "translation": at});
    job["pinned"] = json!([{"bin": 0, "placements": copies.iter().map(copy).collect::<Value>()}]);
    Sandbox::with_job(&job)
}

/// Two squares of 50, from (10, 10) on, for the laser.
fn pair() -> Sandbox {
    let squares = vec![item(0, 1, rectangle(50.0, 50.0)), item(1, 1, rectangle(50.0, 50.0))];
    pinned(squares, &[(0, 0, [10.0, 10.0]), (1, 0, [60.2, 10.0])])
}

/// Rectangles, triangles, hooks, discs, plates with curves and frames that hold other parts.
fn mixed(seed: u64) -> Sandbox {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut next = |least: u32, most: u32| least + random.next_u32() % (most - least + 1);
    let mut items = vec![frame(0, 1), plate(1, next(1, 2)), hook(2, next(1, 3))];
    for id in 3..6 {
        let [width, height] = [next(25, 90), next(20, 60)].map(f64::from);
        let mut own = item(id, next(2, 5), rectangle(width, height));
        match next(0, 3) {
            0 => own["shape"] = polygon(json!([[0, 0], [width, 0], [0, height]])),
            1 => {
                own["shape"] = rectangle(height, height);
                own["paths"] = json!([circle("outline", [height / 2.0; 2], height / 2.0)]);
            }
            _ => {}
        }
        own["mirror"] = json!(id == 3);
        items.push(own);
    }
    let mut job = on_sheets([600.0, 250.0], items);
    job["margin"] = json!(if seed % 8 < 4 { 8 } else { 0 });
    Sandbox::with_job(&job)
}

#[test]
fn sixty_rectangles_take_at_most_65_percent_of_the_cut() {
    for machine @ (name, _) in MACHINES {
        let sandbox = rectangles(60);
        sandbox.nest("job.json", &format!("--machine {name} {QUICK} --spacing 12 -o apart.nc"));
        let apart = read_back(&sandbox, machine, &programs(&sandbox, "apart"));
        let (summary, warnings) = nest(&sandbox, name);
        let found = sound(&sandbox, machine);
        // A router plunges on its path, which this reader refuses. Its tabs are not cut.
        let whole = if name == "grbl-router" { 60.0 * 300.0 } else { number(&apart, "cut_length") };
        assert!(number(&found, "cut_length") <= 0.65 * whole, "{found} {apart}");
        let saved = 60.0 - number(&found, "pierces");
        assert!(saved >= 20.0 && summary.contains(&format!("and {saved} pierces")), "{summary}");
        assert_eq!(number(&found, "free"), if name == "grbl-router" { 0.0 } else { 60.0 });
        assert_eq!(warnings.contains("gets the bevel"), name.contains("plasma"), "{warnings}");
    }
}

#[test]
fn pairs_of_triangles_share_their_long_sides() {
    for machine @ (name, kerf) in MACHINES {
        // The sides are 80, 60 and 100, and each pair is one kerf from the next.
        let [dx, dy] = [0.6, 0.8].map(|share| share * kerf + 0.002);
        let pairs = (0..6).flat_map(|at| {
            let x = 10.0 + f64::from(at % 3) * (80.0 + dx + kerf + 0.002);
            let y = 10.0 + f64::from(at / 3) * (60.0 + dy + kerf + 0.002);
            [(0, 0, [x, y]), (0, 180, [x + 80.0 + dx, y + 60.0 + dy])]
        });
        let triangle = item(0, 12, polygon(json!([[0, 0], [80, 0], [0, 60]])));
        let sandbox = pinned(vec![triangle], &pairs.collect::<Vec<_>>());
        nest(&sandbox, name);
        let found = sound(&sandbox, machine);
        assert!(number(&found, "cut_length") < 0.78 * 12.0 * 240.0, "{name}: {found}");
    }
}

#[test]
fn tips_that_meet_on_another_part_leave_its_edge_shared() {
    let wedge = item(0, 2, polygon(json!([[0, 0], [60, 0], [0, 20]])));
    let wedge = with(&wedge, "/mirror", json!(true));
    let items = vec![wedge, item(1, 1, rectangle(150.0, 30.0))];
    let sandbox =
        pinned(items, &[(1, 0, [10.0, 10.0]), (0, 0, [20.0, 41.5]), (0, 180, [143.0, 41.5])]);
    let job: Value = serde_json::from_str(&sandbox.read("job.json")).unwrap();
    sandbox
        .write("job.json", with(&job, "/pinned/0/placements/2/mirrored", json!(true)).to_string());
    nest(&sandbox, "grbl-plasma");
    assert!(number(&sound(&sandbox, MACHINES[1]), "cut_length") < 360.0 + 2.0 * 84.0 + 50.0);
}

#[test]
fn random_mixed_jobs_are_cut_true_once_and_safely() {
    for seed in 0..12 {
        let (sandbox, machine) = (mixed(seed), MACHINES[seed as usize % 4]);
        let (_, warnings) = nest(&sandbox, machine.0);
        sound(&sandbox, machine);
        assert!(!warnings.contains("free") && !warnings.contains("no room"), "{warnings}");
    }
}

#[test]
fn start_on_an_edge_is_warned_of_where_the_sheet_has_no_scrap() {
    for (machine, kerf) in MACHINES {
        let size = [100.01 + 3.0 * kerf, 50.01 + 2.0 * kerf];
        let sandbox = Sandbox::with_job(&on_sheets(size, [item(0, 2, rectangle(50.0, 50.0))]));
        let (_, warnings) = nest(&sandbox, &format!("{machine} --margin {kerf}"));
        assert!(warnings.contains("there is no room to lead in to"), "{machine}: {warnings}");
    }
}

#[test]
fn real_jigsaw_has_no_start_beside_a_free_part_and_few_pierces() {
    let Some(file) = data::find("sheets/terashima_TH001.json") else { return };
    let mut job: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
    job["units"] = json!("mm");
    let sandbox = Sandbox::with_job(&job);
    sandbox.nest("job.json", "--common-line --spacing 0.2 --work 20000 --threads 2 --seed 1");
    let (_, warnings) = sandbox.succeed("export result.json --machine grbl-laser -o cut.nc");
    assert!(!warnings.contains("free"), "{warnings}");
    let pierces = |name: &String| sandbox.read(name).matches("\nM4").count();
    let pierces: usize = programs(&sandbox, "cut").iter().map(pierces).sum();
    assert!((14..=50).contains(&pierces), "{pierces} for 36 parts");
}

#[test]
#[ignore = "needs rs274"]
fn rs274_accepts_common_lines() {
    for (seed, (machine, _)) in (0..).zip(MACHINES) {
        for sandbox in [rectangles(60), mixed(seed)] {
            nest(&sandbox, machine);
            for program in programs(&sandbox, "cut") {
                assert_eq!(interpret(&sandbox, &program).err(), None, "{machine}");
            }
        }
    }
}

#[test]
fn part_shares_the_edges_of_the_hole_that_it_lies_in() {
    let items = vec![frame(0, 1), item(1, 1, rectangle(60.0, 40.0))];
    let sandbox = pinned(items, &[(0, 0, [10.0, 10.0]), (1, 0, [20.2, 20.2])]);
    let (summary, _) = nest(&sandbox, LASER.0);
    assert!(summary.contains("save 100."), "{summary}");
    assert!(number(&sound(&sandbox, LASER), "cut_length") < 480.0 + 400.0 + 110.0);
}

#[test]
fn tabs_of_a_beam_stand_beside_scrap_and_a_part_without_any_is_named() {
    for (count, is_held) in [(4, true), (60, false)] {
        let sandbox = rectangles(count);
        sandbox.write("own.toml", "format = 1\nbase = 'grbl-laser'\ntabs = 2");
        let (_, warnings) = nest(&sandbox, "own.toml");
        let found = sound(&sandbox, LASER);
        assert_eq!(number(&found, "free") == 0.0, is_held, "{found}");
        assert_eq!(warnings.contains("comes loose"), !is_held, "{warnings}");
    }
}

#[test]
fn reader_finds_each_fault_in_a_spoiled_program() {
    let sandbox = pair();
    nest(&sandbox, LASER.0);
    let fault = |runs: &[&str]| {
        let run = |points: &&str| {
            let (pierce, rest) = points.split_once(',').unwrap();
            format!("G0 {pierce}\nM4 S1000\nG1 {}\nM5\n", rest.replace(',', "\nG1 "))
        };
        let runs: String = runs.iter().map(run).collect();
        sandbox.write("own.nc", format!("G21 G90 G17\nF600\n{runs}M2\n"));
        read_back(&sandbox, LASER, &["own.nc".into()])["fault"].as_str().unwrap_or("").to_owned()
    };
    let middle = "X60.1 Y9,X60.1 Y60.1";
    let round = "X9 Y9.9,X110.3 Y9.9,X110.3 Y60.1,X9.9 Y60.1,X9.9 Y9.9";
    let left = "X9 Y9.9,X60.1 Y9.9,X60.1 Y60.1,X9.9 Y60.1,X9.9 Y9.9";
    let right = "X111 Y60.1,X110.3 Y60.1,X60.1 Y60.1,X60.1 Y9.9,X110.3 Y9.9,X110.3 Y60.1";
    assert_eq!(fault(&[middle, round]), "");
    for (runs, expected) in [
        ([&middle.replace("X60.1", "X60.16"), round], "enters a part"),
        ([middle, &round.replace("X110.3", "X110.36")], "not finished"),
        ([middle, "X9 Y9.9,X110.3 Y9.9"], "an edge is missed"),
        ([left, right], "cut twice"),
        (["X60.1 Y30,X60.1 Y60.1", round], "pierces a finished edge"),
        ([left, "X60.1 Y9.9,X110.3 Y9.9,X110.3 Y60.1,X60.1 Y60.1"], "starts beside a free part"),
        ([round, middle], "frees a part that is not finished"),
    ] {
        assert!(fault(&runs).contains(expected), "{expected}: {}", fault(&runs));
    }
}

#[test]
fn drawings_hold_the_middle_of_a_common_line_once() {
    let sandbox = pair();
    let nest = "nest job.json --common-line --spacing 0.2 --work 0 -o cut.svg -o cut.dxf";
    let (_, warnings) = sandbox.succeed(nest);
    assert!(warnings.contains("offset for a kerf of 0.2 mm"), "{warnings}");
    // The first square is whole. The second goes from that line round to it again.
    let (svg, dxf) = (sandbox.read("cut.svg"), sandbox.read("cut.dxf"));
    let outlines: Vec<_> = svg.lines().filter(|line| line.contains("\"outline\"")).collect();
    assert!(outlines[0].contains("M60.1 190.1L60.1 139.9") && outlines[0].contains('Z'), "{svg}");
    assert!(outlines[1].contains("M60.1 190.1L110.2 190.1"), "{svg}");
    assert!(outlines.len() == 2 && outlines[1].contains("L60.1 139.9\"/>"), "{svg}");
    let tags: Vec<_> = dxf.split("ENTITIES").nth(1).unwrap().lines().map(str::trim).collect();
    let values = |code| tags[1..].chunks(2).filter(move |tag| tag[0] == code).map(|tag| tag[1]);
    assert_eq!(values("10").filter(|x| x.starts_with("60.")).collect::<Vec<_>>(), ["60.1"; 4]);
    // Whether the sheet and each square is closed.
    assert_eq!(values("70").take(3).collect::<Vec<_>>(), ["1", "1", "0"]);
}

#[test]
fn report_gives_the_saving_and_the_quote_halves_a_common_line() {
    let sandbox = pair();
    nest(&sandbox, LASER.0);
    sandbox.succeed("export result.json --machine grbl-laser -o report.html quote.csv");
    let report = sandbox.read("report.html");
    assert!(report.contains("of cut saved by common lines") && report.contains("pierces saved"));
    let quote = sandbox.read("quote.csv");
    let rows: Vec<Vec<_>> = quote.lines().map(|line| line.split(',').collect()).collect();
    let column = rows[0].iter().position(|head| *head == "cut_length_m").unwrap();
    let [first, second, total] = [1, 2, 3].map(|row| rows[row][column].parse::<f64>().unwrap());
    let length = number(&sound(&sandbox, LASER), "cut_length");
    assert!((first - second).abs() < 0.002 && (first + second - total).abs() < 1e-6, "{quote}");
    assert!((total * 1000.0 - length).abs() < 1.0, "{quote}");
}

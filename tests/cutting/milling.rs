//! Pockets, drilling, ramps and dogbones, held against a simulation of the stock.

use std::process::Command;

use serde_json::{Value, json};

use super::readers::interpret;
use super::sketches::Sketcher;
use super::{circle, lines};
use crate::drawings::dxf;
use crate::support::jobs::rectangle;
use crate::support::{Sandbox, assert_refused, data, in_project, judge};

/// The parts lie one kerf apart, so any stray move of a bit spoils a neighbour.
const TIGHT: &str = "--sheet 1500x1500 --spacing 6 --margin 20 --work 0 --machine router.toml";
const ROUTER: &str = "format = 1\nbase = 'grbl-router'\nkerf = 6\ndepth = 18\nstep_down = 5\n";

/// With a profile that has these settings too.
fn shop(settings: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("router.toml", format!("{ROUTER}{settings}"));
    sandbox
}

/// The warnings.
fn nest(sandbox: &Sandbox, input: &str, options: &str) -> String {
    sandbox.succeed(&format!("nest {input} {TIGHT} {options} -o result.json -o job.nc")).1
}

/// Those of the only sheet, in the order in which they are run, each with its bit.
fn programs(sandbox: &Sandbox) -> Vec<(f64, String)> {
    let of_bit = |name: String| {
        Some((name.strip_prefix("job-bit-")?.strip_suffix("mm.nc")?.parse().ok()?, name))
    };
    sandbox.file_names().into_iter().filter_map(of_bit).chain([(6.0, "job.nc".into())]).collect()
}

/// `differences` are those from a profile without tabs.
fn simulated(sandbox: &Sandbox, differences: Value) -> Value {
    let mut setup = json!({"kerf": 6, "depth": 18, "step_down": 5, "tab_height": 0, "finest": 6,
                           "dogbones": false, "sheets": [programs(sandbox)]});
    setup.as_object_mut().unwrap().extend(differences.as_object().unwrap().clone());
    let mut python = Command::new(&*judge::PYTHON);
    python.arg(in_project("tests/read_back/stock.py")).args(["result.json", &setup.to_string()]);
    let output = python.current_dir(sandbox.path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

/// Nothing is amiss, and the parts have floors at these depths among others.
#[track_caller]
fn assert_made(sandbox: &Sandbox, differences: Value, depths: &[f64]) -> Value {
    let report = simulated(sandbox, differences);
    assert_eq!(report["fault"], Value::Null);
    assert!(depths.iter().all(|depth| report[format!("{depth} deep")] == 1), "{report}");
    report
}

fn oblong(role: &str, [x, y]: [i32; 2], [width, height]: [i32; 2]) -> Value {
    lines(role, &[[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]])
}

fn sunk(depth: f64, mut path: Value) -> Value {
    (path["role"], path["depth"]) = ("pocket".into(), depth.into());
    path
}

/// 120 by 80, at one angle for each copy.
fn write_panels(sandbox: &Sandbox, angles: &[f64], mut paths: Vec<Value>) {
    paths.push(oblong("outline", [0, 0], [120, 80]));
    let item = |(id, angle)| {
        json!({"id": id, "name": "panel", "demand": 1, "shape": rectangle(120.0, 80.0),
               "paths": paths, "allowed_orientations": [angle]})
    };
    let items: Value = angles.iter().enumerate().map(item).collect();
    sandbox.write("job.json", json!({"name": "panels", "units": "mm", "items": items}).to_string());
}

/// A rabbet, a slanted dado across it, a pocket with an island, a well and a step in it, a slot of
/// the bit's width and a bent groove.
fn joinery() -> Vec<Value> {
    vec![
        sunk(7.0, oblong("", [0, 70], [120, 10])),
        sunk(9.0, lines("", &[[92, -9], [104, -9], [117, 89], [105, 89], [92, -9]])),
        sunk(4.0, oblong("", [8, 8], [74, 42])),
        sunk(4.0, circle("", [22.0, 30.0], 5.0)),
        sunk(12.0, oblong("", [42, 14], [34, 30])),
        sunk(8.0, circle("", [58.0, 29.0], 4.0)),
        sunk(11.0, oblong("", [8, 56], [30, 6])),
        sunk(2.0, lines("", &[[48, 56], [66, 62], [84, 56]])),
    ]
}

/// Blind and through: of the bit's size, smaller, a little larger, and with a counterbore.
fn holes() -> Vec<Value> {
    let widths = [(20.0, 6.0), (40.0, 5.0), (60.0, 6.4), (80.0, 10.0)];
    let pair = |(x, width): (f64, f64)| {
        [circle("hole", [x, 20.0], width / 2.0), sunk(11.0, circle("", [x, 60.0], width / 2.0))]
    };
    let counterbore =
        [circle("hole", [100.0, 40.0], 2.5), sunk(3.0, circle("", [100.0, 40.0], 7.0))];
    widths.into_iter().flat_map(pair).chain(counterbore).collect()
}

#[test]
fn shared_door_and_cabinet_side_are_milled_true_at_any_angle() {
    let drawings =
        [("door-with-hinge-cups", "", 13.0), ("router-pocket-and-drill", "--pocket POCKET=6", 6.0)];
    for (name, option, depth) in drawings {
        let Some(file) = data::find(&format!("faults/{name}.dxf")) else { return };
        for angle in [0, 37, 270] {
            let sandbox = shop("");
            sandbox.write("part.dxf", std::fs::read(&file).unwrap());
            nest(&sandbox, "part.dxf:2", &format!("{option} --rotations {angle}"));
            assert_made(&sandbox, json!({"tab_height": 1.5}), &[depth]);
        }
    }
}

#[test]
fn example_is_milled_true() {
    let sandbox = shop("");
    let example = |name| std::fs::read(in_project(&format!("examples/{name}"))).unwrap();
    sandbox.write("router.toml", example("my-router.toml"));
    sandbox.write("side.dxf", example("cabinet-side.dxf"));
    nest(&sandbox, "side.dxf", "--pocket DADO=6 --dogbones");
    let differences = json!({"depth": 18.2, "tab_height": 3, "dogbones": true});
    assert_made(&sandbox, differences, &[6.0, 9.0, 12.0]);
}

#[test]
fn joinery_is_milled_without_a_plunge() {
    let sandbox = shop("tabs = 0\nramp = 30");
    write_panels(&sandbox, &[0.0, 0.0, 90.0, 211.7], joinery());
    let warnings = nest(&sandbox, "job.json", "");
    assert!(warnings.contains("square inner corners that the bit of 6 mm rounds"), "{warnings}");
    let report = assert_made(&sandbox, json!({}), &[2.0, 4.0, 7.0, 8.0, 9.0, 11.0, 12.0]);
    assert_eq!(report["plunges"], 0);
}

#[test]
fn simulation_finds_a_spoiled_program() {
    let sandbox = shop("tabs = 0");
    write_panels(&sandbox, &[0.0], vec![sunk(4.0, oblong("", [20, 20], [40, 30]))]);
    nest(&sandbox, "job.json", "");
    assert!(assert_made(&sandbox, json!({}), &[4.0])["plunges"].as_u64() > Some(0));
    let sound = sandbox.read("job.nc");
    let (head, rest) = sound.split_at(sound.find("G0 X").unwrap());
    let (pocket, rest) = rest.split_at(rest.find("G0 Z10\n").unwrap() + 7);
    let outline = rest.strip_suffix("M5\nM2\n").unwrap();
    let without_a_side = pocket.trim_end_matches("\nG0 Z10\n").rsplitn(3, '\n').last().unwrap();
    for (spoiled, fault) in [
        (sound.replace("Z-4\n", "Z-4.01\n").replace("Z-4 ", "Z-4.01 "), "too deep"),
        (sound.replace("Z-4\n", "Z-3.9\n").replace("Z-4 ", "Z-3.9 "), "not deep enough"),
        (format!("{head}{without_a_side}\nG0 Z10\n{rest}"), "not deep enough"),
        (sound.replacen("G1 X77.004", "G1 X77.1", 1), "too deep"),
        (sound.replacen("G1 Z-4.5", "G0 Z-4.5", 1), "rapid"),
        (format!("{head}{pocket}G0 X120 Y80\nG1 Z-0.1\nG0 Z10\n{rest}"), "too deep"),
        (format!("{head}{pocket}G0 X10 Y10\nG1 Z-1\nG0 Z10\n{rest}"), "too deep"),
        (sound.replace("G1 Z-4.5", "G1 Z-9"), "at once"),
        (format!("{}M3\n{outline}{pocket}M5\nM2\n", head), "after its outline"),
    ] {
        assert_ne!(spoiled, sound, "{fault}");
        sandbox.write("job.nc", spoiled);
        let found = simulated(&sandbox, json!({}))["fault"].to_string();
        assert!(found.contains(fault), "{fault}: {found}");
    }
}

#[test]
fn holes_are_drilled_in_pecks_and_a_smaller_drill_has_its_own_program() {
    let sandbox = shop("ramp = 20");
    write_panels(&sandbox, &[0.0, 63.0], holes());
    let warnings = nest(&sandbox, "job.json", "-o report.html");
    assert!(
        warnings.contains("3 holes too small for the kerf of 6 mm, left to a bit of 5 mm"),
        "{warnings}"
    );
    assert!(warnings.contains("in this order: job-bit-5mm.nc and job.nc"), "{warnings}");
    assert_made(&sandbox, json!({"tab_height": 1.5}), &[3.0, 11.0]);
    let [drill, cut] = ["job-bit-5mm.nc", "job.nc"].map(|name| sandbox.read(name));
    assert!(drill.contains("kerf 5 mm)\n(for the 5 mm bit: run this before the cut)\n"), "{drill}");
    assert!(cut.contains("(first run the program for the 5 mm bit)\n"));
    assert!(cut.contains("G1 Z-4.5\nG0 Z0.5\nG0 Z-4\nG1 Z-9\n"), "{cut}");
    assert!(sandbox.read("report.html").contains("First run the program of each other bit: 5 mm"));

    write_panels(&sandbox, &[0.0], Vec::new());
    assert!(nest(&sandbox, "job.json", "").contains("job-bit-5mm.nc: older"));
}

#[test]
fn program_of_another_bit_has_the_number_of_its_sheet() {
    let sandbox = shop("");
    sandbox.write("plain.dxf", dxf("", "0 CIRCLE 10 0 20 0 40 45"));
    sandbox.write("drilled.dxf", dxf("", "0 CIRCLE 10 0 20 0 40 44 0 CIRCLE 10 0 20 0 40 1.25"));
    let nest =
        "nest plain.dxf drilled.dxf --sheet 120x120 --spacing 20 --work 0 --machine router.toml";
    sandbox.succeed(&format!("{nest} -o job.nc"));
    let mut names = sandbox.file_names();
    names.retain(|name| name.contains("-bit-"));
    let [name] = &names[..] else { panic!("{names:?}") };
    assert!(sandbox.read(&name.replace("-bit-2.5mm", "")).contains("first run the program"));
}

#[test]
fn quote_counts_the_milling_and_every_bit() {
    let total = |paths: Vec<Value>| {
        let sandbox = shop("");
        write_panels(&sandbox, &[0.0], paths);
        nest(&sandbox, "job.json", "-o quote.csv");
        let quote = sandbox.read("quote.csv");
        let rows: Vec<Vec<_>> = quote.lines().map(|row| row.split(',').collect()).collect();
        ["pierces", "cut_length", "time"].map(|name| {
            let column = rows[0].iter().position(|title| title.contains(name)).expect(&quote);
            rows[1][column].parse::<f64>().unwrap()
        })
    };
    let mark = lines("engrave", &[[5, 5], [50, 5]]);
    let groove = sunk(2.0, lines("", &[[10, 40], [110, 40]]));
    let plain = total(vec![mark.clone()]);
    let milled = total(vec![mark, groove, circle("hole", [60.0, 60.0], 2.0)]);
    // The outline is cut in four passes, and the groove in one after a ramp of 40 mm.
    let outline = 4.0 * (400.0 + 6.0 * std::f64::consts::PI);
    assert_eq!([plain[0], milled[0]], [1.0, 3.0]);
    assert!((milled[1] / plain[1] - (outline + 140.0) / outline).abs() < 2e-3, "{milled:?}");
    assert!(milled[2] > plain[2]);
}

#[test]
fn smaller_end_mill_takes_what_the_bit_cannot_reach() {
    let paths = vec![
        sunk(6.0, oblong("", [10, 10], [40, 30])),
        sunk(6.0, oblong("", [45, 22], [40, 4])),
        oblong("hole", [20, 60], [30, 4]),
        circle("hole", [90.0, 60.0], 2.5),
    ];
    let sandbox = shop("tabs = 0");
    write_panels(&sandbox, &[15.0], paths);
    let warnings = nest(&sandbox, "job.json", "");
    assert!(warnings.contains("1 place in its pockets too narrow for the bit"), "{warnings}");
    assert!(warnings.contains("1 hole too small for the kerf of 6 mm, left uncut"), "{warnings}");

    std::fs::remove_file(sandbox.path("job-bit-5mm.nc")).unwrap();
    sandbox.write("router.toml", format!("{ROUTER}tabs = 0\nbits = [3]"));
    let warnings = nest(&sandbox, "job.json", "");
    assert!(!warnings.contains("left uncut"), "{warnings}");
    assert_eq!(programs(&sandbox)[0].0, 3.0);
    assert_made(&sandbox, json!({"finest": 3}), &[6.0]);
}

#[test]
fn pocket_is_cleared_up_to_a_drilled_hole_that_it_overlaps() {
    let sandbox = shop("tabs = 0");
    let paths =
        vec![sunk(3.0, oblong("", [40, 40], [10, 10])), sunk(3.0, circle("", [51.5, 47.0], 3.0))];
    write_panels(&sandbox, &[33.0], paths);
    nest(&sandbox, "job.json", "");
    assert_made(&sandbox, json!({}), &[3.0]);
}

#[test]
fn corner_is_cleared_as_deep_as_the_hole_that_is_drilled_beside_it() {
    let sandbox = shop("tabs = 0");
    let paths = vec![
        sunk(14.0, oblong("", [5, 45], [15, 15])),
        sunk(6.5, circle("", [20.0, 55.0], 3.0)),
        circle("hole", [60.0, 40.0], 9.0),
        // It lies in the window, so there is nothing to drill.
        sunk(6.5, circle("", [60.0, 45.0], 2.5)),
    ];
    write_panels(&sandbox, &[33.0], paths);
    let warnings = nest(&sandbox, "job.json", "");
    assert!(warnings.contains("has 4 square inner corners"), "{warnings}");
    assert_made(&sandbox, json!({}), &[6.5, 14.0]);
}

#[test]
fn built_in_router_tells_how_to_mill_a_pocket_that_is_deeper_than_its_cut() {
    let sandbox = Sandbox::new();
    write_panels(&sandbox, &[0.0], vec![sunk(13.0, circle("", [40.0, 40.0], 17.5))]);
    let nest = "nest job.json --sheet 300x300 --spacing 10 --work 0 -o job.nc --machine";
    let warnings = sandbox.succeed(&format!("{nest} grbl-router")).1;
    for words in ["`tightnest profile grbl-router` as router.toml", "--machine router.toml"] {
        assert!(warnings.contains(words), "{warnings}");
    }
    let profile = sandbox.succeed("profile grbl-router").0;
    sandbox.write("router.toml", profile.replace("\ndepth = 6", "\ndepth = 18"));
    assert!(!sandbox.succeed(&format!("{nest} router.toml")).1.contains("left uncut"));
    assert!(sandbox.read("job.nc").contains("Z-13"));
}

#[test]
fn common_lines_follow_the_same_milling() {
    let sandbox = shop("");
    write_panels(&sandbox, &[0.0; 4], holes());
    let options = "--sheet 900x900 --common-line --work 0 --machine router.toml";
    sandbox.nest("job.json", &format!("{options} -o job.nc -o quote.csv"));
    let mut result: Value = serde_json::from_str(&sandbox.read("result.json")).unwrap();
    result["job"].as_object_mut().unwrap().remove("common_line").unwrap();
    sandbox.write("result.json", result.to_string());
    sandbox.succeed("export result.json --machine router.toml -o plain.nc");
    assert_eq!(sandbox.read("job-bit-5mm.nc"), sandbox.read("plain-bit-5mm.nc"));
    let [common, plain] = ["job.nc", "plain.nc"].map(|name| sandbox.read(name));
    let milling = &plain[..plain.rfind("G1 Z0.5").unwrap()];
    assert!(common.starts_with(milling) && common != plain, "{common}");
}

#[test]
fn job_in_inches_is_milled_in_millimetres() {
    let sandbox = shop("tabs = 0");
    let entities = "0 LWPOLYLINE 70 1 10 100 20 50 10 104 20 50 10 104 20 53 10 100 20 53 \
        0 CIRCLE 8 Cup 10 101 20 51.5 40 0.5 0 CIRCLE 10 103 20 51.5 40 0.059055";
    sandbox.write("part.dxf", dxf("", entities));
    let options = "--units in --pocket Cup=0.25 --sheet 20x20 --spacing 0.25 --margin 1 --work 0";
    sandbox.nest("part.dxf:2", &format!("{options} --machine router.toml -o job.nc"));
    assert_eq!(programs(&sandbox)[0].0, 3.0);
    assert_made(&sandbox, json!({}), &[6.35]);
}

#[test]
fn dogbones_reach_every_square_corner_and_no_neighbour() {
    let sandbox = shop("tabs = 0");
    let mut paths = joinery();
    // Its wall is so thin that the dogbones break through it.
    paths.push(oblong("hole", [109, 1], [10, 14]));
    write_panels(&sandbox, &[0.0, 0.0, 180.0, 30.0], paths);
    nest(&sandbox, "job.json", "");
    assert!(simulated(&sandbox, json!({"dogbones": true}))["fault"].is_string());
    assert!(!nest(&sandbox, "job.json", "--dogbones").contains("corner"));
    assert_made(&sandbox, json!({"dogbones": true}), &[4.0, 12.0]);
    let laser = sandbox.run("export result.json --machine grbl-laser --dogbones -o laser.nc");
    assert_refused(&laser, 2, &["--dogbones needs a router"]);
}

#[test]
fn random_pockets_are_milled_true() {
    for seed in 0..6 {
        let mut dice = Sketcher::new(seed);
        let pocket = |index: usize| {
            let centre = [dice.between(0.0, 120.0), dice.between(0.0, 80.0)];
            let (size, corners) = (dice.between(5.0, 45.0), dice.between(2.0, 9.0) as u32);
            let mut corner = |corner: u32| {
                let angle = std::f64::consts::TAU * f64::from(corner) / f64::from(corners);
                let reach = size * dice.between(0.5, 1.0);
                json!({"line": [centre[0] + reach * angle.cos(), centre[1] + reach * angle.sin()]})
            };
            let sides: Vec<_> = (0..corners).map(&mut corner).collect();
            let polygon = json!({"start": sides[sides.len() - 1]["line"], "segments": sides});
            sunk(
                [3.0, 6.5, 14.0][index % 3],
                if corners < 3 { circle("", centre, size) } else { polygon },
            )
        };
        let mut paths: Vec<_> = (0..6).map(pocket).collect();
        paths.push(circle("hole", [60.0, 40.0], 9.0));
        let stepover = [50, 40, 25][seed as usize % 3];
        let sandbox = shop(&format!(
            "tabs = 0\nramp = 25\nstepover_percent = {stepover}\nclockwise = {}",
            seed < 3
        ));
        write_panels(&sandbox, &[dice.between(0.0, 360.0); 2], paths);
        nest(&sandbox, "job.json", "");
        assert_eq!(assert_made(&sandbox, json!({}), &[])["plunges"], 0, "{seed}");
    }
}

#[test]
fn pocket_of_no_known_depth_or_too_deep_is_named_and_left() {
    let sandbox = shop("tabs = 0");
    let entities = "0 LWPOLYLINE 70 1 10 0 20 0 10 90 20 0 10 90 20 60 10 0 20 60 \
        0 CIRCLE 8 Pocket 10 20 20 30 40 9 0 CIRCLE 8 Pocket_19mm 10 60 20 30 40 9";
    sandbox.write("part.dxf", dxf("", entities));
    let warnings = nest(&sandbox, "part.dxf", "");
    for words in [
        "1 pocket of unknown depth on layer Pocket,",
        "less than 18 mm, as in --pocket Pocket=9mm",
        "as deep as 19 mm",
        "set the profile's `depth` to the material's thickness, more than 19 mm",
    ] {
        assert!(warnings.contains(words), "{warnings}");
    }
    assert_eq!(assert_made(&sandbox, json!({}), &[]).as_object().unwrap().len(), 2);
    let warnings = nest(&sandbox, "part.dxf", "--pocket pocket=6.5 --pocket Pocket_19mm=0.5in");
    assert!(!warnings.contains("left uncut") && !warnings.contains("no layer"), "{warnings}");
    assert_made(&sandbox, json!({}), &[6.5, 12.7]);
}

#[test]
fn mirrored_copy_gets_no_pocket_on_its_wrong_face() {
    let sandbox = shop("tabs = 0");
    write_panels(&sandbox, &[0.0], holes());
    assert!(nest(&sandbox, "job.json", "--mirror").contains("is not mirrored, as its pockets"));
    let mut result: Value = serde_json::from_str(&sandbox.read("result.json")).unwrap();
    let copy = &mut result["layouts"][0]["placements"][0];
    (copy["mirrored"], copy["translation"]) = (true.into(), json!([50, 200]));
    result["job"]["items"][0]["mirror"] = true.into();
    sandbox.write("result.json", result.to_string());
    let warnings = sandbox.succeed("export result.json --machine router.toml -o job.nc").1;
    assert!(warnings.contains("the pockets of 1 mirrored part face down"), "{warnings}");
    assert_eq!(assert_made(&sandbox, json!({}), &[])["11 deep"], Value::Null);
}

#[test]
fn ramps_leave_the_tabs_standing() {
    let tabs = |settings| {
        let sandbox = shop(settings);
        write_panels(&sandbox, &[0.0], vec![oblong("hole", [20, 20], [60, 40])]);
        nest(&sandbox, "job.json", "");
        assert_made(&sandbox, json!({"tab_height": 1.5}), &[]);
        let program = sandbox.read("job.nc");
        let lines: Vec<_> = program.lines().collect();
        let tabs = lines.windows(4).filter(|lines| lines[1].starts_with("G1 Z-16.5"));
        tabs.map(|lines| [lines[0], lines[2]].map(|it| it.split(' ').take(3).collect())).collect()
    };
    let plunged: Vec<[String; 2]> = tabs("");
    assert_eq!((plunged.len(), tabs("ramp = 500")), (8, plunged));
}

#[test]
fn bad_settings_for_pockets_are_refused() {
    for (setting, words) in [
        ("stepover_percent = 80", "from 5 to 50"),
        ("bits = 3", "a list of up to 8"),
        ("bits = [0]", "from 0.2 to 50"),
        ("dogbones = 1", "true or false"),
    ] {
        let sandbox = shop(setting);
        write_panels(&sandbox, &[0.0], Vec::new());
        assert_refused(&sandbox.run(&format!("nest job.json {TIGHT} -o job.nc")), 2, &[words]);
    }
}

#[test]
#[ignore = "needs rs274"]
fn rs274_accepts_pockets_pecks_ramps_and_other_bits() {
    for (paths, count) in [(joinery(), 1), (holes(), 2)] {
        let sandbox = shop("ramp = 20\ndogbones = true\nbits = [3]\nlead_in = 2");
        write_panels(&sandbox, &[0.0, 41.3], paths);
        nest(&sandbox, "job.json", "");
        assert!(programs(&sandbox).len() >= count);
        for (_, name) in programs(&sandbox) {
            assert!(interpret(&sandbox, &name).unwrap().contains("ARC_FEED"), "{name}");
        }
    }
}

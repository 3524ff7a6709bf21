//! The quote, as CSV and in the report.

use std::collections::HashMap;

use serde_json::{Value, json};

use crate::support::jobs::{rectangle, square_ring, with_holes};
use crate::support::{Sandbox, assert_refused};

/// Each outline begins at its nearest corner, which keeps the moves easy to work by hand.
const LASER: &str = "format = 1\nbase = 'grbl-laser'\nkerf = 0\nlead_in = 0\nfeed = 3000\n\
                     avoid_free_parts = false\n";
const RATES: &str = "acceleration = 100\ncost_per_hour = 360\ncost_per_pierce = 0.25\n";

/// Two squares and a bar in a row, 10 mm apart, on a sheet as high as they are.
fn row_of_three(material: &str) -> Value {
    let item = |id, name, demand, width| {
        json!({"id": id, "name": name, "demand": demand, "shape": rectangle(width, 100.0),
               "material": material, "thickness": 4})
    };
    let at = |item, x| json!({"item": item, "rotation": 0, "translation": [x, 0]});
    json!({"units": "mm", "spacing": 10,
           "items": [item(0, "=SUM(A1)", 2, 100.0), item(1, "bar", 1, 50.0)],
           "bins": [{"id": 0, "cost": 50, "shape": rectangle(500.0, 100.0)}],
           "pinned": [{"bin": 0, "placements": [at(0, 0), at(0, 110), at(1, 220)]}]})
}

fn nested(job: &Value) -> Sandbox {
    let sandbox = Sandbox::with_job(job);
    sandbox.nest("job.json", "--work 0 --threads 1");
    sandbox
}

/// The rows of a quote whose cells need no quotes, but for the notes.
fn quoted(sandbox: &Sandbox, profile: &str) -> Vec<HashMap<String, String>> {
    sandbox.write("own.toml", profile);
    let machine = if profile.is_empty() { "" } else { "--machine own.toml" };
    sandbox.succeed(&format!("export result.json {machine} -o quote.csv report.html"));
    let text = sandbox.read("quote.csv");
    let heads: Vec<_> = text.lines().next().unwrap().split(',').map(String::from).collect();
    let row = |line: &str| {
        heads.iter().cloned().zip(line.splitn(heads.len(), ',').map(String::from)).collect()
    };
    text.lines().skip(1).map(row).collect()
}

/// The feed is v = 50 mm/s, and a = 100 mm/s². A right angle is taken at u, where
/// u² = a √2 · 0.01 · sin 45° / (1 − sin 45°), so u = 1.8478 mm/s. A ramp between u and v loses
/// (v − u)² / 2av = 0.23186 s, and one from rest 0.25 s. An outline has six and two: 1.8912 s.
/// Each rapid move of 110 mm at 100 mm/s takes 1.1 + 2 · 0.5 s, and the first square needs none.
///
/// | | Two squares | Bar |
/// |---|---|---|
/// | Area | 200 cm² | 50 cm² |
/// | Weight, at 0.4 cm and 7.85 g/cm³ | 628 g | 157 g |
/// | Time | 2 · (8 + 1.8912) + 2.1 = 21.882 s | 6 + 1.8912 + 2.1 = 9.991 s |
/// | Material, at 50 for 500 cm² | 20 | 5 |
/// | The other 25, as 4 to 1 | 20 | 5 |
/// | The offcut from X280 on, 220 cm² or 22 | 17.60 | 4.40 |
/// | Machine, at 0.10 a second and 0.25 a pierce | 2.188 + 0.50 | 0.999 + 0.25 |
#[test]
fn figures_are_those_worked_by_hand_and_a_formula_stays_text() {
    let sandbox = nested(&row_of_three("Steel"));
    quoted(&sandbox, &format!("{LASER}{RATES}"));
    let expected = [
        "item,name,material,quantity,area_cm2,weight_kg,cut_length_m,pierces,machine_time_s,\
         material_cost,waste_cost,offcut_credit,machine_cost,cost,cost_each,notes",
        "0,'=SUM(A1),Steel 4 mm,2,200.00,0.628,0.800,2,21.9,20.00,20.00,17.60,2.69,25.09,12.5450,",
        "1,bar,Steel 4 mm,1,50.00,0.157,0.300,1,10.0,5.00,5.00,4.40,1.25,6.85,6.8500,",
        "total,,,3,250.00,0.785,1.100,3,31.9,25.00,25.00,22.00,3.94,31.94,,",
    ];
    assert_eq!(sandbox.read("quote.csv").lines().collect::<Vec<_>>(), expected);
    let report = sandbox.read("report.html");
    let total = "Total<td>3<td>250.00<td>0.785<td>1.100<td>3<td>31.9<td>25.00<td>25.00<td>22.00";
    assert!(report.contains(total) && report.contains("<b>32 s</b> estimated time"));
}

/// Two squares of 4 in, and 1/4 in thick: 32 in² and 8 in³, at 7.85 g/cm³ = 0.2836 lb/in³. The
/// outlines are 32 in = 812.8 mm long, which take 16.256 s at 50 mm/s, and the move of 127 mm between
/// them 1.27 s. The sheet of 80 in² costs 40, and its last 10 x 4 in are worth 20.
#[test]
fn job_in_inches_is_quoted_in_inches_and_pounds() {
    let at = |x| json!({"item": 0, "rotation": 0, "translation": [x, 0]});
    let job = json!({"units": "in", "spacing": 1,
        "items": [{"id": 0, "name": "lid", "demand": 2, "shape": rectangle(4.0, 4.0),
                   "material": "steel", "thickness": 0.25}],
        "bins": [{"id": 0, "cost": 40, "shape": rectangle(20.0, 4.0)}],
        "pinned": [{"bin": 0, "placements": [at(0), at(5)]}]});
    let lid = quoted(&nested(&job), &format!("{LASER}cost_per_hour = 360")).remove(0);
    let heads = "material area_in2 weight_lb cut_length_in machine_time_s offcut_credit cost";
    let cells: Vec<_> = heads.split(' ').map(|head| &lid[head]).collect();
    assert_eq!(cells, ["steel 0.25 in", "32.000", "2.269", "32.00", "17.5", "20.00", "21.75"]);
}

/// Parts of one name, in each other's holes and on repeated sheets, with prices that do not divide.
#[test]
fn parts_add_up_exactly_on_every_machine() {
    let item = |id: u32| {
        let shape = match id {
            0 => with_holes(square_ring(0, 120), json!([square_ring(10, 100)])),
            _ => rectangle(23.7 + 7.13 * f64::from(id), 31.9),
        };
        json!({"id": 9 - id, "name": "same", "demand": 3 + id % 3, "shape": shape,
               "material": "acrylic", "thickness": 3})
    };
    let job = json!({"units": "mm", "spacing": 8, "margin": 6,
                     "items": (0..7).map(item).collect::<Value>(),
                     "bins": [{"id": 0, "cost": 33.33, "shape": rectangle(300.0, 140.0)}]});
    let sandbox = nested(&job);
    let sheets = sandbox.nest("job.json", "--work 0 --threads 1")["layouts"].take();
    for base in ["grbl-laser", "grbl-plasma", "grbl-router", "linuxcnc-plasma"] {
        let rates = "acceleration = 333\ncost_per_hour = 77.7\ncost_per_pierce = 0.013";
        let mut rows = quoted(&sandbox, &format!("format = 1\nbase = '{base}'\n{rates}"));
        let total = rows.pop().unwrap();
        let steps = |cell: &String| cell.replace('.', "").parse::<i64>().unwrap();
        let words = ["item", "name", "material", "cost_each", "notes"];
        for head in total.keys().filter(|head| !words.contains(&head.as_str())) {
            let sum: i64 = rows.iter().map(|row| steps(&row[head])).sum();
            assert_eq!(sum, steps(&total[head]), "{base}: {head}");
        }
        let paid = |row: &HashMap<_, _>| steps(&row["material_cost"]) + steps(&row["waste_cost"]);
        assert_eq!(paid(&total), 3333 * sheets.as_array().unwrap().len() as i64);
        for row in &rows {
            let [credit, machine, cost, copies, pierces] =
                ["offcut_credit", "machine_cost", "cost", "quantity", "pierces"]
                    .map(|head| steps(&row[head]));
            assert_eq!(paid(row) - credit + machine, cost, "{base}");
            assert_eq!(pierces, copies * if row["item"] == "9" { 2 } else { 1 }, "{base}");
        }
    }
}

#[test]
fn what_is_unknown_is_empty_and_said() {
    let sandbox = nested(&row_of_three("steel mesh"));
    let total = |profile: &str| quoted(&sandbox, profile).pop().unwrap();
    let cells = |row: &HashMap<String, String>| {
        ["weight_kg", "machine_time_s", "material_cost", "cost"].map(|head| row[head].clone())
    };
    let bare = total("");
    assert_eq!(cells(&bare), ["", "", "25.00", ""]);
    assert!(bare["notes"].contains("`steel mesh` has no weight"), "{bare:?}");
    assert!(sandbox.succeed("export result.json -o quote.csv").1.contains("without a machine"));
    assert!(sandbox.read("report.html").contains("Without a machine"));

    // 1100 mm at 50 mm/s, and 220 mm at 100 mm/s.
    let old = total(&format!("{LASER}[density]\n'Steel  MESH' = 2000"));
    assert_eq!(cells(&old), ["0.200", "24.2", "25.00", ""]);
    assert!(old["notes"].contains("`acceleration`") && old["notes"].contains("`cost_per_hour`"));

    let mut job = row_of_three("steel");
    job["bins"][0]["cost"] = Value::Null;
    let unpriced = quoted(&nested(&job), &format!("{LASER}{RATES}")).pop().unwrap();
    assert_eq!(cells(&unpriced), ["0.785", "31.9", "", ""]);
    assert!(unpriced["notes"].contains("no price"));
}

#[test]
fn scrap_earns_no_credit() {
    let sandbox = nested(&row_of_three("steel"));
    sandbox.succeed("export result.json --min-offcut 250x50 -o quote.csv");
    assert!(sandbox.read("quote.csv").contains(",25.00,25.00,0.00,"));
}

#[test]
fn engraving_takes_time_but_is_no_cut() {
    let mut job = row_of_three("steel");
    let path = |role, points: &[[i32; 2]]| {
        let segments: Value = points[1..].iter().map(|point| json!({"line": point})).collect();
        json!({"role": role, "start": points[0], "segments": segments})
    };
    let outline = path("outline", &[[0, 0], [50, 0], [50, 100], [0, 100], [0, 0]]);
    job["items"][1]["paths"] = json!([outline, path("engrave", &[[10, 10], [10, 90]])]);
    let bar = quoted(&nested(&job), &format!("{LASER}engrave_feed = 60")).remove(1);
    assert_eq!([&bar["cut_length_m"], &bar["pierces"]], ["0.300", "1"]);
    assert!((86.0..92.0).contains(&bar["machine_time_s"].parse::<f64>().unwrap()), "{bar:?}");
}

#[test]
fn rates_change_no_program_and_bad_ones_are_refused() {
    let sandbox = nested(&row_of_three("steel"));
    let export = |profile: &str| {
        sandbox.write("own.toml", profile);
        sandbox.run("export result.json --machine own.toml -o own.nc")
    };
    let printed = sandbox.succeed("profile grbl-laser").0;
    let (before, rates) = printed.split_once("your own figure.").unwrap();
    let programs = [printed.clone(), before.to_owned() + &rates.replace("\n# ", "\n")];
    let [without, with] = programs.map(|profile| {
        assert!(export(&profile).status.success(), "{profile}");
        sandbox.read("own.nc")
    });
    assert_eq!(without, with);
    for (line, words) in [
        ("acceleration = 0", "from 1 to"),
        ("acceleration = 1.500", "two ways"),
        ("cost_per_hour = '60'", "must be a number"),
        ("cost_per_pierce = nan", "must be a number"),
        ("density = 7850", "name its materials"),
        ("density.steel = 7.85", "kg per cubic metre"),
    ] {
        assert_refused(&export(&format!("{LASER}{line}")), 2, &["line 7", words]);
    }
}

#[test]
fn quote_never_replaces_a_cut_list() {
    let (sandbox, list) = (Sandbox::new(), "name,width,height,quantity\nlid,50,40,2\n");
    sandbox.write("week.csv", list);
    let nest = "nest week.csv --sheet 200x100 --work 0 -o";
    assert_refused(&sandbox.run(&format!("{nest} ./week.csv")), 2, &["overwrite the input"]);
    for _ in 0..2 {
        sandbox.succeed(&format!("{nest} quote.csv -o result.json"));
    }
    sandbox.write("rack.csv", "material;thickness;width;height;quantity\r\nmdf;6;800;600;2\r\n");
    for name in ["week.csv", "rack.csv"] {
        assert_refused(&sandbox.run(&format!("export result.json -o {name}")), 2, &["a cut list"]);
    }
    assert_eq!(sandbox.read("week.csv"), list);
}

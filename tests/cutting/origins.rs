//! Every output has the same X0 Y0, so a sheet can stay on the machine from job to job.

use serde_json::json;

use super::readers::{cut, moves};
use super::{hook, item, on_sheets, plate};
use crate::support::jobs::{rectangle, rectangle_at, with};
use crate::support::{Sandbox, assert_refused};

const PLASMA: &str = "--work 0 --threads 1 --machine grbl-plasma";

/// The least x and y, then the greatest, of each cut.
fn boxes(program: &str) -> Vec<[f64; 4]> {
    let mut boxes: Vec<[f64; 4]> = Vec::new();
    for (is_rapid, [x, y]) in moves(program) {
        match boxes.last_mut().filter(|_| !is_rapid) {
            Some(b) => *b = [b[0].min(x), b[1].min(y), b[2].max(x), b[3].max(y)],
            None => boxes.push([x, y, x, y]),
        }
    }
    boxes.retain(|cut| cut[0] < cut[2]);
    boxes
}

/// Cuts blocks from a sheet five times over. `first` are the options of the first time.
fn assert_generations_keep_apart(corner: [f64; 2], kinds: [&str; 5], first: &str) {
    let sandbox = Sandbox::new();
    let sheet =
        json!({"units": "mm", "bins": [{"id": 0, "shape": rectangle_at(corner, 900.0, 300.0)}]});
    sandbox.write("sheet.json", sheet.to_string());
    let (mut sheet, mut earlier) = (format!("sheet.json {first}"), Vec::<[f64; 4]>::new());
    for (age, kind) in (0..).zip(kinds) {
        let block = item(0, 3, rectangle(70.0 + 5.0 * f64::from(age), 80.0));
        sandbox.write("job.json", on_sheets([1.0; 2], [block]).to_string());
        let outputs = format!("-o {age}.nc --offcut rest{age}.{kind}");
        sandbox.succeed(&format!("nest job.json --sheet {sheet} {PLASMA} {outputs}"));
        let cuts = boxes(&sandbox.read(&format!("{age}.nc")));
        assert_eq!(cuts.len(), 3);
        for (new, old) in cuts.iter().flat_map(|new| earlier.iter().map(move |old| (new, old))) {
            let gap = [0, 1].map(|at| (new[at] - old[at + 2]).max(old[at] - new[at + 2]));
            assert!(gap[0].max(gap[1]) > 1.5, "{kinds:?}, generation {age}: {new:?} and {old:?}");
        }
        let [x, y] = if first.is_empty() { corner } else { [0.0; 2] };
        let is_on = |b: &[f64; 4]| b[0] > x && b[1] > y && b[2] < x + 900.0 && b[3] < y + 300.0;
        assert!(cuts.iter().all(is_on), "{kinds:?}, generation {age}: {cuts:?}");
        earlier.extend(cuts);
        sheet = format!("rest{age}.{kind}");
    }
}

#[test]
fn no_cut_enters_an_earlier_one_in_five_generations_of_offcuts() {
    for kinds in [["dxf"; 5], ["svg"; 5], ["json"; 5], ["json", "svg", "dxf", "svg", "json"]] {
        assert_generations_keep_apart([0.0, 0.0], kinds, "");
        assert_generations_keep_apart([-250.0, 40.0], kinds, "");
        assert_generations_keep_apart([9000.0, -700.0], kinds, "--origin corner");
    }
}

#[test]
#[cfg(unix)]
fn device_cuts_an_offcut_at_the_same_place_and_goes_the_same_way() {
    use crate::support::{device::Device, machine::Machine};
    let machine = Machine::new(grbl_double::Dialect::Grbl);
    let device = Device::simulator(&format!("--controller {}", machine.port));
    let mut job = on_sheets([0.0; 2], [hook(0, 2)]);
    job["bins"][0]["shape"] = rectangle_at([300.0, 40.0], 200.0, 100.0);
    job["bins"][0]["zones"] =
        json!([{"quality": 0, "shape": rectangle_at([150.0, 0.0], 20.0, 90.0)}]);
    let (sandbox, port) = (Sandbox::with_job(&job), &device.port);
    sandbox.succeed(&format!("nest job.json {PLASMA} --device {port} -o job.nc"));
    sandbox.succeed(&format!("cut start --device {port}"));
    let received = machine.double().record.lines.join("\n");
    assert!(moves(&received).eq(moves(&sandbox.read("job.nc"))), "{received}");
    assert!(boxes(&received).iter().filter(|cut| cut[0] > 300.0 && cut[1] > 40.0).count() == 2);
    assert!(moves(&received).take(2).all(|(is_rapid, _)| is_rapid), "{received}");
}

#[test]
fn every_goal_is_cut_where_the_result_has_it_and_says_so() {
    let mut job = on_sheets([0.0; 2], [plate(0, 2), hook(1, 3)]);
    job["bins"][0]["shape"] = rectangle_at([-70.0, 500.0], 300.0, 200.0);
    let corner = "X0 Y0 is the lower left corner of the material";
    for (options, place) in [
        ("", "corner of the material is at X-70 Y500"),
        ("--strip 100", corner),
        ("--goal box", corner),
        ("--goal circle", "X0 Y0 is the centre of the material"),
    ] {
        let sandbox = Sandbox::with_job(&job);
        sandbox.nest("job.json", &format!("--work 0 --threads 1 {options}"));
        let report = &cut(&sandbox, &[("grbl-plasma", 1.5)])[0];
        assert!(report["loops"] == 9 && report["lead_ins"] == 9, "{report}");
        for (option, place) in [("", place), ("--origin corner", corner)] {
            let export = "export result.json --machine grbl-plasma -o a.nc -o a.html";
            let (_, told) = sandbox.succeed(&format!("{export} {option}"));
            assert!(sandbox.read("a.nc").contains(place) && sandbox.read("a.html").contains(place));
            assert_eq!(told.contains("--origin corner"), place != corner, "{told}");
        }
        assert!(moves(&sandbox.read("a.nc")).all(|(_, [x, y])| x >= 0.0 && y >= 0.0));
    }
}

#[test]
fn drawings_have_the_origin_of_the_program() {
    let job = on_sheets([0.0; 2], [hook(0, 1)]);
    for corner in [[120.0, 30.0], [-70.0, 500.0], [50_000.0, 20_000.0]] {
        let sandbox =
            Sandbox::with_job(&with(&job, "/bins/0/shape", rectangle_at(corner, 99.0, 99.0)));
        for (option, [x, y]) in [("", corner), ("--origin corner", [0.0; 2])] {
            sandbox.nest("job.json", &format!("--work 0 -o a.dxf -o a.svg {option}"));
            for drawing in ["a.dxf", "a.svg"] {
                let again = sandbox.nest("job.json", &format!("--work 0 --sheet {drawing}"));
                let data = &again["job"]["bins"][0]["shape"]["data"];
                let ring = data.get("outer").unwrap_or(data).as_array().unwrap();
                let least =
                    |at: usize| ring.iter().map(|p| p[at].as_f64().unwrap()).fold(1e9, f64::min);
                assert!((least(0) - x).abs() + (least(1) - y).abs() < 1e-3, "{drawing}: {data}");
            }
        }
    }
}

#[test]
fn sheet_far_from_its_origin_is_cut_only_from_its_corner() {
    for far in [50_000.0, 5_000_000.0] {
        let job = on_sheets([0.0; 2], [hook(0, 1)]);
        let sandbox =
            Sandbox::with_job(&with(&job, "/bins/0/shape", rectangle_at([far, 0.0], 99.0, 99.0)));
        let nest = format!("nest job.json {PLASMA} -o job.nc");
        assert_refused(&sandbox.run(&nest), 2, &["--origin corner"]);
        sandbox.succeed(&format!("{nest} --origin corner"));
        let (_, told) = sandbox.succeed("nest job.json --work 0 -o job.dxf");
        assert!(told.contains("--origin corner"), "{told}");
    }
}

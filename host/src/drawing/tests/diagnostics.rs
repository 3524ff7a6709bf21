use super::*;
use crate::diagnostic::{Diagnostic, Kind, Setting, Value};

fn figure(diagnostic: &Diagnostic, name: &str) -> f64 {
    diagnostic.figures().iter().find(|figure| figure.0 == name).expect(name).1
}

fn remedy(diagnostic: &Diagnostic) -> (Setting, Option<Value>) {
    let first = diagnostic.remedies()[0];
    (first.setting(), first.value().cloned())
}

#[test]
fn gap_gives_its_width_its_place_and_a_join_that_closes_it() {
    let open = "0 LWPOLYLINE 8 CUT 10 0 20 0 10 90 20 0 10 90 20 50 10 0 20 50 10 0 20 0.52 ";
    let fault = read_with("", open, &Options::default()).err().unwrap();
    assert_eq!((fault.kind(), fault.place().layer.as_deref()), (Kind::Gap, Some("CUT")));
    assert!(fault.file().is_some() && fault.kind().is_bad_input());
    assert_near(figure(&fault, "gap"), 0.52, 1e-9);
    let [x, y] = fault.place().points[0];
    assert!(x == 0.0 && (0.0..=0.52).contains(&y));
    assert_eq!(remedy(&fault), (Setting::Join, Some(Value::Number(0.6))));
    assert!(fault.to_string().ends_with("or pass join=0.6"), "{fault}");
    let joined = read_with("", open, &Options { join: Some(0.6), ..Options::default() }).unwrap();
    assert_eq!(joined.warnings[0].kind(), Kind::ClosedGap);
}

#[test]
fn tiny_part_suggests_inches() {
    let warning = &read(&[rectangle(0.0, 0.0, 4.0, 2.0)]).warnings[0];
    assert_eq!(warning.kind(), Kind::OddSize);
    assert_near(figure(warning, "size"), 4.0, 1e-9);
    assert_eq!(remedy(warning), (Setting::Units, Some(Value::Text("in".into()))));
}

#[test]
fn damaged_file_gives_its_line() {
    let fault =
        read_bytes("0\nSECTION\n2\nENTITIES\nx\nLINE\n", &Options::default()).err().unwrap();
    assert_eq!((fault.kind(), fault.place().line), (Kind::Malformed, Some(5)));
}

#[test]
fn advice_for_no_parts_leaves_out_warnings_of_units_only() {
    let skipped = tags("", "", "0 LEADER 8 --units 10 1 20 1 ");
    let fault = read_bytes(text(&skipped), &Options::default()).err().unwrap();
    let advice = fault.advice(Wording::Command).unwrap();
    assert_eq!(fault.kind(), Kind::NoParts);
    assert!(advice.contains("on layer --units") && !advice.contains("declares"), "{advice}");
}

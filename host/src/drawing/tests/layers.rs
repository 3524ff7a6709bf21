//! Layers and colours say what is cut, engraved or left out.

use std::f64::consts::PI;

use super::*;

const TABLES: &str = "0 SECTION 2 TABLES 0 LTYPE 2 Dashed 49 2 49 -1 0 LAYER 2 Logo 62 1 \
    0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 0 LAYER 2 Axis 6 DASHED 0 ENDSEC";

/// The plate with a circle on a layer.
fn marked(layer: &str, cut: &str, engrave: &str, ignore: &str) -> Drawing {
    let [cut, engrave, ignore] =
        [cut, engrave, ignore].map(|names| names.split_whitespace().map(Into::into).collect());
    let entities = format!("{}{} 8 {layer}", plate(), circle(20.0, 20.0, 5.0));
    read_with(TABLES, &entities, &Options { cut, engrave, ignore, ..Options::default() }).unwrap()
}

fn holes_and_marks(drawing: &Drawing) -> [usize; 2] {
    [Role::Hole, Role::Engrave].map(|role| drawing.parts[0].count(role))
}

#[test]
fn options_pick_by_layer_or_colour_in_any_case() {
    assert_eq!(holes_and_marks(marked("Logo", "", "", "").assert_warns(&[])), [1, 0]);
    for name in ["logo", "RED", "#ff0000"] {
        assert_eq!(holes_and_marks(marked("Logo", "", name, "").assert_warns(&[])), [0, 1]);
        assert_eq!(holes_and_marks(marked("Logo", "", "", name).assert_warns(&[])), [0, 0]);
    }
    assert_eq!(holes_and_marks(&marked("Logo", "0", "", "")), [0, 0]);
    marked("Logo", "", "Lego", "").assert_warns(&["named Lego; there are 0, Logo and red"]);
}

#[test]
fn guess_is_warned_of_until_an_option_settles_it() {
    for (layer, expected, phrase) in [
        ("Bend_Lines", [0, 1], "engraved because of its name"),
        ("DIMENSIONS", [0, 0], "left out because of its name"),
        ("Labels", [0, 0], "left out because of its name"),
        ("Sheet", [0, 0], "left out because of its name"),
        ("Off", [0, 0], "off or frozen"),
        ("Frozen", [0, 0], "off or frozen"),
        ("Axis", [0, 1], "1 dashed line"),
    ] {
        assert_eq!(holes_and_marks(marked(layer, "", "", "").assert_warns(&[phrase])), expected);
        let settled = marked(layer, &format!("0,{layer}"), "", "");
        assert_eq!(holes_and_marks(settled.assert_warns(&[])), [1, 0]);
    }
    assert_eq!(holes_and_marks(marked("Centre_plate", "", "", "").assert_warns(&[])), [1, 0]);
}

#[test]
fn name_is_not_believed_if_it_leaves_nothing_to_cut() {
    read(&[plate() + "8 Construction"]).assert_parts(&[(1, 0, 5000.0)]);
}

#[test]
fn line_of_another_pen_divides_no_part() {
    let fold = line([40.0, 0.0], [40.0, 50.0]) + "8 Other ";
    let drawing = read(&[lines(&corners(0.0, 0.0, 100.0, 50.0)), fold]);
    drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["1 open line on layer Other"]);
}

#[test]
fn loops_among_the_open_lines_of_another_layer_are_doubted() {
    let letters = [line([9.0, 9.0], [9.0, 19.0]), circle(20.0, 14.0, 5.0)].map(|e| e + "8 Name ");
    read(&[plate(), letters.concat()]).assert_warns(&["1 open line", "pass --engrave Name"]);
}

#[test]
fn outline_may_be_drawn_with_several_pens() {
    let arc = "0 ARC 8 Arcs 40 10 50 0 51 180 ".to_owned();
    read(&[arc, line([-10.0, 0.0], [10.0, 0.0])]).assert_parts(&[(1, 0, 50.0 * PI)]);
}

#[test]
fn sheet_keeps_its_holes_and_zones() {
    let zones = circle(60.0, 20.0, 5.0) + "8 KEEPOUT " + &circle(80.0, 20.0, 5.0) + "8 Quality_2";
    let entities = plate() + &circle(20.0, 20.0, 5.0) + &zones;
    let file = Input::new("sheet", text(&tags(MILLIMETRES, "", &entities)));
    let sheet = crate::drawing::read_sheet(&file, &Options::default()).unwrap();
    assert!(sheet.zones.iter().map(|zone| zone.0).eq([0, 2]) && sheet.warnings.is_empty());
    let crate::model::Shape::Polygon(polygon) = sheet.shape else { panic!("no hole") };
    let sides = Path::around(Role::Hole, &polygon.inner[0]).unwrap();
    for side in sides.curves() {
        assert_near(side.distance_to(Vector(20.0, 20.0)), 5.05, 0.05 + 1e-5);
    }
}

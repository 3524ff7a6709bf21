use serde_json::{Value, json};

use super::Page;

fn of_patterns(page: &Page, field: &str) -> Value {
    page.view["layout"]["patterns"].as_array().unwrap().iter().map(|it| it[field].clone()).collect()
}

#[test]
fn sheets_of_one_kind_share_its_picture_and_tell_their_use() {
    let page = Page::nested(&["rect 300 100 x5"]);
    let blanks = page.view["layout"]["blanks"].as_array().unwrap();
    assert_eq!((blanks.len(), &blanks[0]["size"]), (1, &json!("300 × 200 mm")));
    assert_eq!(blanks[0], page.view["stage"]["blank"]);
    assert_eq!(of_patterns(&page, "sheets"), json!([[0, 1], [2]]));
    assert_eq!(of_patterns(&page, "used"), json!([1.0, 0.5]));
}

#[test]
fn equal_sheets_show_apart_while_their_locks_differ() {
    let mut page = Page::nested(&["rect 300 200 x3"]);
    page.ask("hand.lock", json!({ "sheets": [1], "locked": true }));
    assert_eq!(of_patterns(&page, "sheets"), json!([[0, 2], [1]]));
    assert_eq!(of_patterns(&page, "index"), json!([0, 0]));
    let copies = of_patterns(&page, "copies");
    assert_eq!([&copies[0][0]["is_locked"], &copies[1][0]["is_locked"]], [false, true]);
    page.ask("hand.lock", json!({ "sheets": [0, 2], "locked": true }));
    assert_eq!(of_patterns(&page, "sheets"), json!([[0, 1, 2]]));
}

#[test]
fn copies_that_are_not_placed_come_with_the_reason() {
    let page = Page::nested(&["disc 40", "disc 400 x2"]);
    let item = &page.view["parts"]["items"][1]["id"];
    let left = json!([{ "item": item, "count": 2, "reason": "too_large" }]);
    assert_eq!(page.view["layout"]["unplaced"], left);
}

#[test]
fn a_name_lies_on_material_and_not_in_a_hole() {
    let page = Page::nested(&["ring 100 60"]);
    let item = &page.view["parts"]["items"][0];
    let numbers = |all: &Value| serde_json::from_value::<Vec<f64>>(all.clone()).unwrap();
    let spot = numbers(&page.view["stage"]["lettering"][item["id"].to_string()]["spot"]);
    let frame = numbers(&item["picture"]["frame"]);
    let off_centre = (spot[0] - frame[0] - 50.0).hypot(spot[1] - frame[1] - 50.0);
    assert!((off_centre - 40.0).abs() < 2.0 && spot[2] > 8.0, "{spot:?} in {frame:?}");
}

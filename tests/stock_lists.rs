//! A stock list gives a job its sheets, and is written again as it will be after the cut.

use serde_json::{Value, json};

use crate::support::jobs::svg_plate;
use crate::support::{Sandbox, assert_refused, in_project};

const RACK: &str = "name,material,thickness,width,height,file,quantity,cost,shelf\n\
                    =full,Steel,6,500,200,,3,100,A1\n\
                    ,Birch,18,,,old.svg,,12.5,\"B2, top\"\n";
const QUICK: &str = "--rotations 0 --work 100 --threads 1";

/// With `week.csv`, which asks for steel rectangles, such as `100,200,1` with their quantity.
fn shop(rack: &str, parts: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("rack.csv", rack);
    sandbox.write("old.svg", svg_plate(300.0, 300.0));
    sandbox.write("week.csv", format!("material,thickness,length,width,quantity\nsteel,6,{parts}"));
    sandbox
}

fn week(sandbox: &Sandbox, options: &str) -> Value {
    sandbox.nest_judged("week.csv", &format!("{QUICK} {options}"))
}

fn rows(sandbox: &Sandbox, name: &str) -> Vec<String> {
    sandbox.read(name).trim_start_matches('\u{feff}').lines().map(str::to_owned).collect()
}

#[test]
fn list_gives_the_same_bins_however_it_is_saved() {
    let bins =
        |rack: &str| week(&shop(rack, "100,200,1"), "--stock rack.csv")["job"]["bins"].take();
    let plain = bins(RACK);
    let sheet = json!({"type": "rectangle",
                       "data": {"x_min": 0.0, "y_min": 0.0, "width": 500.0, "height": 200.0}});
    let expected = json!([{"id": 0, "name": "=full", "material": "steel", "thickness": 6.0,
                           "stock": 3, "cost": 100.0, "shape": sheet}]);
    assert_eq!(plain, expected);
    let german = "\u{feff}Lager;;\r\n\r\nAnzahl;Name;Werkstoff;Dicke;Länge (cm);Breite;Kosten\r\n\
                  3;'=full;STEEL ;6,0 mm;50;200,0;100,00 €\r\n0;;steel;6;1;1\r\nSumme;3\r\n";
    assert_eq!(bins(german), plain);
}

#[test]
fn new_list_has_less_of_what_was_used_and_keeps_the_rest() {
    let sandbox = shop(RACK, "100,200,6");
    week(&sandbox, "--stock rack.csv --new-stock next.csv");
    let expected = [
        "name,material,thickness,width,height,file,quantity,cost,shelf",
        "'=full,Steel,6,500,200,,1,100,A1",
        ",Birch,18,,,old.svg,,12.5,\"B2, top\"",
        "offcut,Steel,6,399.99,200,,1,80,",
    ];
    assert_eq!(rows(&sandbox, "next.csv"), expected);
    assert_eq!(sandbox.read("rack.csv"), RACK);
}

#[test]
fn new_list_feeds_the_next_weeks_from_another_folder() {
    let sandbox = shop(&RACK.replace(",3,", ",1,"), "150,80,1");
    std::fs::create_dir(sandbox.path("later")).unwrap();
    week(&sandbox, "--stock rack.csv --spacing 4 --new-stock later/next.csv");
    let next = rows(&sandbox, "later/next.csv");
    assert!(next[1].contains(",0,100,") && next[2].contains("old.svg"), "{next:?}");
    assert!(next[3].starts_with("next-offcut-1,Steel,6,,,next-offcut-1.dxf,1,8"), "{next:?}");

    // The list's own name comes round again, while its first drawing is still named.
    let first = sandbox.read("later/next-offcut-1.dxf");
    sandbox.write("later/rack.csv", sandbox.read("later/next.csv"));
    let second = week(&sandbox, "--stock later/rack.csv --spacing 4 --new-stock later/next.csv");
    let bins = second["job"]["bins"].as_array().unwrap();
    assert!(
        bins.len() == 1 && bins[0]["name"] == "next-offcut-1" && bins[0]["stock"] == 1,
        "{bins:?}"
    );
    let last = rows(&sandbox, "later/next.csv");
    assert!(last[3].contains("next-offcut-1.dxf,0,") && last.len() == 5, "{last:?}");
    assert_eq!(sandbox.read("later/next-offcut-1.dxf"), first);
    week(&sandbox, "--stock later/next.csv");
}

#[test]
fn new_list_keeps_its_notation_and_gains_the_columns_that_it_needs() {
    let sandbox = shop("Rack\nLength (cm);Width\n50,5;0,2 m\nTotal;1\n", "150,80,1");
    week(&sandbox, "--stock rack.csv --keep-out 9x9@490,0 --rectangular-offcuts --new-stock b.csv");
    let next = rows(&sandbox, "b.csv");
    assert_eq!(next[1..3], ["Length (cm);Width;material;thickness;quantity", "50,5;0,2 m;;;"]);
    assert_eq!(next[3..], ["35,49;200 mm;steel;6 mm;1", "Total;1;;;"]);
}

#[test]
fn pinned_result_does_not_double_the_stock() {
    let sandbox = shop(RACK, "500,200,1");
    week(&sandbox, "--stock rack.csv");
    sandbox.write("first.json", sandbox.read("result.json"));
    let both = week(&sandbox, "--pin first.json --stock rack.csv --new-stock next.csv");
    assert_eq!(both["job"]["bins"].as_array().unwrap().len(), 1);
    assert_eq!(rows(&sandbox, "next.csv")[1], "'=full,Steel,6,500,200,,1,100,A1");
    let changed = sandbox.run("nest week.csv --pin first.json --stock next.csv -o a.json");
    assert_refused(&changed, 2, &["next.csv: row 2", "another quantity"]);
}

#[test]
fn saved_result_writes_the_list_that_its_run_would_have() {
    let sandbox = shop(RACK, "100,200,6\nbirch,18,100,100,1");
    week(&sandbox, "--stock rack.csv --new-stock next.csv");
    let files = || [sandbox.read("next.csv"), sandbox.read("next-offcut-1.dxf")];
    let expected = files();
    for command in ["export result.json", "nest --resume result.json --work 0 -o again.json"] {
        sandbox.write("next.csv", "");
        sandbox.succeed(&format!("{command} --stock rack.csv --new-stock next.csv"));
        assert_eq!(files(), expected, "{command}");
        let run = |options: &str| sandbox.run(&format!("{command} {options}"));
        let onto_remnant = run("--stock rack.csv --new-stock b.csv -o old.svg");
        assert_refused(&onto_remnant, 2, &["would overwrite the input"]);
        assert_refused(&run("--stock next.csv --new-stock b.csv"), 2, &["another quantity"]);
    }
    sandbox.write("other.csv", "width,height\n900,900");
    let other = sandbox.run("export result.json --stock other.csv --new-stock b.csv");
    assert_refused(&other, 2, &["none of the result's sheets"]);
    sandbox.write("other.csv", RACK.replace("=full", "renamed"));
    let (_, warnings) = sandbox.succeed("export result.json --stock other.csv --new-stock b.csv");
    assert!(warnings.contains("no row is that of bin 0 (=full)"), "{warnings}");
}

#[test]
fn sheets_that_are_done_leave_their_offcuts() {
    let sandbox = shop(RACK, "300,200,3");
    week(&sandbox, "--stock rack.csv");
    sandbox.succeed("nest --pin result.json --done 1-2 --work 0 -o rest.json");
    sandbox.succeed("export rest.json --stock rack.csv --new-stock next.csv");
    let next = rows(&sandbox, "next.csv");
    assert_eq!(next[1], "'=full,Steel,6,500,200,,0,100,A1");
    assert_eq!(next[3..], ["offcut,Steel,6,184.99,200,,2,37,", "offcut,Steel,6,199.99,200,,1,40,"]);
}

#[test]
fn new_size_goes_into_one_cell_below_a_row_of_units() {
    let sandbox = shop("size,quantity\ncm,pcs\n50x20,2\n", "100,200,1");
    week(&sandbox, "--stock rack.csv --new-stock next.csv");
    assert_eq!(
        rows(&sandbox, "next.csv")[1..],
        ["cm,pcs,,", "50x20,1,,", "39.99 x 20,1,steel,6 mm"]
    );
}

#[test]
fn faults_are_named_before_anything_is_written() {
    for (rack, options, cause) in [
        (RACK, "--new-stock ./rack.csv", "would overwrite the input"),
        (RACK, "-o old.svg", "would overwrite the input"),
        (RACK, "--new-stock next.dxf", "end the name with .csv"),
        ("material,width,height\noak,500,200", "", "no sheet is in stock for steel 6 mm"),
        ("width,height,quantity\n500,200,two", "", "rack.csv: row 2: the quantity `two`"),
        ("width,height,left\n500,200,2", "", "none named `quantity`"),
        ("width,height,quantity\n500,,2", "", "`height` is empty"),
        ("file,quantity\ngone.dxf,1", "", "`gone.dxf` does not exist"),
        ("old.svg,1", "", "no row heads"),
    ] {
        let sandbox = shop(rack, "100,200,1");
        let output = sandbox.run(&format!("nest week.csv --stock rack.csv -o a.json {options}"));
        assert_refused(&output, 2, &[cause]);
        assert_eq!(sandbox.file_names(), ["old.svg", "rack.csv", "week.csv"]);
    }
}

#[test]
fn misspelt_material_is_shown_the_whole_rack() {
    let sandbox = shop(RACK, "100,200,1\nBrich,18,50,50,1");
    let output = sandbox.run(&format!("nest week.csv {QUICK} --stock rack.csv -o a.json"));
    assert_refused(&output, 3, &["no stock for Brich 18 mm", "has Birch 18 mm and steel 6 mm"]);
}

#[test]
fn each_material_is_taken_off_its_own_rows() {
    let sandbox = shop(RACK, "100,200,1\nbirch ,\"18,0 mm\",100,290,1");
    week(&sandbox, "--stock rack.csv --rectangular-offcuts --new-stock next.csv");
    let mut next = rows(&sandbox, "next.csv");
    next[3..].sort();
    assert_eq!(
        next[1..3],
        ["'=full,Steel,6,500,200,,2,100,A1", ",Birch,18,,,old.svg,0,12.5,\"B2, top\""]
    );
    assert_eq!(
        next[3..],
        ["offcut,Birch,18,199.99,300,,1,8.33,", "offcut,Steel,6,399.99,200,,1,80,"]
    );
}

#[test]
fn new_list_keeps_the_bytes_of_any_code_page() {
    // Windows-1251, Windows-1252, and then IBM 866 and Shift JIS, which end in a Western blank.
    for name in [&b"\xcb\xe8\xf1\xf2"[..], b"T\xf4le", b"\xaf\xab\xa8\xe2\xa0", b"\x95\x5c\x82\xa0"]
    {
        let rack = |count: &[u8]| {
            [b"name,width,height,quantity,note\r\n", name, b",500,200,", count, b",", name, b"\r\n"]
                .concat()
        };
        let sandbox = shop("", "500,200,1");
        sandbox.write("rack.csv", rack(b"3"));
        week(&sandbox, "--stock rack.csv --new-stock next.csv");
        assert_eq!(std::fs::read(sandbox.path("next.csv")).unwrap(), rack(b"2"));
    }
}

#[test]
fn materials_of_the_order_show_the_code_page_of_the_list() {
    let sandbox = shop("", "");
    sandbox.write("rack.csv", b"material,width,height\n\xd1\xf2\xe0\xeb\xfc,500,200\n");
    sandbox.write("week.csv", "material,length,width\nСталь,100,200");
    assert_eq!(week(&sandbox, "--stock rack.csv")["job"]["bins"][0]["material"], "Сталь");
}

#[test]
fn name_that_the_code_page_cannot_hold_is_refused() {
    let sandbox = shop("", "100,200,1");
    sandbox.write("rack.csv", b"name,width,height\nT\xf4le,500,200\n");
    sandbox.write("week.csv", "material,length,width\nСталь,100,200");
    let output =
        sandbox.run(&format!("nest week.csv {QUICK} --stock rack.csv -o a.json --new-stock b.csv"));
    assert_refused(&output, 2, &["rack.csv", "`Сталь` cannot be written", "UTF-8"]);
    assert!(!sandbox.path("b.csv").exists());
}

#[test]
fn example_week_leaves_a_rack_that_feeds_a_second_week() {
    let sandbox = Sandbox::new();
    for name in ["rack.csv", "remnant.dxf", "my-laser.toml"] {
        std::fs::copy(in_project("examples").join(name), sandbox.path(name)).unwrap();
    }
    let sheets_used = |options: &str| -> Vec<String> {
        let options = format!("--work 2000 --threads 1 {options}");
        let result = sandbox.nest_judged(in_project("examples/week.csv"), &options);
        let name = |layout: &Value| {
            let mut bins = result["job"]["bins"].as_array().unwrap().iter();
            bins.find(|bin| bin["id"] == layout["bin"]).unwrap()["name"]
                .as_str()
                .unwrap()
                .to_owned()
        };
        result["layouts"].as_array().unwrap().iter().map(name).collect()
    };
    let count = |used: &[String], word: &str| used.iter().filter(|it| it.contains(word)).count();
    let first = sheets_used(
        "--stock rack.csv --machine my-laser.toml --common-line --label -o week.nc -o report.html \
         -o quote.csv --new-stock next.csv",
    );
    assert_eq!(count(&first, "remnant"), 2, "{first:?}");
    let programs = sandbox.file_names().into_iter().filter(|name| name.ends_with(".nc"));
    assert_eq!(programs.count(), first.len());
    assert!(sandbox.read("report.html").contains("saved by common lines"));
    assert!(sandbox.read("quote.csv").contains("\ntotal,"));
    let second = sheets_used("--stock next.csv --machine my-laser.toml --common-line");
    assert!(count(&second, "remnant") == 0 && count(&second, "offcut") > 0, "{second:?}");
}

use std::path::Path;

use super::*;

fn guess(layer: &str) -> Diagnostic {
    let roles = Words::any_of(&[Setting::Cut, Setting::Ignore], layer);
    Diagnostic::new(Kind::GuessedRole, format!("layer {layer} is left out")).help(words![
        roles,
        " or ",
        Setting::KeepGroups.on(),
        " settles it"
    ])
}

#[test]
fn each_front_end_words_a_setting_in_its_own_way() {
    let advice = |wording| guess("my cuts").advice(wording).unwrap();
    assert_eq!(advice(Wording::Command), "--cut or --ignore 'my cuts' or --keep-groups settles it");
    assert_eq!(
        advice(Wording::Keywords),
        r#"`cut` or ignore="my cuts" or keep_groups=True settles it"#
    );
}

#[test]
fn name_that_looks_like_a_flag_stays_text() {
    let warning = guess("--join");
    assert_eq!(warning.message(Wording::Keywords), "layer --join is left out");
    let settings: Vec<_> = warning.remedies().iter().map(|remedy| remedy.setting()).collect();
    assert_eq!(settings, [Setting::Cut, Setting::Ignore, Setting::KeepGroups]);
    assert_eq!(warning.remedies()[0].value(), Some(&Value::Text("--join".into())));
}

#[test]
fn fault_in_a_listed_drawing_has_both_files_the_row_and_the_line() {
    let (list, drawing) = (Path::new("list.csv"), Path::new("parts/a.dxf"));
    let fault = Diagnostic::new(Kind::Malformed, "bad").at_line(7).in_file(drawing);
    let fault = fault.at_row(3).in_file(list);
    assert_eq!(fault.to_string(), "list.csv: row 3: parts/a.dxf: line 7: bad");
    assert_eq!((fault.file(), fault.files().collect()), (Some(drawing), vec![list, drawing]));
    assert_eq!((fault.place().row, fault.place().line), (Some(3), Some(7)));
}

#[test]
fn warning_of_several_files_is_given_once_and_saved_without_folders() {
    let said = [("A", "x/a.svg"), ("B", "x/a.svg"), ("A", "y/b.svg"), ("A", "x/a.svg")];
    let merged = Diagnostic::merged(said.map(|(layer, file)| guess(layer).in_file(file.as_ref())));
    assert_eq!(merged.iter().map(|warning| warning.files().count()).collect::<Vec<_>>(), [2, 1]);
    assert_eq!(
        merged[0].for_result(),
        "a.svg and b.svg: layer A is left out; --cut or --ignore A or --keep-groups settles it"
    );
}

#[test]
fn the_page_names_its_own_controls() {
    let gap = Diagnostic::new(Kind::Gap, "the `outline` on layer first pass is open")
        .help(words!["close it, or pass ", Setting::Join.to_number(0.6)]);
    assert_eq!(
        gap.text(Wording::Page),
        "the “outline” on layer first pass is open; close it, or use “Close gaps up to 0.6 mm”"
    );
    assert_eq!(
        guess("a`b").advice(Wording::Page).unwrap(),
        "“Cut” or “Ignore a`b” or “Keep groups together” settles it"
    );
}

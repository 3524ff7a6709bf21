//! Styles and transforms give what a browser shows.

use super::*;
use crate::drawing::marks::colour_name;

fn shown(body: &str) -> String {
    let sketch = sketch(&body.replace("<R", r#"<rect width="10" height="10""#));
    let shapes = sketch.paths.iter().map(|path| {
        let (bounds, colour) = (path.bounds(), colour_name(path.colour.unwrap()));
        let Vector(width, height) = bounds.size();
        let place = format!(" {} {} {width} {height}", bounds.min.0, 100.0 - bounds.max.1);
        colour.replace("green", "lime") + &place.replace(" 0 0 10 10", "")
    });
    shapes.reduce(|all, one| all + ", " + &one).unwrap_or("none".into())
}

#[test]
fn each_drawing_is_read_as_chromium_shows_it() {
    let cases: Vec<_> =
        include_str!("styles.txt").lines().filter_map(|line| line.split_once(" => ")).collect();
    let results = cases.iter().map(|&(expected, body)| (expected, shown(body), body));
    let wrong: Vec<_> = results.filter(|(expected, found, _)| expected != found).collect();
    assert!(cases.len() > 60 && wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn what_is_not_applied_is_told_of() {
    for (body, words) in [
        ("<style>@import 'other.css';</style>", "another file"),
        ("<style>rect { width: 5px }</style>", "by its attributes"),
    ] {
        assert!(warnings(&sketch(&format!("{body}{SQUARE}"))).contains(words), "{body}");
    }
}

#[test]
fn styles_that_nest_or_multiply_without_end_are_bounded() {
    let doubling = (0..14).map(|n| format!("--v{n}:{};", format!("var(--v{})", n + 1).repeat(9)));
    let doubling = format!(
        "rect{{{}--v14:{};fill:var(--v0)}}",
        doubling.collect::<String>(),
        "a".repeat(9000)
    );
    let text = svg(MILLIMETRES, &format!("<style>{doubling}</style>{SQUARE}"));
    assert!(refusal(&text).contains("style sheet"));
    for opening in [":is(", "@media all{", "g{", "@media (", "rect{fill:var(--a,"] {
        let body = format!("<style>{}{{fill:red}}</style>{SQUARE}", opening.repeat(2000));
        assert_eq!(sketch(&body).paths.len(), 1);
    }
}

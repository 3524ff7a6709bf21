//! What each finding says to the user.

use super::{Cases, Finding};
use crate::diagnostic::Setting::{Engrave, Ignore, Join, NoText};
use crate::diagnostic::{Diagnostic, Kind, Words, words};
use crate::drawing::Options;
use crate::drawing::marks::{PenName, ROLES};
use crate::drawing::sketch::place;
use crate::model::count;

pub(super) fn tell(finding: Finding, pen: &PenName, cases: &Cases) -> Diagnostic {
    let (what, help) = what_and_help(finding, pen, cases);
    let told = Diagnostic::new(kind(finding), what).help(help);
    let told = told.with_layer(pen.layer.as_deref()).with_cases(cases.spots.clone());
    match finding {
        Finding::Unclosed | Finding::OpenGap | Finding::ClosedGap => {
            told.with_figure("gap", cases.largest)
        }
        Finding::Coarse => told.with_figure("tolerance", cases.largest),
        _ => told,
    }
}

fn kind(finding: Finding) -> Kind {
    match finding {
        Finding::Unclosed | Finding::OpenGap => Kind::Gap,
        Finding::NoArea => Kind::NoArea,
        Finding::Stray => Kind::StrayLine,
        Finding::Crossing => Kind::Crossing,
        Finding::SelfCrossing => Kind::SelfCrossing,
        Finding::Notch => Kind::Notch,
        Finding::Touching | Finding::Merged => Kind::TouchingHole,
        Finding::Parted => Kind::Parted,
        Finding::Crumb | Finding::Sliver | Finding::Hair => Kind::Debris,
        Finding::CommonLine => Kind::CommonLine,
        Finding::Island => Kind::Island,
        Finding::Slit => Kind::OpenLine,
        Finding::Lettering => Kind::Lettering,
        Finding::Clipped => Kind::Clipped,
        Finding::Tiny => Kind::TinyPart,
        Finding::ClosedGap => Kind::ClosedGap,
        Finding::Double => Kind::DoubledLine,
        Finding::Coarse => Kind::Coarsened,
        Finding::Text => Kind::EngravedText,
        Finding::LooseText => Kind::SkippedText,
    }
}

fn what_and_help(finding: Finding, pen: &PenName, cases: &Cases) -> (String, Words) {
    let [cut, engrave, ignore] = ROLES.map(|role| pen.given(role));
    let pen = &pen.phrase;
    let (first, at) = (place(&cases.spots[..1]), place(&cases.spots));
    let some = |noun| count(cases.spots.len() as u64, noun);
    let size = (cases.largest * 1000.0).round() / 1000.0;
    let or_mark = words![engrave.clone(), " or ", ignore.clone()];
    let enough = ((cases.largest * 10.0 + 1e-6).floor() + 1.0) / 10.0;
    let join = Join.to_number(enough);
    match finding {
        Finding::Unclosed => {
            let or_join = if enough <= Options::MOST_JOIN {
                words!["or pass ", join]
            } else {
                words!["as it is too wide for ", Join]
            };
            (
                format!("the outline{pen} has a {size} mm gap{first}, so its holes would be parts"),
                words!["close it in the drawing, ", or_join, "; if it is no outline, ", ignore],
            )
        }
        Finding::Merged => (
            format!("merged {}{pen} with a touching hole or outline{at}", some("hole")),
            words!["if a loop is not meant to be cut out, pass ", or_mark],
        ),
        Finding::Parted => (
            format!("found {}{pen} cut off from the rest of a part{at}", some("piece")),
            "each is nested as a part of its own; if that is wrong, mend the drawing".into(),
        ),
        Finding::Crumb => (
            format!("left out {}{pen} that holes cut off from a part{at}", some("crumb")),
            Words::default(),
        ),
        Finding::Sliver => (
            format!("read {}{pen} along an edge as material of that part{at}", some("sliver")),
            "if it is meant to be cut, redraw that edge".into(),
        ),
        Finding::Hair => (
            format!("left out {}{pen} where an edge doubles back{at}", some("line")),
            "draw a slit as a line of its own".into(),
        ),
        Finding::OpenGap => {
            let others = if cases.spots.len() > 1 {
                format!(", the widest of {}", some("gap"))
            } else {
                String::new()
            };
            (
                format!("the outline{pen} has a {size} mm gap{first}{others}"),
                words!["close it in the drawing, or pass ", join],
            )
        }
        Finding::NoArea => (
            format!("left out {}{pen} with no area{at}", some("loop")),
            "such a loop crosses itself or is too narrow to cut; mend it in the drawing".into(),
        ),
        Finding::Touching => (
            format!("found {}{pen} touching the outline{at}", some("hole")),
            words!["the part is cut through there; mend the drawing, or pass ", or_mark],
        ),
        Finding::Lettering => (
            format!("will cut {}{pen}, among open lines{at}", some("hole")),
            words!["if this is lettering, pass ", engrave],
        ),
        Finding::Stray => (
            format!("left out {}{pen} outside every part{at}", some("line")),
            words!["close what is meant as an outline, raise ", Join, ", or pass ", ignore],
        ),
        Finding::Crossing => (
            format!("found {}{pen} with another loop{at}", some("crossing")),
            words!["each loop is cut whole; merge them in the drawing, or pass ", or_mark],
        ),
        Finding::SelfCrossing => (
            format!("the outline{pen} crosses itself{at}"),
            "all that it encloses is nested as one part; mend it in the drawing".into(),
        ),
        Finding::Notch => (
            format!("found {}{pen} across the edge of a part{at}", some("small loop")),
            words!["it is cut out as a notch, unless you pass ", or_mark],
        ),
        Finding::CommonLine => (
            format!("read {}{pen} as the border between two outlines{at}", some("common line")),
            words!["if it is a fold or a mark, give it a layer of its own and ", Engrave, " that"],
        ),
        Finding::Island => (
            format!("found {}{pen} within a hole{at}", some("separate part")),
            words![
                "if the hole is a pocket or a counterbore, or the part round it is a frame, give \
                 that a layer or colour of its own, and ",
                Engrave,
                " or ",
                Ignore,
                " it"
            ],
        ),
        Finding::Slit => (
            format!("will cut {}{pen} right through{at}", some("open line")),
            words![Words::naming(cut), ", ", Words::naming(engrave), " or ", ignore, " settles it"],
        ),
        Finding::Clipped => (
            format!("shortened {}{pen} to what lies on a part{at}", some("line")),
            words![ignore, " leaves such lines out"],
        ),
        Finding::Tiny => (
            format!("found {}{pen} beside far larger ones{at}", some("tiny or thin part")),
            words![
                "if it is lettering or a dimension, delete it, or move it to a layer and ",
                Ignore,
                " that"
            ],
        ),
        Finding::ClosedGap => (
            format!("closed {}{pen}, up to {size} mm wide{first}", some("gap")),
            words![Join, " sets the widest that is closed"],
        ),
        Finding::Double => (format!("dropped {}{pen}{at}", some("doubled line")), Words::default()),
        Finding::Text => (
            format!("will engrave {}{pen}{at}", some("text")),
            words![NoText.on(), " leaves texts out"],
        ),
        Finding::LooseText => (
            format!("skipped {}{pen}{at}", some("text")),
            "only a text that lies wholly on a part is engraved".into(),
        ),
        Finding::Coarse => (
            format!("the outline{pen}{first} has so many points that it is nested to {size} mm"),
            "it is still cut as drawn".into(),
        ),
    }
}

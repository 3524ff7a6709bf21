//! What each finding says to the user.

use super::{Cases, Finding};
use crate::drawing::Options;
use crate::drawing::sketch::place;
use crate::model::count;

/// What was found, and what to do.
pub(super) fn words(
    finding: Finding,
    (pen, name): &(String, String),
    cases: &Cases,
) -> (String, String) {
    let (first, at) = (place(&cases.spots[..1]), place(&cases.spots));
    let some = |noun| count(cases.spots.len() as u64, noun);
    let size = (cases.largest * 1000.0).round() / 1000.0;
    let or_mark = format!("--engrave {name} or --ignore {name}");
    let join = ((cases.largest * 10.0 + 1e-6).floor() + 1.0) / 10.0;
    match finding {
        Finding::Unclosed => {
            let or_join = if join <= Options::MOST_JOIN {
                format!("or pass --join {join}")
            } else {
                "as it is too wide for --join".to_owned()
            };
            (
                format!("the outline{pen} has a {size} mm gap{first}, so its holes would be parts"),
                format!("close it in the drawing, {or_join}; if it is no outline, --ignore {name}"),
            )
        }
        Finding::Merged => (
            format!("merged {}{pen} with a touching hole or outline{at}", some("hole")),
            format!("if a loop is not meant to be cut out, pass {or_mark}"),
        ),
        Finding::Parted => (
            format!("found {}{pen} cut off from the rest of a part{at}", some("piece")),
            "each is nested as a part of its own; if that is wrong, mend the drawing".to_owned(),
        ),
        Finding::Crumb => (
            format!("left out {}{pen} that holes cut off from a part{at}", some("crumb")),
            String::new(),
        ),
        Finding::Sliver => (
            format!("read {}{pen} along an edge as material of that part{at}", some("sliver")),
            "if it is meant to be cut, redraw that edge".to_owned(),
        ),
        Finding::Hair => (
            format!("left out {}{pen} where an edge doubles back{at}", some("line")),
            "draw a slit as a line of its own".to_owned(),
        ),
        Finding::OpenGap => {
            let others = if cases.spots.len() > 1 {
                format!(", the widest of {}", some("gap"))
            } else {
                String::new()
            };
            (
                format!("the outline{pen} has a {size} mm gap{first}{others}"),
                format!("close it in the drawing, or pass --join {join}"),
            )
        }
        Finding::NoArea => (
            format!("left out {}{pen} with no area{at}", some("loop")),
            "such a loop crosses itself or is too narrow to cut; mend it in the drawing".to_owned(),
        ),
        Finding::Touching => (
            format!("found {}{pen} touching the outline{at}", some("hole")),
            format!("the part is cut through there; mend the drawing, or pass {or_mark}"),
        ),
        Finding::Lettering => (
            format!("will cut {}{pen}, among open lines{at}", some("hole")),
            format!("if this is lettering, pass --engrave {name}"),
        ),
        Finding::Stray => (
            format!("left out {}{pen} outside every part{at}", some("line")),
            format!("close what is meant as an outline, raise --join, or pass --ignore {name}"),
        ),
        Finding::Crossing => (
            format!("found {}{pen} with another loop{at}", some("crossing")),
            format!("each loop is cut whole; merge them in the drawing, or pass {or_mark}"),
        ),
        Finding::SelfCrossing => (
            format!("the outline{pen} crosses itself{at}"),
            "all that it encloses is nested as one part; mend it in the drawing".to_owned(),
        ),
        Finding::Notch => (
            format!("found {}{pen} across the edge of a part{at}", some("small loop")),
            format!("it is cut out as a notch, unless you pass {or_mark}"),
        ),
        Finding::CommonLine => (
            format!("read {}{pen} as the border between two outlines{at}", some("common line")),
            "if it is a fold or a mark, give it a layer of its own and --engrave that".to_owned(),
        ),
        Finding::Island => (
            format!("found {}{pen} within a hole{at}", some("separate part")),
            "if the hole is a pocket or a counterbore, or the part round it is a frame, give that \
             a layer or colour of its own, and --engrave or --ignore it"
                .to_owned(),
        ),
        Finding::Slit => (
            format!("will cut {}{pen} right through{at}", some("open line")),
            format!("--cut, --engrave or --ignore {name} settles it"),
        ),
        Finding::Clipped => (
            format!("shortened {}{pen} to what lies on a part{at}", some("line")),
            format!("--ignore {name} leaves such lines out"),
        ),
        Finding::Tiny => (
            format!("found {}{pen} beside far larger ones{at}", some("tiny or thin part")),
            "if it is lettering or a dimension, delete it, or move it to a layer and --ignore that"
                .to_owned(),
        ),
        Finding::ClosedGap => (
            format!("closed {}{pen}, up to {size} mm wide{first}", some("gap")),
            "--join sets the widest that is closed".to_owned(),
        ),
        Finding::Double => (format!("dropped {}{pen}{at}", some("doubled line")), String::new()),
        Finding::Text => (
            format!("will engrave {}{pen}{at}", some("text")),
            "--no-text leaves texts out".to_owned(),
        ),
        Finding::LooseText => (
            format!("skipped {}{pen}{at}", some("text")),
            "only a text that lies wholly on a part is engraved".to_owned(),
        ),
        Finding::Coarse => (
            format!("the outline{pen}{first} has so many points that it is nested to {size} mm"),
            "it is still cut as drawn".to_owned(),
        ),
    }
}

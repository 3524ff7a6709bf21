//! What the assembler dropped or guessed, gathered into one warning for each kind and pen.

use std::collections::BTreeMap;

use super::NEAR;
use super::gaps::Gap;
use super::index::Index;
use super::ring::Ring;
use crate::drawing::Options;
use crate::drawing::marks::describe;
use crate::drawing::sketch::{Warning, place};
use crate::failure::{Failure, Result};
use crate::model::{Path, Vector, count};

/// Lines whose ends are closer than this share of their length were meant to meet.
const GAP_SHARE: f64 = 0.1;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    Unclosed,
    OpenGap,
    NoArea,
    Stray,
    Crossing,
    SelfCrossing,
    Notch,
    Touching,
    Merged,
    Parted,
    Crumb,
    Sliver,
    Hair,
    CommonLine,
    Island,
    Slit,
    Lettering,
    Clipped,
    Tiny,
    ClosedGap,
    Double,
    Coarse,
    Text,
    LooseText,
}

#[derive(Default)]
pub struct Findings(BTreeMap<(Finding, (String, String)), Cases>);

#[derive(Default)]
struct Cases {
    /// That of the largest comes first.
    spots: Vec<Vector>,
    largest: f64,
}

impl Findings {
    pub fn add(&mut self, finding: Finding, path: &Path, at: Vector) {
        self.add_sized(finding, path, at, 0.0);
    }

    pub fn add_sized(&mut self, finding: Finding, path: &Path, at: Vector, size: f64) {
        let Cases { spots, largest } = self.0.entry((finding, describe(path))).or_default();
        spots.push(at);
        if size > *largest {
            *largest = size;
            let last = spots.len() - 1;
            spots.swap(0, last);
        }
    }

    /// Looks among open lines for those that nearly enclose something.
    pub fn add_open_gaps(&mut self, lines: &[Path]) -> Result<()> {
        let ends: Vec<_> = lines.iter().flat_map(|line| [line.start, line.end()]).collect();
        let index = Index::of_points(ends.iter().copied());
        let mut nearest = Vec::new();
        for (end, &at) in ends.iter().enumerate() {
            let reach = (GAP_SHARE * lines[end / 2].bounds().size().length()).min(20.0);
            let others = index.near(at, reach)?.into_iter().filter(|&other| other != end);
            let gaps = others.map(|other| (other, Gap { width: (ends[other] - at).length(), at }));
            nearest.push(gaps.min_by(|a, b| a.1.width.total_cmp(&b.1.width)));
        }
        // A short line does not see as far as the long one that it follows.
        for end in 0..ends.len() {
            if let Some((other, gap)) = nearest[end] {
                nearest[other].get_or_insert((end, gap));
            }
        }
        let mut is_seen = vec![false; lines.len()];
        for first in (0..ends.len()).step_by(2) {
            let (mut end, mut gaps) = (first, Vec::new());
            while !std::mem::replace(&mut is_seen[end / 2], true) {
                let Some((next, gap)) = nearest[end ^ 1] else { break };
                gaps.push(gap);
                end = next;
            }
            for gap in gaps.iter().filter(|gap| end == first && gap.width > 0.0) {
                self.add_sized(Finding::OpenGap, &lines[first / 2], gap.at, gap.width);
            }
        }
        Ok(())
    }

    /// Forgets the common lines that merging has left on no rim.
    pub fn forget_merged_lines(&mut self, rims: &[&Ring]) -> Result<()> {
        let index = Index::new(rims.iter().map(|rim| rim.bounds));
        for (_, cases) in self.0.iter_mut().filter(|(key, _)| key.0 == Finding::CommonLine) {
            for at in std::mem::take(&mut cases.spots) {
                for number in index.near(at, NEAR)? {
                    if rims[number].is_within(NEAR, at)? {
                        cases.spots.push(at);
                        break;
                    }
                }
            }
        }
        self.0.retain(|_, cases| !cases.spots.is_empty());
        Ok(())
    }

    /// The size and place of the largest case of one kind.
    pub fn largest(&self, wanted: Finding) -> Option<(f64, Vector)> {
        let all = self.0.iter().filter(|((finding, _), _)| *finding == wanted);
        all.map(|(_, cases)| (cases.largest, cases.spots[0])).max_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// Why the parts that were found are not the ones that were meant.
    pub fn refusal(&self) -> Option<Failure> {
        let ((finding, pen), cases) = self.0.first_key_value()?;
        let (what, help) = words(*finding, pen, cases);
        (*finding == Finding::Unclosed).then(|| Failure::input(what).help(help))
    }

    /// The likeliest reason why there are no parts.
    pub fn explain_emptiness(&self) -> Option<Failure> {
        let (&(finding, ref pen), cases) = self.0.first_key_value()?;
        let (what, help) = words(finding, pen, cases);
        matches!(finding, Finding::OpenGap | Finding::NoArea)
            .then(|| Failure::input(format!("no parts: {what}")).help(help))
    }

    pub fn into_warnings(self) -> impl Iterator<Item = Warning> {
        self.0.into_iter().map(|((finding, pen), cases)| {
            let (what, help) = words(finding, &pen, &cases);
            Warning::new(if help.is_empty() { what } else { format!("{what}; {help}") })
                .at(cases.spots)
        })
    }
}

/// What was found, and what to do.
fn words(finding: Finding, (pen, name): &(String, String), cases: &Cases) -> (String, String) {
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

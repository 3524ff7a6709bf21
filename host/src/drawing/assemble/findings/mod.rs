//! What the assembler dropped or guessed, gathered into one warning for each kind and pen.

mod words;

use std::collections::BTreeMap;

use super::NEAR;
use super::gaps::Gap;
use super::index::Index;
use super::ring::Ring;
use crate::diagnostic::{Diagnostic, Result};
use crate::drawing::marks::{PenName, describe};
use crate::model::{Path, Vector};
use words::tell;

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
pub struct Findings(BTreeMap<(Finding, PenName), Cases>);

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
    pub fn refusal(&self) -> Option<Diagnostic> {
        let ((finding, pen), cases) = self.0.first_key_value()?;

        (*finding == Finding::Unclosed).then(|| tell(*finding, pen, cases))
    }

    /// The likeliest reason why there are no parts.
    pub fn explain_emptiness(&self) -> Option<Diagnostic> {
        let (&(finding, ref pen), cases) = self.0.first_key_value()?;

        matches!(finding, Finding::OpenGap | Finding::NoArea)
            .then(|| tell(finding, pen, cases).at("no parts"))
    }

    pub fn into_warnings(self) -> impl Iterator<Item = Diagnostic> {
        self.0.into_iter().map(|((finding, pen), cases)| tell(finding, &pen, &cases))
    }
}

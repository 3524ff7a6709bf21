//! Hands texts to the parts that they lie on.

use super::findings::{Finding, Findings};
use super::hierarchy::Body;
use super::index::Index;
use super::lines;
use super::ring::{Ring, Side};
use crate::diagnostic::Result;
use crate::drawing::sketch::Text;
use crate::model::{Bounds, Path};

/// A text that runs off its part is more likely a note, unless its layer is one for engraving.
pub fn hand_out(texts: Vec<Text>, bodies: &mut [Body], findings: &mut Findings) -> Result<()> {
    let index = Index::new(bodies.iter().map(|body| body.outline.bounds));
    let holes = |body: &Body| Index::new(body.holes.iter().map(|hole| hole.bounds));
    let holes: Vec<_> = bodies.iter().filter(|_| !texts.is_empty()).map(holes).collect();
    let mut overhanging = Vec::new();
    'texts: for Text { strokes, anchor, is_for_engraving } in texts {
        let bounds = Bounds::of_paths(&strokes);
        let near = index.meeting(bounds)?;
        for &number in &near {
            let body = &mut bodies[number];
            let mut is_on_it = all_lie(&strokes, Side::Inside, &body.outline)?;
            for hole in holes[number].meeting(bounds)? {
                is_on_it = is_on_it && all_lie(&strokes, Side::Outside, &body.holes[hole])?;
            }
            if is_on_it {
                body.lines.extend(strokes);
                if !is_for_engraving {
                    findings.add(Finding::Text, &anchor, anchor.start);
                }
                continue 'texts;
            }
        }
        match is_for_engraving && !near.is_empty() {
            true => overhanging.extend(strokes),
            false => findings.add(Finding::LooseText, &anchor, anchor.start),
        }
    }
    lines::hand_out(overhanging, bodies, findings).map(drop)
}

fn all_lie(strokes: &[Path], side: Side, ring: &Ring) -> Result<bool> {
    for stroke in strokes {
        if ring.side(stroke.start)? != side {
            return Ok(false);
        }
        for chord in stroke.flattened(super::NEAR).windows(2) {
            if ring.crossings([chord[0], chord[1]])?.next().is_some() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

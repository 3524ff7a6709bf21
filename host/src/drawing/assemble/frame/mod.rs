//! Drops a frame that is drawn with the parts' own pen, or tells of one.

mod likeness;
mod title_block;

use super::findings::Findings;
use super::index::Index;
use super::ring::{Ring, Side};
use super::{NEAR, join};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, Words, words};
use crate::drawing::Options;
use crate::drawing::sketch::place;
use crate::model::{Bounds, Path, Role, Units, measure};
pub use likeness::is_standard_size;
use likeness::{is_box, is_inner_border, is_round, looks_like_frame};

/// The most sheets side by side, each in a frame of its own, that are looked for.
const MOST_FRAMES: usize = 256;

/// The lines of a drawing, joined.
struct Lines {
    /// The largest first.
    rings: Vec<Ring>,
    open: Vec<Path>,
}

pub fn is_cut(path: &Path) -> bool {
    !matches!(path.role, Role::Engrave | Role::Pocket)
}

/// All but each frame, its inner border and its title block.
pub fn without_frames(
    paths: Vec<Path>,
    options: &Options,
    findings: &mut Findings,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Path>> {
    let (cut, mut kept): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_cut);
    let (mut rings, open) = join::rings(cut, options.join(), findings)?;
    rings.sort_by(|a, b| b.area.total_cmp(&a.area));
    let mut lines = Lines { rings, open };
    let frames = frames(&lines.rings)?;
    if frames.is_empty() {
        warnings.push(Diagnostic::new(
            Kind::Frame,
            words!["found no frame round the parts, so ", Setting::Frame, " drops nothing"],
        ));
    }
    let frames: Vec<_> = frames.into_iter().rev().map(|at| lines.rings.remove(at)).collect();
    for mut frame in frames {
        // A border that is drawn twice is one border.
        lines.rings.retain(|ring| !is_same(ring, &frame));
        if within(&frame, &lines.rings)?.into_iter().all(is_round) {
            let advice = "if it is one, read this drawing without the option";
            warnings.push(tell("the dropped frame looks like a part with holes", &frame, advice));
        }
        while let Some(border) = lines.take_inner_border(&frame)? {
            frame = border;
        }
        warnings.extend(title_block::remove(&frame, &mut lines, &mut kept, options.join())?);
    }
    kept.extend(lines.rings.into_iter().map(|ring| ring.path).chain(lines.open));
    Ok(kept)
}

/// For the loops as they are drawn: parts that touch their frame would later be merged with it.
pub fn suspect(rings: &[Ring]) -> Result<Option<Diagnostic>> {
    let Some(largest) = rings.iter().max_by(|a, b| a.area.total_cmp(&b.area)) else {
        return Ok(None);
    };
    let inner = within(largest, rings.iter().filter(|ring| !is_same(ring, largest)))?;
    // Our own files state which loops are parts.
    let is_likely = largest.path.role != Role::Outline && looks_like_frame(largest, &inner)?;
    let advice = words!["if it is a frame round the parts, ", Setting::Frame.on(), " drops it"];
    Ok(is_likely.then(|| tell("the outermost loop is read as a part", largest, advice)))
}

fn tell(what: &str, ring: &Ring, advice: impl Into<Words>) -> Diagnostic {
    let (size, spots) = (ring.bounds.size(), [ring.path.start]);
    let (width, height) = (measure(size.0, None), measure(size.1, Some(Units::Mm)));
    Diagnostic::new(Kind::Frame, format!("{what}: {width} x {height}{}", place(&spots)))
        .help(advice)
        .with_points(spots)
        .with_layer(ring.path.layer.as_deref())
        .with_figure("width", size.0)
        .with_figure("height", size.1)
}

/// The numbers, in order, of the outermost loops that hold parts.
fn frames(rings: &[Ring]) -> Result<Vec<usize>> {
    let index = Index::new(rings.iter().map(|ring| ring.bounds));
    let (mut frames, mut is_held) = (Vec::<usize>::new(), vec![false; rings.len()]);
    for (number, ring) in rings.iter().enumerate() {
        if is_held[number] || frames.len() == MOST_FRAMES {
            continue;
        }
        let mut inner = Vec::new();
        for other in index.meeting(ring.bounds)?.into_iter().filter(|&other| other > number) {
            if holds(ring, &rings[other])? {
                is_held[other] = true;
                inner.extend(Some(&rings[other]).filter(|other| !is_same(other, ring)));
            }
        }
        // Beside other loops, one that holds only round holes is a part like them.
        let is_frame = match frames.first().map(|&first| rings[first].bounds.size()) {
            _ if inner.is_empty() => false,
            None if is_held[1..].iter().all(|&is_held| is_held) => true,
            _ if !is_box(ring) => false,
            None if number > 0 => looks_like_frame(ring, &inner)?,
            None => !inner.iter().copied().all(is_round) || is_standard_size(ring),
            Some(size) => {
                (size - ring.bounds.size()).reach() <= NEAR || looks_like_frame(ring, &inner)?
            }
        };
        frames.extend(is_frame.then_some(number));
    }
    Ok(frames)
}

impl Lines {
    /// The zone marks between the two borders go with it.
    fn take_inner_border(&mut self, frame: &Ring) -> Result<Option<Ring>> {
        let is_in_frame = |ring: &Ring| encloses(frame.bounds, ring.bounds);
        let Some(number) = self.rings.iter().position(is_in_frame) else { return Ok(None) };
        let border = &self.rings[number];
        let inner = within(border, &self.rings[number + 1..])?;
        if !is_inner_border(border, frame, &inner)? {
            return Ok(None);
        }
        let border = self.rings.remove(number);
        self.clear_margin(frame.bounds, &border);
        Ok(Some(border))
    }

    fn clear_margin(&mut self, outer: Bounds, border: &Ring) {
        let is_in_margin = |bounds: Bounds| {
            let is_inside = border.bounds.grown(-NEAR).holds(bounds.centre())
                && encloses(border.bounds, bounds);
            encloses(outer, bounds) && (!is_inside || encloses(bounds, border.bounds))
        };
        self.rings.retain(|ring| !is_in_margin(ring.bounds));
        self.open.retain(|line| !is_in_margin(line.bounds()));
    }
}

fn within<'a>(outer: &Ring, rings: impl IntoIterator<Item = &'a Ring>) -> Result<Vec<&'a Ring>> {
    let mut inner = Vec::new();
    for ring in rings {
        inner.extend(holds(outer, ring)?.then_some(ring));
    }
    Ok(inner)
}

/// The inner one may touch the outer, or lie all along it.
fn holds(outer: &Ring, inner: &Ring) -> Result<bool> {
    if !encloses(outer.bounds, inner.bounds) {
        return Ok(false);
    }
    for &point in &inner.points {
        match outer.side(point)? {
            Side::On => {}
            side => return Ok(side == Side::Inside),
        }
    }
    Ok(outer.side(inner.bounds.centre())? != Side::Outside)
}

fn encloses(outer: Bounds, inner: Bounds) -> bool {
    [inner.min, inner.max].into_iter().all(|corner| outer.grown(NEAR).holds(corner))
}

fn is_same(ring: &Ring, frame: &Ring) -> bool {
    encloses(ring.bounds, frame.bounds) && (ring.area - frame.area).abs() <= 1e-3 * frame.area
}

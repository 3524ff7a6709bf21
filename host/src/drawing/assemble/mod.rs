//! Sorts loose curves into parts: joined, nested, merged, counted and enclosed, in that order.

mod art;
mod enclose;
mod equal;
mod faces;
mod fills;
mod findings;
mod frame;
mod gaps;
mod groups;
mod hierarchy;
mod index;
mod join;
mod lines;
mod merge;
mod network;
mod nonzero;
mod notches;
mod pockets;
mod retrace;
mod ring;
mod shape;
pub mod surface;
mod tangles;
mod texts;
mod unclosed;

use std::collections::BTreeSet;

use super::marks::{self, Mark};
use super::sketch::{Group, Text};
use super::tolerances::NEAR;
use super::{Options, Part};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{Path, Role, Shape};
pub use enclose::enclose;
use findings::{Finding, Findings};
use hierarchy::Body;
pub use shape::within;

/// A shorter loop or spike on an edge, such as box generators put in corners, goes without a word.
const SPECK: f64 = 0.5;
/// A part is tiny if it is under this many mm across, and under this share of the largest.
const TINY: (f64, f64) = (5.0, 0.05);
/// The same for its mean width, below which it is more likely a thick line.
const THIN: (f64, f64) = (0.5, 0.005);
/// How far the arc that replaces facets may stray from them.
const SMOOTHING: f64 = 0.008;

pub struct Assembler<'a> {
    options: &'a Options,
    findings: Findings,
    texts: Vec<Text>,
    /// On what is taken for a frame, a group or art.
    warnings: Vec<Diagnostic>,
    likely_frame: Option<Diagnostic>,
}

impl<'a> Assembler<'a> {
    pub fn new(options: &'a Options) -> Self {
        let (findings, texts, warnings, likely_frame) = Default::default();
        Self { options, findings, texts, warnings, likely_frame }
    }

    /// They go to the parts that are found next.
    pub fn with_texts(self, texts: Vec<Text>) -> Self {
        Self { texts, ..self }
    }

    /// The largest first.
    pub fn parts(&mut self, paths: Vec<Path>, groups: &[Group]) -> Result<Vec<Part>> {
        let mut paths = nonzero::apply(paths, &mut self.warnings)?;
        if self.options.frame {
            paths =
                frame::without_frames(paths, self.options, &mut self.findings, &mut self.warnings)?;
        }
        art::engrave(&mut paths, self.options, &mut self.warnings)?;
        let fills = fills::Fills::of(&paths);
        let mut bodies = self.bodies(paths)?;
        fills.settle(&mut bodies, &mut self.warnings)?;
        self.warnings.extend(self.likely_frame.take().filter(|_| !self.options.frame));
        let across = |body: &Body| body.outline.bounds.size().reach();
        let largest = bodies.iter().map(across).fold(0.0, f64::max);
        let width = |body: &Body| body.outline.width();
        let is_under = |size: f64, (most, share): (f64, f64)| size < most.min(share * largest);
        for body in bodies.iter().filter(|b| is_under(across(b), TINY) || is_under(width(b), THIN))
        {
            self.findings.add(Finding::Tiny, &body.outline.path, body.outline.path.start);
        }
        let parts = bodies.into_iter().map(Body::into_paths).collect();
        let parts = groups::gather(parts, groups, self.options, &mut self.warnings);
        self.counted(parts)
    }

    /// One of each kind, of parts whose paths are already sorted.
    pub fn counted(&mut self, parts: Vec<Vec<Path>>) -> Result<Vec<Part>> {
        let kinds = equal::group(parts, !self.options.has_grain)?;
        let part = |mut copies: Vec<Vec<Path>>| {
            let (quantity, paths) = (copies.len() as u64, copies.remove(0));
            // Copies that start at other corners would be smoothed differently, so this comes last.
            let paths: Vec<_> = paths.into_iter().map(|path| self.smoothed(path)).collect();
            Ok(Part { other_copies: copies, ..self.finished(paths, quantity)? })
        };
        kinds.into_iter().map(part).collect()
    }

    /// A part whose paths are already as it is to have them.
    pub fn finished(&mut self, paths: Vec<Path>, quantity: u64) -> Result<Part> {
        let shape = groups::around(&paths, self.options, &mut self.findings)?;
        Ok(Part { piece: None, quantity, shape, paths, other_copies: Vec::new() })
    }

    /// What lies within each separate piece of material, the largest first.
    pub fn pieces(&mut self, paths: Vec<Path>) -> Result<Vec<Shape>> {
        let mut shapes = Vec::new();
        let bodies = self.bodies(paths)?;
        self.refusal().map_or(Ok(()), Err)?;
        for body in bodies {
            let rims = Body { lines: Vec::new(), ..body }.into_paths();
            shapes.extend(shape::within(&rims, self.options.tolerance)?);
        }
        Ok(shapes)
    }

    /// What covers each loop. Zones may overlap, so a loop in another is no hole.
    pub fn zones(&mut self, paths: Vec<Path>) -> Result<Vec<Shape>> {
        let (rings, open) = join::rings(paths, self.options.join(), &mut self.findings)?;
        self.findings.add_open_gaps(&open)?;
        open.iter().for_each(|line| self.findings.add(Finding::Stray, line, line.start));
        let zone = |ring: ring::Ring| {
            let outline = [Path { role: Role::Outline, ..ring.path }];
            shape::around(&outline, self.options.tolerance, &mut self.findings)
        };
        rings.into_iter().map(zone).collect()
    }

    /// Why what was found must not be cut.
    pub fn refusal(&self) -> Option<Diagnostic> {
        self.findings.refusal()
    }

    /// The likeliest reason why nothing was found.
    pub fn explain_emptiness(&self) -> Option<Diagnostic> {
        self.findings.explain_emptiness()
    }

    pub fn into_warnings(self) -> impl Iterator<Item = Diagnostic> {
        self.warnings.into_iter().chain(self.findings.into_warnings())
    }

    /// A rim so small that the tolerance would change its area stays as it is drawn.
    fn smoothed(&self, path: Path) -> Path {
        if !path.is_edge() {
            return path;
        }
        let smooth = path.smoothed(self.options.tolerance.map_or(SMOOTHING, |t| t.min(SMOOTHING)));
        if (smooth.area() / path.area() - 1.0).abs() < 0.01 { smooth } else { path }
    }

    fn bodies(&mut self, paths: Vec<Path>) -> Result<Vec<Body>> {
        let (options, findings) = (self.options, &mut self.findings);
        let (engraved, cut): (Vec<_>, _) = paths.into_iter().partition(|p| p.role == Role::Engrave);
        let (pockets, cut) = cut.into_iter().partition(|path| path.role == Role::Pocket);
        let (rings, open) = join::rings(cut, options.join(), findings)?;
        self.likely_frame = frame::suspect(&rings)?;
        let mut bodies = merge::all(hierarchy::sort(rings, findings)?, findings)?;
        let slits = open.into_iter().map(|line| Path { role: Role::Slit, ..line }).collect();
        let mut unclosed = lines::hand_out(slits, &mut bodies, findings)?;
        unclosed::find(&unclosed, &bodies, options.join(), findings)?;
        let mut pens_of_slits = BTreeSet::new();
        for slit in bodies.iter().flat_map(|body| &body.lines) {
            if marks::chosen(options, slit.layer.as_deref(), slit.colour) != Some(Mark::Cut) {
                findings.add(Finding::Slit, slit, slit.start);
                pens_of_slits.insert((&slit.layer, slit.colour));
                // The straight slits of a hinge lie close together, and are no outline.
                unclosed.extend(Some(slit).filter(|slit| slit.segments.len() > 1).cloned());
            }
        }
        for Body { outline, .. } in &bodies {
            pens_of_slits.remove(&(&outline.path.layer, outline.path.colour));
        }
        for ring::Ring { path, .. } in bodies.iter().flat_map(|body| &body.holes) {
            if pens_of_slits.contains(&(&path.layer, path.colour)) {
                findings.add(Finding::Lettering, path, path.start);
            }
        }
        findings.add_open_gaps(&unclosed)?;
        let grooves = pockets::hand_out(pockets, options.join(), &mut bodies, findings)?;
        lines::hand_out([join::runs(engraved)?, grooves].concat(), &mut bodies, findings)?;
        texts::hand_out(std::mem::take(&mut self.texts), &mut bodies, findings)?;
        Ok(bodies)
    }
}

/// The loops that some paths make, as they are drawn.
pub fn loops(paths: Vec<Path>, options: &Options) -> Result<Vec<Path>> {
    let (rings, _) = join::rings(paths, options.join(), &mut Findings::default())?;
    Ok(rings.into_iter().map(|ring| ring.path).collect())
}

impl Body {
    /// The outline, the holes and the lines. Outline and holes have the material on their left.
    fn into_paths(self) -> Vec<Path> {
        let outline = Path { role: Role::Outline, ..self.outline.path };
        let holes = self.holes.iter().map(|hole| Path { role: Role::Hole, ..hole.path.reversed() });
        [outline].into_iter().chain(holes).chain(self.lines).collect()
    }
}

//! Puts the milling of each copy where that lies on its sheet.

use std::collections::BTreeSet;
use std::sync::Arc;

use tightnest_core::Placement;
use tightnest_core::cutting::{Node, Role};

use super::Milling;
use super::planner::nearest_first;
use super::stroke::Stroke;
use crate::cutting::Tooling;
use crate::cutting::nodes::{micrometres, node};
use crate::cutting::prepared::Run;
use crate::diagnostic::{Diagnostic, Kind, Setting, Step, words};
use crate::model::{Vector, count, point, vector};

/// The milling of one of the core's parts, and where that part's origin lies on it.
pub type Placed = (Arc<Milling>, Vector);

impl Tooling {
    /// The widths of the bits that the copies need, in micrometres.
    pub(in crate::cutting) fn bits(&self, copies: &[Placement]) -> BTreeSet<u32> {
        copies.iter().flat_map(|copy| self.strokes(copy)).map(|stroke| stroke.bit).collect()
    }

    /// All that one bit does on a sheet.
    pub(in crate::cutting) fn milled(&self, copies: &[Placement], bit: u32) -> Vec<Run> {
        let [micrometres_per, steps] = self.scale.ratio().map(f64::from);
        let shift = |copy: &Placement| vector(copy.translation()) * (micrometres_per / steps);
        let strokes = |copy| self.strokes(copy).filter(move |stroke| stroke.bit == bit);
        let milled = (0..).zip(copies).filter(|(_, copy)| strokes(copy).next().is_some());
        let mut runs = Vec::new();
        for (index, copy) in nearest_first(milled.collect(), |(_, copy)| shift(copy)) {
            let (origin, rotation) = (self.millings[copy.part() as usize].1, copy.rotation());
            let shift = point(shift(copy).map(f64::round));
            let place = |at: Vector| rotation.apply(micrometres(at - origin)) + shift;
            for Stroke { start, steps, .. } in strokes(copy) {
                let node = |&(segment, _): &(_, f64)| match segment {
                    Some(segment) => node(segment, place, copy.is_mirrored()),
                    None => Node::start(Role::Slit, place(*start)),
                };
                let heights = steps.iter().map(|(_, depth)| (depth * -1000.0).round() as i32);
                let nodes = steps.iter().map(node).collect();
                runs.push(Run { copy: Some(index), nodes, heights: heights.collect() });
            }
        }
        runs
    }

    /// If some copies lie face down, as they may in a layout that was nested without this machine.
    pub(in crate::cutting) fn face_down(&self, copies: &[Placement]) -> Option<Diagnostic> {
        let all = |copy: &Placement| self.millings[copy.part() as usize].0.strokes.len();
        let copies = copies.iter().filter(|copy| self.strokes(copy).count() < all(copy)).count();
        let parts = count(copies as u64, "mirrored part");
        let message = format!("the pockets of {parts} face down, so they are left uncut");
        let warning = Diagnostic::new(Kind::NotMachined, message)
            .help(words![Step::NestWith(Setting::Machine), " keeps parts with pockets face up"]);
        (copies > 0).then_some(warning.with_figure("count", copies as f64))
    }

    /// What to say if a device is to cut from it.
    pub fn beyond_a_device(&self) -> Option<Diagnostic> {
        let message = "a device makes no pockets, drilled holes or dogbones, so its own cut \
                       leaves them out";
        let warning = Diagnostic::new(Kind::NotMachined, message)
            .help("write the program to a file here, and send that");
        self.millings.iter().any(|(milling, _)| !milling.is_empty()).then_some(warning)
    }

    fn strokes(&self, copy: &Placement) -> impl Iterator<Item = &Stroke> + use<'_> {
        let (all, is_mirrored) =
            (&self.millings[copy.part() as usize].0.strokes, copy.is_mirrored());
        all.iter().filter(move |stroke| stroke.is_through || !is_mirrored)
    }
}

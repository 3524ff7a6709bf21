//! Turns a trail into the moves of the tool: its lead-in, its tabs and a router's passes.

use tightnest_core::cutting::{Node, Role as CoreRole};

use super::Rules;
use super::ground::Ground;
use super::network::{Network, extend};
use super::trail::{Start, Trail};
use crate::cutting::nodes::{micrometres, nodes};
use crate::cutting::prepared::Run;
use crate::model::{PLAY, Path, Role, Segment, Vector};

pub struct Moves<'a> {
    pub net: &'a Network,
    pub ground: &'a Ground,
    pub rules: &'a Rules,
    pub has_tab: &'a [bool],
    /// Where the core's origin is.
    pub origin: Vector,
}

impl Moves<'_> {
    pub fn runs(&self, trail: &Trail) -> Vec<Run> {
        let first = trail.steps[0];
        let (copy, stretches) =
            (self.net.rings[self.net.pieces[first.piece].ring].copy, self.stretches(trail));
        let run = |nodes, heights| Run { copy: Some(copy as u16), nodes, heights };
        let pierce = match trail.start {
            Start::InScrap(lead) => Some(lead.pierce),
            Start::InKerf | Start::OnEdge => None,
        };
        if self.rules.is_router {
            let passes = self.passes(pierce, &stretches);
            return passes.into_iter().map(|(nodes, heights)| run(nodes, heights)).collect();
        }
        // After a gap, the pierce is on the scrap's side.
        let tabs = trail.steps.iter().filter(|step| self.has_tab[step.piece]);
        let further = tabs.zip(stretches.iter().skip(2).step_by(2)).map(|(step, path)| {
            let ahead = path.curves().next()?.tangent(0.0);
            let outward = ahead.left() * if step.is_reversed { 1.0 } else { -1.0 };
            Some(path.start + outward * self.ground.room(path.start, outward, self.rules.lead_in)?)
        });
        let cuts = std::iter::once(pierce).chain(further).zip(stretches.iter().step_by(2));
        let cuts = cuts.map(|(pierce, path)| nodes(&[self.led_in(pierce, path)], self.origin));
        cuts.filter(|nodes| !nodes.is_empty()).map(|nodes| run(nodes, Vec::new())).collect()
    }

    /// What is cut through and what lies under a tab, in turns.
    fn stretches(&self, trail: &Trail) -> Vec<Path> {
        let from = |point| Path::new(Role::Slit, point, Vec::new());
        let (mut all, mut path) = (Vec::new(), from(self.net.path(trail.steps[0]).start));
        for &step in &trail.steps {
            let ends = self.rules.tab_ends(self.net.pieces[step.piece].length);
            let mut ends = ends.into_iter().filter(|_| self.has_tab[step.piece]).peekable();
            let mut passed = 0.0;
            for curve in self.net.path(step).curves() {
                let (length, mut done) = (curve.length(), 0.0);
                while let Some(end) = ends.next_if(|&end| end < passed + length) {
                    let share = (end - passed) / length;
                    extend(&mut path, curve.between(done, share));
                    all.push(std::mem::replace(&mut path, from(curve.point(share))));
                    done = share;
                }
                extend(&mut path, curve.between(done, 1.0));
                passed += length;
            }
        }
        all.push(path);
        all
    }

    /// A half circle meets the path in its direction. It swings out over what lies behind, and could
    /// part a hold there, so only a closed cut has one.
    fn led_in(&self, pierce: Option<Vector>, path: &Path) -> Path {
        let Some((pierce, first)) = pierce.zip(path.curves().next()) else { return path.clone() };
        let side = first.tangent(0.0).cross((pierce - path.start).unit());
        let is_closed = (path.end() - path.start).length() < PLAY;
        let lead = match self.rules.has_curved_leads && is_closed && side.abs() > 0.999 {
            true => Segment::Arc { to: path.start, bulge: side.signum() },
            false => Segment::Line(path.start),
        };
        path.redrawn(pierce, std::iter::once(lead).chain(path.segments.iter().copied()).collect())
    }

    /// The nodes and heights of each run. A closed trail needs only one.
    fn passes(&self, pierce: Option<Vector>, stretches: &[Path]) -> Vec<(Vec<Node>, Vec<i32>)> {
        let Rules { depth, passes, tab_height, .. } = *self.rules;
        let point = |at: Vector| micrometres(at - self.origin);
        let entry = stretches[0].start;
        let is_closed = stretches.last().is_some_and(|last| point(last.end()) == point(entry));
        let mut runs: Vec<(Vec<_>, Vec<_>)> = Vec::new();
        for pass in 1..=passes {
            let floor = -(i64::from(depth) * i64::from(pass) / i64::from(passes)) as i32;
            let is_new = pass == 1 || !is_closed;
            if is_new {
                let start = Node::start(CoreRole::Slit, point(pierce.unwrap_or(entry)));
                runs.push((vec![start], vec![floor]));
            }
            let last = runs.len() - 1;
            let (all, heights) = &mut runs[last];
            for (path, is_tab) in stretches.iter().zip([false, true].into_iter().cycle()) {
                let z = if is_tab { floor.max(tab_height - depth) } else { floor };
                all.push(Node::line(point(path.start)));
                all.extend(nodes(std::slice::from_ref(path), self.origin).into_iter().skip(1));
                heights.resize(all.len(), z);
            }
        }
        runs
    }
}

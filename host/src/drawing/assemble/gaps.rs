//! Closes the gaps at loose ends.

use std::collections::BTreeMap;

use super::index::Index;
use super::network::{Dart, Edge, Network, SAME_POINT};
use crate::diagnostic::Result;
use crate::model::{Curve, Segment, Vector, crossing};

/// A wider gap gets a line of its own, as moving an end would change the part.
const MOST_MOVE: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Gap {
    pub width: f64,
    pub at: Vector,
}

impl Network {
    /// Joins loose ends to each other, the nearest first, and then to the curves that they nearly
    /// touch. Gives the gaps with a node of each.
    pub fn close_gaps(&mut self, join: f64) -> Result<Vec<(usize, Gap)>> {
        let mut gaps = self.pair_ends(join)?;
        gaps.extend(self.attach_ends(join)?);
        Ok(gaps)
    }

    fn pair_ends(&mut self, join: f64) -> Result<Vec<(usize, Gap)>> {
        let darts = self.darts();
        let ends = loose_ends(&darts);
        let index = Index::of_points(ends.iter().map(|&end| self.nodes[self.tail(end)]));
        let mut pairs = Vec::new();
        for &end in &ends {
            let at = self.nodes[self.tail(end)];
            for other in index.near(at, join)?.into_iter().map(|n| ends[n]).filter(|&n| n > end) {
                let width = (self.nodes[self.tail(other)] - at).length();
                if width <= join && !self.run(end, 2.0 * width, &darts).contains(&(other ^ 1)) {
                    pairs.push((Gap { width, at }, end, other));
                }
            }
        }
        pairs.sort_by(|a, b| a.0.width.total_cmp(&b.0.width));
        let mut is_joined = vec![false; self.nodes.len()];
        let mut gaps = Vec::new();
        for (gap, end, other) in pairs {
            let nodes = [self.tail(end), self.tail(other)];
            if nodes.iter().all(|&node| !is_joined[node]) {
                nodes.iter().for_each(|&node| is_joined[node] = true);
                if let Some(corner) = self.overshot_corner([end, other], gap.width) {
                    self.nodes[nodes[0]] = corner;
                    self.edges[other / 2].nodes[other % 2] = nodes[0];
                } else {
                    self.lead(other, nodes[0]);
                }
                gaps.push((nodes[0], gap));
            }
        }
        self.split(BTreeMap::new());
        Ok(gaps)
    }

    fn attach_ends(&mut self, join: f64) -> Result<Vec<(usize, Gap)>> {
        let darts = self.darts();
        let ends = loose_ends(&darts);
        if ends.is_empty() {
            return Ok(Vec::new());
        }
        let index = Index::of_points(ends.iter().map(|&end| self.nodes[self.tail(end)]));
        let runs: Vec<_> = ends.iter().map(|&end| self.run(end, 2.0 * join, &darts)).collect();
        let mut landings: Vec<Option<(Dart, usize, Gap)>> = vec![None; ends.len()];
        for (edge, Edge { curve, .. }) in self.edges.iter().enumerate() {
            for number in index.along(curve, join)? {
                let at = self.nodes[self.tail(ends[number])];
                let width = curve.distance_to(at);
                let is_nearest = landings[number].is_none_or(|(.., other)| width < other.width);
                if width <= join && is_nearest && runs[number].iter().all(|dart| dart / 2 != edge) {
                    landings[number] = Some((ends[number], edge, Gap { width, at }));
                }
            }
        }
        let (mut cuts, mut gaps) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
        for (end, edge, gap) in landings.into_iter().flatten() {
            let Edge { curve, nodes, .. } = self.edges[edge];
            let t = curve.nearest(gap.at);
            let point = curve.point(t);
            let reach = SAME_POINT.max(gap.width);
            let corner =
                nodes.into_iter().find(|&node| (self.nodes[node] - point).length() <= reach);
            let node = corner.unwrap_or_else(|| {
                cuts.entry(edge).or_default().push((t, self.nodes.len()));
                self.nodes.push(point);
                self.nodes.len() - 1
            });
            self.lead(end, node);
            gaps.push((node, gap));
        }
        self.split(cuts);
        Ok(gaps)
    }

    /// Where two straight lines cross just before their loose ends.
    fn overshot_corner(&self, ends: [Dart; 2], gap: f64) -> Option<Vector> {
        let [first, second] = ends.map(|end| self.curve(end));
        let share = crossing([first.from, first.to()], [second.from, second.to()])?;
        let corner = first.from.towards(first.to(), share);
        let is_overshot = |line: Curve| {
            matches!(line.segment, Segment::Line(_))
                && (corner - line.from).length() <= (2.0 * gap).min(line.length() / 3.0)
        };
        (is_overshot(first) && is_overshot(second)).then_some(corner)
    }

    /// Takes a loose end to a node.
    fn lead(&mut self, end: Dart, node: usize) {
        let (from, to) = (self.nodes[self.tail(end)], self.nodes[node]);
        let overshoots = (to - from).unit().dot(self.curve(end).tangent(0.0)) > 0.99;
        if (to - from).length() <= MOST_MOVE || overshoots {
            self.edges[end / 2].nodes[end % 2] = node;
        } else {
            let curve = Curve { from, segment: Segment::Line(to) };
            self.edges.push(Edge { curve, nodes: [self.tail(end), node], ..self.edges[end / 2] });
        }
    }

    /// The darts from a loose end that start within a length along the line. The end lies near
    /// these without any gap.
    fn run(&self, end: Dart, length: f64, darts: &[Vec<Dart>]) -> Vec<Dart> {
        let (mut run, mut left) = (vec![end], length);
        loop {
            let last = run[run.len() - 1];
            left -= self.curve(last).length();
            match darts[self.head(last)][..] {
                [one, other] if left > 0.0 => run.push(if one == last ^ 1 { other } else { one }),
                _ => return run,
            }
        }
    }
}

fn loose_ends(darts: &[Vec<Dart>]) -> Vec<Dart> {
    darts.iter().filter(|darts| darts.len() == 1).map(|darts| darts[0]).collect()
}

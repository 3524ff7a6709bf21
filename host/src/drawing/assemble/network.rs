//! Loose curves as a graph, whose nodes are the places where they meet.

use std::collections::{BTreeMap, HashMap};

use super::NEAR;
use super::index::Index;
use crate::diagnostic::Result;
use crate::model::{Curve, Path, Vector};

/// Points this close are one point, written twice with rounding.
pub const SAME_POINT: f64 = 0.001;

#[derive(Clone, Copy)]
pub struct Edge {
    pub curve: Curve,
    pub nodes: [usize; 2],
    /// The number of the path that it comes from.
    pub source: usize,
}

/// An edge in one direction: twice its number, plus one if it runs backwards.
pub type Dart = usize;

#[derive(Default)]
pub struct Network {
    pub nodes: Vec<Vector>,
    pub edges: Vec<Edge>,
    /// The edges that were dropped for lying on others: their sources and middles.
    pub doubles: Vec<(usize, Vector)>,
}

impl Network {
    /// With no edge on top of another.
    pub fn new(paths: &[Path], join: f64) -> Result<Self> {
        let same = SAME_POINT.min(join).max(1e-7);
        let mut network = Self::default();
        let curves =
            paths.iter().enumerate().flat_map(|(n, path)| path.curves().map(move |c| (n, c)));
        let curves = network.without_near_copies(curves.collect(), NEAR.min(join))?;
        let mut cells = HashMap::new();
        for (source, curve) in curves {
            let nodes = [curve.from, curve.to()].map(|end| network.node_at(end, same, &mut cells));
            network.edges.push(Edge { curve, nodes, source });
        }
        network.tidy();
        network.split_overlaps(same)?;
        Ok(network)
    }

    /// The darts that leave each node.
    pub fn darts(&self) -> Vec<Vec<Dart>> {
        let mut darts = vec![Vec::new(); self.nodes.len()];
        (0..2 * self.edges.len()).for_each(|dart| darts[self.tail(dart)].push(dart));
        darts
    }

    pub fn tail(&self, dart: Dart) -> usize {
        self.edges[dart / 2].nodes[dart % 2]
    }

    pub fn head(&self, dart: Dart) -> usize {
        self.tail(dart ^ 1)
    }

    pub fn curve(&self, dart: Dart) -> Curve {
        let curve = self.edges[dart / 2].curve;
        if dart.is_multiple_of(2) { curve } else { curve.reversed() }
    }

    /// Leads edges through nodes, each at a parameter.
    pub fn split(&mut self, mut cuts: BTreeMap<usize, Vec<(f64, usize)>>) {
        for (number, edge) in std::mem::take(&mut self.edges).into_iter().enumerate() {
            let mut stops = cuts.remove(&number).unwrap_or_default();
            stops.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut from = (0.0, edge.nodes[0]);
            for to in stops.into_iter().chain([(1.0, edge.nodes[1])]) {
                let curve = edge.curve.between(from.0, to.0);
                self.edges.push(Edge { curve, nodes: [from.1, to.1], ..edge });
                from = to;
            }
        }
        self.tidy();
    }

    /// Moves the ends of edges onto their nodes, and drops those that have no length or a double.
    fn tidy(&mut self) {
        let mut middles = HashMap::<_, Vec<Vector>>::new();
        self.edges.retain_mut(|edge| {
            let [from, to] = edge.nodes;
            edge.curve = edge.curve.with_ends(self.nodes[from], self.nodes[to]);
            if from == to && edge.curve.length() < NEAR {
                return false;
            }
            let middle = edge.curve.point(0.5);
            let others = middles.entry((from.min(to), from.max(to))).or_default();
            let is_double = others.iter().any(|&other| edge.curve.distance_to(other) <= NEAR);
            match is_double {
                true => self.doubles.push((edge.source, middle)),
                // No real drawing has more different curves between two points.
                false => others.extend(Some(middle).filter(|_| others.len() < 64)),
            }
            !is_double
        });
    }

    fn node_at(
        &mut self,
        point: Vector,
        same: f64,
        cells: &mut HashMap<[i64; 2], Vec<usize>>,
    ) -> usize {
        let cell = |at: Vector| [at.0, at.1].map(|part| (part / (2.0 * same)).floor() as i64);
        let corners = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)];
        let around =
            corners.iter().filter_map(|&(x, y)| cells.get(&cell(point + Vector(x, y) * same)));
        let known = around.flatten().find(|&&node| (self.nodes[node] - point).length() <= same);
        known.copied().unwrap_or_else(|| {
            cells.entry(cell(point)).or_default().push(self.nodes.len());
            self.nodes.push(point);
            self.nodes.len() - 1
        })
    }

    /// Copies that are a hair apart would otherwise be joined to each other.
    fn without_near_copies(
        &mut self,
        curves: Vec<(usize, Curve)>,
        near: f64,
    ) -> Result<Vec<(usize, Curve)>> {
        let middles: Vec<_> = curves.iter().map(|(_, curve)| curve.point(0.5)).collect();
        let index = Index::of_points(middles.iter().copied());
        let mut is_copy = vec![false; curves.len()];
        for (number, (_, curve)) in curves.iter().enumerate() {
            if is_copy[number] {
                continue;
            }
            // A very short curve is as near as that to the next one along.
            let near = near.min((curve.to() - curve.from).length() * 0.7);
            for other in index.near(middles[number], near)?.into_iter().filter(|&n| n > number) {
                let (source, copy) = curves[other];
                let is_on = |copy: Curve| {
                    (copy.from - curve.from).length().max((copy.to() - curve.to()).length()) <= near
                        && curve.distance_to(copy.point(0.25)) <= near
                };
                if !is_copy[other] && (is_on(copy) || is_on(copy.reversed())) {
                    is_copy[other] = true;
                    self.doubles.push((source, middles[other]));
                }
            }
        }
        Ok(curves.into_iter().zip(is_copy).filter(|(_, is_copy)| !is_copy).map(|c| c.0).collect())
    }

    /// Splits edges where others end on them or run along them. A line that merely passes through
    /// a corner, as a centre line may, stays apart from it.
    fn split_overlaps(&mut self, same: f64) -> Result<()> {
        let (darts, index) = (self.darts(), Index::of_points(self.nodes.iter().copied()));
        let mut cuts = BTreeMap::<_, Vec<_>>::new();
        for (number, Edge { curve, nodes, .. }) in self.edges.iter().enumerate() {
            for node in index.along(curve, same)? {
                if nodes.contains(&node) || curve.distance_to(self.nodes[node]) > same {
                    continue;
                }
                let t = curve.nearest(self.nodes[node]);
                let runs_along = |&dart: &Dart| {
                    let other = self.curve(dart);
                    let is_on = |curve: &Curve, point| curve.distance_to(point) <= 2.0 * same;
                    other.tangent(0.0).cross(curve.tangent(t)).abs() < 0.05
                        && (is_on(curve, other.to()) && is_on(curve, other.point(0.5))
                            || is_on(&other, curve.from)
                            || is_on(&other, curve.to()))
                };
                if darts[node].len() == 1 || darts[node].iter().any(runs_along) {
                    cuts.entry(number).or_default().push((t, node));
                }
            }
        }
        self.split(cuts);
        Ok(())
    }
}

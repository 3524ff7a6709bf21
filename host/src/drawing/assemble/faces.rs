//! Finds the areas that a network encloses, and the lines that enclose nothing.

use std::collections::HashMap;

use super::network::{Dart, Network};
use super::ring::encloses_area;

impl Network {
    /// The anticlockwise loop round each area.
    pub fn faces(&self) -> Vec<Vec<Dart>> {
        let darts = self.darts();
        let following = self.following(&darts);
        let mut is_walked = vec![false; following.len()];
        let mut is_reached = vec![false; darts.len()];
        let mut faces = Vec::new();
        for first in 0..darts.len() {
            let nodes = self.component(first, &darts, &mut is_reached);
            let own: Vec<_> = nodes.iter().flat_map(|&node| &darts[node]).copied().collect();
            let mut walks = Vec::new();
            for mut dart in own.iter().copied() {
                let mut walk = Vec::new();
                while !std::mem::replace(&mut is_walked[dart], true) {
                    walk.push(dart);
                    dart = following[dart];
                }
                walks.extend(Some(walk).filter(|walk| !walk.is_empty()));
            }
            // Euler's formula fails where lines cross without meeting, as diagonals do. Only the
            // walk round the outside then means anything.
            if nodes.len() + walks.len() != 2 + own.len() / 2 {
                let areas = walks.into_iter().map(|walk| (self.area(&walk), walk));
                let outside = areas.min_by(|a, b| a.0.total_cmp(&b.0));
                let reversed = |walk: Vec<Dart>| walk.iter().rev().map(|dart| dart ^ 1).collect();
                walks = outside.map(|(_, walk)| reversed(walk)).into_iter().collect();
            }
            faces.extend(walks.iter().flat_map(|walk| self.loops(walk)).filter(|face| {
                let length = face.iter().map(|&dart| self.curve(dart).length()).sum();
                encloses_area(self.area(face), length)
            }));
        }
        faces
    }

    /// The edges that are not `is_used`, in runs that end at loose ends and at forks.
    pub fn chains(&self, mut is_used: Vec<bool>) -> Vec<Vec<Dart>> {
        let mut darts = self.darts();
        darts.iter_mut().for_each(|darts| darts.retain(|dart| !is_used[dart / 2]));
        let all = 0..2 * self.edges.len();
        let ends = all.clone().filter(|&dart| darts[self.tail(dart)].len() != 2);
        let mut chains = Vec::new();
        for mut dart in ends.chain(all) {
            let mut chain = Vec::new();
            while !std::mem::replace(&mut is_used[dart / 2], true) {
                chain.push(dart);
                let [one, other] = darts[self.head(dart)][..] else { break };
                dart = if one == dart ^ 1 { other } else { one };
            }
            chains.extend(Some(chain).filter(|chain| !chain.is_empty()));
        }
        chains
    }

    /// For each dart, the one that turns furthest left at its head.
    fn following(&self, darts: &[Vec<Dart>]) -> Vec<Dart> {
        let mut following = vec![0; 2 * self.edges.len()];
        for darts in darts {
            let mut fan: Vec<_> = darts.iter().map(|&dart| (0.0, dart)).collect();
            if fan.len() > 2 {
                // Curves that leave in one direction are told apart a little way along.
                let lengths = darts.iter().map(|&dart| self.curve(dart).length());
                let way = lengths.fold(2.0, f64::min) / 4.0;
                for (angle, dart) in &mut fan {
                    let curve = self.curve(*dart);
                    *angle = (curve.point(way / curve.length()) - curve.from).angle();
                }
                fan.sort_by(|a, b| a.0.total_cmp(&b.0));
            }
            for (n, &(_, dart)) in fan.iter().enumerate() {
                following[fan[(n + 1) % fan.len()].1 ^ 1] = dart;
            }
        }
        following
    }

    /// The nodes that are linked to one, unless they were reached before.
    fn component(&self, first: usize, darts: &[Vec<Dart>], is_reached: &mut [bool]) -> Vec<usize> {
        let (mut nodes, mut waiting) = (Vec::new(), vec![first]);
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[node], true) {
                nodes.push(node);
                waiting.extend(darts[node].iter().map(|&dart| self.head(dart)));
            }
        }
        nodes
    }

    /// Splits a walk wherever it comes back to a node.
    fn loops(&self, walk: &[Dart]) -> Vec<Vec<Dart>> {
        let (mut loops, mut trail) = (Vec::new(), Vec::new());
        let mut left_at = HashMap::new();
        for &dart in walk {
            left_at.insert(self.tail(dart), trail.len());
            trail.push(dart);
            if let Some(&start) = left_at.get(&self.head(dart)) {
                let closed = trail.split_off(start);
                for &dart in &closed {
                    left_at.remove(&self.tail(dart));
                }
                loops.push(closed);
            }
        }
        loops
    }

    pub fn area(&self, walk: &[Dart]) -> f64 {
        let origin = self.nodes[self.tail(walk[0])];
        walk.iter().map(|&dart| self.curve(dart).area_about(origin)).sum()
    }
}

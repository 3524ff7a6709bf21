//! The rings as a graph of pieces, in which a common line stands once.

use super::rings::Ring;
use crate::model::{Curve, PLAY, Path, Role, Segment, Side, Stretch, Vector};

/// Rings that share less than this only touch.
const SHORTEST_SHARED: f64 = 0.3;
/// Places on a ring that are nearer together are one.
const SNAP: f64 = 0.04;
/// A ring has about so many pieces, besides those that its neighbours add.
const PIECES: f64 = 20.0;
/// A line begins where the tool is, if that is so near its start.
const JOG: f64 = 0.02;
/// Lines are one if the point between them strays less.
const STRAIGHT: f64 = 0.0015;

/// The least that is cut at a time.
pub struct Piece {
    pub path: Path,
    pub length: f64,
    /// The nodes at its start and at its end.
    pub ends: [usize; 2],
    /// The ring whose part lies on its left, and a later one on its right if it is shared.
    pub ring: usize,
    pub other: Option<usize>,
}

/// A piece, taken one way or the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub piece: usize,
    pub is_reversed: bool,
}

pub struct Node {
    pub point: Vector,
    pub exits: Vec<Step>,
}

pub struct Network {
    pub rings: Vec<Ring>,
    pub pieces: Vec<Piece>,
    pub nodes: Vec<Node>,
    /// The way round each ring.
    pub rounds: Vec<Vec<Step>>,
}

/// A ring's side of a common line.
#[derive(Clone, Copy)]
pub struct Shared {
    pub curve: usize,
    /// How far along that curve.
    pub ends: [f64; 2],
    line: usize,
    other: usize,
}

/// The middle of each common line, with the earlier ring on its left, and the sides that each
/// ring has, in its order.
pub fn shared(rings: &[Ring]) -> (Vec<[Vector; 2]>, Vec<Vec<Shared>>) {
    let (mut sides, mut curves) = (Vec::new(), Vec::new());
    for (owner, ring) in rings.iter().enumerate() {
        for (index, curve) in ring.path.curves().enumerate() {
            if let Some([from, to]) = curve.as_line(1.0) {
                sides.push(Side { owner, from, to });
                curves.push(index);
            }
        }
    }
    let (mut lines, mut all) = (Vec::new(), vec![Vec::<Shared>::new(); rings.len()]);
    for Stretch { sides: pair, mut spans } in Stretch::all(&sides, 0.0, PLAY) {
        let owners = pair.map(|side| sides[side].owner);
        // Where three sides lie together, the longer end that is still free is shared.
        for at in 0..2 {
            for taken in all[owners[at]].iter().filter(|it| it.curve == curves[pair[at]]) {
                let ([from, to], [begin, end]) = (spans[at], taken.ends);
                if end.min(to) - begin.max(from) > SNAP {
                    let (side, by) =
                        if begin - from > to - end { (1, begin - to) } else { (0, end - from) };
                    spans[at][side] += by;
                    spans[1 - at][1 - side] -= by;
                }
            }
        }
        if spans[0][1] - spans[0][0] < SHORTEST_SHARED {
            continue;
        }
        for at in 0..2 {
            let (curve, line, other) = (curves[pair[at]], lines.len(), owners[1 - at]);
            all[owners[at]].push(Shared { curve, ends: spans[at], line, other });
        }
        let point = |side: usize, end: usize| sides[pair[side]].at(spans[side][end]);
        lines.push([0, 1].map(|end| point(0, end).towards(point(1, 1 - end), 0.5)));
    }
    for spans in &mut all {
        spans.sort_by(|a, b| a.curve.cmp(&b.curve).then(a.ends[0].total_cmp(&b.ends[0])));
    }
    (lines, all)
}

impl Step {
    pub fn reversed(self) -> Self {
        Self { is_reversed: !self.is_reversed, ..self }
    }
}

impl Piece {
    pub fn rings(&self) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(self.ring).chain(self.other)
    }

    /// The point so far along it, and the direction there.
    pub fn at(&self, mut distance: f64) -> (Vector, Vector) {
        let mut found = (self.path.start, Vector::ZERO);
        for curve in self.path.curves() {
            let share = (distance / curve.length()).min(1.0);
            (found, distance) =
                ((curve.point(share), curve.tangent(share)), distance - curve.length());
            if distance <= 0.0 {
                break;
            }
        }
        found
    }
}

impl Network {
    /// Lines are divided no finer than `least`.
    pub fn new(rings: Vec<Ring>, least: f64) -> Self {
        let (lines, all) = shared(&rings);
        let longest: Vec<_> =
            rings.iter().map(|it| (it.path.length() / PIECES).max(least)).collect();
        let mut net = Self { rings, pieces: Vec::new(), nodes: Vec::new(), rounds: Vec::new() };
        let mut of_lines = vec![0..0; lines.len()];
        for (ring, spans) in all.iter().enumerate() {
            let (mut round, mut own) = (Vec::new(), Vec::new());
            let forwards = |piece| Step { piece, is_reversed: false };
            for (index, curve) in net.rings[ring].path.clone().curves().enumerate() {
                let (length, mut done) = (curve.length(), 0.0);
                for span in spans.iter().filter(|span| span.curve == index) {
                    if span.ends[0] - done > SNAP {
                        own.push(curve.between(done / length, span.ends[0] / length));
                    }
                    round.extend(net.add(own.drain(..), (ring, None), longest[ring]).map(forwards));
                    if ring < span.other {
                        let [from, to] = lines[span.line];
                        let line = [Curve { from, segment: Segment::Line(to) }].into_iter();
                        let longest = longest[ring].min(longest[span.other]);
                        of_lines[span.line] = net.add(line, (ring, Some(span.other)), longest);
                        round.extend(of_lines[span.line].clone().map(forwards));
                    } else {
                        let pieces = of_lines[span.line].clone().rev();
                        round.extend(pieces.map(|piece| forwards(piece).reversed()));
                    }
                    done = span.ends[1];
                }
                if done == 0.0 || length - done > SNAP {
                    own.push(curve.between(done / length, 1.0));
                }
            }
            round.extend(net.add(own.drain(..), (ring, None), longest[ring]).map(forwards));
            net.rounds.push(round);
        }
        net.join();
        net
    }

    /// Divides long curves, and gathers short ones. Gives the new pieces.
    fn add(
        &mut self,
        curves: impl Iterator<Item = Curve>,
        (ring, other): (usize, Option<usize>),
        longest: f64,
    ) -> std::ops::Range<usize> {
        let first = self.pieces.len();
        for curve in curves.filter(|curve| curve.length() > 0.0) {
            let count = (curve.length() / longest).ceil();
            for at in (0..count as u32).map(f64::from) {
                let part = curve.between(at / count, (at + 1.0) / count);
                let length = part.length();
                match self.pieces[first..].last_mut() {
                    Some(last)
                        if last.length.min(length) < longest / 4.0 && last.length < longest =>
                    {
                        last.path.segments.push(part.segment);
                        last.length += length;
                    }
                    _ => {
                        let path = Path::new(Role::Slit, part.from, vec![part.segment]);
                        self.pieces.push(Piece { path, length, ends: [0; 2], ring, other });
                    }
                }
            }
        }
        first..self.pieces.len()
    }

    /// Ends that follow each other round a ring are one node.
    fn join(&mut self) {
        fn root(leaders: &mut [usize], mut end: usize) -> usize {
            while leaders[end] != end {
                leaders[end] = leaders[leaders[end]];
                end = leaders[end];
            }
            end
        }
        let mut leaders: Vec<_> = (0..2 * self.pieces.len()).collect();
        let start = |step: Step| 2 * step.piece + usize::from(step.is_reversed);
        for round in &self.rounds {
            for (step, next) in round.iter().zip(round.iter().cycle().skip(1)) {
                let [a, b] = [step.reversed(), *next].map(|it| root(&mut leaders, start(it)));
                leaders[a.max(b)] = a.min(b);
            }
        }
        for end in 0..leaders.len() {
            let (step, leader) =
                (Step { piece: end / 2, is_reversed: end % 2 == 1 }, root(&mut leaders, end));
            let node = if leader == end {
                let path = &self.pieces[step.piece].path;
                let point = if step.is_reversed { path.end() } else { path.start };
                self.nodes.push(Node { point, exits: Vec::new() });
                self.nodes.len() - 1
            } else {
                self.pieces[leader / 2].ends[leader % 2]
            };
            self.pieces[step.piece].ends[end % 2] = node;
            self.nodes[node].exits.push(step);
        }
    }

    pub fn start(&self, step: Step) -> usize {
        self.pieces[step.piece].ends[usize::from(step.is_reversed)]
    }

    pub fn end(&self, step: Step) -> usize {
        self.start(step.reversed())
    }

    /// The direction in which a step sets out.
    pub fn heading(&self, step: Step) -> Vector {
        let piece = &self.pieces[step.piece];
        if step.is_reversed { piece.at(piece.length).1 * -1.0 } else { piece.at(0.0).1 }
    }

    pub fn path(&self, step: Step) -> Path {
        let path = &self.pieces[step.piece].path;
        if step.is_reversed { path.reversed() } else { path.clone() }
    }
}

/// Goes on along a curve that begins at the path's end, or next to it. What was divided into
/// pieces becomes one line or arc again.
pub fn extend(path: &mut Path, curve: Curve) {
    let gap = (curve.from - path.end()).length();
    if gap > if curve.arc().is_some() { STRAIGHT } else { JOG } {
        path.segments.push(Segment::Line(curve.from));
    }
    let count = path.segments.len();
    let from = count.checked_sub(2).map_or(path.start, |at| path.segments[at].end());
    let last = path.segments.last().map(|&segment| Curve { from, segment });
    let whole = last.and_then(|last| match (last.arc(), curve.arc()) {
        (None, None) => {
            (last.to().distance_to_line(from, curve.to()) < STRAIGHT).then_some(curve.segment)
        }
        (Some(a), Some(b))
            if (a.centre - b.centre).length() < STRAIGHT && a.sweep * b.sweep > 0.0 =>
        {
            let bulge = libm::tan((a.sweep + b.sweep) / 4.0);
            (bulge.abs() <= 1.0).then_some(Segment::Arc { to: curve.to(), bulge })
        }
        _ => None,
    });
    path.segments.truncate(count - usize::from(whole.is_some()));
    path.segments.push(whole.unwrap_or(curve.segment));
}

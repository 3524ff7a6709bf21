//! The ways by which each part hangs on the sheet until it is cut free.
//!
//! A hold is a corridor of material that leaves a part in a straight line, and ends in a later ring or at
//! the sheet's edge. It lasts while no piece that meets it is cut. The first ring that is not
//! finished meets no hold but its own, so it can always be finished.

use super::Rules;
use super::ground::{Blank, Lines};
use super::network::{Network, Step};
use crate::model::{Bounds, Vector};

/// The narrowest scrap that holds anything.
pub const WEB: f64 = 1.5;
/// A ray begins this far inside its ring, as rings that touch may overlap.
const BACK: f64 = 0.02;
/// The sine of the least angle at which a hold leaves its part.
const LEAST_SLANT: f64 = 0.3;
/// The first stretch of a ray that is searched. Each further one is twice as long.
const FIRST_STRETCH: f64 = 8.0;

pub struct Hold {
    pub ring: usize,
    /// That from whose middle it leaves.
    pub piece: usize,
    /// All that meet it, and the length of those that are its ring's.
    pub pieces: Vec<usize>,
    pub own_length: f64,
    pub end: End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    /// The part on the other side of a common line.
    Neighbour,
    /// A piece beyond so much scrap.
    Piece(usize, f64),
    Edge,
}

struct Survey<'a> {
    net: &'a Network,
    lines: Lines,
    sheet: Bounds,
    has_frame: bool,
    half_width: f64,
    berth: f64,
}

pub fn all(net: &Network, blank: &Blank, rules: &Rules) -> Vec<Hold> {
    let survey = Survey {
        net,
        lines: Lines::new(net.pieces.iter().map(|piece| &piece.path)),
        sheet: Bounds::of_paths(&blank.edges),
        has_frame: blank.has_frame,
        half_width: (rules.kerf + WEB) / 2.0,
        berth: rules.berth(),
    };
    let mut holds = Vec::new();
    for (ring, round) in net.rounds.iter().enumerate().filter(|it| net.rings[it.0].is_outline()) {
        let own = round.iter().map(|step| step.piece).filter(|&at| net.pieces[at].ring == ring);
        let before = holds.len();
        holds.extend(own.clone().filter_map(|piece| survey.out_of(piece)));
        if holds.len() == before {
            let right_end = |at: usize| net.pieces[at].path.bounds().max.0;
            let last = own.max_by(|&a, &b| right_end(a).total_cmp(&right_end(b)));
            holds.extend(last.map(|piece| survey.rightwards(piece)));
        }
    }
    holds
}

impl Survey<'_> {
    /// Square to the piece, or else to the right.
    fn out_of(&self, at: usize) -> Option<Hold> {
        let piece = &self.net.pieces[at];
        let (start, ahead) = piece.at(piece.length / 2.0);
        let outward = ahead.left() * -1.0;
        let slanting =
            || (outward.0 > LEAST_SLANT).then(|| self.along(at, start, Vector(1.0, 0.0)));
        self.along(at, start, outward).or_else(|| slanting().flatten())
    }

    fn along(&self, at: usize, start: Vector, ahead: Vector) -> Option<Hold> {
        let piece = &self.net.pieces[at];
        let (end, mut pieces, reached) = self.cast(at, start, ahead);
        if let End::Piece(hit, _) = end {
            pieces.extend(self.way_out(hit, piece.ring));
            pieces.sort_unstable();
            pieces.dedup();
        }
        let at_start = self.lines.along([start; 2], self.half_width);
        let is_later = |&other: &usize| match self.net.pieces[other].ring {
            ring if ring == piece.ring => at_start.contains(&other) && self.adjoin(at, other),
            ring => ring > piece.ring,
        };
        // Without a frame, only what is left of the sheet on the right holds anything.
        let is_firm = end != End::Edge || self.has_frame || reached.0 >= self.sheet.max.0 - BACK;
        (is_firm && pieces.iter().all(is_later)).then(|| self.hold(at, pieces, end))
    }

    /// No earlier ring lies further right than a ring's right end.
    fn rightwards(&self, at: usize) -> Hold {
        let piece = &self.net.pieces[at];
        let corners = piece.path.flattened(BACK).into_iter();
        let start = corners.fold(piece.path.start, |a, b| if b.0 > a.0 { b } else { a });
        let (end, mut pieces, _) = self.cast(at, start, Vector(1.0, 0.0));
        pieces.retain(|&other| other == at || self.net.pieces[other].ring > piece.ring);
        self.hold(at, pieces, end)
    }

    /// A piece beside a ring is cut when that is free, so its cut must come from further off. These
    /// are the fewest pieces that lead there.
    fn way_out(&self, hit: usize, ring: usize) -> Vec<usize> {
        let round = &self.net.rounds[self.net.pieces[hit].ring];
        let first = round.iter().position(|step| step.piece == hit).unwrap_or(0);
        let is_clear = |node: usize| {
            let near = self.lines.along([self.net.nodes[node].point; 2], self.berth);
            near.into_iter().all(|at| self.net.pieces[at].rings().all(|it| it != ring))
        };
        for taken in 0..round.len() {
            let ahead = |by: usize| round[(first + by) % round.len()];
            let back = |by: usize| round[(first + round.len() - by) % round.len()].reversed();
            for way in [&ahead as &dyn Fn(usize) -> Step, &back] {
                if is_clear(self.net.end(way(taken))) {
                    return (0..=taken).map(|by| way(by).piece).collect();
                }
            }
        }
        Vec::new()
    }

    fn adjoin(&self, first: usize, second: usize) -> bool {
        self.net.pieces[first].ends.iter().any(|end| self.net.pieces[second].ends.contains(end))
    }

    fn hold(&self, piece: usize, pieces: Vec<usize>, end: End) -> Hold {
        let ring = self.net.pieces[piece].ring;
        let own = pieces.iter().map(|&at| &self.net.pieces[at]).filter(|it| it.ring == ring);
        Hold { ring, piece, own_length: own.map(|it| it.length).sum(), pieces, end }
    }

    /// What a ray from a piece ends in, the pieces that its corridor meets, and where it ends.
    fn cast(&self, at: usize, start: Vector, ahead: Vector) -> (End, Vec<usize>, Vector) {
        let Bounds { min, max } = self.sheet;
        let exit = |from: f64, rate: f64, low: f64, high: f64| {
            (if rate > 0.0 { high - from } else { from - low }) / rate.abs().max(1e-9)
        };
        let to_edge =
            exit(start.0, ahead.0, min.0, max.0).min(exit(start.1, ahead.1, min.1, max.1));
        let (mut end, mut length) = match self.net.pieces[at].other {
            Some(_) => (End::Neighbour, 0.0),
            None => (End::Edge, to_edge.max(0.0)),
        };
        let (mut done, mut stretch) = (-BACK, FIRST_STRETCH);
        while end == End::Edge && done < length {
            let next = length.min(done + stretch);
            let line = [done, next].map(|distance| start + ahead * distance);
            if let Some((share, hit)) = self.lines.first_crossing(line, |other| other != at) {
                length = done + share * (next - done);
                end = End::Piece(hit, length);
            }
            (done, stretch) = (next, 2.0 * stretch);
        }
        let reached = start + ahead * length;
        (end, self.lines.along([start, reached], self.half_width), reached)
    }
}

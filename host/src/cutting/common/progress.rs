//! What is cut so far, what is free, and what still holds. Any cut can be taken back.

use super::Rules;
use super::ground::Ground;
use super::holds::{End, Hold};
use super::network::{Network, Step};
use crate::model::Vector;

/// A pierce in the scrap beside a node.
#[derive(Clone, Copy)]
pub struct Lead {
    pub pierce: Vector,
    pub length: f64,
    /// That whose scrap it lies in.
    pub piece: usize,
    /// Whether the scrap stays where it is when that piece is cut.
    is_firm: bool,
}

/// What may not be left uncut beside a free part. Each takes in those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Caution {
    /// The end of a stretch that no run can come to.
    Ends,
    /// A fork, as a run passes only two of its branches.
    Forks,
    /// Any piece that begins at a kerf.
    Kerfs,
}

#[derive(Clone)]
pub struct Progress<'a> {
    pub net: &'a Network,
    holds: &'a [Hold],
    /// What may be left of a part to cut when its last hold goes.
    pub tail: f64,
    pub caution: Caution,

    // For each piece:
    pub is_cut: Vec<bool>,
    holds_met: Vec<Vec<usize>>,
    // For each node:
    pub uncut_exits: Vec<usize>,
    free_parts_near: Vec<u32>,
    leads: Vec<Vec<Lead>>,
    // For each hold:
    breaks: Vec<u32>,
    // For each ring:
    pub pieces_left: Vec<usize>,
    length_left: Vec<f64>,
    inner_rings_left: Vec<u32>,
    own_holds: Vec<Vec<usize>>,
    holds_left: Vec<usize>,
    pub nodes_near: Vec<Vec<usize>>,
    pub rings_near: Vec<Vec<usize>>,
}

impl<'a> Progress<'a> {
    pub fn new(net: &'a Network, holds: &'a [Hold], ground: &Ground, rules: &Rules) -> Self {
        let rings = net.rings.len();
        let length = |round: &Vec<Step>| round.iter().map(|it| net.pieces[it.piece].length).sum();
        let mut all = Self {
            net,
            holds,
            caution: Caution::Ends,
            tail: 2.0 * rules.berth(),
            is_cut: vec![false; net.pieces.len()],
            holds_met: vec![Vec::new(); net.pieces.len()],
            uncut_exits: net.nodes.iter().map(|node| node.exits.len()).collect(),
            free_parts_near: vec![0; net.nodes.len()],
            leads: Vec::new(),
            breaks: vec![0; holds.len()],
            pieces_left: net.rounds.iter().map(Vec::len).collect(),
            length_left: net.rounds.iter().map(length).collect(),
            inner_rings_left: vec![0; rings],
            own_holds: vec![Vec::new(); rings],
            holds_left: vec![0; rings],
            nodes_near: vec![Vec::new(); rings],
            rings_near: vec![Vec::new(); rings],
        };
        net.rings
            .iter()
            .filter_map(|ring| ring.parent)
            .for_each(|at| all.inner_rings_left[at] += 1);
        let mut is_firm = vec![false; net.pieces.len()];
        for (index, hold) in holds.iter().enumerate() {
            hold.pieces.iter().for_each(|&piece| all.holds_met[piece].push(index));
            all.own_holds[hold.ring].push(index);
            all.holds_left[hold.ring] += 1;
            is_firm[hold.piece] |= hold.end == End::Edge;
        }
        for (index, node) in net.nodes.iter().enumerate() {
            let (mut leads, mut tried) = (Vec::new(), None::<(Vector, Option<f64>)>);
            for &step in node.exits.iter().filter(|step| net.pieces[step.piece].other.is_none()) {
                let outward = net.heading(step).left() * if step.is_reversed { 1.0 } else { -1.0 };
                let known = tried.filter(|it| (it.0 - outward).reach() < 1e-6).map(|it| it.1);
                let room = known.unwrap_or_else(|| ground.room(node.point, outward, rules.lead_in));
                tried = Some((outward, room));
                // The crater is taken to be two kerfs wide.
                leads.extend(room.filter(|&length| length >= rules.kerf / 2.0).map(|length| {
                    Lead {
                        pierce: node.point + outward * length,
                        length,
                        piece: step.piece,
                        is_firm: is_firm[step.piece],
                    }
                }));
            }
            let mut points: Vec<_> = leads.iter().map(|lead| lead.pierce).collect();
            points.dedup();
            points.push(node.point);
            for ring in points.into_iter().flat_map(|it| ground.rings_near(it, rules.berth())) {
                if all.nodes_near[ring].last() != Some(&index) {
                    all.nodes_near[ring].push(index);
                    let owners = node.exits.iter().flat_map(|it| net.pieces[it.piece].rings());
                    all.rings_near[ring].extend(owners);
                }
            }
            all.leads.push(leads);
        }
        for near in &mut all.rings_near {
            near.sort_unstable();
            near.dedup();
        }
        all
    }

    pub fn set_cut(&mut self, at: usize, is_cut: bool) {
        let (piece, change) = (&self.net.pieces[at], if is_cut { -1 } else { 1 });
        let count = |number: &mut usize| *number = number.wrapping_add_signed(change as isize);
        self.is_cut[at] = is_cut;
        piece.ends.iter().for_each(|&end| count(&mut self.uncut_exits[end]));
        for &hold in &self.holds_met[at] {
            self.breaks[hold] = self.breaks[hold].wrapping_add_signed(-change);
            if self.breaks[hold] == u32::from(is_cut) {
                count(&mut self.holds_left[self.holds[hold].ring]);
            }
        }
        for ring in piece.rings() {
            count(&mut self.pieces_left[ring]);
            self.length_left[ring] += piece.length * f64::from(change);
            if self.pieces_left[ring] != usize::from(!is_cut) {
                continue;
            }
            if let Some(parent) = self.net.rings[ring].parent {
                self.inner_rings_left[parent] =
                    self.inner_rings_left[parent].wrapping_add_signed(change);
            }
            for &node in self.nodes_near[ring].iter().filter(|_| self.net.rings[ring].is_outline())
            {
                self.free_parts_near[node] =
                    self.free_parts_near[node].wrapping_add_signed(-change);
            }
        }
    }

    pub fn set_all_cut(&mut self, steps: &[Step], is_cut: bool) {
        steps.iter().for_each(|step| self.set_cut(step.piece, is_cut));
    }

    /// Cuts a whole run, or else nothing, and names the ring that it would let go before its time.
    pub fn cut_soundly(&mut self, steps: &[Step]) -> Result<(), usize> {
        for (index, step) in steps.iter().enumerate() {
            self.set_cut(step.piece, true);
            let ring = self.net.pieces[step.piece].ring;
            let next = steps.get(index + 1).map(|next| self.net.pieces[next.piece].ring);
            let is_forsaken = self.is_slipping(ring) && next != Some(ring);
            if let Some(ring) = self.let_go_by(step.piece).or(is_forsaken.then_some(ring)) {
                self.set_all_cut(&steps[..=index], false);
                return Err(ring);
            }
        }
        Ok(())
    }

    /// A ring that the piece that was just cut has let go before its time. A part may lose its last
    /// hold only with its own last pieces.
    pub fn let_go_by(&self, at: usize) -> Option<usize> {
        let piece = &self.net.pieces[at];
        let is_early = |ring: usize| {
            self.inner_rings_left[ring] > 0
                && (self.pieces_left[ring] == 0 || self.is_slipping(ring))
        };
        let broken = || self.holds_met[at].iter().filter(|&&hold| self.breaks[hold] == 1);
        let is_ending = |ring: usize| {
            let own = broken().map(|&hold| &self.holds[hold]).filter(|hold| hold.ring == ring);
            let last = own.map(|hold| hold.own_length).fold(0.0, f64::max);
            ring == piece.ring && self.length_left[ring] + piece.length <= last + self.tail
        };
        let mut weakened = broken().map(|&hold| self.holds[hold].ring);
        let early = piece.rings().find(|&ring| is_early(ring));
        early.or_else(|| weakened.find(|&it| self.is_slipping(it) && !is_ending(it)))
    }

    /// Whether it has lost its holds, and so must be finished at once.
    pub fn is_slipping(&self, ring: usize) -> bool {
        self.pieces_left[ring] > 0 && self.holds_left[ring] == 0 && !self.own_holds[ring].is_empty()
    }

    pub fn is_beside_free_part(&self, node: usize) -> bool {
        self.free_parts_near[node] > 0
    }

    pub fn has_kerf(&self, node: usize) -> bool {
        self.uncut_exits[node] < self.net.nodes[node].exits.len()
    }

    /// The longest whose scrap has not dropped.
    pub fn lead(&self, node: usize) -> Option<Lead> {
        let usable = self.leads[node].iter().filter(|it| it.is_firm || !self.is_cut[it.piece]);
        usable.copied().max_by(|a, b| a.length.total_cmp(&b.length))
    }

    pub fn can_start(&self, node: usize) -> bool {
        !self.is_beside_free_part(node) && (self.has_kerf(node) || self.lead(node).is_some())
    }

    /// Whether free parts bar every start from which some of its pieces could be cut.
    pub fn is_stranded(&self, ring: usize) -> bool {
        let (net, round) = (self.net, &self.net.rounds[ring]);
        let count = round.len();
        let is_barred = |node: usize| match self.uncut_exits[node] {
            _ if !self.is_beside_free_part(node) => false,
            0 => false,
            1 | 2 => self.caution == Caution::Kerfs && self.has_kerf(node),
            _ => self.caution >= Caution::Forks,
        };
        if round.iter().any(|&step| is_barred(net.start(step))) {
            return true;
        }
        if self.pieces_left[ring] == count {
            let nodes = || round.iter().map(|&step| net.start(step));
            return !nodes().any(|node| self.can_start(node))
                && nodes().any(|node| self.has_kerf(node) || self.lead(node).is_some());
        }
        let is_dead_end = |first: usize, is_reversed: bool| {
            let step = |taken: usize| match is_reversed {
                true => round[(first + count - taken % count) % count].reversed(),
                false => round[(first + taken) % count],
            };
            if !self.is_beside_free_part(net.start(step(0))) || !self.is_cut[step(count - 1).piece]
            {
                return false;
            }
            // It must be cut towards its end, from a start that leaves the part a hold till then.
            let holds = || self.own_holds[ring].iter().filter(|&&hold| self.breaks[hold] == 0);
            let (mut spare, mut length) = (self.holds_left[ring], 0.0);
            for step in (0..count).map(step).take_while(|step| !self.is_cut[step.piece]) {
                if length > self.tail {
                    spare -= holds().filter(|&&hold| self.holds[hold].piece == step.piece).count();
                }
                length += net.pieces[step.piece].length;
                if self.can_start(net.end(step)) {
                    return spare == 0 && self.holds_left[ring] > 0;
                }
            }
            true
        };
        let mut uncut = (0..count).filter(|&at| !self.is_cut[round[at].piece]);
        uncut.any(|at| is_dead_end(at, false) || is_dead_end(at, true))
    }
}

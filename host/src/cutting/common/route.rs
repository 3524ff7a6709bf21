//! Chooses runs that cut the network, one after the other.
//!
//! A run goes as straight on as it may. A graph takes one run for each two nodes at which an odd
//! number of pieces meet, so the best runs lead from one such node to another.

use std::collections::BTreeSet;

use super::Rules;
use super::network::Step;
use super::progress::Progress;
use super::tactics::Tactic;
use super::trail::Trail;
use crate::model::Vector;

/// The next run is sought at the few nearest of the first rings that are left.
const WINDOW: usize = 24;
/// The starts that are tried at a ring once one has given a run.
const FURTHER_TRIES: usize = 60;
/// What a run costs for each of its ends that leaves a node odd, and saves for each that does not,
/// in tenths of a pierce.
const ODD_END: i32 = 5;
/// A run with a piece against the machine's direction, where that leaves a bevel or does not.
const BEVELLED: i32 = 12;
const BACKWARDS: i32 = 3;

/// What a run may do. Each allows those before it too.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Licence {
    None,
    /// To go against the machine's direction.
    Direction,
    /// To take a run more, only to clear the way for a ring.
    Detour,
    /// To leave pieces that no later run may be able to start towards.
    Stranding,
    /// To pierce an edge, or to start beside a free part.
    Start,
    /// To cut in any order.
    All,
}

struct Choice {
    trail: Trail,
    cost: i32,
    /// What it cuts of the ring that it is for, and in all.
    lengths: (f64, f64),
    /// Whether the other pieces then take one run less.
    is_thrifty: bool,
}

struct Router<'a> {
    progress: Progress<'a>,
    rules: &'a Rules,
    tactic: Tactic,
    head: Vector,
    /// A run is not to blame for these.
    was_stranded: Vec<bool>,
}

pub fn follow<'a>(tactic: Tactic, progress: Progress<'a>, rules: &'a Rules) -> Vec<Trail> {
    let net = progress.net;
    let was_stranded = vec![false; net.rings.len()];
    let mut router = Router { progress, rules, tactic, head: Vector::ZERO, was_stranded };
    let mut left: BTreeSet<_> =
        (0..net.rings.len()).filter(|&it| !net.rounds[it].is_empty()).collect();
    // A ring at which no run was found waits for a change nearby.
    let (mut hopeful, mut trails) = (left.clone(), Vec::new());
    while let Some(&first) = left.first() {
        let Some(Choice { mut trail, .. }) = router.next(first, &mut hopeful) else { continue };
        if router.progress.cut_soundly(&trail.steps).is_err() {
            router.progress.set_all_cut(&trail.steps, true);
            trail.is_early = true;
        }
        for ring in router.around(&trail.steps) {
            router.was_stranded[ring] = router.progress.is_stranded(ring);
            if router.progress.pieces_left[ring] > 0 {
                hopeful.insert(ring);
            } else {
                left.remove(&ring);
                hopeful.remove(&ring);
            }
        }
        // Far parts may have hung on the ring that is now the first.
        hopeful.extend(left.first().filter(|&&now| now != first));
        trail.steps.last().iter().for_each(|&&last| router.head = net.nodes[net.end(last)].point);
        trails.push(trail);
    }
    trails
}

impl Router<'_> {
    /// None if it has given up hope of one more ring.
    fn next(&mut self, first: usize, hopeful: &mut BTreeSet<usize>) -> Option<Choice> {
        let Some(&earliest) = hopeful.first() else {
            return self.best(first, Licence::Start).or_else(|| self.best(first, Licence::All));
        };
        let mut window: Vec<_> = hopeful.iter().copied().take(WINDOW).collect();
        window.sort_by_cached_key(|&ring| {
            let points = self.progress.nodes_near[ring].iter();
            points.map(|&node| self.distance(node)).min()
        });
        let mut near =
            window.into_iter().take(self.tactic.nearest).take_while(|&ring| ring != earliest);
        let thrifty = near.find_map(|it| self.best(it, Licence::None).filter(|it| it.is_thrifty));
        if thrifty.is_some() {
            return thrifty;
        }
        let licences = [
            Licence::None,
            Licence::Direction,
            Licence::Detour,
            Licence::Stranding,
            Licence::Start,
        ];
        // Only the first ring is sure to have nothing to wait for.
        let count = if earliest == first { 4 + usize::from(self.was_stranded[first]) } else { 1 };
        let mut found = licences.into_iter().take(count).find_map(|it| self.best(earliest, it));
        if let Some(wasteful) =
            found.as_ref().filter(|it| !it.is_thrifty && self.rules.is_directed())
        {
            found = self
                .best(earliest, Licence::Direction)
                .filter(|it| it.cost < wasteful.cost)
                .or(found);
        }
        if found.is_none() {
            hopeful.remove(&earliest);
        }
        found
    }

    fn distance(&self, node: usize) -> u64 {
        (self.progress.net.nodes[node].point - self.head).length() as u64
    }

    /// Of the runs that start on a ring or next to it.
    fn best(&mut self, ring: usize, licence: Licence) -> Option<Choice> {
        let (progress, net) = (&self.progress, self.progress.net);
        let mut starts = Vec::new();
        for &node in progress.nodes_near[ring].iter().filter(|&&it| progress.uncut_exits[it] > 0) {
            let start = Trail::from(node, Vec::new(), progress);
            let mut cost = start.surcharge(self.rules);
            if start.hazards() == 0 || licence >= Licence::Start {
                cost += if progress.uncut_exits[node] % 2 == 1 { -ODD_END } else { ODD_END };
                for &step in net.nodes[node].exits.iter().filter(|&&it| self.may_take(it, licence))
                {
                    let is_foreign = net.pieces[step.piece].rings().all(|own| own != ring);
                    let trail = Trail { steps: vec![step], ..start };
                    starts.push(((cost, is_foreign, self.distance(node)), trail));
                }
            }
        }
        starts.sort_by_key(|(key, _)| *key);
        let backwards = if self.rules.has_bevel { BEVELLED } else { BACKWARDS };
        let (mut best, mut tries) = (None::<Choice>, 0);
        for ((cost, ..), mut trail) in starts {
            let is_beaten = |it: &Choice| it.cost < cost - ODD_END + i32::from(it.is_thrifty);
            if best.as_ref().is_some_and(|it| is_beaten(it) || tries >= FURTHER_TRIES) {
                break;
            }
            tries += usize::from(best.is_some());
            let first = trail.steps[0];
            let was_odd = self.progress.uncut_exits[net.start(first)] % 2 == 1;
            let Some((steps, ends_well)) = self.walk(first, ring, licence) else { continue };
            let is_closed = steps.last().is_some_and(|&last| net.end(last) == net.start(first));
            let is_thrifty = ends_well && (was_odd || is_closed);
            let is_against = steps.iter().any(|&step| self.rules.is_against(net, step));
            let cost = cost
                + if ends_well { -ODD_END } else { ODD_END }
                + backwards * i32::from(is_against);
            let lengths = steps.iter().map(|step| &net.pieces[step.piece]).fold(
                (0.0, 0.0),
                |(own, all), it| {
                    (
                        if it.rings().any(|at| at == ring) { own + it.length } else { own },
                        all + it.length,
                    )
                },
            );
            let is_useful = is_thrifty && !self.tactic.is_eager
                || lengths.0 > 0.0
                || licence >= Licence::Detour;
            if is_useful && best.as_ref().is_none_or(|it| (-cost, lengths) > (-it.cost, it.lengths))
            {
                trail.steps = steps;
                best = Some(Choice { trail, cost, lengths, is_thrifty });
            }
        }
        best
    }

    fn may_take(&self, step: Step, licence: Licence) -> bool {
        !self.progress.is_cut[step.piece]
            && (licence >= Licence::Direction || !self.rules.is_against(self.progress.net, step))
    }

    /// A run that leaves all in order, and whether it leaves an even node at its end. Nothing stays cut.
    fn walk(&mut self, first: Step, ring: usize, licence: Licence) -> Option<(Vec<Step>, bool)> {
        let (net, mut steps, mut exits) = (self.progress.net, Vec::new(), vec![first]);
        let (mut slipping, mut may_stop) = (None, Vec::new());
        while let Some(&step) = exits.iter().find(|step| self.try_cut(step.piece, ring, licence)) {
            steps.push(step);
            let own = slipping.unwrap_or(net.pieces[step.piece].ring);
            slipping =
                Some(own).filter(|&it| licence < Licence::All && self.progress.is_slipping(it));
            may_stop.push(slipping.is_none());
            let is_open = |next: &Step| {
                self.may_take(*next, licence)
                    && slipping.is_none_or(|ring| net.pieces[next.piece].ring == ring)
            };
            exits = net.nodes[net.end(step)].exits.iter().copied().filter(is_open).collect();
            if exits.len() > 1 {
                let back = net.heading(step.reversed());
                exits.sort_by(|&a, &b| {
                    back.dot(net.heading(a)).total_cmp(&back.dot(net.heading(b)))
                });
            }
        }
        let mut suspects =
            if licence < Licence::Stranding { self.around(&steps) } else { Vec::new() };
        suspects.retain(|&ring| !self.was_stranded[ring]);
        let mut found = None::<(usize, bool)>;
        for (index, &step) in steps.iter().enumerate().rev() {
            let ends_well = self.progress.uncut_exits[net.end(step)].is_multiple_of(2);
            if may_stop[index] && found.is_none_or(|(_, did_end_well)| ends_well && !did_end_well) {
                match suspects.iter().position(|&ring| self.progress.is_stranded(ring)) {
                    Some(culprit) => suspects.swap(0, culprit),
                    None => found = Some((index + 1, ends_well)),
                }
            }
            self.progress.set_cut(step.piece, false);
        }
        let (count, ends_well) = found?;
        steps.truncate(count);
        Some((steps, ends_well))
    }

    fn try_cut(&mut self, piece: usize, ring: usize, licence: Licence) -> bool {
        self.progress.set_cut(piece, true);
        let left = &self.progress.pieces_left;
        let is_out_of_turn = self.tactic.is_eager
            && left[ring] > 0
            && self.progress.net.pieces[piece].rings().any(|it| left[it] == 0);
        let is_sound =
            licence == Licence::All || !is_out_of_turn && self.progress.let_go_by(piece).is_none();
        if !is_sound {
            self.progress.set_cut(piece, false);
        }
        is_sound
    }

    /// The rings that a run cuts, and those near them.
    fn around(&self, steps: &[Step]) -> Vec<usize> {
        let cut = steps.iter().flat_map(|step| self.progress.net.pieces[step.piece].rings());
        let mut rings: BTreeSet<_> = cut.collect();
        rings.extend(rings.clone().into_iter().flat_map(|ring| &self.progress.rings_near[ring]));
        rings.into_iter().collect()
    }
}

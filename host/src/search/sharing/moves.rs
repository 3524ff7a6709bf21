//! Makes one sheet share more: by laying a few copies again, or all of them.

use std::cmp::Reverse;
use std::collections::HashMap;

use tightnest_core::Coord;

use super::arrangement::Arrangement;
use super::placing::{Offer, pull};
use super::poses::Poses;
use super::tuning::{LEAST_STRETCH, LEAST_WEIGHT, LENGTHS, MOST_LIFTED, OF_GRID, PATIENCE};
use crate::model::{Dice, vector};

/// The work on one sheet.
pub struct Moves<'m, 'a> {
    pub poses: &'m mut Poses<'a>,
    /// The copies that are not pinned.
    pub free: &'m [usize],
    /// What a step of the unused end is worth. It is nothing if that is scrap.
    pub price: f64,
    pub dice: Dice,
}

impl<'a> Moves<'_, 'a> {
    /// The worth of what a sheet shares, and of its unused end.
    pub fn merit(&self, sheet: &Arrangement) -> f64 {
        let is_alike = sheet.spots.iter().all(|it| it.pose.form == sheet.spots[0].pose.form);
        let unused = f64::from(sheet.frame.max.x - sheet.reach());
        sheet.worth as f64 * if is_alike { OF_GRID } else { 1.0 } + self.price * unused
    }

    /// It stops soon after `effort` is spent.
    pub fn improve(&mut self, mut best: Arrangement<'a>, effort: u64) -> Arrangement<'a> {
        let (start, old) = (self.poses.effort, best.clone());
        self.relay(&mut best, start + effort / 4);
        let mut is_settled = self.poses.effort < start + effort / 4;
        // On a high sheet, a square block shares more than the few columns that are shortest.
        let boxes = old.spots.iter().map(|it| vector(it.pose.bounds.size())).map(|it| it.0 * it.1);
        let shortest = f64::from(old.reach() - old.frame.min.x);
        let longest = boxes.sum::<f64>().sqrt().max(LEAST_STRETCH * shortest);
        for round in 0..LENGTHS {
            let share = round as f64 / (LENGTHS - 1) as f64;
            let length = shortest * libm::pow(longest / shortest, share);
            let reach = old.frame.min.x + length.min(old.frame.width().into()) as Coord;
            for is_wide in [None, Some(true), Some(false)] {
                let (order, offer) =
                    (self.order(&old, round > 0), Offer { areas: &[old.frame], reach, is_wide });
                let anew = self.lay_anew(&old, (&order, offer), start + effort / 4 * 3);
                if let Some(anew) = anew.filter(|it| self.merit(it) > self.merit(&best)) {
                    (best, is_settled) = (anew, false);
                }
            }
        }
        if !is_settled {
            let mut relaid = best.clone();
            self.relay(&mut relaid, start + effort);
            if self.merit(&relaid) >= self.merit(&best) {
                best = relaid;
            }
        }
        best
    }

    /// The free copies part by part, the largest first, or roughly so.
    fn order(&mut self, sheet: &Arrangement, is_rough: bool) -> Vec<usize> {
        let (mut order, mut sizes) = (self.free.to_vec(), HashMap::new());
        order.sort_by_cached_key(|&copy| {
            let part = sheet.spots[copy].pose.part;
            let size = sizes.entry(part).or_insert_with(|| {
                let area = self.poses.job.parts()[part as usize].outline().doubled_area() as f64;
                (if is_rough { area * (LEAST_WEIGHT + self.dice.share()) } else { area }) as u64
            });
            (Reverse(*size), part)
        });
        order
    }

    /// Lays copies one by one, unless one finds no room.
    fn lay_anew(
        &mut self,
        old: &Arrangement<'a>,
        (order, mut offer): (&[usize], Offer),
        limit: u64,
    ) -> Option<Arrangement<'a>> {
        let Self { poses, dice, .. } = self;
        let mut sheet = (poses.effort < limit).then(|| old.clone())?;
        order.iter().for_each(|&copy| sheet.lift(copy));
        for &copy in order {
            (poses.effort < limit).then_some(())?;
            let spot = (sheet.best_spot(copy, &offer, poses, dice))
                .or_else(|| sheet.spot_by_boxes(copy, &offer, poses, dice))?;
            offer.reach = offer.reach.max(spot.bounds().max.x);
            sheet.lay(copy, spot, poses);
        }
        Some(sheet)
    }

    /// Lifts each copy alone, and then small groups at random, for as long as that gains anything.
    fn relay(&mut self, sheet: &mut Arrangement<'a>, limit: u64) {
        let frame = sheet.frame;
        if self.price > 0.0 {
            sheet.frame.max.x = sheet.reach();
        }
        let mut movable = self.free.to_vec();
        movable.retain(|&copy| !sheet.spots[copy].pose.edges.is_empty());
        let mut sweep = movable.clone();
        sweep.sort_by_key(|&copy| Reverse(sheet.spots[copy].bounds().min));
        let mut vain_tries = 0;
        while self.poses.effort < limit && vain_tries < PATIENCE * movable.len() {
            let worth = sheet.worth;
            let (first, size) = match sweep.pop() {
                Some(copy) => (copy, 1),
                None => (movable[self.dice.below(movable.len())], 1 + self.dice.below(MOST_LIFTED)),
            };
            if sheet.open_edges(first, self.poses.rule.least_length).next().is_some() {
                self.relay_group(sheet, (first, size), &movable);
            }
            vain_tries = if sheet.worth > worth { 0 } else { vain_tries + 1 };
        }
        sheet.frame = frame;
    }

    /// The group is offered its own room, and that round another copy, with which it may swap.
    fn relay_group(
        &mut self,
        sheet: &mut Arrangement<'a>,
        (first, size): (usize, usize),
        movable: &[usize],
    ) {
        let Self { poses, dice, .. } = self;
        let near = 2 * poses.job.spacing() + 1;
        let (distant, mut group) = (movable[dice.below(movable.len())], vec![first]);
        let mut others = sheet.within(sheet.spots[first].bounds().grown(near), poses);
        others.push(distant);
        others.retain(|it| movable.binary_search(it).is_ok());
        while group.len() < size && !others.is_empty() {
            let other = others.swap_remove(dice.below(others.len()));
            group.extend(Some(other).filter(|it| !group.contains(it)));
        }
        let old: Vec<_> = group.iter().map(|&copy| (copy, sheet.spots[copy].clone())).collect();
        let areas = [first, distant].map(|copy| sheet.spots[copy].bounds().grown(near));
        let pulls = |sheet: &Arrangement| -> f64 {
            old.iter().map(|&(copy, _)| pull(sheet.spots[copy].bounds())).sum()
        };
        let before = (sheet.worth, -pulls(sheet));
        group.iter().for_each(|&copy| sheet.lift(copy));
        let offer = Offer { areas: &areas, reach: sheet.frame.max.x, is_wide: None };
        let is_laid = group.iter().all(|&copy| {
            let spot = sheet.best_spot(copy, &offer, poses, dice).or_else(|| {
                Some(sheet.spots[copy].clone()).filter(|old| sheet.has_room_for(old, poses))
            });
            spot.map(|spot| sheet.lay(copy, spot, poses)).is_some()
        });
        if !is_laid || (sheet.worth, -pulls(sheet)) <= before {
            group.iter().for_each(|&copy| sheet.lift(copy));
            old.into_iter().for_each(|(copy, spot)| sheet.lay(copy, spot, poses));
        }
    }
}

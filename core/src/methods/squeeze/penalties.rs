//! What an overlap costs: its depth and a fixed charge, times the two parts' sizes and their weight.
//!
//! The weights are those of guided local search: they grow while a pair stays stuck, so that
//! some other pair gives way.

use bytemuck::{Pod, Zeroable};

use super::tuning::{self, PARTNERS};
use crate::memory::Arena;

/// A weight is 2 to the power of its level / `LEVELS_PER_OCTAVE`.
const LEVELS_PER_OCTAVE: u16 = 64;
/// The rate for the largest part at weight 1.
const FULL_RATE: u32 = 256;
/// Keeps every rate within 32 bits.
const TOP_LEVEL: u16 = 23 * LEVELS_PER_OCTAVE;

/// 2 to the power of each level within an octave, with 15 fraction bits.
const MANTISSAS: [u16; LEVELS_PER_OCTAVE as usize] = {
    const ONE_LEVEL: u64 = 2_170_868_212; // 2^(1/64), with 31 fraction bits
    let (mut table, mut level, mut power) = ([0; LEVELS_PER_OCTAVE as usize], 0, 1u64 << 31);
    while level < table.len() {
        table[level] = (power >> 16) as u16;
        power = (power * ONE_LEVEL) >> 31;
        level += 1;
    }
    table
};

#[inline(always)]
fn weighted(rate: u32, level: u16) -> u32 {
    let mantissa = MANTISSAS[usize::from(level % LEVELS_PER_OCTAVE)];
    (u64::from(rate * u32::from(mantissa)) << (level / LEVELS_PER_OCTAVE) >> 15) as u32
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Partners {
    copies: [u16; PARTNERS],
    levels: [u16; PARTNERS],
}

pub(super) struct Penalties<'m> {
    partners: &'m mut [Partners],
    /// The fourth root of each copy's hull area, on a scale up to `FULL_RATE`.
    plain_rates: &'m mut [u16],
    /// What a unit of depth into each copy costs the copy in focus.
    rates: &'m mut [u32],
    focus: usize,
    /// The level of the weight on being out of balance.
    balance: u16,
    fixed_charge: u32,
}

impl<'m> Penalties<'m> {
    /// `capacity` counts the obstacles and the copies.
    pub fn new(arena: &mut Arena<'m>, capacity: usize) -> Self {
        let (partners, plain_rates) = (arena.take(capacity + 1), arena.take(capacity + 1));
        Self {
            partners,
            plain_rates,
            rates: arena.take(capacity + 1),
            focus: 0,
            balance: 0,
            fixed_charge: 0,
        }
    }

    /// Sets all weights to 1. Sizes are square roots of hull areas, and count as `largest` at most.
    pub fn start(&mut self, sizes: impl Iterator<Item = u32>, mean_size: u32, largest: u32) {
        for (copy, size) in sizes.enumerate().chain([(self.wall(), largest)]) {
            let squared = u64::from(size.min(largest)) * u64::from(FULL_RATE * FULL_RATE)
                / u64::from(largest.max(1));
            self.rates[copy] = (squared as u32).isqrt().max(1);
            self.plain_rates[copy] = self.rates[copy] as u16;
            self.partners[copy].levels = [0; PARTNERS];
        }
        self.balance = 0;
        self.fixed_charge =
            (u64::from(mean_size) * u64::from(tuning::FIXED_CHARGE_PERMILLE) / 1000) as u32 + 1;
    }

    /// The partner that stands for a soft wall.
    #[inline(always)]
    pub fn wall(&self) -> usize {
        self.rates.len() - 1
    }

    /// Added to the depth of every overlap, so that a few deep ones cost less than many shallow ones.
    #[inline(always)]
    pub fn fixed_charge(&self) -> u32 {
        self.fixed_charge
    }

    #[inline(always)]
    pub fn rate(&self, other: usize) -> u32 {
        self.rates[other]
    }

    /// The cost to the copy in focus. Its own size is left out, as it is in all that is compared.
    #[inline(always)]
    pub fn cost(&self, other: usize, depth: u32) -> u64 {
        u64::from(depth + self.fixed_charge) * u64::from(self.rates[other])
    }

    /// The cost of a pair without its weight.
    pub fn plain_cost(&self, pair: [usize; 2], depth: u32) -> u64 {
        let [first, second] = pair.map(|copy| u32::from(self.plain_rates[copy]));
        u64::from(depth + self.fixed_charge) * u64::from(first * second)
    }

    /// The plain cost of a depth between two of the largest parts, without the fixed charge.
    pub fn full_cost(depth: u32) -> u64 {
        u64::from(depth) * u64::from(FULL_RATE * FULL_RATE)
    }

    /// The cost to the copy in focus. There is no fixed charge, as nearly every move upsets the balance.
    #[inline(always)]
    pub fn imbalance_cost(&self, imbalance: u32) -> u64 {
        u64::from(imbalance) * u64::from(weighted(tuning::BALANCE_RATE, self.balance))
    }

    pub fn plain_imbalance_cost(&self, imbalance: u32) -> u64 {
        u64::from(imbalance) * u64::from(tuning::BALANCE_RATE * FULL_RATE)
    }

    /// Makes the rates those of `copy`.
    pub fn focus(&mut self, copy: usize) {
        self.clear_focus();
        self.focus = copy;
        let Partners { copies, levels } = &self.partners[copy];
        for (&other, &level) in copies.iter().zip(levels).filter(|&(_, &level)| level > 0) {
            self.rates[usize::from(other)] =
                weighted(self.plain_rates[usize::from(other)].into(), level);
        }
    }

    fn clear_focus(&mut self) {
        for &other in &self.partners[self.focus].copies {
            self.rates[usize::from(other)] = self.plain_rates[usize::from(other)].into();
        }
    }

    pub fn raise_balance(&mut self) {
        self.balance =
            (self.balance + (tuning::DECAY + tuning::BALANCE_RAISE) as u16).min(TOP_LEVEL);
    }

    /// Lets every weight sink towards 1.
    pub fn decay(&mut self) {
        self.balance = self.balance.saturating_sub(tuning::DECAY as u16);
        for Partners { levels, .. } in &mut *self.partners {
            levels.iter_mut().for_each(|level| *level = level.saturating_sub(tuning::DECAY as u16));
        }
    }

    /// Raises a pair's weight by so many levels, beyond what it has just lost by decay.
    pub fn raise(&mut self, [first, second]: [u16; 2], levels: u32) {
        self.clear_focus();
        let levels = (tuning::DECAY + levels) as u16;
        for (copy, other) in [(first, second), (second, first)] {
            let partners = &mut self.partners[usize::from(copy)];
            let known = (0..PARTNERS)
                .find(|&slot| partners.copies[slot] == other && partners.levels[slot] > 0);
            let slot = known.unwrap_or_else(|| {
                let lightest = (0..PARTNERS).min_by_key(|&slot| partners.levels[slot]).unwrap_or(0);
                (partners.copies[lightest], partners.levels[lightest]) = (other, 0);
                lightest
            });
            partners.levels[slot] = (partners.levels[slot] + levels).min(TOP_LEVEL);
        }
    }

    /// Invariant: a copy has at most one weight for each other, and none for itself.
    pub fn partners_are_distinct(&self) -> bool {
        self.partners.iter().enumerate().all(|(copy, Partners { copies, levels })| {
            let live = (0..PARTNERS).filter(|&slot| levels[slot] > 0).map(|slot| copies[slot]);
            live.clone().enumerate().all(|(earlier, other)| {
                usize::from(other) != copy && live.clone().take(earlier).all(|seen| seen != other)
            })
        })
    }

    /// Invariant: no weight is left over from an earlier focus.
    pub fn only_partners_are_weighted(&self) -> bool {
        let partners = &self.partners[self.focus].copies;
        (self.rates.iter().zip(&*self.plain_rates).enumerate()).all(|(other, (&rate, &plain))| {
            rate == u32::from(plain) || partners.contains(&(other as u16))
        })
    }
}

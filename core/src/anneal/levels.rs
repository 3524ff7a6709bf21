//! Geometric cooling in levels, each of which ends on a count of moves or of accepted moves.

use super::warm_up::WarmUp;
use super::{Random, Temperature};
use crate::memory::{Arena, List};

/// The length of the walk that sets the initial temperature.
const WARM_UP_MOVES: usize = 128;

/// The numbers of a schedule. Chances and factors are in millionths.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub warm_up: WarmUp,
    pub initial_chance: u64,
    pub cooling: u64,
    pub most_accepted: u32,
    pub most_moves: u32,
}

/// Where a schedule stands. It is frozen after a whole level at one cost.
pub(crate) struct Levels<'m> {
    plan: Plan,
    warm_up_costs: List<'m, u64>,
    temperature: Temperature,
    level: Level,
    is_frozen: bool,
}

#[derive(Default)]
struct Level {
    moves: u32,
    accepted: u32,
    has_changed_cost: bool,
}

impl<'m> Levels<'m> {
    /// A schedule that counts as frozen until it is [restarted](Levels::restart).
    pub fn new(plan: Plan, arena: &mut Arena<'m>) -> Self {
        Self {
            plan,
            warm_up_costs: arena.list(WARM_UP_MOVES),
            temperature: Temperature::new(0),
            level: Level::default(),
            is_frozen: true,
        }
    }

    pub fn restart(&mut self) {
        self.warm_up_costs.clear();
        (self.level, self.is_frozen) = (Level::default(), false);
    }

    pub fn is_frozen(&self) -> bool {
        self.is_frozen
    }

    /// While warming up, it is still the last schedule's.
    pub fn temperature(&self) -> Temperature {
        self.temperature
    }

    fn is_warming_up(&self) -> bool {
        self.warm_up_costs.len() < WARM_UP_MOVES
    }

    /// The highest cost at which the next move is accepted.
    pub fn ceiling(&self, cost: u64, random: &mut Random) -> u64 {
        if self.is_warming_up() {
            return u64::MAX;
        }
        (u128::from(cost) + self.temperature.allowed_rise(random)).try_into().unwrap_or(u64::MAX)
    }

    /// Counts a move, which has a new cost if it was accepted.
    pub fn record(&mut self, old_cost: u64, new_cost: Option<u64>, random: &mut Random) {
        let Plan { warm_up, initial_chance, cooling, most_accepted, most_moves } = self.plan;
        if self.warm_up_costs.push(new_cost.unwrap_or(old_cost)).is_ok() {
            if !self.is_warming_up() {
                self.temperature = warm_up(&mut self.warm_up_costs, initial_chance, random);
            }
            return;
        }
        self.level.moves += 1;
        self.level.accepted += u32::from(new_cost.is_some());
        self.level.has_changed_cost |= new_cost.is_some_and(|cost| cost != old_cost);
        if self.level.moves >= most_moves || self.level.accepted >= most_accepted {
            self.is_frozen = !core::mem::take(&mut self.level).has_changed_cost;
            self.temperature = self.temperature.cooled(cooling);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_end_on_either_count_and_one_at_a_single_cost_freezes() {
        let warm_up: WarmUp = |_, _, _| Temperature::new(800);
        let plan =
            Plan { warm_up, initial_chance: 0, cooling: 500_000, most_accepted: 2, most_moves: 5 };
        let (mut memory, mut random) = ([0; 2048], Random::new(1, 0));
        let mut levels = Levels::new(plan, &mut Arena::new(&mut memory));
        levels.restart();
        let mut after = |moves, new_cost| {
            (0..moves).for_each(|_| levels.record(7, new_cost, &mut random));
            (levels.temperature().value(), levels.is_frozen())
        };
        assert_eq!(after(WARM_UP_MOVES, Some(8)), (800, false));
        assert_eq!(after(2, Some(8)), (400, false));
        assert_eq!(after(4, None), (400, false));
        assert_eq!(after(1, Some(7)), (200, true));
    }
}

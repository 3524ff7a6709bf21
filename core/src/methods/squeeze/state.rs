//! What all levels of the search work on.

use core::ops::Range;

use super::arrangement::Arrangement;
use super::constraints::SoftConstraints;
use super::penalties::Penalties;
use crate::allowance::Paused;
use crate::anneal::Random;
use crate::contact::{Contacts, Spot, most_obstacles};
use crate::geometry::Point;
use crate::job::Job;
use crate::layout::Placement;
use crate::memory::{Arena, List, must_fit};

/// Why an arrangement could not be set up. What is loaded is then of no use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Infeasible {
    /// A copy fits its frame in no pose.
    DoesNotFit,
    /// The material that the change needs is not open, or not in stock.
    NoMaterial,
    /// There is no copy to add or to move.
    NoCopy,
    /// The change would not beat the best layout.
    NoGain,
}

/// How far moves look for a spot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// They only push a copy aside.
    Aside,
    /// They seldom meet new neighbours, and so need few tables.
    Near,
    Far,
}

pub(super) struct State<'m> {
    pub contacts: Contacts<'m>,
    pub arrangement: Arrangement<'m>,
    pub penalties: Penalties<'m>,
    pub constraints: SoftConstraints,
    pub random: Random,
    /// The mean of the square roots of the copies' hull areas.
    pub mean_size: u32,
    /// Whether moves may try angles other than those of the stock shapes.
    pub may_turn_finely: bool,
    /// Whether a part may take its promising angles too, or only the basic ones.
    pub has_all_angles: bool,
    pub reach: Reach,
    /// The copies that a perturbation has moved, and that have not settled yet.
    pub displaced: heapless::Vec<u16, 2>,
    /// Whether what separates is then packed towards a corner, as a sheet is.
    pub packs_to_corner: bool,
}

impl<'m> State<'m> {
    /// For so many copies. The cache takes all that is left of the arena.
    pub fn new(job: &Job<'_>, random: Random, arena: &mut Arena<'m>, copies: usize) -> Self {
        let capacity = copies + most_obstacles(job);
        Self {
            arrangement: Arrangement::new(job, arena, copies),
            penalties: Penalties::new(arena, capacity),
            contacts: Contacts::new(job, arena, copies),
            constraints: SoftConstraints::None,
            random,
            mean_size: 1,
            may_turn_finely: false,
            has_all_angles: false,
            reach: Reach::Near,
            displaced: heapless::Vec::new(),
            packs_to_corner: !job.sheet_kinds().is_empty(),
        }
    }

    /// Puts in the pinned copies, or those that a pause left.
    pub fn pin(&mut self, job: &Job<'_>) -> Result<(), Paused> {
        let done = self.arrangement.copies().start - self.arrangement.obstacles().end;
        for pin in &job.pinned()[done..] {
            self.contacts.allowance.check()?;
            let Some(copy) = self.arrangement.add_copy() else { break };
            // The pin has passed the verifier, so there is a shape for it.
            let spot = self.contacts.spot(job, pin, self.arrangement.private_shape(copy));
            self.arrangement.set(copy, spot.unwrap_or_default(), &self.contacts.shapes);
            self.arrangement.pin_copies();
        }
        Ok(())
    }

    /// Replaces the copies that may move by the given ones, each moved to `shift` of where it lies.
    pub fn load(
        &mut self,
        job: &Job<'_>,
        placements: &[Placement],
        shift: impl Fn(Point) -> Point,
    ) -> Result<(), Infeasible> {
        self.arrangement.clear_copies();
        self.displaced.clear();
        placements.iter().try_for_each(|placement| self.add(job, placement, &shift))
    }

    /// The same for one more copy.
    pub fn add(
        &mut self,
        job: &Job<'_>,
        placement: &Placement,
        shift: &dyn Fn(Point) -> Point,
    ) -> Result<(), Infeasible> {
        let copy = self.arrangement.add_copy().ok_or(Infeasible::NoCopy)?;
        let spot = self.contacts.spot(job, placement, self.arrangement.private_shape(copy));
        let spot = spot.ok_or(Infeasible::DoesNotFit)?;
        self.put_inside(job, copy, Spot { at: shift(spot.at), ..spot })
    }

    /// Adds the copies that may move to the list.
    pub fn save(&self, placements: &mut List<'_, Placement>) {
        let spots = self.arrangement.copies().map(|copy| self.arrangement.spots()[copy]);
        must_fit(placements.extend(spots.map(|spot| self.contacts.shapes.placement(spot))));
    }

    /// Puts a copy as near to `spot` as the frame allows, turning it if it is too large.
    pub fn put_inside(&mut self, job: &Job<'_>, copy: usize, spot: Spot) -> Result<(), Infeasible> {
        let Self { arrangement, contacts, .. } = self;
        let part = contacts.shapes.of(spot.pose).part;
        let [first, end] = contacts.shapes.of(spot.pose).siblings;
        let stock = (first..end).flat_map(|shape| contacts.shapes.poses(shape));
        let fitting = [spot.pose]
            .into_iter()
            .chain(stock)
            .find(|&pose| arrangement.inner_fit(pose, spot.sheet, &contacts.shapes).is_some());
        let pose = fitting.or_else(|| {
            let room = arrangement.material.frame(spot.sheet).size();
            let (angle, is_mirrored) = job.part(part).way_into(room, &mut contacts.allowance)?;
            let placement =
                Placement::new(part, angle, Point::default()).with_mirroring(is_mirrored);
            Some(contacts.spot(job, &placement, arrangement.private_shape(copy))?.pose)
        });
        let pose = pose.ok_or(Infeasible::DoesNotFit)?;
        let inner_fit = arrangement.inner_fit(pose, spot.sheet, &contacts.shapes);
        let at = inner_fit.ok_or(Infeasible::DoesNotFit)?.nearest_to(spot.at);
        arrangement.set(copy, Spot { pose, at, ..spot }, &contacts.shapes);
        Ok(())
    }

    /// Those of a part's stock shapes that moves may choose.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn in_use(&self, stock: Range<u32>) -> Range<u32> {
        if self.has_all_angles { stock } else { self.contacts.shapes.basic(stock) }
    }

    pub fn part_of(&self, copy: usize) -> u32 {
        self.contacts.shapes.of(self.arrangement.spots()[copy].pose).part
    }

    pub fn random_copy(&mut self) -> usize {
        let copies = self.arrangement.copies();
        copies.start + self.random.index(copies.len())
    }

    /// Sets the costs up for the copies that are loaded.
    pub fn reset_penalties(&mut self) {
        let Self { arrangement, contacts, .. } = self;
        let sizes = arrangement.spots().iter().map(|spot| contacts.shapes.of(spot.pose).size);
        let of_copies = sizes.clone().skip(arrangement.copies().start);
        let sum: u64 = of_copies.clone().map(u64::from).sum();
        self.mean_size = (sum / arrangement.copies().len().max(1) as u64).max(1) as u32;
        self.penalties.start(sizes, self.mean_size, of_copies.max().unwrap_or(0));
    }

    /// In a debug build, checks every invariant that holds between the moves of a separation.
    pub fn check_invariants(&self, job: &Job<'_>) {
        let (arrangement, shapes) = (&self.arrangement, &self.contacts.shapes);
        debug_assert!(arrangement.boxes_match_spots(shapes));
        debug_assert!(arrangement.copies_are_within_frames(shapes));
        debug_assert!(arrangement.copies_own_their_private_shapes(shapes));
        debug_assert!(arrangement.material.pinned_sheets_are_open());
        debug_assert!(self.penalties.partners_are_distinct());
        debug_assert!(self.penalties.only_partners_are_weighted());
        debug_assert!(self.constraints.match_spots(job, shapes, arrangement.spots()));
    }
}

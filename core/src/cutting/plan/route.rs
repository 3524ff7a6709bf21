//! Puts the children of one contour into a short order: nearest neighbour, then 2-opt.
//!
//! To spread heat, the nearest is taken of those that are far enough from the last few, or else of
//! those whose neighbours have had longest to cool. 2-opt would undo that.

use core::ops::Range;

use super::BATCH;
use crate::cutting::Setting;
use crate::cutting::edge::are_near;
use crate::cutting::scene::{Kind, Scene};
use crate::geometry::Point;

/// The longest run that 2-opt turns round.
const WINDOW: usize = 64;
const SWEEPS: u8 = 6;
/// So many cuts are still hot.
const RECENT: usize = 3;

pub struct Route {
    stops: Range<usize>,
    head: Point,
    /// 0 while the first order is built.
    sweep: u8,
    has_improved: bool,
    /// The place in the order that is being decided, and the next stop to try there.
    place: usize,
    rival: usize,
}

impl Route {
    pub fn new(stops: Range<usize>, head: Point) -> Self {
        let place = stops.start;
        Self { stops, head, sweep: 0, has_improved: true, place, rival: place }
    }

    pub fn tick(&mut self, scene: &mut Scene) -> bool {
        let Range { start, end } = self.stops;
        let is_cut = start < end && scene.contour(scene.children[start]).kind() != Kind::Engrave;
        let spread = if is_cut { scene.machine().value(Setting::HeatDistance) } else { 0 };
        if self.place + 1 >= end {
            (self.sweep, self.place, self.rival) = (self.sweep + 1, start, start);
            return !core::mem::take(&mut self.has_improved) || self.sweep > SWEEPS || spread > 0;
        }
        let at = |scene: &Scene, stop: usize| scene.contour(scene.children[stop]).bounds.centre();
        let before = if self.place == start { self.head } else { at(scene, self.place - 1) };
        let last = if self.sweep == 0 { end } else { end.min(self.place + WINDOW) };
        for _ in 0..if spread > 0 { BATCH / 4 } else { BATCH } {
            self.rival += 1;
            if self.rival == last {
                self.place += 1;
                self.rival = self.place;
                break;
            }
            let (first, rival) = (at(scene, self.place), at(scene, self.rival));
            let mut gain = distance(before, first) - distance(before, rival);
            if self.sweep == 0 {
                if spread > 0 {
                    let [first, rival] =
                        [self.place, self.rival].map(|stop| self.heat(scene, stop, spread));
                    gain = if first == rival { gain } else { first - rival };
                }
                if gain > 0 {
                    scene.children.swap(self.place, self.rival);
                }
                continue;
            }
            if self.rival + 1 < end {
                let after = at(scene, self.rival + 1);
                gain += distance(rival, after) - distance(first, after);
            }
            if gain > 0 {
                scene.children[self.place..=self.rival].reverse();
                self.has_improved = true;
                break;
            }
        }
        false
    }

    /// 0 if the stop's pierce is surely `spread` from the recent cuts. The later the last that it is
    /// near, the more.
    fn heat(&self, scene: &Scene, stop: usize, spread: i32) -> i32 {
        let bounds = |stop: usize| &scene.contour(scene.children[stop]).bounds;
        let reach = spread + scene.machine().value(Setting::LeadIn);
        let recent = (self.stops.start..self.place).rev().take(RECENT);
        let age = recent.map(bounds).position(|hot| are_near(hot, bounds(stop), reach));
        age.map_or(0, |age| (RECENT - age) as i32)
    }
}

/// Within 3 % of the true distance, without a root.
pub fn distance(a: Point, b: Point) -> i32 {
    let (x, y) = ((a.x - b.x).abs(), (a.y - b.y).abs());
    let (long, short) = (x.max(y), x.min(y));
    long.max(long - long / 8 + short / 2)
}

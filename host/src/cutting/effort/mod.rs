//! What each part takes of a program: it is read from the text, so it times what is sent.

mod planner;

use std::collections::BTreeMap;

use tightnest_core::cutting::Setting;

use super::Profile;
use super::runs::{arc, word};
use crate::model::{Arc, Effort, Vector};
use planner::{Move, Planner};

/// grbl runs an arc as chords that stray by so many millimetres, unless it is set otherwise.
const ARC_TOLERANCE: f64 = 0.002;

/// Follows a program of ours that has no text of the user's, and numbers for its parts' names.
pub struct Meter {
    planner: Planner,
    at: Vector,
    z: f64,
    /// In millimetres per minute.
    feed: f64,
    rapid_feed: f64,
    /// The share of the feed that QtPlasmaC is told to keep to.
    throttle: f64,
    /// The part of each comment so far. Each has an account with the planner.
    visits: Vec<usize>,
    /// The visit and the length of all that follows each pierce.
    runs: Vec<(usize, f64)>,
    is_in_run: bool,
}

impl Meter {
    pub fn new(profile: &Profile) -> Self {
        let feed = |setting| f64::from(profile.machine().get(setting).unwrap_or(1));
        Self {
            planner: Planner::new(profile.rates.acceleration, profile.rates.junction_deviation),
            at: Vector::ZERO,
            z: 0.0,
            feed: feed(Setting::Feed),
            rapid_feed: feed(Setting::RapidFeed),
            throttle: 1.0,
            visits: Vec::new(),
            runs: Vec::new(),
            is_in_run: false,
        }
    }

    pub fn follow(&mut self, line: &str) {
        self.feed = word(line, 'F').unwrap_or(self.feed);
        match line.split_once(' ').unwrap_or((line, "")) {
            ("(part", number) => self.visits.extend(number.trim_end_matches(')').parse::<usize>()),
            ("G0", _) => {
                self.is_in_run &= word(line, 'X').is_none();
                self.go(line, self.rapid_feed);
            }
            ("G1" | "G2" | "G3", _) => {
                if !std::mem::replace(&mut self.is_in_run, true) {
                    self.runs.push((self.visit(), 0.0));
                }
                let length = self.go(line, self.feed * self.throttle);
                self.runs.last_mut().into_iter().for_each(|run| run.1 += length);
            }
            ("G38.2", _) => {
                self.planner.stop();
                self.go(line, self.feed);
                self.planner.stop();
            }
            ("G4", _) => {
                self.planner.stop();
                self.planner.wait(self.visit(), word(line, 'P').unwrap_or(0.0));
            }
            ("M3" | "M4" | "M5" | "M8" | "M9", _) => self.planner.stop(),
            ("M67" | "M68", _) => {
                self.throttle = word(line, 'Q').filter(|&it| it > 0.0).unwrap_or(100.0) / 100.0;
            }
            _ => {}
        }
    }

    /// By the number of the part, in millimetres. Of the `pierces` runs that cut, `early` come
    /// before the engraving, and the others after it.
    pub fn finish(self, pierces: usize, early: usize) -> BTreeMap<usize, Effort> {
        let mut efforts = BTreeMap::<_, Effort>::new();
        for (&part, seconds) in self.visits.iter().zip(self.planner.finish()) {
            efforts.entry(part).or_default().seconds += seconds;
        }
        let late = self.runs.iter().rev().take(pierces.saturating_sub(early));
        for &(visit, length) in late.chain(self.runs.iter().take(early)) {
            let effort = efforts.entry(self.visits[visit]).or_default();
            effort.cut_length += length;
            effort.pierces += 1;
        }
        efforts
    }

    /// What comes before the first part is charged to it.
    fn visit(&self) -> usize {
        self.visits.len().saturating_sub(1)
    }

    /// Gives the length in X and Y.
    fn go(&mut self, line: &str, feed: f64) -> f64 {
        let (from, speed, account) = (self.at, feed / 60.0, self.visit());
        let to = Vector(word(line, 'X').unwrap_or(from.0), word(line, 'Y').unwrap_or(from.1));
        let z = word(line, 'Z').unwrap_or(self.z);
        let rise = z - self.z;
        (self.at, self.z) = (to, z);
        let arc = arc(line, from, to);
        let flat = arc.map_or((to - from).length(), |arc| arc.radius * arc.sweep.abs());
        let pieces = arc.map_or(1, chords);
        let (length, rise) =
            (libm::hypot(flat, rise) / f64::from(pieces), rise / f64::from(pieces));
        for piece in (0..pieces).filter(|_| length > 0.0) {
            let point = |arc: Arc, end| arc.point(f64::from(piece + end) / f64::from(pieces));
            let Vector(x, y) = arc.map_or(to - from, |arc| point(arc, 1) - point(arc, 0));
            self.planner.add(Move { direction: [x, y, rise], length, speed, account });
        }
        flat
    }
}

fn chords(arc: Arc) -> u32 {
    let half_chord = (ARC_TOLERANCE * (2.0 * arc.radius - ARC_TOLERANCE).max(ARC_TOLERANCE)).sqrt();
    ((arc.radius * arc.sweep.abs() / (2.0 * half_chord)) as u32).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_circle_is_slower_than_its_feed() {
        let mut profile = Profile::built_in("grbl-laser").unwrap();
        profile.rates.acceleration = Some(100.0);
        let mut meter = Meter::new(&profile);
        meter.follow("(part 0)");
        for _ in 0..100 {
            meter.follow("G3 X4 Y0 I2 J0 F6000");
            meter.follow("G3 X0 Y0 I-2 J0");
        }
        // At the chords' corners v² = a r 0.01 / 0.002, and a is 100 to 141 mm/s² by the direction.
        let Effort { cut_length, seconds, .. } = meter.finish(1, 0)[&0];
        assert!((cut_length - 400.0 * std::f64::consts::PI).abs() < 1e-6);
        assert!((31.0..37.6).contains(&(cut_length / seconds)), "{seconds}");
    }
}

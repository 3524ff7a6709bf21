//! Where a program takes the tool, and when. It is read from the text, so it shows what is sent.
//!
//! The text does not name its leads. A lead-in is a cut's first move, from a pierce that the cut
//! never comes back to, and a lead-out is one last move after it is back at its entry. The profile's
//! own start and end text may be any G-code, and is passed over.

use std::convert::Infallible;

use serde::Serialize;
use tightnest_core::cutting::Setting;

use super::Profile;
use super::runs::{arc, word};
use crate::model::{Arc, Program, Vector};

/// How far the chords of an arc stray, in millimetres.
const TOLERANCE: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Motion {
    Rapid,
    Lead,
    Cut,
    Engraving,
    /// Or a drilled hole.
    Pocket,
}

/// A point in the coordinates of the layout, and how and when the tool gets there.
pub struct Waypoint {
    pub at: Vector,
    pub motion: Motion,
    pub seconds: f64,
}

pub struct Course {
    /// From X0 Y0 on.
    pub waypoints: Vec<Waypoint>,
    /// Indices among them. Engraved strokes count, as they do when a program is sent.
    pub pierces: Vec<usize>,
}

/// One line's move or wait, in the program's own coordinates.
struct Step {
    from: Vector,
    to: Vector,
    arc: Option<Arc>,
    /// At its feed, without acceleration.
    seconds: f64,
}

/// The way to a pierce, and what the tool does from there on.
#[derive(Default)]
struct Run {
    way: Vec<Step>,
    work: Vec<Step>,
    has_marker: bool,
}

impl Program {
    /// Without the programs of other bits. `profile` is that of its material.
    pub(crate) fn course(&self, profile: &Profile, has_common_lines: bool) -> Course {
        let runs = runs(&self.own_lines(profile), profile);
        let others = || self.earlier.iter().map(|(_, other)| other);
        let pierces = (self.pierces - others().map(|it| it.pierces).sum::<u64>()) as usize;
        let first_cut = runs.len().saturating_sub(pierces.saturating_sub(self.milled_runs));
        let steps = runs.iter().flat_map(|run| run.way.iter().chain(&run.work));
        // The clock ends at the quote's time, which counts acceleration.
        let pace = (self.seconds() - others().map(|it| it.seconds()).sum::<f64>())
            / steps.map(|step| step.seconds).sum::<f64>().max(f64::MIN_POSITIVE);

        let start = Waypoint { at: self.origin, motion: Motion::Rapid, seconds: 0.0 };
        let (mut waypoints, mut pierces, mut clock) = (vec![start], Vec::new(), 0.0);
        let mut follow = |all: &mut Vec<_>, step: &Step, motion, shift: Vector| {
            let chords = |arc: Arc| arc.sweep.abs() * (arc.radius / (8.0 * TOLERANCE)).sqrt();
            let pieces = step.arc.map_or(1.0, chords).ceil().max(1.0);
            for piece in 1..=pieces as u32 {
                let at = step.arc.map_or(step.to, |arc| arc.point(f64::from(piece) / pieces));
                clock += step.seconds * pace / pieces;
                let at = (at + shift) * self.millimetre + self.origin;
                all.push(Waypoint { at, motion, seconds: clock });
            }
        };
        let is_broken = has_common_lines || profile.has_tabs() && !profile.mills();
        let reach = is_broken.then(|| profile.length(Setting::LeadIn) + TOLERANCE);
        for (index, run) in runs.iter().enumerate() {
            let (motion, [lead_in, lead_out]) = match index {
                _ if index < self.milled_runs => (Motion::Pocket, [None; 2]),
                _ if index < first_cut => (Motion::Engraving, [None; 2]),
                _ => (Motion::Cut, run.leads(reach, profile.length(Setting::LeadOut) > 0.0)),
            };
            let shift = if run.has_marker { self.marker_offset } else { Vector::ZERO };
            run.way.iter().for_each(|step| follow(&mut waypoints, step, Motion::Rapid, shift));
            pierces.push(waypoints.len() - 1);
            for (index, step) in run.work.iter().enumerate() {
                let is_lead = Some(index) <= lead_in || lead_out.is_some_and(|at| index >= at);
                follow(&mut waypoints, step, if is_lead { Motion::Lead } else { motion }, shift);
            }
        }
        Course { waypoints, pierces }
    }

    /// No move of ours comes before the start text or after the end text.
    fn own_lines(&self, profile: &Profile) -> Vec<String> {
        let mut lines = Vec::new();
        let Ok(()) = self.each_line(|line| {
            lines.push(line.trim_end().to_owned());
            Ok::<_, Infallible>(())
        });
        for (text, is_end) in profile.machine().texts().into_iter().zip([false, true]) {
            let text = String::from_utf8_lossy(text);
            let users: Vec<_> = text.lines().map(str::trim).filter(|it| !it.is_empty()).collect();
            let mut places = (0..lines.len()).filter(|&at| {
                lines.get(at..at + users.len()).is_some_and(|window| *window == *users)
            });
            if let Some(at) = if is_end { places.next_back() } else { places.next() } {
                lines.drain(at..at + users.len());
            }
        }
        lines
    }
}

fn runs(lines: &[String], profile: &Profile) -> Vec<Run> {
    let speed = |setting| f64::from(profile.machine().get(setting).unwrap_or(1));
    let (mut from, mut height, mut feed) = (Vector::ZERO, 0.0, speed(Setting::Feed));
    let (mut runs, mut run) = (Vec::new(), Run::default());
    for line in lines {
        let command = line.split(' ').next().unwrap_or_default();
        run.has_marker |= command == "M8";
        if !matches!(command, "G0" | "G1" | "G2" | "G3" | "G4") {
            continue;
        }
        feed = word(line, 'F').unwrap_or(feed);
        let (x, z) = (word(line, 'X'), word(line, 'Z').unwrap_or(height));
        let to = x.zip(word(line, 'Y')).map_or(from, |(x, y)| Vector(x, y));
        let arc = arc(line, from, to);
        let flat = arc.map_or((to - from).length(), |arc| arc.radius * arc.sweep.abs());
        let minutes = libm::hypot(flat, z - height)
            / if command == "G0" { speed(Setting::RapidFeed) } else { feed };
        let step = Step { from, to, arc, seconds: word(line, 'P').unwrap_or(60.0 * minutes) };
        if command == "G0" && x.is_some() && !run.work.is_empty() {
            runs.push(std::mem::take(&mut run));
        }
        let is_on_way = run.work.is_empty() && matches!(command, "G0" | "G4");
        if is_on_way { &mut run.way } else { &mut run.work }.push(step);
        (from, height) = (to, z);
    }
    runs.extend((!run.work.is_empty()).then_some(run));
    runs
}

impl Run {
    /// The indices of its lead-in and its lead-out. Where cuts are broken up, so that they do not
    /// close, a first move within `reach` is a lead-in too.
    fn leads(&self, reach: Option<f64>, has_lead_outs: bool) -> [Option<usize>; 2] {
        let moves: Vec<_> =
            self.work.iter().enumerate().filter(|it| it.1.from != it.1.to).collect();
        let [(first, entry), .., (last, exit)] = moves[..] else { return [None; 2] };
        let returns_to = |point| moves[1..].iter().any(|(_, step)| step.to == point);
        let is_short = reach.is_some_and(|reach| (entry.to - entry.from).length() <= reach);
        let leads_in = !returns_to(entry.from) && (returns_to(entry.to) || is_short);
        let leads_out = has_lead_outs && leads_in && moves.len() > 2 && exit.from == entry.to;
        [leads_in.then_some(first), leads_out.then_some(last)]
    }
}

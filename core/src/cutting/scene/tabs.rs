//! Holding tabs. They are shared evenly among the places that have scrap to hold on to.

use super::{Contour, Kind, Scene};
use crate::cutting::{Machine, Setting};

/// The places that are tried for each tab, and the most on one cut.
const CHOICES: i32 = 5;
const MAX_PLACES: i32 = 128;

/// The tabs of one cut. Distances are along it, from its entry.
#[derive(Clone, Copy, Default)]
pub struct Tabs {
    pub count: i32,
    pub places: i32,
    pitch: i32,
    /// How far the tool stays up, or off, to leave one tab.
    span: i32,
}

impl Tabs {
    pub fn wanted(scene: &Scene, contour: &Contour) -> Self {
        let value = |setting| scene.machine().value(setting);
        // A part in a hole is held only as well as the slug round it.
        let is_loose = scene.is_small_hole(contour) && contour.child_count == 0;
        if !contour.kind().is_closed_cut() || is_loose || value(Setting::Tabs) == 0 {
            return Self::default();
        }
        let span = value(Setting::TabWidth) + value(Setting::Kerf);
        let count = value(Setting::Tabs).min((contour.length / (2 * span)).max(1));
        if scene.machine().leaves_gaps() {
            // A shorter gap would melt away, and each needs a cut before and after it.
            let places = (contour.length / (2 * span)).min(most_places(count));
            return Self { count, places, pitch: contour.length / places.max(1), span };
        }
        let places = (contour.length / span).min(most_places(count)).max(count);
        let span = span.min(contour.length / count / 2);
        Self { count, places, pitch: contour.length / places, span }
    }

    pub fn middle(&self, place: i32) -> i32 {
        self.pitch * place + self.pitch / 2
    }

    pub fn end(&self, place: i32) -> i32 {
        self.middle(place) - self.span / 2 + self.span
    }

    /// Where the tool goes up for the first tab, down after it, up for the second, and so on.
    pub fn step(&self, scene: &Scene, contour: u16, step: i32) -> Option<i32> {
        let anchors = scene.anchor_count(contour);
        // Even a sliver of scrap holds a part better than none, but a torch needs scrap to pierce.
        let is_last_resort =
            anchors == 0 && scene.contour(contour).frees_a_part() && !scene.machine().leaves_gaps();
        let usable = if is_last_resort { self.places } else { anchors };
        let (tab, count) = (step / 2, self.count.min(usable));
        if tab >= count {
            return None;
        }
        let mut places =
            (0..self.places).filter(|&place| is_last_resort || scene.is_anchor(contour, place));
        let place = places.nth(((2 * tab + 1) * usable / (2 * count)) as usize)?;
        Some(self.middle(place) - self.span / 2 + self.span * (step % 2))
    }

    /// Whether a part is left free, or free to swing about a single tab.
    pub fn leave_loose(&self, scene: &Scene, contour: u16) -> bool {
        scene.contour(contour).frees_a_part() && scene.anchor_count(contour) < self.count.min(2)
    }
}

fn most_places(tabs: i32) -> i32 {
    (CHOICES * tabs).min(MAX_PLACES)
}

/// The bytes of [`Scene::anchors`] for each contour.
pub fn anchor_bytes(machine: &Machine) -> usize {
    (most_places(machine.value(Setting::Tabs)) as usize).div_ceil(8)
}

impl Contour {
    fn frees_a_part(&self) -> bool {
        self.kind() == Kind::Outline || self.child_count > 0
    }
}

impl Scene<'_> {
    /// Whether it is left to the prepared runs.
    pub fn is_left_uncut(&self, contour: &Contour) -> bool {
        let is_left = self.setup.prepared.uncut.get(usize::from(contour.copy)) == Some(&true);
        is_left && contour.frees_a_part()
    }

    pub fn add_anchor(&mut self, contour: u16, place: i32) {
        let first = usize::from(contour) * anchor_bytes(self.machine());
        self.anchors[first + place as usize / 8] |= 1 << (place % 8);
    }

    fn is_anchor(&self, contour: u16, place: i32) -> bool {
        self.anchors_of(contour)[place as usize / 8] & 1 << (place % 8) != 0
    }

    fn anchor_count(&self, contour: u16) -> i32 {
        self.anchors_of(contour).iter().map(|byte| byte.count_ones() as i32).sum()
    }

    fn anchors_of(&self, contour: u16) -> &[u8] {
        let bytes = anchor_bytes(self.machine());
        &self.anchors[usize::from(contour) * bytes..][..bytes]
    }
}

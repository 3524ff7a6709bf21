//! A machine: its process and dialect, its settings and its own start and end text.

use super::setting::{NONE, Setting};
use crate::cutting::{CutError, Program};
use crate::geometry::Point;

/// The least scrap, in micrometres, that a margin leaves for tabs to hold on to.
const TAB_WEB: u32 = 3_000;

/// A process and a controller's dialect. `as u32` gives its index in [`Profile::ALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Profile {
    /// A laser on grbl, grblHAL or FluidNC in laser mode.
    GrblLaser,
    /// A plasma torch with a Z axis on grbl, grblHAL or FluidNC.
    GrblPlasma,
    /// A router on grbl, grblHAL or FluidNC.
    GrblRouter,
    /// A plasma torch under LinuxCNC's QtPlasmaC, which sees to heights and delays itself.
    LinuxcncPlasma,
}

impl Profile {
    /// Every profile.
    pub const ALL: &[Self] =
        &[Self::GrblLaser, Self::GrblPlasma, Self::GrblRouter, Self::LinuxcncPlasma];

    /// Such as `grbl-laser`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::GrblLaser => "grbl-laser",
            Self::GrblPlasma => "grbl-plasma",
            Self::GrblRouter => "grbl-router",
            Self::LinuxcncPlasma => "linuxcnc-plasma",
        }
    }
}

/// A profile with its settings. The built-in feeds and powers are only a start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Machine<'a> {
    profile: Profile,
    values: [u32; Setting::ALL.len()],
    texts: [&'a [u8]; 2],
}

impl<'a> Machine<'a> {
    /// The profile with its built-in settings.
    pub fn new(profile: Profile) -> Self {
        let values = core::array::from_fn(|index| Setting::ALL[index].built_in(profile));
        Self { profile, values, texts: [&[]; 2] }
    }

    /// Lines of G-code to run before the first move and after the last.
    #[must_use]
    pub const fn with_texts(self, start: &'a [u8], end: &'a [u8]) -> Self {
        Self { texts: [start, end], ..self }
    }

    /// The process and the dialect.
    pub const fn profile(&self) -> Profile {
        self.profile
    }

    /// The start text and the end text.
    pub const fn texts(&self) -> [&'a [u8]; 2] {
        self.texts
    }

    /// A setting's value, if the profile has that setting.
    pub fn get(&self, setting: Setting) -> Option<u32> {
        Some(self.values[setting as usize]).filter(|&value| value != NONE)
    }

    /// Changes a setting that the profile has, within its range.
    pub fn set(&mut self, setting: Setting, value: u32) -> Result<(), CutError> {
        if self.get(setting).is_none() || !setting.range().contains(&value) {
            return Err(CutError::Setting(setting));
        }
        self.values[setting as usize] = value;
        if setting == Setting::Feed && self.get(Setting::MaterialFeed).is_some() {
            self.values[Setting::MaterialFeed as usize] = 0;
        }
        Ok(())
    }

    /// Whether it marks the surface. A plasma torch would cut through, so it takes a marker.
    pub fn engraves(&self) -> bool {
        self.value(Setting::EngravePower) + self.value(Setting::EngraveDepth) > 0
            || self.has_marker()
    }

    /// The margin that keeps the cut on the material, and leaves any tabs scrap to hold on to.
    pub fn least_margin(&self) -> u32 {
        let kerf = self.value(Setting::Kerf) as u32;
        kerf + if self.value(Setting::Tabs) > 0 && kerf > 0 { kerf.max(TAB_WEB) } else { 0 }
    }

    /// A spacing for two cuts, and between them a web of scrap to pierce or to hold tabs.
    pub fn roomy_spacing(&self) -> u32 {
        let kerf = self.value(Setting::Kerf);
        (2 * kerf + self.value(Setting::LeadIn).max(kerf)) as u32
    }

    /// Whether the settings agree with each other, and the texts are safe to send.
    pub fn check(&self) -> Result<(), CutError> {
        use Setting::{CutHeight, Depth, EngraveDepth, PierceHeight, SafeHeight, TabHeight, Tabs};
        let orders = [
            (PierceHeight, SafeHeight, true),
            (CutHeight, SafeHeight, true),
            (Setting::MarkerHeight, SafeHeight, self.has_marker()),
            (EngraveDepth, Depth, true),
            (TabHeight, Depth, self.value(Tabs) > 0),
        ];
        for (less, more, matters) in orders {
            if matters && self.get(less).is_some() && self.value(less) >= self.value(more) {
                return Err(CutError::Conflict(less, more));
            }
        }
        for (text, is_end) in self.texts.into_iter().zip([false, true]) {
            if let Some(index) =
                text.split(|&byte| byte == b'\n').position(|line| !self.is_plain(line))
            {
                return Err(CutError::Text { is_end, line: index as u32 + 1 });
            }
        }
        Ok(())
    }

    /// A setting's value, or zero if the profile has none.
    pub(in crate::cutting) fn value(&self, setting: Setting) -> i32 {
        self.get(setting).unwrap_or(0) as i32
    }

    /// How often the tool goes along a cut to get through.
    pub(in crate::cutting) fn passes(&self) -> i32 {
        match self.get(Setting::StepDown) {
            Some(step) => (self.value(Setting::Depth) as u32).div_ceil(step) as i32,
            None => self.value(Setting::Passes).max(1),
        }
    }

    pub(in crate::cutting) fn has_marker(&self) -> bool {
        self.value(Setting::Marker) != 0
    }

    /// From the torch to the marker.
    pub(in crate::cutting) fn marker_offset(&self) -> Point {
        use Setting::{MarkerBack, MarkerFront, MarkerLeft, MarkerRight};
        let value = |setting| self.value(setting);
        Point::new(value(MarkerRight) - value(MarkerLeft), value(MarkerBack) - value(MarkerFront))
    }

    /// Whether tabs are gaps in the cut, as a beam or a torch cuts through or not at all.
    pub(in crate::cutting) fn leaves_gaps(&self) -> bool {
        self.value(Setting::Tabs) > 0 && self.profile != Profile::GrblRouter
    }

    /// What tabs hold cannot tip up.
    pub(in crate::cutting) fn avoids_free_parts(&self) -> bool {
        self.value(Setting::AvoidFreeParts) != 0 && self.value(Setting::Tabs) == 0
    }

    /// grbl acts on `?`, `!`, `~` and bytes beyond ASCII at once, even in a comment.
    /// Its `$` commands are no G-code, and some must not be streamed.
    fn is_plain(&self, line: &[u8]) -> bool {
        let mut is_in_comment = false;
        let is_sound = line.iter().all(|byte| match byte {
            b'?' | b'!' | b'%' => false,
            b'$' => self.profile == Profile::LinuxcncPlasma,
            b'(' => !core::mem::replace(&mut is_in_comment, true),
            b')' => core::mem::replace(&mut is_in_comment, false),
            _ => (b' '..b'~').contains(byte),
        });
        is_sound && !is_in_comment && line.len() < Program::MAX_LINE
    }
}

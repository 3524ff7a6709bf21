//! The numbers that describe a machine, with their limits and built-in values.

use core::ops::RangeInclusive;

use super::Profile;

/// Marks a setting that a profile does not have.
pub(super) const NONE: u32 = u32::MAX;

const MM: u32 = 1000;
const FASTEST: u32 = 200_000;

macro_rules! settings {
    ($($(#[$doc:meta])* $name:ident $key:literal, $unit:tt: $least:expr, $most:expr, $built_in:expr;)*) => {
        /// One number of a [`Machine`](super::Machine).
        ///
        /// Lengths are in micrometres and feeds in mm per minute. Z is zero on top of the material.
        /// `as u32` gives a setting's index in [`Setting::ALL`], which never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Setting {
            $($(#[$doc])* $name,)*
        }

        impl Setting {
            /// Every setting.
            pub const ALL: &[Self] = &[$(Self::$name,)*];
        }

        const KEYS: &[&str] = &[$($key,)*];
        const UNITS: &[u32] = &[$($unit,)*];
        const LIMITS: &[[u32; 2]] = &[$([$least, $most],)*];
        const BUILT_IN: &[[u32; 4]] = &[$($built_in,)*];
    };
}

// The name, and how many make a unit of the user's. The least, the most, then the values of
// grbl-laser, grbl-plasma, grbl-router and linuxcnc-plasma.
settings! {
    /// The width of the cut.
    Kerf "kerf", MM: 0, 50 * MM, [200, 1500, 3175, 1500];
    /// The travel along x.
    BedWidth "bed_width", MM: MM, 100_000 * MM, [6000 * MM; 4];
    /// The travel along y.
    BedHeight "bed_height", MM: MM, 100_000 * MM, [6000 * MM; 4];
    /// The speed of cutting.
    Feed "feed", 1: 1, FASTEST, [600, 2500, 1000, 2500];
    /// The speed of rapid moves, for the estimate of time.
    RapidFeed "rapid_feed", 1: 1, FASTEST, [6000, 8000, 4000, 10_000];
    /// The S word: a laser's power or a spindle's speed.
    Power "power", 1: 1, 1_000_000, [1000, 1000, 18_000, NONE];
    /// The wait after the torch or spindle starts, in milliseconds.
    StartDelay "pierce_delay", 1000: 0, 60_000, [0, 500, 3000, NONE];
    /// 1 to cut outlines clockwise and holes anticlockwise, 0 for the reverse.
    Clockwise "clockwise", 1: 0, 1, [1, 1, 0, 1];
    /// How far from the path to pierce, where there is room.
    LeadIn "lead_in", MM: 0, 100 * MM, [MM, 4 * MM, 0, 4 * MM];
    /// 1 to lead in along a half circle, 0 along a straight line.
    CurvedLeadIn "curved_lead_in", 1: 0, 1, [0, 1, 0, 1];
    /// A hole whose rim is shorter than that of a circle of this diameter is small.
    SmallHole "small_hole", MM: 0, 1000 * MM, [0, 32 * MM, 20 * MM, 32 * MM];
    /// The feed in small holes, in percent of [`Setting::Feed`].
    SmallHoleFeed "small_hole_percent", 1: 10, 100, [100, 60, 100, 60];
    /// How often a laser goes along each cut.
    Passes "passes", 1: 1, 100, [1, NONE, NONE, NONE];
    /// The speed of engraving.
    EngraveFeed "engrave_feed", 1: 1, FASTEST, [3000, 2500, 1000, NONE];
    /// A laser's S word while it engraves. 0 leaves engraving out.
    EngravePower "engrave_power", 1: 0, 1_000_000, [200, NONE, NONE, NONE];
    /// How deep a router engraves. 0 leaves engraving out.
    EngraveDepth "engrave_depth", MM: 0, 100 * MM, [NONE, NONE, 300, NONE];
    /// The height of rapid moves.
    SafeHeight "safe_height", MM: 100, 500 * MM, [NONE, 20 * MM, 10 * MM, NONE];
    /// The torch's height while it pierces.
    PierceHeight "pierce_height", MM: 0, 100 * MM, [NONE, 3800, NONE, NONE];
    /// The torch's height while it cuts.
    CutHeight "cut_height", MM: 0, 100 * MM, [NONE, 1500, NONE, NONE];
    /// The speed of going down to cut.
    PlungeFeed "plunge_feed", 1: 1, FASTEST, [NONE, 1500, 300, NONE];
    /// How far below zero to probe for the material before each pierce. 0 does not probe.
    ProbeDepth "probe_depth", MM: 0, 100 * MM, [NONE, 0, NONE, NONE];
    /// The speed of probing.
    ProbeFeed "probe_feed", 1: 1, FASTEST, [NONE, 300, NONE, NONE];
    /// How far a floating head gives way before its switch trips.
    ProbeOffset "probe_offset", MM: 0, 50 * MM, [NONE, 0, NONE, NONE];
    /// How deep a router cuts in all.
    Depth "depth", MM: 1, 300 * MM, [NONE, NONE, 6 * MM, NONE];
    /// The most that one pass takes.
    StepDown "step_down", MM: 10, 300 * MM, [NONE, NONE, 2 * MM, NONE];
    /// The holding tabs on each outline, and on each hole that is not small or holds a part.
    Tabs "tabs", 1: 0, 100, [0, 0, 4, 0];
    /// The width of the material that a tab leaves.
    TabWidth "tab_width", MM: 100, 100 * MM, [500, 2 * MM, 5 * MM, 2 * MM];
    /// How far a tab stands above the full depth.
    TabHeight "tab_height", MM: 10, 100 * MM, [NONE, NONE, 1500, NONE];
    /// 1 to cut at the feed of QtPlasmaC's material. Setting [`Setting::Feed`] makes it 0.
    MaterialFeed "material_feed", 1: 0, 1, [NONE, NONE, NONE, 1];
    /// How far into the scrap a closed cut ends, where there is room. Small holes have none.
    LeadOut "lead_out", MM: 0, 100 * MM, [0, 0, NONE, 0];
    /// How far a closed cut without a lead-out goes on past its start.
    Overcut "overcut", MM: 0, 100 * MM, [0, 0, NONE, 0];
    /// 1 to keep rapid moves off the parts and slugs that are cut free, as those may tip up.
    AvoidFreeParts "avoid_free_parts", 1: 0, 1, [1, 1, NONE, 1];
    /// How far the next part, or hole of a part, is to be from the last three, where one is.
    HeatDistance "heat_distance", MM: 0, 10_000 * MM, [0, 0, NONE, 0];
    /// 1 if a plasma table engraves: with QtPlasmaC's scribe, or on grbl with a marker on `M8`.
    Marker "marker", 1: 0, 1, [NONE, 0, NONE, 0];
    /// The torch's height while the marker engraves.
    MarkerHeight "marker_height", MM: 0, 500 * MM, [NONE, 10 * MM, NONE, NONE];
    /// How far the marker is from the torch towards lesser x.
    MarkerLeft "marker_left", MM: 0, 1000 * MM, [NONE, 0, NONE, NONE];
    /// How far the marker is from the torch towards greater x.
    MarkerRight "marker_right", MM: 0, 1000 * MM, [NONE, 0, NONE, NONE];
    /// How far the marker is from the torch towards lesser y.
    MarkerFront "marker_front", MM: 0, 1000 * MM, [NONE, 0, NONE, NONE];
    /// How far the marker is from the torch towards greater y.
    MarkerBack "marker_back", MM: 0, 1000 * MM, [NONE, 0, NONE, NONE];
    /// How far a router goes along a closed cut to get down by one pass. 0 plunges.
    Ramp "ramp", MM: 0, 1000 * MM, [NONE, NONE, 0, NONE];
}

impl Setting {
    /// As a profile's file and the console have it, such as `pierce_delay`.
    pub const fn name(self) -> &'static str {
        KEYS[self as usize]
    }

    /// Whether users give it in millimetres or seconds, of which it counts the thousandths.
    pub const fn is_in_thousandths(self) -> bool {
        UNITS[self as usize] == 1000
    }

    /// The values that it can take.
    pub const fn range(self) -> RangeInclusive<u32> {
        let [least, most] = LIMITS[self as usize];
        least..=most
    }

    pub(super) const fn built_in(self, profile: Profile) -> u32 {
        BUILT_IN[self as usize][profile as usize]
    }
}

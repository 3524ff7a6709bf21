//! What a profile's file calls each setting, and its unit there.

use tightnest_core::cutting::Setting;

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Length,
    Feed,
    Seconds,
    Whole,
    Switch,
}

pub struct Key {
    pub name: &'static str,
    pub setting: Setting,
    pub unit: Unit,
    pub meaning: &'static str,
}

impl Unit {
    /// The core's units in one of the file's, whose lengths are `millimetres` long.
    pub fn factor(self, millimetres: f64) -> f64 {
        match self {
            Self::Length => 1000.0 * millimetres,
            Self::Feed => millimetres,
            Self::Seconds => 1000.0,
            Self::Whole | Self::Switch => 1.0,
        }
    }
}

macro_rules! keys {
    ($($name:ident: $setting:ident, $unit:ident, $meaning:literal;)*) => {
        pub const KEYS: &[Key] = &[$(Key {
            name: stringify!($name),
            setting: Setting::$setting,
            unit: Unit::$unit,
            meaning: $meaning,
        },)*];
    };
}

keys! {
    kerf: Kerf, Length, "width of the cut, or the bit's diameter";
    bed_width: BedWidth, Length, "travel along X";
    bed_height: BedHeight, Length, "travel along Y";
    feed: Feed, Feed, "per minute, as all feeds are";
    rapid_feed: RapidFeed, Feed, "only for the estimate of time";
    power: Power, Whole, "the S word: power, or spindle speed";
    pierce_delay: StartDelay, Seconds, "seconds to pierce, or for a spindle to come to speed";
    clockwise: Clockwise, Switch, "outlines clockwise, and holes the other way";
    lead_in: LeadIn, Length, "from the pierce to the path, where there is room";
    curved_lead_in: CurvedLeadIn, Switch, "a half circle, except in small holes";
    small_hole: SmallHole, Length, "a hole under this diameter is small";
    small_hole_percent: SmallHoleFeed, Whole, "of the feed, in small holes";
    passes: Passes, Whole, "along each cut";
    engrave_feed: EngraveFeed, Feed, "while engraving";
    engrave_power: EngravePower, Whole, "0 leaves engraving out";
    engrave_depth: EngraveDepth, Length, "0 leaves engraving out";
    safe_height: SafeHeight, Length, "of rapid moves: it must clear every clamp";
    pierce_height: PierceHeight, Length, "above the material";
    cut_height: CutHeight, Length, "above the material";
    plunge_feed: PlungeFeed, Feed, "going down to cut";
    probe_depth: ProbeDepth, Length, "probe this far below Z0 before each pierce; 0 does not probe";
    probe_feed: ProbeFeed, Feed, "while probing";
    probe_offset: ProbeOffset, Length, "how far a floating head gives before its switch trips";
    depth: Depth, Length, "of the whole cut";
    step_down: StepDown, Length, "the most that one pass takes";
    tabs: Tabs, Whole, "on each outline, and each hole that is not small";
    tab_width: TabWidth, Length, "of the material that stays";
    tab_height: TabHeight, Length, "above the full depth";
    material_feed: MaterialFeed, Switch, "cut at the feed of QtPlasmaC's material; false cuts at `feed`";
}

pub fn name_of(setting: Setting) -> &'static str {
    KEYS.iter().find(|key| key.setting == setting).map_or("a setting", |key| key.name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_has_one_key() {
        assert_eq!(KEYS.iter().map(|key| key.setting).collect::<Vec<_>>(), Setting::ALL);
    }
}

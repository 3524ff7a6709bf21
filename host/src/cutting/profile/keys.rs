//! The unit and the meaning of each setting in a profile's file.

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
    ($($setting:ident: $unit:ident, $meaning:literal;)*) => {
        pub const KEYS: &[Key] = &[$(Key {
            name: Setting::$setting.name(),
            setting: Setting::$setting,
            unit: Unit::$unit,
            meaning: $meaning,
        },)*];
    };
}

keys! {
    Kerf: Length, "width of the cut, or the bit's diameter";
    BedWidth: Length, "travel along X";
    BedHeight: Length, "travel along Y";
    Feed: Feed, "per minute, as all feeds are";
    RapidFeed: Feed, "only for the estimate of time";
    Power: Whole, "the S word: power, or spindle speed";
    StartDelay: Seconds, "seconds to pierce, or for a spindle to come to speed";
    Clockwise: Switch, "outlines clockwise, and holes the other way";
    LeadIn: Length, "from the pierce to the path, where there is room";
    CurvedLeadIn: Switch, "a half circle, except in small holes";
    SmallHole: Length, "a hole under this diameter is small";
    SmallHoleFeed: Whole, "of the feed, in small holes";
    Passes: Whole, "along each cut";
    EngraveFeed: Feed, "while engraving";
    EngravePower: Whole, "0 leaves engraving out";
    EngraveDepth: Length, "0 leaves engraving out";
    SafeHeight: Length, "of rapid moves: it must clear every clamp";
    PierceHeight: Length, "above the material";
    CutHeight: Length, "above the material";
    PlungeFeed: Feed, "going down to cut";
    ProbeDepth: Length, "probe this far below Z0 before each pierce; 0 does not probe";
    ProbeFeed: Feed, "while probing";
    ProbeOffset: Length, "how far a floating head gives before its switch trips";
    Depth: Length, "of the whole cut";
    StepDown: Length, "the most that one pass takes";
    Tabs: Whole, "on each outline, and each hole that is not small";
    TabWidth: Length, "of the material that stays";
    TabHeight: Length, "above the full depth";
    MaterialFeed: Switch, "cut at the feed of QtPlasmaC's material; false cuts at `feed`";
    LeadOut: Length, "into the scrap, where there is room; not in small holes";
    Overcut: Length, "past the start of a closed cut that has no lead-out";
    AvoidFreeParts: Switch, "keep rapid moves off what is cut free, as it may tip up";
    HeatDistance: Length, "from the last three parts or holes to the next, where one is that far";
    Marker: Switch, "engrave with QtPlasmaC's scribe, or on grbl with a marker that M8 starts";
    MarkerHeight: Length, "of the torch, while the marker engraves";
    MarkerLeft: Length, "from the torch to the marker, towards -X";
    MarkerRight: Length, "or towards +X";
    MarkerFront: Length, "and towards -Y";
    MarkerBack: Length, "or towards +Y";
    Ramp: Length, "each pass goes down over this length; 0 plunges, but not in pockets";
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_setting_has_one_key() {
        assert_eq!(KEYS.iter().map(|key| key.setting).collect::<Vec<_>>(), Setting::ALL);
    }
}

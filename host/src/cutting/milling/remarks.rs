//! What the user must know of a part's milling.

use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostic::{Diagnostic, Kind, Setting, Step, words};
use crate::model::{Path, Units, Vector, count, list, measure};

pub const ROUTER: &str = "grbl-router";

/// Places and lengths are in millimetres.
#[derive(Default)]
pub struct Remarks {
    /// By the layer.
    pub without_depth: BTreeMap<Option<String>, Vec<Vector>>,
    pub too_deep: Vec<Vector>,
    pub deepest: f64,
    /// Whether the depth of a cut through is the built-in one, which a user has hardly chosen.
    pub is_built_in: bool,
    pub off_the_part: Vec<Vector>,
    pub too_narrow: Vec<Vector>,
    pub rounded: Vec<Vector>,
    /// The places that need another bit, and the widths of those in micrometres.
    pub for_other_bits: Vec<Vector>,
    pub other_bits: BTreeSet<u32>,
}

impl Remarks {
    pub fn lacks_depth(&mut self, pocket: &Path) {
        self.without_depth.entry(pocket.layer.clone()).or_default().push(pocket.start);
    }

    /// They follow the part's name. A pocket must be less deep than `floor`, which is the depth of
    /// a cut `through` unless the part is thinner.
    pub fn warnings(&self, units: Units, kerf: f64, [floor, through]: [f64; 2]) -> Vec<Diagnostic> {
        let in_units = |point: &Vector| *point * (1.0 / units.millimetres());
        let mm = |length: f64| measure(length, Some(Units::Mm));
        let has = |kind, places: &[Vector], noun: &str, what: String| {
            let Vector(x, y) =
                in_units(places.first()?).map(|it| (it * 100.0).round() / 100.0 + 0.0);
            let message =
                format!("has {} {what}, as at ({x}, {y})", count(places.len() as u64, noun));
            Some(Diagnostic::new(kind, message).with_cases(places.iter().map(in_units).collect()))
        };
        let mut all = Vec::new();
        for (layer, places) in &self.without_depth {
            let on = layer.as_ref().map_or(String::new(), |layer| format!(" on layer {layer}"));
            let what = format!("of unknown depth{on}, left uncut");
            let layer = layer.as_deref().unwrap_or("LAYER");
            let example = format!("{layer}={}mm", measure(floor / 2.0, None));
            let help = words![
                "nest its drawing with its depth, which must be less than ",
                mm(floor),
                ", as in ",
                Setting::Pocket.like(example)
            ];
            all.push(has(Kind::NotMachined, places, "pocket", what).map(|it| it.help(help)));
        }
        let deepest = mm(self.deepest);
        let help = if floor < through {
            words![format!("give the part its true thickness, which must be more than {deepest}")]
        } else if !self.is_built_in {
            words![format!(
                "set the profile's `depth` to the material's thickness, more than {deepest}"
            )]
        } else {
            words![
                "save ",
                Step::PrintProfile(ROUTER.into()),
                format!(
                    " as router.toml, set its `depth` to the material's thickness, more than {deepest}, and pass "
                ),
                Setting::Machine.like("router.toml")
            ]
        };
        let floor = mm(floor);
        let what =
            format!("as deep as {deepest} in material that is cut through at {floor}, left uncut");
        all.push(has(Kind::NotMachined, &self.too_deep, "pocket", what).map(|it| it.help(help)));
        let what = "reaching off the part, left uncut".into();
        all.push(has(Kind::NotMachined, &self.off_the_part, "pocket", what));

        let bits = list(self.other_bits.iter().map(|&bit| mm(f64::from(bit) / 1000.0)), "and");
        let what = format!("too small for the kerf of {}, left to a bit of {bits}", mm(kerf));
        let help = "each bit has a program of its own: run those first";
        all.push(has(Kind::OtherBit, &self.for_other_bits, "hole", what).map(|it| it.help(help)));
        let what = "in its pockets too narrow for the bit, left uncut".into();
        let help = "list a smaller one under `bits` in the profile";
        all.push(has(Kind::TooNarrow, &self.too_narrow, "place", what).map(|it| it.help(help)));
        let what = format!("that the bit of {} rounds", mm(kerf));
        let rounded = has(Kind::RoundedCorner, &self.rounded, "square inner corner", what);
        all.push(rounded.map(|it| it.help(words![Setting::Dogbones, " clears them"])));
        all.into_iter().flatten().collect()
    }
}

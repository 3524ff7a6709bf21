//! What the programs could not avoid, in words.

use tightnest_core::cutting::Statistics;

use crate::diagnostic::{Diagnostic, Kind, Setting, Words, words};
use crate::model::count;

pub fn warnings(programs: &[Statistics]) -> impl Iterator<Item = Diagnostic> {
    let warn =
        |kind, figure: fn(&Statistics) -> u32, noun, [before, after]: [&str; 2], help: Words| {
            let sum = programs.iter().map(|totals| u64::from(figure(totals))).sum();
            let warning = Diagnostic::new(kind, format!("{before} {}{after}", count(sum, noun)));
            (sum > 0).then(|| warning.help(help).with_figure("count", sum as f64))
        };
    let more_room = words!["more ", Setting::Spacing, " and ", Setting::Margin];
    let on_path = warn(
        Kind::Pierce,
        |totals| totals.missing_lead_ins,
        "cut",
        [
            "there is no room to lead in to",
            ", so the pierce is on the path and may leave a crater in the part",
        ],
        words!["more ", Setting::Spacing, " makes room"],
    );
    let close = warn(
        Kind::Pierce,
        |totals| totals.close_pierces,
        "pierce",
        ["the crater of", " reaches a part, as it is less than a kerf away"],
        words![more_room.clone(), " make room, except in a small hole or with a short `lead_in`"],
    );
    let loose = warn(
        Kind::LooseTabs,
        |totals| totals.loose_cuts,
        "cut",
        ["the tabs of", " find too little scrap to hold on to, so a part comes loose"],
        words![more_room, " leave scrap"],
    );
    let crossing = warn(
        Kind::KeepOut,
        |totals| totals.rapids_over_zones,
        "rapid move",
        ["there is no way round the keep-out zones for", ", counting the first from X0 Y0"],
        "see that the tool clears every clamp".into(),
    );
    let tipping = warn(
        Kind::FreeParts,
        |totals| totals.rapids_over_free_parts,
        "rapid move",
        [
            "there is no way round what is cut free for",
            ", so the head may hit a part that has tipped up",
        ],
        words!["more ", Setting::Spacing, " leaves a way, and `tabs` in a profile hold the parts"],
    );
    [on_path, close, loose, crossing, tipping].into_iter().flatten()
}

//! What the programs could not avoid, in words.

use tightnest_core::cutting::Statistics;

use crate::model::count;

pub fn warnings(programs: &[Statistics]) -> impl Iterator<Item = String> {
    let counted = |figure: fn(&Statistics) -> u32, noun| {
        let sum = programs.iter().map(|totals| u64::from(figure(totals))).sum();
        (sum > 0).then(|| count(sum, noun))
    };
    let on_path = counted(|totals| totals.missing_lead_ins, "cut").map(|cuts| {
        format!(
            "there is no room to lead in to {cuts}, so the pierce is on the path and may leave \
             a crater in the part; more --spacing makes room"
        )
    });
    let close = counted(|totals| totals.close_pierces, "pierce").map(|pierces| {
        format!(
            "the crater of {pierces} reaches a part, as it is less than a kerf away; more \
             --spacing and --margin make room, except in a small hole or with a short `lead_in`"
        )
    });
    let loose = counted(|totals| totals.loose_cuts, "cut").map(|cuts| {
        format!(
            "the tabs of {cuts} find too little scrap to hold on to, so a part comes loose; \
             more --spacing and --margin leave scrap"
        )
    });
    let crossing = counted(|totals| totals.rapids_over_zones, "rapid move").map(|moves| {
        format!(
            "there is no way round the keep-out zones for {moves}, counting the first from X0 Y0; \
             see that the tool clears every clamp"
        )
    });
    [on_path, close, loose, crossing].into_iter().flatten()
}

//! OpenCutList names a layer for each depth of a part: `OCL_PART____18_000Z_OUTER`, or before
//! August 2025 `OCL_PART_DEPTH___18_000_OUTER`.

use super::Meaning;

/// What such a layer holds, and its depth in the file's unit.
pub fn level(name: &str) -> Option<(Meaning, f64)> {
    let words: Vec<_> = name.split(['_', '.']).filter(|word| !word.is_empty()).collect();
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    (1..words.len()).find_map(|at| {
        let is_early = at > 1 && words[at - 2] == "DEPTH" && words[0] == "OCL";
        let (whole, fraction) = (words[at - 1], words[at]);
        let fraction = fraction.strip_suffix('Z').or(is_early.then_some(fraction))?;
        let is_depth = is_number(whole) && is_number(fraction) && fraction.len() >= 3;
        let depth = is_depth.then(|| format!("{whole}.{fraction}"))?.parse().ok()?;
        let meaning = match words.get(at + 1).copied() {
            Some("OUTER" | "HOLES") => Meaning::Through,
            Some("PATH" | "PATHS") if depth > 0.0 => Meaning::Pocket,
            Some("PATH" | "PATHS") => Meaning::Engrave,
            _ => Meaning::Face,
        };
        Some((meaning, depth))
    })
}

//! The lines that take the tool round what a program cuts.

use crate::Line;
use crate::origin::AxisWords;
use crate::preflight::Survey;

/// Slow enough to watch, and to stop before a clamp.
const FEED: u32 = 3000;

/// The line at this place, which may be empty, or `None` after the last.
pub fn line(survey: &Survey, place: u8) -> Option<Line> {
    let ([x, y], start) = (survey.frame, survey.start);
    let (low, high) = ([x.low, y.low].map(Some), [x.high, y.high].map(Some));
    let target = match place {
        0 => return Some(Line::written(format_args!("M5 G21 G90 G94 F{FEED}"))),
        // The highest that the program goes clears whatever its rapid moves do.
        1 if start[2].is_none_or(|z| z < survey.reach[2].high) && !survey.reach[2].is_empty() => {
            [None, None, Some(survey.reach[2].high)]
        }
        1 => [None; 3],
        2 | 6 => [low[0], low[1], None],
        3 => [high[0], low[1], None],
        4 => [high[0], high[1], None],
        5 => [low[0], high[1], None],
        // A program that counts from where the tool stands must find it there.
        7 => [start[0], start[1], None],
        _ => return None,
    };
    let words = AxisWords(|axis| target.get(axis).copied().flatten());
    Some(Line::written(format_args!("{}{words}", if target == [None; 3] { "" } else { "G53 G1" })))
}

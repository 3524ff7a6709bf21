//! Check mode stops the motors and the torch, but not all else that a line can do.

use crate::Line;
use crate::controller::contains;
use crate::words::{AXES, Word, words};

/// The letters of the words that go with a command, if a controller obeys it even in check mode.
fn arguments(word: &Word) -> Option<&'static [u8]> {
    match (word.letter, word.number?.code()) {
        // Offsets. All three store G10, G28.1 and G30.1, and grblHAL keeps the rest too.
        (b'G', 100) => Some(b"XYZABCUVWLPR"),
        (b'G', 430..=432) => Some(b"XYZABCUVWH"),
        (b'G', 520 | 920) => Some(b"XYZABCUVW"),
        (b'G', 281 | 301 | 490 | 921..=923) => Some(b""),
        // The tool's number, outputs, which may be wired to a torch, and macros.
        (b'M', 610..=650 | 670 | 680) => Some(b"PEQ"),
        (b'G', 650) => Some(b"ABCDEFHIJKMPQRSTUVWXYZ"),
        _ => None,
    }
}

/// The line without those commands, or `None` if it has none.
pub fn disarmed(line: &Line) -> Option<Line> {
    let text = line.text();
    // Offsets can be assigned as the parameters from 5000 up.
    let assigns = line.is_computed() && text.contains(&b'=') && contains(text, b"#5");
    if !assigns && words(text).all(|word| arguments(&word).is_none()) {
        return None;
    }
    let is_argument =
        |letter| words(text).filter_map(|w| arguments(&w)).any(|l| l.contains(&letter));
    let dropped = words(text).filter(|word| arguments(word).is_some() || is_argument(word.letter));
    let places = dropped.flat_map(|word| word.place).fold(0_u128, |places, at| places | 1 << at);
    let is_computed = line.is_computed();
    Some(line.keeping(|at| !is_computed && places >> at & 1 == 0))
}

/// Whether it only sets Z0, as after a probe. That is not worth a warning.
pub fn sets_only_height(line: &Line) -> bool {
    line.has(b'G', 920) && AXES.iter().all(|&axis| line.value(axis).is_some() == (axis == b'Z'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_acts_in_check_mode_is_left_out() {
        for (text, sent) in [
            ("G38.2 Z-10 F300 (G92)", None),
            ("G28 X0", None),
            ("G92 Z-1.5", Some("")),
            ("n5 g21g92x0y 0.F100", Some("n5 g21F100")),
            ("G17 G49 G80 ; safe", Some("G17  G80 ; safe")),
            ("G10 L20 P1 X0 M8", Some("M8")),
            ("G0 X5 M64 P0", Some("G0 X5")),
            ("G92 Z[#5063+1]", Some("")),
            ("#5221=10", Some("")),
        ] {
            let line = disarmed(&Line::new(1, text.as_bytes()).unwrap());
            assert_eq!(line.as_ref().map(Line::text), sent.map(str::as_bytes), "{text}");
        }
    }
}

//! What a program of ours cuts, for the report. It is read from the text, so it shows what is sent.

use std::f64::consts::TAU;

use crate::model::{Path, Role, Segment, Vector};

/// Each stretch between two rapid moves, and the ways between those, in the program's millimetres.
pub fn runs_and_rapids(program: &str) -> [Vec<Path>; 2] {
    let mut runs: Vec<Path> = Vec::new();
    for line in program.lines() {
        let word =
            |letter| line.split(' ').find_map(|word| word.strip_prefix(letter)?.parse().ok());
        let pair = |x, y| Some(Vector(word(x)?, word(y)?));
        let Some(to) = pair('X', 'Y') else { continue };
        match (line.split(' ').next(), runs.last_mut()) {
            (Some("G0"), _) => runs.extend(Path::around(Role::Slit, &[to])),
            (Some("G1"), Some(run)) => run.segments.push(Segment::Line(to)),
            (Some(command @ ("G2" | "G3")), Some(run)) => {
                let (from, turn) = (run.end(), if command == "G3" { 1.0 } else { -1.0 });
                let centre = from + pair('I', 'J').unwrap_or(Vector::ZERO);
                let sweep =
                    (turn * ((to - centre).angle() - (from - centre).angle())).rem_euclid(TAU);
                run.segments.push(Segment::Arc { to, bulge: turn * libm::tan(sweep / 4.0) });
            }
            _ => {}
        }
    }
    let way = |pair: &[Path]| pair[0].redrawn(pair[0].end(), vec![Segment::Line(pair[1].start)]);
    let rapids = runs.windows(2).map(way).collect();
    runs.retain(|run| !run.segments.is_empty());
    [runs, rapids]
}

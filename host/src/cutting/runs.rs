//! What a program of ours cuts. It is read from the text, so it shows what is sent.

use std::f64::consts::TAU;

use crate::model::{Path, Program, Role, Segment, Vector};

impl Program {
    /// What the tool cuts after each rapid move, with its leads, until `take` fails. A run has no
    /// segments where another rapid move follows.
    pub(crate) fn each_run<E>(&self, mut take: impl FnMut(Path) -> Result<(), E>) -> Result<(), E> {
        let mut take = |run: Path| take(run.mapped(|at| at * self.millimetre + self.origin, false));
        let mut run = None;
        self.each_line(|line| follow(line.trim_end(), &mut run).map_or(Ok(()), &mut take))?;
        run.map_or(Ok(()), take)
    }
}

/// Adds a line to the run under way, in millimetres. Gives back a run that has ended.
fn follow(line: &str, run: &mut Option<Path>) -> Option<Path> {
    let word = |letter| line.split(' ').find_map(|word| word.strip_prefix(letter)?.parse().ok());
    let pair = |x, y| Some(Vector(word(x)?, word(y)?));
    let to = pair('X', 'Y')?;
    match (line.split(' ').next()?, run) {
        ("G0", run) => return run.replace(Path::new(Role::Slit, to, Vec::new())),
        ("G1", Some(run)) => run.segments.push(Segment::Line(to)),
        (command @ ("G2" | "G3"), Some(run)) => {
            let (from, turn) = (run.end(), if command == "G3" { 1.0 } else { -1.0 });
            let centre = from + pair('I', 'J').unwrap_or(Vector::ZERO);
            let sweep = (turn * ((to - centre).angle() - (from - centre).angle())).rem_euclid(TAU);
            run.segments.push(Segment::Arc { to, bulge: turn * libm::tan(sweep / 4.0) });
        }
        _ => {}
    }
    None
}

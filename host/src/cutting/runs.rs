//! What a program of ours cuts. It is read from the text, so it shows what is sent.

use std::f64::consts::TAU;

use crate::model::{Arc, Path, Program, Role, Segment, Vector};

impl Program {
    /// What the tool cuts after each rapid move, with its leads, until `take` fails. A run has no
    /// segments where another rapid move follows.
    pub(crate) fn each_run<E>(&self, mut take: impl FnMut(Path) -> Result<(), E>) -> Result<(), E> {
        let mut take = |run: Path, offset: Vector| {
            take(run.mapped(|at| (at + offset) * self.millimetre + self.origin, false))
        };
        let (mut run, mut offset) = (None, Vector::ZERO);
        self.each_line(|line| {
            if line == "M8\n" && run.is_some() {
                offset = self.marker_offset;
            }
            follow(line.trim_end(), &mut run)
                .map_or(Ok(()), |ended| take(ended, std::mem::replace(&mut offset, Vector::ZERO)))
        })?;
        run.map_or(Ok(()), |last| take(last, Vector::ZERO))
    }
}

/// Adds a line to the run under way, in millimetres. Gives back a run that has ended.
fn follow(line: &str, run: &mut Option<Path>) -> Option<Path> {
    let to = Vector(word(line, 'X')?, word(line, 'Y')?);
    match (line.split(' ').next()?, run) {
        ("G0", run) => return run.replace(Path::new(Role::Slit, to, Vec::new())),
        ("G1", Some(run)) => run.segments.push(Segment::Line(to)),
        ("G2" | "G3", Some(run)) => {
            let sweep = arc(line, run.end(), to)?.sweep;
            run.segments.push(Segment::Arc { to, bulge: libm::tan(sweep / 4.0) });
        }
        _ => {}
    }
    None
}

pub(super) fn word(line: &str, letter: char) -> Option<f64> {
    line.split(' ').find_map(|word| word.strip_prefix(letter)?.parse().ok())
}

/// That of a line with `G2` or `G3`.
pub(super) fn arc(line: &str, from: Vector, to: Vector) -> Option<Arc> {
    let turn = match line.split(' ').next()? {
        "G2" => -1.0,
        "G3" => 1.0,
        _ => return None,
    };
    let centre = from + Vector(word(line, 'I').unwrap_or(0.0), word(line, 'J').unwrap_or(0.0));
    let start = (from - centre).angle();
    let sweep = turn * (turn * ((to - centre).angle() - start)).rem_euclid(TAU);
    Some(Arc { centre, radius: (from - centre).length(), start, sweep })
}

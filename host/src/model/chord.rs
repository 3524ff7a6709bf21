//! What is asked of the straight pieces that stand for curves.

use super::Vector;

/// How often closed loops of chords wind anticlockwise round a point. Only the chords that meet
/// the ray from it towards +x count, so the others may be left out.
pub fn winding(point: Vector, chords: impl IntoIterator<Item = [Vector; 2]>) -> i32 {
    let turn = |chord: [Vector; 2]| {
        let [from, to] = chord.map(|end| end - point);
        match (from.1 > 0.0, to.1 > 0.0, from.cross(to) > 0.0) {
            (false, true, true) => 1,
            (true, false, false) => -1,
            _ => 0,
        }
    };
    chords.into_iter().map(turn).sum()
}

/// How far along the first chord the second crosses it.
pub fn crossing([from, to]: [Vector; 2], [start, end]: [Vector; 2]) -> Option<f64> {
    let [own, other] = [end - start, to - from]
        .map(|along| (start - from).cross(along) / (to - from).cross(end - start));
    ((0.0..=1.0).contains(&own) && (0.0..=1.0).contains(&other)).then_some(own)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ray_through_a_corner_counts_once_and_in_the_loops_direction() {
        let diamond = [(2.0, 0.0), (0.0, 2.0), (-2.0, 0.0), (0.0, -2.0)].map(|(x, y)| Vector(x, y));
        let chords = [0, 1, 2, 3].map(|at| [diamond[at], diamond[(at + 1) % 4]]);
        assert_eq!(winding(Vector::ZERO, chords), 1);
        assert_eq!(winding(Vector::ZERO, chords.map(|[from, to]| [to, from])), -1);
        assert_eq!(winding(Vector::ZERO, [chords, chords].concat()), 2);
        for outside in [Vector(-3.0, 0.0), Vector(3.0, 0.0), Vector(-1.0, 2.0), Vector(-1.0, -2.0)]
        {
            assert_eq!(winding(outside, chords), 0, "{outside:?}");
        }
    }
}

//! What lies within some loops, by the even-odd rule.

use crate::model::{Curve, Path, Vector, crossing, winding};

/// How far a chord may stray from its curve, and a point from a rim that it counts as on.
const FINE: f64 = 0.01;

pub struct Region {
    chords: Vec<[Vector; 2]>,
}

/// Each question takes the chords that it looks at off `work`. With none left, it answers at once.
impl Region {
    /// The paths may be the pieces of loops.
    pub fn new(rims: &[Path]) -> Self {
        let chords = |rim: &Path| {
            let points = rim.flattened(FINE);
            points.windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>()
        };
        Self { chords: rims.iter().flat_map(chords).collect() }
    }

    /// The rim counts.
    pub fn holds(&self, point: Vector, work: &mut usize) -> bool {
        let chords = self.afforded(work);
        winding(point, chords.iter().copied()) % 2 != 0
            || chords.iter().any(|&[from, to]| point.distance_to_line(from, to) <= FINE)
    }

    /// The pieces of a path that lie within, or `None` if all of it does.
    pub fn pieces_of(&self, path: &Path, work: &mut usize) -> Option<Vec<Path>> {
        let (mut pieces, mut is_whole, mut is_running) = (Vec::<Path>::new(), true, false);
        for curve in path.curves() {
            for stops in self.stops(&curve, work).windows(2) {
                let piece = curve.between(stops[0], stops[1]);
                let is_within = self.holds(piece.point(0.5), work);
                match pieces.last_mut() {
                    _ if !is_within => is_whole = false,
                    Some(last) if is_running => last.segments.push(piece.segment),
                    _ => pieces.push(path.redrawn(piece.from, vec![piece.segment])),
                }
                is_running = is_within;
            }
        }
        (!is_whole).then_some(pieces)
    }

    /// The parameters of a curve's ends and of its crossings with the rim, in order.
    fn stops(&self, curve: &Curve, work: &mut usize) -> Vec<f64> {
        let count = curve.chords(FINE);
        let mut stops = vec![0.0, 1.0];
        for number in 0..count {
            if *work == 0 {
                break;
            }
            let at = |share: f64| (f64::from(number) + share) / f64::from(count);
            let (start, end) = (curve.point(at(0.0)), curve.point(at(1.0)));
            let chords = self.afforded(work).iter();
            stops.extend(chords.filter_map(|&chord| crossing([start, end], chord)).map(at));
        }
        stops.sort_by(f64::total_cmp);
        stops.dedup();
        stops
    }

    fn afforded(&self, work: &mut usize) -> &[[Vector; 2]] {
        *work = work.saturating_sub(self.chords.len().max(1));
        if *work == 0 { &[] } else { &self.chords }
    }
}

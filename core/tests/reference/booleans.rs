//! Clipper2's polygon cases.
//!
//! All 195 give the stated area: within half a step along the perimeter on their own grid, and
//! within a quarter when scaled up to the whole coordinate range. Six state no area; for those the
//! two grids agree with each other.

use tightnest_core::MAX_COORD;
use tightnest_core::boolean::{Operand, combine};
use tightnest_core::geometry::Polygon;

use crate::clipper_cases::{Case, FILE, cases, flatten};

impl Case<'_> {
    fn largest_scale(&self) -> i32 {
        let points = self.operands(1).concat().concat();
        MAX_COORD / points.iter().map(|point| point.x.abs().max(point.y.abs())).max().unwrap()
    }

    /// The area and perimeter of the result on a grid `scale` times finer, in the case's own unit.
    fn measure(&self, scale: i32, memory: &mut [u8]) -> (f64, f64) {
        let rings = self.operands(scale).map(|rings| flatten(&rings));
        let [subject, clip] = (rings.each_ref())
            .map(|(points, ends)| Operand::filled(Polygon::with_rings(points, ends), self.rule()));
        let result = combine(self.operation(), subject, clip, memory).unwrap().polygon();
        assert_eq!(result.find_flaw(), None);
        let edges = result.rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let perimeter: f64 =
            edges.map(|(a, b)| f64::from(a.x - b.x).hypot((a.y - b.y).into())).sum();
        let scale = f64::from(scale);
        (result.doubled_area() as f64 / 2.0 / scale / scale, perimeter / scale)
    }
}

#[test]
fn all_clipper2_cases_give_the_expected_area() {
    let Some(text) = crate::read_data(FILE) else { return };
    let cases = cases(&text);
    assert_eq!(cases.len(), 195);
    let mut memory = vec![0; 1 << 22];
    for (case, number) in cases.iter().zip(1..) {
        let (coarse, _) = case.measure(1, &mut memory);
        let (fine, perimeter) = case.measure(case.largest_scale(), &mut memory);
        let stated: f64 = case.field("SOL_AREA:").parse().unwrap();
        // Where a case states no area, the two grids must at least agree with each other.
        let expected = if stated > 0.0 { stated } else { fine };
        // The stated areas come from another rounding, which moves the rim by a part of a step.
        for (area, steps) in [(coarse, 0.5), (fine, 0.25)] {
            let error = (area - expected).abs();
            assert!(error <= perimeter * steps, "case {number}: {area}, not {expected}");
        }
    }
}

//! Clipper2's polygon cases.

use tightnest_core::MAX_COORD;
use tightnest_core::boolean::{FillRule, Operand, Operation, combine};
use tightnest_core::geometry::{Point, Polygon};

struct Case<'a>(&'a str);

impl Case<'_> {
    fn field(&self, name: &str) -> &str {
        self.0.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim()
    }

    /// The points and ring ends under a heading, scaled.
    fn rings(&self, heading: &str, scale: i32) -> (Vec<Point>, Vec<u32>) {
        let (mut points, mut ends) = (Vec::new(), Vec::new());
        let lines = self.0.lines().skip_while(|line| line.trim() != heading).skip(1);
        for line in lines.take_while(|line| !line.starts_with(char::is_alphabetic)) {
            let words = line.split([',', ' ', '\t']).filter(|word| !word.is_empty());
            let numbers: Vec<i32> = words.map(|word| word.parse().unwrap()).collect();
            points.extend(numbers.chunks(2).map(|xy| Point::new(xy[0] * scale, xy[1] * scale)));
            ends.push(points.len() as u32);
        }
        (points, ends)
    }

    fn largest_scale(&self) -> i32 {
        let points = ["SUBJECTS", "CLIPS"].into_iter().flat_map(|name| self.rings(name, 1).0);
        MAX_COORD / points.map(|point| point.x.abs().max(point.y.abs())).max().unwrap()
    }

    /// The area and perimeter of the result on a grid `scale` times finer, in the case's own unit.
    fn measure(&self, scale: i32, memory: &mut [u8]) -> (f64, f64) {
        let operation = match self.field("CLIPTYPE:") {
            "UNION" => Operation::Union,
            "INTERSECTION" => Operation::Intersection,
            "DIFFERENCE" => Operation::Difference,
            other => panic!("unknown operation {other}"),
        };
        let rule = match self.field("FILLRULE:") {
            "EVENODD" => FillRule::EvenOdd,
            "NONZERO" => FillRule::NonZero,
            "POSITIVE" => FillRule::Positive,
            "NEGATIVE" => FillRule::Negative,
            other => panic!("unknown fill rule {other}"),
        };
        let rings = ["SUBJECTS", "CLIPS"].map(|heading| self.rings(heading, scale));
        let [subject, clip] = rings
            .each_ref()
            .map(|(points, ends)| Operand::filled(Polygon::with_rings(points, ends), rule));
        let result = combine(operation, subject, clip, memory).unwrap().polygon();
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
    let Some(text) = crate::read_data("booleans/clipper2-polygons.txt") else { return };
    let cases: Vec<_> = text.split("CAPTION:").skip(1).map(Case).collect();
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

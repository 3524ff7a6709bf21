//! Random drawings whose contours touch, overlap, overshoot and are faceted.

use std::f64::consts::TAU;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

/// Each corner's x and y, and the bulge of the side that leaves it.
type Contour = Vec<[f64; 3]>;

/// A contour of this many corners is saved as a spline through them.
const SPLINE_POINTS: u32 = 7;

pub struct Sketcher(Xoshiro128PlusPlus);

impl Sketcher {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro128PlusPlus::seed_from_u64(seed))
    }

    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * f64::from(self.0.next_u32()) / f64::from(u32::MAX)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.next_u32() as usize % choices.len()]
    }

    /// Whole millimetres make edges and corners coincide.
    fn whole(&mut self, least: f64, most: f64) -> f64 {
        self.between(least, most).round()
    }

    /// The DXF tags of a plate: turned, rounded, and joined or in loose pieces.
    pub fn plate(&mut self, shift: f64) -> String {
        let size = [self.whole(40.0, 80.0), self.whole(30.0, 50.0)];
        let mut contours = vec![self.outline(size)];
        for _ in 0..self.pick(&[2, 4, 6]) {
            contours.extend(self.feature(size));
        }
        let angle = self.between(0.0, TAU) * self.pick(&[0.0, 1.0]);
        let ((sin, cos), digits) = (angle.sin_cos(), self.pick(&[2, 3, 3, 4, 6, 12]));
        let is_loose = self.pick(&[false, false, true]);
        let point = |code: u32, &[x, y, _]: &[f64; 3]| {
            let (x, y) = (shift + x * cos - y * sin, x * sin + y * cos);
            format!("{code} {x:.digits$} {} {y:.digits$} ", code + 10)
        };
        let mut tags = String::new();
        for contour in contours {
            let corners: Vec<_> =
                contour.iter().map(|at| format!("{}42 {} ", point(10, at), at[2])).collect();
            if contour.len() == SPLINE_POINTS as usize {
                tags += "0 SPLINE 70 1 ";
                tags.extend(contour.iter().map(|at| point(11, at)));
            } else if is_loose {
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                tags.extend(sides.map(|(from, to)| format!("0 LWPOLYLINE {from}{to}")));
            } else {
                tags += &format!("0 LWPOLYLINE 70 1 {}", corners.concat());
            }
        }
        tags
    }

    fn outline(&mut self, [width, height]: [f64; 2]) -> Contour {
        let mut outline = rectangle(0.0, 0.0, width, height);
        let hair = self.pick(&[0.0003, 0.004, 0.03]);
        match self.pick(&[0, 1, 2, 3, 4, 5]) {
            0 => outline[1][2] = self.between(-0.3, 1.0),
            1 => drop(
                outline.splice(2..3, [[width, height + hair, 0.0], [width + hair, height, 0.0]]),
            ),
            2 => drop(outline.splice(1..1, [[width + self.between(0.0, 2.0), hair / 10.0, 0.0]])),
            3 => {
                let (waves, depth) = (self.whole(3.0, 12.0), self.between(0.0, 0.12));
                let radius = |angle: f64| 0.6 * width * (1.0 + depth * (waves * angle).sin());
                outline = facets(width / 2.0, height / 2.0, self.pick(&[90, 400, 1000]), radius);
            }
            _ => {}
        }
        outline
    }

    fn feature(&mut self, [width, height]: [f64; 2]) -> Vec<Contour> {
        let (x, y) = (self.whole(6.0, width - 12.0), self.whole(6.0, height - 12.0));
        let (a, b, radius) =
            (self.whole(1.0, 9.0), self.whole(1.0, 9.0), self.whole(1.0, 10.0) / 2.0);
        let miss = self.pick(&[0.0, 0.0, 0.0, 0.001, -0.001, 0.012, -0.02, 0.05]);
        match self.pick(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) {
            0 => vec![rectangle(x, y, a, b), rectangle(x - 2.0, y + b + miss, a + 4.0, 3.0)],
            1 => {
                // Dogbones, on the corners or just reaching them.
                let (slot, radius) = (rectangle(x, y, a + 3.0, b + 3.0), radius.min(1.5));
                let inset = self.pick(&[0.0, radius / 2_f64.sqrt()]);
                let inward = |at: f64, low: f64| if at == low { at + inset } else { at - inset };
                let bones =
                    slot.iter().map(|at| circle(inward(at[0], x), inward(at[1], y), radius));
                bones.chain([slot.clone()]).collect()
            }
            2 => (0..3).map(|n| circle(x + f64::from(n) * a / 2.0, y + miss, radius)).collect(),
            3 => vec![circle(x, y, radius), circle(x + radius + a / 2.0 + miss, y, a / 2.0)],
            4 => vec![rectangle(x, self.pick(&[miss, -1.0]), a, b + 1.0)],
            5 => vec![circle(x, self.pick(&[0.0, radius / 2.0, radius + miss]), radius)],
            6 | 7 => vec![facets(x, y, self.pick(&[24, 100, 720]), |_| radius)],
            8 => vec![rectangle(x, height, a + 5.0, self.pick(&[0.03, 0.4, -0.2]))],
            9 => vec![facets(x, y, SPLINE_POINTS, |angle| radius + a * angle.sin().abs() / 2.0)],
            _ => {
                let corner = |_| {
                    [
                        x + self.whole(0.0, 9.0),
                        y + self.whole(0.0, 9.0),
                        self.pick(&[0.0, 0.0, 0.4]),
                    ]
                };
                vec![(0..5).map(corner).collect()]
            }
        }
    }
}

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Contour {
    vec![[x, y, 0.0], [x + width, y, 0.0], [x + width, y + height, 0.0], [x, y + height, 0.0]]
}

fn circle(x: f64, y: f64, radius: f64) -> Contour {
    vec![[x + radius, y, 1.0], [x - radius, y, 1.0]]
}

fn facets(x: f64, y: f64, count: u32, radius: impl Fn(f64) -> f64) -> Contour {
    let angles = (0..count).map(|n| TAU * f64::from(n) / f64::from(count));
    angles.map(|at| [x + radius(at) * at.cos(), y + radius(at) * at.sin(), 0.0]).collect()
}

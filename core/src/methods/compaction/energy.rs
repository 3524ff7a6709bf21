//! The three-term energy of section 3, in millionths of a grid step.

use crate::geometry::Rect;
use crate::methods::bodies::{Bodies, Body};
use crate::numbers::Coord;

const SCALE_BITS: u32 = 24;

/// The energy of the placed copies, and their enclosing rectangle.
#[derive(Clone, Copy, Default)]
pub(super) struct State {
    pub energy: i128,
    pub bounds: Rect,
    /// E₁.
    side: i64,
}

#[derive(Clone, Copy)]
pub(super) struct Energy {
    /// Those of equation 5, in millionths.
    weights: [i64; 3],
    /// Equation 12's a / b, as a factor on whichever of x and y is to reach further.
    scales: [i64; 2],
}

impl Energy {
    pub fn new(weights: [u64; 3], aspect: Option<[u32; 2]>) -> Self {
        let [wide, high] = aspect.unwrap_or([1, 1]).map(i64::from);
        let scales = [wide, high].map(|side| (wide.min(high) << SCALE_BITS) / side);
        Self { weights: weights.map(|weight| weight as i64), scales }
    }

    /// The state as it would be if the trial were accepted.
    pub fn with_trial(&self, state: &State, bodies: &Bodies<'_>) -> State {
        let (new, old) = (bodies.trial(), bodies.placed().get(bodies.moving()));
        let bounds = enclosing_rectangle(state.bounds, bodies);
        let side = if bounds == state.bounds {
            state.side
        } else {
            (bounds.width() as u64 * bounds.height() as u64).isqrt() as i64
        };
        let changes = [
            side - state.side,
            self.distance(new) - old.map_or(0, |old| self.distance(old)),
            closeness(new, bodies) - old.map_or(0, |old| closeness(old, bodies)),
        ];
        let terms = changes.into_iter().zip(self.weights);
        let change: i128 = terms.map(|(term, weight)| i128::from(term) * i128::from(weight)).sum();
        State { energy: state.energy + change, bounds, side }
    }

    /// One copy's share of E₂ (equation 12). The centre of the board is the origin.
    fn distance(&self, body: &Body) -> i64 {
        let Rect { min, max } = body.bounds;
        let furthest = |low: Coord, high: Coord, scale: i64| i64::from(high.max(-low)) * scale;
        furthest(min.x, max.x, self.scales[0]).max(furthest(min.y, max.y, self.scales[1]))
            >> SCALE_BITS
    }
}

/// What E₃ owes to one copy (equation 13, in which each pair counts twice).
fn closeness(body: &Body, bodies: &Bodies<'_>) -> i64 {
    -2 * bodies.others().map(|other| body.disc.depth_in(&other.disc) as i64).sum::<i64>()
}

/// Equations 7 to 10, with the trial in place. `before` is the rectangle without it.
fn enclosing_rectangle(before: Rect, bodies: &Bodies<'_>) -> Rect {
    let is_inside = |Rect { min, max }: Rect| {
        before.min.x < min.x && before.min.y < min.y && max.x < before.max.x && max.y < before.max.y
    };
    let new = bodies.trial().bounds;
    match bodies.placed().get(bodies.moving()) {
        Some(old) if is_inside(old.bounds) => joined(before, new),
        _ => bodies.others().map(|body| body.bounds).fold(new, joined),
    }
}

fn joined(a: Rect, b: Rect) -> Rect {
    Rect { min: Rect::spanning(a.min, b.min).min, max: Rect::spanning(a.max, b.max).max }
}

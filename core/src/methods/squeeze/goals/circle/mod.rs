//! The goal `circle`: all copies, within a radius that is a little too small, and in balance.

mod constraints;

pub(in crate::methods::squeeze) use constraints::CircleConstraints;

use super::{Request, Target, Tightening};
use crate::geometry::Rect;
use crate::job::SheetId;
use crate::methods::squeeze::constraints::SoftConstraints;
use crate::methods::squeeze::{Infeasible, State, tuning};
use crate::numbers::Coord;

pub(in crate::methods::squeeze) struct Circle;

impl Tightening for Circle {
    fn load(&mut self, state: &mut State<'_>, request: &Request<'_>) -> Result<Target, Infeasible> {
        let (job, cost) = (request.job, request.container_cost());
        let radius = cost.size as Coord - job.margin();
        let gain = (request.best_cost.size - cost.size) as Coord;
        let tolerance = (gain / tuning::GAIN_PER_TOLERANCE as Coord).max(1);
        state.constraints = SoftConstraints::Circle(CircleConstraints::new(job, radius, tolerance));
        state.arrangement.material.set_last(SheetId::default(), Rect::default().grown(radius));
        state.load(job, request.placements, |at| at)?;
        request.perturb(state)?;
        // The radius follows from the cost, so the extent is never read.
        Ok(Target::new(cost, request.extent))
    }
}

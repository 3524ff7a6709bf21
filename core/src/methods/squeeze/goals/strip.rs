//! The goal `strip`: all copies, on a strip that is a little too short.

use super::{Request, Target, Tightening, rectangle};
use crate::geometry::Point;
use crate::layout::Extent;
use crate::methods::squeeze::{Infeasible, State};
use crate::numbers::Coord;

pub(in crate::methods::squeeze) struct Strip {
    pub height: Coord,
}

impl Tightening for Strip {
    fn load(&mut self, state: &mut State<'_>, request: &Request<'_>) -> Result<Target, Infeasible> {
        let Extent::Strip { length: old } = request.extent else {
            return Err(Infeasible::NoMaterial);
        };
        let cost = request.container_cost();
        let length = cost.size as Coord;
        let [old, new] = [old, length].map(|length| Point::new(length, self.height));
        rectangle::resize(state, request, old, new)?;
        request.perturb(state)?;
        Ok(Target::new(cost, Extent::Strip { length }))
    }
}

//! Millimetres and inches, and jobs converted from one to the other.

use super::{Bin, Item, Job, Units, Vector};

/// From one unit to another.
#[derive(Clone, Copy)]
pub struct Conversion {
    pub from: Units,
    pub to: Units,
}

impl Units {
    /// The length of one.
    pub fn millimetres(self) -> f64 {
        match self {
            Self::Mm => 1.0,
            Self::In => 25.4,
        }
    }
}

impl Conversion {
    pub fn length(self, length: f64) -> f64 {
        if self.from == self.to {
            return length;
        }
        length * self.from.millimetres() / self.to.millimetres()
    }

    fn point(self, point: Vector) -> Vector {
        point.map(|length| self.length(length))
    }

    fn item(self, item: &mut Item) {
        let map = |point| self.point(point);
        item.shape = item.shape.mapped(map);
        item.centre_of_mass = item.centre_of_mass.map(map);
        for path in &mut item.paths {
            *path = path.mapped(map, false);
            path.depth = path.depth.map(|depth| self.length(depth));
        }
    }

    fn bin(self, bin: &mut Bin) {
        let zones = bin.zones.iter_mut().map(|zone| &mut zone.shape);
        for shape in zones.chain([&mut bin.shape]) {
            *shape = shape.mapped(|point| self.point(point));
        }
    }
}

impl Job {
    /// The same job, which has no layouts, in another unit. One that names none keeps its numbers.
    pub fn converted(mut self, to: Units) -> Self {
        let from = self.units.replace(to).unwrap_or(to);
        if from != to {
            let conversion = Conversion { from, to };
            self.items.iter_mut().for_each(|item| conversion.item(item));
            self.bins.iter_mut().for_each(|bin| conversion.bin(bin));
            let lengths = [&mut self.spacing, &mut self.margin].into_iter();
            lengths.chain(&mut self.strip_height).for_each(|at| *at = conversion.length(*at));
        }
        self
    }
}

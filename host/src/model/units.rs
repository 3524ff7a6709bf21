//! Millimetres and inches, and jobs converted from one to the other.
//!
//! No pattern here has a `..`, so a new field does not compile until it is converted or passed over.

use super::{Bin, Item, Job, Path, Units, Vector, Zone};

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

    fn job(self, job: &mut Job) {
        let Job {
            spacing,
            margin,
            strip_height,
            bins,
            items,
            name: _,
            units: _,
            goal: _,
            common_line: _,
            parts_in_holes: _,
            aspect: _,
            pinned: _,
            done: _,
            start: _,
            grid: _,
            stock_list: _,
        } = job;
        items.iter_mut().for_each(|item| self.item(item));
        bins.iter_mut().for_each(|bin| self.bin(bin));
        [spacing, margin].into_iter().chain(strip_height).for_each(|at| *at = self.length(*at));
    }

    fn item(self, item: &mut Item) {
        let Item {
            centre_of_mass,
            shape,
            paths,
            thickness,
            material: _,
            priority: _,
            filler: _,
            id: _,
            name: _,
            demand: _,
            dxf: _,
            allowed_orientations: _,
            mirror: _,
            min_quality: _,
            _zones: (),
            value: _,
            mass: _,
        } = item;
        *shape = shape.mapped(|point| self.point(point));
        *centre_of_mass = centre_of_mass.map(|point| self.point(point));
        *thickness = thickness.map(|thickness| self.length(thickness));
        paths.iter_mut().for_each(|path| self.path(path));
    }

    fn path(self, path: &mut Path) {
        *path = path.mapped(|point| self.point(point), false);
        let Path {
            depth,
            flip_axis: _,
            fill: _,
            start: _,
            segments: _,
            role: _,
            layer: _,
            colour: _,
            source: _,
        } = path;
        *depth = depth.map(|depth| self.length(depth));
    }

    fn bin(self, bin: &mut Bin) {
        let Bin { shape, zones, thickness, id: _, name: _, material: _, stock: _, cost: _, dxf: _ } =
            bin;
        *thickness = thickness.map(|thickness| self.length(thickness));
        let zones = zones.iter_mut().map(|Zone { shape, quality: _ }| shape);
        for shape in zones.chain([shape]) {
            *shape = shape.mapped(|point| self.point(point));
        }
    }
}

impl Job {
    /// The same job, which has no layouts, in another unit. One that names none keeps its numbers.
    pub fn converted(mut self, to: Units) -> Self {
        let from = self.units.replace(to).unwrap_or(to);
        if from != to {
            Conversion { from, to }.job(&mut self);
        }
        self
    }
}

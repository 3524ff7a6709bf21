//! Carves a scene's memory, and brings the job's polygons to true size.

use super::{Budget, Contour, MATERIAL, MAX_AVOIDED, MAX_SKIRTED, Scene};
use crate::cutting::input::REACH;
use crate::cutting::kerf::index_nodes;
use crate::cutting::{CutError, Node, Program, Role, Setting, Setup};
use crate::geometry::{Point, Polygon, Rect};
use crate::job::{Goal, Job, SheetId};
use crate::layout::{Extent, Layout, Placement};
use crate::memory::{Arena, List, must_fit};

/// The nodes of the bed, and of the material if that is a rectangle or a circle.
const PLAIN_NODES: usize = 10;

impl<'a> Scene<'a> {
    /// The offsets and the contours are still to be added.
    pub fn new(
        job: &Job<'a>,
        layout: Layout<'a>,
        id: SheetId,
        setup: &Setup<'a>,
        memory: &'a mut [u8],
    ) -> Result<(Self, Budget), CutError> {
        let sheet = job.sheet_kinds().get(usize::from(id.kind));
        let zones = sheet.map_or(&[][..], |sheet| sheet.zones());
        let keep_outs = zones.iter().filter(|zone| zone.quality() == 0).map(|zone| zone.outline());
        let bare = || (0..).zip(job.parts()).filter(|&(at, _)| setup.paths_of(at).given.is_empty());

        let (mut nodes, mut paths) = (PLAIN_NODES, usize::from(MATERIAL) + 2);
        for polygon in keep_outs.clone().chain(sheet.map(|sheet| sheet.outline())) {
            let rings = polygon.rings().count();
            nodes += polygon.points().len() + rings;
            paths += rings;
        }
        let mut budget = Budget::new(setup.machine(), memory.len());
        for (index, part) in (0..).zip(job.parts()) {
            let (given, shape) = (setup.paths_of(index), part.outline());
            let is_here = |placed: &Placement| placed.sheet() == id && placed.part() == index;
            let mut edges = 0;
            // Each corner may become an arc.
            if given.given.is_empty() {
                edges = shape.points().len() + shape.rings().count();
                nodes += 2 * edges + shape.points().len();
            } else if given.is_drawn && layout.placements().iter().any(is_here) {
                edges = given.given.len();
                budget.spare_nodes += 2 * edges;
            }
            budget.index_nodes = budget.index_nodes.max(index_nodes(edges));
        }
        for placement in layout.placements().iter().filter(|placed| placed.sheet() == id) {
            let part = job.parts().get(placement.part() as usize);
            let part = part.filter(|part| part.demand() > 0).ok_or(CutError::Range)?;
            let given = setup.paths_of(placement.part());
            paths += match given.given {
                [] => part.outline().rings().count(),
                _ => given.count.into(),
            };
            budget.spare_paths += usize::from(given.is_drawn) * usize::from(given.count);
            if paths > Program::MAX_PATHS {
                return Err(CutError::TooManyPaths);
            }
        }
        if paths.max(layout.placements().len()) > Program::MAX_PATHS {
            return Err(CutError::TooManyPaths);
        }

        let skirted = if setup.machine().avoids_free_parts() { MAX_SKIRTED } else { 0 };
        let waypoints = match keep_outs.clone().map(|zone| zone.rings().count()).sum::<usize>() {
            0 if skirted == 0 => 0,
            rings @ ..=MAX_AVOIDED => 1 + 4 * (rings + skirted),
            _ => 1 + 4 * skirted,
        };
        let steps = match (sheet, job.goal(), layout.extent()) {
            (Some(sheet), ..) => sheet.outline().bounds(),
            (_, Goal::Strip { height }, Extent::Strip { length: width })
            | (_, Goal::Box { .. }, Extent::Box { width, height }) => {
                Rect::spanning(Point::default(), Point::new(width, height))
            }
            (_, Goal::Circle, Extent::Circle { radius: radius @ 0.. }) => {
                Rect { min: Point::new(-radius, -radius), max: Point::new(radius, radius) }
            }
            _ => return Err(CutError::Range),
        };
        let (min, max) = (setup.scale().point(steps.min)?, setup.scale().point(steps.max)?);
        let origin = setup.origins().get(usize::from(id.kind)).copied().unwrap_or(min);
        if !origin.is_within(REACH) {
            return Err(CutError::Range);
        }

        let mut arena = Arena::new(memory);
        let (spans, waypoints) = (arena.take(job.parts().len()), arena.take(waypoints));
        budget.plan(arena.needed(), nodes, paths)?;
        let mut scene = Self {
            setup: *setup,
            placements: layout.placements(),
            origin,
            material: Rect { min: min - origin, max: max - origin },
            nodes: arena.take_dirty(arena.remaining() / size_of::<Node>()),
            node_count: 0,
            spans,
            contours: List::new(&mut []),
            first_zone: 0,
            first_cut: MATERIAL,
            waypoints,
            children: &mut [],
            anchors: &mut [],
        };

        scene.add_rectangle(scene.bed());
        match (sheet, job.goal()) {
            (Some(sheet), _) => scene.add_polygon(sheet.outline(), true)?,
            (_, Goal::Circle) => scene.add_circle(scene.material),
            _ => scene.add_rectangle(scene.material),
        }
        scene.first_zone = scene.first_cut;
        for zone in keep_outs {
            scene.add_polygon(zone, true)?;
        }
        budget.material_nodes = scene.node_count;

        for (index, part) in bare().filter(|(_, part)| part.demand() > 0) {
            let start = scene.node_count as u32;
            scene.add_polygon(part.outline(), false)?;
            scene.spans[index as usize] = [start, scene.node_count as u32];
        }
        Ok((scene, budget))
    }

    /// There is room for every node and contour, as they were counted beforehand.
    fn add_node(&mut self, node: Node) {
        self.nodes[self.node_count] = node;
        self.node_count += 1;
    }

    pub fn add_contour(&mut self, contour: Contour) {
        must_fit(self.contours.push(contour));
    }

    fn start_material(&mut self, point: Point) {
        self.add_node(Node::start(Role::Outline, point));
        self.first_cut += 1;
    }

    fn add_rectangle(&mut self, bounds: Rect) {
        let corners = bounds.corners();
        self.start_material(corners[0]);
        (1..=4).for_each(|corner| self.add_node(Node::line(corners[corner % 4])));
    }

    fn add_circle(&mut self, Rect { min, max }: Rect) {
        let y = (min.y + max.y) / 2;
        self.start_material(Point::new(min.x, y));
        for x in [max.x, min.x] {
            self.add_node(Node::arc(Point::new(x, y), Node::HALF_CIRCLE));
        }
    }

    fn add_polygon(&mut self, polygon: Polygon<'_>, is_material: bool) -> Result<(), CutError> {
        let origin = if is_material { self.origin } else { Point::default() };
        // An offset starts at the end of the first edge, and so shall a path that needs none.
        let first = usize::from(!is_material && self.machine().value(Setting::Kerf) == 0);
        for ring in polygon.rings() {
            let scale = self.setup.scale();
            let corner = |at: usize| scale.point(ring[(first + at + ring.len() - 1) % ring.len()]);
            let mut last = corner(0)? - origin;
            if is_material {
                self.start_material(last);
            } else {
                let is_outline = Polygon::new(ring).doubled_area() > 0;
                self.add_node(Node::start(
                    if is_outline { Role::Outline } else { Role::Hole },
                    last,
                ));
            }
            for at in 1..=ring.len() {
                let point = corner(at)? - origin;
                if core::mem::replace(&mut last, point) != point {
                    self.add_node(Node::line(point));
                }
            }
        }
        Ok(())
    }
}

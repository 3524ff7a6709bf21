//! Carves a scene's memory, and brings the job's polygons to true size.

use super::tabs::anchor_bytes;
use super::{Contour, Kind, MATERIAL, Scene};
use crate::cutting::input::REACH;
use crate::cutting::{CutError, Node, Program, Role, Setup};
use crate::geometry::{Point, Polygon, Rect};
use crate::job::{Goal, Job, SheetId};
use crate::layout::{Extent, Layout};
use crate::memory::Arena;

/// The nodes of the bed, and of the material if that is a rectangle or a circle.
const PLAIN_NODES: usize = 10;
/// Among more rings of keep-out zones, no way round is sought: it would take too long.
const MAX_AVOIDED: usize = 64;

impl<'a> Scene<'a> {
    /// The parts' contours are still to be added.
    pub fn new(
        job: &Job<'a>,
        layout: Layout<'a>,
        id: SheetId,
        setup: &Setup<'a>,
        memory: &'a mut [u8],
    ) -> Result<Self, CutError> {
        let sheet = job.sheet_kinds().get(usize::from(id.kind));
        let zones = sheet.map_or(&[][..], |sheet| sheet.zones());
        let keep_outs = zones.iter().filter(|zone| zone.quality() == 0).map(|zone| zone.outline());
        let bare =
            || (0..).zip(job.parts()).filter(|&(at, _)| setup.paths_of(at).nodes().is_empty());

        let (mut nodes, mut paths) = (PLAIN_NODES, usize::from(MATERIAL) + 2);
        for polygon in keep_outs.clone().chain(sheet.map(|sheet| sheet.outline())) {
            let rings = polygon.rings().count();
            nodes += polygon.points().len() + rings;
            paths += rings;
        }
        // Each corner of an offset may become an arc.
        let ring_counts = bare().map(|(_, part)| (part.outline(), part.outline().rings().count()));
        nodes +=
            ring_counts.map(|(shape, rings)| 3 * shape.points().len() + 2 * rings).sum::<usize>();
        for placement in layout.placements().iter().filter(|placed| placed.sheet() == id) {
            let part = job.parts().get(placement.part() as usize);
            let part = part.filter(|part| part.demand() > 0).ok_or(CutError::Range)?;
            paths += match setup.paths_of(placement.part()) {
                given if given.nodes().is_empty() => part.outline().rings().count(),
                given => given.count,
            };
            if paths > Program::MAX_PATHS {
                return Err(CutError::TooManyPaths);
            }
        }
        if paths.max(layout.placements().len()) > Program::MAX_PATHS {
            return Err(CutError::TooManyPaths);
        }

        let waypoints = match keep_outs.clone().map(|zone| zone.rings().count()).sum::<usize>() {
            0 => 0,
            rings @ ..=MAX_AVOIDED => 1 + 4 * rings,
            _ => 1,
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
        let mut scene = Self {
            setup: *setup,
            placements: layout.placements(),
            origin,
            material: Rect { min: min - origin, max: max - origin },
            nodes: arena.list(nodes),
            spans: arena.take(job.parts().len()),
            contours: arena.list(paths),
            first_zone: 0,
            first_cut: 0,
            waypoints: arena.take(waypoints),
            children: arena.take_dirty(paths),
            anchors: arena.take(paths * anchor_bytes(setup.machine())),
        };
        arena.check()?;

        (0..MATERIAL).for_each(|_| scene.add_contour(Contour::default()));
        scene.add_rectangle(scene.bed());
        match (sheet, job.goal()) {
            (Some(sheet), _) => scene.add_polygon(sheet.outline(), Some(Kind::Rim))?,
            (_, Goal::Circle) => scene.add_circle(scene.material),
            _ => scene.add_rectangle(scene.material),
        }
        scene.first_zone = scene.contour_count();
        for zone in keep_outs {
            scene.add_polygon(zone, Some(Kind::KeepOut))?;
        }
        scene.first_cut = scene.contour_count();

        for (index, part) in bare().filter(|(_, part)| part.demand() > 0) {
            let start = scene.nodes.len() as u32;
            scene.add_polygon(part.outline(), None)?;
            scene.spans[index as usize] = [start, scene.nodes.len() as u32];
        }
        Ok(scene)
    }

    /// There is room for every node and contour, as they were counted beforehand.
    pub fn add_node(&mut self, node: Node) {
        let pushed = self.nodes.push(node);
        debug_assert!(pushed.is_ok());
    }

    pub fn add_contour(&mut self, contour: Contour) {
        let pushed = self.contours.push(contour);
        debug_assert!(pushed.is_ok());
    }

    fn add_rectangle(&mut self, bounds: Rect) {
        let (start, corners) = (self.nodes.len(), bounds.corners());
        (0..=4).for_each(|corner| self.add_node(Node::line(corners[corner % 4])));
        self.end_material(Kind::Rim, start);
    }

    fn add_circle(&mut self, Rect { min, max }: Rect) {
        let start = self.nodes.len();
        for x in [min.x, max.x, min.x] {
            self.add_node(Node::arc(Point::new(x, (min.y + max.y) / 2), Node::HALF_CIRCLE));
        }
        self.end_material(Kind::Rim, start);
    }

    /// Adds the rings of some kind of material, or else of a part.
    fn add_polygon(&mut self, polygon: Polygon<'_>, kind: Option<Kind>) -> Result<(), CutError> {
        let (scale, origin) = (self.setup.scale(), kind.map_or(Point::default(), |_| self.origin));
        for ring in polygon.rings() {
            let start = self.nodes.len();
            let role =
                if Polygon::new(ring).doubled_area() > 0 { Role::Outline } else { Role::Hole };
            let mut last = scale.point(ring[ring.len() - 1])? - origin;
            self.add_node(Node::start(role, last));
            for &point in ring {
                let point = scale.point(point)? - origin;
                if core::mem::replace(&mut last, point) != point {
                    self.add_node(Node::line(point));
                }
            }
            if let Some(kind) = kind {
                self.end_material(kind, start);
            }
        }
        Ok(())
    }

    fn end_material(&mut self, kind: Kind, start: usize) {
        let mut contour = Contour::new(kind, 0, start as u32);
        contour.edges = (self.nodes.len() - start - 1) as u32;
        self.add_contour(contour);
    }
}

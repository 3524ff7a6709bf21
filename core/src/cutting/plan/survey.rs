//! Lists the paths of the sheet, measures them, and refuses those that cannot be cut.

use super::BATCH;
use crate::cutting::edge::{UNIT, scaled};
use crate::cutting::input::REACH;
use crate::cutting::scene::{Contour, Kind, MATERIAL, Scene, Walk};
use crate::cutting::{CutError, Run, Setting};
use crate::geometry::{Point, Rect};
use crate::job::SheetId;

/// A contour's spot is this far inside it: further than the paths of touching kerfs overlap.
const SPOT_DEPTH: i64 = 40;

pub struct Survey {
    sheet: SheetId,
    /// The placement and the node that are to be listed next.
    copy: usize,
    node: usize,
    is_skipping: bool,
    /// The contour and the edge that are to be measured next.
    contour: u16,
    edge: u32,
    walk: Walk,
    longest: i32,
    /// The prepared run that is measured after those.
    run: usize,
    /// Of all paths, and the origin.
    bounds: Rect,
}

impl Survey {
    pub fn new(sheet: SheetId) -> Self {
        Self {
            sheet,
            copy: 0,
            node: 0,
            is_skipping: false,
            contour: MATERIAL,
            edge: 0,
            walk: Walk::default(),
            longest: 0,
            run: 0,
            bounds: Rect::default(),
        }
    }

    pub fn tick(&mut self, scene: &mut Scene) -> Result<bool, CutError> {
        if self.copy < scene.placements.len() {
            (0..BATCH / 4).try_for_each(|_| self.list(scene))?;
        } else if self.contour < scene.contour_count() {
            self.measure(scene)?;
        } else if let Some(run) = scene.setup.prepared.runs.get(self.run) {
            self.measure_run(scene, run)?;
        } else {
            let needed = Rect::around([self.bounds.min, self.bounds.max, scene.bed().min]).size();
            let value = |setting| scene.machine().value(setting);
            if needed.x > value(Setting::BedWidth) || needed.y > value(Setting::BedHeight) {
                return Err(CutError::Bed { needed });
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn list(&mut self, scene: &mut Scene) -> Result<(), CutError> {
        let Some(placement) = scene.placements.get(self.copy) else { return Ok(()) };
        let part = placement.part();
        let is_cut = placement.sheet() == self.sheet && !scene.setup.prepared.is_alone;
        let nodes = if is_cut { scene.nodes_of(part) } else { &[] };
        let Some(&node) = nodes.get(self.node) else {
            (self.copy, self.node) = (self.copy + 1, 0);
            return Ok(());
        };
        let ends_path = nodes.get(self.node + 1).is_none_or(|next| next.role().is_some());
        let role = node.role();
        if !node.point.is_within(REACH) || if role.is_some() { ends_path } else { self.node == 0 } {
            return Err(CutError::Path { part });
        }
        if let Some(kind) = role.map(Kind::from) {
            scene.setup.scale().point(placement.translation())?;
            self.is_skipping = kind == Kind::Engrave && !scene.machine().engraves();
            if !self.is_skipping {
                let mut contour = Contour::new(kind, self.copy as u16, self.node as u32);
                let is_clockwise = scene.machine().value(Setting::Clockwise) != 0;
                contour.reversal = u16::from(placement.is_mirrored() != is_clockwise);
                scene.add_contour(contour);
            }
        } else if !self.is_skipping {
            let last = scene.contour_count() - 1;
            let contour = scene.contour(last);
            let is_closed = nodes[contour.start as usize].point == node.point;
            if ends_path && contour.kind().is_closed_cut() && !is_closed {
                return Err(CutError::Path { part });
            }
            scene.contour_mut(last).edges += 1;
        }
        self.node += 1;
        Ok(())
    }

    fn measure_run(&mut self, scene: &Scene, run: &Run) -> Result<(), CutError> {
        let is_placed = run.copy.is_none_or(|copy| usize::from(copy) < scene.placements.len());
        let edge = run.edge(self.node, scene.origin).filter(|_| is_placed);
        let Rect { min, max } = edge.ok_or(CutError::Range)?.bounds();
        self.bounds = Rect::around([self.bounds.min, self.bounds.max, min, max]);
        self.node += 1;
        if self.node == run.nodes.len() {
            (self.run, self.node) = (self.run + 1, 0);
        }
        Ok(())
    }

    fn measure(&mut self, scene: &mut Scene) -> Result<(), CutError> {
        let mut contour = *scene.contour(self.contour);
        if self.edge == contour.edges {
            if !contour.kind().is_material() {
                let Rect { min, max } = contour.bounds;
                self.bounds = Rect::around([self.bounds.min, self.bounds.max, min, max]);
            }
            (self.contour, self.edge) = (self.contour + 1, 0);
            return Ok(());
        }
        let unsound = || match contour.kind().is_material() {
            true => CutError::Range,
            false => CutError::Path { part: scene.part_of(&contour) },
        };
        if self.edge == 0 {
            (self.walk, self.longest) = (Walk::new(scene, &contour), -1);
        }
        let edge = self.walk.try_edge(scene, self.edge).ok_or_else(unsound)?;
        let total = contour.length.checked_add(edge.length).ok_or_else(unsound)?;
        let Rect { min, max } = edge.bounds();
        let before = if self.edge == 0 { Rect { min, max } } else { contour.bounds };
        contour.bounds = Rect::around([before.min, before.max, min, max]);
        contour.length = total;
        if edge.length > self.longest {
            self.longest = edge.length;
            let middle = edge.at(edge.length / 2);
            let is_clockwise = scene.machine().value(Setting::Clockwise) != 0;
            let inward = match contour.kind() {
                kind if !kind.is_closed_cut() => Point::default(),
                kind if (kind == Kind::Hole) == is_clockwise => edge.left_at(middle),
                _ => -edge.left_at(middle),
            };
            contour.spot = middle + scaled(inward, SPOT_DEPTH, UNIT);
        }
        *scene.contour_mut(self.contour) = contour;
        self.edge += 1;
        Ok(())
    }
}

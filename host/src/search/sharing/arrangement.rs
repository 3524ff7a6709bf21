//! The copies on one sheet, and what each shares with its neighbours.

use std::rc::Rc;

use tightnest_core::geometry::{Point, Polygon, Rect, Rotation};
use tightnest_core::{Angle, Coord, Placement, Sheet};

use super::poses::{Pose, Poses};
use super::rail::{Edge, Rail};
use crate::model::vector;

/// For the exact test of two outlines, besides their points.
const EFFORT_OF_TEST: u64 = 40;

#[derive(Clone)]
pub struct Spot {
    pub pose: Rc<Pose>,
    pub at: Point,
}

#[derive(Clone)]
struct Laid {
    bounds: Rect,
    points: Vec<Point>,
    links: Vec<Link>,
}

/// A stretch that an edge shares with a neighbour.
#[derive(Clone, Copy)]
struct Link {
    edge: usize,
    neighbour: usize,
    length: f64,
    worth: i64,
}

#[derive(Clone)]
pub struct Arrangement<'a> {
    /// No copy is put outside it.
    pub frame: Rect,
    /// Unless the frame says all.
    sheet: Option<Sheet<'a>>,
    /// Where each copy lies, or last lay.
    pub spots: Vec<Spot>,
    laid: Vec<Option<Laid>>,
    /// The copies whose boxes reach into each square of a grid, row by row.
    cells: Vec<Vec<usize>>,
    corner: Point,
    side: Coord,
    columns: usize,
    /// Of all shared stretches.
    pub worth: i64,
}

impl Spot {
    pub fn bounds(&self) -> Rect {
        self.pose.bounds.shifted(self.at)
    }

    pub fn placement(&self) -> Placement {
        Placement::new(self.pose.part, self.pose.angle, self.at)
            .with_mirroring(self.pose.is_mirrored)
    }

    pub fn points(&self) -> Vec<Point> {
        let mut points = self.pose.points.clone();
        Rotation::new(Angle::ZERO).place(self.pose.polygon(), self.at, &mut points);
        points
    }
}

impl<'a> Arrangement<'a> {
    /// With no copy laid yet.
    pub fn new(frame: Rect, sheet: Option<Sheet<'a>>, spots: Vec<Spot>) -> Self {
        let size = vector(frame.size()).map(|side| side.max(1.0));
        let cells = 4.0 * spots.len() as f64;
        let side = (size.0 * size.1 / cells).sqrt().max(size.reach() / cells).ceil();
        let [columns, rows] = [size.0, size.1].map(|length| (length / side) as usize + 1);
        Self {
            frame,
            sheet,
            laid: vec![None; spots.len()],
            spots,
            cells: vec![Vec::new(); columns * rows],
            corner: frame.min,
            side: side as Coord,
            columns,
            worth: 0,
        }
    }

    fn cells_under(&self, area: Rect) -> impl Iterator<Item = usize> + use<> {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let cell = |at: Point| {
            let steps = at - self.corner;
            let index = |steps: Coord, count| ((steps / self.side).max(0) as usize).min(count);
            (index(steps.x, columns - 1), index(steps.y, rows - 1))
        };
        let ((left, bottom), (right, top)) = (cell(area.min), cell(area.max));
        (bottom..=top).flat_map(move |row| row * columns + left..=row * columns + right)
    }

    /// The laid copies whose boxes meet an area, rising.
    pub fn within(&self, area: Rect, poses: &mut Poses) -> Vec<usize> {
        let mut found = Vec::new();
        for cell in self.cells_under(area) {
            poses.effort += 2 + self.cells[cell].len() as u64;
            for &copy in &self.cells[cell] {
                if self.laid[copy].as_ref().is_some_and(|laid| laid.bounds.meets(&area)) {
                    found.push(copy);
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// A laid copy's edges that have room for one more neighbour.
    pub fn open_edges(&self, copy: usize, least_length: f64) -> impl Iterator<Item = Edge> {
        let Spot { pose, at } = &self.spots[copy];
        let links = self.laid[copy].as_ref().map_or(&[][..], |laid| &laid.links);
        pose.edges.iter().enumerate().filter_map(move |(number, edge)| {
            let taken: f64 = links.iter().filter(|it| it.edge == number).map(|it| it.length).sum();
            (edge.length - taken >= least_length).then(|| edge.shifted(vector(*at)))
        })
    }

    /// The same tests as the verifier's.
    pub fn has_room_for(&self, spot: &Spot, poses: &mut Poses) -> bool {
        let (bounds, job) = (spot.bounds(), poses.job);
        if !self.frame.contains(bounds.min) || !self.frame.contains(bounds.max) {
            return false;
        }
        let points = spot.points();
        let own = Polygon::with_rings(&points, &spot.pose.ring_ends);
        let neighbours = self.within(bounds.grown(job.spacing() - 1), poses);
        let mut test = |other: Polygon, test: &dyn Fn(&Polygon) -> bool| {
            poses.effort += EFFORT_OF_TEST + 2 * (points.len() + other.points().len()) as u64;
            test(&other)
        };
        let theirs = neighbours.iter().filter_map(|&copy| {
            let laid = self.laid[copy].as_ref()?;
            Some(Polygon::with_rings(&laid.points, &self.spots[copy].pose.ring_ends))
        });
        let clashes = |it: &Polygon| own.overlaps(it) || own.comes_within(job.spacing(), it);
        if theirs.into_iter().any(|other| test(other, &clashes)) {
            return false;
        }
        let Some(sheet) = &self.sheet else { return true };
        let least = job.parts()[spot.pose.part as usize].min_quality();
        let mut barred = sheet.zones().iter().filter(|it| least.is_none_or(|at| it.quality() < at));
        test(sheet.outline(), &|it| it.covers(&own) && !it.comes_within(job.margin(), &own))
            && !barred.any(|zone| test(zone.outline(), &|it| it.overlaps(&own)))
    }

    /// Lays a copy that is lifted.
    pub fn lay(&mut self, copy: usize, spot: Spot, poses: &mut Poses) {
        let (bounds, rule, mut links) = (spot.bounds(), poses.rule, Vec::new());
        let reach = (rule.gap + rule.tolerance).ceil() as Coord;
        for neighbour in self.within(bounds.grown(reach), poses) {
            let (other, Some(laid)) = (&self.spots[neighbour], &mut self.laid[neighbour]) else {
                continue;
            };
            let position = vector(spot.at - other.at);
            poses.effort += (spot.pose.edges.len() * other.pose.edges.len()) as u64;
            for (edge, own) in spot.pose.edges.iter().enumerate() {
                for (their_edge, theirs) in other.pose.edges.iter().enumerate() {
                    let shared = Rail::new(own, theirs, rule).and_then(|it| it.shared(position));
                    let Some((length, worth)) = shared else { continue };
                    let link = Link { edge, neighbour, length, worth: worth as i64 };
                    links.push(link);
                    laid.links.push(Link { edge: their_edge, neighbour: copy, ..link });
                    self.worth += link.worth;
                }
            }
        }
        self.cells_under(bounds).for_each(|cell| self.cells[cell].push(copy));
        poses.effort += 50 + spot.pose.points.len() as u64;
        self.laid[copy] = Some(Laid { bounds, points: spot.points(), links });
        self.spots[copy] = spot;
    }

    pub fn lift(&mut self, copy: usize) {
        let Some(Laid { bounds, links, .. }) = self.laid[copy].take() else { return };
        self.cells_under(bounds).for_each(|cell| self.cells[cell].retain(|&it| it != copy));
        for link in links {
            self.worth -= link.worth;
            if let Some(laid) = &mut self.laid[link.neighbour] {
                laid.links.retain(|it| it.neighbour != copy);
            }
        }
    }

    /// The furthest x of a laid copy.
    pub fn reach(&self) -> Coord {
        self.laid.iter().flatten().map(|laid| laid.bounds.max.x).fold(self.frame.min.x, Coord::max)
    }
}

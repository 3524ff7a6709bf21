//! Parts as they lie at their allowed angles.

use std::collections::HashMap;
use std::rc::Rc;

use tightnest_core::geometry::{Point, Polygon, Rect, Rotation};
use tightnest_core::{Angle, Job, Placement};

use super::rail::{Edge, Rule};
use super::tuning::{MOST_ANGLES, SLIGHT_TURN, TURNS};
use crate::model::{Dice, Vector, vector};

/// A part that is mirrored and turned about its own origin.
pub struct Pose {
    pub part: u32,
    pub angle: Angle,
    pub is_mirrored: bool,
    /// Equal for poses of a part that cover the same.
    pub form: usize,
    pub points: Vec<Point>,
    pub ring_ends: Vec<u32>,
    pub bounds: Rect,
    /// Those that may be shared, the longest first.
    pub edges: Vec<Edge>,
}

pub struct Poses<'a> {
    pub job: Job<'a>,
    pub rule: Rule,
    /// Of each part as it is drawn.
    edges: Vec<Vec<[Point; 2]>>,
    /// The edge of each part that is a joint.
    joints: Vec<Option<usize>>,
    known: HashMap<(u32, Angle, bool), Rc<Pose>>,
    forms: HashMap<(u32, Vec<Point>), usize>,
    /// All that has been spent, here and by those who use it.
    pub effort: u64,
}

impl Pose {
    pub fn polygon(&self) -> Polygon<'_> {
        Polygon::with_rings(&self.points, &self.ring_ends)
    }
}

impl<'a> Poses<'a> {
    pub fn new(job: Job<'a>, rule: Rule, edges: Vec<Vec<[Point; 2]>>) -> Self {
        let (known, forms) = Default::default();
        Self { job, rule, joints: vec![None; edges.len()], edges, known, forms, effort: 0 }
    }

    pub fn with_joints(self, joints: Vec<Option<usize>>) -> Self {
        Self { joints, known: HashMap::new(), ..self }
    }

    pub fn of(&mut self, placed: &Placement) -> Rc<Pose> {
        self.get(placed.part(), placed.angle(), placed.is_mirrored())
    }

    pub fn get(&mut self, part: u32, angle: Angle, is_mirrored: bool) -> Rc<Pose> {
        if let Some(pose) = self.known.get(&(part, angle, is_mirrored)) {
            return Rc::clone(pose);
        }
        let rotation = Rotation::new(angle).after_mirroring(is_mirrored);
        let outline = self.job.parts()[part as usize].outline();
        let mut room = outline.points().to_vec();
        let (mut points, mut ring_ends) = (Vec::new(), Vec::new());
        for ring in rotation.place(outline, Point::default(), &mut room).rings() {
            if self.job.allows_parts_in_holes() || Polygon::new(ring).doubled_area() > 0 {
                points.extend_from_slice(ring);
                ring_ends.push(points.len() as u32);
            }
        }
        let edges = self.edges[part as usize].iter().enumerate().map(|(number, ends)| {
            let [from, to] = ends.map(|end| vector(rotation.apply(end)));
            let edge = if is_mirrored { Edge::new(to, from) } else { Edge::new(from, to) };
            Edge { is_joint: self.joints[part as usize] == Some(number), ..edge }
        });
        let (edges, bounds) = (edges.collect(), Rect::around(points.iter().copied()));
        let mut corners: Vec<_> = points.iter().map(|&at| at - bounds.min).collect();
        corners.sort_unstable();
        let count = self.forms.len();
        let form = *self.forms.entry((part, corners)).or_insert(count);
        self.effort += 100 + 20 * points.len() as u64;
        let pose = Pose { part, angle, is_mirrored, form, points, ring_ends, bounds, edges };
        Rc::clone(self.known.entry((part, angle, is_mirrored)).or_insert(Rc::new(pose)))
    }

    /// The different poses that are worth trying beside these edges. The old one is the first.
    pub fn choices(&mut self, old: &Rc<Pose>, nearby: &[Edge], dice: &mut Dice) -> Vec<Rc<Pose>> {
        let part = self.job.parts()[old.part as usize];
        let mut angles = part.angles().to_vec();
        let mut turns = Vec::new();
        if part.turns_freely() || angles.len() > MOST_ANGLES {
            angles = (0..4).map(Angle::quarter_turns).collect();
            let pairs = old.edges.iter().flat_map(|own| nearby.iter().map(move |it| (own, it)));
            let slight = pairs.filter(|(own, other)| {
                let sine = own.along.cross(other.along).abs();
                let is_askew = sine * own.length > self.rule.tolerance / 2.0;
                is_askew && sine < SLIGHT_TURN && own.along.dot(other.along) < 0.0
            });
            turns.extend(slight.take(TURNS).map(|(own, other)| facing(old, own, other.along)));
            for _ in (0..TURNS).filter(|_| !old.edges.is_empty() && !nearby.is_empty()) {
                let own = &old.edges[dice.below(old.edges.len()).min(dice.below(old.edges.len()))];
                turns.push(facing(old, own, nearby[dice.below(nearby.len())].along));
            }
            self.effort += (old.edges.len() * nearby.len() + part.angles().len()) as u64;
        }
        let sides = [old.is_mirrored, !old.is_mirrored];
        let sides = sides.into_iter().take(1 + usize::from(part.may_mirror()));
        let all = sides.flat_map(|side| angles.iter().map(move |&angle| (angle, side)));
        let mut poses = vec![Rc::clone(old)];
        for (wanted, side) in all.chain(turns.into_iter().map(|angle| (angle, old.is_mirrored))) {
            let allowed = part.angles().iter().copied().min_by_key(|&it| distance(it, wanted));
            let pose = self.get(old.part, allowed.unwrap_or(wanted), side);
            if poses.iter().all(|other| other.form != pose.form) {
                poses.push(pose);
            }
        }
        poses
    }
}

/// The angle at which an edge of a pose runs against a direction. It is square if it nearly is, as
/// the edge's ends are rounded.
pub fn facing(pose: &Pose, own: &Edge, direction: Vector) -> Angle {
    let turn = Vector(-own.along.dot(direction), -own.along.cross(direction)).angle();
    let angle = Angle::from_degrees(pose.angle.to_degrees() + turn.to_degrees());
    let rounding = Angle::from_degrees((4.0 / own.length).to_degrees()).to_bits();
    let mut squares = (0..4).map(Angle::quarter_turns);
    squares.find(|&square| distance(square, angle) <= rounding).unwrap_or(angle)
}

fn distance(first: Angle, second: Angle) -> u32 {
    (first.to_bits().wrapping_sub(second.to_bits()) as i32).unsigned_abs()
}

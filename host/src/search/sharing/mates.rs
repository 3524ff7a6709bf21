//! Nests pairs of copies as one part, each pair joined along an edge by a half turn.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use tightnest_core::geometry::{Point, Polygon, Rect, convex_hull};
use tightnest_core::{Angle, Job, Part, Placement, Work};

use super::arrangement::{Arrangement, Spot};
use super::poses::{Poses, facing};
use super::rail::Rail;
use super::tuning::{
    AS_GOOD_AS_BOX, DETAILED, LARGEST_BOX, LEAST_FILL_OF_HULL, MOST_ANGLES, MOVES_OF_MATES,
};
use crate::grid::{GridJob, GridLayout};
use crate::model::{self, Item, Shape, Vector, point, vector};
use crate::search::Search;
use crate::search::chain::Plan;

/// A part's longest edges are tried as the joint.
const JOINTS: usize = 4;

pub struct Mates {
    /// The edge that they share, if they make a rectangle.
    pub joint: Option<usize>,
    spots: [Spot; 2],
    outline: Vec<Point>,
    /// The quarter turns that keep both at allowed angles.
    angles: Vec<Angle>,
}

/// A layout of `job` by a short search, if any of its parts gain by mating.
pub fn nest(job: &GridJob, core: &Job, mates: &[Option<Mates>]) -> Option<GridLayout> {
    let (source, members) = with_mates(job, core, mates)?;
    let mated = Arc::new(job.with_source(source).ok().filter(|it| !it.is_empty())?);
    let detail = mated.with_core(|it| {
        let points = it.parts().iter().map(|part| part.outline().points().len() as u64);
        points.sum::<u64>() / it.parts().len() as u64
    });
    let search = Search::default().work(Work(MOVES_OF_MATES * DETAILED / (DETAILED + detail)));
    let plan = Plan::new(&mated, &search, None).ok()?;
    plan.start(0).ok()?.run(&plan.board, u64::MAX).ok()?;
    let layout = plan.board.standing().ok()?.layout;

    let parts: HashMap<_, _> = job.part_origins().map(|(item, _)| item.id).zip(0..).collect();
    let origins: Vec<_> = mated.part_origins().collect();
    let mut placements = Vec::new();
    for placed in layout.view().placements() {
        let (item, origin) = origins[placed.part() as usize];
        let Some(mates) = members.get(&item.id) else {
            let single =
                Placement::new(*parts.get(&item.id)?, placed.angle(), placed.translation());
            placements.push(single.with_mirroring(placed.is_mirrored()).on_sheet(placed.sheet()));
            continue;
        };
        let origin = point(job.grid.nearest(origin));
        let turns = (0..4).find(|&turns| Angle::quarter_turns(turns) == placed.angle())?;
        placements.extend(mates.spots.iter().map(|Spot { pose, at }| {
            let at = placed.translation() + (*at - origin).turned(turns);
            Placement::new(pose.part, turned(pose.angle, turns), at).on_sheet(placed.sheet())
        }));
    }
    job.rearranged(&layout, placements)
}

/// The job with an item for each kind of mates, and those by their ids.
fn with_mates<'m>(
    job: &GridJob,
    core: &Job,
    mates: &'m [Option<Mates>],
) -> Option<(model::Job, HashMap<u64, &'m Mates>)> {
    let mut free: Vec<_> = core.parts().iter().map(Part::demand).collect();
    core.pinned().iter().for_each(|pin| free[pin.part() as usize] -= 1);
    let places: HashMap<_, _> = job.source.items.iter().map(|item| item.id).zip(0..).collect();
    let taken: HashSet<_> = places.keys().collect();
    let mut ids = (0..).filter(|id| !taken.contains(id));
    let (mut source, mut members) = (None, HashMap::new());
    for (((item, _), mates), free) in job.part_origins().zip(mates).zip(free) {
        let (Some(mates), pairs @ 1..) = (mates, u64::from(free / 2)) else { continue };
        let source =
            source.get_or_insert_with(|| model::Job { start: Vec::new(), ..job.source.clone() });
        let in_units = |&at: &Point| vector(at).map(|steps| job.grid.units(steps));
        let id = ids.next()?;
        source.items[places[&item.id]].demand -= 2 * pairs;
        source.items.push(Item {
            id,
            demand: pairs,
            allowed_orientations: Some(mates.angles.iter().map(|it| it.to_degrees()).collect()),
            mirror: false,
            value: item.value.map(|value| 2.0 * value),
            centre_of_mass: None,
            shape: Shape::SimplePolygon(mates.outline.iter().map(in_units).collect()),
            paths: Vec::new(),
            ..item.clone()
        });
        members.insert(id, mates);
    }
    Some((source?, members))
}

/// The pair with the smallest box, if it wastes little and is more compact than two singles.
pub fn find(number: u32, poses: &mut Poses) -> Option<Mates> {
    let part = poses.job.parts()[number as usize];
    let allows = |angle| part.turns_freely() || part.angles().contains(&angle);
    let drawn = poses.get(number, Angle::ZERO, false);
    let mut angles = vec![Angle::ZERO];
    if part.turns_freely() {
        let edges = drawn.edges.iter().take(JOINTS);
        angles.extend(edges.map(|edge| facing(&drawn, edge, Vector(-1.0, 0.0))));
    }
    angles.extend(part.angles().iter().take(MOST_ANGLES));
    angles.retain(|&angle| allows(angle) && allows(turned(angle, 2)));
    let area = |bounds: Rect| f64::from(bounds.width()) * f64::from(bounds.height());
    let (mut single, mut pairs) = (f64::INFINITY, Vec::new());
    for angle in angles {
        let [first, second] = [0, 2].map(|turns| poses.get(number, turned(angle, turns), false));
        single = single.min(area(first.bounds));
        for (edge, (own, other)) in second.edges.iter().zip(&first.edges).take(JOINTS).enumerate() {
            let Some(rail) = Rail::new(own, other, poses.rule) else { continue };
            let at = point(rail.position(rail.lined_up[0]).map(f64::round));
            let spots = [(&first, Point::default()), (&second, at)];
            let spots = spots.map(|(pose, at)| Spot { pose: pose.clone(), at });
            pairs.push((
                Rect::around(spots.iter().flat_map(|it| it.bounds().corners())),
                edge,
                spots,
            ));
        }
    }
    pairs.retain(|(bounds, ..)| area(*bounds) <= LARGEST_BOX * single);
    pairs.sort_by(|a, b| area(a.0).total_cmp(&area(b.0)));
    pairs.into_iter().take(JOINTS).find_map(|(bounds, edge, spots)| {
        let mut both = Arrangement::new(bounds, None, spots.to_vec());
        both.lay(0, spots[0].clone(), poses);
        both.has_room_for(&spots[1], poses).then_some(())?;
        let points: Vec<_> = spots.iter().flat_map(Spot::points).collect();
        let mut outline: Vec<_> = convex_hull(&points).collect();
        let hull = Polygon::new(&outline).doubled_area() as f64 / 2.0;
        let joint = Some(edge).filter(|_| hull >= AS_GOOD_AS_BOX * area(bounds));
        if joint.is_some() {
            outline = bounds.corners().to_vec();
        }
        let turns = (0..2).filter(|&it| spots.iter().all(|at| allows(turned(at.pose.angle, it))));
        let angles: Vec<_> = turns.map(Angle::quarter_turns).collect();
        let is_compact = part.outline().doubled_area() as f64 >= LEAST_FILL_OF_HULL * hull;
        let fits = poses.job.could_place(&Part::new(Polygon::new(&outline), 1, &angles));
        (is_compact && fits).then_some(Mates { joint, spots, outline, angles })
    })
}

fn turned(angle: Angle, quarter_turns: u32) -> Angle {
    Angle::from_bits(angle.to_bits().wrapping_add(Angle::quarter_turns(quarter_turns).to_bits()))
}

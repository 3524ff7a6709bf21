//! Takes a layout apart into its different sheets, and improves each once.

use std::collections::HashMap;

use tightnest_core::geometry::{Point, Rect};
use tightnest_core::{Extent, Goal, Job, Placement, Sheet, SheetId};

use super::arrangement::{Arrangement, Spot};
use super::moves::Moves;
use super::poses::Poses;
use super::tuning::{LEAST_OFFCUT, WORTH_OF_OFFCUT};
use crate::grid::GridLayout;
use crate::model::{Dice, vector};

/// Equal sheets, each as the indices of its placements, in one order for all.
type Pattern = Vec<Vec<usize>>;

/// The placements, in their order, and the [merit](Moves::merit) of all their sheets.
pub fn improve(layout: &GridLayout, poses: &mut Poses, effort: u64) -> (Vec<Placement>, f64) {
    let (job, extent, limit) = (poses.job, layout.view().extent(), poses.effort + effort);
    let mut placements = layout.view().placements().to_vec();
    let patterns = patterns(&placements);
    let last = if let Extent::Sheets { last, .. } = extent { Some(last) } else { None };
    let sheets: usize = patterns.iter().map(Vec::len).sum();
    let outlines = length_of_outlines(&job, &placements) / sheets as f64;
    let (mut merit, mut copies_left) = (0.0, patterns.iter().map(|it| it[0].len()).sum::<usize>());
    for pattern in &patterns {
        let (first, id) = (&pattern[0], placements[pattern[0][0]].sheet());
        let spot = |placed: &Placement| Spot { pose: poses.of(placed), at: placed.translation() };
        let spots: Vec<_> = first.iter().map(|&index| &placements[index]).map(spot).collect();
        let (frame, kind) = material(&job, extent, id);
        let mut sheet = Arrangement::new(frame, kind, spots.clone());
        spots.into_iter().enumerate().for_each(|(copy, spot)| sheet.lay(copy, spot, poses));

        let width = f64::from(frame.width().max(1));
        let is_last = |it: &Vec<usize>| last == Some(placements[it[0]].sheet());
        let has_offcut = pattern.iter().any(is_last)
            || f64::from(frame.max.x - sheet.reach()) > LEAST_OFFCUT * width;
        let rate = WORTH_OF_OFFCUT * outlines / width;
        let is_free = |&copy: &usize| pattern.iter().all(|it| it[copy] >= job.pinned().len());
        let free: Vec<_> = (0..first.len()).filter(is_free).collect();
        let share = limit.saturating_sub(poses.effort) * first.len() as u64 / copies_left as u64;
        let price = if has_offcut { rate } else { 0.0 };
        let mut moves = Moves { poses, free: &free, price, dice: Dice::default() };
        let sheet = moves.improve(sheet, share);

        copies_left -= first.len();
        merit += moves.merit(&sheet) * pattern.len() as f64;
        for (&index, spot) in pattern.iter().flat_map(|it| it.iter().zip(&sheet.spots)) {
            placements[index] = spot.placement().on_sheet(placements[index].sheet());
        }
    }
    (placements, merit)
}

fn patterns(placements: &[Placement]) -> Vec<Pattern> {
    let identity = |&index: &usize| {
        let it = &placements[index];
        (it.sheet().kind, it.translation(), it.part(), it.angle(), it.is_mirrored())
    };
    let mut indices: Vec<_> = (0..placements.len()).collect();
    indices.sort_by_cached_key(|index| (placements[*index].sheet(), identity(index)));
    let (mut patterns, mut places) = (Vec::<Pattern>::new(), HashMap::new());
    for sheet in indices.chunk_by(|&a, &b| placements[a].sheet() == placements[b].sheet()) {
        let key: Vec<_> = sheet.iter().map(identity).collect();
        match *places.entry(key).or_insert(patterns.len()) {
            new if new == patterns.len() => patterns.push(vec![sheet.to_vec()]),
            known => patterns[known].push(sheet.to_vec()),
        }
    }
    patterns
}

/// The box that parts may lie in, and the sheet if there is more to know of it.
fn material<'a>(job: &Job<'a>, extent: Extent, id: SheetId) -> (Rect, Option<Sheet<'a>>) {
    let sheet = job.sheet_kinds().get(usize::from(id.kind)).copied();
    let bounds = match (extent, job.goal()) {
        (Extent::Strip { length: width }, Goal::Strip { height, .. })
        | (Extent::Box { width, height }, _) => {
            Rect::spanning(Point::default(), Point::new(width, height))
        }
        _ => Rect::around(sheet.iter().flat_map(|it| it.outline().points()).copied()),
    };
    let doubled_area = 2 * i128::from(bounds.width()) * i128::from(bounds.height());
    let is_plain =
        |it: &Sheet| it.zones().is_empty() && it.outline().doubled_area() == doubled_area;
    (bounds.grown(-job.margin()), sheet.filter(|it| !is_plain(it)))
}

fn length_of_outlines(job: &Job, placements: &[Placement]) -> f64 {
    let around = |ring: &[Point]| -> f64 {
        let edges = ring.iter().zip(ring.iter().cycle().skip(1));
        edges.map(|(&from, &to)| vector(to - from).length()).sum()
    };
    let lengths: Vec<f64> =
        job.parts().iter().map(|part| part.outline().rings().map(around).sum()).collect();
    placements.iter().map(|placed| lengths[placed.part() as usize]).sum()
}

//! What a drawing with common lines holds. A line can be shared only where the tool runs, so all
//! outlines and holes are offset for the kerf.

use std::collections::HashMap;

use super::network::extend;
use super::{blank, network, rings};
use crate::cutting::kerf;
use crate::diagnostic::Result;
use crate::model::{Job, Layout, Path, Units};

/// The tool's way along each item's outlines and holes, in millimetres.
pub struct Offsets(HashMap<u64, Vec<Path>>);

impl Offsets {
    pub fn new(job: &Job) -> Result<Self> {
        let (units, mut all) = (job.units.unwrap_or(Units::Mm), HashMap::new());
        for item in job.wanted_items() {
            let (mut paths, _) =
                kerf::tool_paths(item, units, job.spacing * units.millimetres(), &[])
                    .map_err(|failure| failure.about(item).with_item(item.id))?;
            paths.retain(|path| path.is_edge());
            all.insert(item.id, paths);
        }
        Ok(Self(all))
    }

    /// The index of each placement in an order of cutting, with its outlines and holes where they
    /// lie, in the job's unit. A common line belongs to the earlier part.
    pub fn of(&self, job: &Job, layout: &Layout) -> Vec<(usize, Vec<Path>)> {
        let (unit, scale) = (job.millimetre(), 1.0 / job.millimetre());
        let copies = || layout.placements.iter().map(|copy| (copy, &self.0[&copy.item][..]));
        let kerf = job.spacing * scale;
        let net =
            network(rings::in_order(copies(), scale), &blank(job, layout, kerf), kerf, f64::MAX);
        let mut drawn: Vec<Vec<Vec<Path>>> = Vec::new();
        for (copy, paths) in copies() {
            let placed = |path: &Path| path.mapped(|at| copy.transform()(at * unit), copy.mirrored);
            drawn.push(paths.iter().map(|path| vec![placed(path)]).collect());
        }
        let mut turns = vec![0; drawn.len()];
        for (rank, (ring, round)) in net.rings.iter().zip(&net.rounds).enumerate() {
            let is_own = |at: usize| net.pieces[round[at].piece].ring == rank;
            let first = (0..round.len()).find(|&at| !is_own(at)).unwrap_or(0);
            let order: Vec<_> = (first..round.len()).chain(0..first).collect();
            let stretches =
                order.chunk_by(|&a, &b| is_own(a) == is_own(b)).filter(|it| is_own(it[0]));
            let stretches = stretches.map(|steps| {
                let mut path = ring.path.redrawn(net.path(round[steps[0]]).start, Vec::new());
                for &at in steps {
                    net.path(round[at]).curves().for_each(|curve| extend(&mut path, curve));
                }
                if steps.len() == round.len() {
                    path.start = path.end();
                }
                path.mapped(|point| point * unit, false)
            });
            (drawn[ring.copy][ring.index], turns[ring.copy]) = (stretches.collect(), rank);
        }
        let mut parts: Vec<_> = drawn.into_iter().map(|paths| paths.concat()).enumerate().collect();
        parts.sort_by_key(|&(copy, _)| turns[copy]);
        parts
    }
}

//! The job of filling the gaps that a finished layout leaves on one piece of material.

use std::collections::HashMap;

use super::GridJob;
use super::job::Material;
use crate::diagnostic::Result;
use crate::model::{self, Bin, Bounds, Extent, Goal, Item, Layout, Shape, Vector, Zone, net_area};

/// A fence stands so many steps off the parts, whose corners the grid rounds.
const FENCE_GAP: f64 = 3.0;

impl GridJob {
    /// The layout's parts are its pins, in a bin 0. `left` has the fillers' copies by their ids.
    /// `None` if no filler is left for it.
    pub(crate) fn of_gaps(
        &self,
        layout: &Layout,
        left: &HashMap<u64, u64>,
    ) -> Result<Option<Self>> {
        let Some(bin) = self.gaps_bin(layout) else { return Ok(None) };
        let (pins, material) = (model::copies_by_item([layout]), self.source.material_of(layout));
        let mut has_fillers = false;
        let items = self.source.items.iter().filter_map(|item| {
            let free = left.get(&item.id).filter(|_| item.made_of() == material);
            // More than the area holds would only slow the search.
            let most = || (net_area(&bin.shape.paths()) / net_area(&item.shape.paths())) as u64;
            let free = free.map_or(0, |&free| free.min(most()));
            has_fillers |= free > 0;
            let demand = free + pins.get(&item.id).unwrap_or(&0);
            // A least quality of 0 would let a filler through the fences.
            let min_quality = item.min_quality.map(|least| least.max((free > 0).into()));
            (demand > 0).then(|| Item {
                demand,
                min_quality,
                priority: None,
                filler: false,
                ..item.clone()
            })
        });
        let source = model::Job {
            items: items.collect(),
            goal: Some(Goal::Fill),
            bins: vec![bin],
            pinned: vec![Layout { extent: Extent::Sheet { bin: 0 }, ..layout.clone() }],
            units: self.source.units,
            ..model::Job::default()
        };
        has_fillers.then(|| self.alike(source)).transpose()
    }

    /// A circle has none, as fillers would upset its balance.
    fn gaps_bin(&self, layout: &Layout) -> Option<Bin> {
        let plain = |width, height| Bin::new(0, Shape::rectangle(width, height));
        let bin = match (layout.extent, &self.material) {
            (Extent::Strip { length }, &Material::Strip { height }) => {
                plain(length, self.grid.units(height.into()))
            }
            (Extent::Box { width, height }, _) => plain(width, height),
            (Extent::Sheet { bin }, _) => {
                let mut bin = self.source.bins.iter().find(|own| own.id == bin)?.clone();
                bin.zones.extend(self.fences(layout, bin.shape.bounds()));
                bin
            }
            _ => return None,
        };
        Some(Bin { id: 0, stock: Some(1), ..bin })
    }

    /// Over what lies to the right of all parts and above them, where that is wide enough to keep.
    fn fences(&self, layout: &Layout, sheet: Bounds) -> impl Iterator<Item = Zone> {
        let items: HashMap<_, _> = self.source.items.iter().map(|it| (it.id, it)).collect();
        let points = (layout.placements.iter())
            .flat_map(|at| items[&at.item].shape.points().into_iter().map(at.transform()));
        let gap = self.grid.units(FENCE_GAP);
        let reach = Bounds::around(points).max + Vector(gap, gap);
        let least = self.source.least_offcut().max(gap);
        let corners = [Vector(reach.0, sheet.min.1), Vector(sheet.min.0, reach.1)];
        corners.into_iter().filter_map(move |corner| {
            let Vector(width, height) = sheet.max - corner;
            let fence = Shape::rectangle(width, height).mapped(|at| at + corner);
            (width.min(height) >= least).then(|| Zone::keep_out(fence))
        })
    }
}

//! Puts layouts in the job's units back on the grid.

use std::cmp::Reverse;
use std::collections::HashMap;

use tightnest_core::{Angle, Coord, Extent, Layout, MAX_COORD, Placement, SheetId};

use super::sheet::Numbers;
use super::{GridJob, GridLayout, Stage};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{self, Goal, Rotation, describe, point, vector};

/// How far a point that is turned in floats may lie from the one that the core turns.
pub(super) const TURNING_ERROR: f64 = 2.0;

/// The placements of one saved layout, whose sheet has a kind but no number yet.
pub(crate) struct Group {
    pub(super) kind: u16,
    pub(super) placements: Vec<Placement>,
}

impl Group {
    /// As if its sheet were the only one in use.
    pub fn alone(&self) -> (SheetId, Vec<Placement>) {
        let sheet = SheetId { kind: self.kind, copy: 0 };
        (sheet, on_sheet(&self.placements, sheet).collect())
    }
}

impl GridJob {
    pub(super) fn pins_on_grid(&self) -> Result<Vec<Placement>> {
        let groups = self
            .groups(&self.source.pinned)
            .map_err(|f| f.with_kind(Kind::BadStart).at("`pinned`"))?;
        let mut numbers = Numbers::default();
        let in_use = groups.iter().filter(|group| !group.placements.is_empty());
        Ok(in_use.flat_map(|group| on_sheet(&group.placements, numbers.next(group.kind))).collect())
    }

    /// How many pinned placements each of the layouts starts with.
    pub(crate) fn pin_counts(&self, layouts: &[model::Layout]) -> Option<Vec<usize>> {
        if self.pinned.is_empty() {
            return Some(vec![0; layouts.len()]);
        }
        let sheets = self.sheets_of(&self.groups(layouts).ok()?).ok()?;
        Some(sheets.into_iter().map(|(_, pins)| pins).collect())
    }

    /// The layout that the search is to go on from.
    pub fn start(&self) -> Result<Option<GridLayout>> {
        let start = Some(self.source.start_without_fillers()).filter(|start| !start.is_empty());
        start
            .map(|start| {
                self.restore(&start).map_err(|f| f.with_kind(Kind::BadStart).at("`start`"))
            })
            .transpose()
    }

    /// The layouts, if they pass the exact test.
    pub(crate) fn restore(&self, layouts: &[model::Layout]) -> Result<GridLayout> {
        let groups = self.groups(layouts)?;
        if self.is_empty() {
            return Ok(GridLayout::empty());
        }
        let sheets = self.sheets_of(&groups)?;
        let all = groups.iter().zip(&sheets).flat_map(|(group, &(sheet, pins))| {
            on_sheet(&group.placements, sheet)
                .enumerate()
                .map(move |(at, placed)| (placed, at < pins))
        });
        // The core wants the pinned ones first. Each keeps its index, by which a fault is named.
        let mut all: Vec<_> = all.enumerate().collect();
        let pin_order: HashMap<_, _> = self.pinned.iter().map(Placement::sheet).zip(0..).collect();
        all.sort_by_key(
            |(_, (at, is_pin))| if *is_pin { pin_order[&at.sheet()] } else { u32::MAX },
        );
        let placements: Vec<_> = all.iter().map(|(_, (placed, _))| *placed).collect();
        let last = groups.iter().zip(&sheets).rfind(|(group, _)| !group.placements.is_empty());
        let extent = self.extent(layouts, last.map(|(group, &(sheet, _))| (sheet, group)));
        let name = |index: u32| describe(layouts, all[index as usize].0);
        let verdict = self.verify(Layout::new(extent, &placements));
        let mut layout = verdict.map_err(|fault| self.explain_layout(fault, layouts, name))?;
        if self.has_stages() {
            let all = layouts.iter().zip(&groups).zip(&sheets);
            let used = all.filter_map(|((own, group), &(sheet, _))| {
                Some((self.stage_of_sheet(own)?, sheet, group))
            });
            self.rank_stages(&mut layout, &used.collect::<Vec<_>>());
        }
        Ok(layout)
    }

    /// Adds what the core knows nothing of. The sheets keep the order that they come in.
    fn rank_stages(&self, layout: &mut GridLayout, used: &[(Stage, SheetId, &Group)]) {
        layout.places = used.iter().map(|&(_, sheet, _)| sheet).zip(0..).collect();
        layout.lateness = self.lateness(layout, &used.iter().map(|it| it.0).collect::<Vec<_>>());
        if self.source.goal() == Goal::Sheets {
            layout.cost.size = self.size_of_ends(used.iter().map(|&(stage, last, group)| {
                (stage, Extent::Sheets { last, length: self.used_length(last, group) })
            }));
        }
    }

    pub(crate) fn groups(&self, layouts: &[model::Layout]) -> Result<Vec<Group>> {
        self.source.check_unmixed(layouts)?;
        let parts: HashMap<_, _> = self.parts.iter().map(|at| self.item(at).id).zip(0..).collect();
        let mut used = HashMap::new();
        let mut indices = 0..;
        let groups = layouts.iter().map(|layout| {
            let kind = self.kind_of(layout, &mut used)?;
            let placements = layout.placements.iter().zip(&mut indices).map(|(placed, index)| {
                let part = parts.get(&placed.item).ok_or_else(|| {
                    let is_wanted = self.source.wanted_items().any(|item| item.id == placed.item);
                    let cause = if is_wanted { "is too large" } else { "is not wanted by the job" };
                    Diagnostic::new(Kind::InvalidLayout, cause)
                        .about(describe(layouts, index))
                        .with_item(placed.item)
                })?;
                Ok(self.placement_on_grid(placed, *part, kind))
            });
            Ok(Group { kind, placements: placements.collect::<Result<_>>()? })
        });
        groups.collect()
    }

    /// Counts the layout's sheet among those `used`.
    fn kind_of(&self, layout: &model::Layout, used: &mut HashMap<u64, u64>) -> Result<u16> {
        let model::Extent::Sheet { bin: id } = layout.extent else { return Ok(0) };
        let bin = (self.source.bins.iter().find(|bin| bin.id == id)).ok_or_else(|| {
            Diagnostic::new(Kind::InvalidLayout, format!("the job has no bin {id}"))
        })?;
        let count = *used.entry(id).and_modify(|count| *count += 1).or_insert(1);
        let stock = bin.stock.unwrap_or(u64::MAX).min(u16::MAX.into());
        // A stage may have two kinds of one bin, which are used up in turn.
        let mut supply = 0;
        let kind = self.sheets().iter().position(|sheet| {
            if self.source.bins[sheet.bin].id == id {
                supply += u64::from(sheet.properties.stock.unwrap_or(u32::MAX));
            }
            count <= supply
        });
        (kind.filter(|_| count <= stock).map(|kind| kind as u16)).ok_or_else(|| {
            Diagnostic::new(
                Kind::InvalidLayout,
                format!("{bin} is used beyond its stock of {stock}"),
            )
        })
    }

    pub(super) fn placement_on_grid(
        &self,
        placed: &model::Placement,
        part: u32,
        kind: u16,
    ) -> Placement {
        let rotation = Rotation::degrees(placed.rotation).after_mirroring(placed.mirrored);
        let steps = placed.translation.map(|units| self.grid.steps(units))
            + rotation.apply(self.parts[part as usize].outline.centre)
            - self.origin_of(SheetId { kind, copy: 0 });
        let angle = Angle::from_degrees(placed.rotation);
        Placement::new(part, angle, point(steps.map(f64::round))).with_mirroring(placed.mirrored)
    }

    /// For each group, its sheet and how many pinned placements it starts with.
    fn sheets_of(&self, groups: &[Group]) -> Result<Vec<(SheetId, usize)>> {
        let mut pinned: Vec<_> = self.pinned.chunk_by(|a, b| a.sheet() == b.sheet()).collect();
        let mut numbers = Numbers::default();
        pinned.iter().for_each(|pins| _ = numbers.next(pins[0].sheet().kind));
        // One sheet's pins may be the start of another's, so the longer choose first.
        pinned.sort_by_key(|pins| Reverse(pins.len()));
        let mut found = vec![None; groups.len()];
        for pins in pinned {
            let sheet = pins[0].sheet();
            let starts_with_them = |group: &Group| {
                let start = on_sheet(&group.placements, sheet).take(pins.len());
                group.kind == sheet.kind && start.eq(pins.iter().copied())
            };
            let mut free = found.iter_mut().zip(groups).filter(|(slot, _)| slot.is_none());
            let (slot, _) = free.find(|(_, group)| starts_with_them(group)).ok_or_else(|| {
                Diagnostic::new(
                    Kind::InvalidLayout,
                    "a pinned part is not where the job's `pinned` has it",
                )
            })?;
            *slot = Some((sheet, pins.len()));
        }
        let sheets = found.into_iter().zip(groups).map(|(found, group)| match found {
            None if !group.placements.is_empty() => (numbers.next(group.kind), 0),
            _ => found.unwrap_or_default(),
        });
        Ok(sheets.collect())
    }

    fn extent(&self, layouts: &[model::Layout], last: Option<(SheetId, &Group)>) -> Extent {
        let steps = |units| (self.grid.steps(units).round() as Coord).min(MAX_COORD);
        match (layouts.first().map(|layout| layout.extent), self.source.goal()) {
            (Some(model::Extent::Strip { length }), _) => Extent::Strip { length: steps(length) },
            (Some(model::Extent::Circle { radius }), _) => Extent::Circle { radius: steps(radius) },
            (Some(model::Extent::Box { width, height }), _) => {
                Extent::Box { width: steps(width), height: steps(height) }
            }
            (_, Goal::Sheets) => Extent::Sheets {
                last: last.map(|(sheet, _)| sheet).unwrap_or_default(),
                length: last.map_or(0, |(sheet, group)| self.used_length(sheet, group)),
            },
            _ => Extent::Sheet,
        }
    }

    fn used_length(&self, sheet: SheetId, group: &Group) -> Coord {
        let reaches = group.placements.iter().flat_map(|placed| {
            let degrees = placed.angle().to_degrees();
            let rotation = Rotation::degrees(degrees).after_mirroring(placed.is_mirrored());
            let error = if degrees % 90.0 == 0.0 { 0.0 } else { TURNING_ERROR };
            let shift = f64::from(placed.translation().x) + error;
            let points = self.parts[placed.part() as usize].outline.polygon().points();
            points.iter().map(move |&at| rotation.apply(vector(at)).0 + shift)
        });
        let left = self.kind(sheet).outline.bounds().min.0;
        ((reaches.fold(left, f64::max) - left) as Coord).min(MAX_COORD)
    }
}

fn on_sheet(placements: &[Placement], sheet: SheetId) -> impl Iterator<Item = Placement> {
    placements.iter().map(move |placed| placed.on_sheet(sheet))
}

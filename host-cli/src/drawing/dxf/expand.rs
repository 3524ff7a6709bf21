//! Lays the entities out as a viewer shows them, with blocks expanded and pens inherited.

use std::collections::BTreeMap;

use super::document::Document;
use super::entity::{Body, Entity, Inherited, Insert};
use super::notes::Note;
use crate::drawing::Options;
use crate::drawing::marks::{self, Mark};
use crate::drawing::sketch::{Group, MAX_COORDINATE, Sketch};
use crate::model::{Path, Role, Source, Transform, Vector};

/// What an insert hands down to the entities of its block.
#[derive(Clone, Copy)]
struct Setting<'a> {
    map: Transform,
    layer: &'a str,
    colour: Option<[u8; 3]>,
    is_dashed: bool,
    is_frozen: bool,
    group: Option<usize>,
}

struct Expansion<'a> {
    document: &'a Document,
    options: &'a Options,
    solid: Vec<Path>,
    dashed: Vec<Path>,
    fills: Vec<Path>,
    groups: Vec<Group>,
    /// How often each applies, by layer, and where.
    notes: BTreeMap<(Note<'a>, &'a str), (u64, Vec<Vector>)>,
}

/// `unit` is the millimetres in one unit of the file.
pub fn expand(document: &Document, options: &Options, unit: f64) -> Sketch {
    let (solid, dashed, fills, groups, notes) = Default::default();
    let mut expansion = Expansion { document, options, solid, dashed, fills, groups, notes };
    let map = Transform::scale(unit, unit);
    let setting =
        Setting { map, layer: "0", colour: None, is_dashed: false, is_frozen: false, group: None };
    let is_model_drawn = document.entities.iter().any(|entity| !entity.is_on_paper);
    for entity in &document.entities {
        match entity.is_on_paper && is_model_drawn {
            true => expansion.note(Note::OnPaper, &entity.layer, None),
            false => expansion.add(entity, setting),
        }
    }
    expansion.finish(unit)
}

impl<'a> Expansion<'a> {
    fn add(&mut self, entity: &'a Entity, outer: Setting<'a>) {
        let name = if entity.layer == "0" { outer.layer } else { &entity.layer };
        let layer = self.document.layers.get(&name.to_uppercase());
        let is_dashed = |line_type: &String| self.document.is_dashed.get(line_type) == Some(&true);
        let own = Setting {
            map: outer.map,
            group: outer.group,
            layer: layer.map_or(name, |layer| &layer.name),
            colour: match entity.colour {
                Inherited::Own(colour) => Some(colour),
                Inherited::ByBlock => outer.colour,
                Inherited::ByLayer => layer.and_then(|layer| layer.colour),
            },
            is_dashed: match &entity.line_type {
                Inherited::Own(line_type) => is_dashed(line_type),
                Inherited::ByBlock => outer.is_dashed,
                Inherited::ByLayer => layer.is_some_and(|layer| is_dashed(&layer.line_type)),
            },
            is_frozen: outer.is_frozen || layer.is_some_and(|layer| layer.is_frozen),
        };
        let mark = marks::chosen(self.options, Some(own.layer), own.colour);
        let is_hidden = own.is_frozen || layer.is_some_and(|layer| layer.is_off);
        match &entity.body {
            // Dynamic blocks keep their other states as invisible entities.
            _ if entity.is_invisible => self.note(Note::Invisible, own.layer, None),
            Body::Insert(insert) => {
                let is_frozen = own.is_frozen && mark.is_none();
                self.insert(entity, insert, Setting { is_frozen, ..own });
            }
            _ if is_hidden && mark.is_none() => self.note(Note::Hidden, own.layer, None),
            Body::Other(_) if mark == Some(Mark::Ignore) || marks::is_labels(own.layer) => {}
            Body::Other(at) => {
                self.note(Note::skipped(&entity.kind), own.layer, at.map(|at| own.map.point(at)));
            }
            Body::Lines(paths) | Body::Fill(paths) => {
                let drawn = paths.iter().map(|path| Path {
                    role: entity.role,
                    layer: Some(own.layer.to_owned()),
                    colour: own.colour,
                    source: Source { group: own.group, ..Source::default() },
                    ..own.map.path(path)
                });
                match entity.body {
                    _ if mark.is_some() => self.solid.extend(drawn),
                    Body::Fill(_) => self.fills.extend(drawn),
                    _ if own.is_dashed => self.dashed.extend(drawn),
                    _ => self.solid.extend(drawn),
                }
                let at = paths.first().map(|path| own.map.point(path.start));
                match entity.body {
                    _ if mark == Some(Mark::Ignore) => {}
                    _ if entity.is_tilted => self.note(Note::Tilted, own.layer, at),
                    _ if mark.is_some() => {}
                    Body::Fill(_) => self.note(Note::Fill, own.layer, at),
                    _ if own.is_dashed => self.note(Note::Dashed, own.layer, at),
                    _ => {}
                }
            }
        }
    }

    fn insert(&mut self, entity: &Entity, insert: &'a Insert, own: Setting<'a>) {
        let at = Some(own.map.point(insert.map.origin));
        let block = self.document.blocks.get(&insert.block).filter(|block| !block.is_external);
        let Some(block) = block else {
            return self.note(Note::NoBlock(&insert.block), own.layer, at);
        };
        if entity.is_tilted {
            self.note(Note::Tilted, own.layer, at);
        }
        let first = Transform::shift(block.base * -1.0).then(insert.map);
        let [(columns, across), (rows, up)] = insert.array;
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |n| (row, n))) {
            let shift = Transform::shift(across * column.into() + up * row.into());
            let group = Some(self.groups.len());
            self.groups.push(Group { outer: own.group, is_named: !insert.block.starts_with('*') });
            let setting = Setting { map: first.then(shift).then(own.map), group, ..own };
            block.entities.iter().for_each(|entity| self.add(entity, setting));
        }
    }

    fn note(&mut self, note: Note<'a>, layer: &'a str, at: Option<Vector>) {
        let (number, spots) = self.notes.entry((note, layer)).or_default();
        *number += 1;
        spots.extend(at.filter(|at| at.reach() <= MAX_COORDINATE));
    }

    /// Dashed lines and fills are the parts of a drawing that has nothing else.
    fn finish(mut self, unit: f64) -> Sketch {
        let mut paths = self.solid;
        for (others, note) in [(&mut self.dashed, Note::Dashed), (&mut self.fills, Note::Fill)] {
            if paths.is_empty() {
                paths.append(others);
                self.notes.retain(|(other, _), _| *other != note);
            }
        }
        paths.extend(self.dashed.into_iter().map(|path| Path { role: Role::Engrave, ..path }));
        let warnings = (self.notes.into_iter())
            .map(|((note, layer), (number, spots))| note.warning(number, layer, spots));
        Sketch { paths, unit: Some(unit), groups: self.groups, warnings: warnings.collect() }
    }
}

//! The copies of a block, each within the frame that clips it.

use super::{Expansion, Setting};
use crate::drawing::dxf::clip::Clip;
use crate::drawing::dxf::entity::{Entity, Insert};
use crate::drawing::dxf::notes::Note;
use crate::drawing::sketch::Group;
use crate::model::{Path, Transform};

impl<'a> Expansion<'a> {
    pub(super) fn insert(&mut self, entity: &Entity, insert: &'a Insert, mut own: Setting<'a>) {
        let (at, layer) = (Some(own.map.point(insert.map.origin)), own.layer);
        let block = self.document.blocks.get(&insert.block).filter(|block| !block.is_external);
        let Some(block) = block else {
            return self.note(Note::NoBlock(&insert.block), layer, at);
        };
        if entity.is_tilted {
            self.note(Note::Tilted, layer, at);
        }
        if let Some(name) = &block.annotation {
            own = Setting { layer: name, is_annotation: true, ..own };
        }
        let frame = insert.dictionary.as_ref().and_then(|handle| self.document.frames.of(handle));
        let first = Transform::shift(block.base * -1.0).then(insert.map);
        let [(columns, across), (rows, up)] = insert.array;
        for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |n| (row, n))) {
            let shift = Transform::shift(across * column.into() + up * row.into());
            let (group, is_named) =
                (Some(self.sketch.groups.len()), !insert.block.starts_with('*'));
            self.sketch.groups.push(Group { outer: own.group, is_named });
            let setting = Setting { map: first.then(shift).then(own.map), group, ..own };
            let depth = self.clips.len();
            self.clips
                .extend(frame.and_then(|frame| Clip::new(frame, setting.map, &mut self.work)));
            block.entities.iter().for_each(|entity| self.add(entity, setting));
            if let Some(clip) = self.clips.split_off(depth).pop().filter(|clip| clip.is_hiding) {
                self.note(Note::Clipped, layer, at);
                let seams = clip.seams(self.options, &mut self.work);
                let seams = self.shown(seams, false);
                self.sketch.paths.extend(seams);
            }
        }
    }

    /// What all the frames round them leave of some paths.
    pub(super) fn shown(&mut self, mut paths: Vec<Path>, is_cut: bool) -> Vec<Path> {
        for clip in self.clips.iter_mut().rev() {
            paths = paths
                .into_iter()
                .flat_map(|path| clip.shown(path, is_cut, &mut self.work))
                .collect();
        }
        paths
    }
}

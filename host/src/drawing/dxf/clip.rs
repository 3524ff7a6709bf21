//! Blocks of which only a part is shown, as after AutoCAD's XCLIP.

use std::collections::HashMap;

use super::record::{Fields, Record, runs};
use crate::diagnostic::Result;
use crate::drawing::region::Region;
use crate::drawing::{Options, assemble, checks};
use crate::model::{Path, Role, Transform, Vector};

/// An insert names a dictionary, that another, and that the frame.
#[derive(Default)]
pub struct Frames {
    /// From the handle of a dictionary to the next.
    links: HashMap<Vec<u8>, Vec<u8>>,
    /// In the coordinates of the block.
    corners: HashMap<Vec<u8>, Vec<Vector>>,
}

/// The frame of one copy of a block, while that is expanded.
pub struct Clip {
    frame: Path,
    region: Region,
    /// All that is to be cut within the block, shown or not.
    cuts: Vec<Path>,
    pub is_hiding: bool,
}

impl Frames {
    /// Gives the number of corners and links that it kept.
    pub fn read(&mut self, Record { kind, tags, .. }: &Record) -> Result<usize> {
        let handle = || tags.text(5).unwrap_or_default().to_ascii_uppercase();
        match &**kind {
            "DICTIONARY" => {
                let entry = runs(tags, 3)
                    .find(|entry| matches!(entry[0].text(), b"ACAD_FILTER" | b"SPATIAL"));
                let next = entry.and_then(|entry| entry.text(360).or(entry.text(350)));
                self.links.extend(next.map(|next| (handle(), next.to_ascii_uppercase())));
                Ok(next.iter().len())
            }
            "SPATIAL_FILTER" if tags.number_or(71, 1.0)? != 0.0 => {
                // The last two matrices are 3 by 4, and the first of them undoes the insert.
                let map = match tags.numbers(40)?.last_chunk::<24>() {
                    Some(m) => Transform {
                        x: Vector(m[0], m[4]),
                        y: Vector(m[1], m[5]),
                        origin: Vector(m[3], m[7]),
                    },
                    None => Transform::IDENTITY,
                };
                let corners = match tags.points(10)?[..] {
                    [a, b] => vec![a, Vector(b.0, a.1), b, Vector(a.0, b.1)],
                    ref corners => corners.to_vec(),
                };
                self.corners.insert(handle(), corners.iter().map(|&at| map.point(at)).collect());
                Ok(corners.len() + 1)
            }
            _ => Ok(0),
        }
    }

    pub fn of(&self, dictionary: &[u8]) -> Option<&[Vector]> {
        let corners = self.corners.get(self.links.get(self.links.get(dictionary)?)?)?;
        Some(&corners[..]).filter(|corners| corners.len() > 2)
    }
}

impl Clip {
    pub fn new(corners: &[Vector], map: Transform, work: &mut usize) -> Option<Self> {
        *work = work.saturating_sub(corners.len());
        let corners = if *work == 0 { &[] } else { corners };
        let frame = map.path(&Path::around(Role::Slit, corners)?);
        let region = Region::new(std::slice::from_ref(&frame));
        Some(Self { frame, region, cuts: Vec::new(), is_hiding: false })
    }

    pub fn shows(&mut self, point: Vector, work: &mut usize) -> bool {
        let is_shown = self.region.holds(point, work);
        self.is_hiding |= !is_shown;
        is_shown
    }

    /// What is shown of a path.
    pub fn shown(&mut self, path: Path, is_cut: bool, work: &mut usize) -> Vec<Path> {
        /// What keeping and joining a segment costs, which bounds the memory too.
        const KEEPING: usize = 20;
        *work = work.saturating_sub(KEEPING * path.segments.len().max(1));
        self.cuts.extend((is_cut && *work > 0).then(|| path.clone()));
        let Some(pieces) = self.region.pieces_of(&path, work) else { return vec![path] };
        self.is_hiding = true;
        pieces
    }

    /// The stretches of the frame that close the loops which it has opened. Left open, an outline
    /// would leave its holes to pass for parts.
    pub fn seams(self, options: &Options, work: &mut usize) -> Vec<Path> {
        // What is too faulty to join is refused later, if it is shown.
        let loops = checks::tidy(self.cuts).and_then(|cuts| assemble::loops(cuts, options));
        let mut severed = loops.unwrap_or_default();
        severed.retain(|path| self.region.pieces_of(path, work).is_some_and(|all| !all.is_empty()));
        let Some(first) = severed.first() else { return Vec::new() };
        let frame = first.redrawn(self.frame.start, self.frame.segments);
        Region::new(&severed).pieces_of(&frame, work).unwrap_or_default()
    }
}

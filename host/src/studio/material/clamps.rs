//! Clamps. In the job, they are the keep-out zones that are written as rectangles, and come last.

use serde::{Deserialize, Serialize};

use super::{Material, Rack};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{Bin, Job, Shape, Units, Vector, Zone};
use crate::studio::misread;

const MOST_CLAMPS: usize = 64;

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
pub struct Clamp {
    /// From the lower left corner of a sheet's box.
    pub corner: Vector,
    pub size: Vector,
    /// The id of the only bin that it is on.
    pub sheet: Option<u64>,
}

/// What is left out stays as it is.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClampChange {
    x: Option<String>,
    y: Option<String>,
    width: Option<String>,
    height: Option<String>,
    on: Option<On>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum On {
    All,
    Sheet(u64),
}

impl Clamp {
    pub fn lengths(&mut self) -> [&mut Vector; 2] {
        [&mut self.corner, &mut self.size]
    }

    /// If it lies on sheets of that kind.
    pub fn zone_on(&self, bin: &Bin) -> Option<Zone> {
        Zone::clamp(self.size, self.corner, bin)
            .filter(|_| self.sheet.is_none_or(|id| id == bin.id))
    }

    /// But for the last bits, which measuring from another corner changes.
    fn is_like(&self, other: &Self) -> bool {
        let error = (self.corner - other.corner).reach().max((self.size - other.size).reach());
        error <= 1e-9 * self.size.reach()
    }
}

pub fn is_clamp(zone: &Zone) -> bool {
    zone.quality == 0 && matches!(zone.shape, Shape::Rectangle(_))
}

impl Rack {
    /// That of a job from a file. A clamp that is on every sheet which reaches it is one for all.
    pub fn of(job: &Job) -> Self {
        let of_bin = |bin: &Bin| -> Vec<_> {
            let origin = bin.shape.bounds().min;
            let boxes = bin.zones.iter().filter(|it| is_clamp(it)).map(|it| it.shape.bounds());
            let sheet = Some(bin.id);
            boxes.map(|it| Clamp { corner: it.min - origin, size: it.size(), sheet }).collect()
        };
        let all: Vec<_> = job.bins.iter().map(of_bin).collect();
        let mut clamps = Vec::<Clamp>::new();
        for own in all.iter().flatten() {
            let general = Clamp { sheet: None, ..*own };
            let has_it = |clamps: &[Clamp]| clamps.iter().any(|it| it.is_like(own));
            let mut reached =
                job.bins.iter().zip(&all).filter(|it| general.zone_on(it.0).is_some());
            if !reached.all(|(_, clamps)| has_it(clamps)) {
                clamps.push(*own);
            } else if !has_it(&clamps) {
                clamps.push(general);
            }
        }
        Self { clamps, has_first_sheet: false }
    }
}

impl Material<'_> {
    pub(super) fn unclamp(&mut self) {
        self.job.bins.iter_mut().for_each(|bin| bin.zones.retain(|zone| !is_clamp(zone)));
    }

    pub(super) fn clamp(&mut self) {
        for bin in &mut self.job.bins {
            let zones: Vec<_> = self.rack.clamps.iter().filter_map(|it| it.zone_on(bin)).collect();
            bin.zones.extend(zones);
        }
    }

    /// Beside the last one if there is room, and else at the lower left corner.
    pub(super) fn add_clamp(&mut self) -> Result<()> {
        if self.rack.clamps.len() >= MOST_CLAMPS {
            let cause = format!("there are at most {MOST_CLAMPS} clamps");
            return Err(Diagnostic::new(Kind::Limit, cause).help("cover several with one"));
        }
        let size = if self.job.units == Some(Units::In) { [3.0, 1.5] } else { [80.0, 40.0] };
        let first = Clamp { corner: Vector::ZERO, size: Vector(size[0], size[1]), sheet: None };
        let next = |it: &Clamp| Clamp { corner: it.corner + Vector(3.0 * it.size.0, 0.0), ..*it };
        let next = self.rack.clamps.last().map(next).filter(|it| self.check_clamp(it).is_ok());
        let clamp = next.unwrap_or(first);
        self.check_clamp(&clamp).map(|()| self.rack.clamps.push(clamp))
    }

    pub(super) fn edit_clamp(&mut self, index: usize, change: ClampChange) -> Result<()> {
        let (ClampChange { x, y, width, height, on }, read) = (change, self.typed());
        let Clamp { corner, size, sheet } = self.clamp_at(index)?;
        let place =
            |text: Option<String>, old| text.map_or(Ok(old), |it| read.distance("distance", &it));
        let side = |text: Option<String>, old| text.map_or(Ok(old), |it| read.side("size", &it));
        let clamp = Clamp {
            corner: Vector(place(x, corner.0)?, place(y, corner.1)?),
            size: Vector(side(width, size.0)?, side(height, size.1)?),
            sheet: match on {
                None => sheet,
                Some(On::All) => None,
                Some(On::Sheet(id)) => Some(id),
            },
        };
        self.rack.has_first_sheet &= clamp.sheet.is_none();
        self.check_clamp(&clamp).map(|()| self.rack.clamps[index] = clamp)
    }

    pub(super) fn remove_clamp(&mut self, index: usize) -> Result<()> {
        self.clamp_at(index).map(|_| _ = self.rack.clamps.remove(index))
    }

    fn clamp_at(&self, index: usize) -> Result<Clamp> {
        self.rack.clamps.get(index).copied().ok_or_else(|| misread("there is no such clamp"))
    }

    fn check_clamp(&self, clamp: &Clamp) -> Result<()> {
        self.job.bins.iter().find_map(|bin| clamp.zone_on(bin)).map(drop).ok_or_else(|| {
            Diagnostic::new(Kind::Usage, "the clamp would lie on no sheet")
                .help("measure from the sheet's lower left corner")
        })
    }
}

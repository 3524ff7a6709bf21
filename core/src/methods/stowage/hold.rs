//! Fills one pocket of a host, largest guest first, and decides whether the guests are to stay.

use super::hunt::{Bench, Catch, Hunt, Probe, Site};
use super::kind::{Freedom, Kind, next_down};
use super::manifest::{Berth, Manifest};
use super::plan::{Host, rank_as_host};
use super::pocket::Pocket;
use super::tuning::{self, PER_BOX, PER_ENTRY};
use super::ways::Grain;
use crate::allowance::Paused;
use crate::fit::Barrier;
use crate::geometry::Rect;
use crate::job::{Closure, Job, Placement};
use crate::memory::must_fit;
use crate::numbers::{Coord, share};

/// A pocket is filled several times over, with more or less room around the guests.
#[derive(Clone, Copy, PartialEq)]
enum Trial {
    /// As closely as the spacing allows.
    Close,
    /// With the play that `squeeze` needs. If as much goes in, the pocket is left to it.
    Loose,
    /// With slack for rounding. If as much goes in, the host can still take any angle.
    Slack,
    /// Closely again, as nothing else would do.
    Last,
}

#[derive(PartialEq)]
pub(super) enum Progress {
    Filling,
    /// So many berths were added. The hold goes on with the host's other copies.
    Stowed(u32),
    Done,
}

pub(super) struct Hold {
    pocket: Pocket,
    bounds: Rect,
    grain: Grain,
    /// The host's copies before this one have their guests.
    first_copy: u16,
    /// The berths from here on are on trial.
    first_berth: u16,
    trial: Trial,
    /// Twice the area of the guests of this trial, and of the close one.
    loaded: u64,
    closely_loaded: u64,
    /// What this trial's guests leave to the host.
    freedom: Freedom,
    hunt: Option<Hunt>,
    /// The area and the index of the last kind of guest that was tried.
    last_guest: Option<(u64, u32)>,
}

impl Hold {
    pub fn new(job: &Job<'_>, host: &Host, pocket: Pocket, manifest: &Manifest<'_>) -> Self {
        let outline = job.part(host.part).outline();
        Self {
            // `squeeze` never sees a part that rides.
            pocket: pocket.seen_if(!host.rides),
            bounds: pocket.bounds(outline),
            grain: Grain::of(pocket.points(outline)),
            first_copy: 0,
            first_berth: manifest.berths.len() as u16,
            trial: Trial::Close,
            loaded: 0,
            closely_loaded: 0,
            freedom: manifest.kinds[host.part as usize].freedom,
            hunt: None,
            last_guest: None,
        }
    }

    pub fn advance(
        &mut self,
        job: &Job<'_>,
        host: &Host,
        manifest: &mut Manifest<'_>,
        bench: &mut Bench<'_>,
    ) -> Result<Progress, Paused> {
        let Some(mut hunt) = self.hunt else {
            bench.count(PER_ENTRY * manifest.kinds.len());
            let is_next =
                |index, kind: &Kind| self.takes(host, manifest, index).then_some(kind.doubled_area);
            self.last_guest = next_down(manifest.kinds, self.last_guest, &is_next);
            self.hunt = self.last_guest.map(|(_, part)| Hunt::new(part));
            return Ok(if self.hunt.is_some() {
                Progress::Filling
            } else {
                self.conclude(host, manifest)
            });
        };
        let (guest, host_kind) = (job.part(hunt.part), &manifest.kinds[host.part as usize]);
        let extra = self.extra_gap(host_kind);
        let leaves = |way: &Placement| self.freedom & Freedom::with_guest(&guest, way, extra > 0);
        let site = Site {
            frame: self.bounds.grown(-extra - if self.pocket.is_bay { 0 } else { job.spacing() }),
            grain: self.grain,
            is_solid: true,
            admits: &|way| {
                leaves(way).holds(host_kind.needs) && !(leaves(way) & host.fitting).is_empty()
            },
            blocks: &|probe| self.blocks(job, host, manifest, extra, probe),
        };
        match hunt.advance(job, &manifest.kinds[hunt.part as usize], &site, bench)? {
            Catch::NotYet => self.hunt = Some(hunt),
            Catch::Nothing => self.hunt = None,
            Catch::Place(guest) => {
                self.freedom = leaves(&guest);
                must_fit(manifest.berths.push(Berth { guest, host: host.part, copies: [0; 2] }));
                let kind = &mut manifest.kinds[hunt.part as usize];
                (kind.left, self.loaded) = (kind.left - 1, self.loaded + kind.doubled_area);
                self.hunt = self.takes(host, manifest, hunt.part).then_some(hunt);
            }
        }
        Ok(Progress::Filling)
    }

    /// Whether one more guest of a kind is worth a hunt.
    fn takes(&self, host: &Host, manifest: &Manifest<'_>, guest: u32) -> bool {
        let (kind, guests) = (&manifest.kinds[guest as usize], self.guests(manifest).len());
        kind.left > 0
            && self.loaded + kind.doubled_area <= self.pocket.doubled_area
            && (rank_as_host(kind), guest) < (host.rank, host.part)
            && (kind.is_one_piece() || !self.pocket.is_bay)
            && manifest.berths.len() < manifest.berths.capacity()
            && !(self.pocket.is_seen && guests >= tuning::GUESTS_THAT_DECIDE)
    }

    fn guests<'a>(&self, manifest: &'a Manifest<'_>) -> &'a [Berth] {
        &manifest.berths[self.first_berth.into()..]
    }

    /// What the trial adds to the spacing.
    fn extra_gap(&self, host: &Kind) -> Coord {
        match self.trial {
            Trial::Loose => {
                let size = self.bounds.width().min(self.bounds.height());
                size / tuning::PLAY_DIVISOR + tuning::ROUNDING_SLACK
            }
            Trial::Slack => tuning::ROUNDING_SLACK,
            _ if host.needs.holds(Freedom::ASKEW) => tuning::ROUNDING_SLACK,
            _ => 0,
        }
    }

    fn blocks(
        &self,
        job: &Job<'_>,
        host: &Host,
        manifest: &Manifest<'_>,
        extra: Coord,
        probe: &mut Probe<'_, '_>,
    ) -> bool {
        let (outline, gap) = (job.part(host.part).outline(), job.spacing() + extra);
        let (guests, rim) = (self.guests(manifest), self.pocket.points(outline));
        *probe.instructions += PER_BOX * guests.len();
        let kind_of = |part: u32| &manifest.kinds[part as usize];
        let meets = |Berth { guest, .. }: &Berth| {
            probe.meets(job, (guest, kind_of(guest.part())), gap, true)
        };
        guests.iter().rev().any(meets)
            || if self.pocket.is_bay {
                // A guest may come right up to the bay's mouth.
                probe.leaves(rim, extra)
                    || probe
                        .is_blocked_by(Barrier::obstacle(kind_of(host.part).solid(outline), gap))
            } else {
                probe.leaves(rim, gap)
            }
    }

    /// Judges a trial that is over, and starts the next.
    fn conclude(&mut self, host: &Host, manifest: &mut Manifest<'_>) -> Progress {
        let Kind { freedom, needs, .. } = manifest.kinds[host.part as usize];
        if self.trial == Trial::Close {
            self.closely_loaded = self.loaded;
        }
        let is_as_good = self.loaded >= self.closely_loaded;
        // A pocket that shows well has had only its first few guests.
        let least_fill = match self.pocket.is_glimpsed && !self.pocket.is_seen {
            true => tuning::LEAST_GLIMPSED_BAY_FILL_PERCENT,
            false => tuning::LEAST_BAY_FILL_PERCENT,
        };
        let is_sparse = self.pocket.is_bay
            && self.first_copy == 0
            && self.loaded < share(self.pocket.doubled_area, least_fill);
        let next = match self.trial {
            Trial::Close if self.loaded == 0 || is_sparse => None,
            Trial::Close if self.pocket.is_seen => Some(Trial::Loose),
            Trial::Loose if is_as_good => None,
            Trial::Loose => {
                self.pocket = self.pocket.seen_if(false);
                Some(Trial::Close)
            }
            Trial::Close if freedom.holds(Freedom::ASKEW) && !needs.holds(Freedom::ASKEW) => {
                Some(Trial::Slack)
            }
            Trial::Slack if !is_as_good => Some(Trial::Last),
            _ => return self.stow(host, manifest),
        };
        self.abandon(manifest);
        next.map_or(Progress::Done, |trial| self.start(trial, freedom))
    }

    fn start(&mut self, trial: Trial, freedom: Freedom) -> Progress {
        (self.trial, self.freedom, self.loaded) = (trial, freedom, 0);
        Progress::Filling
    }

    /// Gives the guests on trial back.
    pub fn abandon(&self, manifest: &mut Manifest<'_>) {
        while manifest.berths.len() > usize::from(self.first_berth)
            && let Some(berth) = manifest.berths.pop()
        {
            manifest.kinds[berth.guest.part() as usize].left += 1;
        }
    }

    /// Gives the same guests to as many copies of the host as they last for.
    fn stow(&mut self, host: &Host, manifest: &mut Manifest<'_>) -> Progress {
        let Manifest { kinds, berths, closures, .. } = manifest;
        let (end, guests) = (berths.len() as u16, &mut berths[self.first_berth.into()..]);
        let alike = guests.chunk_by(|a, b| a.guest.part() == b.guest.part());
        let spare = alike.map(|it| kinds[it[0].guest.part() as usize].left / it.len() as u16);
        let further = spare.fold(host.copies - self.first_copy - 1, u16::min);
        let copies = [self.first_copy, self.first_copy + 1 + further];
        for berth in guests.iter_mut() {
            let kind = &mut kinds[berth.guest.part() as usize];
            let ways = Freedom::TURNS | Freedom::needed_by(&berth.guest) | self.freedom;
            kind.needs = kind.needs | (ways & (kind.freedom | Freedom::ASKEW));
            (kind.left, berth.copies) = (kind.left - further, copies);
        }
        for points in self.pocket.closing().filter(|_| self.first_copy == 0) {
            let closure = Closure { part: host.part, start: points.start, end: points.end };
            must_fit(closures.push(closure));
        }
        let kind = &mut kinds[host.part as usize];
        (kind.freedom, kind.berths[1]) = (self.freedom, end);
        (self.first_copy, self.first_berth) = (copies[1], end);
        self.start(Trial::Close, self.freedom);
        Progress::Stowed(guests.len() as u32)
    }

    pub fn has_copies_left(&self, host: &Host) -> bool {
        self.first_copy < host.copies
    }
}

//! Plans the outlines of a sheet whose parts are one kerf apart, in millimetres.
//!
//! The tool's `rings` round the parts touch, and lie on each other along common lines. `network`
//! makes one graph of them, `holds` finds what keeps each part in place, and `route` chooses runs
//! that cut each piece once, with the `progress` so far. `joining` makes those safer and fewer. The
//! core cuts all else before them.

mod drawing;
mod ground;
mod holds;
mod joining;
mod mitres;
mod moves;
mod network;
mod progress;
mod remarks;
mod rings;
mod route;
mod schedule;
mod tabs;
mod tactics;
mod trail;

use std::collections::BTreeMap;

use tightnest_core::cutting::{Profile as Process, Setting, Statistics};

use super::prepared::Run;
use super::{Cutter, Profile};
use crate::model::{Effort, Job, Layout, Path, Savings, Vector};
pub use drawing::Offsets;
use ground::{Blank, Ground};
use moves::Moves;
use network::{Network, Step};
use progress::Progress;
pub use remarks::{check_kerf, warnings};
use rings::Ring;

/// A cut starts a kerf and this much from the cut round any free part.
const BERTH: f64 = 2.0;
/// The least lead-in that is sought, for a tool that is very fine.
const LEAST_LEAD: f64 = 0.1;
/// What a pierce costs beside its delay, in seconds: the stop, the lift and the wear.
const PIERCE_SECONDS: f64 = 3.0;

/// What the plan takes from the machine. Heights are in micrometres.
struct Rules {
    kerf: f64,
    lead_in: f64,
    /// The length of cut that costs as much as a pierce, and as a millimetre of travel.
    pierce_price: f64,
    travel_price: f64,
    has_curved_leads: bool,
    is_router: bool,
    has_bevel: bool,
    is_clockwise: bool,
    tabs: usize,
    /// How far the tool goes to leave one tab.
    tab_span: f64,
    tab_height: i32,
    depth: i32,
    passes: u32,
}

/// What the plan of one sheet comes to, beside its runs.
#[derive(Clone, Default)]
pub struct Tally {
    pub runs: usize,
    /// In millimetres.
    pub savings: Savings,
    /// By the item's id, the length that is its own, with half of what it shares.
    shares: BTreeMap<u64, f64>,
    on_edges: u32,
    beside_free_parts: u32,
    /// The runs that may let a part go before it is finished.
    early: u32,
    loose: u32,
    /// The length that is not shared, and is cut in the wrong direction all the same.
    against: f64,
}

impl Rules {
    fn new(profile: &Profile) -> Self {
        let (machine, kerf) = (profile.machine(), profile.length(Setting::Kerf));
        let value = |setting| machine.get(setting).unwrap_or(0);
        let step_down = machine.get(Setting::StepDown);
        let lead_in = profile.length(Setting::LeadIn).max(kerf).max(LEAST_LEAD);
        let [feed, rapid, delay] =
            [Setting::Feed, Setting::RapidFeed, Setting::StartDelay].map(|it| f64::from(value(it)));
        Self {
            kerf,
            lead_in,
            pierce_price: lead_in + (delay / 1000.0 + PIERCE_SECONDS) * feed / 60.0,
            travel_price: feed / rapid.max(1.0),
            has_curved_leads: value(Setting::CurvedLeadIn) != 0,
            is_router: step_down.is_some(),
            has_bevel: matches!(machine.profile(), Process::GrblPlasma | Process::LinuxcncPlasma),
            is_clockwise: value(Setting::Clockwise) != 0,
            tabs: value(Setting::Tabs) as usize,
            tab_span: profile.length(Setting::TabWidth) + kerf,
            tab_height: value(Setting::TabHeight) as i32,
            depth: value(Setting::Depth) as i32,
            passes: step_down.map_or(1, |step| value(Setting::Depth).div_ceil(step)),
        }
    }

    fn berth(&self) -> f64 {
        self.kerf + BERTH
    }

    /// The length below which lines are not divided: two halves still take a tab each.
    fn least_piece(&self) -> f64 {
        (2.0 * self.berth()).max(if self.tabs > 0 { 2.5 * self.tab_span } else { 0.0 })
    }

    /// How far along a piece of this length its tab begins and ends.
    fn tab_ends(&self, length: f64) -> [f64; 2] {
        [length - self.tab_span, length + self.tab_span].map(|twice| twice / 2.0)
    }

    /// A beam cuts both sides alike.
    fn is_directed(&self) -> bool {
        self.is_router || self.has_bevel
    }

    /// A common line has a part on either side.
    fn is_against(&self, net: &Network, step: Step) -> bool {
        self.is_directed()
            && net.pieces[step.piece].other.is_none()
            && step.is_reversed != self.is_clockwise
    }

    fn length_against(&self, net: &Network, steps: &[Step]) -> f64 {
        let against = steps.iter().filter(|&&step| self.is_against(net, step));
        against.map(|step| net.pieces[step.piece].length).sum()
    }
}

impl Cutter {
    /// The runs that cut all outlines of a layout, and the holes that hold a part. The core's origin
    /// lies at `origin`.
    pub(super) fn common_lines(
        &self,
        job: &Job,
        layout: &Layout,
        origin: Vector,
    ) -> (Vec<Run>, Tally) {
        let (rules, scale) = (&Rules::new(&self.profile), self.units.millimetres());
        let copies = layout.placements.iter().map(|copy| (copy, &self.paths[&copy.item][..]));
        let blank = blank(job, layout, rules.kerf);
        let net = &network(rings::in_order(copies, scale), &blank, rules.kerf, rules.least_piece());
        let ground = &Ground::new(&net.rings, &blank, rules.kerf);
        let holds = holds::all(net, &blank, rules);
        let trails = tactics::trails(&Progress::new(net, &holds, ground, rules), rules);
        let tabs = tabs::place(net, &holds, ground, rules);
        let moves = Moves { net, ground, rules, has_tab: &tabs.is_on, origin: origin * scale };
        let runs: Vec<_> = trails.iter().flat_map(|trail| moves.runs(trail)).collect();

        let mut tally = Tally { runs: runs.len(), loose: tabs.loose, ..Tally::default() };
        tally.savings.pierces = net.rings.len() as i64 - trails.len() as i64;
        for trail in &trails {
            tally.on_edges += u32::from(trail.is_on_edge());
            tally.beside_free_parts += u32::from(trail.is_beside_free_part);
            tally.early += u32::from(trail.is_early);
            tally.against += rules.length_against(net, &trail.steps);
        }
        for piece in &net.pieces {
            let owners = piece.rings().count() as f64;
            tally.savings.length += piece.length * (owners - 1.0);
            for ring in piece.rings() {
                let item = layout.placements[net.rings[ring].copy].item;
                *tally.shares.entry(item).or_default() += piece.length / owners;
            }
        }
        (runs, tally)
    }
}

impl Tally {
    /// Adds the hazards that the core has words for.
    pub fn add_to(&self, totals: &mut Statistics) {
        totals.missing_lead_ins += self.on_edges;
        totals.loose_cuts += self.loose;
    }

    /// One run cuts many parts, so all that the runs take is shared out by length.
    pub fn share_out(&self, whole: Effort) -> impl Iterator<Item = (u64, Effort)> {
        let all = self.shares.values().sum::<f64>().max(f64::MIN_POSITIVE);
        let (mut done, mut given) = (0.0, 0);
        self.shares.iter().map(move |(&item, own)| {
            done += own;
            let pierces = (whole.pierces as f64 * done / all).round() as u64 - given;
            given += pierces;
            let [cut_length, seconds] = [whole.cut_length, whole.seconds].map(|it| it * own / all);
            (item, Effort { cut_length, pierces, seconds })
        })
    }
}

fn blank(job: &Job, layout: &Layout, kerf: f64) -> Blank {
    let scale = 1.0 / job.millimetre();
    let in_mm = |path: Path| path.mapped(|point| point * scale, false);
    let bin = job.bin_of(layout.extent);
    let keep_outs = bin.iter().flat_map(|bin| &bin.zones).filter(|zone| zone.quality == 0);
    Blank {
        edges: job.edges(layout.extent, bin).into_iter().map(in_mm).collect(),
        keep_outs: keep_outs.flat_map(|zone| zone.shape.paths()).map(in_mm).collect(),
        has_frame: job.margin * scale >= kerf + holds::WEB,
    }
}

fn network(mut rings: Vec<Ring>, blank: &Blank, kerf: f64, least_piece: f64) -> Network {
    let ground = Ground::new(&rings, blank, kerf);
    mitres::add(&mut rings, &ground, kerf);
    Network::new(rings, least_piece)
}

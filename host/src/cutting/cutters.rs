//! A machine as it is set for each material of a job.

use std::sync::Arc;

use tightnest_core::cutting::Setting;

use super::parting::{Blade, Partings};
use super::programs::KEPT_LINES;
use super::{Cutter, Profile, Sample, common};
use crate::diagnostic::Setting::CommonLine;
use crate::diagnostic::{Diagnostic, Kind, Result, words};
use crate::grid::{GridJob, GridLayout};
use crate::model::{
    Item, ItemRates, Job, Layout, Material, Origin, Pattern, Program, Units, list, measure,
};

/// A router may go so many millimetres into the spoilboard without a warning.
const BREAKTHROUGH: f64 = 1.0;
/// A thickness in inches is this near to the depth in millimetres that is meant for it.
const ROUNDING: f64 = 0.01;

#[derive(Clone)]
pub struct Cutters {
    /// One for each of the profile's entries that is used, with the names of its materials.
    all: Vec<(Cutter, String)>,
    rates: ItemRates,
}

impl Cutters {
    /// Finds every fault that does not depend on the layout.
    pub fn new(profile: &Profile, job: &Job, warnings: &mut Vec<Diagnostic>) -> Result<Self> {
        job.check_fields()?;
        check_one_kerf(profile, job)?;
        common::check_kerf(&roomiest(profile, job)?, job)?;
        let entry = |material: Material| profile.entry_for(material, units(job));
        let entries = entries_in_use(profile, job);
        let (mut all, mut rates, mut remarks) = (Vec::new(), ItemRates::new(), Vec::new());
        for &place in &entries {
            let (own, mut share, mut said) = (profile.of_entry(place), job.clone(), Vec::new());
            let is_other = |item: &&mut Item| entry(item.made_of()) != place;
            share.items.iter_mut().filter(is_other).for_each(|item| item.demand = 0);
            for material in share.materials() {
                warnings
                    .extend(place.is_none().then(|| unlisted(profile, job, material)).flatten());
                warnings.extend(wrong_depth(&own, job, material));
            }
            let own_rates = Arc::new(own.rates.clone());
            rates.extend(share.wanted_items().map(|item| (item.id, own_rates.clone())));
            let label = list(share.materials().into_iter().map(|it| job.name_of(it)), "and");
            let cutter = Cutter::new(own, &share, &mut said)
                .map_err(|failure| if entries.len() > 1 { failure.at(&*label) } else { failure })?;
            remarks.push(said);
            all.push((cutter, label));
        }
        let cutters = Self { all, rates };
        warnings.extend(cutters.merged(&remarks));
        Ok(cutters)
    }

    /// What all cutters say stands once, and what only some say names their materials.
    fn merged(&self, remarks: &[Vec<Diagnostic>]) -> Vec<Diagnostic> {
        let mut merged = Vec::new();
        for (index, ((_, label), own)) in self.all.iter().zip(remarks).enumerate() {
            for remark in own {
                if !remarks.iter().all(|other| std::ptr::eq(other, own) || other.contains(remark)) {
                    merged.push(remark.clone().at(&**label));
                } else if index == 0 {
                    merged.push(remark.clone());
                }
            }
        }
        merged
    }

    /// Unless the job's materials are cut with different settings.
    pub fn only(&self) -> Option<&Cutter> {
        self.all.first().filter(|_| self.all.len() == 1).map(|(cutter, _)| cutter)
    }

    pub fn rates(&self) -> &ItemRates {
        &self.rates
    }

    pub fn with_origin(self, origin: Origin) -> Self {
        let all = self.all.into_iter().map(|(cutter, label)| (cutter.with_origin(origin), label));
        Self { all: all.collect(), ..self }
    }

    pub fn with_partings(mut self, partings: &Partings) -> Self {
        self.all.iter_mut().for_each(|(cutter, _)| cutter.partings.clone_from(partings));
        self
    }

    /// That which cuts an item, by its id.
    pub fn blade_for(&self, item: u64) -> Option<Blade> {
        self.all.iter().find(|(cutter, _)| cutter.cuts(item)).map(|(cutter, _)| cutter.blade())
    }

    /// One for each pattern of the result, whose layouts are `on_grid` in the job's units.
    pub fn programs(
        &self,
        on_grid: (&Arc<GridJob>, &GridLayout),
        (layouts, patterns): (&[Layout], &[Pattern]),
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Program>> {
        let owner = |pattern: &Pattern| {
            let item = layouts[pattern.first()].placements.first().map(|placed| placed.item);
            item.and_then(|id| self.all.iter().position(|it| it.0.cuts(id))).unwrap_or(0)
        };
        let (mut programs, lines) = (Vec::new(), KEPT_LINES / self.all.len() as u32);
        for (index, (cutter, label)) in self.all.iter().enumerate() {
            let own: Vec<_> = patterns.iter().filter(|it| owner(it) == index).cloned().collect();
            let mut said = Vec::new();
            let made = cutter.programs_keeping(lines, on_grid, (layouts, &own), &mut said)?;
            programs.extend(own.iter().map(Pattern::first).zip(made));
            let named = |it: Diagnostic| if self.all.len() > 1 { it.at(&**label) } else { it };
            warnings.extend(said.into_iter().map(named));
        }
        programs.sort_by_key(|&(sheet, _)| sheet);
        Ok(programs.into_iter().map(|(_, program)| program).collect())
    }

    pub fn samples(&self, job: &Arc<GridJob>, layout: &GridLayout) -> Vec<Sample> {
        self.all.iter().flat_map(|(cutter, _)| cutter.samples(job, layout)).collect()
    }
}

/// The settings that need the most room, as a job has one margin for all its materials.
pub fn roomiest(profile: &Profile, job: &Job) -> Result<Profile> {
    let used = entries_in_use(profile, job).into_iter().map(|place| profile.of_entry(place));
    let kerf = used.clone().map(|it| it.length(Setting::Kerf)).fold(0.0, f64::max);
    let roomiest = used.max_by_key(|it| it.machine().least_margin());
    let mut roomiest = roomiest.unwrap_or_else(|| profile.of_entry(None));
    roomiest.set_kerf(kerf)?;
    Ok(roomiest)
}

/// Common lines make the kerf the spacing, of which a job has one.
fn check_one_kerf(profile: &Profile, job: &Job) -> Result<()> {
    let kerf = |it| profile.of_entry(profile.entry_for(it, units(job))).length(Setting::Kerf);
    let kerfs: Vec<_> = job.materials().into_iter().map(|it| (kerf(it), it)).collect();
    if !job.common_line || kerfs.windows(2).all(|pair| pair[0].0 == pair[1].0) {
        return Ok(());
    }
    let told =
        |&(kerf, it): &_| format!("{} for {}", measure(kerf, Some(Units::Mm)), job.name_of(it));
    let kerfs = list(kerfs.iter().map(told), "and");
    let cause = words![CommonLine, " needs one kerf for the whole job, but it is ", kerfs];
    Err(Diagnostic::new(Kind::Usage, cause).help("nest each material by itself"))
}

/// At least one. `None` stands for the top of the file.
fn entries_in_use(profile: &Profile, job: &Job) -> Vec<Option<usize>> {
    let entry = |material| profile.entry_for(material, units(job));
    let mut entries: Vec<_> = job.materials().into_iter().map(entry).collect();
    entries.sort_unstable();
    entries.dedup();
    if entries.is_empty() { vec![None] } else { entries }
}

fn units(job: &Job) -> Units {
    job.units.unwrap_or(Units::Mm)
}

/// Unless the profile is the same for all materials.
fn unlisted(profile: &Profile, job: &Job, material: Material) -> Option<Diagnostic> {
    let listed: Vec<_> =
        profile.listed_materials().filter_map(|it| it.label(Some(Units::Mm))).collect();
    (!listed.is_empty()).then(|| {
        let name = job.name_of(material);
        let message =
            format!("the profile has no settings for {name}, so it is cut with the general ones");
        let listed = list(listed, "and");
        Diagnostic::new(Kind::MaterialSettings, message)
            .help(format!("add a `[[material]]` for it, as there is for {listed}"))
    })
}

fn wrong_depth(profile: &Profile, job: &Job, material: Material) -> Option<Diagnostic> {
    profile.machine().get(Setting::Depth)?;
    let beyond = profile.length(Setting::Depth) - material.thickness? * units(job).millimetres();
    let say = |millimetres: f64| measure(millimetres / units(job).millimetres(), Some(units(job)));
    let (depth, name) = (say(profile.length(Setting::Depth)), job.name_of(material));
    let effect = match beyond {
        _ if beyond < -ROUNDING => format!("does not cut through {name}"),
        _ if beyond > BREAKTHROUGH + ROUNDING => format!("goes {} below {name}", say(beyond)),
        _ => return None,
    };
    let warning = Diagnostic::new(Kind::MaterialSettings, format!("a `depth` of {depth} {effect}"));
    Some(warning.help("give it its own `depth`, in a `[[material]]` of the profile"))
}

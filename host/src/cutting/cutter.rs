//! A machine, with the tool paths of one job.

use std::collections::HashMap;
use std::sync::Arc;

use tightnest_core::cutting::{Node, Scale, Setting, Setup, ToolPaths};
use tightnest_core::geometry::Point;

use super::milling::{Milling, Placed};
use super::nodes::{micrometres, nodes};
use super::parting::Partings;
use super::room::rounded_up;
use super::{Profile, kerf};
use crate::diagnostic::Setting::{Margin, Spacing};
use crate::diagnostic::{self, Diagnostic, Kind, Result, Step, Words, words};
use crate::grid::GridJob;
use crate::model::{Bin, Goal, Grid, Item, Job, Origin, Path, Role, Units, Vector, count, measure};

/// Lengths in millimetres that differ by less are the same on the machine.
pub(super) const RESOLUTION: f64 = 5e-4;
/// No part is longer than this many millimetres, which is the core's range.
const LONGEST: f64 = 100_000.0;

#[derive(Clone)]
#[doc(hidden)]
pub struct Cutter {
    pub(super) profile: Profile,
    pub(super) units: Units,
    pub(super) origin: Origin,
    /// By the index of a layout, the spans of the cut that parts its offcut.
    pub(super) partings: Partings,
    /// By the item's id, in millimetres.
    pub(super) paths: HashMap<u64, Vec<Path>>,
    millings: HashMap<u64, Arc<Milling>>,
}

/// What the core writes the programs of a job on its grid from.
#[derive(Clone)]
#[doc(hidden)]
pub struct Tooling {
    pub(super) profile: Profile,
    pub(super) scale: Scale,
    /// The name and the tool paths of each of the core's parts.
    parts: Vec<(String, Vec<Node>)>,
    pub(super) millings: Vec<Placed>,
    origins: Vec<Point>,
}

/// What a program says beside its cuts.
#[derive(Clone, Copy)]
pub(super) enum Wording {
    /// The parts' names, and the profile's texts.
    Users,
    /// The parts' numbers, which tell apart those of one name.
    Bare,
}

impl Tooling {
    pub fn lend<T>(&self, borrower: impl FnOnce(&Setup) -> T) -> T {
        self.lend_as(Wording::Users, borrower)
    }

    /// With a smaller bit of so many micrometres.
    pub(super) fn for_bit(&self, bit: u32) -> Self {
        Self { profile: self.profile.for_bit(bit), ..self.clone() }
    }

    pub(super) fn lend_as<T>(&self, wording: Wording, borrower: impl FnOnce(&Setup) -> T) -> T {
        let (machine, is_named) = match wording {
            Wording::Users => (self.profile.machine(), true),
            Wording::Bare => (self.profile.machine().with_texts(b"", b""), false),
        };
        let paths: Vec<_> = (self.parts.iter())
            .map(|(name, nodes)| {
                ToolPaths::new(if is_named { name.as_bytes() } else { b"" }, nodes)
            })
            .collect();
        let setup = Setup::new(machine, self.scale).with_paths(&paths);
        borrower(&setup.with_origins(&self.origins))
    }
}

impl Cutter {
    /// Finds every fault that does not depend on the layout.
    pub fn new(profile: Profile, job: &Job, warnings: &mut Vec<Diagnostic>) -> Result<Self> {
        if job.units.is_none() {
            let warning =
                Diagnostic::new(Kind::CutInMillimetres, "the job has no units, so it is cut in mm");
            warnings.push(
                warning.help(words![Step::NestWith(diagnostic::Setting::Units), " sets them"]),
            );
        }
        let units = job.units.unwrap_or(Units::Mm);
        let (origin, partings, paths, millings) = Default::default();
        let mut cutter = Self { profile, units, origin, partings, paths, millings };
        cutter.check_distances(job, warnings)?;
        for item in job.wanted_items() {
            if item.shape.bounds().size().reach() * units.millimetres() > LONGEST {
                return Err(Diagnostic::new(Kind::Bed, format!("{item} is larger than any bed"))
                    .help("see that its units are right")
                    .with_item(item.id));
            }
            let of_item = |said: Diagnostic| said.about(item).with_item(item.id);
            let (milling, of_milling) =
                Milling::new(item, units, &cutter.profile).map_err(of_item)?;
            let (paths, remarks) =
                kerf::tool_paths(item, units, cutter.profile.length(Setting::Kerf), &milling.holes)
                    .map_err(of_item)?;
            warnings.extend(remarks.into_iter().chain(of_milling).map(of_item));
            cutter.millings.insert(item.id, Arc::new(milling));
            cutter.paths.insert(item.id, paths);
        }
        let marks = cutter.paths.values().flatten().filter(|path| path.role == Role::Engrave);
        let (labels, marks): (Vec<_>, Vec<_>) = marks.partition(|path| path.is_label());
        let marks = marks.len();
        if !labels.is_empty() && !cutter.profile.machine().engraves() {
            let name = cutter.profile.machine().profile().name();
            let message = format!("this {name} does not engrave, so its program has no labels");
            warnings.push(Diagnostic::new(Kind::NotMachined, message).help(
                "the report shows which part is which; plasma engraves with `marker` in a profile",
            ));
        }
        if marks > 0 && !cutter.profile.machine().engraves() {
            let lines = count(marks as u64, "engraved line");
            let message =
                format!("the machine does not engrave, so its program leaves out {lines}");
            warnings.push(
                Diagnostic::new(Kind::NotMachined, message).with_figure("count", marks as f64),
            );
        }
        let paths = job.wanted_items().flat_map(|item| &item.paths);
        let pockets = paths.filter(|path| path.role == Role::Pocket).count();
        if pockets > 0 && !cutter.profile.mills() {
            let message = format!(
                "the machine makes no pockets or blind holes, so its program leaves out {}",
                count(pockets as u64, "pocket")
            );
            warnings.push(
                Diagnostic::new(Kind::NotMachined, message)
                    .help("a .dxf or .svg output has each on a layer for pockets")
                    .with_figure("count", pockets as f64),
            );
        }
        Ok(cutter)
    }

    /// Whether the item is of a material that it is set for.
    pub(super) fn cuts(&self, item: u64) -> bool {
        self.paths.contains_key(&item)
    }

    pub fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    fn check_distances(&self, job: &Job, warnings: &mut Vec<Diagnostic>) -> Result<()> {
        let (kerf, scale) = (self.profile.length(Setting::Kerf), self.units.millimetres());
        let say = |millimetres: f64| measure(millimetres / scale, Some(self.units));
        let (spacing, margin) = (job.spacing * scale, job.margin * scale);
        if spacing + RESOLUTION <= kerf {
            let roomy = f64::from(self.profile.machine().roomy_spacing()) / 1000.0;
            let [least, roomy] = [kerf, roomy].map(|mm| rounded_up(mm / scale));
            let cause = format!(
                "the spacing of {} is smaller than the kerf of {}",
                say(spacing),
                say(kerf)
            );
            let help = words![
                "one part's cut would enter the next; nest with a ",
                Words::naming(Spacing.to_number(least)),
                format!(" of at least {}, or {}", say(least * scale), say(roomy * scale)),
                " to leave scrap between the cuts"
            ];
            return Err(Diagnostic::new(Kind::SpacingUnderKerf, cause)
                .help(help)
                .with_figure("spacing", job.spacing)
                .with_figure("kerf", kerf / scale));
        }
        let mut warn = |kind, message: &str, help: Words| {
            warnings.push(Diagnostic::new(kind, message).help(help));
        };
        if self.profile.has_tabs() && spacing <= 2.0 * kerf && !job.common_line {
            warn(
                Kind::LooseTabs,
                "tabs between parts hold on to nothing, so they go only where there is scrap, \
                 which may itself be cut loose",
                words!["a ", Spacing, " well over ", say(2.0 * kerf), " leaves scrap all round"],
            );
        }
        if self.profile.has_tabs() && margin <= kerf + RESOLUTION {
            warn(
                Kind::LooseTabs,
                "tabs at the material's edge hold on to nothing, so they go only on other sides",
                words!["a ", Margin, " well over ", say(kerf), " leaves scrap there"],
            );
        }
        if margin + RESOLUTION <= kerf / 2.0 {
            let over = say(kerf / 2.0 - margin);
            let margin = Words::naming(Margin.to_number(rounded_up(kerf / scale)));
            warn(
                Kind::OffMaterial,
                &format!("the tool may run {over} off the material, and so below X0 and Y0"),
                words!["a ", margin, " of the kerf keeps it on"],
            );
        }
        let offset = self.profile.marker_offset().reach();
        if offset > margin + RESOLUTION {
            let over = say(offset - margin);
            warn(
                Kind::OffMaterial,
                &format!("while the marker engraves, the torch may be {over} off the material"),
                "lay the sheet where the machine can travel that far beyond it".into(),
            );
        }
        let bed = self.bed();
        let sizes = job.bins.iter().map(|bin| bin.shape.bounds().size());
        let mut sizes = sizes.chain(job.strip_height.map(|height| Vector(0.0, height)));
        if sizes
            .any(|size| size.0 * scale > bed.0 + RESOLUTION || size.1 * scale > bed.1 + RESOLUTION)
        {
            let message = format!(
                "the material is larger than the bed of {}: a layout that leaves the bed is not cut",
                self.sides(bed)
            );
            warnings.push(Diagnostic::new(Kind::Bed, message));
        }
        Ok(())
    }

    pub(super) fn bed(&self) -> Vector {
        Vector(self.profile.length(Setting::BedWidth), self.profile.length(Setting::BedHeight))
    }

    /// A size in millimetres, told in the job's units.
    pub(super) fn sides(&self, size: Vector) -> String {
        let Vector(width, height) = size.map(|side| side / self.units.millimetres());
        format!("{} x {}", measure(width, None), measure(height, Some(self.units)))
    }

    /// What the core writes programs from, here or on a device.
    pub fn tooling(&self, job: &GridJob) -> Result<Tooling> {
        self.tooling_mirrored_from(usize::MAX, job)
    }

    /// The parts from `first` on have the paths of mirrored copies.
    pub(super) fn tooling_mirrored_from(&self, first: usize, job: &GridJob) -> Result<Tooling> {
        let parts = (job.part_origins().enumerate())
            .map(|(index, (item, origin))| {
                if !self.cuts(item.id) {
                    return Default::default();
                }
                let (paths, origin) = (&self.paths[&item.id], origin * self.units.millimetres());
                let mirrored: Option<Vec<_>> =
                    (index >= first).then(|| paths.iter().map(Path::for_mirrored).collect());
                (name(item), nodes(mirrored.as_ref().unwrap_or(paths), origin))
            })
            .collect();
        let scale = scale(job.grid, self.units).ok_or_else(|| {
            Diagnostic::new(Kind::Uncuttable, "the job is too small or too large to cut")
                .help("see that its units are right")
        })?;
        let milling = |(item, origin): (&Item, Vector)| {
            let milling = self.millings.get(&item.id).cloned().unwrap_or_default();
            (milling, origin * self.units.millimetres())
        };
        let millings = job.part_origins().map(milling).collect();
        Ok(Tooling {
            profile: self.profile.clone(),
            scale,
            parts,
            millings,
            origins: self.origins(job),
        })
    }

    /// None where all are the corners of their material, so that any firmware can cut those.
    pub(super) fn origins(&self, job: &GridJob) -> Vec<Point> {
        let is_at_corner = |(bin, _): (&Bin, _)| bin.shape.bounds().min == Vector::ZERO;
        let point = |(_, origin): (_, Vector)| micrometres(origin * -self.units.millimetres());
        match self.origin {
            Origin::Result if job.source.goal() == Goal::Circle => vec![Point::default()],
            Origin::Result if !job.sheet_origins().all(is_at_corner) => {
                job.sheet_origins().map(point).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// In ASCII, so that a letter beyond it becomes one underscore and not several.
fn name(item: &Item) -> String {
    let name = item.name.as_deref().unwrap_or_default().chars().take(48);
    match name.map(|letter| if letter.is_ascii() { letter } else { '_' }).collect::<String>() {
        name if name.is_empty() => item.id.to_string(),
        name => name,
    }
}

/// The grid's step as an exact fraction of a micrometre.
fn scale(grid: Grid, units: Units) -> Option<Scale> {
    let step = grid.step() * units.millimetres() * 1000.0;
    [grid.divisor].into_iter().chain((1..=9).map(|places| 10_u32.pow(places))).find_map(|steps| {
        let exact = step * f64::from(steps);
        let is_whole = (exact - exact.round()).abs() < 1e-9 * exact && exact <= f64::from(u32::MAX);
        is_whole.then(|| Scale::new(exact.round() as u32, steps))
    })
}

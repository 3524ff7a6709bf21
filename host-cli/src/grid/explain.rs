//! The core's faults in the user's terms: ids for indices, units for steps, and what to do.

use tightnest_core::{JobError, LayoutFault, OutOfMemory, PartFault};

use super::GridJob;
use crate::failure::Failure;
use crate::model::{Goal, Item, Nesting};

impl GridJob {
    pub fn explain(&self, error: JobError) -> Failure {
        match error {
            JobError::Part { part, fault } => {
                let item = self.item(&self.parts[part as usize]);
                self.explain_part(item, fault).about(item)
            }
            JobError::Memory(OutOfMemory { needed, available, .. }) => Failure::input(format!(
                "the job needs {needed} bytes of memory, but --memory gives it {available}"
            ))
            .help(format!("pass --memory {needed} or more")),
            JobError::NoParts => Failure::input(error).help("give an item a `demand` of 1 or more"),
            JobError::TooManyCopies => Failure::input(error).help("split it into smaller jobs"),
            _ => Failure::input(error),
        }
    }

    fn explain_part(&self, item: &Item, fault: PartFault) -> Failure {
        match fault {
            PartFault::DoesNotFit => {
                let strip = self.source.strip_height.unwrap_or_default();
                let Some(angles) = item.angles() else {
                    return Failure::input(format!("fits at no angle: the strip is {strip} high"))
                        .help("use a higher --strip");
                };
                let height = |&at| [false, item.mirror].map(|side| item.shape.size_at(at, side).1);
                let least = angles.iter().flat_map(height).fold(f64::MAX, f64::min);
                let least = self.grid.units(self.grid.steps(least).round());
                Failure::input(format!(
                    "fits at no allowed angle: it is at least {least} high, and the strip is {strip}"
                ))
                .help("allow other angles with --rotations, or use a higher --strip")
            }
            PartFault::AngleCount => Failure::input(fault).help("list fewer angles"),
            PartFault::TooManyPoints => Failure::input(fault).help("simplify its outline"),
            PartFault::BadOutline(_) => Failure::input("has an outline that cannot be repaired")
                .help("redraw it so that it does not touch or cross itself"),
            _ => Failure::input(fault),
        }
    }

    pub(super) fn explain_layout(&self, fault: LayoutFault, saved: &Nesting) -> Failure {
        let name = |placement| saved.describe(placement as usize);
        Failure::other(match fault {
            LayoutFault::Job(error) => return self.explain(error),
            LayoutFault::ForbiddenAngle { placement } => {
                format!("{} is at an angle that the item does not allow", name(placement))
            }
            LayoutFault::ForbiddenMirroring { placement } => {
                format!("{} is mirrored, which the job does not allow", name(placement))
            }
            LayoutFault::Outside { placement } => match saved.goal {
                Goal::Fill => format!("{} leaves the sheet", name(placement)),
                goal => format!("{} leaves the {goal}", name(placement)),
            },
            LayoutFault::Extent => "the box does not have the job's `aspect`".to_owned(),
            LayoutFault::Overlap { first, second } => {
                format!("{} overlaps {}", name(first), name(second))
            }
            LayoutFault::Count { part } => {
                let item = self.item(&self.parts[part as usize]);
                let placed = saved.placements().filter(|p| p.item == item.id).count();
                format!("{item} has {placed} placements, but its demand is {}", item.demand)
            }
            _ => fault.to_string(),
        })
    }
}

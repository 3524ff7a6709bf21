//! The runs that cut across the scrap, from one edge of the material to another.

use std::collections::HashMap;

use tightnest_core::SheetId;
use tightnest_core::cutting::{Node, Profile as Process, Role, Setting};

use super::Cutter;
use super::nodes::micrometres;
use super::prepared::Run;
use crate::grid::GridJob;
use crate::model::Vector;

/// In millimetres. A torch pierces this far from the edge, where its probe finds the material.
const INSET: f64 = 10.0;

pub type Partings = HashMap<usize, Vec<[Vector; 2]>>;

/// What a cut needs of room, in the job's units. Without a machine it needs none.
#[derive(Clone, Copy, Default)]
pub struct Blade {
    pub kerf: f64,
    /// The scrap that a part needs beside it.
    pub margin: f64,
    /// Whether it would throw a piece that comes loose.
    pub is_bit: bool,
}

impl Cutter {
    pub(super) fn blade(&self) -> Blade {
        let (machine, unit) = (self.profile.machine(), self.units.millimetres());
        Blade {
            kerf: self.profile.length(Setting::Kerf) / unit,
            margin: f64::from(machine.least_margin()) / 1000.0 / unit,
            is_bit: machine.profile() == Process::GrblRouter,
        }
    }

    /// Those of a layout, by its index, which is this sheet on the grid.
    pub(super) fn parting_runs(&self, layout: usize, job: &GridJob, sheet: SheetId) -> Vec<Run> {
        let origin = job.sheet_origins().nth(sheet.kind.into()).map_or(Vector::ZERO, |it| it.1);
        let run = |from: Vector, to: Vector| Run {
            nodes: vec![Node::start(Role::Slit, micrometres(from)), Node::line(micrometres(to))],
            ..Run::default()
        };
        let process = self.profile.machine().profile();
        let runs = |span: &[Vector; 2]| {
            let [from, to] = span.map(|end| (end - origin) * self.units.millimetres());
            if !matches!(process, Process::GrblPlasma | Process::LinuxcncPlasma) {
                return vec![run(from, to)];
            }
            // The arc goes out over a kerf, so it cuts to each edge from a pierce of its own.
            let length = (to - from).length();
            let at = |along: f64| from.towards(to, (along / length).min(0.5));
            vec![
                run(at(INSET), from),
                run(at(INSET + self.profile.length(Setting::Kerf) / 2.0), to),
            ]
        };
        self.partings.get(&layout).into_iter().flatten().flat_map(runs).collect()
    }
}

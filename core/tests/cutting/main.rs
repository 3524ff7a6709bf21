//! Cutting programs as an embedder pulls them. The command line's tests read the G-code back.

mod drawn;
mod kerf;
mod plane;
mod prepared;
mod programs;
mod refusals;
mod wild;

use tightnest_core::cutting::{
    CutError, Machine, Profile, Program, Pull, Scale, Setting, Setup, Statistics,
};
use tightnest_core::geometry::Point;
use tightnest_core::{Angle, Extent, Job, Layout, Placement, SheetId};

/// A grid of millimetres.
const MM: Scale = Scale::new(1000, 1);
const SQUARE: [(i32, i32); 4] = [(0, 0), (40, 0), (40, 40), (0, 40)];
const STRIP: Extent = Extent::Strip { length: 200 };

fn ring(points: &[(i32, i32)]) -> Vec<Point> {
    points.iter().map(|&(x, y)| Point::new(x, y)).collect()
}

fn at(part: u32, x: i32, y: i32) -> Placement {
    Placement::new(part, Angle::ZERO, Point::new(x, y))
}

fn machine(profile: Profile, settings: &[(Setting, u32)]) -> Machine<'static> {
    let mut machine = Machine::new(profile);
    settings.iter().for_each(|&(setting, value)| machine.set(setting, value).unwrap());
    machine
}

fn laser(kerf: u32) -> Setup<'static> {
    Setup::new(machine(Profile::GrblLaser, &[(Setting::Kerf, kerf)]), MM)
}

/// A refusal must come before the first line.
fn pull_all(program: &mut Program) -> Result<String, CutError> {
    let mut text = String::new();
    loop {
        match program.pull().inspect_err(|_| assert_eq!(text, ""))? {
            Pull::Busy => {}
            Pull::Line(line) => {
                assert!(line.is_ascii() && line.ends_with(b"\n"));
                assert!(line.len() <= Program::MAX_LINE);
                text += str::from_utf8(line).unwrap();
            }
            Pull::Done => return Ok(text),
        }
    }
}

/// The first sheet's program.
fn write(job: &Job, layout: Layout, setup: &Setup) -> Result<(String, Statistics), CutError> {
    let mut memory = vec![0xa5; 1 << 16];
    let mut program = Program::new(job, layout, SheetId::default(), setup, &mut memory)?;
    Ok((pull_all(&mut program)?, program.statistics().unwrap()))
}

//! What is written, and in how much memory.

use std::f64::consts::PI;

use tightnest_core::cutting::{CutError, Profile, Program, Pull, Setting, Setup};
use tightnest_core::geometry::Polygon;
use tightnest_core::{Angle, Extent, Job, Layout, Part, Sheet, SheetId};

use super::{MM, SQUARE, STRIP, at, laser, machine, pull_all, ring, write};

#[test]
fn polygon_is_offset_with_round_outer_corners_and_sharp_inner_ones() {
    let mut points = ring(&[(0, 0), (60, 0), (60, 20), (40, 20), (40, 40), (0, 40)]);
    points.extend(ring(&[(10, 10), (10, 30), (30, 30), (30, 10)]));
    let parts = [Part::new(Polygon::with_rings(&points, &[6, 10]), 1, &[Angle::ZERO])];
    let job = Job::strip(100, &parts).with_spacing(2);
    let (text, totals) = write(&job, Layout::new(STRIP, &[at(0, 10, 10)]), &laser(2000)).unwrap();
    let (hole, outline) = text.rsplit_once("G0 ").unwrap();
    for corner in ["G1 X21 Y21\n", "G1 X39 Y21\n", "G1 X39 Y39\n", "G1 X21 Y39\n"] {
        assert!(hole.contains(corner), "{text}");
    }
    assert!(outline.contains("G2 X51 Y50 I0 J-1\nG1 X51 Y31\nG1 X70 Y31\n"), "{text}");
    assert_eq!(outline.matches("G2 ").count(), 5);
    let (paths, lead_ins) = (4.0 * 18.0 + 200.0 - 2.0 + 2.5 * PI, 2.0);
    assert!((totals.cut_length as f64 / 1000.0 - paths - lead_ins).abs() < 0.01, "{totals:?}");
}

#[test]
fn totals_come_before_the_first_line_and_a_rewind_gives_the_same_lines() {
    let square = ring(&SQUARE);
    let parts = [Part::new(Polygon::new(&square), 2, &[Angle::ZERO])];
    let job = Job::strip(100, &parts).with_spacing(2);
    let placements = [at(0, 100, 10), at(0, 10, 10)];
    let settings = [(Setting::Kerf, 0), (Setting::LeadIn, 0), (Setting::StartDelay, 250)];
    let setup = Setup::new(machine(Profile::GrblLaser, &settings), MM);
    let (layout, mut memory) = (Layout::new(STRIP, &placements), [0; 2048]);
    let mut program = Program::new(&job, layout, SheetId::default(), &setup, &mut memory).unwrap();
    while program.statistics().is_none() {
        assert_eq!(program.pull(), Ok(Pull::Busy));
    }
    let (totals, text) = (program.statistics().unwrap(), pull_all(&mut program).unwrap());
    assert_eq!((totals.lines as usize, totals.pierces), (text.lines().count(), 2));
    assert_eq!(totals.cut_length, 320_000);
    // At 600 and 6,000 mm a minute, with two pierces of a quarter second.
    assert!(totals.microseconds.abs_diff(32_000_000 + totals.travel * 10 + 500_000) < 10);
    assert_eq!(program.pull(), Ok(Pull::Done));
    program.rewind();
    assert_eq!(pull_all(&mut program).unwrap(), text);
}

#[test]
fn only_the_chosen_sheet_is_cut_from_its_own_corner() {
    let (square, rim) = (ring(&SQUARE), ring(&[(-50, 100), (50, 100), (50, 200), (-50, 200)]));
    let parts = [Part::new(Polygon::new(&square), 2, &[Angle::ZERO])];
    let sheets = [Sheet::new(Polygon::new(&rim))];
    let job = Job::fill(&sheets, &parts);
    let placements = [at(0, 0, 150).on_sheet(SheetId { kind: 0, copy: 1 }), at(0, -45, 107)];
    let (text, totals) = write(&job, Layout::new(Extent::Sheet, &placements), &laser(0)).unwrap();
    assert_eq!(totals.pierces, 1);
    assert!(text.contains("G1 X5 Y7\n") && text.contains("G1 X45 Y47\n"), "{text}");
}

#[test]
fn memory_that_the_error_names_is_enough_and_changes_no_byte() {
    let square = ring(&SQUARE);
    let parts = [Part::new(Polygon::new(&square), 100, &[Angle::ZERO])];
    let job = Job::strip(500, &parts).with_spacing(2);
    let placements: Vec<_> = (0..100).map(|i| at(0, 5 + i / 10 * 45, 5 + i % 10 * 45)).collect();
    let (layout, setup) = (Layout::new(Extent::Strip { length: 500 }, &placements), laser(200));
    let sheet = SheetId::default();
    let Some(CutError::Memory(short)) = Program::new(&job, layout, sheet, &setup, &mut []).err()
    else {
        panic!("no memory was asked for");
    };
    assert!(short.needed < 100 * 62 + 400 + 1024, "{short}");
    let mut buffer = vec![0; short.needed + 8];
    for offset in 0..8 {
        let memory = &mut buffer[offset..][..short.needed];
        let text = pull_all(&mut Program::new(&job, layout, sheet, &setup, memory).unwrap());
        assert_eq!(text.unwrap(), write(&job, layout, &setup).unwrap().0);
    }
}

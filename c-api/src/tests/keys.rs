//! The keys: their numbers, their ranges, and that each has its effect.

use tightnest_core::cutting::{Profile, Setting};

use super::caller::{Caller, bracket, mm, rectangle};
use crate::*;

/// The header's number for a name, which is compared without case or punctuation.
fn number_in_header(name: &str) -> Option<usize> {
    let plain = |text: &str| text.replace(['_', '-'], "").to_lowercase();
    let defines = include_str!("../../include/tightnest.h").lines();
    let mut defines =
        defines.filter_map(|line| line.strip_prefix("#define TIGHTNEST_")?.split_once(' '));
    defines.find(|(key, _)| plain(key) == plain(name))?.1.parse().ok()
}

#[test]
fn the_header_numbers_every_profile_and_setting_as_the_core_does() {
    for (index, profile) in Profile::ALL.iter().enumerate() {
        assert_eq!(number_in_header(profile.name()), Some(index), "{profile:?}");
    }
    for (key, setting) in (TIGHTNEST_MACHINE_KERF as usize..).zip(Setting::ALL) {
        assert_eq!(number_in_header(&format!("machine{setting:?}")), Some(key), "{setting:?}");
    }
}

#[test]
fn unknown_keys_and_impossible_values_are_refused() {
    let mut caller = Caller::with_job();
    let beyond_the_machine = TIGHTNEST_MACHINE_KERF + Setting::ALL.len() as u32;
    for key in [0, TIGHTNEST_WORK, beyond_the_machine, u32::MAX] {
        assert_eq!(caller.set(key, 0), TIGHTNEST_ERROR_KEY);
    }
    assert_eq!(caller.get(TIGHTNEST_SEED), Err(TIGHTNEST_ERROR_KEY));
    for (key, value) in [
        (TIGHTNEST_SPACING, -1_i64 as u64),
        (TIGHTNEST_MARGIN, 100_000_001),
        (TIGHTNEST_STRIP_HEIGHT, 0),
        (TIGHTNEST_FILL, 2),
        (TIGHTNEST_PART_VALUE, 1 << 32),
        (TIGHTNEST_PROFILE, 4),
        (TIGHTNEST_MACHINE_FEED, 0),
        (TIGHTNEST_MACHINE_FEED, (1 << 32) + 600),
        (TIGHTNEST_MACHINE_TAB_HEIGHT, 1000),
    ] {
        assert_eq!(caller.set(key, value), TIGHTNEST_ERROR_VALUE, "key {key}");
    }
    assert_eq!(caller.search(100), Caller::with_job().search(100));
}

#[test]
fn the_seed_changes_the_layout_and_the_work_limit_is_met_exactly() {
    let mut caller = Caller::with_job();
    caller.set_all(&[(TIGHTNEST_SEED, 1 << 40)]);
    assert_ne!(caller.search(77), Caller::with_job().search(77));
    assert_eq!(caller.get(TIGHTNEST_WORK), Ok(200));
}

#[test]
fn a_part_lies_in_a_hole_unless_that_is_forbidden() {
    let length = |allowed| {
        let mut caller = Caller::new();
        assert_eq!(
            caller.add_part(&[rectangle(0, 0, 50, 50), rectangle(5, 5, 40, 40)], 1, &[0]),
            0
        );
        assert_eq!(caller.add_part(&[rectangle(0, 0, 20, 20)], 1, &[0]), 0);
        caller.set_all(&[(TIGHTNEST_STRIP_HEIGHT, 50_000), (TIGHTNEST_WORK_LIMIT, 5000)]);
        caller.set_all(&[(TIGHTNEST_PARTS_IN_HOLES, allowed)]);
        caller.search(100);
        assert_eq!(caller.get(TIGHTNEST_SHEETS), Ok(1));
        caller.get(TIGHTNEST_LENGTH).unwrap()
    };
    assert_eq!([1, 0].map(length), [50_000, 70_000]);
}

#[test]
fn a_fill_takes_the_part_of_most_value_and_counts_the_rest() {
    for valued in [0, 1] {
        let mut caller = Caller::new();
        for part in [0, 1] {
            assert_eq!(caller.add_part(&[rectangle(0, 0, 40 + part, 40)], 1, &[0]), 0);
            caller.set_all(&[(TIGHTNEST_PART_VALUE, if part == valued { 9 } else { 2 })]);
        }
        assert_eq!(caller.add_sheet(&[rectangle(0, 0, 50, 50)], 1), 0);
        caller.set_all(&[(TIGHTNEST_FILL, 1), (TIGHTNEST_WORK_LIMIT, 500)]);
        caller.search(100);
        assert_eq!(caller.placements(0, 1).unwrap()[0].part, valued as u32);
        assert_eq!([TIGHTNEST_PLACED, TIGHTNEST_UNPLACED].map(|key| caller.get(key)), [Ok(1); 2]);
    }
}

#[test]
fn the_cheaper_sheet_is_used() {
    for cheap in [0, 1] {
        let mut caller = Caller::new();
        assert_eq!(caller.add_part(&[bracket()], 1, &[0]), 0);
        for kind in [0, 1] {
            assert_eq!(caller.add_sheet(&[rectangle(0, 0, 99, 99)], 1), 0);
            caller.set_all(&[(TIGHTNEST_SHEET_COST, if kind == cheap { 3 } else { 8 })]);
        }
        caller.set_all(&[(TIGHTNEST_WORK_LIMIT, 200)]);
        caller.search(100);
        let placed = caller.placements(0, 1).unwrap()[0];
        assert_eq!((placed.sheet, placed.sheet_kind), (0, cheap));
    }
}

#[test]
fn a_part_is_flipped_or_laid_on_a_zone_only_if_it_may_be() {
    for (is_mirrored, quality, placed) in [(1, 2, 1), (0, 2, 0), (1, 3, 0)] {
        let (mut caller, sheet) = (Caller::new(), [mm(&[(0, 99), (99, 99), (0, 0)])]);
        assert_eq!(caller.add_part(&[mm(&[(0, 0), (80, 0), (0, 80)])], 1, &[0]), 0);
        assert_eq!((caller.add_sheet(&sheet, 1), caller.add_zone(&sheet, 2)), (0, 0));
        caller.set_all(&[
            (TIGHTNEST_PART_MIRROR, is_mirrored),
            (TIGHTNEST_PART_MIN_QUALITY, quality),
        ]);
        caller.set_all(&[(TIGHTNEST_WORK_LIMIT, 2000)]);
        caller.search(100);
        assert_eq!(caller.get(TIGHTNEST_PLACED), Ok(placed), "{is_mirrored} {quality}");
        assert!(caller.placements(0, placed as u32).unwrap().iter().all(|copy| copy.mirrored == 1));
    }
}

#[test]
fn a_program_tells_its_lines_and_its_time_once_it_is_planned() {
    let mut caller = Caller::new();
    assert_eq!(caller.add_part(&[rectangle(0, 0, 100, 100)], 1, &[0]), 0);
    caller.set_all(&[(TIGHTNEST_STRIP_HEIGHT, 100_000), (TIGHTNEST_PROFILE, 0)]);
    caller.set_all(&[(TIGHTNEST_MACHINE_KERF, 0), (TIGHTNEST_MACHINE_FEED, 60)]);
    assert_eq!((caller.start(), caller.begin_gcode(0)), (0, 0));
    assert_eq!(caller.get(TIGHTNEST_LINES), Err(TIGHTNEST_ERROR_ORDER));
    let lines = caller.read_program().1.lines().count();
    assert_eq!(caller.get(TIGHTNEST_LINES), Ok(lines as u64));
    // 400 mm at 1 mm a second, and perhaps a lead-in and a rapid move.
    assert!(matches!(caller.get(TIGHTNEST_SECONDS), Ok(400..=404)));
}

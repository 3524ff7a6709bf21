//! Damaged files are refused with the cause, and never crash the reader.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus;

use super::blocks::{block, inserted};
use super::*;

#[test]
fn damage_is_named_with_its_line() {
    assert_refused(
        try_read(&["0 LINE 10 1.5x".into()]),
        &["line 15", "`1.5x` in place of a number"],
    );
    assert_refused(try_read(&["0 LINE 10 nan".into()]), &["`nan`"]);
    assert_refused(
        try_read(&["0 LINE ten 1".into()]),
        &["line 17", "`ten` is not a DXF group code"],
    );
}

#[test]
fn drawing_without_parts_gives_every_likely_cause() {
    let entities = [line([0.0, 0.0], [9.0, 9.0]), "0 REGION".to_owned()];
    assert_refused(try_read(&entities), &["no parts", "REGION", "close the outlines"]);
    assert_refused(try_read(&[plate() + "8 Sheet"]), &["no parts", "--sheet", "--cut"]);
}

#[test]
fn huge_number_is_refused_wherever_it_stands() {
    for entity in [
        "0 LINE 11 1e300",
        "0 CIRCLE 40 1e300",
        "0 CIRCLE 10 1e300 40 1",
        "0 ELLIPSE 11 1e300 40 0.5",
        "0 LWPOLYLINE 10 0 20 0 42 1e300 10 1 20 0",
        "0 SPLINE 71 2 10 0 20 0 10 1e300 20 1 10 2 20 0",
        "0 SPLINE 11 0 21 0 11 1e300 21 1 11 2 21 0",
        "0 INSERT 2 A 41 1e300 42 1e300",
    ] {
        let reading = inserted(&block("A", &plate()), &(plate() + entity));
        assert_refused(reading, &["beyond the limit"]);
    }
}

#[test]
fn awkward_numbers_never_cause_a_panic() {
    const VALUES: [&str; 12] =
        ["0", "-1", "1", "2", "3", "1e-300", "1e-9", "0.01", "360", "1e4", "1e300", "-1e300"];
    let entities = [
        &plate(),
        &lines(&corners(10.0, 10.0, 20.0, 20.0)),
        "0 ARC 10 50 20 25 40 9 50 10 51 200 210 0 220 0 230 1",
        "0 ELLIPSE 10 70 20 25 11 9 21 0 40 0.5 41 0 42 7",
        "0 LWPOLYLINE 70 1 10 5 20 5 42 0.5 10 9 20 5 42 1",
        "0 SPLINE 70 0 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 2 41 1 10 0 20 0 10 9 20 9 10 20 20 0",
        "0 SPLINE 70 1 11 40 21 5 11 50 21 5 11 45 21 9",
        "0 INSERT 2 A 10 90 20 9 41 1 42 1 50 0 70 2 44 5",
    ];
    let entities = entities.join(" ");
    let mut random = Xoshiro128PlusPlus::seed_from_u64(2);
    let mut read = 0;
    for _ in 0..300 {
        let mut words: Vec<_> = entities.split_whitespace().collect();
        for _ in 0..3 {
            let at = (random.next_u32() as usize % words.len()) | 1;
            words[at] = VALUES[random.next_u32() as usize % VALUES.len()];
        }
        let Ok(drawing) = inserted(&block("A", &circle(0.0, 0.0, 2.0)), &words.join(" ")) else {
            continue;
        };
        assert!(drawing.parts.iter().all(|part| part.area().is_finite()), "{words:?}");
        read += 1;
    }
    assert!(read > 150, "{read}");
}

use super::*;
use crate::geometry::Point;
use crate::testing::{Dice, Outline};
use crate::{Angle, Part, Placement};

const ANGLES: [Angle; 4] =
    [Angle::ZERO, Angle::quarter_turns(1), Angle::quarter_turns(2), Angle::from_bits(123_456_789)];

/// Runs `test` on a job of random outlines, scaled up by `scale`.
fn with_job(seed: u64, scale: i32, test: impl FnOnce(&Job<'_>)) {
    let mut dice = Dice::new(seed);
    let grow = |point: Point| Point::new(point.x * scale, point.y * scale);
    let outlines: Vec<Outline> = (0..6).map(|_| dice.outline().mapped(grow)).collect();
    let parts: Vec<_> = outlines
        .iter()
        .map(|outline| {
            Part::new(
                outline.polygon(),
                dice.below(3) as u32 + 1,
                &ANGLES[..=dice.below(4) as usize],
            )
        })
        .collect();
    test(&Job::strip(scale * (24 + dice.below(12)), &parts));
}

fn nest(job: &Job<'_>, settings: Settings, memory: usize, step: u64) -> (i32, Vec<Placement>) {
    const WORK: u64 = 600;
    let mut memory = vec![step as u8; memory];
    let mut nester = Nester::new(job, settings, &mut memory).unwrap();
    while nester.work().0 < WORK
        && nester.step(Work(step.min(WORK - nester.work().0))) == Progress::Running
    {}
    (nester.best().length(), nester.best().placements().to_vec())
}

#[test]
fn result_depends_on_neither_memory_nor_step_size_nor_vector_build() {
    for seed in 0..12 {
        with_job(seed, [1, 1_000, 4_000_000][seed as usize % 3], |job| {
            let (settings, least) = (
                Settings::default().seed(seed),
                Nester::memory_needed(job, Settings::default()).unwrap(),
            );
            let (length, placements) = nest(job, settings, 1 << 22, 1_000);
            assert_eq!((length, placements.clone()), nest(job, settings.portable(true), least, 1));
            assert_eq!(Layout::strip(length, &placements).verify(job, &mut [0; 1 << 14]), Ok(()));
        });
    }
}

#[test]
fn seeds_and_chains_give_different_layouts() {
    with_job(1, 1_000, |job| {
        let base = Settings::default();
        let [first, second, third] =
            [base, base.seed(1), base.chain(1)].map(|s| nest(job, s, 1 << 20, 100));
        assert!(first != second && first != third && second != third);
    });
}

#[test]
fn one_byte_too_little_memory_names_the_need() {
    with_job(2, 10, |job| {
        let needed = Nester::memory_needed(job, Settings::default()).unwrap();
        for available in [0, needed / 2, needed - 1] {
            let mut memory = vec![0; available];
            let error = Nester::new(job, Settings::default(), &mut memory).err();
            assert_eq!(error, Some(JobError::Memory(crate::OutOfMemory { needed, available })));
        }
    });
}

#[test]
fn offers_are_adopted_only_if_valid() {
    with_job(3, 1_000, |job| {
        let (length, mut placements) = nest(job, Settings::default(), 1 << 20, 100);
        let mut memory = vec![0; 1 << 20];
        let mut nester = Nester::new(job, Settings::default().chain(1), &mut memory).unwrap();
        assert!(nester.offer(Layout::strip(length - 1, &placements)).is_err());
        assert!(nester.best().length() > length);
        placements.reverse();
        assert_eq!(nester.offer(Layout::strip(length, &placements)), Ok(()));
        assert_eq!(nester.best(), Layout::strip(length, &placements));
        while nester.work() < Work(20_000) {
            nester.step(Work(1_000));
        }
        assert!(nester.best().length() < length);
    });
}

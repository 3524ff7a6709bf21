mod angles;
mod lattices;
mod orders;
mod pauses;
mod sheets;
mod starts;

use super::*;
use crate::geometry::{Point, Polygon};
use crate::testing::{Dice, Outline, one, ring};
use crate::{Angle, Extent, Part, Placement};

const ANGLES: [Angle; 4] =
    [Angle::ZERO, Angle::quarter_turns(1), Angle::quarter_turns(2), Angle::from_bits(123_456_789)];

/// Runs `test` on a job of random outlines, scaled up by `scale`. The goal goes round with the seed.
fn with_job(seed: u64, scale: i32, test: impl FnOnce(&Job<'_>)) {
    let mut dice = Dice::new(seed);
    let grown = |outline: Outline, by: i32| outline.mapped(|p| Point::new(p.x * by, p.y * by));
    let outlines: Vec<_> = (0..5).map(|_| grown(dice.outline(), scale)).collect();
    let mut part = |outline| {
        let (outline, demand) = (Outline::polygon(outline), dice.below(3) as u32 + 1);
        let listed = ANGLES.get(..=dice.below(6) as usize);
        let part = listed.map_or(Part::at_any_angle(outline, demand), |angles| {
            Part::new(outline, demand, angles)
        });
        let weight = u32::MAX >> dice.below(32);
        part.with_mirroring(dice.below(2) == 0)
            .with_value(weight)
            .with_mass(weight, dice.point(scale))
    };
    let parts: Vec<_> = outlines.iter().map(&mut part).collect();
    let sheet = grown(dice.outline(), 2 * scale);
    let sheets = one(sheet.polygon());
    test(&match seed % 5 {
        0 => Job::strip(scale * (24 + dice.below(12)), &parts),
        1 => Job::fill(&sheets, &parts),
        2 => Job::circle(&parts),
        3 => Job::in_box(None, &parts),
        _ => Job::in_box(Some([3, 2]), &parts),
    });
}

fn nest(
    job: &Job<'_>,
    settings: Settings,
    memory: usize,
    [step, work]: [u64; 2],
) -> (Extent, Vec<Placement>) {
    let mut memory = vec![step as u8; memory];
    let mut nester = Nester::new(job, settings, &mut memory).unwrap();
    while nester.work().0 < work
        && nester.step(Work(step.min(work - nester.work().0))) == Progress::Running
    {}
    (nester.best().extent(), nester.best().placements().to_vec())
}

fn nest_plainly(job: &Job<'_>, work: u64) -> (Extent, Vec<Placement>) {
    nest(job, Settings::default(), 1 << 20, [work; 2])
}

#[test]
fn result_depends_on_neither_memory_nor_step_size_nor_vector_build() {
    for seed in 0..15 {
        with_job(seed, [1, 1_000, 4_000_000][seed as usize % 3], |job| {
            let settings = Settings::default().seed(seed);
            let least = Nester::memory_needed(job, settings).unwrap();
            let roomy = nest(job, settings, 1 << 22, [1_000, 300]);
            assert_eq!(roomy, nest(job, settings.portable(true), least, [1, 300]));
        });
    }
}

/// The nester itself asserts that every proposal is valid.
#[test]
fn random_jobs_of_every_goal_give_valid_layouts() {
    for seed in 100..160 {
        with_job(seed, [1, 1_000, 4_000_000][seed as usize % 3], |job| {
            let (extent, placements) = nest_plainly(job, 2_500);
            assert_eq!(Layout::new(extent, &placements).verify(job, &mut [0; 1 << 14]), Ok(()));
        });
    }
}

#[test]
fn seeds_and_chains_give_different_layouts() {
    with_job(5, 1_000, |job| {
        let base = Settings::default();
        let [first, second, third] =
            [base, base.seed(1), base.chain(1)].map(|s| nest(job, s, 1 << 20, [600; 2]));
        assert!(first != second && first != third && second != third);
    });
}

#[test]
fn one_byte_too_little_memory_names_the_need() {
    with_job(1, 10, |job| {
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
    with_job(10, 1_000, |job| {
        let (extent, mut placements) = nest_plainly(job, 300);
        let cost = Layout::new(extent, &placements).cost(job);
        let mut memory = vec![0; 1 << 20];
        let mut nester = Nester::new(job, Settings::default().chain(1), &mut memory).unwrap();
        let too_short = Extent::Strip { length: cost.size as i32 - 1 };
        assert!(nester.offer(Layout::new(too_short, &placements)).is_err());
        assert!(nester.best().cost(job) > cost);
        placements.reverse();
        assert_eq!(nester.offer(Layout::new(extent, &placements)), Ok(()));
        assert_eq!(nester.best(), Layout::new(extent, &placements));
        while nester.work() < Work(10_000) {
            nester.step(Work(1_000));
        }
        assert!(nester.best().cost(job) < cost);
    });
}

#[test]
#[cfg_attr(debug_assertions, should_panic = "the verifier refused a proposal")]
fn invalid_proposal_stops_a_debug_build_and_is_dropped_by_any_other() {
    let triangle = ring(&[(0, 0), (300, 0), (0, 200)]);
    let parts = [Part::new(Polygon::new(&triangle), 2, &ANGLES[..1])];
    let mut memory = vec![0; 1 << 16];
    let mut nester =
        Nester::new(&Job::strip(200, &parts), Settings::default(), &mut memory).unwrap();
    let (cost, copy) = (nester.cost(), nester.best().placements()[0]);
    nester.record.proposal.placements.clear();
    nester.record.proposal.placements.extend([copy; 2]).unwrap();
    nester.record.submit();
    nester.step(Work(1));
    assert_eq!((nester.work(), nester.cost()), (Work(1), cost));
}

fn rectangle(width: i32, height: i32) -> Vec<Point> {
    ring(&[(0, 0), (width, 0), (width, height), (0, height)])
}

#[test]
fn a_bar_finds_the_one_slanted_slot_that_holds_it() {
    // The slot is 1.3 % wider than the bar, at an angle that no side of a box or a bar suggests.
    let slot = ring(&[(0, 0), (120_000, 50_000), (118_000, 54_800), (-2_000, 4_800)]);
    let bar = rectangle(100_000, 5_130);
    let parts = [Part::at_any_angle(Polygon::new(&bar), 1)];
    assert_eq!(nest_plainly(&Job::fill(&one(Polygon::new(&slot)), &parts), 200_000).1.len(), 1);
}

#[test]
fn a_sheet_takes_the_most_value_rather_than_the_best_rate() {
    let [sheet, wide, narrow] = [100, 60, 50].map(|width| rectangle(width * 1_000, 10_000));
    let parts = [
        Part::new(Polygon::new(&wide), 1, &[Angle::ZERO]).with_value(70),
        Part::new(Polygon::new(&narrow), 3, &[Angle::ZERO]).with_value(50),
    ];
    let (_, placements) = nest_plainly(&Job::fill(&one(Polygon::new(&sheet)), &parts), 5_000);
    assert_eq!(placements.iter().map(Placement::part).collect::<Vec<_>>(), [1, 1]);
}

#[test]
fn a_part_is_mirrored_where_only_its_image_fits() {
    let (sheet, part) =
        (ring(&[(0, 0), (900, 0), (900, 400)]), ring(&[(0, 0), (900, 0), (0, 400)]));
    for may_mirror in [false, true] {
        let parts = [Part::new(Polygon::new(&part), 1, &ANGLES[..3]).with_mirroring(may_mirror)];
        let (_, placements) = nest_plainly(&Job::fill(&one(Polygon::new(&sheet)), &parts), 2_000);
        assert_eq!(
            placements.iter().filter(|placed| placed.is_mirrored()).count(),
            usize::from(may_mirror)
        );
        assert_eq!(placements.len(), usize::from(may_mirror));
    }
}

//! Orders that the planner takes on.

use super::*;
use crate::{Sheet, Zone};

fn rectangle(width: i32, height: i32) -> Vec<Point> {
    ring(&[(0, 0), (width, 0), (width, height), (0, height)])
}

/// Runs `test` on many copies of a few random parts. All else goes round with the seed.
fn with_order(seed: u64, test: impl FnOnce(&Job<'_>)) {
    let (mut dice, scale) = (Dice::new(seed), [1, 1_000, 1_000_000][seed as usize % 3]);
    let grown = |outline: Outline, by: i32| outline.mapped(|p| Point::new(p.x * by, p.y * by));
    let outlines: Vec<_> = (0..1 + dice.below(4))
        .map(|_| match seed % 4 {
            0 => {
                let (width, height) = (2 + dice.below(14), 2 + dice.below(14));
                Outline::of_rings(&[&[(0, 0), (width, 0), (width, height), (0, height)]])
            }
            _ => dice.outline(),
        })
        .map(|outline| grown(outline, scale))
        .collect();
    let parts: Vec<_> = (outlines.iter().map(Outline::polygon))
        .map(|outline| {
            let demand = [4, 30, 200][seed as usize % 5 % 3] + dice.below(40) as u32;
            let part = (ANGLES.get(..=dice.below(5) as usize))
                .map_or(Part::at_any_angle(outline, demand), |it| Part::new(outline, demand, it));
            part.with_mirroring(dice.below(2) == 0).with_value(dice.below(1 << 20) as u32)
        })
        .collect();
    let (plain, remnant) = (rectangle(40 * scale, 30 * scale), grown(dice.outline(), 3 * scale));
    let (other, clamp) = (rectangle(26 * scale, 33 * scale), rectangle(5 * scale, 4 * scale));
    let zones = [Zone::new(Polygon::new(&clamp), 0)];
    let sheets = [
        Sheet::new(Polygon::new(&plain))
            .with_cost(12)
            .with_stock([9, 60_000][seed as usize / 2 % 2]),
        Sheet::new(Polygon::new(&other)).with_cost(9).with_stock(5).with_zones(&zones),
        Sheet::new(remnant.polygon()).with_cost(0).with_stock(2),
    ];
    let sheets = &sheets[..=dice.below(3) as usize];
    let job = if seed % 7 < 2 { Job::fill(sheets, &parts) } else { Job::sheets(sheets, &parts) };
    test(&job.with_spacing(scale * dice.below(2)).with_margin(scale * dice.below(2)));
}

/// The nester itself asserts that every plan is valid, sheet by sheet and as a whole.
#[test]
fn plan_is_valid_and_the_same_wherever_it_pauses() {
    for seed in 0..30 {
        with_order(seed, |job| {
            let settings = Settings::default().seed(seed);
            let least = Nester::memory_needed(job, settings).unwrap();
            let roomy = nest(job, settings, least + (1 << 22), [1_000, 3_000]);
            assert_eq!(roomy, nest(job, settings.portable(true), least, [1, 3_000]), "{seed}");
        });
    }
}

#[test]
fn chains_that_trade_their_layouts_stay_valid() {
    for seed in 30..50 {
        with_order(seed, |job| {
            let mut memories = [(); 2].map(|()| vec![0; 1 << 22]);
            let [first, second] = memories.each_mut();
            let start = |chain, memory| Nester::new(job, Settings::default().chain(chain), memory);
            let (mut first, mut second) = (start(0, first).unwrap(), start(1, second).unwrap());
            for _ in 0..120 {
                first.step(Work(257));
                second.offer(first.best()).unwrap();
                assert!(second.cost() <= first.cost(), "{seed}");
                core::mem::swap(&mut first, &mut second);
            }
            let mut memory = vec![0; Layout::verify_memory(job)];
            assert_eq!(first.best().verify(job, &mut memory), Ok(()), "{seed}");
        });
    }
}

#[test]
fn further_copies_take_only_their_place_in_the_best_layout() {
    let (wedge, sheet) = (ring(&[(0, 0), (300, 0), (0, 200)]), rectangle(1_000, 500));
    let sheets = [Sheet::new(Polygon::new(&sheet))];
    let [few, many] = [6_000, 60_000].map(|demand| {
        let parts = [Part::new(Polygon::new(&wedge), demand, &ANGLES[..3])];
        Nester::memory_needed(&Job::sheets(&sheets, &parts), Settings::default()).unwrap()
    });
    assert!(many - few <= 54_000 * (size_of::<Placement>() + 1), "{few} {many}");
}

#[test]
fn best_layout_stays_in_the_callers_list_and_spares_its_bytes() {
    with_order(2, |job| {
        let (settings, copies) = (Settings::default(), job.copy_count() as usize);
        let least = Nester::memory_needed(job, settings).unwrap();
        let (mut list, mut memory) = (vec![Placement::default(); copies], vec![0; least]);
        let memory = &mut memory[size_of_val(&list[..])..];
        let short = Nester::with_best_in(job, settings, &mut list[1..], memory).err();
        assert!(matches!(short, Some(JobError::Memory(_))));

        let mut nester = Nester::with_best_in(job, settings, &mut list, memory).unwrap();
        while nester.work() < Work(900) && nester.step(Work(1)) == Progress::Running {}
        let count = nester.best().placements().len();
        assert_eq!(list[..count], nest(job, settings, least, [900; 2]).1);
    });
}

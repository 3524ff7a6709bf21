use super::super::boxes::{Boxes, Footprint, GROUP};
use super::super::constraints::SoftConstraints;
use super::super::cooling::Cooling;
use super::super::goals::CircleConstraints;
use super::super::material::Material;
use super::*;
use crate::contact::Spot;
use crate::geometry::Rect;
use crate::testing::Dice;
use crate::{Sheet, SheetId};

#[test]
fn broad_phase_finds_the_boxes_that_a_plain_search_does() {
    let (mut dice, mut memory) = (Dice::new(1), vec![0xa5; 1 << 14]);
    let mut boxes = Boxes::new(&mut Arena::new(&mut memory), 150, true);
    let mut draw = || {
        let corner = dice.point(12);
        let bounds = Rect { min: corner, max: corner + Point::new(5, 3) };
        (bounds, SheetId { kind: dice.below(2) as u16, copy: dice.below(2) as u16 })
    };
    let mut spots: Vec<_> = (0..150).map(|_| draw()).collect();
    for (index, &(bounds, sheet)) in spots.iter().enumerate() {
        boxes.set(index, Footprint::on(bounds, sheet));
    }
    boxes.clear_from(100, 150);
    spots.truncate(100);
    for (bounds, sheet) in (0..50).map(|_| draw()) {
        for index in 0..150 {
            let mask = boxes.meeting(Portable, index / GROUP, &bounds, sheet.rank() as i32);
            let meets = spots.get(index).is_some_and(|it| it.1 == sheet && it.0.overlaps(&bounds));
            assert_eq!(mask >> (index % GROUP) & 1 == 1, meets);
        }
    }
    let footprint = |index: usize| spots.get(index).map(|it| Footprint::on(it.0, it.1));
    assert!(boxes.hold_exactly(footprint));
    assert!(!boxes.hold_exactly(|index| footprint(index).filter(|_| index != 7)));
    assert!(!boxes.hold_exactly(|index| footprint(index ^ 1)));
}

#[test]
fn last_copy_takes_the_place_of_a_removed_one() {
    with_squares(9_000, &[0, 2_000, 4_000], |state, job, _| {
        state.arrangement.remove_copy(0, &state.contacts.shapes);
        assert_eq!(starts(state), [4_000, 2_000]);
        state.check_invariants(job);
    });
}

#[test]
fn copies_are_loaded_into_the_frame_or_not_at_all() {
    with_squares(3_000, &[-500, 2_700], |state, job, _| {
        assert_eq!(starts(state), [0, 2_000]);
        assert!(state.arrangement.copies_are_within_frames(&state.contacts.shapes));
        state.arrangement.material.set_rectangle(job, Point::new(2_999, 1_000));
        assert!(!state.arrangement.copies_are_within_frames(&state.contacts.shapes));
        assert_eq!(state.load(job, &row(&[0, 0, 0]), |at| at), Err(Infeasible::NoCopy));
        state.arrangement.material.set_rectangle(job, Point::new(999, 1_000));
        assert_eq!(state.load(job, &row(&[0]), |at| at), Err(Infeasible::DoesNotFit));
    });
}

#[test]
fn private_shape_follows_its_copy() {
    let bar = rectangle(1_000, 300);
    let parts = [Part::at_any_angle(Polygon::new(&bar), 3)];
    let job = Job::strip(5_000, &parts);
    let turned = [1, 2, 3].map(|n| Placement::new(0, Angle::from_bits(n << 26), Point::default()));
    with_state(&job, |state, _| {
        state.arrangement.material.set_rectangle(&job, Point::new(5_000, 5_000));
        state.load(&job, &turned, |at| at).unwrap();
        let State { arrangement, contacts: crate::contact::Contacts { shapes, .. }, .. } = state;
        arrangement.remove_copy(0, shapes);
        assert_eq!(shapes.placement(arrangement.spots()[0]).angle(), turned[2].angle());
        assert!(arrangement.copies_own_their_private_shapes(shapes));
        arrangement.set(0, arrangement.spots()[1], shapes);
        assert!(!arrangement.copies_own_their_private_shapes(shapes));
    });
}

#[test]
fn sheets_open_for_copies_and_pins_and_close_from_the_highest() {
    let (square, mut memory) = (rectangle(1_000, 1_000), [0; 256]);
    let (sheets, parts) = ([Sheet::new(Polygon::new(&square)); 2], upright(&square, 4));
    let [pinned, third] = [SheetId { kind: 1, copy: 0 }, SheetId { kind: 0, copy: 2 }];
    let pins = [row(&[0])[0].on_sheet(pinned)];
    let job = Job::sheets(&sheets, &parts).with_pinned(&pins);
    let mut material = Material::new(&job, &mut Arena::new(&mut memory));
    material.open_for(&[pins[0].on_sheet(third)]);
    assert_eq!((material.count(), material.doubled_area(&job)), (4, 8_000_000));
    assert_eq!(material.close(0), Some(third));
    assert!(!material.is_open(third) && material.pinned_sheets_are_open());
    material.close(1);
    assert!(!material.pinned_sheets_are_open());
}

fn with_penalties(copies: usize, test: impl FnOnce(&mut Penalties<'_>)) {
    let mut memory = vec![0xa5; 1 << 13];
    let mut penalties = Penalties::new(&mut Arena::new(&mut memory), copies);
    penalties.start(core::iter::repeat_n(100, copies), 100, 100);
    test(&mut penalties);
    assert!(penalties.partners_are_distinct() && penalties.only_partners_are_weighted());
}

#[test]
fn weight_rises_for_its_pair_alone_and_decays_to_one() {
    with_penalties(3, |penalties| {
        let plain = penalties.rate(2);
        penalties.raise([0, 1], tuning::MOST_RAISE);
        for (copy, weighted) in [(0, [false, true, false]), (1, [true, false, false])] {
            penalties.focus(copy);
            assert_eq!([0, 1, 2].map(|other| penalties.rate(other) > plain), weighted);
        }
        (0..100).for_each(|_| penalties.decay());
        penalties.focus(0);
        assert_eq!(penalties.rate(1), plain);
    });
}

#[test]
fn lightest_partner_makes_way_and_weights_do_not_overflow() {
    let last = tuning::PARTNERS + 1;
    with_penalties(last + 1, |penalties| {
        let plain = penalties.rate(0);
        for other in 1..=last as u16 {
            let raises = if other == 5 { 1 } else { 3_000 };
            (0..raises).for_each(|_| penalties.raise([0, other], tuning::MOST_RAISE));
        }
        penalties.focus(0);
        assert!((1..=last).all(|other| (penalties.rate(other) == plain) == (other == 5)));
    });
}

#[test]
fn balance_follows_a_copy_that_is_lifted_and_put_down() {
    with_squares(9_000, &[0, 2_000], |state, job, _| {
        let (shapes, mut spots) = (&state.contacts.shapes, state.arrangement.spots().to_vec());
        let mut circle = SoftConstraints::Circle(CircleConstraints::new(job, 2_000, 1));
        circle.reset(job, shapes, &spots);
        assert!(circle.imbalance() > 0);
        assert!(circle.wall_depth(shapes, spots[0]).is_none());
        assert!(circle.wall_depth(shapes, spots[1]).is_some());
        let centre = |spot: Spot| spot.at + shapes.of(spot.pose).centre_of_mass;
        let opposite = Spot { at: spots[0].at - centre(spots[0]) - centre(spots[1]), ..spots[0] };
        circle.lift(job, shapes, spots[0]);
        circle.put_down(shapes, opposite);
        assert!(!circle.match_spots(job, shapes, &spots));
        spots[0] = opposite;
        assert!(circle.match_spots(job, shapes, &spots));
        assert_eq!(circle.imbalance(), 0);
    });
}

#[test]
fn heat_stays_whole_at_first_and_then_runs_out_in_ever_longer_cycles() {
    let (mut cooling, whole) = (Cooling::new(), 1 << 40);
    let (mut before, mut reheatings) = (whole, vec![]);
    for moves in 1..=2_200_000 {
        cooling.count_move();
        let heat = cooling.what_is_left_of(whole);
        if heat > before {
            assert!(before < whole / 100_000 && heat == whole, "at move {moves}");
            reheatings.push(moves);
        } else {
            assert_eq!(heat == before, moves <= 200_000, "at move {moves}");
        }
        before = heat;
    }
    assert_eq!(reheatings, [700_000, 1_350_000, 2_195_000]);
}

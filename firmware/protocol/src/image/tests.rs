use tightnest_core::cutting::{Machine, Node, Profile, Role, Scale, Setting, Setup, ToolPaths};
use tightnest_core::geometry::{Point, Polygon};
use tightnest_core::{Angle, Job, Part, Placement, Sheet, SheetId, Zone};

use super::*;
use crate::{Refusal, samples};

const POINTS: [Point; 6] = {
    let at = Point::new;
    [at(-9, 0), at(9, 0), at(0, 9), at(1, 1), at(1, 3), at(3, 1)]
};
const HOLED: Polygon = Polygon::with_rings(&POINTS, &[3]);
const PLAIN: Polygon = Polygon::new(POINTS.split_at(3).0);

fn image_of(job: &Job) -> Vec<u32> {
    let mut words = Vec::new();
    write(job, None, |word| words.push(word));
    words
}

fn refusal<const PARTS: usize, const SHEETS: usize, const ZONES: usize>(words: &[u32]) -> Refusal {
    read(words, &mut Lists::<PARTS, SHEETS, ZONES>::default()).err().unwrap()
}

#[test]
fn a_job_of_each_goal_comes_back_as_it_was_and_as_version_1_wrote_it() {
    let angles = [Angle::ZERO, Angle::from_degrees(33.0)];
    let parts = [
        Part::new(HOLED, 2, &angles).with_min_quality(0),
        Part::at_any_angle(PLAIN, 5).with_mirroring(true),
    ];
    let valued = parts.map(|part| part.with_value(10 * part.demand()));
    let weighed = parts.map(|part| part.with_mass(7 * part.demand(), Point::new(-3, 4)));
    let zones = [Zone::new(PLAIN, 0), Zone::new(HOLED, 7), Zone::new(PLAIN, 2)];
    let sheets = [
        Sheet::new(HOLED).with_stock(0).with_zones(&zones[..2]),
        Sheet::new(PLAIN).with_cost(9),
        Sheet::new(PLAIN).with_stock(4).with_zones(&zones[2..]),
    ];
    let pinned = [Placement::new(1, angles[1], POINTS[0]).on_sheet(SheetId { kind: 2, copy: 1 })];
    let mut kept = samples::numbers(include_str!("../../samples/images.txt"));
    for job in [
        Job::strip(40, &parts).with_margin(3),
        Job::sheets(&sheets, &parts)
            .with_spacing(2)
            .with_parts_in_holes(false)
            .with_pinned(&pinned),
        Job::fill(&sheets, &valued),
        Job::circle(&weighed),
        Job::in_box(None, &parts),
        Job::in_box(Some([3, 2]), &parts),
    ] {
        for words in [image_of(&job), kept.next().unwrap()] {
            let mut lists = Lists::<2, 3, 3>::default();
            assert_eq!(format!("{:?}", read(&words, &mut lists).unwrap().0), format!("{job:?}"));
            assert_eq!(refusal::<1, 3, 3>(&words), Refusal::TooManyParts);
        }
    }
    let words = image_of(&Job::sheets(&sheets, &parts));
    assert_eq!(refusal::<2, 2, 3>(&words), Refusal::TooManySheets { kinds: 2, zones: 3 });
    assert_eq!(refusal::<2, 3, 2>(&words), Refusal::TooManySheets { kinds: 3, zones: 2 });
}

#[test]
fn an_image_drops_no_field_of_a_job() {
    for job in [Job::SAMPLE_FILL, Job::SAMPLE_CIRCLE] {
        let (words, mut lists) = (image_of(&job), Lists::<1, 1, 1>::default());
        assert_eq!(format!("{:?}", read(&words, &mut lists).unwrap().0), format!("{job:?}"));
    }
}

#[test]
fn a_setting_that_the_first_devices_lack_is_sent_only_if_it_is_changed() {
    let image = |machine| {
        let (mut words, setup) = (Vec::new(), Setup::new(machine, Scale::new(1, 1)));
        write(&Job::circle(&[]), Some(&setup), |word| words.push(word));
        words
    };
    for setting in [Setting::Tabs, Setting::EngraveFeed, Setting::AvoidFreeParts, Setting::Marker] {
        let mut machine = Machine::new(Profile::GrblPlasma);
        let is_sent = |words: Vec<u32>| words.windows(2).any(|it| it == [0x213, setting as u32]);
        assert!(!is_sent(image(machine)), "{setting:?}");
        machine.set(setting, machine.get(setting).unwrap() ^ 1).unwrap();
        assert!(is_sent(image(machine)), "{setting:?}");
    }
}

#[test]
fn a_setup_comes_back_as_it_was_unless_a_setting_is_out_of_range() {
    let mut machine = Machine::new(Profile::GrblPlasma).with_texts(b"G54\nM8", b"");
    machine.set(Setting::Kerf, 1234).unwrap();
    let nodes = [Node::start(Role::Slit, POINTS[0]), Node::arc(POINTS[1], -5)];
    let paths = [ToolPaths::new(b"lid", &[]), ToolPaths::new(b"gusset 2", &nodes)];
    let setup = Setup::new(machine, Scale::new(254, 100)).with_paths(&paths).with_origins(&POINTS);
    let mut words = Vec::new();
    write(&Job::circle(&[]), Some(&setup), |word| words.push(word));
    let is_equal = |words: &[u32]| {
        let mut lists = Lists::<0, 0, 0>::default();
        let records = read(words, &mut lists)?.1.unwrap();
        records.read(&mut [ToolPaths::default(); 2]).map(|read| read == setup)
    };
    assert_eq!(is_equal(&words), Ok(true));
    assert_eq!(words[1..8], [0x312, 1, 254, 100, 0x213, 0, 1234]);
    let kept = samples::numbers(include_str!("../../samples/setup.txt")).next().unwrap();
    let mut lists = Lists::<0, 0, 0>::default();
    let (records, mut room) = (read(&kept, &mut lists).unwrap().1, [ToolPaths::default(); 2]);
    let old = records.unwrap().read(&mut room).unwrap();
    assert_eq!((old.paths(), old.scale()), (setup.paths(), setup.scale()));
    assert_eq!(old.machine().texts(), machine.texts());
    assert_eq!(old.machine().get(Setting::Kerf), Some(1234));

    words[7] = u32::MAX;
    assert_eq!(is_equal(&words), Err(Refusal::BadRecord { offset: 20 }));
}

/// The record is the core's own memory, which must not drift from the specification.
#[test]
fn a_pinned_placement_is_five_words() {
    let pin = Placement::new(7, Angle::from_bits(8), Point::new(-1, 9)).with_mirroring(true);
    let pinned = [pin.on_sheet(SheetId { kind: 2, copy: 3 })];
    let words = image_of(&Job::strip(1, &[]).with_pinned(&pinned));
    assert_eq!(words[2..], [0x510, 0x8000_0007, 8, u32::MAX, 9, 0x3_0002]);
}

#[test]
fn a_bad_record_is_named_by_its_offset() {
    let cases: [(&[u32], u32); 12] = [
        (&[], 0),
        (&[0x107, 9], 0),
        (&[0x5, 0x10c, 1, 0x102, 1], 12),
        (&[0xb, 0x30c, 1, 1, 1], 4),
        (&[0x6, 0x10c, 1, 0x3], 4),
        (&[0x6, 0x410, 0, 0, 0, 0], 4),
        (&[0x6, 0x102, 1, 0x203, 0, 0, 0x10a, 5], 24),
        (&[0x201, 9, 9], 0),
        (&[0x101, 9, 0x63], 8),
        (&[0x101, 9, 0xffff_ff02, 1], 8),
        (&[0x101, 9, 0x202, 1, 0], 20),
        (&[0x101, 9, 0x202, 1, 0, 0x103, 5], 20),
    ];
    for (words, offset) in cases {
        assert_eq!(refusal::<1, 1, 1>(words), Refusal::BadRecord { offset }, "{words:x?}");
    }
}

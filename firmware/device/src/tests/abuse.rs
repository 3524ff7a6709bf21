//! A host that does not keep to the protocol.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus as Random;
use tightnest_core::{MAX_COORD, MAX_PART_COORD};
use tightnest_protocol::{Header, Refusal, Reply, Request, VERSION};

use super::bench::{Bench, image_of, job, submission};

const MEMORY: usize = 64 * 1024;

fn below(random: &mut Random, count: usize) -> usize {
    random.next_u32() as usize % count
}

/// Numbers at the edges of ranges are more telling than random ones.
fn awkward_number(random: &mut Random) -> u32 {
    let edges =
        [0, 1, 4, 128, 256, 60_000, MAX_PART_COORD, MAX_COORD, i32::MAX, random.next_u32() as i32];
    let near = edges[below(random, edges.len())].wrapping_add(below(random, 3) as i32 - 1);
    (if below(random, 4) == 0 { near.wrapping_neg() } else { near }) as u32
}

#[track_caller]
fn assert_answers(bench: &mut Bench) {
    assert!(matches!(bench.ask(&Request::Hello), Reply::Identity(_)));
}

#[test]
fn random_bytes_get_no_reply_and_leave_the_search_running() {
    let (mut bench, mut random) = (Bench::new(MEMORY), Random::seed_from_u64(1));
    bench.submit(&image_of(&job()), None);
    for mask in [0xff, 0x0f, 0x03, 0x00] {
        let bytes: Vec<_> = (0..30_000).map(|_| random.next_u32() as u8 & mask).collect();
        assert_eq!(bench.send(&bytes), []);
        assert_answers(&mut bench);
    }
    assert!(bench.status().work > 100);
}

#[test]
fn another_version_is_answered_in_ours_and_not_obeyed() {
    let mut bench = Bench::new(MEMORY);
    bench.submit(&image_of(&job()), None);
    bench.header.version = VERSION + 1;
    assert_eq!(bench.ask(&Request::Reset), Reply::Refused(Refusal::NotUnderstood));
    assert!(bench.wires().is_lit);
}

#[test]
fn an_echo_of_a_reply_is_not_answered() {
    assert_eq!(Bench::new(MEMORY).send(&Header::request(1, 1).reply().frame(&Reply::Done)), []);
}

#[test]
fn an_image_with_a_gap_does_not_start() {
    let mut bench = Bench::new(MEMORY);
    let [begin, _, second, start] = submission(&image_of(&job()), None).try_into().unwrap();
    bench.ask(&begin);
    for request in [second, start, Request::Fetch { first: 0 }] {
        assert_eq!(bench.ask(&request), Reply::Refused(Refusal::OutOfOrder));
    }
}

#[test]
fn requests_in_any_order_are_all_answered() {
    let (mut bench, mut random) = (Bench::new(MEMORY), Random::seed_from_u64(2));
    let mut pages = 0;
    for _ in 0..400 {
        let mut requests = submission(&image_of(&job()), Some(awkward_number(&mut random).into()));
        requests.extend([Request::Fetch { first: 0 }, Request::Progress]);
        for _ in 0..3 {
            let number = awkward_number(&mut random);
            let strays = [
                Request::Begin { size: number },
                Request::Upload { offset: number, bytes: [9; 5].into() },
                Request::Start(Default::default()),
                Request::Fetch { first: number },
                Request::Stop,
                Request::Reset,
            ];
            let stray = strays[below(&mut random, strays.len())].clone();
            requests.insert(below(&mut random, requests.len() + 1), stray);
        }
        pages +=
            requests.iter().filter(|request| matches!(bench.ask(request), Reply::Page(_))).count();
    }
    assert!(pages > 50, "{pages}");
}

#[test]
fn damaged_images_are_refused_or_nested() {
    let (mut bench, mut random) = (Bench::new(MEMORY), Random::seed_from_u64(3));
    let mut seen = [0; 2];
    for _ in 0..1_500 {
        let mut image = image_of(&job());
        for _ in 0..=below(&mut random, 2) {
            let index = below(&mut random, image.len());
            image[index] = match below(&mut random, 3) {
                0 => image[index] ^ (1 << below(&mut random, 32)),
                1 => image[below(&mut random, image.len())],
                _ => awkward_number(&mut random),
            };
        }
        let has_started = matches!(bench.submit(&image, Some(20)), Reply::Status(_));
        bench.run_until_idle();
        assert_answers(&mut bench);
        seen[usize::from(has_started)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 200), "{seen:?}");
}

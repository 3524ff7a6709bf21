//! Holds `docs/reference/protocol.md` and its example to the code.

use tightnest_core::geometry::{Point, Polygon};
use tightnest_core::{Angle, Cost, Extent, Job, Layout, Method, Part, Placement};

use crate::*;

const PAGE: &str = include_str!("../../../docs/reference/protocol.md");
const EXAMPLE: &str = include_str!("../samples/example.txt");

fn exchanges() -> Vec<(&'static str, Request, Reply)> {
    let triangle = [Point::new(0, 0), Point::new(30, 0), Point::new(0, 20)];
    let angles = [Angle::ZERO, Angle::quarter_turns(2)];
    let parts = [Part::new(Polygon::new(&triangle), 2, &angles)];
    let mut bytes = heapless::Vec::new();
    image::write(&Job::strip(20, &parts), None, |word| bytes.extend(word.to_le_bytes()));

    let (version, board) = (Text::from_display("0.1.0"), Text::from_display("stm32f405"));
    let identity = Identity { version, board, memory: 98_304, max_parts: 128, features: 0b11_1111 };
    let status = |phase, work, size| {
        Reply::Status(Status { phase, work, cost: Cost { size, ..Cost::default() } })
    };
    let placements = [
        Placement::new(0, angles[0], Point::new(0, 0)),
        Placement::new(0, angles[1], Point::new(30, 20)),
    ];
    vec![
        (
            "Hello: firmware 0.1.0 on an stm32f405, 98,304 bytes, 128 parts, all six methods",
            Request::Hello,
            Reply::Identity(identity),
        ),
        (
            "Begin, 100,000 bytes: refused for memory",
            Request::Begin { size: 100_000 },
            Reply::Refused(Refusal::Memory { needed: 100_000, available: 98_304 }),
        ),
        ("Begin, 52 bytes", Request::Begin { size: bytes.len() as u32 }, Reply::Done),
        (
            "Upload: 2 copies at 0 or 180 degrees of (0, 0), (30, 0), (0, 20)",
            Request::Upload { offset: 0, bytes },
            Reply::Done,
        ),
        (
            "Start, seed 1, 1,500 moves, squeeze: running, length 60",
            Request::Start(Search { seed: 1, work: Some(1_500), ..Search::default() }),
            status(Phase::Running, 0, 60),
        ),
        ("Progress: running, 9 moves, length 45", Request::Progress, status(Phase::Running, 9, 45)),
        (
            "Stop: already optimal, 200 moves, length 30",
            Request::Stop,
            status(Phase::Optimal, 200, 30),
        ),
        (
            "Fetch from 0: one at (0, 0), and one turned by 180 degrees at (30, 20)",
            Request::Fetch { first: 0 },
            Reply::Page(Page::new(200, Layout::new(Extent::Strip { length: 30 }, &placements), 0)),
        ),
        ("Reset", Request::Reset, Reply::Done),
    ]
}

fn lines(arrow: &str, frame: &[u8]) -> String {
    let hex =
        |row: &[u8]| row.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ");
    format!("{arrow} {}\n", frame.chunks(32).map(hex).collect::<Vec<_>>().join("\n  "))
}

#[test]
fn the_example_frames_are_what_the_code_sends() {
    let paragraphs = (1..).zip(exchanges()).map(|(sequence, (title, request, reply))| {
        let header = Header::request(0x4433_2211, sequence);
        let (request, reply) = (header.frame(&request), header.reply().frame(&reply));
        format!("{title}\n{}{}", lines(">", &request), lines("<", &reply))
    });
    let example = paragraphs.collect::<Vec<_>>().join("\n");
    assert!(EXAMPLE.ends_with(&example), "the example should end with:\n{example}");
}

#[test]
fn every_refusal_has_the_number_that_the_page_gives_it() {
    let mut count = 0;
    while let Ok(refusal) = postcard::from_bytes::<Refusal>(&[count, 0, 0]) {
        let name: String =
            format!("{refusal:?}").chars().take_while(char::is_ascii_alphabetic).collect();
        assert!(PAGE.contains(&format!("\n| {count} {name} |")), "{count} {name}");
        count += 1;
    }
    assert_eq!(count, 15);
}

#[test]
fn every_method_and_parameter_has_the_number_that_the_page_gives_it() {
    for (number, method) in Method::ALL.iter().enumerate().filter(|(_, method)| method.is_built()) {
        assert!(method.parameters().len() <= MOST_PARAMETERS);
        let names = method.parameters().iter().enumerate();
        let names: Vec<_> = names.map(|(at, known)| format!(" {at} `{}`", known.name())).collect();
        let row = format!("\n| {number} `{}` |{} |\n", method.name(), names.join(","));
        assert!(PAGE.contains(&row), "the page should hold:{row}");
    }
}

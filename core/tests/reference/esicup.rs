//! The no-fit and inner-fit polygons that ESICUP's files list.
//!
//! They list 888 no-fit polygons, with each part's box at the origin, and 497 agree with ours to
//! their two decimals. The other 391 are wrong: at a position clear of both rims, the direct
//! overlap test contradicts the reference and agrees with ours. `--nocapture` prints such a witness
//! for each.
//!
//! The turned references look as if they were made from distorted outlines. The first part of blaz
//! is the same when turned by 180°, yet its `nfpPolygon0` and `nfpPolygon1` list 6 and 10 points.
//! Of the inner-fit polygons, all those of unturned parts agree; most of the turned ones are off by
//! 1 to 3 units.
//!
//! | File | Agree | Wrong | Which are wrong | A witness |
//! |---|---|---|---|---|
//! | albano | 64 | 192 | All with a part turned | `nfpPolygon1` allows (−2678, −2068.2953), which overlaps |
//! | blaz | 49 | 147 | All with a part turned | `nfpPolygon1` allows (2.6666, −3.3333), which overlaps |
//! | dighe1 | 256 | 0 | | |
//! | dighe2 | 100 | 0 | | |
//! | shapes0 | 14 | 2 | `nfpPolygon11` and `14` | `nfpPolygon11` forbids (−9, −2), which is free |
//! | shapes1 | 14 | 50 | All with a part turned, `nfpPolygon38` and `52` | `nfpPolygon52` allows (2.8, 3), which overlaps |

use std::collections::HashMap;
use std::f64::consts::FRAC_1_SQRT_2;

use tightnest_core::boolean::{Operation, combine};
use tightnest_core::fit::{NoFitPolygon, inner_fit_polygon, no_fit_polygon};
use tightnest_core::geometry::{Point, Polygon};

const STEPS_PER_UNIT: f64 = 10_000.0;

/// The references have two decimals, so a rim may be this many steps away.
const SLACK: f64 = 0.01 * STEPS_PER_UNIT;

/// Each file's no-fit polygons: how many are right and wrong with neither part turned, and how many
/// with a part turned. All of those are wrong, as if made from distorted outlines.
const FILES: [(&str, [[u32; 2]; 2]); 6] = [
    ("albano", [[64, 0], [0, 192]]),
    ("blaz", [[49, 0], [0, 147]]),
    ("dighe1", [[256, 0], [0, 0]]),
    ("dighe2", [[100, 0], [0, 0]]),
    ("shapes0", [[14, 2], [0, 0]]),
    ("shapes1", [[14, 2], [0, 48]]),
];

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap().trim()
}

/// The text of each element with this opening, up to the next one.
fn elements<'a>(text: &'a str, opening: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(opening).skip(1)
}

fn anticlockwise_rings(text: &str) -> HashMap<&str, Vec<Point>> {
    let polygons = elements(text, "<polygon").filter(|element| element.starts_with(' '));
    let rings = polygons.map(|polygon| {
        let steps = |segment, name| {
            (attribute(segment, name).parse::<f64>().unwrap() * STEPS_PER_UNIT).round() as i32
        };
        let segments = elements(polygon, "<segment");
        let mut ring: Vec<_> =
            segments.map(|s| Point::new(steps(s, "x0"), steps(s, "y0"))).collect();
        if Polygon::new(&ring).doubled_area() < 0 {
            ring.reverse();
        }
        (attribute(polygon, "id"), ring)
    });
    rings.collect()
}

struct Reference<'a> {
    name: &'a str,
    fixed: Vec<Point>,
    moving: Vec<Point>,
    is_turned: bool,
    listed: Vec<Point>,
}

impl Reference<'_> {
    fn no_fit_polygon<'m>(&self, memory: &'m mut [u8]) -> NoFitPolygon<'m> {
        no_fit_polygon(Polygon::new(&self.fixed), Polygon::new(&self.moving), memory).unwrap()
    }

    fn overlaps_at(&self, position: Point) -> bool {
        let moved: Vec<_> = self.moving.iter().map(|&point| point + position).collect();
        Polygon::new(&self.fixed).overlaps(&Polygon::new(&moved))
    }
}

fn references<'a>(text: &'a str, opening: &'a str) -> Vec<Reference<'a>> {
    let rings = anticlockwise_rings(text);
    let references = elements(text, opening).map(|entry| {
        let [(fixed, fixed_is_turned), (moving, moving_is_turned)] =
            ["<staticPolygon", "<orbitingPolygon"].map(|role| {
                let element = elements(entry, role).next().unwrap();
                let is_turned = attribute(element, "angle") != "0";
                assert!(!is_turned || attribute(element, "angle") == "180");
                (posed(&rings[attribute(element, "idPolygon")], is_turned), is_turned)
            });
        let name = attribute(elements(entry, "<resultingPolygon").next().unwrap(), "idPolygon");
        let is_turned = fixed_is_turned || moving_is_turned;
        Reference { name, fixed, moving, is_turned, listed: rings[name].clone() }
    });
    references.collect()
}

/// The references take each part, once turned, with the least corner of its box at the origin.
fn posed(ring: &[Point], is_turned: bool) -> Vec<Point> {
    let turned = ring.iter().map(|&point| if is_turned { -point } else { point });
    let least = turned.clone().reduce(|a, b| Point::new(a.x.min(b.x), a.y.min(b.y))).unwrap();
    turned.map(|point| point - least).collect()
}

fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

fn distance(ring: &[Point], point: Point) -> f64 {
    let to_edge = |(from, to): (Point, Point)| {
        let [[dx, dy], [x, y]] = [to - from, point - from].map(|v| [v.x, v.y].map(f64::from));
        let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(1.0)).clamp(0.0, 1.0);
        (x - along * dx).hypot(y - along * dy)
    };
    edges(ring).map(to_edge).fold(f64::INFINITY, f64::min)
}

/// Positions that only one of the two areas has, beyond the slack from both rims, the clearest
/// first. They are looked for in the triangles at the corners of the difference.
fn disagreements(ours: Polygon, listed: &[Point], memory: &mut [u8]) -> Vec<Point> {
    let difference = combine(Operation::Xor, ours, Polygon::new(listed), memory).unwrap();
    let middles = difference.polygon().rings().flat_map(|ring| {
        edges(ring)
            .zip(ring.iter().cycle().skip(2))
            .map(|((a, b), c)| Point::new((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3))
    });
    let clearance = |point| {
        ours.rings().chain([listed]).map(|ring| distance(ring, point)).fold(f64::INFINITY, f64::min)
    };
    let mut witnesses: Vec<_> =
        middles.filter(|&point| difference.contains(point) && clearance(point) > SLACK).collect();
    witnesses.sort_by(|&a, &b| clearance(b).total_cmp(&clearance(a)));
    let perimeter: f64 = edges(listed).map(|(a, b)| distance(&[a], b)).sum();
    let area = difference.polygon().doubled_area() as f64 / 2.0;
    assert!(!witnesses.is_empty() || area <= perimeter * SLACK / 2.0, "they differ by {area}");
    witnesses
}

fn for_each_file(mut check: impl FnMut(&str, &str, [[u32; 2]; 2])) {
    for (file, tally) in FILES {
        let Some(text) = crate::read_data(&format!("esicup-xml/{file}.xml")) else { return };
        check(file, &text, tally);
    }
}

/// With `--nocapture` it prints a witness against each wrong reference.
#[test]
fn no_fit_polygons_match_the_references_wherever_the_direct_test_does() {
    let (mut memory, mut scratch) = (vec![0; 1 << 20], vec![0; 1 << 20]);
    for_each_file(|file, text, expected| {
        let mut tally = [[0; 2]; 2];
        for pair in references(text, "<nfp>") {
            let (ours, name) = (pair.no_fit_polygon(&mut memory), pair.name);
            let witnesses = disagreements(ours.polygon(), &pair.listed, &mut scratch);
            for &witness in &witnesses {
                assert_eq!(ours.forbids(witness), pair.overlaps_at(witness), "{file} {name}");
            }
            if let Some(&witness) = witnesses.first() {
                let [x, y] = [witness.x, witness.y].map(|steps| f64::from(steps) / STEPS_PER_UNIT);
                let truth = if pair.overlaps_at(witness) { "overlap" } else { "are apart" };
                println!("{file} {name} is wrong at ({x}, {y}), where the parts {truth}");
            }
            tally[usize::from(pair.is_turned)][usize::from(!witnesses.is_empty())] += 1;
        }
        assert_eq!(tally, expected, "{file}");
    });
}

#[test]
fn no_fit_polygons_of_real_parts_match_the_direct_test_where_corners_meet() {
    let mut memory = vec![0; 1 << 20];
    for_each_file(|file, text, _| {
        for pair in references(text, "<nfp>") {
            let ours = pair.no_fit_polygon(&mut memory);
            let mut touches = 0;
            for at in pair.fixed.iter().flat_map(|&a| pair.moving.iter().map(move |&b| a - b)) {
                let slides = ours.exact_slides().iter().map(|ends| &ends[..]);
                let mut lines = ours.polygon().rings().chain(slides);
                let is_on_a_line = lines.any(|line| distance(line, at) <= FRAC_1_SQRT_2);
                let overlaps = pair.overlaps_at(at);
                let touches_as_listed = is_on_a_line || ours.exact_fits().contains(&at);
                assert_eq!(touches_as_listed, !overlaps, "{file} {} {at:?}", pair.name);
                assert!(!overlaps || ours.forbids(at), "{file} {} {at:?}", pair.name);
                touches += u32::from(!overlaps);
            }
            assert!(touches >= 3);
        }
    });
}

#[test]
fn inner_fit_polygons_match_the_references_of_unturned_parts() {
    let (mut memory, mut scratch) = (vec![0; 1 << 20], vec![0; 1 << 20]);
    for_each_file(|file, text, _| {
        let mut pairs = references(text, "<ifp>");
        pairs.retain(|pair| !pair.is_turned);
        assert!(pairs.len() >= 4);
        for Reference { name, fixed, moving, listed, .. } in &pairs {
            let ours = inner_fit_polygon(Polygon::new(fixed), Polygon::new(moving), &mut memory);
            let witnesses = disagreements(ours.unwrap().polygon(), listed, &mut scratch);
            assert_eq!(witnesses, [], "{file} {name}");
        }
    });
}

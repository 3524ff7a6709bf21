//! The interface for searches against the public functions and the direct overlap test.

use super::*;
use crate::allowance::Allowance;
use crate::memory::Arena;

const WINDOW: Rect = Rect { min: Point::new(-14, -14), max: Point::new(14, 14) };

/// Four outlines, and where copies of the last three lie.
struct Case {
    outlines: [Outline; 4],
    placed: Vec<(usize, Point)>,
}

impl Case {
    fn random(dice: &mut Dice) -> Self {
        let outlines = [(); 4].map(|()| dice.outline());
        Self { outlines, placed: Vec::new() }.rearranged(dice)
    }

    fn rearranged(self, dice: &mut Dice) -> Self {
        let placed = (0..dice.below(7)).map(|_| (1 + dice.below(3) as usize, dice.point(24)));
        Self { placed: placed.collect(), ..self }
    }

    fn scene(&self, window: Rect) -> Scene<'_, impl Iterator<Item = Neighbour<'_>> + Clone> {
        let figure = |index: usize| {
            let outline = self.outlines[index].polygon();
            Figure { name: [index as u32, 0], outline, bounds: outline.bounds() }
        };
        let neighbour = move |&(index, at): &_| Neighbour { figure: figure(index), at };
        Scene { moving: figure(0), window, neighbours: self.placed.iter().map(neighbour) }
    }

    fn placed_outlines(&self) -> impl Iterator<Item = Outline> {
        self.placed.iter().map(|&(index, at)| self.outlines[index].mapped(|point| point + at))
    }

    fn is_free(&self, position: Point) -> bool {
        let moved = self.outlines[0].mapped(|point| point + position);
        !self.placed_outlines().any(|placed| placed.polygon().overlaps(&moved.polygon()))
    }
}

fn fitter(overlay_bytes: usize, memory: &mut [u8]) -> Fitter<'_> {
    let mut arena = Arena::new(memory);
    let fitter = Fitter::new(Capacity { points: 100, neighbours: 6, overlay_bytes }, &mut arena);
    arena.check().unwrap();
    fitter
}

#[test]
fn regions_are_those_of_free_region_whatever_the_cache_and_the_order() {
    const OVERLAY: usize = 1 << 19;
    let (mut dice, mut memory, allowance) = (Dice::new(31), memory(), &mut Allowance::default());
    for cache in [0, 3_000, 20_000, 1 << 20].repeat(8) {
        let mut buffer = vec![0xa5; OVERLAY + 944 + cache];
        let (mut fitter, mut case) = (fitter(OVERLAY, &mut buffer), Case::random(&mut dice));
        for _ in 0..10 {
            case = case.rearranged(&mut dice);
            let part = case.outlines[0].polygon().bounds();
            let (corner, size) = (WINDOW.min + part.min, WINDOW.size() + part.size());
            let sheet = block(corner.x, corner.y, size.x, size.y);
            let outlines: Vec<_> = [sheet].into_iter().chain(case.placed_outlines()).collect();
            let expected = region_of(&outlines, &case.outlines[0], &mut memory);
            for _ in 0..2 {
                case.placed.reverse();
                let scene = case.scene(WINDOW);
                let (region, mut allows) = fitter.region(&scene, allowance).unwrap();
                assert_eq!(region, expected);
                let position = dice.point(14);
                assert_eq!(allows(position), case.is_free(position));
            }
        }
    }
}

#[test]
fn tiles_find_the_room_of_a_window_that_is_too_intricate() {
    let (mut dice, allowance) = (Dice::new(32), &mut Allowance::default());
    let mut halvings = 0;
    for round in 0..60 {
        let mut case = Case::random(&mut dice);
        // No crossing is rounded, so every answer is exact.
        case.outlines = [3, 6, 6, 6].map(|size| Outline::of_cells(&dice.cells(size)));
        case.placed.iter_mut().for_each(|(_, at)| *at = Point::new(at.x / 3, at.y / 3));
        let mut buffer = vec![0xa5; 1 << 16];
        let (mut fitter, mut tiles, mut found) =
            (fitter(10_000, &mut buffer), Tiles::default(), vec![]);
        while let Some(tile) = tiles.present(WINDOW, round) {
            if let Ok((region, _)) = fitter.region(&case.scene(tile), allowance) {
                found.extend(lattice(14).filter(|&position| region.contains(position)));
                tiles.advance();
            } else {
                halvings += 1;
                tiles.halve();
            }
        }
        found.sort_unstable();
        found.dedup();
        assert_eq!(found, lattice(14).filter(|&at| case.is_free(at)).collect::<Vec<_>>());
    }
    assert!(halvings > 60, "{halvings}");
}

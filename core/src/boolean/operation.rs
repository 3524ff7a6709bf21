//! The four operations.

use super::growth::grow;
use super::overlay::{Bundle, Selector, Winding, overlay};
use super::{BooleanError, FillRule, Operand, Region};
use crate::geometry::Point;
use crate::memory::Arena;

/// How two closed sets make a third.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Operation {
    /// The points in either.
    Union,
    /// The points in both, including those where they only touch.
    Intersection,
    /// The subject without the interior of the clip. Where their rims run together the rim stays,
    /// so a square less itself is four isolated edges.
    Difference,
    /// The union of the two differences.
    Xor,
}

/// Combines two operands. The result, and all working memory, is in `memory`.
///
/// Crossings are snap rounded: no edge moves by more than half a grid step in x or in y, and
/// none comes to cross another. To clean up one polygon, unite it with [`Operand::default`].
///
/// ```
/// use tightnest_core::boolean::{Operation, combine};
/// use tightnest_core::geometry::{Point, Polygon};
///
/// let square = |x| [(x, 0), (x + 4, 0), (x + 4, 4), (x, 4)].map(|(x, y)| Point::new(x, y));
/// let (left, right) = (square(0), square(4));
/// let (left, right) = (Polygon::new(&left), Polygon::new(&right));
/// let mut memory = [0; 4096];
///
/// let both = combine(Operation::Union, left, right, &mut memory)?;
/// assert_eq!(both.polygon().doubled_area(), 64);
///
/// let shared = combine(Operation::Intersection, left, right, &mut memory)?;
/// assert_eq!(shared.isolated_edges(), [[Point::new(4, 0), Point::new(4, 4)]]);
/// # Ok::<(), tightnest_core::boolean::BooleanError>(())
/// ```
///
/// # Errors
///
/// A coordinate is beyond [`MAX_COORD`](crate::MAX_COORD), or `memory` is too small.
pub fn combine<'a, 'm>(
    operation: Operation,
    subject: impl Into<Operand<'a>>,
    clip: impl Into<Operand<'a>>,
    memory: &'m mut [u8],
) -> Result<Region<'m>, BooleanError> {
    // The work is not generic, so that it is compiled once and with this crate's optimisation.
    combine_operands(operation, &subject.into(), &clip.into(), memory)
}

fn combine_operands<'m>(
    operation: Operation,
    subject: &Operand,
    clip: &Operand,
    memory: &'m mut [u8],
) -> Result<Region<'m>, BooleanError> {
    subject.check_range()?;
    clip.check_range()?;
    let mut arena = Arena::new(memory);
    let segments = grow(&mut arena, 0, |segments, _| {
        subject.add_segments([1, 0], IN_SUBJECT | OUT_OF_SUBJECT, segments)?;
        clip.add_segments([0, 1], IN_CLIP | OUT_OF_CLIP, segments)
    })?;
    let mut selector = Combination { operation, fill_rules: [subject.fill_rule, clip.fill_rule] };
    Ok(overlay(segments, &mut selector, &mut arena)?.into_region())
}

// What a face, an edge or a point touches. On an operand's rim it is both in and out.
const IN_SUBJECT: u16 = 1;
const OUT_OF_SUBJECT: u16 = 2;
const IN_CLIP: u16 = 4;
const OUT_OF_CLIP: u16 = 8;

struct Combination {
    operation: Operation,
    fill_rules: [FillRule; 2],
}

impl Combination {
    #[inline(always)]
    fn marks_of_face(&self, winding: Winding) -> u16 {
        let subject =
            if self.fill_rules[0].fills(winding[0]) { IN_SUBJECT } else { OUT_OF_SUBJECT };
        subject | if self.fill_rules[1].fills(winding[1]) { IN_CLIP } else { OUT_OF_CLIP }
    }

    #[inline(always)]
    fn marks_of_edge(&self, edge: &Bundle) -> u16 {
        let faces = self.marks_of_face(edge.below) | self.marks_of_face(edge.above);
        edge.segments().fold(faces, |marks, segment| marks | segment.marks)
    }

    #[inline(always)]
    fn keeps(&self, marks: u16) -> bool {
        let has = |wanted: u16| marks & wanted == wanted;
        match self.operation {
            Operation::Union => has(IN_SUBJECT) | has(IN_CLIP),
            Operation::Intersection => has(IN_SUBJECT | IN_CLIP),
            Operation::Difference => has(IN_SUBJECT | OUT_OF_CLIP),
            Operation::Xor => has(IN_SUBJECT | OUT_OF_CLIP) | has(IN_CLIP | OUT_OF_SUBJECT),
        }
    }
}

impl Selector for Combination {
    #[inline(always)]
    fn keeps_face(&self, winding: Winding) -> bool {
        self.keeps(self.marks_of_face(winding))
    }

    #[inline(always)]
    fn keeps_edge(&mut self, edge: &Bundle) -> bool {
        self.keeps(self.marks_of_edge(edge))
    }

    #[inline(always)]
    fn clues(&self, edge: &Bundle) -> [u32; 2] {
        [self.marks_of_edge(edge).into(); 2]
    }

    fn join(first: u32, second: u32) -> u32 {
        first | second
    }

    fn keeps_point(&mut self, _: Point, _: Winding, clue: u32) -> bool {
        self.keeps(clue as u16)
    }
}

//! Section 5.3: an exact fit, or else an end of an exact slide, or else a convex corner.

use crate::boolean::Region;
use crate::geometry::Point;
use crate::geometry::predicates::side;
use crate::methods::constructive::{Dial, Item};

/// A corner, and the other end of an edge from it.
type Corner = [Point; 2];

/// One dial picks the fit, the slide's end or the ring, and the other the ring's corner.
pub(super) fn best_corner(region: Region<'_>, item: &Item) -> Option<Corner> {
    let at_a_convex_corner = || {
        let rings = region.polygon().rings().map(convex_corners);
        let corners = pick(rings.filter(|ring| ring.clone().next().is_some()), item, Dial::Region)?;
        pick(corners, item, Dial::Place)
    };
    pick(fits(region), item, Dial::Region)
        .or_else(|| pick(dead_ends(region), item, Dial::Region))
        .or_else(at_a_convex_corner)
        .or_else(|| pick(slide_ends(region), item, Dial::Region))
}

/// For when rounding has left no free grid point at the best one.
pub(super) fn all_corners(region: Region<'_>) -> impl Iterator<Item = Corner> {
    slide_ends(region).chain(region.polygon().edges().map(Corner::from))
}

fn pick<T>(mut choices: impl Iterator<Item = T> + Clone, item: &Item, dial: Dial) -> Option<T> {
    choices.nth(item.choice(dial, choices.clone().count()))
}

fn fits(region: Region<'_>) -> impl Iterator<Item = Corner> + Clone {
    region.isolated_points().iter().map(|&fit| [fit; 2])
}

fn slide_ends(region: Region<'_>) -> impl Iterator<Item = Corner> + Clone {
    region.isolated_edges().iter().flat_map(|&[from, to]| [[from, to], [to, from]])
}

/// Where a slide opens into an area or another slide, the part is not held.
fn dead_ends(region: Region<'_>) -> impl Iterator<Item = Corner> + Clone {
    slide_ends(region).filter(move |&[end, _]| {
        let mut meeting = slide_ends(region).filter(|&[other, _]| other == end);
        meeting.nth(1).is_none() && !region.polygon().points().contains(&end)
    })
}

/// Section 5.1.
fn convex_corners(ring: &[Point]) -> impl Iterator<Item = Corner> + Clone {
    (0..ring.len()).filter_map(|index| {
        let [before, at, after] =
            [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
        (side(before, at, after) > 0).then_some([at, after])
    })
}

//! Section 5.3: an exact fit, or else an end of an exact slide, or else a convex corner.

use crate::geometry::Point;
use crate::methods::constructive::{Dial, Item, Stretch};

/// What the start of a stretch is, from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Corner {
    /// Section 5.1. Every region has some other kind, unless its rim was cut short.
    ConcaveOrFlat,
    Convex,
    EndOfSlide,
    Fit,
}

fn corners(contour: &[Stretch]) -> impl Iterator<Item = (Corner, &Stretch)> + Clone {
    let befores = contour.last().into_iter().chain(contour);
    contour.iter().zip(befores).map(|(own, before)| match () {
        () if own.is_point() => (Corner::Fit, own),
        () if own.turns_back_from(before) => (Corner::EndOfSlide, own),
        () if before.direction().cross(own.direction()) > 0 => (Corner::Convex, own),
        () => (Corner::ConcaveOrFlat, own),
    })
}

/// One dial picks among the contours with a corner of the best kind, the other among those corners.
pub(super) fn at_best_corner<'r>(rim: &'r [Stretch], item: &Item) -> Option<(Point, &'r Stretch)> {
    let best = Stretch::contours(rim).flat_map(corners).map(|(kind, _)| kind).max()?;
    let best_of = |contour| corners(contour).filter(move |&(kind, _)| kind == best);
    let mut contours = Stretch::contours(rim).filter(|contour| best_of(contour).next().is_some());
    let contour = contours.nth(item.choice(Dial::Region, contours.clone().count()))?;
    let (_, stretch) = best_of(contour).nth(item.choice(Dial::Place, best_of(contour).count()))?;
    Some((stretch.start, stretch))
}

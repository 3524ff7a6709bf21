//! The pieces into which the hot pixels cut the segments.

use bytemuck::{Pod, Zeroable};

use super::slabs::Slabs;
use crate::boolean::growth::grow;
use crate::boolean::segment::Segment;
use crate::geometry::Point;
use crate::memory::{Arena, OutOfMemory};

const NO_FRAGMENT: u32 = u32::MAX;

/// A piece of a segment, from the vertex that lists it to a later one. A lone point has one
/// fragment, from its vertex to itself.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(in crate::boolean) struct Fragment {
    pub end: u32,
    pub segment: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Link {
    fragment: Fragment,
    next: u32,
}

/// The fragments, chained by the vertex at which they start, which spares sorting them.
pub(in crate::boolean) struct Fragments<'m> {
    first_of_vertex: &'m [u32],
    links: &'m [Link],
}

impl<'m> Fragments<'m> {
    pub(super) fn new(
        segments: &[Segment],
        vertices: &[Point],
        arena: &mut Arena<'m>,
    ) -> Result<Self, OutOfMemory> {
        let first_of_vertex = arena.take_dirty(vertices.len());
        arena.check()?;
        first_of_vertex.fill(NO_FRAGMENT);
        let scratch_bytes =
            vertices.len().saturating_mul(Slabs::BYTES_PER_VERTEX + size_of::<u32>());
        let links = grow(arena, scratch_bytes, |links, scratch| {
            let slabs = Slabs::new(vertices, scratch);
            let mut route = scratch.list(vertices.len());
            let mut first = 0;
            for (segment, index) in segments.iter().zip(0..) {
                let mut add = |from: u32, to: u32| {
                    let chain = &mut first_of_vertex[from.min(to) as usize];
                    let next = core::mem::replace(chain, links.len() as u32);
                    links.push(Link {
                        fragment: Fragment { end: from.max(to), segment: index },
                        next,
                    })
                };
                first += vertices[first..].iter().take_while(|&&v| v != segment.start).count();
                if segment.start == segment.end {
                    add(first as u32, first as u32)?;
                } else {
                    slabs.route(segment, first, &mut route)?;
                    route.windows(2).try_for_each(|pair| add(pair[0], pair[1]))?;
                }
            }
            Ok(())
        })?;
        Ok(Self { first_of_vertex, links })
    }

    pub fn starting_at(&self, vertex: u32) -> impl Iterator<Item = Fragment> {
        let link = |index: u32| self.links.get(index as usize);
        core::iter::successors(link(self.first_of_vertex[vertex as usize]), move |at| link(at.next))
            .map(|at| at.fragment)
    }
}

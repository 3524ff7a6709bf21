//! Writes the kept edges out as rings, isolated edges and isolated points.

use super::kept::Kept;
use crate::boolean::Region;
use crate::geometry::{Point, Polygon};
use crate::memory::{Arena, OutOfMemory};

/// A [`Region`] that can still be changed.
pub(crate) struct Traced<'m> {
    points: &'m mut [Point],
    ring_ends: &'m [u32],
    isolated_edges: &'m [[Point; 2]],
    isolated_points: &'m [Point],
}

impl<'m> Traced<'m> {
    pub(super) fn trace(
        kept: &mut [Kept],
        vertices: &[Point],
        arena: &mut Arena<'m>,
    ) -> Result<Self, OutOfMemory> {
        let isolated = || kept.iter().filter(|edge| edge.is_isolated());
        let edges = || isolated().filter(|edge| edge.from != edge.to);
        let (isolated_count, edge_count) = (isolated().count(), edges().count());
        let rim_count = kept.len() - isolated_count;

        let isolated_edges = arena.take_dirty(edge_count);
        let isolated_points = arena.take_dirty(isolated_count - edge_count);
        let mut tracer = Tracer {
            vertices,
            points: arena.take_dirty(rim_count),
            point_count: 0,
            ring_ends: arena.take_dirty(rim_count / 3),
            ring_count: 0,
            path: arena.take_dirty(rim_count),
            path_length: 0,
            depth_of_vertex: arena.take(vertices.len()),
        };
        arena.check()?;

        for (ends, edge) in isolated_edges.iter_mut().zip(edges()) {
            *ends = [edge.from, edge.to].map(|vertex| vertices[vertex as usize]);
        }
        for (point, lone) in isolated_points.iter_mut().zip(isolated().filter(|e| e.from == e.to)) {
            *point = vertices[lone.from as usize];
        }
        for first in 0..kept.len() {
            tracer.follow(kept, first);
        }
        let Tracer { points, ring_ends, ring_count, .. } = tracer;
        Ok(Self { points, ring_ends: &ring_ends[..ring_count], isolated_edges, isolated_points })
    }

    /// Turns the rings round, so that they enclose the faces that were not kept.
    pub fn inside_out(self) -> Self {
        let mut start = 0;
        for &end in self.ring_ends {
            self.points[start..end as usize].reverse();
            start = end as usize;
        }
        self
    }

    pub fn into_region(self) -> Region<'m> {
        let polygon = Polygon::with_rings(self.points, self.ring_ends);
        Region::new(polygon, self.isolated_edges, self.isolated_points)
    }
}

struct Tracer<'a, 'm> {
    vertices: &'a [Point],
    points: &'m mut [Point],
    point_count: usize,
    ring_ends: &'m mut [u32],
    ring_count: usize,
    /// The vertices passed and not yet written.
    path: &'m mut [u32],
    path_length: usize,
    /// One more than a vertex's index in the path, or zero.
    depth_of_vertex: &'m mut [u32],
}

impl Tracer<'_, '_> {
    /// Walks a rim, unless it is walked already. Each return to a vertex closes a ring, so a hole
    /// that touches its outline is a ring of its own.
    fn follow(&mut self, kept: &mut [Kept], mut edge: usize) {
        while kept[edge].next < Kept::UNLINKED {
            let vertex = kept[edge].from;
            if let Some(start) = self.depth_of_vertex[vertex as usize].checked_sub(1) {
                self.close_ring(start as usize);
            }
            self.path[self.path_length] = vertex;
            self.path_length += 1;
            self.depth_of_vertex[vertex as usize] = self.path_length as u32;
            edge = core::mem::replace(&mut kept[edge].next, Kept::UNLINKED) as usize;
        }
        if self.path_length > 0 {
            self.close_ring(0);
        }
    }

    fn close_ring(&mut self, start: usize) {
        for &vertex in &self.path[start..self.path_length] {
            self.depth_of_vertex[vertex as usize] = 0;
            self.points[self.point_count] = self.vertices[vertex as usize];
            self.point_count += 1;
        }
        self.path_length = start;
        self.ring_ends[self.ring_count] = self.point_count as u32;
        self.ring_count += 1;
    }
}

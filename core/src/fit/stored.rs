//! A region as words, for the cache: four counts, then the four lists.

use bytemuck::cast_slice;

use crate::boolean::Region;
use crate::geometry::Polygon;
use crate::memory::{Full, List};

/// No region at all takes no words.
pub(super) fn write(region: Option<Region>, words: &mut List<u32>) -> Result<(), Full> {
    let Some(region) = region else { return Ok(()) };
    let lists: [&[u32]; 4] = [
        cast_slice(region.polygon().points()),
        region.polygon().ring_ends(),
        cast_slice(region.isolated_edges()),
        cast_slice(region.isolated_points()),
    ];
    words.extend(lists.map(|list| list.len() as u32))?;
    lists.iter().try_for_each(|list| words.extend(list.iter().copied()))
}

pub(super) fn read(words: &[u32]) -> Option<Region<'_>> {
    let (counts, mut rest) = words.split_first_chunk::<4>()?;
    let [points, ring_ends, edges, fits] = counts.map(|count| rest.split_off(..count as usize));
    let polygon = Polygon::with_rings(cast_slice(points?), ring_ends?);
    Some(Region::new(polygon, cast_slice(edges?), cast_slice(fits?)))
}

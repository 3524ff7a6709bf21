//! How a device shares out its memory: the job's image, a layout, and the rest, which serves the
//! search and then the cut.

use tightnest_core::cutting::Setup;
use tightnest_core::{Job, JobError, Nester, Placement, Settings};
use tightnest_protocol::image;

/// The bytes that a device needs to nest `job`, and to keep `setup` for cutting it. With more, it
/// keeps more no-fit polygons and is faster.
pub fn memory_needed(
    job: &Job<'_>,
    setup: Option<&Setup<'_>>,
    settings: Settings,
) -> Result<usize, JobError> {
    let mut image_bytes = 0;
    image::write(job, setup, |word| image_bytes += size_of_val(&word));
    Ok(Nester::memory_needed(job, settings)?.saturating_add(image_bytes))
}

/// Room for a layout, and the rest. The job is within the core's limits, and `memory` is enough.
pub fn split<'m>(job: &Job<'_>, memory: &'m mut [u32]) -> (&'m mut [Placement], &'m mut [u8]) {
    let (layout, rest) = memory.split_at_mut(layout_bytes(job) / size_of::<u32>());
    (bytemuck::cast_slice_mut(layout), bytemuck::cast_slice_mut(rest))
}

fn layout_bytes(job: &Job<'_>) -> usize {
    job.parts().iter().map(|part| part.demand() as usize).sum::<usize>() * size_of::<Placement>()
}

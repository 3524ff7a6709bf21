//! The settings that the benchmarks share.

use std::time::Duration;

use criterion::Criterion;

/// About a second for each benchmark, unless the command line asks for more.
pub fn criterion() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args()
}

//! Tests of the whole product, through its command line. Work bounds every search, never time.

mod support;

mod bad_jobs;
mod bad_usage;
#[cfg(unix)]
mod device_faults;
#[cfg(unix)]
mod devices;
mod exact_fits;
mod golden;
mod inspect;
mod outlines;
mod outputs;
mod real_jobs;
mod repeatability;
mod saved_results;
mod spellings;

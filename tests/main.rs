//! Tests of the whole product, through its command line. Work bounds every search, never time.

mod support;

mod angles;
mod bad_drawings;
mod bad_jobs;
mod bad_usage;
#[cfg(unix)]
mod console;
mod cut_lists;
mod cutter_files;
mod cutting;
#[cfg(unix)]
mod device_cutting;
#[cfg(unix)]
mod device_faults;
mod device_files;
#[cfg(unix)]
mod devices;
mod diagnostics;
mod drawing_faults;
mod drawings;
mod exact_fits;
mod fill;
mod fillers;
mod fractions;
mod goals;
mod going_on;
mod golden;
mod holes;
mod inputs;
mod inspect;
#[cfg(unix)]
mod killed_runs;
mod labels;
mod lattices;
mod layers;
mod library;
#[cfg(unix)]
mod machine_checks;
mod manual;
mod materials;
mod methods;
mod offcuts;
mod orders;
mod outlines;
mod outputs;
mod patterns;
#[cfg(unix)]
mod ports;
mod priorities;
mod programs;
mod puzzles;
mod quotes;
mod real_jobs;
mod remnants;
mod repeatability;
mod revisions;
mod saved_results;
#[cfg(unix)]
mod sending;
mod shapes;
mod shared_edges;
mod sheets;
#[cfg(unix)]
mod small_memory;
mod spellings;
mod stock_lists;
mod stored_formats;
#[cfg(unix)]
mod studio_keeping;
#[cfg(unix)]
mod studio_sending;
#[cfg(unix)]
mod studio_server;
mod tidy;
mod traces;
mod typed_lists;

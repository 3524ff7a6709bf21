//! Makes the first inputs of the targets that take no file, from the sample jobs.

use std::path::Path;

use tightnest_core::Job;
use tightnest_host::Input;
use tightnest_host::internal::{GridJob, read_job};

const JOBS: [&str; 5] = [
    "examples/kit.json",
    "examples/offcuts.json",
    "examples/turntable.json",
    "examples/workshop.json",
    "tests/remnant_job.json",
];

/// Writes an input for each job to the folder that `fuzz/run` names.
pub fn write(encode: fn(&Job) -> Vec<u8>) {
    let Some(folder) = std::env::var_os("TIGHTNEST_SEEDS") else { return };
    for name in JOBS {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name);
        let job = read_job(&Input::new(name, std::fs::read(&path).unwrap())).unwrap();
        let job = GridJob::on_each_grid(&job).unwrap().next().unwrap().unwrap();
        let seed = Path::new(&folder).join(path.file_stem().unwrap());
        std::fs::write(seed, job.with_core(encode)).unwrap();
    }
}

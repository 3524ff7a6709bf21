//! `tightnest check`: the exact validity test, on a saved result.

use std::path::PathBuf;

use clap::Args;
use tightnest_host::Solution;

use crate::diagnostic::Result;
use crate::{disk, terminal};

#[derive(Args)]
pub struct Arguments {
    /// A result that `nest` wrote
    #[arg(value_name = "RESULT.json")]
    result: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let solution = Solution::read(&disk::input(&arguments.result))?;
    solution.warnings().iter().for_each(terminal::warn);
    terminal::answer(format!("valid: {}", solution.summary()))
}

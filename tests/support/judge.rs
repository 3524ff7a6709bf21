//! The independent judge, which comes with the data and shares no code with the product.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use super::{data, in_project};

pub static PYTHON: LazyLock<PathBuf> = LazyLock::new(|| {
    let script = in_project("tools/python_env.py");
    let output = Command::new("python3").arg(script).arg("judge").output();
    let output = output.expect("the judge needs python3");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().trim().into()
});

/// The faults that the judge finds, or `None` without a judge.
///
/// Without a job file, the job is the one that the result holds.
pub fn faults(job: Option<&Path>, result: &Path) -> Option<Vec<String>> {
    let judge = data::find("../tools/check_layout.py")?;
    let output = Command::new(&*PYTHON).arg(judge).args(job).arg(result).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    Some(serde_json::from_value(report["faults"].clone()).unwrap())
}

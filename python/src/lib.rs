//! The extension behind the Python package, which alone calls it. `_native.pyi` gives its types.

mod diagnostics;
mod job;
mod session;
mod settings;
mod solution;
mod sources;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::job::Job;
    #[pymodule_export]
    use super::session::{Search, Session};
    #[pymodule_export]
    use super::settings::is_length;
    #[pymodule_export]
    use super::solution::{Solution, read_result};

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}

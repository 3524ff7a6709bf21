//! The library's diagnostics as Python's exceptions and warnings.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};
use tightnest_host::Diagnostic;
use tightnest_host::diagnostic::{Value, Wording};

pub type Result<T> = std::result::Result<T, Raised>;

/// A diagnostic that Python raises.
pub struct Raised(Diagnostic);

/// A diagnostic that Python gets as a `NestingWarning`.
pub struct Warning(pub Diagnostic);

pub fn warnings(all: &[Diagnostic]) -> Vec<Warning> {
    all.iter().cloned().map(Warning).collect()
}

impl From<Diagnostic> for Raised {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(diagnostic)
    }
}

impl From<Raised> for PyErr {
    fn from(Raised(diagnostic): Raised) -> Self {
        Python::attach(|py| make(py, &diagnostic, true).map_or_else(|e| e, Self::from_value))
    }
}

impl<'py> IntoPyObject<'py> for Warning {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        make(py, &self.0, false)
    }
}

fn make<'py>(py: Python<'py>, found: &Diagnostic, is_error: bool) -> PyResult<Bound<'py, PyAny>> {
    let (at, place) = (found.place(), PyDict::new(py));
    place.set_item("line", at.line)?;
    place.set_item("row", at.row)?;
    place.set_item("item", at.item)?;
    place.set_item("layer", &at.layer)?;
    place.set_item("points", at.points.iter().map(|&[x, y]| (x, y)).collect::<Vec<_>>())?;

    let settings = PyDict::new(py);
    for remedy in found.remedies() {
        let value = match remedy.value() {
            Some(Value::Number(number)) => number.into_py_any(py)?,
            Some(Value::Text(text)) => text.into_py_any(py)?,
            Some(Value::On) => true.into_py_any(py)?,
            _ => py.None(),
        };
        settings.set_item(remedy.setting().name(), value)?;
    }

    let fields = PyDict::new(py);
    fields.set_item("text", found.text(Wording::Keywords))?;
    fields.set_item("kind", found.kind().name())?;
    fields.set_item("file", found.file())?;
    fields.set_item("place", place)?;
    fields.set_item("figures", found.figures().iter().copied().into_py_dict(py)?)?;
    fields.set_item("settings", settings)?;
    let arguments = (is_error, found.kind().is_bad_input(), fields);
    py.import("tightnest._diagnostics")?.call_method1("make", arguments)
}

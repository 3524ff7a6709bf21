//! Inputs and settings, gathered into a job.

use std::path::PathBuf;

use pyo3::prelude::*;
use tightnest_host as host;

use crate::diagnostics::{Result, Warning, warnings};
use crate::settings::{self, Cutting, Settings};
use crate::sources::Source;

#[pyclass(frozen, module = "tightnest._native")]
pub struct Job {
    pub job: host::Job,
    profile: Option<PathBuf>,
}

#[pymethods]
impl Job {
    #[new]
    fn new(
        py: Python<'_>,
        requests: Vec<(Source, Option<String>)>,
        settings: Settings,
    ) -> Result<Self> {
        py.detach(|| {
            let mut order = host::Order::new();
            for (source, quantity) in &requests {
                let input = source.input();
                let blame =
                    |fault: host::Diagnostic| fault.at("the quantity").in_file(input.name());
                order = match quantity {
                    Some(quantity) => order.add(&input, settings::whole(quantity).map_err(blame)?),
                    None => order.request(source.request()?),
                };
            }
            Ok(Self { job: settings::order(order, &settings)?.build()?, profile: None })
        })
    }

    #[staticmethod]
    fn resume(py: Python<'_>, result: Source, stock: Option<Source>) -> Result<Self> {
        let job = py.detach(|| match &stock {
            Some(list) => host::Job::resume_with_stock_list(&result.input(), &list.input()),
            None => host::Job::resume(&result.input()),
        })?;
        Ok(Self { job, profile: None })
    }

    fn with_machine(&self, py: Python<'_>, settings: Settings) -> Result<Self> {
        py.detach(|| {
            let Cutting { machine, profile, origin } = settings::cutting(&settings)?;
            let job = self.job.clone().with_origin(origin);
            Ok(Self { job: machine.iter().try_fold(job, host::Job::with_machine)?, profile })
        })
    }

    fn files(&self) -> Vec<PathBuf> {
        self.job.files().iter().chain(&self.profile).cloned().collect()
    }

    fn warnings(&self) -> Vec<Warning> {
        warnings(self.job.warnings())
    }

    fn to_json(&self, py: Python<'_>) -> String {
        py.detach(|| self.job.to_json())
    }
}

//! Hands a job to a device, and starts its search.

use tightnest_core::cutting::Setup;
use tightnest_core::{Job, JobError};
use tightnest_host::Method;
use tightnest_host::internal::{SearchError, list};
use tightnest_protocol::{Refusal, Reply, Request, Search, UPLOAD_BYTES, image};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::serial::Client;

/// The settings for a controller, which knows methods and parameters by number.
pub fn request(search: &tightnest_host::Search) -> Result<Search> {
    let (method, seed, work) = search.course();
    let method = Method::all().position(|other| other == method).unwrap_or(0) as u32;
    let mut request = Search { seed, work: work.map(|work| work.0), method, ..Search::default() };
    for (name, parameter) in search.numbered_parameters() {
        (request.parameters.push(parameter)).map_err(|_| {
            Diagnostic::new(Kind::Usage, format!("`{name}` cannot be sent to a device"))
        })?;
    }
    Ok(request)
}

pub fn check_method(client: &Client, search: &Search) -> Result<()> {
    let built: Vec<_> = client.identity().methods().map(Method).collect();
    match Method::all().nth(search.method as usize).filter(|wanted| !built.contains(wanted)) {
        Some(wanted) => {
            let cause = format!("lacks the method `{wanted}`; it has {}", list(built, "and"));
            Err(client.blame(Diagnostic::new(Kind::Usage, cause)).help(format!(
                "build its firmware with the feature `{wanted}`, or leave out --device"
            )))
        }
        None => Ok(()),
    }
}

pub fn submit(
    client: &mut Client,
    job: &Job,
    setup: Option<&Setup>,
    search: Search,
) -> Result<(), SearchError> {
    let settings = (search.settings())
        .map_err(|refusal| SearchError::Driver(client.unexpected(&Reply::Refused(refusal))))?;
    // The device would find the same faults, but could not name the items.
    job.check().map_err(SearchError::Job)?;
    let mut bytes = Vec::new();
    image::write(job, setup, |word| bytes.extend(word.to_le_bytes()));
    let begin = Request::Begin { size: bytes.len().try_into().unwrap_or(u32::MAX) };
    let pieces = (0..).step_by(UPLOAD_BYTES).zip(bytes.chunks(UPLOAD_BYTES));
    let uploads = pieces
        .map(|(offset, piece)| Request::Upload { offset, bytes: piece.iter().copied().collect() });
    for request in [begin].into_iter().chain(uploads).chain([Request::Start(search)]) {
        let failure = match client.ask(&request).map_err(SearchError::Driver)? {
            Reply::Done | Reply::Status(_) => continue,
            Reply::Refused(Refusal::TooLong) => return Err(SearchError::Job(JobError::TooLong)),
            Reply::Refused(Refusal::Memory { needed, .. })
                if matches!(request, Request::Start(_)) =>
            {
                too_large(client, job, needed)
            }
            // The device has not seen the whole job, so its need is worked out here.
            Reply::Refused(Refusal::Memory { .. } | Refusal::TooManyParts) => {
                let needed = tightnest_device::memory_needed(job, setup, settings)
                    .map_err(SearchError::Job)?;
                too_large(client, job, needed as u64)
            }
            other => client.unexpected(&other),
        };
        return Err(SearchError::Driver(failure));
    }
    Ok(())
}

fn too_large(client: &Client, job: &Job, needed: u64) -> Diagnostic {
    let (identity, parts) = (client.identity(), job.parts().len());
    let (need, limit) = match needed <= u64::from(identity.memory)
        && parts > identity.max_parts as usize
    {
        true => (format!("has {parts} different parts"), format!("takes {}", identity.max_parts)),
        false => (format!("needs {needed} bytes of memory"), format!("has {}", identity.memory)),
    };
    Diagnostic::new(
        Kind::Usage,
        format!("the job {need}, but the device at {} {limit}", client.path()),
    )
    .help("split the job, allow fewer angles, or leave out --device")
}

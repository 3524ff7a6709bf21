//! The whole project as one text, which a carrier stores between visits.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cutting::Choices;
use super::material::{KeptList, Rack};
use super::parts::Sources;
use super::{Problem, Project, Studio};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::{self, Nesting};
use crate::solution::Solution;

/// It grows only with a change that an older studio would misread. A new field is no such change.
const FORMAT: u64 = 1;

/// Each new field needs `#[serde(default)]`, so that older texts still open.
#[derive(Deserialize, Serialize)]
struct Kept<Job, Layout> {
    studio: u64,
    job: Job,
    #[serde(default)]
    sources: Sources,
    #[serde(default)]
    search: super::nesting::Choices,
    #[serde(default)]
    rack: Rack,
    stock_list: Option<KeptList>,
    #[serde(default)]
    cutting: Choices,
    layout: Option<Layout>,
}

#[derive(Deserialize)]
struct Head {
    studio: u64,
}

impl Studio {
    /// What [`restore`](Self::restore) takes: the project, without its history.
    pub fn kept(&self) -> String {
        // With no `..`, a new field does not compile until it is kept.
        let Project { job, sources, search, rack, cutting, layout } = &self.project;
        let kept = Kept {
            studio: FORMAT,
            job: &**job,
            sources: sources.clone(),
            search: search.clone(),
            rack: rack.clone(),
            stock_list: job.stock_list.as_deref().map(KeptList::of),
            cutting: cutting.clone(),
            layout: layout.as_deref().map(|layout| &layout.nesting),
        };
        serde_json::to_string(&kept).expect("plain data with string keys serialises")
    }

    /// It grows whenever [`kept`](Self::kept) may have changed: often, while a search runs.
    pub fn kept_stamp(&self) -> u64 {
        self.stamps.order + self.stamps.layout
    }

    /// Takes up the work of an earlier visit. If that fails, the page will say so, and the carrier
    /// should set the text aside rather than store over it.
    pub fn restore(&mut self, text: &[u8]) -> Result<()> {
        let project = project_of(text).map_err(|failure| {
            let failure = failure.at("your earlier work could not be opened");
            self.news.push(Problem::new(&failure));
            failure
        })?;
        self.end_run();
        self.project = project;
        self.stamps.renew_all();
        Ok(())
    }
}

fn project_of(text: &[u8]) -> Result<Project> {
    let damaged = |cause: serde_json::Error| {
        Diagnostic::new(Kind::Malformed, format!("it is damaged ({cause})"))
            .help("open a project that you have saved, or add the drawings again")
    };
    if serde_json::from_slice::<Head>(text).map_err(damaged)?.studio > FORMAT {
        let cause = "it is from a newer tightnest";
        return Err(Diagnostic::new(Kind::WrongFormat, cause).help("open it with that one"));
    }
    let Kept::<model::Job, Nesting> {
        studio: _,
        mut job,
        sources,
        search,
        rack,
        stock_list,
        cutting,
        mut layout,
    } = serde_json::from_slice(text).map_err(damaged)?;
    job.stock_list = stock_list.and_then(KeptList::into_list).map(Arc::new);
    layout.iter_mut().for_each(|layout| layout.job.stock_list.clone_from(&job.stock_list));
    Ok(Project {
        job: Arc::new(job),
        sources,
        search,
        rack,
        cutting,
        layout: layout.map(Solution::verified).transpose()?.map(Arc::new),
    })
}

//! What the page shows. Sections that it has already seen are left out.

use serde::{Deserialize, Serialize};

use super::Studio;
use super::cutting::{self, CuttingView};
use super::history::HistoryView;
use super::layout::{self, LayoutView, StageView};
use super::material::{self, MaterialView};
use super::nesting::{ChoicesView, Figures, RunView, figures};
use super::parts::{self, PartsView};

/// Each grows whenever what it stands for changes.
#[derive(Clone, Copy, Default, PartialEq, Deserialize, Serialize)]
pub struct Stamps {
    pub(crate) order: u64,
    pub(crate) layout: u64,
}

#[derive(Serialize)]
pub struct View {
    stamps: Stamps,
    history: HistoryView,
    run: RunView,
    #[serde(flatten)]
    of_order: Option<OfOrder>,
    #[serde(flatten)]
    of_layout: Option<OfLayout>,
}

#[derive(Serialize)]
struct OfOrder {
    name: String,
    stage: StageView,
    parts: PartsView,
    material: MaterialView,
    search: ChoicesView,
    cutting: CuttingView,
}

#[derive(Serialize)]
struct OfLayout {
    layout: Option<LayoutView>,
    figures: Option<Figures>,
}

impl Stamps {
    pub(crate) fn renew_all(&mut self) {
        self.order += 1;
        self.layout += 1;
    }
}

impl Studio {
    pub(super) fn view(&self, seen: Option<Stamps>) -> View {
        let Self { project, stamps, .. } = self;
        let is_new = |stamp: fn(Stamps) -> u64| seen.map(stamp) != Some(stamp(*stamps));
        View {
            stamps: *stamps,
            history: self.history.view(),
            run: self.run_view(),
            of_order: is_new(|it| it.order).then(|| OfOrder {
                stage: layout::stage(project),
                name: project.job.name.clone().unwrap_or_default(),
                parts: parts::view(project),
                material: material::view(project),
                cutting: cutting::view(project),
                search: ChoicesView::new(project, self.carrier.cores()),
            }),
            of_layout: is_new(|it| it.layout).then(|| OfLayout {
                layout: project.layout.as_deref().map(layout::view),
                figures: project.layout.as_deref().map(figures),
            }),
        }
    }
}

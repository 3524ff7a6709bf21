//! What the user is told about entities that are not cut as drawn.

use crate::diagnostic::{Diagnostic, Kind, Words, words};
use crate::drawing::marks::{READING_ROLES, ROLES};
use crate::drawing::sketch::place;
use crate::model::{Vector, count};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Note<'a> {
    NoBlock(&'a str),
    Unreadable(&'a str),
    Tilted,
    Dashed,
    Fill,
    Hidden,
    Unplotted,
    Clipped,
    Invisible,
    OnPaper,
    Text,
    Unlettered,
    Annotation,
}

impl<'a> Note<'a> {
    pub fn skipped(kind: &'a str) -> Self {
        match kind {
            "TEXT" | "MTEXT" | "ATTRIB" | "RTEXT" | "ARCALIGNEDTEXT" => Self::Text,
            "POINT" | "LEADER" | "MLEADER" | "MULTILEADER" | "TOLERANCE" | "XLINE" | "RAY"
            | "ACAD_TABLE" | "WIPEOUT" => Self::Annotation,
            _ if kind.ends_with("DIMENSION") => Self::Annotation,
            _ => Self::Unreadable(kind),
        }
    }

    pub fn warning(self, number: u64, layer: &str, spots: Vec<Vector>) -> Diagnostic {
        let settle = |roles: &[_], effect: &str| words![Words::any_of(roles, layer), effect];
        let unreadable;
        let (kind, verb, noun) = match self {
            Self::NoBlock(_) => (Kind::Skipped, "skipped", "insert"),
            Self::Unreadable(kind) => {
                unreadable = format!("unreadable {kind} object");
                (Kind::Skipped, "skipped", &*unreadable)
            }
            Self::Tilted => (Kind::Tilted, "took the view from above of", "tilted object"),
            Self::Dashed => (Kind::GuessedRole, "took as engraving", "dashed line"),
            Self::Fill => (Kind::Skipped, "skipped", "hatched area"),
            Self::Hidden | Self::OnPaper | Self::Unplotted => (Kind::Skipped, "skipped", "object"),
            Self::Invisible => (Kind::Skipped, "skipped", "invisible object"),
            Self::Clipped => (Kind::Clipped, "read only what is shown of", "clipped block"),
            Self::Text | Self::Unlettered => (Kind::SkippedText, "skipped", "text"),
            Self::Annotation => (Kind::Skipped, "skipped", "annotation"),
        };
        let reason = match self {
            Self::Hidden => ", which is off or frozen",
            Self::OnPaper => ", in paper space",
            Self::Unplotted => ", which does not plot",
            _ => "",
        };
        let help = match self {
            Self::NoBlock(block) => {
                format!("the file does not hold the block {block}: bind it, and export again")
                    .into()
            }
            Self::Unreadable(_) => "to cut such objects, explode them to lines or polylines".into(),
            Self::Tilted => "lay the part flat in the XY plane, or its size may be wrong".into(),
            Self::Dashed => settle(&ROLES, " settles the layer"),
            Self::Fill => settle(&READING_ROLES, " reads the borders"),
            Self::Hidden | Self::Unplotted => settle(&READING_ROLES, " reads it"),
            Self::Clipped => "an outline that crosses the frame ends there".into(),
            Self::Unlettered => {
                "only Latin letters from 0.5 mm high are engraved, up to 100,000 of \
                                 them: explode other text to lines"
                    .into()
            }
            Self::Invisible | Self::OnPaper | Self::Text | Self::Annotation => Words::default(),
        };
        let (what, at) = (count(number, noun), place(&spots));
        Diagnostic::new(kind, format!("{verb} {what} on layer {layer}{at}{reason}"))
            .help(help)
            .with_layer(layer)
            .with_points(spots)
            .with_figure("count", number as f64)
    }
}

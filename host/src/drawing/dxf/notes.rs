//! What the user is told about entities that are not cut as drawn.

use crate::drawing::sketch::{Warning, option_value, place};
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

    pub fn warning(self, number: u64, layer: &str, spots: Vec<Vector>) -> Warning {
        let name = option_value(layer);
        let (verb, noun, advice) = match self {
            Self::NoBlock(block) => (
                "skipped",
                "insert".to_owned(),
                format!("; the file does not hold the block {block}: bind it, and export again"),
            ),
            Self::Unreadable(kind) => (
                "skipped",
                format!("unreadable {kind} object"),
                "; to cut such objects, explode them to lines or polylines".to_owned(),
            ),
            Self::Tilted => (
                "took the view from above of",
                "tilted object".to_owned(),
                "; lay the part flat in the XY plane, or its size may be wrong".to_owned(),
            ),
            Self::Dashed => (
                "took as engraving",
                "dashed line".to_owned(),
                format!("; --cut, --engrave or --ignore {name} settles the layer"),
            ),
            Self::Fill => (
                "skipped",
                "hatched area".to_owned(),
                format!("; --cut or --engrave {name} reads the borders"),
            ),
            Self::Hidden => (
                "skipped",
                "object".to_owned(),
                format!(", which is off or frozen; --cut or --engrave {name} reads it"),
            ),
            Self::Invisible => ("skipped", "invisible object".to_owned(), String::new()),
            Self::OnPaper => ("skipped", "object".to_owned(), ", in paper space".to_owned()),
            Self::Unplotted => (
                "skipped",
                "object".to_owned(),
                format!(", which does not plot; --cut or --engrave {name} reads it"),
            ),
            Self::Clipped => (
                "read only what is shown of",
                "clipped block".to_owned(),
                "; an outline that crosses the frame ends there".to_owned(),
            ),
            Self::Text => ("skipped", "text".to_owned(), String::new()),
            Self::Unlettered => (
                "skipped",
                "text".to_owned(),
                "; only Latin letters from 0.5 mm high are engraved, up to 100,000 of them: \
                 explode other text to lines"
                    .to_owned(),
            ),
            Self::Annotation => ("skipped", "annotation".to_owned(), String::new()),
        };
        let what = count(number, &noun);
        Warning::new(format!("{verb} {what} on layer {layer}{}{advice}", place(&spots))).at(spots)
    }
}

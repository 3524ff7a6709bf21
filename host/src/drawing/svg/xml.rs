//! From bytes to XML, with the limits that the parser itself lacks.

use encoding_rs::WINDOWS_1252;
use roxmltree::{Document, Node, ParsingOptions};

use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::model::count;
use crate::text;
pub use crate::text::xml::MAX_DEPTH;
use crate::text::xml::check_tags;

const MAX_NODES: u32 = 4_000_000;
const MAX_ENTITIES: usize = 10_000;
const MAX_ENTITY_BYTES: usize = 256 << 20;

pub const SAVE_AGAIN: &str = "open it in a drawing program, and save it again as plain SVG";

pub fn decode(bytes: &[u8], warnings: &mut Vec<Diagnostic>) -> String {
    let text = text::decode(bytes).unwrap_or_else(|_| {
        let message = "the text is not in the encoding that the file states, and was read as \
                       Windows-1252";
        let help = "if a layer's name is wrong, save the file as UTF-8";
        warnings.push(Diagnostic::new(Kind::Encoding, message).help(help));
        WINDOWS_1252.decode(bytes).0.into_owned()
    });
    text.trim_matches(|c: char| c.is_whitespace() || c.is_control() || c == '\u{feff}').to_owned()
}

pub fn parse(text: &str) -> Result<Document<'_>> {
    check_entities(text)?;
    check_tags(text, too_deep)?;
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..Default::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => Diagnostic::limit(
            MAX_NODES as f64,
            format!("the file has more than {MAX_NODES} XML nodes"),
        ),
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            Diagnostic::new(Kind::Malformed, "the file is cut off before its end")
                .help("copy or export it again")
        }
        _ => Diagnostic::new(Kind::Malformed, format!("not valid XML: {error}"))
            .help(SAVE_AGAIN)
            .with_line(error.pos().row),
    })
}

/// This counts from the file's start, so it is for one node in a message, not for every node.
pub fn line(node: Node) -> u32 {
    node.document().text_pos_at(node.range().start).row
}

/// Such as `2 shapes, from line 7: trouble`.
pub fn warn(kind: Kind, nodes: &[Node], noun: &str, trouble: &str) -> Option<Diagnostic> {
    let (line, things) = (line(*nodes.first()?), count(nodes.len() as u64, noun));
    let warning = Diagnostic::new(kind, format!("{things}, from line {line}: {trouble}"));
    Some(warning.with_line(line).with_figure("count", nodes.len() as f64))
}

/// One without a namespace: `id`, and not `serif:id`.
pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let mut plain = node.attributes().filter(|one| one.namespace().is_none());
    plain.find(|one| one.name() == name).map(|one| one.value())
}

/// The target of a link.
pub fn href<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let links = node.attributes().filter(|attribute| attribute.name() == "href");
    links.min_by_key(|link| link.namespace().is_some()).map(|link| link.value().trim())
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::limit(MAX_DEPTH as f64, format!("groups are nested more than {MAX_DEPTH} deep"))
        .help("ungroup them")
}

/// Illustrator's entities are plain text. Others could hide any depth or size from these checks.
fn check_entities(text: &str) -> Result<()> {
    let refuse = |cause: &str| Err(Diagnostic::new(Kind::Limit, cause).help(SAVE_AGAIN));
    let mut longest = 0;
    for (count, (at, _)) in text.match_indices("<!ENTITY").enumerate() {
        let Some(quote) = text[at..].find(['"', '\'']).map(|start| at + start) else { break };
        let value = text[quote + 1..].split(&text[quote..=quote]).next().unwrap_or_default();
        if text[at..quote].split_whitespace().any(|word| ["SYSTEM", "PUBLIC"].contains(&word)) {
            return refuse("an XML entity names another file, which is never read");
        }
        let is_nested = value.split('&').skip(1).any(|reference| !reference.starts_with('#'));
        if is_nested || value.contains('<') || count >= MAX_ENTITIES {
            return refuse("XML entities hold markup or other entities, or are too many");
        }
        longest = longest.max(value.len());
    }
    if longest > 0 && longest.saturating_mul(text.matches('&').count()) > MAX_ENTITY_BYTES {
        return refuse("XML entities expand to more than 256 MiB");
    }
    Ok(())
}

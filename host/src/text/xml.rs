//! Limits that the XML parser lacks, checked before it runs.

use crate::diagnostic::{Diagnostic, Result};

/// The parsers recurse, so this keeps them within the stack.
pub const MAX_DEPTH: usize = 128;
const MAX_ATTRIBUTES: usize = 1000;

pub fn check_tags(mut text: &str, too_deep: fn() -> Diagnostic) -> Result<()> {
    let mut depth = 0_usize;
    while let Some((_, tag)) = text.split_once('<') {
        let passed = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")]
            .into_iter()
            .find_map(|(start, end)| Some(after(tag.strip_prefix(start)?, end)));
        text = match passed {
            Some(rest) => rest,
            None => {
                let (inside, rest) = split_tag(tag)?;
                if inside.starts_with('/') {
                    depth = depth.saturating_sub(1);
                } else if !inside.starts_with('!') && !inside.ends_with('/') {
                    depth += 1;
                }
                rest
            }
        };
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
    }
    Ok(())
}

/// Splits at the end of a tag, or where a document type's declarations start.
fn split_tag(tag: &str) -> Result<(&str, &str)> {
    let mut rest = tag;
    for _ in 0..=MAX_ATTRIBUTES {
        let Some(at) = rest.find(['>', '[', '"', '\'']) else { return Ok((tag, "")) };
        let (mark, beyond) = rest[at..].split_at(1);
        if matches!(mark, ">" | "[") {
            return Ok((&tag[..tag.len() - beyond.len() - 1], beyond));
        }
        rest = after(beyond, mark);
    }
    Err(Diagnostic::limit(
        MAX_ATTRIBUTES as f64,
        format!("an element has more than {MAX_ATTRIBUTES} attributes"),
    ))
}

fn after<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark).map_or("", |(_, rest)| rest)
}

//! Checks the limits on blocks before any is expanded.

use std::collections::HashMap;

use super::document::Document;
use super::entity::{Body, Entity};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::sketch::check_size;

const MAX_DEPTH: usize = 64;

/// What a list of entities expands to.
#[derive(Clone, Copy, Default)]
struct Expansion {
    size: usize,
    depth: usize,
}

type Use<'a> = (&'a str, bool);

struct Survey<'a> {
    document: &'a Document,
    /// By name, and by whether the block is stretched. `None` while it is being measured.
    known: HashMap<Use<'a>, Option<Expansion>>,
}

pub fn check(document: &Document) -> Result<()> {
    let mut survey = Survey { document, known: HashMap::new() };
    check_size(survey.measure(&document.entities, false, 0)?.size)
}

impl<'a> Survey<'a> {
    fn measure(
        &mut self,
        entities: &'a [Entity],
        is_stretched: bool,
        level: usize,
    ) -> Result<Expansion> {
        let mut total = Expansion::default();
        for entity in entities {
            let mut size = entity.size(is_stretched);
            if let Body::Insert(insert) = &entity.body {
                let is_stretched = is_stretched || !insert.map.keeps_circles_round();
                let inner = self.measure_block((&insert.block, is_stretched), entity, level + 1)?;
                let [columns, rows] = insert.array.map(|(count, _)| count as usize);
                size = inner.size.saturating_add(1).saturating_mul(columns).saturating_mul(rows);
                total.depth = total.depth.max(inner.depth + 1);
            }
            total.size = total.size.saturating_add(size);
        }
        Ok(total)
    }

    fn measure_block(&mut self, key: Use<'a>, by: &Entity, level: usize) -> Result<Expansion> {
        let (name, is_stretched) = key;
        let refuse = |kind, cause: String| {
            Err(by
                .place
                .blame(Diagnostic::new(kind, cause).help("explode the blocks, and export again")))
        };
        let Some(block) = self.document.blocks.get(name) else { return Ok(Expansion::default()) };
        let expansion = match self.known.get(&key) {
            Some(None) => {
                return refuse(Kind::Malformed, format!("the block {name} inserts itself"));
            }
            Some(&Some(expansion)) => expansion,
            None if level > MAX_DEPTH => Expansion::default(),
            None => {
                self.known.insert(key, None);
                self.measure(&block.entities, is_stretched, level)?
            }
        };
        if level + expansion.depth > MAX_DEPTH {
            return refuse(Kind::Limit, format!("blocks are nested more than {MAX_DEPTH} deep"));
        }
        self.known.insert(key, Some(expansion));
        Ok(expansion)
    }
}

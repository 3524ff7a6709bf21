//! The report's lists of sheets and parts.

use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Formatter};

use super::{Report, percent, picture};
use crate::model::{Goal, net_area};
use crate::output::sheet::Sheet;
use crate::output::svg::{Text, fill};

impl Report<'_> {
    pub(super) fn unplaced(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.nesting.left_over().next().is_none() {
            return Ok(());
        }
        let kinds: HashMap<_, _> = self.kinds.iter().map(|kind| (kind.item.id, kind)).collect();
        let otherwise = match self.nesting.goal {
            Goal::Fill => "the material is full",
            _ => "no room was found",
        };
        let rows = self.nesting.left_over().filter_map(|left| {
            let (kind, number) = (kinds.get(&left.item)?, left.item);
            let reason = left.reason.map_or(otherwise.to_owned(), |reason| reason.to_string());
            let (name, size) = (Text(&kind.name), self.size(kind.bounds.size()));
            Some(format!("<tr><td>{number}<td>{name}<td>{size}<td>{}<td>{reason}", left.count))
        });
        table(f, "unplaced", "Not placed", &["Item", "Name", "Size", "Copies", "Why"], rows)
    }

    pub(super) fn material(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let rows = (1..).zip(self.patterns).map(|(number, pattern)| {
            let sheet = &self.sheets[pattern.first()];
            let (share, area) = (self.share_used(sheet), net_area(&sheet.edges));
            format!(
                r##"<tr><td><a href="#sheet-{number}">{number}</a><td>{}<td>{}<td>{}<td>{}<td>{}<td>{}<td><span class="bar"><i style="width:{:.1}%"></i></span>"##,
                Text(&self.describe(sheet)),
                pattern.count(),
                sheet.parts.len(),
                self.length(used_length(sheet)),
                self.area((area * (1.0 - share)).max(0.0)),
                percent(share),
                100.0 * share,
            )
        });
        let heads =
            [self.heading(), "Material", "Count", "Parts", "Length used", "Left over", "Used", ""];
        if self.sheets.is_empty() { Ok(()) } else { table(f, "material", "Material", &heads, rows) }
    }

    pub(super) fn parts(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let wanted = self.kinds.iter().enumerate().filter(|(_, kind)| kind.item.demand > 0);
        let rows = wanted.map(|(index, kind)| {
            let link = |number| format!(r##"<a href="#sheet-{number}">{number}</a>"##);
            format!(
                r#"<tr data-item="{index}"><td>{}<td>{}<td>{}<td>{}<td>{}<td>{}<td{}>{}<td>{}"#,
                kind.item.id,
                picture::thumbnail(index, kind),
                Text(&kind.name),
                self.size(kind.bounds.size()),
                self.area(net_area(&kind.paths)),
                format_args!(
                    "{}{}",
                    if kind.item.filler { "up to " } else { "" },
                    kind.item.demand
                ),
                if kind.placed < kind.item.demand && !kind.item.filler {
                    r#" class="short""#
                } else {
                    ""
                },
                kind.placed,
                kind.patterns.iter().map(link).collect::<Vec<_>>().join(", "),
            )
        });
        let places = format!("{}s", self.heading());
        let heads = ["Item", "", "Name", "Size", "Area", "Wanted", "Placed", &places];
        table(f, "parts", "Parts", &heads, rows)
    }

    /// What to take off this sheet, and what its other marks mean.
    pub(super) fn legend(
        &self,
        f: &mut Formatter<'_>,
        sheet: &Sheet,
        has_tool_path: bool,
    ) -> fmt::Result {
        let mut counts = BTreeMap::<_, u64>::new();
        sheet.parts.iter().for_each(|part| *counts.entry(part.index).or_default() += 1);
        writeln!(f, r#"<ul class="legend">"#)?;
        for (index, count) in counts {
            let kind = &self.kinds[index];
            let (fill, number, name) = (fill(index), kind.item.id, Text(&kind.name));
            writeln!(
                f,
                r#"<li data-item="{index}"><b style="background:{fill}">{number}</b> {count} × {name}</li>"#
            )?;
        }
        let keys = [
            (sheet.zones().iter().any(|zone| zone.quality == 0), "keep-out", "keep out"),
            (sheet.zones().iter().any(|zone| zone.quality > 0), "zone", "lower quality"),
            (has_tool_path, "cuts", "cut, from its pierce"),
            (has_tool_path, "rapids", "travel"),
        ];
        for (_, class, name) in keys.into_iter().filter(|key| key.0) {
            let data = if matches!(class, "cuts" | "rapids") { "M0 7H22" } else { "M1 1H21V13H1Z" };
            writeln!(
                f,
                r#"<li><svg viewBox="0 0 22 14"><path class="{class}" d="{data}"/></svg> {name}</li>"#
            )?;
        }
        writeln!(f, "</ul>")
    }
}

/// From the sheet's left end to the furthest part.
fn used_length(sheet: &Sheet) -> f64 {
    let points = sheet
        .parts
        .iter()
        .flat_map(|part| part.item.shape.points().into_iter().map(part.placement.transform()));
    points.map(|point| point.0 - sheet.bounds.min.0).fold(0.0, f64::max)
}

pub(super) fn table(
    f: &mut Formatter<'_>,
    id: &str,
    title: &str,
    heads: &[&str],
    mut rows: impl Iterator<Item = String>,
) -> fmt::Result {
    let heads = heads.join("<th>");
    writeln!(f, r#"<section id="{id}"><h2>{title}</h2><table><thead><tr><th>{heads}<tbody>"#)?;
    rows.try_for_each(|row| writeln!(f, "{row}"))?;
    writeln!(f, "</table></section>")
}

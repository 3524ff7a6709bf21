//! One HTML page that needs no other file: the figures, each different sheet, and the parts.

mod kind;
mod picture;
mod quote;
mod tables;

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::origin;
use super::quote::Quote;
use super::sheet::Sheet;
use super::svg::Text;
use crate::model::{
    Goal, Nesting, Origin, Pattern, Program, Savings, Units, Vector, count, duration, list, measure,
};
use kind::Kind;

const STYLE: &str = include_str!("style.css");
const SCRIPT: &str = include_str!("zoom.js");

struct Report<'a> {
    nesting: &'a Nesting,
    sheets: &'a [Sheet<'a>],
    patterns: &'a [Pattern],
    /// One for each pattern, or none.
    programs: &'a [Program],
    origin: Origin,
    quote: &'a Quote,
    /// One for each item.
    kinds: Vec<Kind<'a>>,
}

pub fn write(
    out: &mut dyn Write,
    nesting: &Nesting,
    sheets: &[Sheet],
    patterns: &[Pattern],
    programs: &[Program],
    origin: Origin,
    quote: &Quote,
) -> io::Result<()> {
    let kinds = Kind::all(nesting, sheets, patterns);
    write!(out, "{}", Report { nesting, sheets, patterns, programs, origin, quote, kinds })
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Nesting { job, method, seed, threads, work, fingerprint, .. } = self.nesting;
        let title = Text(job.name.as_deref().unwrap_or("Nesting report"));
        writeln!(
            f,
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>"#
        )?;
        picture::definitions(f, &self.kinds)?;
        writeln!(f, "<header><h1>{title}</h1><p>{}</p></header>", self.settings())?;
        self.figures(f)?;
        self.unplaced(f)?;
        self.warnings(f)?;
        self.material(f)?;
        (0..self.patterns.len()).try_for_each(|index| self.sheet(f, index))?;
        self.parts(f)?;
        self.quote(f)?;
        writeln!(
            f,
            "<footer>tightnest: method {method}, seed {seed}, {}, work {work}, fingerprint {}</footer>
<script>
{SCRIPT}</script>
</body>
</html>",
            count((*threads).into(), "thread"),
            Text(fingerprint),
        )
    }
}

impl Report<'_> {
    fn has_repeats(&self) -> bool {
        self.patterns.len() < self.sheets.len()
    }

    /// Where all sheets differ, each pattern is a sheet, and has its number.
    fn heading(&self) -> &'static str {
        if self.has_repeats() { "Pattern" } else { "Sheet" }
    }

    fn settings(&self) -> String {
        let job = &self.nesting.job;
        let (spacing, margin) = (self.length(job.spacing), self.length(job.margin));
        format!("Goal {} · spacing {spacing} · margin {margin}", self.nesting.goal)
    }

    fn figures(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = self.nesting.tally().into_iter().zip(["parts placed", "fillers placed"]);
        let mut figures: Vec<_> = (counts.filter(|&((_, wanted), _)| wanted > 0))
            .map(|((placed, wanted), name)| (format!("{placed} of {wanted}"), name))
            .collect();
        figures.push(match (self.nesting.goal, self.sheets) {
            (Goal::Strip | Goal::Box | Goal::Circle, [only]) => {
                (self.size(only.bounds.size()), "material")
            }
            (_, [_]) => ("1".to_owned(), "sheet"),
            _ => (self.sheets.len().to_string(), "sheets"),
        });
        if self.has_repeats() {
            let name = if self.patterns.len() == 1 { "pattern" } else { "patterns" };
            figures.push((self.patterns.len().to_string(), name));
        }
        figures.push((percent(self.nesting.density), "of the material used"));
        let costs: Option<Vec<_>> = self.sheets.iter().map(|sheet| sheet.bin?.cost).collect();
        if let Some(costs) = costs.filter(|costs| !costs.is_empty()) {
            figures.push((measure(costs.iter().sum(), None), "cost of the sheets"));
        }
        tiles(f, &figures)?;
        let runs: Vec<_> =
            self.programs.iter().zip(self.patterns.iter().map(Pattern::count)).collect();
        if !runs.is_empty() {
            tiles(f, &self.cutting(&runs))?;
        }
        if self.nesting.job.common_line { tiles(f, &self.savings(&runs)) } else { Ok(()) }
    }

    /// Without programs, only the length is known.
    fn savings(&self, runs: &[(&Program, u64)]) -> Vec<(String, &'static str)> {
        let Savings { length, pierces } = Savings::of(runs.iter().copied());
        let length =
            if runs.is_empty() { self.nesting.common_length(self.patterns) } else { length };
        let name = if pierces < 0 {
            "more pierces for common lines"
        } else {
            "pierces saved by common lines"
        };
        let pierces = (!runs.is_empty()).then(|| (pierces.abs().to_string(), name));
        [(self.distance(length), "of cut saved by common lines")]
            .into_iter()
            .chain(pierces)
            .collect()
    }

    /// Each program comes with the times that it is run.
    fn cutting(&self, runs: &[(&Program, u64)]) -> [(String, &'static str); 4] {
        let sum = |figure: fn(&Program) -> f64| {
            runs.iter().map(|&(program, times)| figure(program) * times as f64).sum::<f64>()
        };
        [
            (self.distance(sum(|program| program.cut_length)), "cut length"),
            (self.distance(sum(|program| program.travel_length)), "travel"),
            (sum(|program| program.pierces as f64).to_string(), "pierces"),
            (duration(sum(Program::seconds)), "estimated time"),
        ]
    }

    fn warnings(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.nesting.warnings.is_empty() {
            return Ok(());
        }
        writeln!(f, r#"<section id="warnings"><h2>Warnings</h2><ul>"#)?;
        self.nesting.warnings.iter().try_for_each(|text| writeln!(f, "<li>{}</li>", Text(text)))?;
        writeln!(f, "</ul></section>")
    }

    fn sheet(&self, f: &mut fmt::Formatter<'_>, index: usize) -> fmt::Result {
        let (pattern, program, number) =
            (&self.patterns[index], self.programs.get(index), index + 1);
        let sheet = &self.sheets[pattern.first()];
        let mut title = format!("{} {number} of {}", self.heading(), self.patterns.len());
        let mut facts = vec![
            self.describe(sheet),
            count(sheet.parts.len() as u64, "part"),
            format!("{} used", percent(self.share_used(sheet))),
        ];
        if self.has_repeats() {
            title += &format!(r#" <span class="count">× {}</span>"#, pattern.count());
            facts.push(sheet_numbers(pattern));
        }
        let each = if pattern.count() > 1 { "Each sheet: " } else { "" };
        let cutting = program.map_or(String::new(), |program| {
            let figures = self.cutting(&[(program, 1)]);
            format!(
                "<br>{each}{}",
                figures.map(|(value, name)| format!("{value} {name}")).join(" · ")
            )
        });
        let tool_path = program.map_or(
            "",
            |_| r#"<label><input type="checkbox" name="tool" checked> Tool path</label>"#,
        );
        writeln!(
            f,
            r#"<section class="sheet" id="sheet-{number}"><figure>
<h2>{title}</h2><p>{}{cutting}<br>{}</p>
<div class="controls" hidden><label><input type="checkbox" name="names" checked> Names</label>{tool_path}
<span>Ctrl and the wheel zoom; drag to move</span>
<button name="out" aria-label="Zoom out">−</button><button name="in" aria-label="Zoom in">+</button><button name="fit">Fit</button></div>"#,
            Text(&facts.join(" · ")),
            self.setting_up(sheet, program),
        )?;
        picture::sheet(f, sheet, program, &self.kinds)?;
        writeln!(f, "</figure>")?;
        self.legend(f, sheet, program.is_some())?;
        writeln!(f, "</section>")
    }

    /// What the operator must know before the start.
    fn setting_up(&self, sheet: &Sheet, program: Option<&Program>) -> String {
        let origin = origin::unusual(&self.nesting.job, sheet, self.origin);
        let origin = origin.as_deref().unwrap_or("X0 Y0 is the lower left corner of the material");
        let origin = format!("{}{origin}", self.parting(sheet).unwrap_or_default());
        let bits = program.iter().flat_map(|it| &it.earlier).map(|(bit, _)| format!("{bit} mm"));
        let origin = match list(bits, "and") {
            bits if bits.is_empty() => origin,
            bits => format!("<b>First run the program of each other bit: {bits}.</b> {origin}"),
        };
        let has_keep_outs = sheet.zones().iter().any(|zone| zone.quality == 0);
        match program.filter(|_| has_keep_outs).map(|program| program.rapids_over_zones) {
            None => format!("{origin}."),
            Some(0) => format!("{origin}. Rapid moves go round the keep-out zones, from X0 Y0 on."),
            Some(_) => format!("{origin}. <b>Not all rapid moves go round the keep-out zones.</b>"),
        }
    }

    fn parting(&self, sheet: &Sheet) -> Option<String> {
        let [from, to] = *sheet.parting.as_ref()?.spans.first()?;
        let Vector(x, y) = from - self.origin.of(sheet.bounds);
        let (axis, at) = if from.0 == to.0 { ("X", x) } else { ("Y", y) };
        let at = measure(at, self.nesting.job.units);
        Some(format!("The last cut parts the offcut, along {axis} = {at}. "))
    }

    fn describe(&self, sheet: &Sheet) -> String {
        let size = self.size(sheet.bounds.size());
        let name = sheet.bin.and_then(|bin| bin.name.as_ref());
        let material = sheet.made_of().label(self.nesting.job.units);
        [material, name.cloned(), Some(size)].into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    fn share_used(&self, sheet: &Sheet) -> f64 {
        sheet.share_used(|item| self.kinds[item].nested_area)
    }

    fn length(&self, length: f64) -> String {
        measure(self.rounded(length), self.nesting.job.units)
    }

    fn size(&self, Vector(width, height): Vector) -> String {
        format!("{} × {}", measure(self.rounded(width), None), self.length(height))
    }

    /// To what a calliper shows.
    fn rounded(&self, length: f64) -> f64 {
        match self.nesting.job.units {
            Some(Units::Mm) => (length * 100.0).round() / 100.0,
            Some(Units::In) => (length * 1000.0).round() / 1000.0,
            None => length,
        }
    }

    fn area(&self, area: f64) -> String {
        match self.nesting.job.units {
            Some(Units::Mm) => format!("{:.2} cm²", area / 100.0),
            Some(Units::In) => format!("{area:.3} in²"),
            None => measure(area, None),
        }
    }

    fn distance(&self, length: f64) -> String {
        match self.nesting.job.units {
            Some(Units::In) => format!("{length:.1} in"),
            _ => format!("{:.2} m", length / 1000.0),
        }
    }
}

fn tiles(f: &mut fmt::Formatter<'_>, figures: &[(String, &str)]) -> fmt::Result {
    writeln!(f, r#"<ul class="figures">"#)?;
    figures.iter().try_for_each(|(value, name)| writeln!(f, "<li><b>{value}</b> {name}</li>"))?;
    writeln!(f, "</ul>")
}

/// Such as `sheets 1 to 40 and 43`.
fn sheet_numbers(pattern: &Pattern) -> String {
    let runs = pattern.sheets().chunk_by(|index, next| index + 1 == *next).map(|run| match run {
        [first, .., last] => format!("{} to {}", first + 1, last + 1),
        _ => (run[0] + 1).to_string(),
    });
    format!("{} {}", if pattern.count() == 1 { "sheet" } else { "sheets" }, list(runs, "and"))
}

fn percent(share: f64) -> String {
    format!("{:.1} %", 100.0 * share)
}

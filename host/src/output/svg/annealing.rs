//! The picture that Martins and Tsuzuki use: cost histograms in grey, and the temperature as dots.

use std::fmt::{self, Display};

use super::text::Text;
use super::{ACCENT, INK};
use crate::model::{Nesting, measure};
use crate::search::{Period, Trace};

/// The plot and the space around it, in pixels.
const WIDTH: f64 = 800.0;
const HEIGHT: f64 = 400.0;
const SIDE: f64 = 100.0;
const ABOVE: f64 = 50.0;
const BELOW: f64 = 60.0;
/// The bars of a histogram.
const ROWS: usize = 100;
/// The rarest high costs are left out, as one of them could flatten all the rest.
const SHARE_SHOWN: f64 = 0.995;
const MILLION: f64 = 1e6;

pub fn render(trace: &Trace, nesting: &Nesting) -> String {
    let hottest = trace.periods().map(|(_, period)| period.temperature()).max().unwrap_or(0);
    let name = nesting.job.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
    let chart = Chart {
        trace,
        title: format!("{name}{}, seed {}", nesting.method, nesting.seed),
        moves: Axis::around(0.0, trace.moves().max(5) as f64),
        costs: cost_axis(trace),
        temperatures: Axis::around(0.0, hottest as f64 / MILLION),
    };
    chart.to_string()
}

struct Chart<'a> {
    trace: &'a Trace,
    title: String,
    moves: Axis,
    costs: Axis,
    temperatures: Axis,
}

/// From one round number to another.
struct Axis {
    start: f64,
    step: f64,
    steps: f64,
}

impl Axis {
    fn around(least: f64, most: f64) -> Self {
        // Closer ticks than this would all get the same label.
        let span = if most > least { (most - least).max(most * 1e-4) } else { most.max(1.0) };
        let power = libm::exp10(libm::log10(span / 8.0).floor());
        let step = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power * 8.0 >= span);
        let step = step.unwrap_or(10.0) * power;
        let start = (least / step).floor() * step;
        Self { start, step, steps: ((most - start) / step - 1e-9).ceil().max(1.0) }
    }

    /// From 0 at its start to 1 at its end.
    fn share(&self, value: f64) -> f64 {
        (value - self.start) / (self.step * self.steps)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let values = (0..=self.steps as u32).map(|tick| self.start + f64::from(tick) * self.step);
        values.map(|value| (self.share(value), measure(value, None)))
    }
}

fn cost_axis(trace: &Trace) -> Axis {
    let mut classes: Vec<_> = trace.periods().flat_map(|(_, period)| period.histogram()).collect();
    let least = classes.iter().map(|(costs, _)| *costs.start()).min().unwrap_or(0);
    classes.sort_by_key(|(costs, _)| *costs.end());
    let (mut most, mut shown) = (least, 0);
    for (costs, count) in classes {
        if (shown as f64) < SHARE_SHOWN * trace.moves() as f64 {
            (most, shown) = (*costs.end(), shown + count);
        }
    }
    Axis::around(least as f64 / MILLION, most as f64 / MILLION)
}

impl Chart<'_> {
    /// The count in each row, lowest first. A class that spans rows is shared out among them.
    fn rows(&self, period: &Period) -> [f64; ROWS] {
        let mut rows = [0.0; ROWS];
        let level = |cost: &u64| self.costs.share(*cost as f64 / MILLION) * (ROWS as f64 - 0.01);
        for (costs, count) in period.histogram() {
            let (low, high) = (level(costs.start()), level(costs.end()) + 0.001);
            for (row, sum) in rows.iter_mut().enumerate().skip(low as usize) {
                let overlap = high.min(row as f64 + 1.0) - low.max(row as f64);
                *sum += count as f64 * overlap.max(0.0) / (high - low);
            }
        }
        rows
    }

    fn histograms(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<g id="costs" shape-rendering="crispEdges">"#)?;
        let height = HEIGHT / ROWS as f64;
        for (moves, period) in self.trace.periods() {
            let [left, right] = [moves.start() - 1, *moves.end()].map(|at| self.x(at as f64));
            let rows = self.rows(period);
            let commonest = rows.into_iter().fold(0.0, f64::max);
            for (row, count) in rows.into_iter().enumerate().filter(|&(_, count)| count > 0.0) {
                // The root keeps rare costs visible beside one that the search dwells on.
                let grey = (240.0 * (1.0 - (count / commonest).sqrt())) as u8;
                writeln!(
                    f,
                    r##"<path d="M{left:.2} {}H{right:.2}v-{height}H{left:.2}Z" fill="#{grey:02x}{grey:02x}{grey:02x}"/>"##,
                    HEIGHT - row as f64 * height
                )?;
            }
        }
        writeln!(f, "</g>")
    }

    fn dots(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<g id="temperature" fill="{ACCENT}">"#)?;
        for (moves, period) in self.trace.periods() {
            let x = self.x((moves.start() - 1 + moves.end()) as f64 / 2.0);
            let y = HEIGHT * (1.0 - self.temperatures.share(period.temperature() as f64 / MILLION));
            writeln!(f, r#"<circle cx="{x:.2}" cy="{y:.2}" r="2"/>"#)?;
        }
        writeln!(f, "</g>")
    }

    fn axes(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, r#"<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="{INK}"/>"#)?;
        for (share, label) in self.moves.ticks() {
            writeln!(
                f,
                r#"<g transform="translate({:.2} {HEIGHT})"><path d="M0 0v5" stroke="{INK}"/><text y="20" text-anchor="middle">{label}</text></g>"#,
                share * WIDTH
            )?;
        }
        let sides = [
            (&self.costs, "cost (darker is more frequent)", INK, 0.0, -1.0, "end"),
            (&self.temperatures, "temperature (dots)", ACCENT, WIDTH, 1.0, "start"),
        ];
        for (axis, name, colour, x, outwards, anchor) in sides {
            for (share, label) in axis.ticks() {
                writeln!(
                    f,
                    r#"<g transform="translate({x} {:.2})"><path d="M0 0h{}" stroke="{colour}"/><text x="{}" y="4" text-anchor="{anchor}" fill="{colour}">{label}</text></g>"#,
                    HEIGHT * (1.0 - share),
                    5.0 * outwards,
                    8.0 * outwards,
                )?;
            }
            writeln!(
                f,
                r#"<text transform="translate({} {}) rotate({})" text-anchor="middle" fill="{colour}">{name}</text>"#,
                x + outwards * (SIDE - 20.0),
                HEIGHT / 2.0,
                90.0 * outwards,
            )?;
        }
        let (x, y) = (WIDTH / 2.0, HEIGHT + BELOW - 15.0);
        writeln!(f, r#"<text x="{x}" y="{y}" text-anchor="middle">moves</text>"#)
    }

    fn x(&self, moves: f64) -> f64 {
        WIDTH * self.moves.share(moves)
    }
}

impl Display for Chart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = (WIDTH + 2.0 * SIDE, ABOVE + HEIGHT + BELOW);
        writeln!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="-{SIDE} -{ABOVE} {width} {height}" font-family="sans-serif" font-size="13" fill="{INK}">
<rect x="-{SIDE}" y="-{ABOVE}" width="{width}" height="{height}" fill="#fff"/>
<text y="-18" font-size="16" font-weight="bold">{}</text>"##,
            Text(&self.title)
        )?;
        self.histograms(f)?;
        self.dots(f)?;
        self.axes(f)?;
        writeln!(f, "</svg>")
    }
}

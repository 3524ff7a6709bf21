//! Hands each keyword to the library, which parses and checks its value.

use std::num::NonZero;
use std::path::PathBuf;
use std::str::FromStr;
use std::thread;

use pyo3::pyfunction;
use tightnest_host::diagnostic::Kind;
use tightnest_host::{Diagnostic, DrawingOptions, Length, Machine, Order, Origin, Result};
use tightnest_host::{Search, Work, parse_aspect};

use crate::sources::Source;

pub type Settings = Vec<(String, Source)>;

#[derive(Default)]
pub struct Cutting {
    pub machine: Option<Machine>,
    pub profile: Option<PathBuf>,
    pub origin: Origin,
}

#[pyfunction]
pub fn is_length(text: &str) -> bool {
    text.parse::<Length>().is_ok()
}

/// Shapes come after the inputs that the order already has, as for the command.
pub fn order(inputs: Order, settings: &Settings) -> Result<Order> {
    let mut drawing = DrawingOptions::default();
    let order = fold(settings, inputs, |order, name, value, text| {
        Ok(match name {
            "part" => order.part(text),
            "sheet" => order.stock(value.stock()?),
            "stock" => order.stock_list(&value.input()),
            "quantity_from_names" => order.quantity_from_names(switch(text)?),
            "strip" => order.strip(text.parse::<Length>()?),
            "spacing" => order.spacing(text.parse::<Length>()?),
            "margin" => order.margin(text.parse::<Length>()?),
            "keep_out" => order.keep_out(text.parse()?),
            "no_parts_in_holes" => order.parts_in_holes(!switch(text)?),
            "rotations" => order.rotations(text.parse()?),
            "common_line" => order.common_line(switch(text)?),
            "mirror" => order.mirror(switch(text)?),
            "label" => order.label(switch(text)?),
            "goal" => order.goal(text.parse()?),
            "aspect" => order.aspect(parse_aspect(text)?),
            "pin" => order.pin(&value.input()),
            "done" => order.done(text),
            "unpin" => order.unpin(text),
            "drop" => order.drop(text),
            _ => set_drawing(&mut drawing, name, text).map(|()| order)?,
        })
    })?;
    Ok(order.drawing_options(drawing))
}

fn set_drawing(options: &mut DrawingOptions, name: &str, text: &str) -> Result<()> {
    match name {
        "units" => options.units = Some(text.parse()?),
        "dpi" => options.dpi = Some(number(text)?),
        "join" => options.join = Some(number(text)?),
        "tolerance" => options.tolerance = Some(number(text)?),
        "cut" => options.cut.push(text.into()),
        "engrave" => options.engrave.push(text.into()),
        "pocket" => options.pocket.push(text.into()),
        "ignore" => options.ignore.push(text.into()),
        "no_text" => options.no_text = switch(text)?,
        "size" => options.size.push(text.into()),
        "frame" => options.frame = switch(text)?,
        "keep_groups" => options.keep_groups = switch(text)?,
        _ => return Err(unknown()),
    }
    Ok(())
}

pub fn search(settings: &Settings) -> Result<Search> {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let search = Search::default().chains(cores.min(Search::MAX_CHAINS as usize) as u32);
    fold(settings, search, |search, name, _, text| {
        Ok(match (name, text.split_once('=')) {
            ("method", _) => search.method(text.parse()?),
            ("set", Some((parameter, value))) => search.set(parameter, value),
            ("order", _) => search.set("order", text),
            ("work", _) => search.work(Work(whole(text)?)),
            ("seed", _) => search.seed(whole(text)?),
            ("threads", _) => search.chains(whole(text)?),
            ("memory", _) => search.memory(whole(text)?),
            ("portable", _) => search.portable(switch(text)?),
            _ => return Err(unknown()),
        })
    })
}

pub fn cutting(settings: &Settings) -> Result<Cutting> {
    let (mut kerf, mut has_dogbones) = (None, false);
    let mut cutting = fold(settings, Cutting::default(), |mut cutting, name, value, text| {
        match name {
            "machine" => {
                cutting.machine = Some(Machine::find(&value.input())?);
                cutting.profile = Some(text.into());
            }
            "kerf" => kerf = Some(text.parse::<Length>()?),
            "dogbones" => has_dogbones = switch(text)?,
            "origin" => cutting.origin = text.parse()?,
            _ => return Err(unknown()),
        }
        Ok(cutting)
    })?;
    if let Some(kerf) = kerf {
        let lack = || Diagnostic::new(Kind::Usage, "`kerf` needs a `machine`");
        cutting.machine = Some(cutting.machine.ok_or_else(lack)?.kerf(kerf));
    }
    if has_dogbones {
        let lack = || Diagnostic::new(Kind::Usage, "`dogbones` needs a `machine`");
        cutting.machine = Some(cutting.machine.ok_or_else(lack)?.dogbones());
    }
    Ok(cutting)
}

/// Also from a float such as `1e6`, which Python spells `1000000.0`.
pub fn whole<T: FromStr>(text: &str) -> Result<T> {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    digits.parse().map_err(|_| Diagnostic::new(Kind::Usage, "expected a whole number of 0 or more"))
}

fn number(text: &str) -> Result<f64> {
    text.parse().map_err(|_| Diagnostic::new(Kind::Usage, "expected a number"))
}

fn switch(text: &str) -> Result<bool> {
    let parsed = text.to_lowercase().parse();
    parsed.map_err(|_| Diagnostic::new(Kind::Usage, "expected True or False"))
}

fn unknown() -> Diagnostic {
    Diagnostic::new(Kind::Internal, "the extension has no such setting")
}

/// A fault is blamed on its keyword, unless it names a file.
fn fold<T>(
    settings: &Settings,
    start: T,
    mut set: impl FnMut(T, &str, &Source, &str) -> Result<T>,
) -> Result<T> {
    settings.iter().try_fold(start, |all, (name, value)| {
        let text = value.text();
        set(all, name, value, &text).map_err(|fault| match fault.file() {
            Some(_) => fault,
            None => fault.at(format!("{name}={text}")),
        })
    })
}

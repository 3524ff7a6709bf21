//! Gives a job the sheets and zones of an order.

use super::stock::Source;
use super::{KeepOut, Length, Order, Stock, stock_list};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::input::Gathering;
use crate::model::{Bin, Goal, Job, Shape, Units, Vector, Zone, measure};

/// A sheet that is longer, at over 15 m, was most likely meant in millimetres.
const PLAUSIBLE_INCHES: f64 = 600.0;

impl Order {
    pub(super) fn has_stock(&self) -> bool {
        !self.stock.is_empty() || self.stock_list.is_some()
    }

    pub(super) fn set_sheets(&self, all: &mut Gathering) -> Result<()> {
        if self.has_stock() && !all.job.has_begun() {
            all.job.bins.clear();
        }
        for Stock { source, count, cost } in &self.stock {
            let bins = match source {
                Source::Size(size) => vec![self.rectangular_bin(*size, all)],
                Source::File(input) => all.read_sheets(input)?,
            };
            for bin in bins {
                let bin = Bin { stock: count.or(bin.stock), cost: cost.or(bin.cost), ..bin };
                check_uncut(&bin, &all.job)?;
                all.job.add_bin(bin);
            }
        }
        self.stock_list.iter().try_for_each(|list| stock_list::add(list, all))?;
        self.keep_outs.iter().try_for_each(|zone| self.add_zone(zone, all))
    }

    fn rectangular_bin(&self, size: [Length; 2], all: &mut Gathering) -> Bin {
        let Vector(width, height) = self.convert_pair(size, all);
        let is_in_bare_inches = self.drawing.units == Some(Units::In) && size[1].units.is_none();
        if is_in_bare_inches && size[0].number.max(size[1].number) > PLAUSIBLE_INCHES {
            let [width, height] = size.map(|side| measure(side.number, None));
            let doubt = words![
                "with ",
                Setting::Units.to(Units::In),
                format!(", the sheet is {width} x {height} inches")
            ];
            let help =
                words!["for millimetres, pass ", Setting::Sheet.to(format!("{width}x{height}mm"))];
            all.warnings.push(Diagnostic::new(Kind::Units, doubt).help(help));
        }
        // With endless sheets, filling would leave nothing to choose.
        let stock = (all.job.goal() == Goal::Fill).then_some(1);
        Bin { stock, ..Bin::new(0, Shape::rectangle(width, height)) }
    }

    fn add_zone(&self, zone: &KeepOut, all: &mut Gathering) -> Result<()> {
        let [size, corner] = [zone.size, zone.corner].map(|pair| self.convert_pair(pair, all));
        let mut is_used = false;
        for bin in &mut all.job.bins {
            if let Some(zone) = Zone::clamp(size, corner, bin) {
                bin.zones.push(zone);
                is_used = true;
            }
        }
        is_used.then_some(()).ok_or_else(|| {
            let place = format!(" at {},{} lies on no sheet", corner.0, corner.1);
            let measure = ", and measure from the sheet's lower left corner";
            Diagnostic::new(Kind::Usage, words![Setting::KeepOut, place]).help(words![
                "pass ",
                Setting::Sheet,
                measure
            ])
        })
    }

    fn convert_pair(&self, [x, y]: [Length; 2], all: &mut Gathering) -> Vector {
        Vector(self.convert(x, all), self.convert(y, all))
    }
}

/// Counted sheets that are named again, out of habit, would be cut twice.
fn check_uncut(bin: &Bin, job: &Job) -> Result<()> {
    if bin.stock.is_some() && job.cut_bins().any(|cut| cut.shape == bin.shape) {
        let Vector(width, height) = bin.shape.bounds().size();
        let size = format!("{} x {}", measure(width, None), measure(height, job.units));
        let cause = format!("a sheet of {size} is offered again, but is already cut");
        return Err(Diagnostic::new(Kind::BadStart, cause)
            .help("leave it out, as the result brings its own stock"));
    }
    Ok(())
}

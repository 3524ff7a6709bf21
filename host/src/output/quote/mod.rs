//! What each part takes and costs. A figure that is unknown is left empty, and a note says why.

mod figures;
mod table;
mod tally;

use super::offcut::Wanted;
use super::sheet::Sheet;
use crate::model::{Item, ItemRates, Nesting, Pattern, Program, Rates, Units, count, duration};
pub use figures::Column;
use figures::Scale;
pub use table::COST_EACH;
use tally::Tally;

/// The copies of one item that are placed.
pub struct Row {
    pub id: u64,
    pub name: String,
    pub material: String,
    pub copies: u64,
}

pub struct Quote {
    pub rows: Vec<Row>,
    /// The first is the area, and the last is the cost.
    pub columns: Vec<Column>,
    pub notes: Vec<String>,
}

impl Quote {
    /// The programs are one for each pattern, or none. Only a machine has rates.
    pub fn new(
        nesting: &Nesting,
        sheets: (&[Sheet], &[Pattern]),
        programs: &[Program],
        rates: Option<&ItemRates>,
        offcut: Wanted,
    ) -> Self {
        let (job, no_rates) = (&nesting.job, Rates::default());
        let (items, tallies): (Vec<_>, Vec<_>) = tally::of_items(job, sheets, programs, offcut)
            .into_iter()
            .map(|(index, tally)| (&job.items[index], tally))
            .unzip();
        let row = |(item, tally): (&&Item, &Tally)| Row {
            id: item.id,
            name: item.name.clone().unwrap_or_else(|| format!("item {}", item.id)),
            material: item.made_of().label(job.units).unwrap_or_default(),
            copies: tally.copies,
        };
        let rows = items.iter().zip(&tallies).map(row).collect();
        let mut quote = Self { rows, columns: Vec::new(), notes: Vec::new() };
        let [area, length, weight] = Scale::of(job.units);

        let area = quote.column("area", area, tallies.iter().map(|it| Ok(it.area)));
        let weights = items.iter().zip(&tallies).map(|(item, tally)| {
            let own = rates.map_or(&no_rates, |rates| &rates[&item.id]);
            Ok(tally.area * weight_of_unit_area(item, job.units, own)?)
        });
        let weight = quote.column("weight", weight, weights);
        let [sheet_cost, material, credit] = quote.material_costs(&tallies);
        let machine = match rates {
            None => Err("without a machine, nothing is known of the cutting"),
            Some(_) if programs.is_empty() => Err("the machine cannot cut this layout"),
            Some(rates) => Ok(rates),
        };
        let [length, pierces, time, machine] = quote.cutting(&tallies, length, machine);

        let material = material.with(&sheet_cost, material.name, i64::min);
        let waste = sheet_cost.with(&material, "waste cost", |all, own| all - own);
        let credit = credit.with(&waste, credit.name, i64::min);
        let cost = sheet_cost.with(&credit, "cost", |all, credit| all - credit);
        let cost = cost.with(&machine, "cost", |material, machine| material + machine);
        quote.columns =
            vec![area, weight, length, pierces, time, material, waste, credit, machine, cost];
        match nesting.left_over().map(|left| left.count).fold(0, u64::saturating_add) {
            0 => {}
            left => quote.note(format!("it leaves out {} not placed", count(left, "part"))),
        }
        quote
    }

    /// That of one copy in a row.
    pub fn cost_each(&self, row: usize) -> String {
        let each = |cost: &Column| cost.text_of_one(cost.cells[row], self.rows[row].copies);
        self.columns.last().map(each).unwrap_or_default()
    }

    /// The few totals that a shop asks for first, as far as they are known.
    pub fn headlines(&self) -> Vec<(&'static str, String)> {
        let headline = |column: &Column| {
            let total = column.text(Some(column.total()?));
            let text = match (column.name, column.unit) {
                ("machine time", _) => duration(total.parse().ok()?),
                ("cut length", Some(unit)) => format!("{:.1} {unit}", total.parse::<f64>().ok()?),
                ("cut length" | "pierces" | "cost", _) => total,
                ("machine cost", _) if self.columns.last()?.total().is_none() => total,
                _ => return None,
            };
            Some((column.name, text))
        };
        self.columns.iter().filter_map(headline).collect()
    }

    pub fn copies(&self) -> u64 {
        self.rows.iter().map(|row| row.copies).sum()
    }

    fn material_costs(&mut self, tallies: &[Tally]) -> [Column; 3] {
        let priced = |tally: &Tally, cost| match tally.has_unpriced_sheet {
            true => Err("material has no price unless it is a sheet with a `cost`".to_owned()),
            false => Ok(cost),
        };
        let credit = |tally: &Tally| match tally.has_unknown_offcut {
            true => Err("the offcut of a sheet could not be worked out".to_owned()),
            false => priced(tally, tally.offcut_credit),
        };
        let all = || tallies.iter();
        [
            self.column("sheet cost", Scale::MONEY, all().map(|it| priced(it, it.sheet_cost))),
            self.column(
                "material cost",
                Scale::MONEY,
                all().map(|it| priced(it, it.material_cost)),
            ),
            self.column("offcut credit", Scale::MONEY, all().map(credit)),
        ]
    }

    fn cutting(
        &mut self,
        tallies: &[Tally],
        length: Scale,
        machine: Result<&ItemRates, &str>,
    ) -> [Column; 4] {
        let rates: Vec<_> = self.rows.iter().map(|row| machine.map(|all| &all[&row.id])).collect();
        if rates.iter().flatten().any(|rates| rates.acceleration.is_none()) {
            self.note("the time is too short, as the profile has no `acceleration`".into());
        }
        if rates.iter().flatten().any(|rates| rates.has_hidden_times) {
            let note =
                "the time is at the profile's `feed`, without QtPlasmaC's probing and delays";
            self.note(note.into());
        }
        let efforts =
            || tallies.iter().zip(&rates).map(|(it, own)| own.map(|own| (it.effort, own)));
        let efforts = || efforts().map(|effort| effort.map_err(String::from));
        let costs = efforts().map(|known| {
            let (effort, rates) = known?;
            let hourly = rates.cost_per_hour.ok_or("the profile has no `cost_per_hour`")?;
            let pierces = effort.pierces as f64 * rates.cost_per_pierce.unwrap_or(0.0);
            Ok(effort.seconds / 3600.0 * hourly + pierces)
        });
        [
            self.column("cut length", length, efforts().map(|it| Ok(it?.0.cut_length))),
            self.column("pierces", Scale::COUNT, efforts().map(|it| Ok(it?.0.pierces as f64))),
            self.column("machine time", Scale::SECONDS, efforts().map(|it| Ok(it?.0.seconds))),
            self.column("machine cost", Scale::MONEY, costs),
        ]
    }

    /// From each row's figure, or why there is none.
    fn column(
        &mut self,
        name: &'static str,
        scale: Scale,
        figures: impl Iterator<Item = Result<f64, String>>,
    ) -> Column {
        let exact: Vec<_> = figures.map(|it| it.map_err(|why| self.note(why)).ok()).collect();
        Column::rounded(name, scale, &exact).unwrap_or_else(|| {
            self.note(format!("the {name} is too large to add up"));
            Column::unknown(name, scale, exact.len())
        })
    }

    fn note(&mut self, text: String) {
        if !self.notes.contains(&text) {
            self.notes.push(text);
        }
    }
}

/// In kilograms.
fn weight_of_unit_area(item: &Item, units: Option<Units>, rates: &Rates) -> Result<f64, String> {
    let metres = units.ok_or("a job without units has no weight")?.millimetres() / 1000.0;
    let (name, thickness) = (item.material.as_deref().zip(item.thickness))
        .ok_or("a part has no weight without its `material` and `thickness`")?;
    let density = (rates.density(name))
        .ok_or_else(|| format!("`{name}` has no weight without a `density` in the profile"))?;
    Ok(thickness * density * metres * metres * metres)
}

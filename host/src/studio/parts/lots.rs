//! Reads lots into the job's items, and keeps the two in step.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::choices::Choices;
use super::edits::{Edit, Field};
use super::sources::{Lot, Member, Origin, Sources};
use super::{gone, shape_library};
use crate::diagnostic::{Diagnostic, Kind, Result};
use crate::drawing::{self, Options};
use crate::input::{Gathering, Subject, quantity_in_name};
use crate::model::{Bounds, Goal, Item, Job, Units, Vector, net_area};
use crate::studio::{Problem, Project};
use crate::text::name::stem;

/// Parts whose proportions differ by less are taken to be the same.
const LIKENESS: f64 = 1e-3;

/// A project's parts, while they are changed.
pub struct Parts<'a> {
    pub job: &'a mut Job,
    pub sources: &'a mut Sources,
    /// Whether no layout names an item, so that their ids may change.
    is_unplaced: bool,
}

impl Project {
    pub(super) fn bare_units(&self) -> Units {
        self.job.units.unwrap_or(Units::Mm)
    }

    pub(super) fn change_parts<T>(
        &mut self,
        edit: impl FnOnce(&mut Parts) -> Result<T>,
    ) -> Result<T> {
        let is_unplaced = self.layout.is_none() && self.job.done.is_empty();
        let job = Arc::make_mut(&mut self.job);
        let mut parts = Parts { job, sources: &mut self.sources, is_unplaced };
        let outcome = edit(&mut parts)?;
        parts.tidy();
        Gathering::check_size(parts.job)?;
        Ok(outcome)
    }
}

impl Parts<'_> {
    pub fn units(&self) -> Units {
        self.job.units.unwrap_or(Units::Mm)
    }

    /// A file's failure stays with the file, so only a shape is refused.
    pub fn add(&mut self, lot: Lot) -> Result<()> {
        self.sources.lots.push(lot);
        self.read(self.sources.lots.len() - 1)
    }

    pub fn add_shape(&mut self, words: &str, units: Units) -> Result<()> {
        self.add(Lot::new(Origin::Shape { words: words.into(), name: None, units }, 1))
    }

    pub fn reshape(&mut self, id: u64, sizes: &[String]) -> Result<()> {
        let (index, units) = (self.lot_of(id).ok_or_else(|| gone("part"))?, self.units());
        let lot = &mut self.sources.lots[index];
        let form = shape_library::form(&lot.origin, units).ok_or_else(|| gone("shape"))?;
        let Origin::Shape { words: old, name, .. } = &lot.origin else { return Ok(()) };
        let quantity = tightnest_parts::split_quantity(old).map_or(1, |it| it.1).to_string();
        let words = shape_library::words(form.kind, sizes, Some(&quantity), units)?;
        shape_library::preview(words.clone(), units)?;
        // A name that only repeats the sizes would now be wrong.
        let name = name.clone().filter(|name| !name.starts_with("rect "));
        lot.origin = Origin::Shape { words, name, units };
        self.read(index)
    }

    pub fn read_again(
        &mut self,
        name: &str,
        choose: impl FnOnce(&mut Choices) -> Result<()>,
    ) -> Result<()> {
        let file = self.sources.files.get_mut(name).ok_or_else(|| gone("file"))?;
        choose(&mut file.choices)?;
        if file.is_list {
            let list = file.input(name);
            return self.take_list(&list, 1).and_then(|()| self.find_awaited());
        }
        self.read_where(|lot| lot.file() == Some(name))
    }

    pub fn share_choices(&mut self, name: &str) -> Result<()> {
        let choices = self.sources.files.get(name).ok_or_else(|| gone("file"))?.choices.clone();
        let mut drawings = HashSet::new();
        for (name, file) in &mut self.sources.files {
            if !file.is_list && drawing::is_drawing(&file.input(name)) {
                file.choices = choices.clone();
                drawings.insert(name.clone());
            }
        }
        self.read_where(|lot| lot.file().is_some_and(|name| drawings.contains(name)))
    }

    pub fn read_quantities(&mut self, is_on: bool) -> Result<()> {
        self.sources.reads_quantities = is_on;
        let named = self.sources.lots.iter_mut().filter(|lot| names_quantity(lot));
        for member in named.flat_map(|lot| &mut lot.members) {
            member.edits.retain(|edit| !matches!(edit, Edit::Quantity(_)));
        }
        self.read_where(names_quantity)
    }

    pub fn read_where(&mut self, is_meant: impl Fn(&Lot) -> bool) -> Result<()> {
        (0..self.sources.lots.len()).try_for_each(|index| {
            match is_meant(&self.sources.lots[index]) {
                true => self.read(index),
                false => Ok(()),
            }
        })
    }

    /// Of one part, or of all. With no size, a part is as large as it is drawn.
    pub fn edit(&mut self, id: Option<u64>, field: Field, text: &str) -> Result<()> {
        let units = self.units();
        let is_size = matches!(field, Field::Width | Field::Height);
        if let Some(index) =
            id.and_then(|id| self.lot_of(id)).filter(|_| is_size && text.is_empty())
        {
            let own = self.sources.lots[index].members.iter_mut().filter(|it| it.id == id);
            own.for_each(|member| member.edits.retain(|edit| !edit.is_size()));
            return self.read(index);
        }
        if matches!(field, Field::Value) && self.job.goal() != Goal::Fill {
            return Err(Diagnostic::new(
                Kind::WrongGoal,
                "values count only when sheets are filled",
            ));
        }
        let had_grain: Vec<_> = self.sources.lots.iter().map(Lot::has_grain).collect();
        let members = self.sources.lots.iter_mut().flat_map(|lot| &mut lot.members);
        let mut members: HashMap<_, _> = members.map(|member| (member.id, member)).collect();
        let items = self.job.items.iter_mut().filter(|item| id.is_none_or(|id| id == item.id));
        let mut items = items.peekable();
        items.peek().ok_or_else(|| gone("part"))?;
        for item in items {
            let edit = Edit::parse(field, text, item, units)?;
            edit.apply(item, units);
            if let Some(member) = members.get_mut(&Some(item.id)) {
                edit.join(&mut member.edits);
            }
        }
        // Copies that are drawn turned are one part, unless it has a grain.
        for (index, had_grain) in had_grain.into_iter().enumerate() {
            let lot = &self.sources.lots[index];
            if lot.file().is_some() && lot.has_grain() != had_grain {
                self.read(index)?;
            }
        }
        Ok(())
    }

    /// One part, or all with their files.
    pub fn remove(&mut self, id: Option<u64>) -> Result<()> {
        let Some(id) = id else {
            *self.sources = Sources::default();
            self.drop_items(&self.job.items.iter().map(|item| item.id).collect());
            return Ok(());
        };
        self.job.items.iter().find(|item| item.id == id).ok_or_else(|| gone("part"))?;
        let members = self.sources.lots.iter_mut().flat_map(|lot| &mut lot.members);
        for member in members.filter(|member| member.id == Some(id)) {
            (member.id, member.is_removed) = (None, true);
        }
        self.drop_items(&HashSet::from([id]));
        self.remove_lots(|lot| {
            !lot.members.is_empty() && lot.members.iter().all(|it| it.is_removed)
        });
        Ok(())
    }

    /// A list takes its rows with it.
    pub fn remove_file(&mut self, name: &str) -> Result<()> {
        self.sources.files.remove(name).ok_or_else(|| gone("file"))?;
        self.remove_lots(|lot| lot.file() == Some(name) || lot.list.as_deref() == Some(name));
        Ok(())
    }

    pub fn remove_lots(&mut self, is_meant: impl Fn(&Lot) -> bool) {
        let meant = self.sources.lots.iter().filter(|lot| is_meant(lot));
        self.drop_items(&meant.flat_map(Lot::ids).collect());
        self.sources.lots.retain(|lot| !is_meant(lot));
    }

    /// Gives the items the order and the ids that they would have if all had come at once.
    pub fn renumber(&mut self) {
        let ids: HashMap<_, _> = self.sources.lots.iter().flat_map(Lot::ids).zip(0..).collect();
        if self.is_unplaced && self.job.items.iter().all(|item| ids.contains_key(&item.id)) {
            self.job.items.iter_mut().for_each(|item| item.id = ids[&item.id]);
            self.job.items.sort_by_key(|item| item.id);
            for member in self.sources.lots.iter_mut().flat_map(|lot| &mut lot.members) {
                member.id = member.id.map(|id| ids[&id]);
            }
        }
    }

    fn lot_of(&self, id: u64) -> Option<usize> {
        self.sources.lots.iter().position(|lot| lot.ids().any(|own| own == id))
    }

    /// An item of a sheet that is already cut stays, with no demand.
    fn drop_items(&mut self, ids: &HashSet<u64>) {
        let placed = self.job.done.iter().flat_map(|layout| &layout.placements);
        let cut: HashSet<_> = placed.map(|copy| copy.item).collect();
        self.job.items.retain(|item| !ids.contains(&item.id) || cut.contains(&item.id));
        self.job.items.iter_mut().filter(|it| ids.contains(&it.id)).for_each(|it| it.demand = 0);
    }

    /// Forgets the files that give nothing, unless they have a failure to show.
    fn tidy(&mut self) {
        let Sources { files, lots, .. } = &mut *self.sources;
        let used = lots.iter().flat_map(|lot| [lot.file(), lot.list.as_deref()]);
        let used: HashSet<_> = used.flatten().collect();
        files.retain(|name, it| used.contains(&**name) || it.is_list && it.failure.is_some());
    }

    pub fn read(&mut self, index: usize) -> Result<()> {
        let lot = &self.sources.lots[index];
        let gathered = self.gather(lot);
        let file = lot.file().and_then(|name| self.sources.files.get_mut(name));
        let told = |diagnostic: Diagnostic| Problem::new(&diagnostic.without_file());
        let items = match (gathered, file) {
            (Ok((items, _)), None) => items,
            (Err(failure), None) => return Err(failure),
            (Ok((items, warnings)), Some(file)) => {
                (file.warnings, file.failure) = (warnings.into_iter().map(told).collect(), None);
                items
            }
            (Err(failure), Some(file)) => {
                (file.warnings, file.failure) = (Vec::new(), Some(told(failure)));
                Vec::new()
            }
        };
        self.settle(index, items);
        Ok(())
    }

    /// Its items, in the job's unit.
    fn gather(&self, lot: &Lot) -> Result<(Vec<Item>, Vec<Diagnostic>)> {
        let (request, options) = match &lot.origin {
            Origin::Awaited(_) => return Ok(Default::default()),
            Origin::Shape { words, name, units } => {
                let subject = Subject::Shape { words: words.clone(), name: name.clone() };
                (lot.wishes.request(subject), Options { units: Some(*units), ..Options::default() })
            }
            Origin::File(name) => {
                let file = self.sources.files.get(name).ok_or_else(|| gone("file"))?;
                let (input, mut options) = (file.input(name), file.choices.options());
                options.has_grain = lot.has_grain();
                let is_drawing = drawing::is_drawing(&input);
                let mut request = lot.wishes.request(Subject::File(input));
                if is_drawing {
                    // As an option, it would also be the unit in which the parts come.
                    request.units = options.units.take().or(request.units);
                }
                (request, options)
            }
        };
        let blank = Job { units: Some(self.units()), ..Job::default() };
        let mut all = Gathering::upon(blank, &options);
        all.reads_quantities = self.sources.reads_quantities && names_quantity(lot);
        all.add(&request)?;
        Ok((all.job.items, all.warnings))
    }

    /// Puts these in place of the lot's items, each with the id and the edits of its forerunner.
    fn settle(&mut self, index: usize, items: Vec<Item>) {
        let (units, goal) = (self.units(), self.job.goal());
        let old: HashSet<_> = self.sources.lots[index].ids().collect();
        let taken = self.sources.lots.iter().flat_map(Lot::ids);
        let last = taken.chain(self.job.items.iter().map(|item| item.id)).max();
        let mut free = (0..).map(|at| last.map_or(0, |last| last.wrapping_add(1)).wrapping_add(at));
        let place = self.job.items.iter().position(|item| old.contains(&item.id));
        self.job.items.retain(|item| !old.contains(&item.id));
        let members = &mut self.sources.lots[index].members;
        if items.is_empty() {
            members.iter_mut().for_each(|member| member.id = None);
            return;
        }
        *members = successors(members, &items);
        let kept = items.into_iter().zip(members).filter(|(_, member)| !member.is_removed);
        let settled = kept.map(|(mut item, member)| {
            member.id = member.id.or_else(|| free.next());
            item.id = member.id.unwrap_or_default();
            member.edits.iter().for_each(|edit| edit.apply(&mut item, units));
            item.value = item.value.filter(|_| goal == Goal::Fill);
            if goal != Goal::Circle {
                (item.mass, item.centre_of_mass) = (None, None);
            }
            item
        });
        let place = place.unwrap_or(self.job.items.len());
        self.job.items.splice(place..place, settled);
        self.job.units = Some(units);
    }
}

/// Whether it is a drawing by itself, with a name such as `plate_QTY-4`.
pub fn names_quantity(lot: &Lot) -> bool {
    let name = lot.file().filter(|_| lot.list.is_none());
    name.is_some_and(|name| !matches!(quantity_in_name(&stem(name.as_ref())), Ok(None)))
}

/// For each item, the member that looks like it. The others follow in order if there are as many as
/// before, and else take what suits any part from their turned twin or the first member.
fn successors(members: &[Member], items: &[Item]) -> Vec<Member> {
    let mut left: Vec<_> = members.iter().collect();
    let found: Vec<_> = (items.iter().map(likeness))
        .map(|own| (own, left.iter().position(|it| is_like(it, own)).map(|at| left.remove(at))))
        .collect();
    let mut left = left.into_iter().filter(|_| members.len() == items.len());
    let newcomer = |[width_share, fullness]: [f64; 2]| {
        let mut present = members.iter().filter(|member| !member.is_removed);
        let turned = present.clone().find(|it| is_like(it, [1.0 - width_share, fullness]));
        let edits = turned.or_else(|| present.next()).into_iter().flat_map(|it| &it.edits);
        Member { edits: edits.filter(|it| it.is_general()).cloned().collect(), ..Member::default() }
    };
    let all = found.into_iter().map(|(likeness, member)| Member {
        likeness,
        ..member.or_else(|| left.next()).cloned().unwrap_or_else(|| newcomer(likeness))
    });
    all.collect()
}

fn is_like(member: &Member, likeness: [f64; 2]) -> bool {
    (0..2).all(|at| (member.likeness[at] - likeness[at]).abs() < LIKENESS)
}

fn likeness(item: &Item) -> [f64; 2] {
    let paths = item.true_paths();
    let Vector(width, height) = Bounds::of_paths(&*paths).size();
    let shares = [width / (width + height), net_area(&paths) / (width * height)];
    shares.map(|share| if share.is_finite() { share } else { 0.0 })
}

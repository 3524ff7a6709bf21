//! From dropped files, folders and cut lists to lots.

use std::collections::{BTreeSet, HashSet};
use std::path::Path;
use std::sync::Arc;

use super::Upload;
use super::lots::Parts;
use super::sources::{File, Lot, Origin, Wishes};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::drawing::names_program;
use crate::files::{Input, MemoryFiles};
use crate::input::{self, Request, Subject, is_list, may_mean};
use crate::model::{Goal, list};
use crate::studio::{Problem, Studio};
use crate::text::name::extension;

const MAX_MEBIBYTES: u64 = 256;
const MOST_NAMED: usize = 5;
/// Of a folder, besides programs.
const SENT: [&str; 4] = ["dxf", "svg", "csv", "tsv"];

/// A file that was chosen by itself is always sent, so that the user is told what is wrong with it.
pub fn sift(names: &[String]) -> Vec<bool> {
    let is_sent = |name: &String| {
        let path = Path::new(name);
        let is_read = SENT.contains(&&*extension(path)) || names_program(path);
        !name.contains('/') || is_read && !name.contains("/.") && !name.contains("/~")
    };
    names.iter().map(is_sent).collect()
}

impl Studio {
    /// Adds what the command line names: `FILE`, `FILE:QUANTITY`, a folder or a cut list. It keeps
    /// copies of the files, and a broken one is listed with its cause. What it already has under
    /// the same name is read anew.
    pub fn add_inputs(&mut self, typed: &[Input]) -> Result<()> {
        let requests = typed.iter().map(Request::parse).collect::<Result<Vec<_>>>()?;
        let inputs = requests.iter().filter_map(|it| Some((it.input()?.clone(), it.quantity)));
        let inputs: Vec<_> = inputs.collect();
        if !inputs.is_empty() {
            let remarks = self.change_parts("add parts", |parts| parts.take_named(&inputs))?;
            self.news.extend(Problem::all(&remarks));
        }
        Ok(())
    }
}

impl Parts<'_> {
    fn take_named(&mut self, inputs: &[(Input, u64)]) -> Result<Vec<Diagnostic>> {
        let (mut remarks, known) = (Vec::new(), self.lone_files());
        for (input, quantity) in inputs {
            let files = match input.is_folder() {
                true => drawings_of(input, &mut remarks)?,
                false => vec![input.clone()],
            };
            for file in &files {
                match is_list(file) {
                    true => self.take_list(file, *quantity)?,
                    false => self.take_file(file, *quantity, &known)?,
                }
            }
        }
        self.find_awaited()?;
        self.renumber();
        Ok(remarks)
    }

    /// Gives the remarks.
    pub(super) fn take_dropped(&mut self, uploads: &[&Upload]) -> Result<Vec<Diagnostic>> {
        let mut files = MemoryFiles::default();
        for upload in uploads {
            files = files.with(&upload.name, upload.bytes()?);
        }
        let root = Input::among(Arc::new(files), "");
        let names: Vec<_> = uploads.iter().map(|upload| &*upload.name).collect();
        let (mut remarks, known) = (Vec::new(), self.lone_files());
        let all: Vec<_> = names.iter().map(|name| root.with_name(name)).collect();
        let (mut chosen, mut seen) = (Vec::new(), HashSet::new());
        let tops = names.iter().filter_map(|name| name.split('/').next());
        for top in tops.filter(|top| seen.insert(*top)) {
            gather(&root.with_name(top), &mut chosen, &mut remarks);
        }
        let again = chosen.iter().map(name_of).filter(|it| self.sources.files.contains_key(it));
        let again: Vec<_> = again.collect();
        // Any of them may be one that a list waits for, or a newer state of one that it has.
        all.iter().try_for_each(|file| self.store(file).map(drop))?;
        self.read_where(|lot| {
            lot.list.is_some() && lot.file().is_some_and(|it| names.contains(&it))
        })?;
        for file in &chosen {
            match is_list(file) {
                true => self.take_list(file, 1)?,
                false => self.take_file(file, 1, &known)?,
            }
        }
        self.find_awaited()?;
        let rows = self.sources.lots.iter().filter(|lot| lot.list.is_some());
        let listed: HashSet<_> = rows.filter_map(Lot::file).map(str::to_owned).collect();
        self.remove_lots(|lot| {
            lot.list.is_none() && lot.file().is_some_and(|it| listed.contains(it))
        });
        self.renumber();
        // A folder of which a list has taken its drawings was not passed over.
        remarks.retain(|remark| {
            let is_used = |folder| listed.iter().any(|file| Path::new(file).starts_with(folder));
            !remark.file().is_some_and(is_used)
        });
        if !again.is_empty() {
            let more = (again.len() > MOST_NAMED).then(|| "others".to_owned());
            let names = list(again.into_iter().take(MOST_NAMED).chain(more), "and");
            let text = format!("read anew, in place of what had the same name: {names}");
            remarks.push(Diagnostic::new(Kind::Skipped, text));
        }
        Ok(remarks)
    }

    /// Those that are there by themselves, and not for a list.
    fn lone_files(&self) -> BTreeSet<String> {
        let lone = self.sources.lots.iter().filter(|lot| lot.list.is_none());
        lone.filter_map(Lot::file).map(str::to_owned).collect()
    }

    /// A file that is there keeps its choices.
    fn store(&mut self, input: &Input) -> Result<&mut File> {
        let bytes = input.bytes(MAX_MEBIBYTES).map_err(|failure| failure.in_file(input.name()))?;
        let file = self.sources.files.entry(name_of(input)).or_default();
        (file.bytes, file.is_list) = (bytes.into(), is_list(input));
        Ok(file)
    }

    pub(super) fn take_file(
        &mut self,
        input: &Input,
        quantity: u64,
        known: &BTreeSet<String>,
    ) -> Result<()> {
        let name = name_of(input);
        self.store(input)?;
        if !known.contains(&name) {
            return self.add(Lot::new(Origin::File(name), quantity));
        }
        let is_own = |lot: &Lot| lot.list.is_none() && lot.file() == Some(&name);
        let own = self.sources.lots.iter_mut().filter(|lot| is_own(lot));
        own.for_each(|lot| lot.wishes.quantity = quantity);
        self.read_where(is_own)
    }

    /// Its rows take the place of any that it had.
    pub(super) fn take_list(&mut self, input: &Input, quantity: u64) -> Result<()> {
        let (name, bare) = (name_of(input), self.units());
        self.remove_lots(|lot| lot.list.as_ref() == Some(&name));
        let has_values = self.job.goal() == Goal::Fill;
        let file = self.store(input)?;
        let units = file.choices.units.unwrap_or(bare);
        let rows = match input::read_ahead_of_files(input, units) {
            Ok(mut list) => {
                if !has_values && list.rows.iter().any(|(_, row)| row.value.is_some()) {
                    let unused = Diagnostic::new(Kind::Unused, "its values are not used");
                    let help =
                        words!["choose ", Setting::Goal.to(Goal::Fill), ", and add it again"];
                    list.warnings.push(unused.help(help));
                }
                (file.warnings, file.failure) = (Problem::all(&list.warnings), None);
                list.rows
            }
            Err(failure) => {
                (file.warnings, file.failure) = (Vec::new(), Some(Problem::new(&failure)));
                Vec::new()
            }
        };
        for (_, row) in rows {
            let origin = match &row.subject {
                Subject::File(file) if !file.is_file() => Origin::Awaited(name_of(file)),
                Subject::File(file) => self.store(file).map(|_| Origin::File(name_of(file)))?,
                Subject::Shape { words, name } => {
                    Origin::Shape { words: words.clone(), name: name.clone(), units }
                }
            };
            let quantity = row.quantity.saturating_mul(quantity);
            let wishes = Wishes::of(Request { quantity, ..row });
            self.add(Lot { wishes, list: Some(name.clone()), ..Lot::new(origin, quantity) })?;
        }
        Ok(())
    }

    /// A row takes a file only if no other file would do, and no row of another name wants it.
    pub(super) fn find_awaited(&mut self) -> Result<()> {
        let awaited = self.sources.lots.iter().filter_map(|lot| match &lot.origin {
            Origin::Awaited(name) => Some(name.clone()),
            _ => None,
        });
        let awaited: BTreeSet<_> = awaited.collect();
        let folders = |name: &str| name.rsplit_once('/').map(|(folder, _)| folder.to_lowercase());
        for name in &awaited {
            let mut files = self.sources.files.keys().filter(|file| may_mean(name, file));
            let Some(file) = files.next().filter(|_| files.next().is_none()).cloned() else {
                continue;
            };
            if awaited.iter().any(|it| folders(it) != folders(name) && may_mean(it, &file)) {
                continue;
            }
            for index in 0..self.sources.lots.len() {
                let origin = &mut self.sources.lots[index].origin;
                if matches!(origin, Origin::Awaited(own) if own == name) {
                    *origin = Origin::File(file.clone());
                    self.read(index)?;
                }
            }
        }
        Ok(())
    }
}

/// A file, or a folder's cut lists and drawings. Its inner folders count only if it has neither.
fn gather(entry: &Input, chosen: &mut Vec<Input>, remarks: &mut Vec<Diagnostic>) {
    if !entry.is_folder() {
        return chosen.push(entry.clone());
    }
    let inner = entry.list().unwrap_or_default().into_iter().map(|name| entry.join(name));
    let (folders, files): (Vec<_>, Vec<_>) = inner.partition(Input::is_folder);
    let before = chosen.len();
    chosen.extend(files.into_iter().filter(is_list));
    chosen.extend(drawings_of(entry, remarks).unwrap_or_default());
    if chosen.len() == before {
        folders.iter().for_each(|folder| gather(folder, chosen, remarks));
    }
}

fn drawings_of(folder: &Input, remarks: &mut Vec<Diagnostic>) -> Result<Vec<Input>> {
    let found = input::read_folder(folder).map_err(|failure| failure.in_file(folder.name()))?;
    remarks.extend(found.passed_over.iter().map(|entry| {
        let remark =
            Diagnostic::new(Kind::Skipped, "passed over, as it is no drawing of this folder");
        remark.help("to use it, add it by itself").in_file(entry.name())
    }));
    Ok(found.drawings)
}

fn name_of(input: &Input) -> String {
    input.name().to_string_lossy().into_owned()
}

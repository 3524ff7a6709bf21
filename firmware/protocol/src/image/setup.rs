//! The end of an image: the machine and the tool paths, for a device that cuts.

use bytemuck::{cast_slice, try_cast_slice};
use tightnest_core::cutting::{Machine, Profile, Scale, Setting, Setup, ToolPaths};

use super::reader::fill;
use super::records::{Kind, Records, Writer};
use crate::Refusal;

pub fn write(image: &mut Writer<'_>, setup: &Setup<'_>) {
    let machine = setup.machine();
    image.record_of_list(Kind::Machine, machine.profile() as u32, &setup.scale().ratio());
    let built_in = Machine::new(machine.profile());
    for &setting in Setting::ALL {
        let value = machine.get(setting);
        let is_spared = is_newer(setting, machine.profile()) && value == built_in.get(setting);
        if let Some(value) = value.filter(|_| !is_spared) {
            image.record(Kind::Setting, &[setting as u32, value]);
        }
    }
    if !setup.origins().is_empty() {
        image.record(Kind::Origins, cast_slice(setup.origins()));
    }
    machine.texts().into_iter().for_each(|text| write_text(image, text));
    for paths in setup.paths() {
        write_text(image, paths.name());
        image.record(Kind::Nodes, cast_slice(paths.nodes()));
    }
}

/// Whether the first devices lack it, and so refuse an image that names it.
fn is_newer(setting: Setting, profile: Profile) -> bool {
    match setting {
        Setting::Tabs | Setting::TabWidth => profile != Profile::GrblRouter,
        Setting::EngraveFeed => profile == Profile::GrblPlasma,
        _ => setting as u32 > Setting::MaterialFeed as u32,
    }
}

fn write_text(image: &mut Writer<'_>, text: &[u8]) {
    image.head(Kind::Text, 1 + text.len().div_ceil(4));
    image.0(text.len() as u32);
    for piece in text.chunks(4) {
        image.0(piece.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte)));
    }
}

/// The records of a [`Setup`], which are read only when it is needed, to spare the stack.
#[derive(Clone)]
pub struct SetupRecords<'w>(pub(super) Records<'w>);

impl<'w> SetupRecords<'w> {
    /// The setup, with its parts' paths listed in `room`. It is not yet checked against the job.
    pub fn read<'a>(&self, mut room: &'a mut [ToolPaths<'w>]) -> Result<Setup<'a>, Refusal> {
        let mut records = self.0.clone();
        let head = records.take(Kind::Machine, |words| {
            let [profile, micrometres, steps] = words.try_into().ok()?;
            Some((
                Machine::new(*Profile::ALL.get(profile as usize)?),
                Scale::new(micrometres, steps),
            ))
        });
        let (mut machine, scale) = head.ok_or_else(|| records.refusal())?;
        let mut set = |words: &[u32]| {
            let [setting, value] = words.try_into().ok()?;
            machine.set(*Setting::ALL.get(setting as usize)?, value).ok()
        };
        while records.take(Kind::Setting, &mut set).is_some() {}
        let origins = records.take(Kind::Origins, |words| try_cast_slice(words).ok());
        let (start, end) =
            text(&mut records).zip(text(&mut records)).ok_or_else(|| records.refusal())?;
        let paths = fill(&mut room, &Refusal::TooManyParts, || {
            let Some(name) = text(&mut records) else { return Ok(None) };
            let nodes = records.take(Kind::Nodes, |words| try_cast_slice(words).ok());
            Ok(Some(ToolPaths::new(name, nodes.ok_or_else(|| records.refusal())?)))
        })?;
        records.expect_end()?;
        let setup = Setup::new(machine.with_texts(start, end), scale).with_paths(paths);
        Ok(setup.with_origins(origins.unwrap_or_default()))
    }
}

fn text<'w>(records: &mut Records<'w>) -> Option<&'w [u8]> {
    records.take(Kind::Text, |words| {
        let (&length, padded) = words.split_first()?;
        cast_slice(padded).get(..length as usize)
    })
}

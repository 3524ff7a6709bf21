//! `set`: the job's few settings, and the machine's by the names of a profile's file.

use tightnest_core::cutting::{self, Setting};
use tightnest_parts::number::Millimetres;

use super::job::{check_own, drop_layout};
use super::words::{LONGEST, Words, whole};
use crate::shop::{Desk, Distances, Outcome, Plan, Profile, Shop, State, UNSET};

pub fn set(shop: &mut Shop<'_>, words: &mut Words<'_>) -> Outcome {
    let (desk, State { mut profile, mut plan, .. }) = (&shop.desk, shop.state);
    if words.is_done() {
        show(desk, &shop.state);
        return Ok(());
    }
    let mut moves_paths = false;
    match words.choice(&["spacing", "margin", "rotations", "mirror", "seed", "echo", "machine"]) {
        Some(0) => plan.spacing = words.thousandths(desk, 0..=LONGEST)? as u32,
        Some(1) => plan.margin = words.thousandths(desk, 0..=LONGEST)? as u32,
        Some(2) => plan.turns = turns(desk, words.rest())?,
        Some(3) => plan.mirrors = switch(desk, words)?,
        Some(4) => plan.seed = words.whole(desk, 0..=u32::MAX)?,
        Some(5) => profile.echoes = switch(desk, words)?,
        Some(_) => moves_paths = choose_machine(desk, words, &mut profile)?,
        None => moves_paths = set_number(desk, words, &mut profile)?,
    }
    words.end(desk)?;
    if moves_paths && shop.state.progress.pierce > 1 && !plan.is_hosts() {
        desk.warn(format_args!(
            "a sheet is partly cut, and its pierces may now be in another order"
        ));
    }
    if plan.is_hosts() && profile.settings != shop.state.profile.settings {
        desk.warn(format_args!("a host's job is cut with the settings that it came with"));
    }
    if (Plan { seed: plan.seed, ..shop.state.plan }) != plan {
        check_own(shop)?;
        shop.state.plan = plan;
        drop_layout(shop);
    }
    (shop.state.profile, shop.state.plan.seed) = (profile, plan.seed);
    shop.save();
    Ok(())
}

fn switch(desk: &Desk<'_>, words: &mut Words<'_>) -> Outcome<u32> {
    let choice = words.choice(&["off", "on", "false", "true", "0", "1"]);
    choice.map(|index| index as u32 % 2).ok_or_else(|| desk.refuse("it is `on` or `off`"))
}

/// `any`, `step:15`, or a list such as `0,180` that is a whole turn in equal steps.
fn turns(desk: &Desk<'_>, text: &str) -> Outcome<u32> {
    if text.eq_ignore_ascii_case("any") {
        return Ok(0);
    }
    let turns = match text.strip_prefix("step:") {
        Some(step) => {
            whole(step).filter(|&step| 360_u32.is_multiple_of(step)).map(|step| 360 / step)
        }
        None => {
            let count = 1 + text.bytes().filter(|&byte| byte == b',').count() as u32;
            let is_in_step = |(step, angle): (u32, &str)| {
                whole(angle.trim_ascii()).and_then(|at| at.checked_mul(count)) == Some(360 * step)
            };
            (0..).zip(text.split(',')).all(is_in_step).then_some(count)
        }
    };
    turns.filter(|&turns| turns <= Plan::MAX_TURNS).ok_or_else(|| {
        desk.refuse(
            "rotations are `any`, `0`, `0,180`, or equal steps such as `step:15`, from 5 up",
        )
    })
}

/// Tells whether it is another.
fn choose_machine(desk: &Desk<'_>, words: &mut Words<'_>, profile: &mut Profile) -> Outcome<bool> {
    let machine = cutting::Profile::ALL.iter().position(|known| words.take_word(known.name()));
    let machine = machine.ok_or_else(|| {
        desk.refuse("the machine is grbl-laser, grbl-plasma, grbl-router or linuxcnc-plasma")
    })? as u32;
    let before = core::mem::replace(&mut profile.machine, machine);
    // One process's feeds and powers would be wrong for another.
    if before != machine && before != UNSET && words.is_done() {
        profile.settings.fill(UNSET);
        desk.warn(format_args!("the machine has its built-in settings again"));
    }
    Ok(before != machine)
}

/// Tells whether it could move a pierce.
fn set_number(desk: &Desk<'_>, words: &mut Words<'_>, profile: &mut Profile) -> Outcome<bool> {
    let lacks = |it: Setting| profile.machine().is_some_and(|machine| machine.get(it).is_none());
    let setting = Setting::ALL.iter().copied().find(|known| words.take_word(known.name()));
    let Some(setting) = setting.filter(|&it| !lacks(it)) else {
        return Err(desk.refuse("there is no such setting here: `set` alone shows them"));
    };
    let (least, most) = setting.range().into_inner();
    let value = match (setting.is_in_thousandths(), most) {
        (true, _) => words.thousandths(desk, least as i32..=most as i32)? as u32,
        (false, 1) => switch(desk, words)?,
        (false, _) => words.whole(desk, least..=most)?,
    };
    let before = core::mem::replace(&mut profile.settings[setting as usize], value);
    let shapes = [Setting::Kerf, Setting::LeadIn, Setting::CurvedLeadIn, Setting::Clockwise];
    let marks = [Setting::SmallHole, Setting::EngravePower, Setting::EngraveDepth, Setting::Tabs];
    let order =
        [Setting::TabWidth, Setting::AvoidFreeParts, Setting::HeatDistance, Setting::Marker];
    Ok(before != value && [shapes, marks, order].as_flattened().contains(&setting))
}

fn show(desk: &Desk<'_>, state: &State) {
    let (State { plan, profile, .. }, distances) = (state, Distances::of(state));
    let line =
        |name: &str, value: &dyn core::fmt::Display| desk.say(format_args!("{name} {value}"));
    let switch = |value: u32| if value == 0 { "off" } else { "on" };
    line("spacing", &Millimetres(distances.spacing));
    line("margin", &Millimetres(distances.margin));
    match 360_u32.checked_div(plan.turns) {
        Some(step) => line("rotations", &format_args!("step:{step}")),
        None => line("rotations", &"any"),
    }
    line("mirror", &switch(plan.mirrors));
    line("seed", &plan.seed);
    line("echo", &switch(profile.echoes));
    let Some(machine) = profile.machine() else { return line("machine", &"none") };
    line("machine", &machine.profile().name());
    for &setting in Setting::ALL {
        match machine.get(setting) {
            Some(it) if setting.is_in_thousandths() => {
                line(setting.name(), &Millimetres(it as i32))
            }
            Some(value) => line(setting.name(), &value),
            None => {}
        }
    }
}

//! Holds a surveyed program against the controller's settings.

use super::extent::Span;
use super::{Check, Fact, Survey, Tool};
use crate::controller::Controller;
use crate::words::{Length, sum};

/// What programs take for full power: FluidNC's default, and grbl's.
const USUAL_FULL_POWERS: [u32; 2] = [255, 1000];
/// 0.01 mm, for the rounding in a controller's reports.
const SLACK: Length = 100;

/// A fact, and whether it is a ground to refuse.
pub type Verdict = Option<(Fact, bool)>;

/// `is_homed` is `None` if the machine is about to be, so that its position says nothing yet.
pub fn judge(
    survey: &Survey,
    controller: &Controller,
    tool: Option<Tool>,
    is_homed: Option<bool>,
) -> [Verdict; 3] {
    let (tool, is_used) = (tool.or(survey.usage.tool()), survey.usage.is_used);
    [
        laser_mode(tool, controller.settings.is_laser_mode).filter(|_| is_used),
        survey.usage.power.filter(|_| is_used).and_then(|program| power(tool, program, controller)),
        is_homed.and_then(|is_homed| travel(survey, controller, is_homed)),
    ]
}

fn laser_mode(tool: Option<Tool>, is_laser_mode: Option<bool>) -> Verdict {
    match (tool, is_laser_mode) {
        (_, None) => Some((Fact::Unreported(Check::LaserMode), false)),
        (None, Some(is_laser_mode)) => Some((Fact::UnknownTool { is_laser_mode }, false)),
        (Some(tool), Some(is_laser_mode)) => ((tool == Tool::Laser) != is_laser_mode)
            .then_some((Fact::WrongMode { is_laser_mode }, true)),
    }
}

fn power(tool: Option<Tool>, program: u32, controller: &Controller) -> Verdict {
    let Some(full) = controller.settings.full_power else {
        return Some((Fact::Unreported(Check::Power), false));
    };
    // Too much is clipped. That only turns a relay or a spindle full on, but it makes a laser cut
    // what it should engrave.
    if program > full {
        return Some((Fact::OverPower { program, full }, tool == Some(Tool::Laser)));
    }
    let is_meant_as_full = tool.is_some() && USUAL_FULL_POWERS.contains(&program);
    (program < full && tool != Some(Tool::Router))
        .then_some((Fact::UnderPower { program, full }, is_meant_as_full))
}

fn travel(survey: &Survey, controller: &Controller, is_homed: bool) -> Verdict {
    let settings = &controller.settings;
    let (x, y) = match (settings.has_homing, settings.travel) {
        // Few owners of such a machine set its travel.
        (Some(false), _) => return None,
        (Some(true), [Some(x), Some(y)]) => (x, y),
        _ => return Some((Fact::Unreported(Check::Travel), false)),
    };
    let mut doubt = survey.has_gaps.then_some(Fact::UnknownExtent);
    for (axis, travel) in (0..).zip([x, y]) {
        let (mut reach, start) = (survey.reach[usize::from(axis)], survey.start[usize::from(axis)]);
        if reach.is_empty() {
            continue;
        }
        // A tool that stands outside them shows that the firmware counts in some other way.
        let ends = ends(controller, axis.into(), travel)
            .filter(|&ends| is_homed && start.is_none_or(|at| passed(ends, at).is_none()));
        if let Some(ends) = ends {
            let beyond = |reach| Some(Fact::Beyond { axis, reach, limit: passed(ends, reach)? });
            if let Some(fact) = beyond(reach.high).or(beyond(reach.low)) {
                return Some((fact, true));
            }
            continue;
        }
        start.filter(|_| is_homed).into_iter().for_each(|at| reach.add(at));
        let span = sum(&[reach.high, -reach.low]);
        if span > travel + SLACK {
            return Some((Fact::TooLarge { axis, span, travel }, true));
        }
        doubt = Some(if is_homed { Fact::Unplaced } else { Fact::NotHomed });
    }
    doubt.map(|fact| (fact, false))
}

/// Of the travel, in the machine's coordinates.
fn ends(controller: &Controller, axis: usize, travel: Length) -> Option<Span> {
    let settings = &controller.settings;
    controller.offsets.g92?;
    let high = match settings.home[axis] {
        Some(home) if settings.homes_downward[axis]? => sum(&[home, travel]),
        Some(home) => home,
        None if controller.is_fluidnc => return None,
        None => 0,
    };
    Some(Span { low: sum(&[high, -travel]), high })
}

/// The end that `at` lies beyond.
fn passed(ends: Span, at: Length) -> Option<Length> {
    let end = at.clamp(ends.low, ends.high);
    (end.abs_diff(at) > SLACK.unsigned_abs()).then_some(end)
}

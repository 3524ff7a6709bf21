//! The check before the first move, and what is done only when it is asked for.

use grbl_double::Dialect;
use tightnest_grbl::{Cause, Check, Mode, Preflight, Stage, State, Tool};

use crate::rig::{DIALECTS, Rig};

const LASER: &str = "M4 S1000\nG1 X10 Y10 F100\nM5";

fn cutting(dialect: Dialect, program: &str) -> Rig {
    Rig::checking(Mode::Cut, dialect, program, |_| ())
}

#[test]
fn the_tool_is_told_from_the_header_or_the_habits() {
    for (program, is_laser) in [
        ("(tightnest: grbl-laser, kerf 0.2 mm)\nM3 S1000\nG4 P1\nG1 X5\nM5", Some(true)),
        ("(tightnest: grbl-plasma, kerf 1.5 mm)\nM3 S1000\nG1 X5\nM5", Some(false)),
        ("(tightnest: grbl-router, kerf 6 mm)\nM3 S1000\nG1 X5\nM5", Some(false)),
        ("; LightBurn 1.7.04\nM3\nG1 Z-1\nG1 X5\nM5", Some(true)),
        (LASER, Some(true)),
        ("M3 S0\nG1 X5 S1000\nM5", Some(true)),
        ("M3 S1000\nG1 X5\nG0 X9\nG1 X12\nM5", Some(true)),
        ("G0 X1\nM3\nG4 P0.5\nG1 X5\nM5", Some(false)),
        ("G38.2 Z-9 F99\nG0 Z3\nM3\nG1 X5\nM5", Some(false)),
        ("S1000 M3\nG0 X1 Z5\nG1 Z-1\nX5\nM5", Some(false)),
        ("M3 S1000\nG1 X5\nM5", None),
    ] {
        for is_laser_mode in [false, true] {
            let mut rig = cutting(Dialect::Grbl, program);
            rig.double.settings.is_laser_mode = is_laser_mode;
            if is_laser == Some(!is_laser_mode) {
                rig.assert_refused(Check::LaserMode, "$32");
            } else {
                rig.assert_cuts_it_all();
                assert_eq!(rig.warnings().contains("$32"), is_laser.is_none(), "{program}");
            }
        }
    }
    let named = |preflight: &mut Preflight| preflight.tool = Some(Tool::Laser);
    Rig::checking(Mode::Cut, Dialect::Grbl, "M3\nM5", named)
        .assert_refused(Check::LaserMode, "$32=0");
}

#[test]
fn a_power_that_is_not_full_power_is_refused_where_it_would_spoil_the_sheet() {
    for (tool, power, full, is_refused, warns) in [
        ("laser", 1000, 1000, false, false),
        ("laser", 1000, 255, true, false),
        ("laser", 255, 1000, true, false),
        ("laser", 800, 1000, false, true),
        ("plasma", 1000, 255, false, true),
        ("plasma", 1000, 24_000, true, false),
        ("router", 18_000, 24_000, false, false),
        ("router", 18_000, 1000, false, true),
    ] {
        let program = format!("(tightnest: grbl-{tool})\nM3 S200\nM3 S{power}\nM5");
        let mut rig = cutting(Dialect::GrblHal, &program);
        rig.double.settings.is_laser_mode = tool == "laser";
        rig.double.settings.full_power = full.into();
        if is_refused {
            rig.assert_refused(Check::Power, &format!("$30={full}"));
        } else {
            rig.assert_cuts_it_all();
            assert_eq!(rig.warnings().contains("$30"), warns, "{tool} {power} {full}");
        }
    }
}

/// The origin is 100 mm from each end of the travel, and the tool stands at X20 Y0.
fn homed(dialect: Dialect, is_zero_at_home: bool, program: &str) -> Rig {
    let mut rig = cutting(dialect, program);
    rig.double.home();
    rig.double.settings.is_zero_at_home = is_zero_at_home;
    let middle = if is_zero_at_home { 100 } else { -100 };
    let (own, other) = (middle - 10, middle + 90);
    rig.double.prepare(&format!("G10 L2 P1 X{own} Y{middle}\nG10 L2 P2 X{other} Y{middle}"));
    rig.double.prepare("G0 X30 Y0\nG92 X20");
    rig
}

#[test]
fn a_program_may_reach_the_ends_of_the_travel_but_not_pass_them() {
    for (program, setting) in [
        ("G0 X100 Y-100\nG1 X-100 Y100", None),
        ("G0 X100.1", Some("$130")),
        ("g1y-100.1", Some("$131")),
        ("G20 G0 X3.9", None),
        ("G20 G0 X4", Some("$130")),
        ("G91 G0 X40\nX40", None),
        ("G91 G0 X40\nX41", Some("$130")),
        ("G92 X0\nG0 X80", None),
        ("G92 X0\nG0 X81", Some("$130")),
        ("G10 L20 P1 X0\nG0 X81", Some("$130")),
        ("G92.1\nG0 X110", None),
        ("G92.1\nG0 X-91", Some("$130")),
        ("G55 G0 X0", None),
        ("G55 G0 X1", Some("$130")),
        ("G53 G0 Y250", Some("$131")),
        ("G0 X90 Y20\nG3 Y-20 J-20", None),
        ("G0 X90 Y20\nG2 Y-20 J-20", Some("$130")),
        ("G0 X90 Y20\nG2 Y-20 R40", None),
        ("G0 X90 Y20\nG2 Y-20 R-40", Some("$130")),
        ("G0 X90 Y20\nG3 Y-20 R-40", None),
        ("G0 X0 Y90\nG2 J6", Some("$131")),
    ] {
        for (dialect, is_zero_at_home) in
            DIALECTS.into_iter().flat_map(|it| [(it, false), (it, true)])
        {
            let mut rig = homed(dialect, is_zero_at_home, program);
            rig.double.settings.reports_inches = dialect == Dialect::GrblHal;
            rig.double.settings.reports_work_position = is_zero_at_home;
            match setting {
                Some(setting) => rig.assert_refused(Check::Travel, setting),
                None => assert_eq!((rig.finish(), &*rig.warnings()), (Ok(()), ""), "{program}"),
            }
        }
    }
}

#[test]
fn what_cannot_be_checked_gets_a_warning() {
    let mut reticent = cutting(Dialect::Grbl, LASER);
    reticent.double.is_reticent = true;
    reticent.assert_cuts_it_all();
    assert!(["$#", "$32", "$30", "$130"].iter().all(|name| reticent.warnings().contains(name)));

    for program in ["G0 X[#1]", "G28\nG91 G0 X5"] {
        let mut rig = homed(Dialect::GrblHal, false, program);
        assert!(rig.finish().is_ok() && rig.warnings().contains("can be followed"), "{program}");
    }

    let mut unhomed = cutting(Dialect::GrblHal, "G0 X150");
    unhomed.double.settings.has_homing = true;
    assert!(unhomed.finish().is_ok() && unhomed.warnings().contains("not homed"));
    let mut wide = cutting(Dialect::GrblHal, "G0 X150\nX-51");
    wide.double.settings.has_homing = true;
    wide.assert_refused(Check::Travel, "201 mm in X");
}

#[test]
fn only_a_real_restart_makes_the_origin_stale() {
    for dialect in DIALECTS {
        for has_homing in [false, true] {
            let mut rig = Rig::checking(Mode::Cut, dialect, "G0 X-1", |it| it.unlocks = has_homing);
            rig.double.settings.has_homing = has_homing;
            rig.double.reboot();
            rig.assert_refused(Check::Reset, "was reset");
        }
    }
    for (dialect, place, is_stale) in
        [(Dialect::GrblHal, "", false), (Dialect::Grbl, "G0 X5", false), (Dialect::Grbl, "", true)]
    {
        let mut over_usb = cutting(dialect, "G0 X1");
        over_usb.double.prepare(place);
        (0..220).for_each(|_| over_usb.tick());
        over_usb.double.greet();
        assert_eq!(over_usb.finish().is_err(), is_stale);
    }
}

#[test]
fn homing_comes_after_the_check_of_the_settings_and_before_that_of_the_travel() {
    let homing = |dialect, program: &str| {
        let mut rig = Rig::checking(Mode::Cut, dialect, program, |it| it.homes = true);
        rig.double.settings.has_homing = true;
        rig.double.reboot();
        rig
    };
    for dialect in DIALECTS {
        let mut rig = homing(dialect, "G0 X-5");
        rig.assert_cuts_it_all();
        assert!(rig.double.record.commands.contains(&"$H".into()));
        assert!(rig.warnings().contains("was reset"));

        homing(dialect, LASER).assert_refused(Check::LaserMode, "$32");
        let halt = homing(dialect, "G0 X5").finish().unwrap_err();
        assert!(halt.cause.to_string().contains("$130") && halt.line.is_none());

        let mut rig = homing(dialect, "G0 X-5");
        rig.run_until(|rig| rig.double.state() == "Home");
        assert_eq!(rig.sender.stage(), Stage::Homing);
        rig.sender.stop();
        assert_eq!(rig.finish().map_err(|it| (it.cause, it.is_safe)), Err((Cause::Stopped, true)));
        assert_eq!(rig.double.state(), "Alarm");
    }
}

#[test]
fn a_lock_is_lifted_only_when_that_is_asked_for() {
    for (unlocks, end) in [(false, Err(Cause::NotIdle(State::Alarm))), (true, Ok(()))] {
        let mut rig = Rig::checking(Mode::Cut, Dialect::Grbl, "G0 X1", |it| it.unlocks = unlocks);
        rig.double.lock();
        assert_eq!(rig.finish().map_err(|halt| halt.cause), end);
    }
}

#[test]
fn the_frame_is_traced_high_and_dark_and_ends_where_it_began() {
    let program = "G0 Z20\nX10 Y10\nM3 S1000\nG4 P1\nG1 Z1\nX30\nG3 Y20 J5\nM5\nG0 X99 Y99";
    for dialect in DIALECTS {
        let mut rig = Rig::checking(Mode::Trace, dialect, program, |_| ());
        rig.double.prepare("G0 X5 Y6\nG92 X-95 Y6");
        rig.run_until(|rig| rig.sender.outcome().is_some() || rig.double.record.is_torch_on);
        assert_eq!(rig.sender.outcome(), Some(Ok(())));
        let corners = [(5, 6), (110, 10), (135, 10), (135, 20), (110, 20), (110, 10), (5, 6)];
        assert_eq!(rig.double.record.path, corners.map(|(x, y)| [x, y, 20].map(f64::from)));
    }
    let mut rig = Rig::checking(Mode::Trace, Dialect::Grbl, "G0 X5", |it| it.ignored = u32::MAX);
    assert!(rig.finish().unwrap_err().cause.to_string().contains("no frame"));
}

//! However a job ends, the controller has the origin that it had.

use grbl_double::{Dialect, Double, Fault};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus as Random;
use tightnest_grbl::{Cause, Check, Mode, Sender};

use crate::rig::{DIALECTS, Rig};

const ORIGINS: [&str; 4] = [
    "",
    "G0 X30.0125 Y12.3456 Z5\nG92 X0 Y0 Z4",
    "G10 L2 P2 X-50 Y-60 Z-1\nG55\nG43.1 Z1.25\nG0 X1 Y2\nG92 Y7",
    "G0 X10\nG92 X0\nG20 G91",
];

fn probing() -> String {
    let pierce = |at| {
        format!(
            "G0 X{at}0.333 Y5.771\nG38.2 Z-10 F300\nG92 Z-1.2\nG0 Z3.8\nM3 S1000\nG4 P0.1\nG1 Y20\nM5\nG0 Z20\n"
        )
    };
    format!("G21 G90\n{}M2", (1..6).map(pierce).collect::<String>())
}

fn each_machine(mode: Mode, test: impl Fn(Rig)) {
    for (dialect, origin) in DIALECTS.into_iter().flat_map(|one| ORIGINS.map(|other| (one, other)))
    {
        let mut rig = Rig::checking(mode, dialect, &probing(), |_| ());
        rig.double.prepare(origin);
        test(rig);
    }
}

#[track_caller]
fn assert_keeps_origin(rig: &mut Rig, job: impl FnOnce(&mut Rig)) {
    let (before, modes) = (rig.double.offsets(), rig.double.modes());
    job(rig);
    let after = rig.double.offsets();
    // What it found is known to half a digit, and so is what it leaves.
    let digit = if rig.double.settings.reports_inches { 0.00254 } else { 0.001 };
    assert!((0..3).all(|axis| (after.g92[axis] - before.g92[axis]).abs() <= digit), "{after:?}");
    assert_eq!((after.stored, after.tool_length), (before.stored, before.tool_length));
    assert_eq!((rig.double.modes(), rig.double.state()), (modes, "Idle"));
    assert!(!rig.warnings().contains("origin"), "{}", rig.warnings());
}

#[test]
fn the_double_harms_the_origin_as_each_controller_does() {
    for (dialect, g92) in DIALECTS.into_iter().zip([[0.0; 3], [7.0, 0.0, -20.0], [0.0; 3]]) {
        let mut double = Double::new(dialect);
        double.prepare("G92 X-7");
        for byte in format!("$C\n{}$C\n", "G38.2 Z-10 F300\nG92 Z0\n".repeat(2)).bytes() {
            double.receive(byte);
            double.tick();
        }
        assert_eq!(double.offsets().g92, g92);
    }
}

#[test]
fn a_dry_run_keeps_the_origin_and_never_disturbs_it_on_the_way() {
    each_machine(Mode::DryRun, |mut rig| {
        assert_keeps_origin(&mut rig, |rig| {
            let before = rig.double.offsets();
            rig.run_until(|rig| rig.double.record.lines.last().is_some_and(|line| line == "M2"));
            // The cable could be pulled now.
            assert_eq!(rig.double.offsets(), before);
            assert_eq!(rig.finish(), Ok(()));
        });
        assert_eq!(rig.double.record.moves, 0);
    });
}

#[test]
fn a_cut_keeps_the_origin_whether_it_ends_fails_or_is_stopped() {
    each_machine(Mode::Cut, |mut rig| {
        assert_keeps_origin(&mut rig, |rig| assert_eq!(rig.finish(), Ok(())));
        assert!(rig.double.record.lines.starts_with(&rig.program));
    });
    for mode in [Mode::Cut, Mode::DryRun] {
        each_machine(mode, |mut rig| {
            rig.double.fault = Some((16, Fault::Say("error:33")));
            assert_keeps_origin(&mut rig, |rig| assert_eq!(rig.halt().cause, Cause::Error(33)));
        });
        for lines in [1, 4, 8, 26, 40] {
            each_machine(mode, |mut rig| {
                assert_keeps_origin(&mut rig, |rig| {
                    rig.run_until(|rig| rig.double.record.lines.len() >= lines);
                    rig.sender.stop();
                    assert_eq!(rig.halt().cause, Cause::Stopped);
                });
            });
        }
    }
}

#[test]
fn any_origin_comes_back_in_any_style_of_report_and_without_a_check() {
    let mut random = Random::seed_from_u64(1);
    for case in 0..240 {
        let mode = [Mode::Cut, Mode::DryRun][case % 2];
        let mut rig = Rig::checking(mode, DIALECTS[case % 3], &probing(), |_| ());
        rig.sender = Sender::new(mode);
        let [x, y, z, w] = [0; 4].map(|_| f64::from(random.next_u32() % 2_000_000) / 2e3 - 500.0);
        rig.double.prepare(&format!("G10 L2 P1 X{w} Y{z}\nG0 X{x} Y{y}\nG92 X{z} Y0 Z{w}"));
        rig.double.settings.reports_inches = case / 6 % 2 == 1;
        rig.double.settings.reports_work_position = case / 12 % 2 == 1;
        assert_keeps_origin(&mut rig, |rig| assert_eq!(rig.finish(), Ok(())));
    }
}

#[test]
fn a_dry_run_stores_no_offset_and_switches_no_output() {
    for dialect in DIALECTS {
        let program = "G21\nG10 L20 P1 X5\nG90 G92 X3 Y3\nG0 X1\nG28.1\nG43.1 Z2\nM64 P0\nG1 X2";
        let mut rig = Rig::checking(Mode::DryRun, dialect, program, |_| ());
        assert_keeps_origin(&mut rig, |rig| {
            rig.run_until(|rig| rig.double.record.lines.len() == 4);
            assert!(!rig.double.record.is_torch_on);
            assert_eq!(rig.finish(), Ok(()));
        });
        assert_eq!(rig.double.record.lines, ["G21", "G90", "G0 X1", "G1 X2"]);
        assert!(rig.warnings().contains("leaves out") && rig.warnings().contains("line 2"));
    }
}

#[test]
fn a_dry_run_that_changes_an_offset_after_all_fails() {
    let mut rig = Rig::checking(Mode::DryRun, Dialect::GrblHal, &probing(), |_| ());
    rig.run_until(|rig| rig.double.state() == "Check");
    rig.double.prepare("G10 L2 P3 X1");
    assert_eq!(rig.finish().unwrap_err().cause, Cause::OffsetsChanged);
}

#[test]
fn a_dry_run_is_refused_if_an_origin_is_at_stake_and_cannot_be_read() {
    for (program, origin) in [(&*probing(), ""), ("G0 X1", "G92 X5")] {
        let mut rig = Rig::checking(Mode::DryRun, Dialect::Grbl, program, |_| ());
        rig.double.prepare(origin);
        rig.double.is_reticent = true;
        rig.assert_refused(Check::Offsets, "$#");
    }
}

#[test]
fn an_origin_that_a_locked_or_silent_controller_cannot_be_given_back_is_named() {
    for (dialect, fault) in
        DIALECTS.into_iter().flat_map(|it| [(it, Fault::Alarm(5)), (it, Fault::Mute)])
    {
        let mut rig = Rig::checking(Mode::Cut, dialect, &probing(), |_| ());
        rig.double.prepare("G92 X-30.5 Y2");
        rig.double.fault = Some((16, fault));
        rig.halt();
        assert!(
            rig.warnings().ends_with("It was G54 with G92 at X30.5 Y-2 Z0"),
            "{}",
            rig.warnings()
        );
        assert!(!rig.double.record.commands.contains(&"$X".into()));
    }
}

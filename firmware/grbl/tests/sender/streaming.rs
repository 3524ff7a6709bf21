//! Lines, holds and faults.

use grbl_double::{Dialect, Double, Fault};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro128PlusPlus as Random;
use tightnest_grbl::{Cause, Halt, Line, Mode, Sender, Stage, State};

use crate::rig::{DIALECTS, MOVES, Rig};

fn halt_by(fault: Fault, dialect: Dialect) -> (Halt, Rig) {
    let mut rig = Rig::new(Mode::Cut, dialect);
    rig.double.fault = Some((100, fault));
    let halt = rig.halt();
    assert!(rig.double.record.was_torch_on_at_fault);
    (halt, rig)
}

#[test]
fn every_line_arrives_and_the_buffer_is_used_but_never_overflows() {
    for (dialect, least) in DIALECTS.into_iter().zip([120, 1000, 120]) {
        for delay in [0, 3, 150] {
            let mut rig = Rig::new(Mode::Cut, dialect);
            rig.double.reply_milliseconds = delay;
            rig.assert_cuts_it_all();
            let record = rig.double.record;
            assert_eq!((record.moves, record.signals), (MOVES + 1, vec![]));
            assert!(delay > 3 || record.fullest >= least, "{dialect:?}: {}", record.fullest);
        }
    }
}

#[test]
fn the_double_notices_a_sender_that_does_not_count() {
    let mut double = Double::new(Dialect::Grbl);
    "G1 X1\n".repeat(22).bytes().for_each(|byte| double.receive(byte));
    assert_eq!(double.record.lost_bytes, 5);
}

#[test]
fn long_moves_and_dwells_are_no_fault() {
    let mut rig = Rig::new(Mode::Cut, Dialect::Grbl);
    rig.program = ["G4 P45", "G1 X1", "M5", "G0 X2"].map(String::from).into();
    rig.double.move_milliseconds = 100;
    rig.run_until(|rig| rig.sender.accepted_line() == Some(1));
    rig.double.move_milliseconds = 60_000;
    rig.assert_cuts_it_all();
}

#[test]
fn a_line_that_writes_the_eeprom_goes_alone() {
    let mut rig = Rig::new(Mode::Cut, Dialect::Grbl);
    rig.program.insert(50, "G10 L20 P1 Z0".into());
    rig.assert_cuts_it_all();
}

#[test]
fn an_error_halts_the_machine_before_it_reaches_that_line() {
    for dialect in DIALECTS {
        let (halt, rig) = halt_by(Fault::Say("error:33"), dialect);
        assert_eq!((halt.cause, halt.line, halt.is_safe), (Cause::Error(33), Some(100), true));
        assert!(rig.double.record.moves < 97 && !rig.double.record.has_lost_position);
    }
}

#[test]
fn an_alarm_halts_the_job_and_is_not_unlocked() {
    let (halt, rig) = halt_by(Fault::Alarm(5), Dialect::Grbl);
    assert_eq!((halt.cause, halt.line, halt.is_safe), (Cause::Alarm(5), Some(100), true));
    assert_eq!(rig.double.state(), "Alarm");
}

#[test]
fn a_restart_halts_the_job_whatever_the_banner_says() {
    for (dialect, cause) in DIALECTS.into_iter().zip([Cause::Reset, Cause::Reset, Cause::OutOfStep])
    {
        let (halt, _) = halt_by(Fault::Restart, dialect);
        assert_eq!((halt.cause, halt.line, halt.is_safe), (cause, Some(100), true));
    }
}

#[test]
fn silence_halts_the_job_and_is_not_called_safe() {
    let (halt, _) = halt_by(Fault::Mute, Dialect::Grbl);
    assert_eq!((halt.cause, halt.line, halt.is_safe), (Cause::Silence, Some(100), false));
}

#[test]
fn a_controller_that_answers_lines_is_not_silent() {
    let mut sender = Sender::new(Mode::Cut);
    "<Idle>\nok\nok\nok\nok\n".bytes().for_each(|byte| sender.receive(byte));
    for line in 1..100 {
        sender.set_time(200 * line);
        sender.push(Line::new(line, b"G0 X1").unwrap());
        sender.transmit(|_| true);
        b"ok\n".iter().for_each(|&byte| sender.receive(byte));
    }
    assert_eq!((sender.stage(), sender.accepted_line()), (Stage::Running, Some(99)));
}

#[test]
fn a_lost_garbled_or_spare_answer_halts_the_job() {
    for answer in ["", "ko", "ok\r\nok"] {
        assert_eq!(halt_by(Fault::Say(answer), Dialect::Grbl).0.cause, Cause::OutOfStep);
    }
}

#[test]
fn remarks_are_not_counted_as_answers() {
    let mut rig = Rig::new(Mode::Cut, Dialect::Grbl);
    rig.double.fault = Some((100, Fault::Say("[MSG:ok]\r\n>G54:ok\r\nok")));
    rig.assert_cuts_it_all();
}

#[test]
fn a_stop_or_a_port_fault_at_any_moment_leaves_the_machine_safe_and_its_position_known() {
    let ends: [(fn(&mut Sender), _); 2] =
        [(Sender::stop, Cause::Stopped), (Sender::report_port_fault, Cause::Port)];
    for (moment, (end, cause)) in (50..6_000).step_by(97).zip(ends.into_iter().cycle()) {
        let mut rig = Rig::new(Mode::Cut, DIALECTS[moment % 3]);
        (0..moment).for_each(|_| rig.tick());
        end(&mut rig.sender);
        let halt = rig.halt();
        assert_eq!((halt.cause, halt.is_safe), (cause, true));
        assert!(halt.line.is_some() && !rig.double.record.has_lost_position);
    }
}

#[test]
fn a_hold_lasts_until_someone_resumes() {
    type Action = fn(&mut Rig);
    let holds: [Action; 3] = [
        |rig| rig.sender.hold(),
        |rig| rig.double.obey(b'!'),
        |rig| rig.program.insert(rig.pushed, "M0".into()),
    ];
    let resumes: [Action; 2] = [|rig| rig.sender.resume(), |rig| rig.double.obey(b'~')];
    for (hold, resume) in holds.into_iter().flat_map(|hold| resumes.map(|resume| (hold, resume))) {
        let mut rig = Rig::new(Mode::Cut, Dialect::Grbl);
        rig.wait(1);
        hold(&mut rig);
        rig.wait(60);
        assert_eq!((rig.sender.stage(), rig.double.state()), (Stage::Held, "Hold:0"));
        resume(&mut rig);
        rig.assert_cuts_it_all();
    }
}

#[test]
fn a_resume_while_the_machine_still_brakes_leaves_it_held() {
    let mut rig = Rig::new(Mode::Cut, Dialect::Grbl);
    rig.wait(1);
    rig.sender.hold();
    rig.tick();
    rig.sender.resume();
    rig.wait(5);
    assert_eq!(rig.sender.stage(), Stage::Held);
    rig.sender.resume();
    rig.assert_cuts_it_all();
}

#[test]
fn a_machine_that_is_not_idle_is_left_alone() {
    let mut locked = Rig::new(Mode::Cut, Dialect::Grbl);
    locked.double.lock();
    let mut held = Rig::new(Mode::Cut, Dialect::Grbl);
    held.double.obey(b'!');
    for (mut rig, state) in [(locked, State::Alarm), (held, State::Held)] {
        let halt = rig.finish().unwrap_err();
        assert_eq!((halt.cause, halt.line), (Cause::NotIdle(state), None));
        assert_eq!((rig.double.record.fullest, rig.double.record.signals), (0, vec![]));
    }
}

#[test]
fn a_restart_on_connecting_and_half_a_line_from_before_do_no_harm() {
    let mut restarting = Rig::new(Mode::Cut, Dialect::Grbl);
    restarting.run_until(|rig| rig.double.record.fullest > 0);
    restarting.double.obey(0x18);
    restarting.assert_cuts_it_all();

    let mut littered = Rig::new(Mode::Cut, Dialect::GrblHal);
    b"G0 X90".iter().for_each(|&byte| littered.double.receive(byte));
    littered.assert_cuts_it_all();
    assert!(littered.double.record.fullest > 1000);
}

#[test]
fn a_dry_run_reads_every_line_moves_nothing_and_leaves_check_mode() {
    for dialect in DIALECTS {
        let mut rig = Rig::new(Mode::DryRun, dialect);
        rig.assert_cuts_it_all();
        assert_eq!((rig.double.record.moves, rig.double.state()), (0, "Idle"));

        let mut rig = Rig::new(Mode::DryRun, dialect);
        rig.double.fault = Some((200, Fault::Say("error:20")));
        assert_eq!(rig.halt().line, Some(200));
        assert_eq!((rig.double.record.moves, rig.double.state()), (0, "Idle"));
    }
}

#[test]
fn a_dry_run_sends_nothing_unless_the_controller_reports_check_mode() {
    let mut rig = Rig::new(Mode::DryRun, Dialect::Grbl);
    rig.double.fault = Some((0, Fault::Say("ok")));
    assert_eq!(rig.halt().cause, Cause::NoCheckMode);
    assert_eq!(rig.double.record.lines, [""; 0]);
}

#[test]
fn replies_in_any_order_never_bring_a_resume_or_a_line_after_a_fault() {
    let pieces = ["ok\n", "ok\n", "ok\n", "<Idle>\n", "<Run>\n", "<Hold:0>\n", "<Check>\n"];
    let rare = ["error:1\n", "ALARM:1\n", "Grbl\n", "[OPT:,,0]\n", "[OPT:,,65535]\n", "<", "\0"];
    let (mut random, mut faults) = (Random::seed_from_u64(1), 0);
    for mode in [Mode::Cut, Mode::DryRun].repeat(500) {
        let mut sender = Sender::new(mode);
        "<Idle>\nok\nok\nok\n".bytes().for_each(|byte| sender.receive(byte));
        for now in 0..200 {
            let draw = random.next_u32() as usize;
            let piece = if draw.is_multiple_of(16) { rare } else { pieces }[draw / 16 % 7];
            piece.bytes().for_each(|byte| sender.receive(byte));
            sender.set_time(50 * now);
            if sender.wants_line() {
                sender.push(Line::new(now, b"M3").unwrap());
            }
            let is_over = matches!(sender.stage(), Stage::Stopping | Stage::Ended);
            sender.transmit(|byte| {
                assert!(byte != b'~' && (!is_over || b"!?\x18".contains(&byte)));
                true
            });
        }
        faults +=
            usize::from(sender.outcome().is_some_and(|end| end.is_err_and(|h| h.line.is_some())));
    }
    assert!(faults > 50, "{faults}");
}

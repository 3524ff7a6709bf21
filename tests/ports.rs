//! A serial port has one user at a time, and its DTR never falls.

use std::fs::File;
use std::io::Read;
use std::os::fd::OwnedFd;
use std::process::{Child, Stdio};

use rustix::termios::{self, ControlModes, OptionalActions};

use crate::support::device::pseudo_terminal;
use crate::support::{Sandbox, assert_refused};

struct Line {
    sandbox: Sandbox,
    near_end: File,
    far_end: OwnedFd,
    path: String,
}

impl Line {
    fn new() -> Self {
        let (sandbox, (near_end, far_end, path)) = (Sandbox::new(), pseudo_terminal());
        sandbox.write("job.nc", "G0 X1\n");
        Self { sandbox, near_end, far_end, path }
    }

    /// A simulator, which keeps its controller's port until it is killed.
    fn holder(&self) -> Child {
        let mut command = self.sandbox.command(&format!("simulate --controller {}", self.path));
        let mut holder = command.stdout(Stdio::piped()).spawn().unwrap();
        holder.stdout.as_mut().unwrap().read_exact(&mut [0]).expect("the port was not opened");
        holder
    }

    fn assert_busy(&self) {
        for command in ["send job.nc --port", "cut status --device", "simulate --controller"] {
            let output = self.sandbox.run(&format!("{command} {}", self.path));
            assert_refused(&output, 1, &[&self.path, "is busy", "another program"]);
        }
        assert_eq!(rustix::io::ioctl_fionread(&self.near_end), Ok(0));
    }
}

fn kill(mut process: Child) {
    process.kill().and_then(|()| process.wait()).unwrap();
}

#[test]
fn port_is_busy_while_another_run_has_it_and_free_once_that_is_killed() {
    let line = Line::new();
    let first = line.holder();
    line.assert_busy();
    kill(first);
    kill(line.holder());
}

#[test]
fn port_that_another_program_has_locked_is_left_to_it() {
    let line = Line::new();
    rustix::fs::flock(&line.far_end, rustix::fs::FlockOperation::LockShared).unwrap();
    line.assert_busy();
    if cfg!(target_os = "linux") {
        let line = Line::new();
        termios::ioctl_tiocexcl(&line.far_end).unwrap();
        line.assert_busy();
    }
}

#[test]
fn closing_a_port_does_not_hang_up() {
    let line = Line::new();
    let mut settings = termios::tcgetattr(&line.far_end).unwrap();
    settings.control_modes.insert(ControlModes::HUPCL);
    termios::tcsetattr(&line.far_end, OptionalActions::Now, &settings).unwrap();
    kill(line.holder());
    let modes = termios::tcgetattr(&line.far_end).unwrap().control_modes;
    assert!(!modes.contains(ControlModes::HUPCL));
}

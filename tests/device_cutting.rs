//! A device nests, and cuts on a double of grbl: the simulator, and the emulated STM32F405.

use std::io::Write;
use std::process::{Child, Command, Output, Stdio};
use std::time::Instant;

use grbl_double::{Dialect, Double, Fault, assert_taken_up, assert_travels_safely};
use serde_json::json;
use tightnest_protocol::{Identity, Order, Reply, Request};

use crate::support::debugger::{BAD_INSTRUCTION, Debugger, HANG, STACK_OVERFLOW};
use crate::support::device::{Device, Monitor, PATIENCE, PlayedPort};
use crate::support::machine::Machine;
use crate::support::{Sandbox, assert_refused, in_project};

/// Parts with arcs and holes. A sheet holds any two of them, but not all three.
const JOB: &str = "flange.dxf:2 gusset.dxf --sheet 370x200 --spacing 6 --margin 5";
/// Of grbl's 128 bytes.
const NEARLY_FULL: usize = 100;

pub struct Shop {
    pub sandbox: Sandbox,
    pub machine: Machine,
    pub device: Device,
}

impl Shop {
    pub fn new(start: impl FnOnce(&str) -> Device) -> Self {
        let (sandbox, machine) = (Sandbox::new(), Machine::new(Dialect::Grbl));
        for name in ["flange.dxf", "gusset.dxf"] {
            std::fs::copy(in_project("examples/parts").join(name), sandbox.path(name)).unwrap();
        }
        Self { device: start(&format!("--controller {}", machine.port)), sandbox, machine }
    }

    pub fn simulated() -> Self {
        Self::new(Device::simulator).nested("grbl-plasma")
    }

    pub fn nested(self, profile: &str) -> Self {
        let nest = format!("nest {JOB} --machine {profile} --kerf 1.2 --work 100");
        self.sandbox.succeed(&format!("{nest} --device {} -o device.json", self.device.port));
        self.sandbox.succeed(&format!("{nest} --threads 1 -o job.nc"));
        self
    }

    fn program(&self, sheet: u32) -> Vec<String> {
        self.sandbox.read(&format!("job-{sheet}.nc")).lines().map(String::from).collect()
    }

    fn command(&self, words: &str) -> Command {
        self.sandbox.command(&format!("cut {words} --device {}", self.device.port))
    }

    pub fn cut(&self, words: &str) -> Output {
        self.command(words).output().unwrap()
    }

    #[track_caller]
    fn says(&self, words: &str, expected: &str) {
        let output = self.cut(words);
        let said = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && said.contains(expected), "{output:?}");
    }

    fn renew_machine(&self) {
        *self.machine.double() = Double::default();
    }

    fn renew_slow_machine(&self) {
        self.renew_machine();
        self.machine.double().dawdles_until = NEARLY_FULL;
    }

    /// The torch is on, and the move never ends.
    fn in_mid_cut(&self, options: &str) -> Child {
        self.renew_machine();
        let mut command = self.command(&format!("start --sheet 1 {options}"));
        let command = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        self.machine.double().stalls_with_torch_on = true;
        let host = command.spawn().unwrap();
        self.machine.wait_until(|double| double.record.is_torch_on && double.state() == "Run");
        host
    }

    #[track_caller]
    fn assert_has_received(&self, sheet: u32) {
        self.machine.wait_until(|double| double.record.lines.len() >= self.program(sheet).len());
        let record = self.machine.double().record.clone();
        assert_eq!((record.lines, record.lost_bytes), (self.program(sheet), 0));
        assert!(record.fullest >= NEARLY_FULL, "the buffer was never put to the test");
    }

    fn cuts_what_the_host_writes(&self) {
        self.says("status", "2 sheets");
        assert_eq!(self.machine.double().record.fullest, 0);
        self.renew_slow_machine();
        self.says("start --dry-run", "nothing moved");
        self.assert_has_received(1);
        assert_eq!(self.machine.double().record.moves, 0);

        self.renew_slow_machine();
        self.says("start", "cuts sheet 2");
        self.assert_has_received(1);

        // No host is there for most of this one.
        self.renew_slow_machine();
        self.says("start --detach", "sheet 2 of 2");
        self.assert_has_received(2);
        // The device hears of the end only from its next status request.
        let started = Instant::now();
        while String::from_utf8_lossy(&self.cut("status").stdout).contains("is running") {
            assert!(started.elapsed() < PATIENCE);
        }
        self.says("status", "is cut");
        assert!(self.machine.double().is_safe());
    }

    fn halts_at_each_fault(&self) {
        let line = self.program(1).iter().position(|line| line.starts_with("G3")).unwrap() + 1;
        for (fault, words) in [
            (Fault::Say("error:33"), ["error 33", "torch out"]),
            (Fault::Alarm(2), ["alarm 2", "torch out"]),
            (Fault::Restart, ["was reset", "torch out"]),
            (Fault::Mute, ["status requests", "MAY BE ON"]),
        ] {
            self.renew_machine();
            self.machine.double().fault = Some((line, fault));
            let place = format!("sheet 1, line {line}:");
            assert_refused(&self.cut("start --sheet 1"), 1, &[&place, words[0], words[1]]);
            assert!(self.machine.double().record.was_torch_on_at_fault);
            assert_refused(&self.cut("resume"), 2, &["cannot be resumed"]);
            self.says("status", words[0]);
            self.machine.assert_halted();
        }
        assert!(self.in_mid_cut("--detach").wait().unwrap().success());
        self.says("stop", "stopped the job");
        self.machine.assert_halted();
    }
}

fn signal(process: u32, name: &str) {
    assert!(Command::new("kill").args([name, &process.to_string()]).status().unwrap().success());
}

#[test]
fn device_ramps_as_the_host_does_and_says_that_it_mills_nothing() {
    let shop = Shop::new(Device::simulator);
    shop.sandbox.write("router.toml", "format = 1\nbase = 'grbl-router'\nramp = 20");
    let shop = shop.nested("router.toml");
    shop.says("start --sheet 1", "");
    shop.machine.wait_until(|double| double.record.lines.len() >= shop.program(1).len());
    assert_eq!(shop.machine.double().record.lines, shop.program(1));

    let shop = Shop::new(Device::simulator);
    let side = std::fs::read(in_project("examples/cabinet-side.dxf")).unwrap();
    shop.sandbox.write("side.dxf", side);
    let nest =
        "nest side.dxf --sheet 900x900 --spacing 20 --machine grbl-router --dogbones --work 0";
    let said = shop.sandbox.succeed(&format!("{nest} --device {} -o a.json", shop.device.port)).1;
    assert!(said.contains("a device makes no pockets, drilled holes or dogbones"), "{said}");
}

#[test]
fn the_machine_receives_the_lines_of_the_hosts_files() {
    Shop::simulated().cuts_what_the_host_writes();
}

#[test]
fn a_device_refuses_an_order_that_the_core_cannot_tell_apart() {
    let Shop { sandbox, device, machine: _machine } = Shop::new(Device::simulator);
    let nest = format!("nest list.csv --sheet 200x200 --work 0 --device {} -o a.json", device.port);
    for second in ["ash,", "oak,rush", "oak,filler"] {
        sandbox
            .write("list.csv", format!("length,width,material,priority\n9,9,oak,\n8,8,{second}"));
        assert_refused(&sandbox.run(&nest), 2, &["one material and one priority", "send"]);
    }
}

#[test]
fn a_device_warns_that_it_engraves_mirrored_labels_backwards() {
    let Shop { sandbox, device, machine: _machine } = Shop::new(Device::simulator);
    // The sheet is the part's mirror image, with 2 mm to spare.
    let triangle = |ring| json!({"type": "simple_polygon", "data": ring});
    let job = json!({"units": "mm", "spacing": 1,
        "bins": [{"id": 0, "shape": triangle(json!([[-2, 2], [110, 2], [-2, -66]]))}],
        "items": [{"id": 0, "name": "A", "demand": 1, "mirror": true, "allowed_orientations": [0],
            "shape": triangle(json!([[0, 0], [100, 0], [0, 60]]))}]});
    sandbox.write("job.json", job.to_string());
    let nest = format!("nest job.json --machine grbl-laser --work 300 --device {}", device.port);
    for (options, is_warned) in [("--label", true), ("", false)] {
        let (_, warnings) = sandbox.succeed(&format!("{nest} {options} -o a.json"));
        assert_eq!(warnings.contains("mirrored parts backwards"), is_warned, "{warnings}");
    }
}

#[test]
fn each_fault_halts_the_machine_and_names_the_line() {
    Shop::simulated().halts_at_each_fault();
}

#[test]
fn a_halted_cut_goes_on_from_the_pierce_that_it_names() {
    let (shop, start) = (Shop::simulated(), "start --sheet 1 --align 3,-4,803,20");
    let strokes = || std::mem::take(&mut shop.machine.double().record.strokes);
    shop.says(start, "is cut");
    let whole = strokes();
    assert_ne!(shop.machine.double().record.lines, shop.program(1));
    let lines = (1..).zip(shop.program(1));
    let (third_pierce, _) = lines.filter(|(_, line)| line.starts_with("M3")).nth(2).unwrap();
    shop.renew_machine();
    shop.machine.double().fault = Some((third_pierce + 3, Fault::Alarm(1)));
    assert_refused(&shop.cut(start), 1, &["alarm 1", "pass --from 3,"]);
    shop.says("status", "pass --from 3,");
    let halted = strokes();
    assert_refused(&shop.cut("start --from 99"), 2, &["sheet 1 cannot be cut", "has only"]);
    shop.says("status", "pass --from 3,");
    assert_refused(&shop.cut(&format!("{start} --from 3")), 1, &["--unlock"]);
    shop.says("status", "pass --from 3,");
    assert_refused(&shop.cut("resume --from 3"), 2, &["--from is only for start"]);
    shop.says(&format!("{start} --unlock --from 3"), "is cut");
    let resumed = strokes();
    assert_taken_up(&whole, &halted, 3, &resumed);
    assert_travels_safely(&resumed, 20.0, false);
}

#[test]
fn a_device_that_knows_no_pierces_is_never_asked_for_them() {
    let Shop { sandbox, device, machine } = Shop::simulated();
    let port = PlayedPort::new(move |header, request| {
        assert!(!matches!(request, Request::Operate(Order::RunFrom { .. } | Order::CountPierces)));
        let mut reply = device.ask(header, &request);
        if let Reply::Identity(identity) = &mut reply {
            identity.features &= !Identity::COURSE;
        }
        Some(header.reply().frame(&reply).to_vec())
    });
    let start = |options| sandbox.run(&format!("cut start --device {} {options}", port.path));
    assert_refused(&start("--from 2"), 2, &["too old for --from", "flash"]);
    assert_refused(&start("--trace --align 0,0,100,1"), 2, &["too old for --align"]);
    assert_eq!(machine.double().record.fullest, 0);
    machine.double().fault = Some((20, Fault::Say("error:20")));
    assert_refused(&start(""), 1, &["sheet 1, line 20", "error 20"]);
}

#[test]
#[ignore = "needs QEMU"]
fn the_emulated_board_cuts_the_hosts_lines_and_halts_at_each_fault_and_at_its_own_reset() {
    let monitor = Monitor::new();
    let start =
        |wiring: &str| Device::emulator(&format!("stm32f405 {wiring} {}", monitor.options()));
    let shop = Shop::new(start).nested("grbl-plasma");
    shop.halts_at_each_fault();
    shop.renew_machine();
    let shop = shop.nested("grbl-router");
    shop.cuts_what_the_host_writes();

    let shop = shop.nested("grbl-laser");
    assert!(shop.in_mid_cut("--detach --ignore laser-mode").wait().unwrap().success());
    monitor.reset_board();
    shop.machine.wait_until(Double::is_safe);
    shop.machine.assert_halted();
    assert_refused(&shop.cut("start"), 1, &["was reset"]);
}

#[test]
#[ignore = "needs QEMU"]
fn the_emulated_board_stops_the_machine_when_it_hangs_or_faults() {
    let debugger = Debugger::new();
    let mut shop =
        Shop::new(|wiring| Device::emulator(&format!("stm32f405 {wiring} {}", debugger.options())));
    for mishap in [HANG, STACK_OVERFLOW, BAD_INSTRUCTION] {
        shop = shop.nested("grbl-laser");
        assert!(shop.in_mid_cut("--detach --ignore laser-mode").wait().unwrap().success());
        debugger.derail(mishap);
        shop.machine.wait_until(Double::is_safe);
        shop.machine.assert_halted();
        assert_refused(&shop.cut("start"), 1, &["was reset"]);
    }
}

#[test]
fn a_cut_outlives_its_host_but_not_ctrl_c() {
    let shop = Shop::simulated();
    let mut host = shop.in_mid_cut("");
    host.kill().unwrap();
    host.wait().unwrap();
    shop.says("status", "is running");
    let nest = format!("nest {JOB} --device {} -o other.json", shop.device.port);
    assert_refused(&shop.sandbox.run(&nest), 1, &["is cutting"]);
    shop.says("hold", "is held");
    shop.machine.wait_until(|double| double.state() == "Hold:0");
    shop.machine.double().stalls_with_torch_on = false;
    shop.says("resume", "is cut");
    shop.assert_has_received(1);

    let mut host = shop.in_mid_cut("");
    host.stdin.as_mut().unwrap().write_all(b"\n").unwrap();
    shop.machine.wait_until(|double| double.state() == "Hold:0");
    signal(host.id(), "-INT");
    assert_refused(&host.wait_with_output().unwrap(), 1, &["sheet 1, line", "stopped the job"]);
    assert!(shop.machine.double().is_safe());
}

#[test]
fn a_simulator_that_is_ended_stops_its_machine_first() {
    let shop = Shop::simulated();
    assert!(shop.in_mid_cut("--detach").wait().unwrap().success());
    signal(shop.device.process_id(), "-TERM");
    shop.machine.wait_until(Double::is_safe);
    shop.machine.assert_halted();
}

/// The host hears of no better layout until it has stopped the search.
#[test]
fn a_search_that_is_cut_short_writes_the_layout_that_the_device_keeps() {
    let Shop { sandbox, device, machine } = Shop::new(Device::simulator);
    let (real_port, (report, stale)) = (device.port.clone(), std::sync::mpsc::channel());
    let (mut first, mut is_stopped) = (None, false);
    let port = PlayedPort::new(move |header, request| {
        let mut reply = device.ask(header, &request);
        is_stopped |= request == Request::Stop;
        if let (Reply::Status(status), false) = (&mut reply, is_stopped) {
            let first = *first.get_or_insert(status.cost);
            if request == Request::Progress && std::mem::replace(&mut status.cost, first) < first {
                let _ = report.send(());
            }
        }
        Some(header.reply().frame(&reply).to_vec())
    });
    // With so many parts the layout goes on improving for long.
    let job = "flange.dxf:12 gusset.dxf:20 --sheet 800x500 --spacing 6 --margin 5";
    let nest =
        format!("nest {job} --machine grbl-laser --time 60 -o job.nc --device {}", port.path);
    let mut host = sandbox.command(&nest).stdout(Stdio::null()).spawn().unwrap();
    stale.recv_timeout(PATIENCE).unwrap();
    signal(host.id(), "-INT");
    assert!(host.wait().unwrap().success());
    machine.double().settings.is_laser_mode = true;
    sandbox.succeed(&format!("cut start --sheet 2 --dry-run --device {real_port}"));
    let written = sandbox.read("job-2.nc");
    assert_eq!(machine.double().record.lines, written.lines().collect::<Vec<_>>());
}

#[test]
fn what_cannot_be_cut_is_refused_with_the_cause() {
    let shop = Shop::new(Device::simulator);
    assert_refused(&shop.cut("start"), 1, &["has no job", "--machine"]);
    let shop = shop.nested("linuxcnc-plasma");
    assert_refused(&shop.cut("start"), 2, &["no machine profile", "grbl"]);
    let shop = shop.nested("grbl-laser");
    assert_refused(&shop.cut("start --sheet 3"), 2, &["2 sheets"]);
    assert_refused(&shop.cut("resume --dry-run"), 2, &["only for start"]);
    assert_refused(&shop.cut("choose"), 2, &["--sheet"]);
    shop.says("choose --sheet 2", "cuts sheet 2");
    shop.machine.double().lock();
    assert_refused(&shop.cut("start"), 1, &["alarm", "no line was sent"]);
    assert_eq!(shop.machine.double().record.fullest, 0);

    let bare = Shop::new(|_| Device::simulator("")).nested("grbl-laser");
    assert_refused(&bare.cut("start"), 2, &["no port to a machine", "tightnest send"]);
}

//! The studio's sender, to a double of grbl.

use std::io::Write;

use grbl_double::Dialect;
use serde_json::{Value, json};

use crate::support::machine::Machine;
use crate::support::studio::{Studio, eventually};
use crate::support::{Sandbox, assert_refused};

const PAGE: &str = "the page";

/// A studio with three discs nested for a laser, and a machine whose torch never gets on.
struct Shop {
    studio: Studio,
    machine: Machine,
    sandbox: Sandbox,
}

impl Shop {
    fn new() -> Self {
        let (sandbox, machine) = (Sandbox::new(), Machine::new(Dialect::Grbl));
        machine.double().settings.is_laser_mode = true;
        machine.double().stalls_with_torch_on = true;
        let studio = Studio::start(&sandbox, "");
        studio.ask("material.add_sheet", json!({ "width": "300", "height": "200" }));
        studio.ask("material.set_spacing", json!({ "length": "4" }));
        studio.ask("parts.add_shape", json!({ "words": "disc 30 x3" }));
        studio.ask("cutting.choose_machine", json!({ "name": "grbl-laser" }));
        studio.nest(10);
        Self { studio, machine, sandbox }
    }

    fn in_mid_cut() -> Self {
        let shop = Self::new();
        shop.start(json!({}));
        shop.until(|_| shop.machine.double().record.is_torch_on);
        shop
    }

    fn wish(&self, mut changes: Value) -> Value {
        let mut wish = json!({
            "program": self.studio.tell("programs", json!({}))[0]["program"],
            "link": { "port": self.machine.port, "baud": "115200" },
            "action": "cut", "from": "", "homes": false, "unlocks": false, "ignored": [],
        });
        wish.as_object_mut().unwrap().append(changes.as_object_mut().unwrap());
        wish
    }

    /// Gives what starts it.
    fn prepare(&self, changes: Value) -> Value {
        json!({ "page": PAGE, "ticket": self.studio.tell("prepare", self.wish(changes))["ticket"] })
    }

    fn start(&self, changes: Value) {
        self.studio.tell("start", self.prepare(changes));
    }

    /// Watches as the page does.
    #[track_caller]
    fn until(&self, is_reached: impl Fn(&Value) -> bool) {
        eventually(|| is_reached(&watch(&self.studio, PAGE)));
    }

    fn outcome(&self) -> Value {
        self.until(|machine| machine["run"].is_null());
        watch(&self.studio, PAGE)["outcome"].take()
    }

    #[track_caller]
    fn assert_refuses(&self, ask: &str, with: Value, words: &str) {
        let problem = self.studio.reply("workshop", ask, with)["problem"].to_string();
        assert!(problem.contains(words), "{problem}");
    }

    /// Only another page watches.
    #[track_caller]
    fn assert_halts(&self, words: &str) {
        eventually(|| watch(&self.studio, "another")["run"].is_null());
        self.machine.assert_halted();
        let outcome = self.outcome().to_string();
        assert!(outcome.contains(words) && outcome.contains("from pierce 1 of 3"), "{outcome}");
    }
}

fn watch(studio: &Studio, page: &str) -> Value {
    studio.tell("watch", json!({ "page": page }))["machine"].take()
}

#[test]
fn the_machine_gets_what_send_would_give_it() {
    let (shop, other) = (Shop::new(), Machine::new(Dialect::Grbl));
    shop.machine.double().stalls_with_torch_on = false;
    shop.start(json!({}));
    assert_eq!(shop.outcome()["is_halt"], false);

    shop.sandbox.write("result.json", shop.studio.result().to_string());
    shop.sandbox.succeed("export result.json --machine grbl-laser -o job.nc");
    other.double().settings.is_laser_mode = true;
    shop.sandbox.succeed(&format!("send job.nc --port {}", other.port));
    assert_eq!(shop.machine.double().record.lines, other.double().record.lines);
}

#[test]
fn only_the_very_program_that_was_confirmed_starts_and_only_once() {
    let shop = Shop::new();
    shop.assert_refuses("start", json!({ "page": PAGE, "ticket": "" }), "out of date");
    let (wish, replaced, start) =
        (shop.wish(json!({})), shop.prepare(json!({})), shop.prepare(json!({})));
    shop.assert_refuses("start", replaced, "out of date");
    shop.studio.ask("parts.add_shape", json!({ "words": "disc 10" }));
    shop.studio.nest(10);
    shop.assert_refuses("start", start, "has changed");
    shop.assert_refuses("prepare", wish, "has changed");
    shop.assert_refuses("prepare", shop.wish(json!({ "from": "9" })), "pierce");
    assert_eq!(shop.machine.double().record.fullest, 0);

    let start = shop.prepare(json!({ "action": "dry_run" }));
    shop.studio.tell("start", start.clone());
    assert!(shop.outcome()["message"].as_str().unwrap().contains("nothing moved"));
    shop.assert_refuses("start", start, "out of date");
    assert_eq!(shop.machine.double().record.moves, 0);
}

#[test]
fn nothing_but_a_port_is_opened() {
    let shop = Shop::new();
    shop.sandbox.write("ttyUSB0", "kept");
    for port in ["ttyUSB0", "state", "missing"] {
        let wish = shop.wish(json!({ "link": { "port": port, "baud": "115200" } }));
        shop.assert_refuses("prepare", wish, "no serial port");
    }
    assert_eq!(shop.sandbox.read("ttyUSB0"), "kept");
}

#[test]
fn a_check_refuses_unless_it_is_ignored() {
    let shop = Shop::new();
    shop.machine.double().settings.is_laser_mode = false;
    shop.start(json!({}));
    assert_eq!(shop.outcome()["check"], "laser-mode");
    assert!(shop.machine.double().record.lines.is_empty());
    shop.start(json!({ "action": "trace", "ignored": ["laser-mode"] }));
    let outcome = shop.outcome();
    assert!(outcome["message"].as_str().unwrap().contains("round its frame"), "{outcome}");
}

#[test]
fn stop_gets_past_an_upload_and_no_second_job_starts() {
    let shop = Shop::in_mid_cut();
    shop.assert_refuses("start", shop.prepare(json!({})), "busy");
    let head = "POST /TOKEN/ask HTTP/1.1\nHost: HOST\nOrigin: http://HOST\n";
    let mut upload = shop.studio.connect(&format!("{head}Content-Length: 100000000\n\n"));
    upload.write_all(&[b' '; 1 << 20]).unwrap();
    shop.studio.tell("stop", json!({}));
    shop.assert_halts("the operator stopped");
}

#[test]
fn a_broken_connection_stops_the_machine() {
    let shop = Shop::in_mid_cut();
    eventually(|| {
        let watching = shop.studio.begin("workshop", "watch", json!({ "page": PAGE }));
        watch(&shop.studio, "another");
        drop(watching);
        watch(&shop.studio, "another")["run"]["stage"] != "running"
    });
    shop.assert_halts("closed or lost");
}

#[test]
fn a_silent_page_stops_the_machine_though_another_watches() {
    Shop::in_mid_cut().assert_halts("stopped answering");
}

#[test]
fn each_signal_stops_the_machine_and_the_next_studio_knows_the_way_on() {
    std::thread::scope(|scope| {
        for signal in ["-INT", "-TERM", "-HUP", "-QUIT", "-TSTP"] {
            scope.spawn(move || {
                let Shop { studio, machine, sandbox } = Shop::in_mid_cut();
                assert_refused(&studio.signal(signal), 1, &["studio was closed", "pierce 1"]);
                machine.assert_halted();
                let studio = Studio::start(&sandbox, "");
                let record = watch(&studio, PAGE);
                assert_eq!(record["outcome"]["can_go_on"], true);
                let program = &studio.tell("programs", json!({}))[0]["program"];
                assert_eq!(&record["unfinished"]["program"], program);
            });
        }
    });
}

#[test]
fn a_studio_that_was_killed_in_mid_cut_is_not_called_safe() {
    let shop = Shop::in_mid_cut();
    let record = shop.sandbox.path("state/tightnest/studio-1/machine.json");
    shop.until(|_| std::fs::read_to_string(&record).is_ok_and(|it| it.contains("TORCH")));
    drop(shop.studio);
    assert_eq!(watch(&Studio::start(&shop.sandbox, ""), PAGE)["outcome"]["is_safe"], false);
}

//! The double of grbl on a pseudo-terminal, for the tests of the studio's page. It prints its port,
//! and answers each line of its input with its state. No move ends while its torch is on, until
//! it is told `go`.

#[cfg(unix)]
#[path = "../support/line.rs"]
mod line;
#[cfg(unix)]
#[allow(dead_code)]
#[path = "../support/machine.rs"]
mod machine;

#[cfg(unix)]
fn main() {
    let machine = machine::Machine::hurried(grbl_double::Dialect::Grbl, 4);
    machine.double().stalls_with_torch_on = true;
    machine.double().settings.is_laser_mode = true;
    println!("{}", machine.port);
    for order in std::io::stdin().lines().map_while(Result::ok) {
        let mut double = machine.double();
        double.stalls_with_torch_on &= order != "go";
        let state = serde_json::json!({
            "state": double.state(),
            "is_torch_on": double.record.is_torch_on,
            "is_safe": double.is_safe(),
            "moves": double.record.moves,
            "signals": String::from_utf8_lossy(&double.record.signals),
        });
        println!("{state}");
    }
}

#[cfg(not(unix))]
fn main() {}

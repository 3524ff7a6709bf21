//! `tightnest studio` as a server: whom it lets in, its limits, and what it nests on.

use std::fs;
use std::io::Read;
use std::os::unix::fs::PermissionsExt;

use serde_json::json;

use crate::support::device::Device;
use crate::support::studio::{Response, Studio, eventually};
use crate::support::{Sandbox, assert_refused};

#[test]
fn a_request_needs_the_token_and_the_right_host_and_origin() {
    let sandbox = Sandbox::new();
    let studio = Studio::start(&sandbox, "");
    assert!(studio.host.starts_with("127.0.0.1:") && studio.token.len() == 32);
    let body = r#"{"ask": "parts.add_shape", "with": {"words": "disc 20"}}"#;
    let status = |method: &str, path: &str, headers: &str| {
        let length = body.len();
        let text = format!("{method} {path} HTTP/1.1\n{headers}Content-Length: {length}\n\n{body}");
        Response::read(studio.connect(&text)).status
    };
    let (own, local) =
        ("Host: HOST\nOrigin: http://HOST\n", studio.host.replace("127.0.0.1", "localhost"));
    let near_miss = format!("/{}x", &studio.token[..31]);
    for (method, route) in [("GET", ""), ("GET", "main.js"), ("POST", "ask"), ("POST", "workshop")]
    {
        for start in ["", "/", "/x/TOKEN", &near_miss, &near_miss[..32]] {
            assert_eq!(status(method, &format!("{start}/{route}"), own), 403, "{start}/{route}");
        }
        for headers in [
            "Origin: http://HOST\n",
            "Host: other.example\nOrigin: http://other.example\n",
            "Host: HOST.other.example\nOrigin: http://HOST\n",
            "Host: 127.0.0.1\nOrigin: http://HOST\n",
            "Host: HOST\nHost: other.example\nOrigin: http://HOST\n",
            "Host: HOST\nOrigin: http://other.example\n",
            "Host: HOST\nOrigin: http://127.0.0.1\n",
            "Host: HOST\nOrigin: https://HOST\n",
            "Host: HOST\nOrigin: null\n",
        ] {
            let status = status(method, &format!("/TOKEN/{route}"), headers);
            assert!(matches!(status, 400 | 403), "{status}: {headers}");
        }
    }
    assert_eq!(status("POST", "/TOKEN/ask", "Host: HOST\n"), 403);
    assert_eq!(status("GET", "/TOKEN/ask", own), 404);
    assert_eq!(status("PUT", "/TOKEN/ask", own), 405);
    assert_eq!(studio.part_count(), 0);
    assert_eq!(status("GET", "/TOKEN", "Host: HOST\n"), 307);
    assert_eq!(
        status("POST", "/TOKEN/ask", &format!("Host: {local}\nOrigin: http://{local}\n")),
        200
    );
    assert_eq!(studio.part_count(), 1);
}

#[test]
fn it_serves_its_own_page_and_no_other_file() {
    let sandbox = Sandbox::new();
    sandbox.write("secret.txt", "secret");
    let studio = Studio::start(&sandbox, "");
    let get = |path: &str| {
        Response::read(studio.connect(&format!("GET /TOKEN/{path} HTTP/1.1\nHost: HOST\n\n")))
    };
    let page = get("");
    assert!(page.status == 200 && page.body.contains("<title>"));
    for header in ["frame-ancestors 'none'", "nosniff", "no-store", "no-referrer"] {
        assert!(page.head.contains(header), "{header}");
    }
    for path in ["secret.txt", "../secret.txt", sandbox.path("secret.txt").to_str().unwrap()] {
        assert_eq!(get(path).status, 404, "{path}");
    }
}

#[test]
fn a_large_upload_is_refused_before_its_first_byte() {
    let sandbox = Sandbox::new();
    let studio = Studio::start(&sandbox, "");
    let head = "POST /TOKEN/ask HTTP/1.1\nHost: HOST\nOrigin: http://HOST\n";
    let refusal = Response::read(studio.connect(&format!("{head}Content-Length: 134217729\n\n")));
    assert!(refusal.status == 413 && refusal.body.contains("100 MB"), "{}", refusal.body);
}

#[test]
fn connections_without_the_token_give_way_to_the_page() {
    let sandbox = Sandbox::new();
    let studio = Studio::start(&sandbox, "");
    let mut idle: Vec<_> = (0..70).map(|_| studio.connect("")).collect();
    assert_eq!(studio.part_count(), 0);
    idle[0].set_nonblocking(true).unwrap();
    assert_eq!(idle[0].read(&mut [0]).unwrap(), 0);
}

#[test]
fn a_port_in_use_is_explained_and_ctrl_c_ends_cleanly() {
    let sandbox = Sandbox::new();
    let studio = Studio::start(&sandbox, "");
    let port = studio.host.split_once(':').unwrap().1;
    let second = Studio::command(&sandbox, &format!("--no-open --port {port}")).output().unwrap();
    assert_refused(&second, 1, &[port, "in use", "--port"]);
    studio.view();
    let output = studio.signal("-INT");
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn the_browser_gets_the_token_by_a_private_file_that_goes_again() {
    let sandbox = Sandbox::new();
    sandbox.write("xdg-open", "#!/bin/sh\necho \"$@\" > \"$HOME/opened\"\n");
    fs::set_permissions(sandbox.path("xdg-open"), fs::Permissions::from_mode(0o700)).unwrap();
    let studio = Studio::spawn(Studio::command(&sandbox, "").env("PATH", sandbox.path("")));
    eventually(|| fs::read(sandbox.path("opened")).is_ok_and(|it| it.ends_with(b"\n")));
    let file = sandbox.path(sandbox.read("opened").trim());
    assert!(!sandbox.read("opened").contains(&studio.token));
    assert!(fs::read_to_string(&file).unwrap().contains(&studio.token));
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o077, 0);
    Response::read(studio.connect("GET /TOKEN/ HTTP/1.1\nHost: HOST\n\n"));
    eventually(|| !file.exists());
}

#[test]
fn a_device_and_the_simulator_give_the_fingerprint_of_one_chain() {
    let sandbox = Sandbox::new();
    let (studio, device) = (Studio::start(&sandbox, ""), Device::simulator(""));
    studio.ask("material.add_sheet", json!({ "width": "2500", "height": "1250" }));
    for words in ["disc 400 x7", "rect 570 230 x5"] {
        studio.ask("parts.add_shape", json!({ "words": words }));
    }
    studio.nest(1);
    assert_eq!(studio.view()["run"]["has_trace"], true);
    sandbox.write("job.json", studio.result()["job"].to_string());
    let (summary, _) = sandbox.succeed("nest job.json --threads 1 --work 300 -o result.json");
    assert!(summary.contains("300 moves"), "{summary}");
    let nest_on = |place: &str, port: &str| {
        studio
            .tell("nest_on", json!({ "place": place, "link": { "port": port, "baud": "115200" } }))
    };
    for place in ["simulator", "device", "simulator"] {
        nest_on(place, &device.port);
        let fingerprint = studio.nest(300);
        assert!(summary.contains(fingerprint.as_str().unwrap()), "{place}: {summary}");
        assert_eq!(studio.view()["run"]["has_trace"], false, "only this computer traces");
    }
    nest_on("device", "job.json");
    let refusal = &studio.reply("ask", "nesting.start", json!({}))["problem"];
    assert_eq!(refusal["message"], "there is no serial port job.json");
}

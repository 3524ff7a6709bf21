//! A `tightnest studio` of the test's own, and plain HTTP to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Output, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::Sandbox;
use super::line::PATIENCE;

/// It is killed when dropped.
pub struct Studio {
    process: Option<Child>,
    pub host: String,
    pub token: String,
}

pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Studio {
    /// Its home is the sandbox, and it keeps its work in `state` there.
    pub fn command(sandbox: &Sandbox, arguments: &str) -> Command {
        let mut command = sandbox.command(&format!("studio {arguments}"));
        command.env("HOME", sandbox.path("")).env("XDG_STATE_HOME", sandbox.path("state"));
        command
    }

    pub fn start(sandbox: &Sandbox, arguments: &str) -> Self {
        Self::spawn(Self::command(sandbox, arguments).arg("--no-open"))
    }

    pub fn spawn(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let address = BufReader::new(process.stdout.take().unwrap()).lines().next();
        let address = address.expect("the studio did not start").unwrap();
        let ["http:", "", host, token, ""] = address.split('/').collect::<Vec<_>>()[..] else {
            panic!("{address}")
        };
        Self { process: Some(process), host: host.into(), token: token.into() }
    }

    /// Sends this text, in which `HOST` and `TOKEN` stand for its own.
    pub fn connect(&self, text: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let text = text.replace("HOST", &self.host).replace("TOKEN", &self.token);
        stream.write_all(text.replace('\n', "\r\n").as_bytes()).unwrap();
        stream
    }

    /// Gives the connection, with the response still to come.
    pub fn begin(&self, route: &str, ask: &str, with: Value) -> TcpStream {
        let body = json!({ "ask": ask, "with": with }).to_string();
        let head = format!("POST /TOKEN/{route} HTTP/1.1\nHost: HOST\nOrigin: http://HOST\n");
        let mut stream = self.connect(&format!("{head}Content-Length: {}\n\n", body.len()));
        stream.write_all(body.as_bytes()).unwrap();
        stream
    }

    pub fn reply(&self, route: &str, ask: &str, with: Value) -> Value {
        serde_json::from_str(&Response::read(self.begin(route, ask, with)).body).unwrap()
    }

    /// Of the library.
    #[track_caller]
    pub fn ask(&self, ask: &str, with: Value) -> Value {
        answer(self.reply("ask", ask, with))
    }

    /// Of the workshop.
    #[track_caller]
    pub fn tell(&self, ask: &str, with: Value) -> Value {
        answer(self.reply("workshop", ask, with))
    }

    pub fn view(&self) -> Value {
        self.reply("ask", "look", json!({}))["view"].take()
    }

    pub fn part_count(&self) -> usize {
        self.view()["parts"]["items"].as_array().unwrap().len()
    }

    pub fn result(&self) -> Value {
        let file = self.ask("cutting.download", json!({ "output": "result" }));
        serde_json::from_slice(&BASE64_STANDARD.decode(file["base64"].as_str().unwrap()).unwrap())
            .unwrap()
    }

    /// Gives the fingerprint.
    pub fn nest(&self, work: u64) -> Value {
        self.ask("nesting.start", json!({ "work": work }));
        eventually(|| self.view()["run"]["is_running"] == false);
        self.view()["layout"]["fingerprint"].take()
    }

    /// Waits for its end.
    pub fn signal(mut self, name: &str) -> Output {
        let process = self.process.take().unwrap();
        assert!(Command::new("kill").args([name, &process.id().to_string()]).status().is_ok());
        process.wait_with_output().unwrap()
    }
}

impl Drop for Studio {
    fn drop(&mut self) {
        if let Some(mut process) = self.process.take() {
            process.kill().unwrap();
            process.wait().unwrap();
        }
    }
}

impl Response {
    pub fn read(stream: TcpStream) -> Self {
        let (mut reader, mut head) = (BufReader::new(stream), String::new());
        while reader.read_line(&mut head).unwrap() > 2 {}
        let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
        let mut body = String::new();
        reader.take(length.unwrap().parse().unwrap()).read_to_string(&mut body).unwrap();
        Self { status: head[9..12].parse().unwrap(), head, body }
    }
}

#[track_caller]
fn answer(mut reply: Value) -> Value {
    assert_eq!(reply["problem"], Value::Null);
    reply["answer"].take()
}

#[track_caller]
pub fn eventually(mut is_reached: impl FnMut() -> bool) {
    let started = Instant::now();
    while !is_reached() {
        assert!(started.elapsed() < PATIENCE, "it never came to that");
        thread::sleep(Duration::from_millis(10));
    }
}

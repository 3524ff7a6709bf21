//! HTTP on loopback. Its one thread waits for nothing but sockets, so a Stop always gets through.

mod gate;
mod replies;
mod routes;

use std::convert::Infallible;
use std::io::ErrorKind;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::TcpStream;
use tokio::task::JoinHandle;

use self::gate::Gate;
use self::replies::Reply;
use super::{Workshop, secret};
use crate::diagnostic::{Diagnostic, Kind, Result};

/// A browser makes six.
const MOST_CONNECTIONS: usize = 64;
const IDLE_TIME: Duration = Duration::from_secs(30);
/// A failed accept may only lack a file descriptor, which a moment frees.
const PAUSE: Duration = Duration::from_millis(50);

pub struct Server {
    listener: TcpListener,
    gate: Arc<Gate>,
}

struct Connection {
    task: JoinHandle<()>,
    has_shown_token: Arc<AtomicBool>,
}

impl Server {
    /// Port 0 is any free one.
    pub fn listen(port: u16) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            let cause = match error.kind() {
                ErrorKind::AddrInUse => "is in use, perhaps by another studio",
                ErrorKind::PermissionDenied => "is not open to this user",
                _ => return failed(error),
            };
            Diagnostic::new(Kind::System, format!("port {port} {cause}"))
                .help("give another --port, or leave it out to get a free one")
        })?;
        listener.set_nonblocking(true).map_err(failed)?;
        let gate = Gate::new(listener.local_addr().map_err(failed)?.port(), secret()?);
        Ok(Self { listener, gate: Arc::new(gate) })
    }

    pub fn address(&self) -> String {
        self.gate.address()
    }

    /// Goes on until the process ends.
    pub fn serve(self, workshop: Arc<Workshop>) -> Result<()> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(failed)?;
        let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(self.listener) });
        let listener = listener.map_err(failed)?;
        thread::spawn(move || runtime.block_on(accept(listener, self.gate, workshop)));
        Ok(())
    }
}

async fn accept(listener: tokio::net::TcpListener, gate: Arc<Gate>, workshop: Arc<Workshop>) {
    let mut open: Vec<Connection> = Vec::new();
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            tokio::time::sleep(PAUSE).await;
            continue;
        };
        open.retain(|it| !it.task.is_finished());
        if open.len() >= MOST_CONNECTIONS {
            // Those without the token must not be able to keep a Stop out.
            let is_stranger = |it: &Connection| !it.has_shown_token.load(Ordering::Relaxed);
            let Some(oldest) = open.iter().position(is_stranger) else { continue };
            open.remove(oldest).task.abort();
        }
        open.push(Connection::start(stream, Arc::clone(&gate), Arc::clone(&workshop)));
        // It is read before later ones can push it out.
        tokio::task::yield_now().await;
    }
}

impl Connection {
    fn start(stream: TcpStream, gate: Arc<Gate>, workshop: Arc<Workshop>) -> Self {
        let has_shown_token = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&has_shown_token);
        let service = service_fn(move |request: Request<Incoming>| {
            let path = gate.admit(&request).map(str::to_owned);
            flag.fetch_or(path.is_some(), Ordering::Relaxed);
            let reply = reply(path, request, Arc::clone(&workshop));
            async { Ok::<_, Infallible>(reply.await) }
        });
        let _ = stream.set_nodelay(true);
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(IDLE_TIME);
        let serving = http.serve_connection(TokioIo::new(stream), service);
        Self { task: tokio::spawn(async { drop(serving.await) }), has_shown_token }
    }
}

async fn reply(path: Option<String>, request: Request<Incoming>, workshop: Arc<Workshop>) -> Reply {
    match path.as_deref() {
        None => replies::refusal(
            StatusCode::FORBIDDEN,
            "This is not the address of the studio that is running. Open the one that it printed.",
        ),
        Some("") if request.method() == Method::GET => {
            replies::redirect(&format!("{}/", request.uri().path()))
        }
        Some(path) => routes::reply(path, request, workshop).await,
    }
}

fn failed(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Kind::System, format!("cannot serve the page: {cause}"))
}

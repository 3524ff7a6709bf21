//! HTTP on loopback. The address starts with a token, so every request of the page carries it.

use std::convert::Infallible;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{CONTENT_TYPE, HOST, ORIGIN};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::TokioIo;

use super::Desk;
use crate::diagnostic::{Diagnostic, Kind, Result};

const LARGEST_MESSAGE: usize = 128 << 20;

pub struct Server {
    listener: TcpListener,
    host: String,
    token: String,
}

type Reply = Response<Full<Bytes>>;

impl Server {
    pub fn listen(port: u16) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?;
        let host = listener.local_addr().map_err(failed)?.to_string();
        let mut secret = [0; 16];
        getrandom::fill(&mut secret).map_err(failed)?;
        Ok(Self { listener, host, token: format!("{:032x}", u128::from_le_bytes(secret)) })
    }

    pub fn address(&self) -> String {
        format!("http://{}/{}/", self.host, self.token)
    }

    pub fn serve(self, desk: Arc<Desk>) -> Result<()> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let served: std::io::Result<()> = runtime.map_err(failed)?.block_on(async {
            self.listener.set_nonblocking(true)?;
            let listener = tokio::net::TcpListener::from_std(self.listener.try_clone()?)?;
            let server = Arc::new(self);
            loop {
                let (stream, _) = listener.accept().await?;
                stream.set_nodelay(true)?;
                let (server, desk) = (Arc::clone(&server), Arc::clone(&desk));
                let service = service_fn(move |request| {
                    let (server, desk) = (Arc::clone(&server), Arc::clone(&desk));
                    async move { Ok::<_, Infallible>(server.reply(request, desk).await) }
                });
                tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
            }
        });
        served.map_err(failed)
    }

    async fn reply(&self, request: Request<Incoming>, desk: Arc<Desk>) -> Reply {
        let header = |name| request.headers().get(name).map(|value| value.as_bytes());
        let origin = format!("http://{}", self.host);
        let is_own = header(HOST) == Some(self.host.as_bytes())
            && header(ORIGIN).is_none_or(|it| it == origin.as_bytes());
        let path = request.uri().path().strip_prefix(&format!("/{}/", self.token));
        match (request.method(), path.filter(|_| is_own)) {
            (_, None) => bare(StatusCode::FORBIDDEN),
            (&Method::POST, Some("ask")) => {
                let Ok(body) = Limited::new(request.into_body(), LARGEST_MESSAGE).collect().await
                else {
                    return bare(StatusCode::PAYLOAD_TOO_LARGE);
                };
                match tokio::task::spawn_blocking(move || desk.answer(&body.to_bytes())).await {
                    Ok(answer) => full("application/json", answer),
                    Err(_) => bare(StatusCode::INTERNAL_SERVER_ERROR),
                }
            }
            (&Method::GET, Some(path)) => file(path).unwrap_or_else(|| bare(StatusCode::NOT_FOUND)),
            _ => bare(StatusCode::METHOD_NOT_ALLOWED),
        }
    }
}

fn file(path: &str) -> Option<Reply> {
    let path = match path {
        "" => "index.html",
        // The page's own is that of the static site.
        "carrier.js" => "carriers/server.js",
        _ => path,
    };
    let kind = match path.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "application/octet-stream",
    };
    Some(full(kind, tightnest_studio::file(path)?))
}

fn full(kind: &'static str, body: impl Into<Bytes>) -> Reply {
    let mut reply = Response::new(Full::new(body.into()));
    reply.headers_mut().insert(CONTENT_TYPE, hyper::header::HeaderValue::from_static(kind));
    reply
}

fn bare(status: StatusCode) -> Reply {
    let mut reply = Reply::default();
    *reply.status_mut() = status;
    reply
}

fn failed(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Kind::System, format!("cannot serve the page: {cause}"))
}

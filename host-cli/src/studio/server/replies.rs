//! What the server sends, with the headers that keep other sites away from it.

use http_body_util::Full;
use hyper::body::Bytes;
use hyper::header::HeaderValue;
use hyper::{Response, StatusCode};

pub type Reply = Response<Full<Bytes>>;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self' blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'";

const HEADERS: [(&str, &str); 6] = [
    ("content-security-policy", POLICY),
    ("x-content-type-options", "nosniff"),
    ("cache-control", "no-store"),
    ("referrer-policy", "no-referrer"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
];

/// One of the page's own, which are compiled in.
pub fn file(path: &str) -> Option<Reply> {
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

pub fn json(text: String) -> Reply {
    full("application/json", text)
}

/// The page shows the reason as it is.
pub fn refusal(status: StatusCode, reason: impl Into<Bytes>) -> Reply {
    let mut reply = full("text/plain; charset=utf-8", reason);
    *reply.status_mut() = status;
    reply
}

pub fn redirect(address: &str) -> Reply {
    let mut reply = refusal(StatusCode::TEMPORARY_REDIRECT, "");
    reply.headers_mut().extend(address.parse().map(|it| (hyper::header::LOCATION, it)));
    reply
}

fn full(kind: &'static str, body: impl Into<Bytes>) -> Reply {
    let mut reply = Response::new(Full::new(body.into()));
    for (name, value) in HEADERS.into_iter().chain([("content-type", kind)]) {
        reply.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    reply
}

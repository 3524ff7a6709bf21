//! Who is let in. The address starts with a token, so every request of the page carries it.

use hyper::header::{HOST, HeaderName, ORIGIN};
use hyper::{Method, Request};
use subtle::ConstantTimeEq;

pub struct Gate {
    /// The first is the one that is printed.
    hosts: Vec<String>,
    token: String,
}

impl Gate {
    pub fn new(port: u16, token: String) -> Self {
        let names = ["127.0.0.1", "localhost"];
        let mut hosts = Vec::from(names.map(|name| format!("{name}:{port}")));
        // A browser leaves out the usual port.
        hosts.extend(names.into_iter().filter(|_| port == 80).map(String::from));
        Self { hosts, token }
    }

    pub fn address(&self) -> String {
        format!("http://{}/{}/", self.hosts[0], self.token)
    }

    /// Gives the rest of the path after the token, unless the request is refused.
    pub fn admit<'r, Body>(&self, request: &'r Request<Body>) -> Option<&'r str> {
        let all = |name: HeaderName| Vec::from_iter(request.headers().get_all(name));
        let [host] = all(HOST)[..] else { return None };
        let host = self.hosts.iter().find(|own| host == *own)?;
        let is_own = match all(ORIGIN)[..] {
            [] => request.method() == Method::GET,
            [origin] => *origin == format!("http://{host}"),
            _ => false,
        };
        let path = request.uri().path().strip_prefix('/')?;
        let (token, rest) = path.split_at_checked(self.token.len())?;
        let has_token = bool::from(token.as_bytes().ct_eq(self.token.as_bytes()));
        (has_token && is_own && request.uri().authority().is_none()).then_some(rest)
    }
}

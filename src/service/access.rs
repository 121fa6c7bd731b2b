//! Who may use the service, and the headers that keep its answers from being misused.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::header::{self, HeaderName};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, Method, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};

use super::page::POLICY;
use super::problem::Problem;

const ALWAYS: [(HeaderName, &str); 5] = [
    (header::CONTENT_SECURITY_POLICY, POLICY),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::CACHE_CONTROL, "no-store"),
    (HeaderName::from_static("cross-origin-resource-policy"), "same-origin"),
];

/// Either a token is shown, or the request comes from this machine and not from a foreign page.
pub(crate) struct Access {
    token: Option<String>,
}

impl Access {
    pub fn new(address: SocketAddr, token: Option<String>) -> Result<Self, String> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "-._~+/=".contains(c);
        match &token {
            None if !address.ip().to_canonical().is_loopback() => Err(format!(
                "other machines can reach {address}, so it needs a token; give a long random one to --token, \
                 or in MORPHFLOW_TOKEN"
            )),
            Some(token) if token.is_empty() || !token.chars().all(is_plain) => {
                Err("the token must be ASCII letters, digits or -._~+/=, and cannot be empty".to_owned())
            }
            _ => Ok(Self { token }),
        }
    }

    pub fn has_token(&self) -> bool {
        self.token.is_some()
    }

    /// The response to give in place of the route's own, if any.
    fn intercept(&self, request: &Request) -> Option<Response> {
        let text = |name| request.headers().get(name).map(|value| value.to_str().unwrap_or_default());
        let forbid =
            |message| Some(Problem::new(StatusCode::FORBIDDEN, "forbidden", message).into_response());
        let host = text(header::HOST).unwrap_or_default();
        let is_own =
            |origin: &str| origin.split_once("://").is_some_and(|(_, at)| at.eq_ignore_ascii_case(host));
        if !text(header::ORIGIN).is_none_or(is_own) {
            return forbid("pages of other sites may not use this service");
        }
        let authority = host.parse::<Authority>().ok();
        let Some(token) = &self.token else {
            let is_local = authority.is_some_and(|authority| is_loopback(authority.host()));
            return if is_local {
                None
            } else {
                forbid("without a token, the Host must be localhost or loopback")
            };
        };
        // Browsers share a host's cookies among its ports.
        let cookie = format!("morphflow-{}=", authority.and_then(|at| at.port_u16()).unwrap_or(0));
        let in_query = request.uri().query().unwrap_or_default().split('&');
        let mut in_query = in_query.filter_map(|pair| pair.strip_prefix("token="));
        let is_entering = request.method() == Method::GET && request.uri().path() == "/";
        if is_entering && in_query.any(|shown| is_same(&unescaped(shown), token)) {
            let cookie = format!("{cookie}{token}; Path=/; HttpOnly; SameSite=Lax");
            return Some(([(header::SET_COOKIE, cookie)], Redirect::to("./")).into_response());
        }
        let bearer = text(header::AUTHORIZATION).and_then(|value| value.split_once(' '));
        let bearer =
            bearer.filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer")).map(|(_, shown)| shown);
        let cookies =
            request.headers().get(header::COOKIE).map(|all| String::from_utf8_lossy(all.as_bytes()));
        let cookies =
            cookies.iter().flat_map(|all| all.split(';')).filter_map(|one| one.trim().strip_prefix(&cookie));
        if request.uri().path() == "/health"
            || cookies.chain(bearer).any(|shown| is_same(shown.trim(), token))
        {
            return None;
        }
        let message =
            "show the token: send \"Authorization: Bearer TOKEN\", or in a browser open /?token=TOKEN";
        let problem = Problem::new(StatusCode::UNAUTHORIZED, "unauthorized", message);
        Some(([(header::WWW_AUTHENTICATE, "Bearer")], problem).into_response())
    }
}

pub(super) async fn guard(State(access): State<Arc<Access>>, request: Request, next: Next) -> Response {
    let mut response = match access.intercept(&request) {
        Some(response) => response,
        None => next.run(request).await,
    };
    response.headers_mut().extend(ALWAYS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}

fn is_loopback(host: &str) -> bool {
    let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
    host.eq_ignore_ascii_case("localhost")
        || address.is_ok_and(|address| address.to_canonical().is_loopback())
}

/// A token may be typed into an address as it is, with `+` for itself, or be escaped by a program.
fn unescaped(token: &str) -> String {
    token.replace("%2B", "+").replace("%2F", "/").replace("%3D", "=").replace("%7E", "~")
}

/// Takes the same time wherever the two differ.
fn is_same(shown: &str, token: &str) -> bool {
    let difference =
        shown.bytes().zip(token.bytes()).fold(0, |all, (a, b)| std::hint::black_box(all | (a ^ b)));
    difference == 0 && shown.len() == token.len()
}

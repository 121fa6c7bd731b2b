//! Who is let in, and how much they may send.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;

use serde_json::json;

use super::client::Server;
use crate::stream::client::PATIENCE;
use crate::support::refusal;

#[test]
fn foreign_hosts_and_origins_are_refused() {
    let server = Server::start(&[]);
    let status = |name, value: &str| server.send("PUT /api/lemmas/walk", &[(name, value)], b"").status();
    for host in ["example.test", "localhost.example.test", "127.0.0.1.example.test:80"] {
        assert_eq!(status("host", host), 403, "{host}");
    }
    for origin in ["http://example.test", "null", "http://127.0.0.1:1"] {
        assert_eq!(status("origin", origin), 403, "{origin}");
    }
    assert_eq!(server.get("/api/lemmas")["lemmas"], json!([]));
    assert!(["localhost:8000", "[::1]:8000"].iter().all(|host| status("host", host) == 200));
    assert_eq!(status("origin", &format!("http://{}", server.address)), 200);
}

#[test]
fn the_page_and_errors_alike_have_protective_headers() {
    let server = Server::start(&[]);
    for (call, status) in [("GET /", 200), ("GET /nothing", 404), ("POST /health", 405)] {
        let response = server.send(call, &[], b"");
        let policy = response.headers()["content-security-policy"].to_str().unwrap();
        assert!(
            response.status() == status
                && policy.contains("default-src 'none'")
                && !policy.contains("unsafe")
        );
        assert_eq!(response.headers()["x-content-type-options"], "nosniff");
    }
}

#[test]
fn any_other_address_demands_a_token() {
    assert!(refusal(&["serve", "--listen", "0.0.0.0:0"]).contains("--token"));
    assert!(refusal(&["serve", "--listen", "127.0.0.1:0", "--token", ""]).contains("cannot be empty"));
}

#[test]
fn a_token_is_shown_in_a_header_or_traded_for_a_cookie() {
    let server = Server::start(&["--token", "s3+cret"]);
    let status = |call, headers: &[(&str, &str)]| server.send(call, headers, b"").status();
    for call in ["GET /", "GET /?token=wrong", "GET /api/events", "POST /api/sample?token=s3+cret"] {
        assert_eq!(status(call, &[]), 401, "{call}");
    }
    assert_eq!(status("GET /health", &[]), 200);
    for (shown, expected) in [("Bearer s3+cret", 200), ("Bearer s3", 401), ("Bearer s3+crets", 401)] {
        assert_eq!(status("GET /api/status", &[("authorization", shown)]), expected);
    }

    let entry = server.send("GET /?token=s3+cret", &[], b"");
    let (cookie, attributes) = entry.headers()["set-cookie"].to_str().unwrap().split_once(';').unwrap();
    assert!(entry.status() == 303 && attributes.contains("HttpOnly") && attributes.contains("SameSite"));
    assert_eq!(status("POST /api/refit", &[("cookie", &format!("other=1; {cookie}"))]), 200);
    assert_eq!(status("POST /api/refit", &[("cookie", cookie), ("origin", "http://127.0.0.1:1")]), 403);
}

#[test]
fn a_port_in_use_is_named() {
    let server = Server::start(&[]);
    assert!(refusal(&["serve", "--listen", &server.address]).contains("cannot listen on 127.0.0.1:"));
}

#[test]
fn an_oversized_request_is_refused_before_its_end() {
    let server = Server::start(&[]);
    let chunk = format!("100000\r\n{}\r\n", " ".repeat(1 << 20));
    let cases = [
        ("/api/files/corpus?name=a", "Content-Length: 999999999999", 0),
        ("/api/verses", "Transfer-Encoding: chunked", 200),
    ];
    for (path, framing, megabytes) in cases {
        let mut connection = TcpStream::connect(&server.address).unwrap();
        connection.set_read_timeout(Some(PATIENCE)).unwrap();
        write!(connection, "POST {path} HTTP/1.1\r\nHost: localhost\r\n{framing}\r\n\r\n").unwrap();
        #[cfg(target_os = "linux")]
        let before = server.process.memory("VmHWM");
        // The server may hang up on what it has refused.
        let _ = (0..megabytes).try_for_each(|_| connection.write_all(chunk.as_bytes()));
        let answer = BufReader::new(connection).lines().next().unwrap().unwrap();
        assert!(answer.contains(" 413 "), "{answer}");
        #[cfg(target_os = "linux")]
        assert!(server.process.memory("VmHWM") - before < 100_000.0);
    }
    assert_eq!(server.call("POST /api/verses", vec![b' '; 17 << 20]).1["error"], "too_large");
    let receipt = server.ok("PUT /api/verses/1", json!({ "text": format!("a {}", "b".repeat(101)) }));
    assert!(receipt["warnings"].to_string().contains("too long to be a word"));
}

//! Parses pipelined HTTP/1.1 requests as they arrive, and prints their parts.
//!
//! `printf 'PUT /a HTTP/1.1\r\nHost: example.com\r\nContent-Length: 2\r\n\r\nhi' | cargo run
//! --example http`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod request;

use common::Failure;
use std::io::{ErrorKind, Read, Write};

/// A feed does no I/O itself, so this loop would be the same around an async socket.
fn describe(name: &str, connection: &mut dyn Read, output: &mut dyn Write) -> Result<(), Failure> {
    let (mut messages, mut piece) = (grammar::http::stream::feed::parse(), [0_u8; 8192]);
    let explained = |error: pegwright::Error| Failure::Input(error.explain(name, "").to_string());
    while !messages.is_done() {
        match connection.read(&mut piece) {
            Ok(0) => messages.finish(),
            Ok(length) => messages.push(&piece[..length]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(Failure::Input(common::unreadable(name, &error))),
        }
        while let Some(message) = messages.next().map_err(explained)? {
            if let Some(request) = message {
                write!(output, "{request}")?;
            }
        }
    }
    Ok(())
}

fn main() -> std::process::ExitCode {
    common::run_on_stream(describe)
}

#[cfg(test)]
mod tests {
    use super::grammar::http;

    fn describe(input: impl AsRef<[u8]>) -> super::common::Outcome {
        super::common::converted(super::describe, input)
    }

    #[test]
    fn a_pipelined_request_comes_with_its_last_byte() {
        let mut messages = http::stream::feed::parse();
        for request in [
            "GET / HTTP/1.1\r\n\r\n",
            "PUT / HTTP/1.1\r\nContent-Length: 2\r\n\r\nhi",
        ] {
            for (index, byte) in request.bytes().enumerate() {
                messages.push(&[byte]);
                assert_eq!(
                    messages.next().unwrap().is_some(),
                    index + 1 == request.len()
                );
            }
        }
    }

    #[test]
    fn the_length_says_where_the_next_request_starts() {
        let bytes = b"PUT /a HTTP/1.1\r\ncontent-length: 4 \r\n\r\n\xFF\0\r\nGET /b HTTP/1.1\r\nX:\xE9\r\n\r\n";
        let expected = r#"PUT /a HTTP/1.1
  content-length: 4
  body of 4 bytes: "\xff\x00\r\n"
GET /b HTTP/1.1
  X: \xe9
  body of 0 bytes: ""
"#;
        assert_eq!(describe(bytes).unwrap(), expected);
    }

    #[test]
    fn chunks_are_joined() {
        let bytes =
            b"PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2;x=1\r\nab\r\nA\r\n0123456789\r\n0\r\nX: 1\r\n\r\n";
        assert_eq!(*http::parse(bytes).unwrap().unwrap().body, *b"ab0123456789");
    }

    #[test]
    fn doubtful_framing_is_refused() {
        for (rest, cause) in [
            (
                "Content-Length: 4000000000\r\n\r\nab",
                "expected more of the body, found end of input",
            ),
            ("Content-Length: +2\r\n\r\nab", "not a number"),
            (
                "Content-Length: 99999999999999999999\r\n\r\n",
                "not a number",
            ),
            (
                "Content-Length: 0\r\nTransfer-Encoding: chunked\r\n\r\n",
                "more than one",
            ),
            ("Transfer-Encoding: gzip\r\n\r\n", "supported is chunked"),
            (
                "Transfer-Encoding: chunked\r\n\r\n1\r\nab\r\n0\r\n\r\n",
                "expected CRLF, found `b`",
            ),
            ("Content-Length : 0\r\n\r\n", "expected `:`"),
            ("Host: example.com\n\n", "expected CRLF, found `\\n`"),
        ] {
            let message = describe(format!("PUT / HTTP/1.1\r\n{rest}").as_bytes()).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}

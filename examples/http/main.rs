//! Parses HTTP/1.1 requests from bytes, and prints their parts.
//!
//! `printf 'PUT /a HTTP/1.1\r\nHost: example.com\r\nContent-Length: 2\r\n\r\nhi' | cargo run
//! --example http`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod request;

fn describe(name: &str, bytes: &[u8]) -> common::Outcome {
    let requests =
        grammar::http::parse(bytes).map_err(|error| error.explain(name, bytes).to_string())?;
    Ok(requests.iter().map(ToString::to_string).collect())
}

fn main() -> std::process::ExitCode {
    common::run_on_bytes(describe)
}

#[cfg(test)]
mod tests {
    use super::{describe, grammar::http};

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
        assert_eq!(describe("", bytes).unwrap(), expected);
    }

    #[test]
    fn chunks_are_joined() {
        let bytes =
            b"PUT / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2;x=1\r\nab\r\nA\r\n0123456789\r\n0\r\nX: 1\r\n\r\n";
        assert_eq!(*http::parse(bytes).unwrap()[0].body, *b"ab0123456789");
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
            let message = describe("", format!("PUT / HTTP/1.1\r\n{rest}").as_bytes()).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}

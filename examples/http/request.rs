//! A request, and what its headers say about its body.

use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

/// A name and a value. HTTP gives them no encoding, so they stay bytes.
pub type Header<'a> = (&'a [u8], &'a [u8]);

#[derive(Debug)]
pub struct Request<'a> {
    pub method: &'a [u8],
    pub target: &'a [u8],
    pub version: &'a [u8],
    pub headers: Vec<Header<'a>>,
    pub body: Cow<'a, [u8]>,
}

/// The length of the body, or `None` if it comes in chunks.
///
/// Two servers that disagree on where a body ends can be made to see different requests, so any
/// doubt is an error.
pub fn body_length(headers: &[Header]) -> Result<Option<usize>, &'static str> {
    let values = |wanted: &[u8]| -> Vec<&[u8]> {
        headers
            .iter()
            .filter(|(name, _)| name.eq_ignore_ascii_case(wanted))
            .map(|&(_, value)| value)
            .collect()
    };
    match (
        &values(b"content-length")[..],
        &values(b"transfer-encoding")[..],
    ) {
        ([], []) => Ok(Some(0)),
        ([length], []) => number(length, 10)
            .map(Some)
            .ok_or("Content-Length is not a number of bytes"),
        ([], [coding]) if coding.eq_ignore_ascii_case(b"chunked") => Ok(None),
        ([], [_]) => Err("the only Transfer-Encoding supported is chunked"),
        _ => Err("more than one Content-Length or Transfer-Encoding header"),
    }
}

/// Unlike `usize::from_str_radix`, this refuses a sign.
pub fn number(digits: &[u8], radix: u32) -> Option<usize> {
    let digits = str::from_utf8(digits)
        .ok()
        .filter(|digits| !digits.starts_with('+'))?;
    usize::from_str_radix(digits, radix).ok()
}

impl Display for Request<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{} {} {}",
            self.method.escape_ascii(),
            self.target.escape_ascii(),
            self.version.escape_ascii()
        )?;
        for (name, value) in &self.headers {
            writeln!(f, "  {}: {}", name.escape_ascii(), value.escape_ascii())?;
        }
        writeln!(
            f,
            "  body of {} bytes: \"{}\"",
            self.body.len(),
            self.body.escape_ascii()
        )
    }
}

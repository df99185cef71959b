//! HTTP/1.1 requests as RFC 9112 frames them, one after another as on a connection.

use crate::request::{Header, Request, body_length, number};
use std::borrow::Cow;

pegwright::grammar! {<
    #[with(stream)]
    pub mod http for [u8];

    // Blank lines may stand between requests.
    message -> Option<Request<'input>> = crlf { None } / request:request { Some(request) }

    request -> Request<'input>
      = method:method " " target:target " " version:version crlf
        headers:header*
        length:(crlf { body_length(&headers)? })
        body:body<{ length }>
        { Request { method, target, version, headers, body } }

    method "method" = token
    target "target" = $['!'-'~']+
    version "HTTP/1.1" = $("HTTP/1." [01])

    header -> Header<'input>
      = name:header_name ":" value:field_text crlf { (name, value.trim_ascii()) }

    header_name "header name" = token

    // The count comes from the input, and nothing in the bytes it covers is syntax.
    body<length: Option<usize>> -> Cow<'input, [u8]>
      = &{ length.is_some() } bytes:$byte|{ length.unwrap_or(0) }| { bytes.into() }
      / &{ length.is_none() } chunks:chunk* last_chunk { chunks.concat().into() }

    chunk = size:chunk_size &{ size > 0 } extension? crlf @$byte|size| crlf

    // Trailers are checked and dropped: the RFC forbids mixing them with the headers.
    last_chunk = "0"+ extension? crlf header* crlf

    chunk_size "chunk size" -> usize
      = [0-9a-f]i+ { number(text(), 16).ok_or("the chunk is too large")? }

    extension "chunk extension" = [" \t"]* ";" field_text

    byte "more of the body" = .
    crlf "CRLF" = "\r\n"
    token = $[a-z A-Z 0-9 "!#$%&'*+.^_`|~" '-']+

    #[quiet]
    field_text = $[^ '\0'-'\x08' '\n'-'\x1F' '\x7F']*
>}

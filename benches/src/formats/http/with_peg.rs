use super::{Header, Request};

peg::parser! {
    pub grammar grammar() for [u8] {
        pub rule requests() -> Vec<Request<'input>> = request()*

        rule request() -> Request<'input>
            = method:token() " " target:$([b'!'..=b'~']+) " HTTP/1." minor:[b'0' | b'1'] "\r\n"
              headers:header()* "\r\n"
              { Request { method, target, minor_version: minor - b'0', headers } }

        rule header() -> Header<'input>
            = name:token() ":" [b' ' | b'\t']* value:$([^ 0..=0x08 | 0x0a..=0x1f | 0x7f]*) "\r\n"
              { Header { name, value: value.trim_ascii_end() } }

        rule token() -> &'input [u8]
            = $([b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'!' | b'#'..=b'\'' | b'*' | b'+'
                | b'.' | b'^'..=b'`' | b'|' | b'~']+)
    }
}

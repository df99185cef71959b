use super::{Header, Request};

pegwright::grammar! {<
    pub mod grammar for [u8];

    requests = request*

    request -> Request<'input>
      = method:token " " target:target " " minor_version:version crlf headers:header* crlf {
            Request { method, target, minor_version, headers }
        }

    target = $["!-~"]+

    version -> u8
      = "HTTP/1." minor:[01] { minor - b'0' }

    header -> Header<'input>
      = name:token ":" [" \t"]* value:$(!control .)* crlf {
            Header { name, value: value.trim_ascii_end() }
        }

    token   = $["a-zA-Z0-9" '-' "!#$%&'*+.^_`|~"]+
    control = ["\x00-\x08\x0a-\x1f\x7f"]
    crlf    = "\r\n"
>}

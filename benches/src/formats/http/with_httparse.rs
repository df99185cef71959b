//! httparse itself allocates nothing; its result is copied into the value that the others build.

use std::mem::MaybeUninit;

use httparse::Status;

use super::{Header, Request};

pub fn parse(mut bytes: &[u8]) -> Option<Vec<Request<'_>>> {
    let mut requests = Vec::new();
    while !bytes.is_empty() {
        let mut slots = [const { MaybeUninit::uninit() }; 32];
        let mut head = httparse::Request::new(&mut []);
        let Ok(Status::Complete(length)) = head.parse_with_uninit_headers(bytes, &mut slots) else {
            return None;
        };
        let headers = head.headers.iter().map(|header| Header {
            name: header.name.as_bytes(),
            value: header.value,
        });
        requests.push(Request {
            method: head.method?.as_bytes(),
            target: head.path?.as_bytes(),
            minor_version: head.version?,
            headers: headers.collect(),
        });
        bytes = &bytes[length..];
    }
    Some(requests)
}

//! What several topics use.

use pegwright::Error;
use std::fmt::Debug;

/// Makes a module of two tests that run the same checks: one on a grammar in tokens, one on it in
/// text.
macro_rules! on_both_surfaces {
    ($name:ident, { $($tokens:tt)* }, $text:tt, $checks:block) => {
        mod $name {
            #[allow(unused_imports)]
            use super::*;

            #[test]
            fn tokens() {
                pegwright::grammar! { $($tokens)* }
                $checks
            }

            #[test]
            fn text() {
                pegwright::grammar! { #text($text) }
                $checks
            }
        }
    };
}
pub(crate) use on_both_surfaces;

/// Neither `Clone` nor `Copy`.
#[derive(Debug, PartialEq)]
pub struct Unique(pub String);

/// The error of a parse that must fail, as `line:column: message`.
#[track_caller]
pub fn failure<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

/// The offset at which a parse that must fail does so.
#[track_caller]
pub fn failure_offset<T: Debug>(result: Result<T, Error>) -> usize {
    result.unwrap_err().location().start.offset
}

/// `middle` inside `depth` pairs of `open` and `close`.
pub fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + middle + &close.repeat(depth)
}

/// Runs `job` with the stack that a spawned thread has by default.
pub fn on_2_mib_thread<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> T {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(job)
        .unwrap()
        .join()
        .unwrap()
}

/// Where each error stands.
pub fn offsets(errors: &[pegwright::Error]) -> Vec<usize> {
    errors
        .iter()
        .map(|error| error.location().start.offset)
        .collect()
}

/// A reader that gives these pieces in turn, and then ends.
pub struct Pieces(pub std::collections::VecDeque<std::io::Result<Vec<u8>>>);

impl Pieces {
    pub fn of(input: impl AsRef<[u8]>, size: usize) -> Self {
        Self(
            input
                .as_ref()
                .chunks(size)
                .map(|piece| Ok(piece.to_vec()))
                .collect(),
        )
    }
}

impl std::io::Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let piece = self.0.pop_front().transpose()?.unwrap_or_default();
        buffer[..piece.len()].copy_from_slice(&piece);
        Ok(piece.len())
    }
}

/// All that a stream or a feed gives for now: values by `Debug`, and errors by `Display`.
macro_rules! drain {
    ($records:expr) => {{
        let (records, mut all) = (&mut $records, Vec::<String>::new());
        while let Some(item) = records.next().transpose() {
            all.push(item.map_or_else(|error| error.to_string(), |value| format!("{value:?}")));
        }
        all
    }};
}
pub(crate) use drain;

/// What a rule's stream gives, which must be the same from a reader and a feed in pieces of any size.
macro_rules! streamed {
    ($module:ident::$rule:ident($input:expr $(, $argument:expr)*)) => {{
        use crate::support::{Pieces, drain};
        let input = &$input;
        let input: &[u8] = input.as_ref();
        let whole = drain!($module::stream::$rule(input $(, $argument)*));
        for size in 1..=input.len().min(40) {
            let read = drain!($module::stream::$rule(Pieces::of(input, size) $(, $argument)*));
            assert_eq!(read, whole, "read in pieces of {size}");
            let (mut feed, mut fed) = ($module::stream::feed::$rule($($argument),*), Vec::new());
            for piece in input.chunks(size) {
                feed.push(piece);
                fed.extend(drain!(feed));
            }
            feed.finish();
            fed.extend(drain!(feed));
            assert!(feed.is_done());
            assert_eq!(fed, whole, "fed in pieces of {size}");
        }
        whole
    }};
}
pub(crate) use streamed;

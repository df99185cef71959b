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

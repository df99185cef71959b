//! What the compiler says about a grammar with mistakes in it.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test --test ui` and read the difference.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The cases in `ui/rustc` are in rustc's own words, which change between releases.
const RECORDED_WITH: &str = "rustc 1.95.0 ";

#[test]
fn messages() {
    copy_included_files();
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    if env::var_os("PEGWRIGHT_RUSTC_UI").is_some_and(|value| value == "1") || is_recorded_rustc() {
        cases.compile_fail("tests/ui/rustc/*.rs");
    }
}

fn is_recorded_rustc() -> bool {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    Command::new(rustc)
        .arg("-V")
        .output()
        .is_ok_and(|output| output.stdout.starts_with(RECORDED_WITH.as_bytes()))
}

/// An included path starts at the crate's root, and trybuild builds the cases in a crate of its
/// own.
fn copy_included_files() {
    let copies =
        Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("tests/trybuild/pegwright/grammars");
    fs::create_dir_all(&copies).unwrap();
    for file in fs::read_dir("tests/ui/grammars")
        .unwrap()
        .map(Result::unwrap)
    {
        fs::copy(file.path(), copies.join(file.file_name())).unwrap();
    }
}

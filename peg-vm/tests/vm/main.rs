//! One program for all of the VM's tests. The property test compares it with the reference interpreter.

mod closures;
mod coverage;
#[cfg(feature = "diagram")]
mod diagrams;
mod files;
mod functions;
mod limits;
mod messages;
mod parity;
#[cfg(feature = "rust-files")]
mod rust_files;
#[cfg(feature = "sample")]
mod samples;

use pegwright_vm::Grammar;

fn load(text: &str) -> Grammar {
    Grammar::new(text).unwrap()
}

fn tree(grammar: &Grammar, input: &str) -> String {
    grammar.parse(input).unwrap().to_string()
}

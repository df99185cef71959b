//! Parses a small scripting language, and prints its syntax tree or every error in it.
//!
//! `cargo run --example script -- examples/script/sample.script`, or `broken.script`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod print;
#[cfg(test)]
mod tests;

fn check(name: &str, source: &str) -> common::Outcome {
    match grammar::script::recover::parse(source) {
        (Some(program), errors) if errors.is_empty() => Ok(print::listing(&program, source)),
        (_, errors) => Err(errors
            .iter()
            .map(|error| error.explain(name, source).to_string())
            .collect::<Vec<_>>()
            .join("\n\n")),
    }
}

fn main() -> std::process::ExitCode {
    common::run_on_text(check)
}

//! Parses JSON into a typed value, and prints it compactly.
//!
//! `cargo run --example json -- examples/json/sample.json`

#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod value;

fn compact(name: &str, text: &str) -> common::Outcome {
    let value = grammar::parse(text).map_err(|error| error.explain(name, text).to_string())?;
    Ok(format!("{value}\n"))
}

fn main() -> std::process::ExitCode {
    common::run_on_text(compact)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_output_reads_back_as_the_same_value() {
        let sample = include_str!("sample.json");
        assert_eq!(
            grammar::parse(&compact("sample", sample).unwrap()),
            grammar::parse(sample)
        );
    }

    #[test]
    fn only_what_must_be_escaped_is() {
        assert_eq!(
            compact("", r#"[ "\u00e9\/\"\n\b", { } ]"#).unwrap(),
            "[\"é/\\\"\\n\\u0008\",{}]\n"
        );
    }
}

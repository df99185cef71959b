//! Makes a copy of the scripting example's grammar that does not recover, to compare errors with.

use std::{env, error::Error, fs, path::Path};

const GRAMMAR: &str = "../examples/script/grammar.rs";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={GRAMMAR}");
    let written: String = fs::read_to_string(GRAMMAR)?;
    let strict: String = written
        .replace("#recover(statements:statement)", "statements:statement")
        .replace("//!", "//");
    if strict.contains("#recover") {
        return Err(format!("{GRAMMAR} has a `#recover` that this does not know").into());
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("strict.rs"),
        strict,
    )?)
}

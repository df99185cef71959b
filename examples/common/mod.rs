//! The command line that the examples share: `EXAMPLE [FILE]`, where no file, or `-`, is standard
//! input.

#![allow(dead_code, reason = "each example uses only a part")]

mod encoding;

use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

/// What goes to standard output or, after a failure, to standard error.
pub type Outcome = Result<String, String>;

/// Calls `convert` with the input's name and text, and prints the outcome.
pub fn run_on_text(convert: impl FnOnce(&str, &str) -> Outcome) -> ExitCode {
    finish(read().and_then(|(name, bytes)| {
        let text = encoding::decode(bytes).map_err(|cause| format!("error: {name}: {cause}"))?;
        convert(&name, &text)
    }))
}

/// Calls `convert` with the input's name and bytes, and prints the outcome.
pub fn run_on_bytes(convert: impl FnOnce(&str, &[u8]) -> Outcome) -> ExitCode {
    finish(read().and_then(|(name, bytes)| convert(&name, &bytes)))
}

/// Prints the outcome. Unlike `println!`, this does not panic when the reader has gone, as `head`
/// does.
pub fn finish(outcome: Outcome) -> ExitCode {
    let Err(message) = outcome.and_then(|output| print(&output)) else {
        return ExitCode::SUCCESS;
    };
    // There is nowhere left to report a failure of this write.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::FAILURE
}

fn print(output: &str) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(output.as_bytes())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("error: cannot write: {error}"))
        }
        _ => Ok(()),
    }
}

fn read() -> Result<(String, Vec<u8>), String> {
    let mut arguments = env::args_os().skip(1);
    let path = arguments.next().filter(|path| path != "-");
    if arguments.next().is_some() {
        return Err("error: give one file, or none to read standard input".into());
    }
    let (name, bytes) = match path {
        Some(path) => (path.display().to_string(), fs::read(path)),
        None => {
            let mut bytes = Vec::new();
            (
                "<stdin>".into(),
                io::stdin().read_to_end(&mut bytes).map(|_| bytes),
            )
        }
    };
    let bytes = bytes.map_err(|error| format!("error: cannot read {name}: {error}"))?;
    Ok((name, bytes))
}

//! The command line that the examples share: `EXAMPLE [FILE]`, where no file, or `-`, is standard
//! input.

#![allow(dead_code, reason = "each example uses only a part")]

pub mod encoding;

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

/// Why a stream stopped early.
pub enum Failure {
    Input(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Calls `convert` with the input's name, the input and the output, so that it can write as it
/// reads.
pub fn run_on_stream(
    convert: impl FnOnce(&str, &mut dyn Read, &mut dyn Write) -> Result<(), Failure>,
) -> ExitCode {
    finish(open().and_then(|(name, mut input)| {
        match convert(&name, &mut input, &mut io::stdout().lock()) {
            Ok(()) => Ok(String::new()),
            Err(Failure::Input(message)) => Err(message),
            Err(Failure::Output(error)) => write_error(error).map(|()| String::new()),
        }
    }))
}

/// What `convert` writes for this input, or its message.
#[cfg(test)]
pub fn converted(
    convert: fn(&str, &mut dyn Read, &mut dyn Write) -> Result<(), Failure>,
    input: impl AsRef<[u8]>,
) -> Outcome {
    let mut output: Vec<u8> = Vec::new();
    match convert("", &mut input.as_ref(), &mut output) {
        Err(Failure::Input(message)) => Err(message),
        _ => Ok(String::from_utf8(output).unwrap()),
    }
}

pub fn unreadable(name: &str, error: &io::Error) -> String {
    format!("error: cannot read {name}: {error}")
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
    stdout
        .write_all(output.as_bytes())
        .and_then(|()| stdout.flush())
        .or_else(write_error)
}

fn write_error(error: io::Error) -> Result<(), String> {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Ok(()),
        _ => Err(format!("error: cannot write: {error}")),
    }
}

fn read() -> Result<(String, Vec<u8>), String> {
    let ((name, mut input), mut bytes) = (open()?, Vec::new());
    input
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(&name, &error))?;
    Ok((name, bytes))
}

fn open() -> Result<(String, Box<dyn Read>), String> {
    let mut arguments = env::args_os().skip(1);
    let path = arguments.next().filter(|path| path != "-");
    if arguments.next().is_some() {
        return Err("error: give one file, or none to read standard input".into());
    }
    let Some(path) = path else {
        return Ok(("<stdin>".into(), Box::new(io::stdin())));
    };
    let name: String = path.display().to_string();
    let file = fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
    Ok((name, Box::new(file)))
}

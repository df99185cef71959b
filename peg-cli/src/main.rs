//! The `pegwright` command.

#![forbid(unsafe_code)]

mod check;
mod console;
mod corpus;
mod diagram;
mod files;
mod find;
mod load;
mod parse;
mod progress;
mod sample;
mod status;

use clap::{CommandFactory, Parser, Subcommand};
use console::{Console, When};
use status::{Outcome, Status};
use std::io::Write;
use std::process::ExitCode;

/// Checks, runs, tests, draws and samples PEG grammars.
#[derive(Parser)]
#[command(
    name = "pegwright",
    version,
    args_override_self = true,
    after_help = "GRAMMAR is a grammar file, or a Rust file that holds a `grammar!`; `file.rs:module` picks one of several.\n\
                  The exit code is 0 on success, 1 if the input does not match or a test fails, and 2 for a bad grammar or call."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// When to use colour
    #[arg(
        long,
        global = true,
        value_name = "WHEN",
        default_value = "auto",
        alias = "colour"
    )]
    color: When,
}

#[derive(Subcommand)]
enum Command {
    /// Show a grammar's errors and warnings
    Check(check::Options),
    /// Parse inputs, and show their trees or errors
    Parse(parse::Options),
    /// Search or replace, as grep and sed do
    Find(find::Options),
    /// Run the cases in corpus files
    Test(corpus::Options),
    /// Draw railroad diagrams
    Diagram(diagram::Options),
    /// Make random sentences that parse
    Sample(sample::Options),
    /// Print a script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut console = Console::new(arguments.color);
    let outcome: Outcome = run(&arguments.command, &mut console);
    progress::finish();
    console.conclude(outcome).into()
}

fn run(command: &Command, console: &mut Console) -> Outcome {
    match command {
        Command::Check(options) => check::run(options, console),
        Command::Parse(options) => parse::run(options, console),
        Command::Find(options) => find::run(options, console),
        Command::Test(options) => corpus::run(options, console),
        Command::Diagram(options) => diagram::run(options, console),
        Command::Sample(options) => sample::run(options, console),
        Command::Completions { shell } => {
            // It would panic on a closed pipe.
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "pegwright", &mut script);
            console.write_all(&script)?;
            Ok(Status::Success)
        }
    }
}

//! Checks that pegwright and its peers agree, then times them and prints the ratios.

mod build_time;
mod formats;
mod harness;
mod inputs;
mod mistakes;
mod options;
mod streams;
mod suites;

use std::process::ExitCode;

use harness::{chart, report::Report};
use inputs::Inputs;
use options::{Options, Task};
use suites::Suite;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result {
    let options = Options::parse(std::env::args().skip(1))?;
    let mut report = Report::default();
    match &options.task {
        Task::Help => {
            println!("{}", options::usage());
            return Ok(());
        }
        Task::Check => return check(&options.suites, &Inputs::load(&options.files)?),
        Task::Mistakes { shows_reports } => return mistakes::measure(*shows_reports),
        Task::BuildTime => build_time::measure(&mut report)?,
        Task::ReadStream(name) => return streams::read(name),
        Task::Measure | Task::Streams if cfg!(debug_assertions) => {
            return Err("timings of a debug build mean nothing; add --release".into());
        }
        Task::Streams => streams::measure(&mut report)?,
        Task::Measure => {
            let inputs = Inputs::load(&options.files)?;
            check(&options.suites, &inputs)?;
            for suite in &options.suites {
                (suite.measure)(&inputs, &mut report);
            }
        }
    }
    report.print_targets();
    if let Some(path) = &options.chart {
        std::fs::write(path, chart::render(report.outcomes()))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    Ok(())
}

fn check(suites: &[&Suite], inputs: &Inputs) -> Result {
    for suite in suites {
        (suite.check)(inputs).map_err(|error| format!("{}: {error}", suite.name))?;
    }
    eprintln!("All parsers agree.");
    Ok(())
}

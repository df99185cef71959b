//! The command line.

use std::path::PathBuf;

use crate::Result;
use crate::suites::{self, Suite};

pub enum Task {
    Measure,
    Check,
    BuildTime,
    Mistakes {
        shows_reports: bool,
    },
    Streams,
    /// What `Streams` runs in a process of its own.
    ReadStream(String),
    Help,
}

pub struct Options {
    pub task: Task,
    pub suites: Vec<&'static Suite>,
    pub files: Vec<PathBuf>,
    pub chart: Option<PathBuf>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self> {
        let mut task = Task::Measure;
        let mut filters = Vec::new();
        let mut files = Vec::new();
        let mut chart = None;
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "check" => task = Task::Check,
                "build-time" => task = Task::BuildTime,
                "streams" => task = Task::Streams,
                "read-stream" => {
                    task = Task::ReadStream(arguments.next().ok_or("read-stream needs a parser")?)
                }
                "mistakes" | "reports" => {
                    task = Task::Mistakes {
                        shows_reports: argument == "reports",
                    }
                }
                "-h" | "--help" => task = Task::Help,
                "--chart" => chart = Some(arguments.next().ok_or("--chart needs a file")?.into()),
                path if path.contains(['.', '/', '\\']) => files.push(path.into()),
                filter if suites::ALL.iter().any(|suite| suite.name.contains(filter)) => {
                    filters.push(argument);
                }
                _ => return Err(format!("unknown argument `{argument}`\n\n{}", usage()).into()),
            }
        }
        if matches!(task, Task::BuildTime) && !(filters.is_empty() && files.is_empty()) {
            return Err("build-time takes no filters or files".into());
        }
        let suites = suites::ALL
            .iter()
            .filter(|suite| filters.is_empty() || filters.iter().any(|f| suite.name.contains(f)))
            .collect();
        Ok(Self {
            task,
            suites,
            files,
            chart,
        })
    }
}

pub fn usage() -> String {
    let names: Vec<_> = suites::ALL.iter().map(|suite| suite.name).collect();
    format!(
        "\
usage: cargo run --release -- [check] [FILTER]... [FILE]... [--chart FILE.svg]
       cargo run --release -- build-time [--chart FILE.svg]
       cargo run --release -- streams | mistakes | reports

  check       only check that the parsers agree
  build-time  time the compiler instead of the parsers
  streams     read a gigabyte of JSON Lines and of CSV through a pipe
  mistakes    measure recovery on programs with a token wrong
  reports     the same, and print some of the reports
  FILTER      run the suites whose name contains it
  FILE        use these .json, .js, .sql and .xml files instead of generated ones
  --chart     also draw the ratios

suites: {}",
        names.join(", ")
    )
}

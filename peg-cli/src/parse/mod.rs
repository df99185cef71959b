//! `pegwright parse`.

mod formats;
mod profile;
mod trace;
mod watch;

use crate::console::Console;
use crate::status::{Outcome, Status};
use crate::{files, load, progress};
use clap::{Args, ValueEnum};
use pegwright_vm::__private::Profile;
use pegwright_vm::{Error, ErrorKind, Grammar, Tree};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use trace::Trace;

#[derive(Args)]
pub struct Options {
    /// A grammar file, or a Rust file that holds a `grammar!`
    grammar: PathBuf,
    /// The inputs; `-`, or none at all, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// An input given here
    #[arg(short, long, allow_hyphen_values = true)]
    text: Vec<String>,
    /// How a tree is written
    #[arg(long, default_value = "tree")]
    format: Format,
    /// Leave out each node that only wraps another
    #[arg(long)]
    collapse: bool,
    /// Show only errors
    #[arg(short, long, conflicts_with = "format")]
    quiet: bool,
    /// Show each rule as it is tried, matches or fails
    #[arg(long)]
    trace: bool,
    /// Show the calls, failures and re-read bytes of each rule
    #[arg(long)]
    profile: bool,
    /// Parse again whenever the grammar or an input is saved
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    settings: load::Settings,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// A line for each node, indented
    Tree,
    /// `(sum 0..3 (term 0..1) (term 2..3))`
    Sexp,
    /// One line for each input, with its tree and errors
    Json,
}

impl Options {
    fn paths(&self) -> Vec<&Path> {
        match self.files.is_empty() && self.text.is_empty() {
            true => vec![Path::new("-")],
            false => self.files.iter().map(PathBuf::as_path).collect(),
        }
    }

    fn input_count(&self) -> usize {
        // With neither, there is standard input.
        (self.files.len() + self.text.len()).max(1)
    }

    /// Writes a line of a trace or a profile. Beside a format for programs, it is only a message.
    fn report(&self, line: &str, console: &mut Console) -> io::Result<()> {
        if self.format == Format::Tree {
            return writeln!(console, "{line}");
        }
        console.show(line);
        Ok(())
    }
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    if options.watch {
        return watch::run(options, console);
    }
    parse_all(
        &options.settings.load(&options.grammar, options.collapse)?,
        options,
        console,
    )
}

fn parse_all(grammar: &Grammar, options: &Options, console: &mut Console) -> Outcome {
    let texts = options
        .text
        .iter()
        .map(|text| ("(text)".into(), Ok(text.clone())));
    let inputs = options
        .paths()
        .into_iter()
        .map(|path| (files::name(path), files::read_text(path)));
    let (mut worst, mut profile) = (Status::Success, Profile::default());
    for (index, (name, input)) in texts.chain(inputs).enumerate() {
        // Not before, as someone may be typing the input.
        if index == 0 {
            progress::start(options.input_count(), "files");
        }
        progress::reach(index, &name);
        let outcome: Outcome = match input {
            Ok(input) => parse(grammar, (&name, &input), options, &mut profile, console),
            Err(message) => Err(message.into()),
        };
        worst = worst.max(console.survive(outcome)?);
    }
    progress::finish();
    if options.profile {
        profile::table(&profile)
            .iter()
            .try_for_each(|line| options.report(line, console))?;
    }
    Ok(worst)
}

fn parse(
    grammar: &Grammar,
    (name, input): (&str, &str),
    options: &Options,
    profile: &mut Profile,
    console: &mut Console,
) -> Outcome {
    let (tree, errors): (Option<Tree<'_>>, Vec<Error>) = if options.trace || options.profile {
        let (mut trace, mut written): (Option<Trace<'_>>, io::Result<()>) =
            (options.trace.then(|| Trace::new(input)), Ok(()));
        profile.begin_input();
        let found = grammar.trace(input, |event| {
            if options.profile {
                profile.add(&event);
            }
            if let (Some(trace), Ok(())) = (&mut trace, &written) {
                written = options.report(&trace.line(&event), console);
            }
        });
        written?;
        found
    } else {
        grammar.recover(input)
    };
    match (options.format, &tree) {
        (Format::Json, _) => formats::json(name, tree.as_ref(), &errors, console)?,
        (_, Some(tree)) if !options.quiet => {
            if options.format == Format::Sexp {
                writeln!(console, "{tree}")?;
            } else {
                if options.input_count() > 1 {
                    console.text(&format!("{name}:\n"))?;
                }
                formats::indented(tree, console)?;
            }
        }
        _ => {}
    }
    if options.format != Format::Json {
        errors
            .iter()
            .for_each(|error| explain(error, name, input, console));
    }
    Ok(Status::success_if(errors.is_empty()))
}

pub fn explain(error: &Error, name: &str, input: &str, console: &mut Console) {
    let explanation = error.explain(crate::console::on_one_line(name), input);
    console.show(explanation.colored(console.colors_messages));
    if error.kind() == ErrorKind::OutOfSteps {
        console.note("help: `--steps` allows more");
    }
}

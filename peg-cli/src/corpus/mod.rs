//! `pegwright test`.

mod expectation;
mod file;
mod runner;

use crate::console::{BAD, Console, GOOD, counted};
use crate::status::{Outcome, Status};
use crate::{files, load, progress};
use clap::Args;
use file::{Case, Corpus};
use pegwright_vm::Alternative;
use runner::{Runner, Verdict};
use similar::{ChangeTag, TextDiff};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
pub struct Options {
    /// A grammar file, or a Rust file that holds a `grammar!`
    grammar: PathBuf,
    /// Corpus files, or folders of them
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<PathBuf>,
    /// Write each tree that differs into its corpus file
    #[arg(short, long)]
    update: bool,
    /// List the alternatives that no case takes
    #[arg(long)]
    coverage: bool,
    /// Run only the cases with this in their name
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Leave out each node that only wraps another
    #[arg(long)]
    collapse: bool,
    #[command(flatten)]
    settings: load::Settings,
}

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    skipped: usize,
    updated: usize,
    /// A case marked `:fail-fast` has failed.
    is_over: bool,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let mut runner = Runner::new(
        options.settings.load(&options.grammar, options.collapse)?,
        options.coverage,
    );
    // All are read first, so that a bad one leaves every file as it was.
    let paths = options.corpora.iter().flat_map(|path| files::under(path));
    let corpora: Vec<Corpus> = paths
        .map(|path| Corpus::read(path?))
        .collect::<Result<_, String>>()?;
    let cases = || {
        corpora
            .iter()
            .flat_map(|corpus| &corpus.cases)
            .filter(|case| options.selects(case))
    };
    if cases().next().is_none() {
        return Err(String::from("there is no case to run").into());
    }
    cases().try_for_each(|case| runner.prepare(case))?;
    progress::start(cases().count(), "cases");
    let mut tally = Tally::default();
    for corpus in &corpora {
        run_corpus(corpus, options, &mut runner, &mut tally, console)?;
    }
    progress::finish();
    let mut written: io::Result<()> = Ok(());
    if options.coverage {
        let (all, missed) = runner.coverage();
        let total: String = format!(
            "{} of {} taken",
            all - missed.len(),
            counted(all, "alternative")
        );
        written = missed
            .into_iter()
            .map(describe_missed)
            .chain([total])
            .try_for_each(|line| console.text(&(line + "\n")));
    }
    let Tally {
        passed,
        failed,
        skipped,
        updated,
        ..
    } = tally;
    let others = [(skipped, "skipped"), (updated, "updated")]
        .into_iter()
        .filter(|&(count, _)| count > 0);
    let others: String = others
        .map(|(count, how)| format!(", {count} {how}"))
        .collect();
    unless_closed(
        written.and_then(|()| writeln!(console, "{passed} passed, {failed} failed{others}")),
    )?;
    Ok(Status::success_if(failed == 0))
}

impl Options {
    fn selects(&self, case: &Case) -> bool {
        self.filter
            .as_ref()
            .is_none_or(|part| case.name.contains(part))
    }
}

fn run_corpus(
    corpus: &Corpus,
    options: &Options,
    runner: &mut Runner,
    tally: &mut Tally,
    console: &mut Console,
) -> Outcome {
    let mut updates: Vec<(&Case, String)> = Vec::new();
    for case in corpus.cases.iter().filter(|case| options.selects(case)) {
        progress::reach(
            tally.passed + tally.failed + tally.skipped + tally.updated,
            &case.name,
        );
        let verdict: Verdict = if tally.is_over {
            Verdict::Skipped
        } else {
            runner.run(case)
        };
        match verdict {
            Verdict::Passed => tally.passed += 1,
            Verdict::Skipped => tally.skipped += 1,
            Verdict::Differs { actual, .. } if options.update => {
                tally.updated += 1;
                updates.push((case, actual));
            }
            failure => {
                tally.failed += 1;
                tally.is_over = case.fails_fast;
                unless_closed(
                    heading(BAD, "failed", corpus, case, console)
                        .and_then(|()| show(&failure, console)),
                )?;
            }
        }
    }
    if !updates.is_empty() {
        corpus.update(&updates)?;
    }
    unless_closed(
        updates
            .iter()
            .try_for_each(|(case, _)| heading(GOOD, "updated", corpus, case, console)),
    )?;
    Ok(Status::Success)
}

/// The exit code and the updates matter even if nobody reads on.
fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Ok(())
        } else {
            Err(error)
        }
    })
}

fn heading(
    style: clap::builder::styling::Style,
    what: &str,
    corpus: &Corpus,
    case: &Case,
    console: &mut Console,
) -> io::Result<()> {
    console.styled(style, what)?;
    console.text(&format!(
        ": {} ({}:{})\n",
        case.name,
        corpus.path.display(),
        case.line
    ))
}

fn show(failure: &Verdict, console: &mut Console) -> io::Result<()> {
    match failure {
        Verdict::Refused { error, input } => {
            let explanation = error
                .explain("input", input)
                .colored(console.colors_results);
            writeln!(console, "{explanation}")?;
        }
        Verdict::Differs { expected, actual } => {
            differences(&format!("{expected}\n"), &format!("{actual}\n"), console)?
        }
        _ => writeln!(console, "it is marked `:error`, but it parses")?,
    }
    writeln!(console)
}

fn differences(expected: &str, actual: &str, console: &mut Console) -> io::Result<()> {
    console.styled(BAD, "- expected\n")?;
    console.styled(GOOD, "+ actual\n")?;
    let diff = TextDiff::configure()
        .timeout(Duration::from_secs(1))
        .diff_lines(expected, actual);
    for (index, group) in diff.grouped_ops(3).iter().enumerate() {
        console.text(if index == 0 { "" } else { "  …\n" })?;
        for change in group.iter().flat_map(|op| diff.iter_changes(op)) {
            match change.tag() {
                ChangeTag::Delete => console.styled(BAD, &format!("- {}", change.value()))?,
                ChangeTag::Insert => console.styled(GOOD, &format!("+ {}", change.value()))?,
                ChangeTag::Equal => console.text(&format!("  {}", change.value()))?,
            }
        }
    }
    Ok(())
}

pub fn describe_missed(alternative: &Alternative) -> String {
    let first_line: &str = alternative.span().text().lines().next().unwrap_or("");
    let text: String =
        crate::console::on_one_line(&first_line.chars().take(70).collect::<String>());
    format!(
        "{}: never taken in `{}`: {text}",
        alternative.span(),
        alternative.rule()
    )
}

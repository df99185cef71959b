//! `pegwright check`, and the drawing of a grammar's errors and warnings.

use crate::console::{Console, counted, on_one_line};
use crate::load;
use crate::status::{Outcome, Status};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::Args;
use pegwright_vm::__private::{COUNT_FIX, PREDICATE_FIX, is_unprintable};
use pegwright_vm::{Grammar, Message, Outline, Severity, Span};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Options {
    /// Grammar files, or Rust files that hold a `grammar!`
    #[arg(required = true, value_name = "GRAMMAR")]
    grammars: Vec<PathBuf>,
    /// Take a warning for an error
    #[arg(long)]
    deny_warnings: bool,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let mut worst = Status::Success;
    for path in options
        .grammars
        .iter()
        .flat_map(|argument| load::each_grammar(argument))
    {
        let outcome: Outcome = check(&path, options, console);
        worst = worst.max(console.survive(outcome)?);
    }
    Ok(worst)
}

fn check(path: &Path, options: &Options, console: &mut Console) -> Outcome {
    let outline: Outline = load::outline(&Grammar::builder(), path)?;
    console.grammar_messages(outline.warnings());
    let warnings: usize = outline.warnings().len();
    let verdict: String = if warnings == 0 {
        "ok".into()
    } else {
        counted(warnings, "warning")
    };
    console.note(&format!("{}: {verdict}", path.display()));
    Ok(if options.deny_warnings && warnings > 0 {
        Status::Trouble
    } else {
        Status::Success
    })
}

/// As rustc draws its own, with a blank line after it.
pub fn draw(message: &Message, is_colored: bool) -> String {
    let renderer: Renderer = if is_colored {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let level: Level<'_> = if message.severity() == Severity::Error {
        Level::ERROR
    } else {
        Level::WARNING
    };
    if message.span().source().is_empty() {
        let fix: String = message
            .fix()
            .map_or(String::new(), |fix| format!("; {fix}"));
        let title = level.primary_title(on_one_line(&format!("{}{fix}", message.message())));
        return renderer.render(&[Group::with_title(title)]);
    }
    let span: &Span = message.span();
    let range = span.range();
    let [before, marked, after] = [
        &span.source()[..range.start],
        span.text(),
        &span.source()[range.end..],
    ]
    .map(drawable);
    let annotation = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
    let snippet = Snippet::source(before + &marked + &after).path(on_one_line(span.file()));
    let title = level.primary_title(on_one_line(message.message()));
    let mut group: Group<'_> = title.element(snippet.annotation(annotation));

    if let Some(fix) = message.fix() {
        // The library's own advice is about its closures.
        let fix: &str = match fix {
            PREDICATE_FIX => "say what that code gives with `--assume true` or `--assume false`",
            COUNT_FIX => "write a number, or start from a rule that does not use it with `--rule`",
            other => other,
        };
        group = group.element(Level::HELP.message(on_one_line(fix)));
    }
    renderer.render(&[group]) + "\n"
}

/// With `\n` for each line end, and a mark for each character that a terminal would act on.
fn drawable(text: &str) -> String {
    let draw = |c: char| match c {
        '\r' => '\n',
        '\n' | '\t' => c,
        _ if is_unprintable(c) => '\u{FFFD}',
        _ => c,
    };
    text.replace("\r\n", "\n").chars().map(draw).collect()
}

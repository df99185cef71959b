//! From the GRAMMAR argument, and the options that go with it, to a grammar.

use crate::files;
use crate::status::Failure;
use clap::Args;
use pegwright_vm::__private::grammars_in;
use pegwright_vm::{Builder, Grammar, LoadError, Outline};
use std::path::{Path, PathBuf};

/// How to run a grammar.
#[derive(Args)]
#[command(next_help_heading = "Grammar")]
pub struct Settings {
    /// Start from this rule, in place of the first
    #[arg(long)]
    pub rule: Option<String>,
    /// What the code of each predicate gives: `true`, `false`, or `RULE=true` for one rule's
    #[arg(long, value_name = "VALUE", value_parser = Assumption::read)]
    assume: Vec<Assumption>,
    /// The most steps for one parse [default: ten million, and a thousand for each byte]
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
}

#[derive(Clone)]
struct Assumption {
    rule: Option<String>,
    holds: bool,
}

impl Assumption {
    fn read(text: &str) -> Result<Self, &'static str> {
        let (rule, value) = text
            .split_once('=')
            .map_or((None, text), |(rule, value)| (Some(rule.into()), value));
        let holds: bool = value
            .parse()
            .map_err(|_| "write `true`, `false`, `RULE=true` or `RULE=false`")?;
        Ok(Self { rule, holds })
    }
}

impl Settings {
    pub fn builder(&self) -> Builder {
        let mut builder: Builder = Grammar::builder();
        if let Some(rule) = &self.rule {
            builder = builder.start(rule);
        }
        if let Some(steps) = self.steps {
            builder = builder.steps(steps);
        }
        self.assume.iter().fold(
            builder,
            |builder, &Assumption { ref rule, holds }| match rule {
                Some(rule) => builder.predicate(rule, move |_| holds),
                None => builder.any_predicate(move |_| holds),
            },
        )
    }

    pub fn load(&self, argument: &Path, collapses: bool) -> Result<Grammar, Failure> {
        let builder: Builder = self.builder();
        let builder: Builder = if collapses {
            builder.collapse()
        } else {
            builder
        };
        Ok(outline(&builder, argument)?.into_grammar()?)
    }
}

pub fn outline(builder: &Builder, argument: &Path) -> Result<Outline, LoadError> {
    let (path, module) = split(argument);
    match is_rust(&path) {
        true => builder.outline_rust_file(path, module),
        false => builder.outline_file(path),
    }
}

/// For a Rust file with several grammars, an argument that picks each. Any other is the only one.
pub fn each_grammar(argument: &Path) -> Vec<PathBuf> {
    let text: Option<String> = (is_rust(argument) && argument.is_file())
        .then(|| files::read_text(argument).ok())
        .flatten();
    match &text.as_deref().map_or(Vec::new(), grammars_in)[..] {
        [] | [_] => vec![argument.into()],
        names => names
            .iter()
            .map(|name| format!("{}:{name}", argument.display()).into())
            .collect(),
    }
}

fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

/// The file and the module of `file.rs:module`.
pub fn split(argument: &Path) -> (PathBuf, Option<&str>) {
    match argument.to_str().and_then(|text| text.rsplit_once(':')) {
        Some((file, module)) if file.ends_with(".rs") => (file.into(), Some(module)),
        _ => (argument.into(), None),
    }
}

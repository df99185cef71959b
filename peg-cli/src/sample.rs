//! `pegwright sample`.

use crate::console::{Console, counted, json_string};
use crate::status::{Outcome, Status};
use crate::{corpus, load, progress};
use clap::{Args, ValueEnum};
use pegwright_vm::{Grammar, Sampler, Sentences};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::PathBuf;

/// How many sentences there are at least, without `-n`.
const FEWEST: usize = 10;

#[derive(Args)]
pub struct Options {
    /// A grammar file, or a Rust file that holds a `grammar!`
    grammar: PathBuf,
    /// How many sentences [default: enough to reach every alternative it can, and at least 10]
    #[arg(short = 'n', long, value_name = "N")]
    count: Option<usize>,
    /// The same seed gives the same sentences [default: a new one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How each sentence is written
    #[arg(long, default_value = "text")]
    format: Format,
    /// List the alternatives that were not reached
    #[arg(long)]
    coverage: bool,
    #[command(flatten)]
    settings: load::Settings,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// As it is, and then a newline
    Text,
    /// As a JSON string on a line of its own
    Json,
    /// As it is, and then a zero byte
    Null,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let grammar: Grammar = options.settings.load(&options.grammar, false)?;
    let seed: u64 = options
        .seed
        .unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000);
    progress::start(options.count.unwrap_or(0), "sentences");
    let sampler: Sampler = grammar.sampler();
    let mut sentences: Sentences<'_> = sampler.sentences(seed);
    let (mut made, mut has_breaks): (usize, bool) = (0, false);
    while let Some(sentence) = match options.count {
        _ if made < options.count.unwrap_or(FEWEST) => sentences.next(),
        Some(_) => None,
        None => sentences.next_new(),
    } {
        write(&sentence, options.format, console)?;
        has_breaks |= sentence.contains('\n');
        made += 1;
        progress::reach(made, "");
    }
    progress::finish();
    let (all, missed) = (
        sentences.coverage().all().len(),
        sentences.coverage().missed().count(),
    );
    if options.coverage {
        sentences
            .coverage()
            .missed()
            .for_each(|one| console.note(&corpus::describe_missed(one)));
    }
    console.note(&format!(
        "{} from seed {seed}, reaching {} of {}",
        counted(made, "sentence"),
        all - missed,
        counted(all, "alternative")
    ));
    if has_breaks && options.format == Format::Text {
        console.note("some have several lines; `--format json` keeps each on one");
    }
    let is_enough: bool = made >= options.count.unwrap_or(1);
    if !is_enough {
        console.error("could not find a sentence that parses; the grammar may accept none, or its lookaheads and predicates very few");
    }
    Ok(Status::success_if(is_enough))
}

fn write(sentence: &str, format: Format, console: &mut Console) -> io::Result<()> {
    match format {
        Format::Json => console.write_all(json_string(sentence).as_bytes())?,
        Format::Text | Format::Null => console.text(sentence)?,
    }
    console.write_all(if format == Format::Null { b"\0" } else { b"\n" })
}

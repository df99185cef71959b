//! The flags of `pegwright find`, which are grep's.

use crate::{files, load};
use clap::{ArgAction, Args};
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(
    disable_help_flag = true,
    override_usage = "pegwright find [OPTIONS] (GRAMMAR | -e PATTERN) [FILE]..."
)]
pub struct Options {
    /// The grammar, unless -e is given, and then the files; `-`, or none at all, is standard input
    #[arg(value_name = "GRAMMAR | FILE", required_unless_present = "patterns")]
    arguments: Vec<PathBuf>,
    /// An expression or a whole grammar; of several, any may match
    #[arg(
        short = 'e',
        long = "pattern",
        value_name = "PATTERN",
        allow_hyphen_values = true
    )]
    pub patterns: Vec<String>,
    /// Print all the input, with this in place of each match; $0 is the match and $1 its first
    /// capture
    #[arg(long, value_name = "TEMPLATE", allow_hyphen_values = true, conflicts_with_all = ["invert_match", "after_context", "before_context", "context"])]
    pub replace: Option<String>,
    /// Let a match run over several lines
    #[arg(short = 'U', long)]
    pub multiline: bool,
    /// Ignore case
    #[arg(short, long)]
    pub ignore_case: bool,
    /// Select the lines that do not match
    #[arg(short = 'v', long)]
    pub invert_match: bool,
    /// Take only matches that are whole words
    #[arg(short = 'w', long = "word", alias = "word-regexp")]
    pub whole_word: bool,
    /// Take only matches that are whole lines
    #[arg(short = 'x', long = "line", alias = "line-regexp")]
    pub whole_line: bool,
    /// Print only the matches
    #[arg(short, long)]
    pub only_matching: bool,
    /// Print each line's number
    #[arg(short = 'n', long)]
    pub line_number: bool,
    /// Print each line's offset in bytes, or with -o each match's
    #[arg(short, long)]
    pub byte_offset: bool,
    /// Print only how many lines are selected
    #[arg(short, long)]
    pub count: bool,
    /// Print only the names of the files that match
    #[arg(short = 'l', long)]
    pub files_with_matches: bool,
    /// Print only the names of those that do not
    #[arg(short = 'L', long, conflicts_with = "files_with_matches")]
    pub files_without_match: bool,
    /// Print nothing, and stop at the first match
    #[arg(short, long, alias = "silent")]
    pub quiet: bool,
    /// Say nothing of files that cannot be read
    #[arg(short = 's', long)]
    pub no_messages: bool,
    /// Print the file's name on each line
    #[arg(short = 'H', long, overrides_with = "no_filename")]
    pub with_filename: bool,
    /// Never print it
    #[arg(short = 'h', long)]
    pub no_filename: bool,
    /// Search folders, but for hidden and binary files
    #[arg(short, long, short_alias = 'R')]
    pub recursive: bool,
    /// Stop after so many lines in each file
    #[arg(short, long, value_name = "N")]
    pub max_count: Option<usize>,
    /// Print so many lines after each
    #[arg(short = 'A', long, value_name = "N")]
    after_context: Option<usize>,
    /// Print so many before
    #[arg(short = 'B', long, value_name = "N")]
    before_context: Option<usize>,
    /// Both
    #[arg(short = 'C', long, value_name = "N")]
    context: Option<usize>,
    /// Print help
    #[arg(long, action = ArgAction::Help)]
    help: Option<bool>,
    #[command(flatten)]
    pub settings: load::Settings,
}

impl Options {
    pub fn grammar(&self) -> Option<&Path> {
        self.arguments
            .first()
            .filter(|_| self.patterns.is_empty())
            .map(PathBuf::as_path)
    }

    fn named(&self) -> &[PathBuf] {
        &self.arguments[usize::from(self.grammar().is_some())..]
    }

    pub fn is_named(&self, path: &Path) -> bool {
        self.named().iter().any(|named| named == path)
    }

    /// Each file to search, or why a folder's cannot be listed.
    pub fn paths(&self) -> Vec<Result<PathBuf, String>> {
        match (self.named(), self.recursive) {
            ([], false) => vec![Ok("-".into())],
            ([], true) => {
                let relative = |path: PathBuf| path.strip_prefix(".").unwrap_or(&path).into();
                files::under(Path::new("."))
                    .into_iter()
                    .map(|path| path.map(relative))
                    .collect()
            }
            (named, false) => named.iter().cloned().map(Ok).collect(),
            (named, true) => named.iter().flat_map(|path| files::under(path)).collect(),
        }
    }

    /// How many lines to print before and after a selected one, if any were asked for.
    pub fn lines_around(&self) -> Option<(usize, usize)> {
        let (before, after) = (
            self.before_context.or(self.context),
            self.after_context.or(self.context),
        );
        before
            .or(after)
            .filter(|_| !self.only_matching)
            .map(|_| (before.unwrap_or(0), after.unwrap_or(0)))
    }
}

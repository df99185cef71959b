//! `pegwright diagram`.

use crate::console::Console;
use crate::status::{Outcome, Status};
use crate::{files, load};
use clap::{Args, ValueEnum};
use pegwright_vm::{Grammar, Outline};
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Options {
    /// A grammar file, or a Rust file that holds a `grammar!`
    grammar: PathBuf,
    /// The file to write, ending in .html or .svg [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to write, whatever the file's name
    #[arg(long)]
    format: Option<Format>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    #[value(alias = "htm")]
    Html,
    Svg,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let output: Option<&Path> = options
        .output
        .as_deref()
        .filter(|path| path.as_os_str() != "-");
    let format: Format = match (options.format, output) {
        (Some(format), _) => format,
        (None, Some(path)) => format_of(path)?,
        (None, None) => Format::Html,
    };
    let outline: Outline = load::outline(&Grammar::builder(), &options.grammar)?;
    let sources = outline
        .included_files()
        .into_iter()
        .chain([load::split(&options.grammar).0]);
    if let Some(path) = output.filter(|path| {
        sources
            .into_iter()
            .any(|source| same_file::is_same_file(source, path).unwrap_or(false))
    }) {
        return Err(format!(
            "`{}` is part of the grammar; write to another file",
            path.display()
        )
        .into());
    }
    let drawing: String = match format {
        Format::Html => outline.diagram_html(),
        Format::Svg => outline.diagram_svg(),
    };
    match output {
        Some(path) => files::replace(path, drawing.as_bytes())?,
        None => console.write_all(drawing.as_bytes())?,
    }
    Ok(Status::Success)
}

fn format_of(path: &Path) -> Result<Format, String> {
    let extension: &str = path
        .extension()
        .and_then(|extension| extension.to_str())
        .unwrap_or("");
    Format::from_str(extension, true).map_err(|_| {
        format!(
            "`{}` ends in neither .html nor .svg; rename it, or give `--format`",
            path.display()
        )
    })
}

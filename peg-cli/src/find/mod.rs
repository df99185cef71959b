//! `pegwright find`.

mod matcher;
mod options;
mod pieces;
mod printer;

pub use options::Options;

use crate::console::Console;
use crate::status::{Failure, Outcome, Status};
use crate::{files, progress};
use matcher::{Found, Matcher};
use pieces::{Next, Piece, Pieces};
use printer::Printer;
use std::io::Write;
use std::path::{Path, PathBuf};

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    let matcher = Matcher::new(options)?;
    let paths: Vec<Result<PathBuf, String>> = options.paths();
    let shows_names: bool =
        !options.no_filename && (options.with_filename || options.recursive || paths.len() > 1);
    let mut printer = Printer::new(options, shows_names);
    if !paths
        .iter()
        .flatten()
        .any(|path| files::is_standard_input(path))
    {
        progress::start(paths.len(), "files");
    }
    let (mut has_found, mut has_trouble) = (false, false);
    for (index, path) in paths.into_iter().enumerate() {
        let outcome: Outcome = path.map_err(Failure::from).and_then(|path| {
            progress::reach(index, &files::name(&path));
            search(&path, &matcher, options, &mut printer, console)
        });
        let status: Status = match outcome {
            Err(Failure::Message(_)) if options.no_messages => Status::Trouble,
            other => console.survive(other)?,
        };
        has_found |= status == Status::Success;
        has_trouble |= status == Status::Trouble;
        if has_found && options.quiet {
            return Ok(Status::Success);
        }
    }
    Ok(if has_trouble {
        Status::Trouble
    } else {
        Status::success_if(has_found)
    })
}

fn search(
    path: &Path,
    matcher: &Matcher<'_>,
    options: &Options,
    printer: &mut Printer<'_>,
    console: &mut Console,
) -> Outcome {
    if files::is_the_output(path) {
        return Err(files::cannot_read(path, "it is also the output").into());
    }
    let mut pieces = Pieces::open(path, options.multiline)?;
    // A folder's pictures and programs are nothing to complain of.
    if options.recursive && pieces.looks_binary() && !options.is_named(path) {
        return Ok(Status::Mismatch);
    }
    printer.begin(files::name(path));
    let wants_only_first: bool =
        options.quiet || options.files_with_matches || options.files_without_match;
    let most: usize = options
        .max_count
        .unwrap_or(usize::MAX)
        .min(if wants_only_first { 1 } else { usize::MAX });
    let mut selected: usize = 0;
    while selected < most || printer.wants_more() {
        // Whoever reads our output should not wait on whoever writes our input.
        if pieces.may_block() {
            console.flush()?;
        }
        let piece: Piece<'_> = match pieces.next_piece()? {
            Next::Text(piece) => piece,
            Next::Bytes(line) => {
                printer.pass_over(line, console)?;
                continue;
            }
            Next::End => break,
        };
        let matches: Vec<Found> = matcher.matches(piece.text).map_err(|error| {
            format!(
                "{}:{}: {}",
                files::name(path),
                piece.line + error.location().start.line - 1,
                error.message()
            )
        })?;
        for (block, found) in piece.blocks(&matches) {
            let is_selected: bool = selected < most && found.is_empty() == options.invert_match;
            selected += usize::from(is_selected);
            if !wants_only_first && !options.count {
                printer.block(&block, found, is_selected, console)?;
            }
        }
    }
    printer.end(selected, console)?;
    pieces.flaw.map_or(
        Ok(Status::success_if(selected > 0)),
        |flaw| Err(flaw.into()),
    )
}

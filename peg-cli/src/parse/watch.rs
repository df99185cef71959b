//! `--watch`.

use super::{Options, parse_all};
use crate::console::Console;
use crate::status::{Failure, Outcome};
use crate::{files, load};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// An editor saves in several steps. They are over once nothing has happened for this long.
const QUIET: Duration = Duration::from_millis(60);

/// Watches folders, since many editors save by putting a new file in the old one's place.
struct Changes {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    files: BTreeSet<PathBuf>,
}

pub fn run(options: &Options, console: &mut Console) -> Outcome {
    if options.paths().into_iter().any(files::is_standard_input) {
        return Err(String::from(
            "`--watch` cannot read standard input again; give a file, or `--text`",
        )
        .into());
    }
    let mut changes = Changes::new()?;
    changes.add(&load::split(&options.grammar).0)?;
    options
        .paths()
        .into_iter()
        .try_for_each(|path| changes.add(path))?;
    loop {
        if console.is_terminal {
            writeln!(console, "\x1b[2J\x1b[H")?;
        }
        let outcome: Outcome = match options.settings.load(&options.grammar, options.collapse) {
            Ok(grammar) => {
                grammar
                    .outline()
                    .included_files()
                    .iter()
                    .try_for_each(|path| changes.add(path))?;
                parse_all(&grammar, options, console)
            }
            Err(Failure::Grammar(error)) => {
                // The mistake may lie in an included file.
                let named = error
                    .messages()
                    .iter()
                    .map(|message| Path::new(message.file()));
                named
                    .filter(|path| path.is_file())
                    .try_for_each(|path| changes.add(path))?;
                Err(error.into())
            }
            Err(other) => Err(other),
        };
        console.survive(outcome)?;
        console.flush()?;
        console.note("waiting for a change; Ctrl-C stops");
        changes.wait()?;
    }
}

impl Changes {
    fn new() -> Result<Self, String> {
        let (sender, events) = channel();
        let watcher = notify::recommended_watcher(sender)
            .map_err(|error| format!("cannot watch files: {error}"))?;
        Ok(Self {
            watcher,
            events,
            files: BTreeSet::new(),
        })
    }

    fn add(&mut self, path: &Path) -> Result<(), String> {
        let real: PathBuf = path
            .canonicalize()
            .map_err(|error| files::unreadable(path, &error))?;
        if self.files.insert(real.clone()) {
            let watched = self
                .watcher
                .watch(real.parent().unwrap_or(&real), RecursiveMode::NonRecursive);
            watched.map_err(|error| format!("cannot watch `{}`: {error}", path.display()))?;
        }
        Ok(())
    }

    fn wait(&self) -> Result<(), String> {
        let is_change = |event: &Event| {
            event.need_rescan()
                || (!event.kind.is_access()
                    && event.paths.iter().any(|path| self.files.contains(path)))
        };
        self.events
            .iter()
            .flatten()
            .find(is_change)
            .ok_or("the watch on the files has ended")?;
        loop {
            std::thread::sleep(QUIET);
            if self.events.try_iter().flatten().filter(is_change).count() == 0 {
                return Ok(());
            }
        }
    }
}

//! Results on standard output and messages on standard error.
//!
//! Results that go to a file or a pipe are written exactly. On a terminal, and in every message,
//! characters that could drive it are shown as escapes.

use crate::progress;
use crate::status::{Failure, Outcome, Status};
use anstream::{AutoStream, ColorChoice};
use clap::ValueEnum;
use clap::builder::styling::{AnsiColor, Style};
use pegwright_vm::__private::is_unprintable;
use pegwright_vm::Message;
use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, LineWriter, Write};

pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const NAME: Style = AnsiColor::Cyan.on_default();
pub const FAINT: Style = Style::new().dimmed();

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum When {
    /// On a terminal, unless NO_COLOR is set
    Auto,
    Always,
    Never,
}

/// Writing to it writes results.
pub struct Console {
    out: Box<dyn Write>,
    pub is_terminal: bool,
    pub colors_results: bool,
    pub colors_messages: bool,
}

/// A terminal that the progress line shares.
struct Shared(AutoStream<io::Stdout>);

impl Console {
    pub fn new(when: When) -> Self {
        let is_colored = |automatic: ColorChoice| {
            when == When::Always || (when == When::Auto && automatic != ColorChoice::Never)
        };
        let is_terminal: bool = io::stdout().is_terminal();
        Self {
            out: match is_terminal {
                true => Box::new(LineWriter::new(Shared(AutoStream::always(io::stdout())))),
                false => Box::new(BufWriter::with_capacity(1 << 16, io::stdout())),
            },
            is_terminal,
            colors_results: is_colored(AutoStream::choice(&io::stdout())),
            colors_messages: is_colored(AutoStream::choice(&io::stderr())),
        }
    }

    /// Writes text from an input or a grammar as a result.
    pub fn text(&mut self, text: &str) -> io::Result<()> {
        self.styled(Style::new(), text)
    }

    pub fn styled(&mut self, style: Style, text: &str) -> io::Result<()> {
        let text: Cow<'_, str> = if self.is_terminal {
            harmless(text)
        } else {
            text.into()
        };
        match self.colors_results {
            true => write!(self.out, "{style}{text}{style:#}"),
            false => self.out.write_all(text.as_bytes()),
        }
    }

    /// Shows lines that are already harmless, after the results so far.
    pub fn show(&mut self, lines: impl Display) {
        // A broken output is found by the next write of a result, and nobody can be told of the
        // other.
        let _ = self.out.flush();
        let _ = progress::aside(|| {
            AutoStream::always(io::stderr()).write_all(format!("{lines}\n").as_bytes())
        });
    }

    pub fn note(&mut self, text: &str) {
        self.show(harmless(text));
    }

    pub fn error(&mut self, text: &str) {
        let style: Style = if self.colors_messages {
            BAD
        } else {
            Style::new()
        };
        self.show(format_args!("{style}error{style:#}: {}", harmless(text)));
    }

    pub fn grammar_messages(&mut self, messages: &[Message]) {
        for message in messages {
            self.show(crate::check::draw(message, self.colors_messages));
        }
    }

    /// Shows a failure after which the command can go on with something else.
    pub fn survive(&mut self, outcome: Outcome) -> Outcome {
        match outcome {
            Err(Failure::Grammar(error)) => self.grammar_messages(error.messages()),
            Err(Failure::Message(text)) => self.error(&text),
            other => return other,
        }
        Ok(Status::Trouble)
    }

    /// Shows whatever is left. A reader that has gone, as `head` does, is no trouble.
    pub fn conclude(&mut self, outcome: Outcome) -> Status {
        let (status, error): (Status, Option<io::Error>) = match self.survive(outcome) {
            Ok(status) => (status, self.out.flush().err()),
            Err(Failure::Output(error)) => (Status::Success, Some(error)),
            Err(_) => (Status::Trouble, None),
        };
        match error.filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
            Some(error) => {
                self.error(&format!("cannot write the results: {error}"));
                Status::Trouble
            }
            None => status,
        }
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl Write for Shared {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::aside(|| self.0.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Keeps tabs and line ends, and spells out every other character that a terminal would act on.
pub fn harmless(text: &str) -> Cow<'_, str> {
    let is_harmful = |c: char| is_unprintable(c) && !matches!(c, '\n' | '\t');
    match text.contains(is_harmful) {
        true => escaped(&text.replace("\r\n", "\n"), is_harmful).into(),
        false => text.into(),
    }
}

pub fn on_one_line(text: &str) -> String {
    escaped(text, is_unprintable)
}

/// For a node at this depth. Indenting without end would make the output of a deep tree quadratic
/// in size.
pub fn indentation(depth: usize) -> String {
    const DEEPEST: usize = 100;
    "  ".repeat(depth.min(DEEPEST))
}

/// In double quotes, and cut after `most` characters.
pub fn quoted(text: &str, most: usize) -> String {
    let end: usize = text
        .char_indices()
        .nth(most)
        .map_or(text.len(), |(at, _)| at);
    let shown: String = escaped(&text[..end], |c| {
        is_unprintable(c) || matches!(c, '"' | '\\' | '\u{FEFF}')
    });
    format!("\"{shown}\"{}", if end < text.len() { "…" } else { "" })
}

/// A JSON string that is harmless too.
pub fn json_string(text: &str) -> String {
    let quoted: String = serde_json::Value::from(text).to_string();
    if !quoted.contains(is_unprintable) {
        return quoted;
    }
    let spell = |c: char| {
        if is_unprintable(c) {
            format!("\\u{:04x}", u32::from(c))
        } else {
            c.into()
        }
    };
    quoted.chars().map(spell).collect()
}

/// "1 file" or "2 files".
pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

fn escaped(text: &str, needs_escape: impl Fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match needs_escape(c) {
            true => shown.extend(c.escape_default()),
            false => shown.push(c),
        }
    }
    shown
}

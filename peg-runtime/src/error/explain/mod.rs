//! The report for people.

mod found;
mod near_miss;
mod wanted;

use super::hints::Places;
use super::render::{Snippet, encoding_note, printable};
use crate::input::source::Unit;
use crate::{Error, ErrorKind, Expected};
use alloc::{
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};
use core::fmt::{self, Display};
use core::ops::Range;
use found::Found;

/// What [`Error::explain`] gives. Print it with `Display`: it is safe for a terminal, and has no
/// final newline.
#[must_use]
pub struct Explanation {
    sections: Vec<Section>,
    is_colored: bool,
}

struct Section {
    title: &'static str,
    text: String,
    snippet: Option<Snippet>,
}

impl Explanation {
    /// Turns a terminal's colours on or off. They are off at first.
    pub fn colored(self, is_colored: bool) -> Self {
        Self { is_colored, ..self }
    }

    /// The title, text and place of each part, for the playground. It may change in any release.
    #[doc(hidden)]
    pub fn parts(&self) -> impl Iterator<Item = (&str, &str, Option<Range<usize>>)> {
        self.sections.iter().map(|section| {
            let range = section
                .snippet
                .as_ref()
                .and_then(|snippet| snippet.range.clone());
            (section.title, section.text.as_str(), range)
        })
    }
}

pub(super) fn explain(error: &Error, source_name: &dyn Display, input: &[u8]) -> Explanation {
    let name: String = printable(source_name.to_string().as_bytes());
    let Places {
        main,
        cause,
        opener,
    } = error.places();
    let shown = |title: &'static str, text: &str, error: &Error| Section {
        title,
        text: printable(text.as_bytes()),
        snippet: Some(Snippet::new(error, error.shown_range(), &name, input)),
    };
    let remark = |title: &'static str, text: &str| Section {
        title,
        text: printable(text.as_bytes()),
        snippet: None,
    };
    let mismatch = |title: &'static str, error: &Error, found: &Found| Section {
        snippet: Some(Snippet::new(error, found.range.clone(), &name, input)),
        ..remark(title, &sentence(error, found))
    };
    let mut sections: Vec<Section> = vec![];
    if main.kind() == ErrorKind::Mismatch {
        let found = Found::at(main, input);
        sections.push(mismatch("error", main, &found));
        let cause: Option<(&Error, Found)> = cause.map(|cause| (cause, Found::at(cause, input)));
        sections.extend(
            cause
                .as_ref()
                .map(|(cause, found)| mismatch("cause", cause, found)),
        );
        let (last, found) = cause.unwrap_or((main, found));
        let help: Option<String> =
            near_miss::help(last, &found, input).or_else(|| missing_at_line_end(last, input));
        sections.extend(help.map(|help| remark("help", &help)));
    } else {
        sections.push(shown("error", main.message(), main));
    }
    sections.extend(opener.and_then(|opener| {
        let text: String = format!(
            "{} would close this {}",
            wanted::list(opener)?,
            ticked(opener.found()?)
        );
        Some(shown("note", &text, opener))
    }));
    sections.extend(encoding_note(error, input).map(|note| remark("note", note)));
    Explanation {
        sections,
        is_colored: false,
    }
}

fn sentence(error: &Error, found: &Found) -> String {
    match wanted::list(error) {
        // It is the other kind of line break.
        Some(list)
            if found.text.ends_with('\n')
                && (list.contains(&found.name) || list.contains("CRLF")) =>
        {
            format!("expected {list}, found {}", ticked(&found.text))
        }
        Some(list) => format!("expected {list}, found {}", found.name),
        None => format!("unexpected {}", found.name),
    }
}

/// A forgotten `;` or `,` shows only on the next line.
fn missing_at_line_end(error: &Error, input: &[u8]) -> Option<String> {
    let is_expected = |sign: &&str| {
        error
            .expected()
            .contains(&Expected::Literal((*sign).into()))
    };
    let sign: &str = [";", ","]
        .into_iter()
        .find(is_expected)
        .filter(|_| error.0.unit != Unit::Token)?;
    // Where the input may end, nothing is missing. There `;` may start a comment.
    if error.expected().contains(&Expected::EndOfInput) {
        return None;
    }
    let before: &[u8] = error.shown_text(input).get(..error.shown_range()?.start)?;
    let text: &[u8] = before.trim_ascii_end();
    let breaks: usize = memchr::memchr_iter(b'\n', &before[text.len()..]).count();
    let is_closed_next: bool =
        sign == "," && error.found().is_none_or(|found| ")]}".contains(found));
    let is_likely: bool =
        breaks > 0 && !is_closed_next && text.last().is_some_and(|last| !b";,([{".contains(last));
    is_likely.then(|| {
        format!(
            "is a `{sign}` missing at the end of line {}?",
            error.location().start.line.saturating_sub(breaks)
        )
    })
}

impl Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (
            index,
            Section {
                title,
                text,
                snippet,
            },
        ) in self.sections.iter().enumerate()
        {
            let (color, plain) = match (self.is_colored, index) {
                (false, _) => ("", ""),
                (true, 0) => ("\x1B[1;31m", "\x1B[0m"),
                (true, _) => ("\x1B[1;36m", "\x1B[0m"),
            };
            let gap: &str = if index == 0 { "" } else { "\n" };
            write!(f, "{gap}{color}{title}{plain}: {text}")?;
            if let Some(snippet) = snippet {
                write!(f, "\n{}", snippet.painted(color, plain))?;
            }
        }
        Ok(())
    }
}

/// The same as `Display`, so that `unwrap` and `main` show the report.
impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// The text in backticks, or in quotes if it has one itself.
fn ticked(text: &str) -> String {
    if text.contains('`') {
        format!("\"{text}\"")
    } else {
        format!("`{text}`")
    }
}

//! Reads and updates a file in tree-sitter's corpus format.
//!
//! ```text
//! ==========
//! A name
//! :attribute
//! ==========
//! the input
//! ---
//! (the (expected tree))
//! ```
//!
//! The input ends at the case's longest line of dashes, or the last of several that long. If the
//! file's first `===` has a suffix, such as `===|||`, only lines with that suffix count.

use super::expectation::Shape;
use crate::files;
use pegwright_vm::__private::decode;
use std::ops::Range;
use std::path::PathBuf;

pub struct Corpus {
    pub path: PathBuf,
    pub cases: Vec<Case>,
    /// As they were read.
    bytes: Vec<u8>,
    text: String,
}

#[derive(Default)]
pub struct Case {
    pub name: String,
    pub line: usize,
    pub input: String,
    pub expected: Shape,
    pub rule: Option<String>,
    pub is_error: bool,
    pub is_skipped: bool,
    pub fails_fast: bool,
    /// From the end of the dashes to the end of the case.
    expected_at: Range<usize>,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    start: usize,
    /// Without its end.
    text: &'a str,
}

impl Corpus {
    pub fn read(path: PathBuf) -> Result<Self, String> {
        let bytes: Vec<u8> = files::read_bytes(&path)?;
        let text: String = decode(&bytes).map_err(|reason| files::cannot_read(&path, &reason))?;
        let cases: Vec<Case> = read_cases(&text)
            .map_err(|(line, reason)| format!("{}:{line}: {reason}", files::name(&path)))?;
        Ok(Self {
            path,
            cases,
            bytes,
            text,
        })
    }

    /// Puts these trees in their cases' places. All else stays: comments, line ends and the
    /// encoding.
    pub fn update(&self, trees: &[(&Case, String)]) -> Result<(), String> {
        let (mut new, mut done): (String, usize) = (String::new(), 0);
        for (case, tree) in trees {
            let Range { start, end } = case.expected_at;
            let comments = self.text[start..end]
                .lines()
                .filter_map(|line| Some(line[line.find(';')?..].to_owned() + "\n"));
            let gap: &str = if end < self.text.len() { "\n" } else { "" };
            let section: String = format!("\n\n{}{tree}\n{gap}", comments.collect::<String>());
            new += &self.text[done..start];
            new += &if uses_crlf(&self.text) {
                section.replace('\n', "\r\n")
            } else {
                section
            };
            done = end;
        }
        new += &self.text[done..];
        if files::is_standard_input(&self.path) || files::read_bytes(&self.path)? != self.bytes {
            return Err(format!(
                "`{}` is no longer what was read, and is not updated",
                files::name(&self.path)
            ));
        }
        let wide = |unit: fn(u16) -> [u8; 2]| {
            "\u{FEFF}"
                .encode_utf16()
                .chain(new.encode_utf16())
                .flat_map(unit)
                .collect()
        };
        let bytes: Vec<u8> = match self.bytes[..] {
            [0xFF, 0xFE, ..] => wide(u16::to_le_bytes),
            [0xFE, 0xFF, ..] => wide(u16::to_be_bytes),
            [0xEF, 0xBB, 0xBF, ..] => format!("\u{FEFF}{new}").into(),
            _ => new.as_bytes().into(),
        };
        files::replace(&self.path, &bytes)
    }
}

/// Whether its first line ends so. Its inputs then have `\n` for each `\r\n`, as they had before
/// an editor or git changed the line ends.
fn uses_crlf(text: &str) -> bool {
    text.split_once('\n')
        .is_some_and(|(first, _)| first.ends_with('\r'))
}

impl Line<'_> {
    /// How often it repeats this mark, if at least three times, and what follows.
    fn rule_of(&self, mark: char) -> Option<(usize, &str)> {
        let suffix: &str = self.text.trim_start_matches(mark);
        Some((self.text.len() - suffix.len(), suffix.trim_end())).filter(|&(length, _)| length >= 3)
    }
}

/// An error has its line.
fn read_cases(text: &str) -> Result<Vec<Case>, (usize, String)> {
    if text.contains('\r') && !text.contains('\n') {
        return Err((
            1,
            "its lines end with a carriage return alone; save it with LF or CRLF".into(),
        ));
    }
    let lines: Vec<Line<'_>> = (1..)
        .zip(text.split_inclusive('\n'))
        .scan(0, |start, (number, whole)| {
            *start += whole.len();
            Some(Line {
                number,
                start: *start - whole.len(),
                text: whole.trim_end_matches(['\r', '\n']),
            })
        })
        .collect();
    let no_case = || {
        (
            1,
            String::from("there is no case; each starts with its name between two lines of `===`"),
        )
    };
    let (_, suffix) = lines
        .iter()
        .find_map(|line| line.rule_of('='))
        .ok_or_else(no_case)?;
    let headers: Vec<Range<usize>> = headers(&lines, suffix);
    // Such a line in an input would make one case of two, and an update would then lose the first's
    // tree.
    let is_in_header = |index: usize| {
        headers
            .get(headers.partition_point(|header| header.end <= index))
            .is_some_and(|header| header.contains(&index))
    };
    let is_stray = |&(index, line): &(usize, &Line<'_>)| {
        line.rule_of('=').is_some_and(|(_, own)| own == suffix) && !is_in_header(index)
    };
    if let Some((_, line)) = lines.iter().enumerate().find(is_stray) {
        return Err((line.number, "this header has no name, or no second line of `===`; if the line is part of an input, end each line of `===` and `---` around the cases with `|||`".into()));
    }
    let ends = headers
        .iter()
        .skip(1)
        .map(|next| next.start)
        .chain([lines.len()]);
    let read = |(header, end): (&Range<usize>, usize)| {
        let limit: usize = lines.get(end).map_or(text.len(), |line| line.start);
        read_case(
            &lines[header.clone()],
            &lines[header.end..end],
            &text[..limit],
            suffix,
        )
    };
    headers.iter().zip(ends).map(read).collect()
}

/// The lines of each header: `===`, some lines that start with a name, and `===`.
fn headers(lines: &[Line<'_>], suffix: &str) -> Vec<Range<usize>> {
    let has =
        |line: &Line<'_>, mark: char| line.rule_of(mark).is_some_and(|(_, own)| own == suffix);
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut open: Option<usize> = None;
    for (index, line) in lines.iter().enumerate() {
        match open {
            Some(start) if has(line, '=') && index > start + 1 => {
                found.push(start..index + 1);
                open = None;
            }
            _ if has(line, '=') => open = Some(index),
            Some(start)
                if has(line, '-') || (index == start + 1 && line.text.trim().is_empty()) =>
            {
                open = None
            }
            _ => {}
        }
    }
    found
}

/// `text` ends with the case.
fn read_case(
    header: &[Line<'_>],
    body: &[Line<'_>],
    text: &str,
    suffix: &str,
) -> Result<Case, (usize, String)> {
    let mut case = Case {
        name: header[1].text.trim().into(),
        line: header[1].number,
        ..Case::default()
    };
    for line in &header[2..header.len() - 1] {
        case.add_header_line(line.text.trim())
            .map_err(|reason| (line.number, reason))?;
    }
    let dashes = body
        .iter()
        .filter_map(|line| Some((line.rule_of('-').filter(|&(_, own)| own == suffix)?.0, line)));
    let (_, divider) = dashes.max_by_key(|&(length, _)| length).ok_or_else(|| {
        (
            case.line,
            format!(
                "the case `{}` has no line of `---{suffix}` after its input",
                case.name
            ),
        )
    })?;
    let (input, _) = files::split_ending(&text[body[0].start..divider.start]);
    case.input = if uses_crlf(text) {
        input.replace("\r\n", "\n")
    } else {
        input.into()
    };
    case.expected_at = divider.start + divider.text.len()..text.len();
    if !case.is_error && !case.is_skipped {
        case.expected = Shape::read(&text[case.expected_at.clone()]).map_err(|reason| {
            (
                divider.number,
                format!(
                    "cannot read the tree that `{}` expects: {reason}",
                    case.name
                ),
            )
        })?;
    }
    Ok(case)
}

impl Case {
    fn add_header_line(&mut self, line: &str) -> Result<(), String> {
        let call: Option<(&str, &str)> =
            line.strip_suffix(')').and_then(|line| line.split_once('('));
        match call.unwrap_or((line, "")) {
            (":error", _) => self.is_error = true,
            (":skip", _) => self.is_skipped = true,
            (":fail-fast", _) => self.fails_fast = true,
            (":rule", rule) if !rule.is_empty() => self.rule = Some(rule.trim().into()),
            (":platform", system) => self.is_skipped |= system.trim() != std::env::consts::OS,
            (":language", _) | ("", "") => {}
            _ if line.starts_with(':') => {
                return Err(format!(
                    "`{line}` is no attribute; there are `:error`, `:skip`, `:fail-fast`, `:platform(…)` and `:rule(…)`"
                ));
            }
            _ => self.name = format!("{} {line}", self.name),
        }
        Ok(())
    }
}

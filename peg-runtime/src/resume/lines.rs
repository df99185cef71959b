//! Lines and their indentation.

/// How far back the start of a line is looked for, so that one long line is not read over and over.
const LONGEST: usize = 1024;

#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    pub(super) indent: usize,
    /// Only the indentation comes before the offset that was asked about.
    pub(super) is_first: bool,
}

pub(super) fn around(bytes: &[u8], pos: usize) -> Line {
    let from: usize = pos.saturating_sub(LONGEST);
    let start: usize = match memchr::memrchr(b'\n', &bytes[from..pos]) {
        Some(newline) => from + newline + 1,
        None if from == 0 => 0,
        None => return Line::default(),
    };
    let indent: usize = indentation(&bytes[start..]);
    Line {
        indent,
        is_first: start + indent == pos,
    }
}

fn indentation(line: &[u8]) -> usize {
    line.iter().take_while(|byte| b" \t".contains(byte)).count()
}

/// Where the text of the next line that is indented less than `limit` starts, and its indentation.
/// Without such a line, the end of the input.
pub(super) fn next_shallower(bytes: &[u8], pos: usize, limit: usize) -> (usize, usize) {
    let starts = memchr::memchr_iter(b'\n', &bytes[pos..]).map(|newline| pos + newline + 1);
    let mut lines = starts
        .map(|start| (start, indentation(&bytes[start..])))
        .map(|(start, indent)| (start + indent, indent));
    let has_text = |first: usize| bytes.get(first).is_some_and(|byte| !b"\r\n".contains(byte));
    lines
        .find(|&(first, indent)| indent < limit && has_text(first))
        .unwrap_or((bytes.len(), limit))
}

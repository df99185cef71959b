//! The lines of `--trace`.

use crate::console::{indentation, quoted};
use pegwright_vm::Event;

/// Characters of a match's text.
const LONGEST_TEXT: usize = 30;

pub struct Trace<'a> {
    input: &'a str,
    depth: usize,
    line_starts: Vec<usize>,
    /// The last offset that was located, and its column. Counting from there keeps a long line
    /// cheap.
    last: (usize, usize),
}

impl<'a> Trace<'a> {
    pub fn new(input: &'a str) -> Self {
        let after_breaks = input.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            input,
            depth: 0,
            line_starts: std::iter::once(0).chain(after_breaks).collect(),
            last: (0, 1),
        }
    }

    pub fn line(&mut self, event: &Event<'_>) -> String {
        match event {
            Event::Try { rule, start, .. } => {
                self.depth += 1;
                format!(
                    "{}try {rule} at {}",
                    indentation(self.depth - 1),
                    self.locate(*start)
                )
            }
            Event::Match { rule, range, .. } => self.close(&format!(
                "matched {rule} {}",
                quoted(&self.input[range.clone()], LONGEST_TEXT)
            )),
            Event::Fail { rule, .. } => self.close(&format!("failed {rule}")),
            _ => String::new(),
        }
    }

    fn close(&mut self, how: &str) -> String {
        self.depth = self.depth.saturating_sub(1);
        indentation(self.depth) + how
    }

    fn locate(&mut self, offset: usize) -> String {
        let line: usize = self.line_starts.partition_point(|&start| start <= offset);
        let line_start: usize = self.line_starts[line - 1];
        let is_on_line: bool = self
            .line_starts
            .partition_point(|&start| start <= self.last.0)
            == line;
        let (from, column) = if is_on_line {
            self.last
        } else {
            (line_start, 1)
        };
        let between: usize = self.input[from.min(offset)..from.max(offset)]
            .chars()
            .count();
        self.last = (
            offset,
            if from <= offset {
                column + between
            } else {
                column - between
            },
        );
        format!("{line}:{}", self.last.1)
    }
}

//! The tree that a case expects: `(sum (term) (term))`, or with ranges
//! `(sum 0..3 (term 0..1) (term 2..3))`.

use crate::console::indentation;
use pegwright_vm::__private::each_node;
use pegwright_vm::Tree;
use std::convert::Infallible;
use std::fmt;
use std::ops::Range;

/// Its nodes, each before its children.
#[derive(Default, PartialEq)]
pub struct Shape(Vec<Entry>);

#[derive(PartialEq)]
struct Entry {
    depth: usize,
    rule: String,
    range: Option<Range<usize>>,
}

impl Shape {
    /// Spacing, `;` comments and tree-sitter's `field:` names do not count.
    pub fn read(text: &str) -> Result<Self, String> {
        let code: String = text
            .lines()
            .map(|line| line.split(';').next().unwrap_or(""))
            .collect::<Vec<&str>>()
            .join(" ");
        let spaced: String = code.replace('(', " ( ").replace(')', " ) ");
        let (mut words, mut entries, mut depth): (_, Vec<Entry>, usize) =
            (spaced.split_whitespace().peekable(), Vec::new(), 0);
        while let Some(word) = words.next() {
            match word {
                "(" if depth > 0 || entries.is_empty() => {
                    let rule: &str = words
                        .next()
                        .filter(|&word| !matches!(word, "(" | ")"))
                        .ok_or("a `(` has no rule's name after it")?;
                    let range: Option<Range<usize>> = words
                        .next_if(|word| read_range(word).is_some())
                        .and_then(read_range);
                    entries.push(Entry {
                        depth,
                        rule: rule.into(),
                        range,
                    });
                    depth += 1;
                }
                ")" if depth > 0 => depth -= 1,
                _ if depth > 0 && word.ends_with(':') => {}
                _ => return Err(format!("`{word}` does not belong there")),
            }
        }
        if depth == 0 {
            Ok(Self(entries))
        } else {
            Err("a `)` is missing".into())
        }
    }

    /// With ranges for the nodes where `like` has them, or for all if `like` has them throughout.
    pub fn of(tree: &Tree<'_>, like: &Self) -> Self {
        let has_all: bool = !like.0.is_empty() && like.0.iter().all(|entry| entry.range.is_some());
        let mut entries: Vec<Entry> = Vec::new();
        let Ok(()) = each_node::<Infallible>(tree, |node, depth| {
            let has_range: bool = has_all
                || like
                    .0
                    .get(entries.len())
                    .is_some_and(|entry| entry.range.is_some());
            entries.push(Entry {
                depth,
                rule: node.rule().into(),
                range: has_range.then(|| node.range()),
            });
            Ok(())
        });
        Self(entries)
    }
}

fn read_range(word: &str) -> Option<Range<usize>> {
    let (start, end) = word.split_once("..")?;
    Some(start.parse().ok()?..end.parse().ok()?)
}

/// A line for each node.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Entry { depth, rule, range }) in self.0.iter().enumerate() {
            write!(
                f,
                "{}{}({rule}",
                if index == 0 { "" } else { "\n" },
                indentation(*depth)
            )?;
            range.iter().try_for_each(|range| write!(f, " {range:?}"))?;
            let next_depth: usize = self.0.get(index + 1).map_or(0, |next| next.depth);
            f.write_str(&")".repeat(depth + 1 - next_depth))?;
        }
        Ok(())
    }
}

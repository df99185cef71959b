//! A tree or a trace as one table, with a row for each call of a rule, before the calls inside it.

use pegwright_vm::__private::each_node;
use pegwright_vm::{Event, Tree};
use std::collections::BTreeMap;
use std::convert::Infallible;

/// The calls of a trace that are kept.
const MOST_TRACED: usize = 200_000;
/// The end of a call that did not match.
const FAILED: u32 = u32::MAX;
const END: usize = 3;

#[derive(Default)]
pub struct Calls {
    numbers: BTreeMap<String, u32>,
    /// The rule's number, the depth, the start and the end.
    rows: Vec<[u32; 4]>,
    /// The row of each traced call that is under way, if it has one.
    open: Vec<Option<usize>>,
}

impl Calls {
    pub fn of_tree(tree: &Tree<'_>) -> Self {
        let mut calls = Self::default();
        calls.rows.reserve_exact(tree.nodes().len());
        let Ok(()) = each_node::<Infallible>(tree, |node, depth| {
            calls.push(
                node.rule(),
                depth,
                node.range().start,
                node.range().end as u32,
            );
            Ok(())
        });
        calls
    }

    pub fn add(&mut self, event: &Event<'_>) {
        match event {
            Event::Try { rule, start, .. } => {
                let row: Option<usize> = Some(self.rows.len()).filter(|&row| row < MOST_TRACED);
                if row.is_some() {
                    self.push(rule, self.open.len(), *start, FAILED);
                }
                self.open.push(row);
            }
            Event::Match { range, .. } => {
                if let Some(Some(row)) = self.open.pop() {
                    self.rows[row][END] = range.end as u32;
                }
            }
            Event::Fail { .. } => drop(self.open.pop()),
            _ => {}
        }
    }

    fn push(&mut self, rule: &str, depth: usize, start: usize, end: u32) {
        let number: u32 = self.numbers.get(rule).copied().unwrap_or_else(|| {
            let next = self.numbers.len() as u32;
            self.numbers.insert(rule.into(), next);
            next
        });
        self.rows.push([number, depth as u32, start as u32, end]);
    }

    /// The rules, by their numbers.
    pub fn names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = vec![""; self.numbers.len()];
        for (name, &number) in &self.numbers {
            names[number as usize] = name;
        }
        names
    }

    pub fn into_table(self) -> Vec<u32> {
        self.rows.into_flattened()
    }
}

//! The table of `--profile`.

use pegwright_vm::Event;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

#[derive(Default)]
pub struct Profile {
    rules: BTreeMap<String, Counts>,
    /// For each call under way, the farthest end of a match inside it.
    reached: Vec<usize>,
}

#[derive(Default)]
struct Counts {
    calls: u64,
    failures: u64,
    /// The bytes that it went over from places where it had been tried before.
    reread: u64,
    /// Those places in the present input.
    tried_at: HashSet<usize>,
}

impl Profile {
    pub fn begin_input(&mut self) {
        self.reached.clear();
        self.rules
            .values_mut()
            .for_each(|counts| counts.tried_at.clear());
    }

    pub fn add(&mut self, event: &Event<'_>) {
        let (rule, start, end): (&str, usize, Option<usize>) = match event {
            Event::Try { rule, start } => {
                self.reached.push(*start);
                self.counts(rule).calls += 1;
                return;
            }
            Event::Match { rule, range } => (rule, range.start, Some(range.end)),
            Event::Fail { rule, start } => (rule, *start, None),
            _ => return,
        };
        let reached: usize = self.reached.pop().max(end).unwrap_or(start);
        if let Some(outer) = self.reached.last_mut() {
            *outer = reached.max(*outer);
        }
        let counts: &mut Counts = self.counts(rule);
        counts.failures += u64::from(end.is_none());
        if reached > start && !counts.tried_at.insert(start) {
            counts.reread += (reached - start) as u64;
        }
    }

    fn counts(&mut self, rule: &str) -> &mut Counts {
        if !self.rules.contains_key(rule) {
            self.rules.insert(rule.into(), Counts::default());
        }
        self.rules.get_mut(rule).expect("it has just been added")
    }

    /// The rules that waste the most come first.
    pub fn table(&self) -> Vec<String> {
        let mut rules: Vec<(&String, &Counts)> = self.rules.iter().collect();
        rules.sort_by_key(|(_, counts)| Reverse((counts.reread, counts.calls)));
        let width: usize = rules
            .iter()
            .map(|(rule, _)| rule.chars().count())
            .fold(4, usize::max);
        let heading: String = format!(
            "{:width$} {:>10} {:>10} {:>14}",
            "rule", "calls", "failures", "re-read bytes"
        );
        let rows = rules.iter().map(
            |(
                rule,
                Counts {
                    calls,
                    failures,
                    reread,
                    ..
                },
            )| { format!("{rule:width$} {calls:>10} {failures:>10} {reread:>14}") },
        );
        std::iter::once(heading).chain(rows).collect()
    }
}

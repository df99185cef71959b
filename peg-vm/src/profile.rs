//! Counts the work of each rule in a trace.

use crate::Event;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

/// The counts of every rule, over any number of inputs.
#[derive(Default)]
pub struct Profile {
    rules: BTreeMap<String, Counts>,
    /// For each call under way, the farthest end of a match inside it.
    reached: Vec<usize>,
}

/// What one rule has done.
#[derive(Default)]
pub struct Counts {
    /// How often it was tried.
    pub calls: u64,
    /// How often it failed.
    pub failures: u64,
    /// The bytes that it went over from places where it had been tried before.
    pub reread: u64,
    /// Those places in the present input.
    tried_at: HashSet<usize>,
}

impl Profile {
    /// Forgets the places of the last input.
    pub fn begin_input(&mut self) {
        self.reached.clear();
        self.rules
            .values_mut()
            .for_each(|counts| counts.tried_at.clear());
    }

    /// Counts one event.
    pub fn add(&mut self, event: &Event<'_>) {
        let (rule, start, end): (&str, usize, Option<usize>) = match event {
            Event::Try { rule, start } => {
                self.reached.push(*start);
                self.counts(rule).calls += 1;
                return;
            }
            Event::Match { rule, range } => (rule, range.start, Some(range.end)),
            Event::Fail { rule, start } => (rule, *start, None),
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

    /// Each rule and its counts. Those that waste the most come first.
    pub fn rules(&self) -> Vec<(&str, &Counts)> {
        let mut rules: Vec<(&str, &Counts)> = self
            .rules
            .iter()
            .map(|(rule, counts)| (&**rule, counts))
            .collect();
        rules.sort_by_key(|(_, counts)| Reverse((counts.reread, counts.calls)));
        rules
    }
}

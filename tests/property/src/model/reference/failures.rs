//! The farthest failure of a recording scope.

use std::collections::BTreeSet;

use super::{Attempt, Parser, Stop};

/// What was expected at the greatest position so far.
#[derive(Default)]
pub struct Farthest {
    pub at: usize,
    pub expected: BTreeSet<String>,
}

#[derive(Default)]
pub struct Failures {
    pub record: Farthest,
    /// From inside the named rules that are in `record`.
    pub cause: Farthest,
    pub assertion: Option<usize>,
}

impl Farthest {
    fn one(at: usize, description: String) -> Self {
        Self {
            at,
            expected: BTreeSet::from([description]),
        }
    }

    fn merge(&mut self, other: Self) {
        if other.at > self.at {
            *self = other;
        } else if other.at == self.at {
            self.expected.extend(other.expected);
        }
    }
}

impl Failures {
    pub fn expect(&mut self, at: usize, description: String) {
        self.merge(Self {
            record: Farthest::one(at, description),
            ..Self::default()
        });
    }

    /// Outranks what was expected before `at`, as a plain assertion does not.
    pub fn expect_nothing(&mut self, at: usize) {
        self.merge(Self {
            record: Farthest {
                at,
                expected: BTreeSet::new(),
            },
            assertion: Some(at),
            ..Self::default()
        });
    }

    pub fn expect_name(&mut self, at: usize, name: String, inside: Self) {
        let deepest = if inside.cause.at == 0 {
            inside.record
        } else {
            inside.cause
        };
        let cause = if deepest.at > at {
            deepest
        } else {
            Farthest::default()
        };
        self.merge(Self {
            record: Farthest::one(at, name),
            cause,
            assertion: None,
        });
    }

    pub fn assert_at(&mut self, at: usize) {
        self.assertion = self.assertion.max(Some(at));
    }

    pub fn merge(&mut self, other: Self) {
        if other.record.at > self.record.at {
            self.cause = other.cause;
        } else if other.record.at == self.record.at {
            self.cause.merge(other.cause);
        }
        self.record.merge(other.record);
        self.assertion = self.assertion.max(other.assertion);
    }
}

impl Parser<'_, '_> {
    /// Runs in a fresh scope, and hands over what that recorded.
    pub(super) fn scoped<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> (T, Failures) {
        let outer = std::mem::take(&mut self.failures);
        let result = attempt(self);
        (result, std::mem::replace(&mut self.failures, outer))
    }

    /// Records nothing and makes no nodes.
    pub(super) fn quietly<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|parser| parser.without_nodes(attempt)).0
    }

    pub(super) fn mismatch(&mut self, at: usize, description: String) -> Attempt {
        self.failures.expect(at, description);
        Err(Stop::Mismatch)
    }

    pub(super) fn failed_assertion(&mut self, at: usize) -> Attempt {
        self.failures.assert_at(at);
        Err(Stop::Mismatch)
    }
}

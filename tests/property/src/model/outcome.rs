//! What is asked of a parser, and everything that can be observed of its answer.

use std::ops::Range;

use crate::model::grammar::RuleId;
use crate::model::value::{self, Value};

/// A generated function. All but the first are for the first rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Parse(RuleId),
    Check,
    Prefix,
    Tree,
    Recover,
    /// `match_at`, after the input's first element if it has one.
    MatchAtSecond,
    Find,
    /// One record of a stream, from the element with this index.
    Record(usize),
}

#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    pub value: Option<Value>,
    pub errors: Vec<Fault>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub kind: FaultKind,
    pub offset: usize,
    pub message: String,
    pub cause: Option<Box<Fault>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FaultKind {
    Mismatch,
    Action,
    /// The reference never gives this: it gives up long before any limit.
    Limit,
}

/// The code that ran, in order, each as [`crate::model::code::describe_run`] writes it.
#[derive(Debug, Default)]
pub struct Runs {
    pub stateful: Vec<Value>,
    pub other: Vec<Value>,
}

impl From<Result<Option<Value>, Fault>> for Outcome {
    fn from(result: Result<Option<Value>, Fault>) -> Self {
        match result {
            Ok(value) => Self {
                value,
                errors: Vec::new(),
            },
            Err(fault) => Self {
                value: None,
                errors: vec![fault],
            },
        }
    }
}

pub fn describe_match(range: Range<usize>, captures: &[Value], value: &str) -> Value {
    format!(
        "{range:?} capturing {} gives {value}",
        value::list(captures)
    )
}

//! Turns what each kind of generated function returns into an [`Outcome`].

use std::fmt::Display;

use crate::model::outcome::{Fault, FaultKind, Outcome, describe_match};
use crate::model::value::Value;
use pegwright::{Error, ErrorKind, Match};

use crate::show::Show;

pub fn value(result: Result<impl Show, Error>) -> Outcome {
    outcome(result.map(|value| Some(value.show())))
}

pub fn tree(result: Result<impl Display, Error>) -> Outcome {
    outcome(result.map(|tree| Some(tree.to_string())))
}

pub fn recovery((value, errors): (Option<impl Show>, Vec<Error>)) -> Outcome {
    Outcome {
        value: value.map(|value| value.show()),
        errors: errors.iter().map(fault).collect(),
    }
}

pub fn search<T: Show>(result: Result<Option<Match<'_, T>>, Error>) -> Outcome {
    let describe = |found: Match<'_, T>| {
        let captures: Vec<_> = found.captures().iter().map(Show::show).collect();
        describe_match(found.range(), &captures, &found.value().show())
    };
    outcome(result.map(|found| found.map(describe)))
}

pub(crate) fn outcome(result: Result<Option<Value>, Error>) -> Outcome {
    result.map_err(|error| fault(&error)).into()
}

pub(crate) fn fault(error: &Error) -> Fault {
    Fault {
        kind: match error.kind() {
            ErrorKind::Mismatch => FaultKind::Mismatch,
            ErrorKind::Action => FaultKind::Action,
            _ => FaultKind::Limit,
        },
        offset: error.location().start.offset,
        message: error.message().into(),
        cause: error.cause().map(|cause| Box::new(fault(cause))),
    }
}

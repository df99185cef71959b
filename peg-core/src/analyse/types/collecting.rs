//! Decides what a repetition's items go into.
//!
//! In `word -> String = [a-z]+` that is the rule's type, as the repetition gives the rule's value.

use super::assign::{Destination, action_type};
use super::{Type, Typer};
use crate::grammar::{Collector, Expr, Repeat};

#[derive(Clone, PartialEq)]
pub struct Collection {
    pub ty: Type,
    /// rustc must work out the items' type from the collection's, or the other way round.
    pub infers_items: bool,
    /// Its items are characters or bytes, so a run of them can be added at once.
    pub takes_runs: bool,
}

impl Typer {
    pub(super) fn type_of_repeat(&self, repeat: &Repeat, open_is_unit: bool) -> Type {
        match &repeat.collector {
            None => Type::Vec(Box::new(self.type_of(&repeat.item, open_is_unit))),
            Some(Collector::Type(declared)) => self.declared(declared),
            Some(Collector::Start(_)) => Type::Open,
        }
    }

    pub(super) fn assign_repeat(
        &mut self,
        expr: &Expr,
        repeat: &Repeat,
        expected: &Type,
        destination: Destination,
    ) {
        let item: Type = self.type_of(&repeat.item, false);
        let collected: Option<Type> = match &repeat.collector {
            Some(Collector::Type(declared)) => Some(self.declared(declared)),
            Some(Collector::Start(code)) => Some(action_type(code, expected, destination)),
            None => (destination == Destination::Declared && collects(expected, &item))
                .then(|| expected.clone()),
        };
        if let Some(ty) = collected {
            let is_open: bool = ty.is_partly_inferred()
                || matches!(&ty, Type::Declared(declared, _) if declared.spelling.contains("<_"));
            // Text goes the other way, on which a `Cow` can borrow it.
            let infers_items: bool = item.closed(&Type::Inferred).is_partly_inferred()
                || (is_open && !matches!(item, Type::Char | Type::Byte | Type::Text));
            let takes_runs: bool = matches!(item, Type::Char | Type::Byte) && ty != Type::Open;
            self.exprs[expr.id].collection = Some(Collection {
                ty,
                infers_items,
                takes_runs,
            });
            self.assign_own(&repeat.item, Destination::Local);
        } else {
            self.assign_part(&repeat.item, expected, 0, destination);
        }
        if let Some(delimiter) = &repeat.delimiter {
            self.assign_own(delimiter, Destination::Nowhere);
        }
    }
}

/// What is sure to be no collection is left to rustc, which reports the mismatch in its own words.
fn collects(ty: &Type, item: &Type) -> bool {
    let Type::Declared(declared, _) = ty else {
        return false;
    };
    let starts = |start: &str| declared.spelling.starts_with(start);
    if starts("Vec<") {
        // Anything else is simply pushed.
        return matches!(
            (&*declared.spelling, item),
            ("Vec<char>", Type::Char) | ("Vec<u8>", Type::Byte) | (_, Type::Token)
        );
    }
    !declared.is_primitive() && !starts("&") && !starts("Option<")
}

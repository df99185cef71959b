//! Takes out of the core form all that only gives values, and the code that does.
//!
//! ```text
//! before:  list<n: usize> -> u8 = a:word b:word &{ a != "if" } { 1 }
//! after:   list = a:$word word &{ closure }
//! ```
//!
//! The `$` there drops no tree nodes. So the only values left are the texts that closures may ask
//! for.

use pegwright_core::grammar::{
    Bound, Code, Expr, Grammar, Kind, LabelUse, Node, Role, Sequence, Wrapper,
};
use std::collections::BTreeSet;
use std::rc::Rc;

pub(crate) fn strip(grammar: &mut Grammar) {
    grammar
        .definitions
        .iter_mut()
        .for_each(|definition| definition.node = None);
    for rule in grammar.rules.iter_mut() {
        let head = Rc::make_mut(&mut rule.head);
        head.parameters.clear();
        (head.declared, head.node_arguments, head.stands_for) = (None, None, None);
        let mut read: BTreeSet<String> = BTreeSet::new();
        // Children come first, so a sequence has seen all the code that can read its labels.
        rule.body.rewrite(&mut |expr| match &mut expr.kind {
            Kind::Sequence(sequence) => keep_read_labels(sequence, &read),
            Kind::Call(call) => call.arguments.clear(),
            Kind::Predicate { code, .. } => as_closure(code, &mut read),
            Kind::Repeat(repeat) => {
                repeat.collector = None;
                for bound in std::iter::once(&mut repeat.count.min).chain(&mut repeat.count.max) {
                    if let Bound::Code(code) = bound {
                        as_closure(code, &mut read);
                    }
                }
            }
            // A search asks only whether its rule matched.
            Kind::Optional(sought) if head.role == Role::Start => {
                **sought = sought.take().wrapped(Wrapper::Discard);
            }
            _ => {}
        });
    }
}

/// A closure has no way out, and no state that the grammar knows of.
fn as_closure(code: &mut Rc<Code>, read: &mut BTreeSet<String>) {
    read.extend(code.outer_labels.iter().cloned());
    *code = Rc::new(Code {
        outer_labels: code.outer_labels.clone(),
        names: code.outer_labels.clone(),
        ..Code::inert(code.id, code.place)
    });
}

fn keep_read_labels(sequence: &mut Sequence, read: &BTreeSet<String>) {
    (sequence.action, sequence.variant) = (None, None);
    for part in &mut sequence.parts {
        part.plucked = false;
        part.label
            .take_if(|label| label.usage != LabelUse::Inside || !read.contains(&label.name.text));
        part.label
            .iter_mut()
            .for_each(|label| label.mutable = false);
        give_text(&mut part.expr, part.label.is_some());
    }
    sequence.binds_early = sequence.parts.iter().any(|part| part.label.is_some());
}

/// Makes a part's value its text, without the skip before it, if that `is_wanted`.
fn give_text(part: &mut Expr, is_wanted: bool) {
    match &mut part.kind {
        Kind::Padded { body, .. } => give_text(body, is_wanted),
        Kind::Lookahead {
            gives_value: gives_value @ true,
            body,
            ..
        } => {
            *gives_value = is_wanted;
            give_text(body, is_wanted);
        }
        Kind::Cut => {}
        _ if is_wanted => {
            let (skip, place) = (first_skip(part).cloned(), part.place);
            *part = part.take().wrapped(Wrapper::Text);
            if let Some(skip) = skip {
                *part = Expr::new(
                    Kind::Padded {
                        skip: Box::new(skip),
                        body: Box::new(part.take()),
                    },
                    place,
                );
            }
        }
        _ => {}
    }
}

/// An option or a loop has its skip inside, before each item.
fn first_skip(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Padded { skip, .. } => Some(skip),
        Kind::Optional(item) => first_skip(item),
        Kind::Repeat(repeat) => first_skip(&repeat.item),
        _ => None,
    }
}

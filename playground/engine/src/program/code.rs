//! Finds the code in a grammar, which may be in any language.

use pegwright_core::diagnostics::{Diagnostics, LintLevels, Place};
use pegwright_core::input::InputKind;
use pegwright_core::rust::Unread;
use pegwright_core::syntax::ast::{Bound, Expr, Item, Kind, Parameter};
use pegwright_core::syntax::{read_text, token::Actions};
use std::ops::Range;

#[derive(Default)]
pub struct Code {
    /// There is something for `#[ignore_actions]` to drop.
    pub is_present: bool,
    /// There is a value parameter, a computed count or a matcher, which it cannot drop.
    pub is_needed: bool,
    pub recovers: bool,
    /// Where each predicate is, and whether it is negated.
    pub predicates: Vec<(Range<usize>, bool)>,
}

impl Code {
    /// The grammar has no mistakes, and LF for its line ends.
    pub fn of(grammar: &str) -> Self {
        let (items, reads_as_rust) = read(grammar, Actions::Kept);
        let mut code = Self {
            is_present: !reads_as_rust || items.iter().any(has_code),
            ..Self::default()
        };
        for item in &read(grammar, Actions::DroppedButConditions).0 {
            let is_value = |parameter: &Parameter| matches!(parameter, Parameter::Value(_));
            code.is_needed |=
                matches!(item, Item::Rule(rule) if rule.parameters.iter().any(is_value));
            each_expr(item, &mut |expr| match &expr.kind {
                Kind::Predicate { negated, .. } => code
                    .predicates
                    .push((expr.place.start..expr.place.end, *negated)),
                Kind::Matcher(_) => code.is_needed = true,
                Kind::Recover(..) => code.recovers = true,
                Kind::Repeat(repeat) => {
                    code.is_needed |= repeat
                        .count
                        .bounds()
                        .any(|bound| Bound::place(bound).is_some())
                }
                _ => {}
            });
        }
        code.predicates.sort_by_key(|(range, _)| range.start);
        code
    }

    /// The grammar with a lookahead for each predicate, as if its code gave `holds`.
    pub fn without_predicates(&self, grammar: &str, holds: bool) -> String {
        let (mut result, mut copied): (String, usize) = (String::new(), 0);
        for (range, is_negated) in &self.predicates {
            result += &grammar[copied..range.start];
            result += if holds == *is_negated {
                "!\"\""
            } else {
                "&\"\""
            };
            copied = range.end;
        }
        result + &grammar[copied..]
    }
}

/// The items, and whether they had no mistakes.
fn read(grammar: &str, actions: Actions) -> (Vec<Item>, bool) {
    let mut diagnostics = Diagnostics::default();
    let file = diagnostics
        .files
        .add_text(String::new(), grammar, Place::WHOLE);
    let (lints, mut rust) = (LintLevels::default(), Unread::default());
    let items: Vec<Item> = read_text(
        file,
        InputKind::Text,
        actions,
        &lints,
        &mut rust,
        &mut diagnostics,
    );
    (items, diagnostics.errors.is_empty())
}

fn has_code(item: &Item) -> bool {
    let mut found: bool = match item {
        Item::Rule(rule) => rule.ty.is_some() || rule.attributes.node,
        Item::Use(..) | Item::Initializer(..) | Item::Include(_) => true,
        _ => false,
    };
    each_expr(item, &mut |expr| {
        found |= match &expr.kind {
            Kind::Sequence(parts, action) => {
                action.is_some() || parts.iter().any(|part| part.label.is_some())
            }
            Kind::Predicate { .. } | Kind::Into(..) | Kind::Variant(..) => true,
            _ => false,
        }
    });
    found
}

fn each_expr<'a>(item: &'a Item, visit: &mut dyn FnMut(&'a Expr)) {
    match item {
        Item::Rule(rule) => rule.body.walk(visit),
        Item::Skip(body, _) => body.walk(visit),
        _ => {}
    }
}

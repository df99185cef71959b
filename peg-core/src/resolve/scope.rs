//! What the names in one rule stand for.

use crate::diagnostics::{LintLevels, Place};
use crate::grammar::{LabelUse, Parameter};
use crate::ids::RuleId;
use crate::syntax::ast::{self, Mode};
use std::rc::Rc;

#[derive(Clone)]
pub struct Scope {
    pub rule_name: String,
    pub mode: Mode,
    pub lints: LintLevels,
    pub expressions: Vec<(String, RuleId)>,
    pub values: Vec<Parameter>,
    /// The labels in scope, outermost first.
    pub labels: Vec<Binding>,
    /// The labels around the argument that this is, which it cannot see.
    pub labels_outside: Vec<Binding>,
    /// Every label in the rule, to explain a use out of scope.
    pub all_labels: Rc<[ast::Name]>,
    /// How many rules with parameters lie on the way here.
    pub depth: usize,
    pub in_capture: bool,
    /// In a `#[node]` rule, the addresses of its alternatives.
    pub node_alternatives: Rc<[usize]>,
    /// Labels here are fields, and so may be repeated.
    pub makes_fields: bool,
    /// A `=> Name` has been found where no variant can be.
    pub has_stray_variant: bool,
}

/// A label in scope.
#[derive(Clone)]
pub struct Binding {
    pub name: String,
    pub place: Place,
    pub usage: LabelUse,
}

impl Scope {
    pub fn new(rule_name: &str, body: &ast::Expr, mode: Mode, lints: LintLevels) -> Self {
        let mut all_labels = Vec::new();
        body.walk(&mut |expr| {
            if let ast::Kind::Sequence(parts, _) = &expr.kind {
                all_labels.extend(
                    parts
                        .iter()
                        .filter_map(|part| Some(part.label.as_ref()?.name.clone())),
                );
            }
        });
        let (expressions, values, labels, labels_outside) = Default::default();
        Self {
            rule_name: rule_name.into(),
            mode,
            lints,
            expressions,
            values,
            labels,
            labels_outside,
            all_labels: all_labels.into(),
            depth: 0,
            in_capture: false,
            node_alternatives: Rc::default(),
            makes_fields: false,
            has_stray_variant: false,
        }
    }
}

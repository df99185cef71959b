//! Infers the type of each rule from those it takes its value from, then hands types down to the
//! actions.
//!
//! A type of the user's is known only by its spelling. Whatever that leaves open is rustc's to
//! decide.

mod arguments;
mod assign;
mod collecting;
mod of_expr;
mod ty;
mod value_graph;

pub use collecting::Collection;
pub use ty::Type;

use super::Facts;
use crate::grammar::{Declared, Node, Rule};
use crate::ids::{ExprId, IdVec, PerRule, RuleId};
use crate::input::InputKind;
use crate::limits;
use value_graph::ValueGraph;

/// Rounds beyond one for each rule, after which a cycle's types are taken not to settle.
const SPARE_ROUNDS: usize = 8;

/// What type inference found.
pub struct Typing {
    pub rules: PerRule<Type>,
    /// The rule's value has no type that can be written, so reading it is an error.
    pub is_unwritable: PerRule<bool>,
    pub exprs: IdVec<ExprId, ExprTyping>,
}

#[derive(Clone, Default)]
pub struct ExprTyping {
    /// The type of its action or matcher.
    pub action: Option<Type>,
    /// It is a part of a sequence, and its value is part of the sequence's.
    pub is_kept: bool,
    /// The type of its label, if it is a part of a sequence that has one.
    pub label: Option<Type>,
    /// It is a repetition whose items go into something else than a new `Vec`.
    pub collection: Option<Collection>,
    /// What is done to its value, in order.
    pub conversions: Vec<Conversion>,
}

/// A change to an expression's value.
#[derive(Clone, PartialEq)]
pub enum Conversion {
    /// Gives the matched text instead.
    Text,
    /// Gives `()` instead.
    Discard,
    /// Gives the start offset with it.
    Located,
    /// Has rustc check that it has this type.
    Checked(Type),
    /// It has no type in common with the other alternatives, so it cannot be read.
    Clash { is_blamed: bool },
}

/// What becomes of a rule whose type would contain itself or be enormous.
#[derive(Clone, Copy, PartialEq)]
enum Fallback {
    None,
    Text,
    /// The text would silently replace a value of a declared type.
    Unwritable,
}

struct Typer {
    input: InputKind,
    types: PerRule<Type>,
    /// The arguments whose actions' types are left to rustc.
    is_left_to_rustc: PerRule<bool>,
    exprs: IdVec<ExprId, ExprTyping>,
}

pub fn infer(rules: &PerRule<Rule>, facts: &Facts) -> Typing {
    let values = ValueGraph::new(rules, &facts.calls);
    let size: usize = rules.iter().map(|rule| rule.body.size()).sum();
    let exprs = std::iter::repeat_n(ExprTyping::default(), size).collect();
    let is_left_to_rustc = rules.map(arguments::may_give_value);
    let mut typer = Typer {
        input: facts.input,
        types: PerRule::default(),
        is_left_to_rustc,
        exprs,
    };
    let mut fallbacks = typer.type_rules(rules, &values);
    while typer.retract_arguments(rules, facts, &values) {
        fallbacks = typer.type_rules(rules, &values);
    }
    for (id, rule) in rules.entries() {
        typer.assign_rule(
            rule,
            &typer.types[id].clone(),
            fallbacks[id] != Fallback::None,
        );
    }
    Typing {
        rules: typer.types,
        is_unwritable: fallbacks.map(|&fallback| fallback == Fallback::Unwritable),
        exprs: typer.exprs,
    }
}

impl Typer {
    /// Gives every rule its type, after those it takes its value from.
    fn type_rules(&mut self, rules: &PerRule<Rule>, values: &ValueGraph) -> PerRule<Fallback> {
        self.types = rules.map(|_| Type::Pending);
        let (mut fallbacks, mut rests_on_declared) =
            (rules.map(|_| Fallback::None), rules.map(|_| false));
        for component in &values.graph.components {
            let sources = || component.iter().flat_map(|&rule| &values.graph.edges[rule]);
            let involves_declared = sources().any(|&source| rests_on_declared[source]);
            let is_writable = !values.contains_itself(component) && self.settle(rules, component);
            for &rule in component {
                if !is_writable && rules[rule].head.declared.is_none() {
                    self.types[rule] = Type::Text;
                    fallbacks[rule] = if involves_declared {
                        Fallback::Unwritable
                    } else {
                        Fallback::Text
                    };
                }
                rests_on_declared[rule] =
                    self.types[rule].any(&|ty| matches!(ty, Type::Declared(..)));
            }
        }
        fallbacks
    }

    /// Gives the rules of one component their types. `false` if they grow too large or never
    /// settle.
    fn settle(&mut self, rules: &PerRule<Rule>, component: &[RuleId]) -> bool {
        let mut fixed: Vec<RuleId> = Vec::new();
        let mut provisional = vec![Type::Pending; component.len()];
        for _ in 0..2 * component.len() + SPARE_ROUNDS {
            let mut changed = false;
            for (&rule, provisional) in component
                .iter()
                .zip(&mut provisional)
                .filter(|(rule, _)| !fixed.contains(rule))
            {
                *provisional = rules[rule].head.declared.as_ref().map_or_else(
                    || self.type_of(&rules[rule].body, true),
                    |declared| self.declared(declared),
                );
                if provisional.size() > limits::TYPE_SIZE && rules[rule].head.declared.is_none() {
                    return false;
                }
                // An open type may yet take a sibling's, so callers do not see it.
                let visible = if is_settled(provisional) {
                    provisional.clone()
                } else {
                    Type::Pending
                };
                changed |= self.types[rule] != visible;
                self.types[rule] = visible;
            }
            if changed {
                continue;
            }
            let waiting = || {
                component
                    .iter()
                    .zip(&provisional)
                    .filter(|(rule, _)| self.types[**rule] == Type::Pending)
            };
            let Some((&rule, ty)) =
                waiting().find(|(_, ty)| !ty.any(&|part| *part == Type::Pending))
            else {
                return waiting().next().is_none();
            };
            self.types[rule] = ty.closed(if self.is_left_to_rustc[rule] {
                &Type::Inferred
            } else {
                &Type::Unit
            });
            fixed.push(rule);
        }
        false
    }

    /// The type, as one of the language's own if it spells one.
    fn declared(&self, declared: &Declared) -> Type {
        match (&*declared.spelling, self.input) {
            ("()", _) => Type::Unit,
            ("char", _) => Type::Char,
            ("u8", InputKind::Bytes) => Type::Byte,
            ("&'input str", InputKind::Text) | ("&'input[u8]", InputKind::Bytes) => Type::Text,
            (whole, _) => {
                let of_argument = |&(_, rule): &(String, RuleId)| {
                    if self.types[rule] == Type::Pending {
                        Type::Unknown
                    } else {
                        self.types[rule].clone()
                    }
                };
                let arguments: Vec<Type> = declared.arguments.iter().map(of_argument).collect();
                match &declared.arguments[..] {
                    [(name, _)] if name == whole => arguments[0].clone(),
                    _ if arguments.iter().any(|ty| ty.size() > limits::TYPE_SIZE) => Type::Inferred,
                    _ => Type::Declared(declared.clone(), arguments),
                }
            }
        }
    }
}

fn is_settled(ty: &Type) -> bool {
    !ty.any(&|part| matches!(part, Type::Open | Type::Pending))
}

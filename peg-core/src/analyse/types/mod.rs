//! Infers the type of each rule from those it takes its value from, then hands types down to the
//! actions.
//!
//! A type of the user's is known only by its spelling. Whatever that leaves open is rustc's to
//! decide.

mod arguments;
mod assign;
mod collecting;
mod nodes;
mod of_expr;
mod ty;
mod value_graph;

pub use collecting::Collection;
pub use nodes::{
    Build, Cardinality, Field, Form, Layout, Layouts, Source, Variant, upper_camel, words,
};
pub use ty::Type;

use super::Facts;
use crate::diagnostics::Diagnostics;
use crate::grammar::{Declared, Grammar, Head, Node, Rule};
use crate::ids::{DefinitionId, ExprId, IdVec, PerRule, RuleId};
use crate::input::InputKind;
use crate::limits;
use nodes::NodeNames;
use std::rc::Rc;
use value_graph::ValueGraph;

/// Rounds beyond one for each rule, after which a cycle's types are taken not to settle.
const SPARE_ROUNDS: usize = 8;

/// What type inference found.
pub struct Typing {
    pub rules: PerRule<Type>,
    /// The rule's value has no type that can be written, so reading it is an error.
    pub is_unwritable: PerRule<bool>,
    pub exprs: IdVec<ExprId, ExprTyping>,
    /// The types derived for the `#[node]` rules.
    pub nodes: Layouts,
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
    /// It is a repetition, and each item comes with the delimiter before it, if there is one.
    pub keeps_delimiter: bool,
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
    /// Makes a value of a derived type.
    Node(Rc<Build>),
    /// It is an alternative of a choice with labels in it. That gives an `Option` for each
    /// alternative that has any, and this fills the one at `index`.
    Branch { index: Option<usize>, ty: Type },
    /// Counts a level of this recursive derived type against the depth limit.
    Level(DefinitionId),
}

impl Conversion {
    /// Whether it takes the value that it is given, and gives one in its place.
    pub fn passes_value_on(&self) -> bool {
        matches!(
            self,
            Self::Checked(_) | Self::Node(_) | Self::Branch { .. } | Self::Level(_)
        )
    }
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
    nodes: NodeNames,
    exprs: IdVec<ExprId, ExprTyping>,
}

pub fn infer(grammar: &Grammar, facts: &Facts, diagnostics: &mut Diagnostics) -> Typing {
    let rules: &PerRule<Rule> = &grammar.rules;
    let (mut typer, mut fallbacks) = Typer::new(rules, facts, NodeNames::new(grammar));
    // Only types can tell which expression parameters a derived type needs as its own.
    if let Some(fewer) = typer.without_idle_parameters(grammar) {
        (typer, fallbacks) = Typer::new(rules, facts, fewer);
    }
    let layouts: Layouts = typer.lay_out(grammar, diagnostics);
    for (id, rule) in rules.entries() {
        if rule.head.node_arguments.is_some() {
            typer.assign_node(id, rule, &layouts, facts, diagnostics);
        } else {
            typer.assign_rule(
                rule,
                &typer.types[id].clone(),
                fallbacks[id] != Fallback::None,
            );
        }
    }
    Typing {
        rules: typer.types,
        is_unwritable: fallbacks.map(|&fallback| fallback == Fallback::Unwritable),
        exprs: typer.exprs,
        nodes: layouts,
    }
}

impl Typer {
    /// Gives the rules their types, but not yet the expressions.
    fn new(rules: &PerRule<Rule>, facts: &Facts, nodes: NodeNames) -> (Self, PerRule<Fallback>) {
        let values = ValueGraph::new(rules, &facts.calls, &nodes);
        let size: usize = rules.iter().map(|rule| rule.body.size()).sum();
        let mut typer = Self {
            input: facts.input,
            types: PerRule::default(),
            is_left_to_rustc: rules.map(arguments::may_give_value),
            exprs: std::iter::repeat_n(ExprTyping::default(), size).collect(),
            nodes,
        };
        let mut fallbacks = typer.type_rules(rules, &values);
        while typer.retract_arguments(rules, facts, &values) {
            fallbacks = typer.type_rules(rules, &values);
        }
        (typer, fallbacks)
    }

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
                if !is_writable && !rules[rule].head.has_own_type() {
                    self.types[rule] = Type::Text;
                    fallbacks[rule] = if involves_declared {
                        Fallback::Unwritable
                    } else {
                        Fallback::Text
                    };
                }
                if !is_writable && let Some(node) = self.node_type(&rules[rule].head) {
                    self.types[rule] = node;
                }
                rests_on_declared[rule] = self.types[rule].any(&Type::is_named);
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
                *provisional = self
                    .own_type(&rules[rule].head)
                    .unwrap_or_else(|| self.type_of(&rules[rule].body, true));
                if provisional.size() > limits::TYPE_SIZE && !rules[rule].head.has_own_type() {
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

    /// The type that a rule has whatever its body.
    fn own_type(&self, head: &Head) -> Option<Type> {
        let declared = head
            .declared
            .as_ref()
            .map(|declared| self.declared(declared));
        declared.or_else(|| self.node_type(head))
    }

    /// The type that an expression parameter stands for in a type.
    fn of_argument(&self, rule: RuleId) -> Type {
        if self.types[rule] == Type::Pending {
            Type::Unknown
        } else {
            self.types[rule].clone()
        }
    }

    /// The type, as one of the language's own or a derived one if it spells that.
    fn declared(&self, declared: &Declared) -> Type {
        match (&*declared.spelling, self.input) {
            ("()", _) => Type::Unit,
            ("char", _) => Type::Char,
            ("u8", InputKind::Bytes) => Type::Byte,
            ("&'input str", InputKind::Text) | ("&'input[u8]", InputKind::Bytes) => Type::Text,
            (whole, _) => {
                if let Some(node) = self
                    .nodes
                    .spelt(whole)
                    .filter(|_| declared.arguments.is_empty())
                {
                    return Type::Node(node, Vec::new());
                }
                let arguments: Vec<Type> = declared
                    .arguments
                    .iter()
                    .map(|&(_, rule)| self.of_argument(rule))
                    .collect();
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

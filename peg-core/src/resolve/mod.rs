//! Names, includes, rule parameters, built-ins and both notations -> the core form.

mod arguments;
mod builtins;
mod calls;
mod code;
mod collecting;
mod definitions;
mod entries;
mod expression;
mod foreign_syntax;
mod gather;
mod instances;
mod nodes;
mod precedence;
mod scope;
mod skipping;
mod terminals;

use crate::diagnostics::Diagnostics;
use crate::grammar::{Expr, Grammar, Head, Kind, Node, Role, Rule};
use crate::ids::{ExprId, Id, PerRule, RuleId, VariableId};
use crate::load::Loader;
use crate::rust::{RustReader, Surroundings, VariableFacts};
use crate::syntax::ast::{self, Item};
use crate::written::Settings;
use arguments::Lifted;
use gather::Gathered;
use instances::Instance;
use std::collections::{BTreeMap, VecDeque};

struct Resolver<'a> {
    settings: &'a Settings,
    gathered: &'a Gathered,
    rust: &'a mut dyn RustReader,
    /// The header's parameters and the initializer's `let`s.
    variables: Vec<VariableFacts>,
    rules: PerRule<Rule>,
    /// A definition's index and its expression arguments give the rule made of them.
    instances: BTreeMap<(usize, Vec<RuleId>), RuleId>,
    lifted: BTreeMap<Lifted, RuleId>,
    /// Rules that have a number but no body yet.
    waiting: VecDeque<Instance>,
    parameter_count: usize,
    /// A limit on copies has been reached, so no more are made.
    is_overgrown: bool,
    diagnostics: &'a mut Diagnostics,
}

pub fn resolve(
    settings: Settings,
    items: Vec<Item>,
    loader: &mut dyn Loader,
    rust: &mut dyn RustReader,
    diagnostics: &mut Diagnostics,
) -> Grammar {
    resolve_with_syntax(settings, items, loader, rust, diagnostics).0
}

/// The rules as they are written, in the order of [`Grammar::definitions`].
pub struct Syntax {
    pub rules: Vec<ast::Rule>,
    pub skip: Option<ast::Expr>,
}

pub fn resolve_with_syntax(
    settings: Settings,
    items: Vec<Item>,
    loader: &mut dyn Loader,
    rust: &mut dyn RustReader,
    diagnostics: &mut Diagnostics,
) -> (Grammar, Syntax) {
    let gathered = gather::gather(&settings, items, loader, rust, diagnostics);
    let mut resolver = Resolver {
        settings: &settings,
        gathered: &gathered,
        variables: rust.begin(&surroundings(&gathered), diagnostics),
        rust,
        rules: PerRule::default(),
        instances: BTreeMap::new(),
        lifted: BTreeMap::new(),
        waiting: VecDeque::new(),
        parameter_count: 0,
        is_overgrown: false,
        diagnostics,
    };
    let skip = gathered.skip.as_ref().map(|skip| resolver.skip_rule(skip));
    resolver.lower_all();
    let models: BTreeMap<usize, RuleId> = resolver.node_models();
    let entries = resolver.entries();
    let blank: Option<RuleId> = settings.with_stream.then(|| {
        resolver.add(helper_rule(
            "blank".into(),
            Role::Start,
            terminals::end(settings.place),
        ))
    });
    let variables = resolver.variables.iter().enumerate();
    let constants = variables
        .filter(|(_, variable)| variable.is_constant)
        .map(|(index, _)| VariableId::new(index))
        .collect();
    let mut rules = resolver.rules;
    if resolver.is_overgrown {
        // Neither the later stages nor rustc should spend time on thousands of copies that lead
        // nowhere.
        rules
            .iter_mut()
            .filter(|rule| rule.head.role == Role::Instance)
            .for_each(|rule| rule.body.kind = Kind::Invalid);
    }
    precedence::place_operators(&mut rules);
    if let Some(skip) = skip {
        skipping::insert(&mut rules, skip);
    }
    number_nodes(&mut rules);

    let grammar = Grammar {
        definitions: definitions::definitions(&gathered, &settings, &models),
        settings,
        rules,
        entries,
        blank,
        constants,
        skip: gathered
            .skip
            .as_ref()
            .map(definitions::body)
            .unwrap_or_default(),
    };
    let rules: Vec<ast::Rule> = gathered
        .definitions
        .into_iter()
        .map(|one| one.rule)
        .collect();
    (
        grammar,
        Syntax {
            rules,
            skip: gathered.skip,
        },
    )
}

fn surroundings(gathered: &Gathered) -> Surroundings<'_> {
    let rules = || {
        gathered
            .definitions
            .iter()
            .map(|definition| &definition.rule)
    };
    let public = rules()
        .filter(|rule| rule.visibility.is_some())
        .map(|rule| rule.name.text.as_str());
    let mut recovers = false;
    for body in rules().map(|rule| &rule.body).chain(&gathered.skip) {
        body.walk(&mut |expr| recovers |= matches!(expr.kind, ast::Kind::Recover(..)));
    }
    Surroundings {
        preamble: &gathered.preamble,
        functions: public.chain(["parse"]).collect(),
        recovers,
    }
}

impl Resolver<'_> {
    /// Lowers every rule, used or not, so that all mistakes are found.
    fn lower_all(&mut self) {
        for with_parameters in [false, true] {
            for (index, definition) in self.gathered.definitions.iter().enumerate() {
                let rule = &definition.rule;
                let count = expression_parameters(rule).count();
                let is_made = self
                    .instances
                    .range((index, Vec::new())..)
                    .next()
                    .is_some_and(|(key, _)| key.0 == index);
                // `node_models` makes those.
                let has_model: bool = count > 0 && rule.attributes.node;
                if (count > 0) == with_parameters && !is_made && !has_model {
                    let unknown = |_| {
                        self.add(helper_rule(
                            "argument".into(),
                            Role::Helper,
                            Expr::new(Kind::Invalid, rule.name.place),
                        ))
                    };
                    let arguments = (0..count).map(unknown).collect();
                    self.instance(index, arguments, 0, rule.name.place);
                }
                while let Some(instance) = self.waiting.pop_front() {
                    self.lower_instance(instance);
                }
            }
        }
    }

    fn add(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule)
    }
}

/// A rule that the user did not write.
fn helper_rule(name: String, role: Role, body: Expr) -> Rule {
    Rule {
        head: std::rc::Rc::new(Head::new(name, role, body.place)),
        body,
    }
}

/// Gives each expression its id.
pub fn number_nodes(rules: &mut PerRule<Rule>) {
    let mut count = 0;
    for rule in rules.iter_mut() {
        rule.body.rewrite(&mut |expr| {
            expr.id = ExprId::new(count);
            count += 1;
        });
    }
}

fn expression_parameters(rule: &ast::Rule) -> impl Iterator<Item = &ast::Name> {
    rule.parameters
        .iter()
        .filter_map(|parameter| match parameter {
            ast::Parameter::Rule(name) => Some(name),
            ast::Parameter::Value(_) => None,
        })
}

//! How the functions of one program are named and called.

use super::names::{ident, sanitised, unique};
use super::{Context, borrowing};
use crate::rust::{Variable, plain_name};
use pegwright_core::grammar::{Effects, Role};
use pegwright_core::ids::{ParameterId, PerRule, RuleId};
use pegwright_core::plan::{Checkpoints, Product, Program, Rule};
use proc_macro2::{Ident, TokenStream};
use std::collections::{BTreeMap, BTreeSet};

pub struct Signatures<'a> {
    pub context: &'a Context<'a>,
    pub program: &'a Program,
    pub has_log: bool,
    /// It has a `#recover`.
    pub recovers: bool,
    /// Nothing but tree nodes has to be undone when a branch fails.
    pub writes_only_nodes: bool,
    /// The struct of memo tables and seeds, if there are any.
    pub tables: Option<Ident>,
    pub names: PerRule<Ident>,
    /// The module of the type that its functions belong to, unless they stand free.
    ///
    /// rustc optimises each module as one unit, on one core. A function belongs to the module of
    /// its type, and still sees the names around its `impl`.
    pub unit: Option<Ident>,
    pub parameter_types: BTreeMap<ParameterId, TokenStream>,
    /// Only an extent program has them.
    pub checkpoints: Option<Checkpoints<'a>>,
}

impl<'a> Signatures<'a> {
    /// `serves` is its own product or, for a recheck, that of the program it explains. The program
    /// that answers the questions of `#recover(e)` explains none, and gives its own.
    pub fn new(context: &'a Context<'a>, program: &'a Program, serves: Product) -> Self {
        let (mut taken, effects) = (BTreeSet::new(), program.effects());
        let job: &str = match (program.product, serves) {
            (Product::Values, _) => "read",
            (Product::Tree, _) => "tree",
            (Product::Check, _) => "check",
            (Product::Extent, _) => "extent",
            (Product::Expectations, Product::Expectations) => "ask",
            (Product::Expectations, Product::Tree) => "tree_recheck",
            (Product::Expectations, Product::Check) => "check_recheck",
            (Product::Expectations, _) => "recheck",
        };
        let name = |rule: &Rule| {
            let verb: &str = if job == "read" && !rule.valued {
                "match"
            } else {
                job
            };
            // The prefix keeps rustc from offering it for a name that the user has misspelt.
            ident(&unique(
                &format!("__pegwright_{verb}_{}", sanitised(&rule.head.name)),
                &mut taken,
            ))
        };
        let tables = ident(match program.product {
            Product::Values => "__PegwrightTables",
            Product::Tree => "__PegwrightTreeTables",
            Product::Check => "__PegwrightCheckTables",
            Product::Extent => "__PegwrightExtentTables",
            Product::Expectations if serves == Product::Expectations => "__PegwrightQuestionTables",
            Product::Expectations if serves == Product::Tree => "__PegwrightTreeRecheckTables",
            Product::Expectations if serves == Product::Check => "__PegwrightCheckRecheckTables",
            Product::Expectations => "__PegwrightRecheckTables",
        });
        Self {
            context,
            program,
            recovers: effects.has(Effects::RECOVERS),
            writes_only_nodes: !effects.has(Effects::RECOVERS | Effects::CAPTURES),
            has_log: program.tracks
                || effects.has(
                    Effects::WRITES | Effects::READS_CAPTURES | Effects::TABLES | Effects::NESTS,
                ),
            tables: effects.has(Effects::TABLES).then_some(tables),
            names: program.rules.map(name),
            unit: (program.product != Product::Values)
                .then(|| ident(&format!("__pegwright_{job}"))),
            parameter_types: borrowing::parameter_types(context, program),
            checkpoints: (program.product == Product::Extent)
                .then(|| Checkpoints::new(program, context.grammar)),
        }
    }

    /// An extent program always does, as that is how it stops once it has starved.
    pub fn counts_steps(&self) -> bool {
        self.context.rust.header.step_limit.is_some() || self.checkpoints.is_some()
    }

    /// In a stream, a parse that has starved halts before any code.
    pub fn halting_effects(&self) -> Effects {
        Effects::HALTS
            | Effects::NESTS
            | Effects::CODE.when(self.context.grammar.settings.with_stream)
    }

    /// Whether it reads the verdicts of the user's code instead of running that.
    pub fn replays(&self) -> bool {
        self.program.product == Product::Expectations
    }

    /// A call at `pos`. `own` has the allowed levels, the value arguments and the place for the
    /// result.
    pub fn call(&self, rule: RuleId, own: &[TokenStream]) -> TokenStream {
        let unit = self
            .unit
            .iter()
            .filter(|_| !is_closure(&self.program.rules[rule]));
        let (name, shared) = (
            &self.names[rule],
            self.shared(rule).into_iter().map(|(name, _)| name),
        );
        let holders = self.variables(rule).iter().map(holder);
        code!(#(#unit::Rules::)* #name(state, input, pos #(, #shared)* #(, #holders)* #(, #own)*))
    }

    /// Whether the rule's function gives a plain offset, as it has no value and is sure to match.
    pub fn always_matches(&self, id: RuleId) -> bool {
        let (rule, facts) = (&self.program.rules[id], &self.program.facts);
        !rule.valued
            && rule.head.role != Role::Start
            && !self.counts_steps()
            && !facts
                .effects_of_call(id)
                .has(self.halting_effects() | Effects::TABLES)
            && !facts.can_fail(&rule.body)
            && !self.program.starts.values().any(|&start| start == id)
    }

    /// The variables that a rule's function is passed: all or none.
    pub fn variables(&self, rule: RuleId) -> &[Variable] {
        if !self.replays()
            && self
                .program
                .facts
                .effects_of_call(rule)
                .has(Effects::VARIABLES)
        {
            &self.context.rust.variables
        } else {
            &[]
        }
    }

    /// The log and the tables, if a rule's function is passed them, with their types.
    pub fn shared(&self, rule: RuleId) -> Vec<(Ident, TokenStream)> {
        let effects = self.program.facts.effects_of_call(rule);
        let mut shared: Vec<(Ident, TokenStream)> = self
            .has_log
            .then(|| (ident("parse_log"), code!(&mut __rt::ParseLog)))
            .into_iter()
            .collect();
        if let Some(tables) = self
            .tables
            .as_ref()
            .filter(|_| effects.has(Effects::TABLES))
        {
            let generics = self.context.generics();
            shared.push((ident("tables"), code!(&mut #tables #generics)));
        }
        shared
    }
}

/// No function can leave its type to rustc, so such a rule is a closure in each that calls it.
pub fn is_closure(rule: &Rule) -> bool {
    rule.valued && rule.ty.is_partly_inferred()
}

/// What holds a variable between the pieces of code that name it.
///
/// A shared reference is passed as it is. Anything else waits in an `Option`, and each piece of
/// code takes it out and puts it back, so that it is a plain variable there. None of the emitter's
/// own names ends with `_`.
pub fn holder(variable: &Variable) -> Ident {
    ident(&format!("{}_", plain_name(&variable.name)))
}

/// What holds a reference to a value parameter of `rule`.
pub fn parameter_holder(rule: &Rule, id: ParameterId) -> Ident {
    let parameters = &rule.head.parameters;
    let index = parameters
        .iter()
        .position(|parameter| parameter.id == id)
        .unwrap_or_default();
    // Two arguments may each carry a parameter of one name.
    ident(&format!("{}_argument{index}", parameters[index].name.text))
}

/// What holds the number of the constant that such a parameter was given.
pub fn source_holder(rule: &Rule, id: ParameterId) -> Ident {
    ident(&format!("{}_source", parameter_holder(rule, id)))
}

//! Setting a parse up, running its start rule, and turning a failure into an error.

use super::Api;
use crate::emit::signatures::{Signatures, holder};
use pegwright_core::grammar::Effects;
use pegwright_core::ids::{Id, RuleId};
use pegwright_core::plan::Product;
use proc_macro2::{Literal, TokenStream};

impl Api<'_> {
    /// The statements that make what a parse needs, and those that borrow it for one attempt.
    pub(super) fn set_up(
        &self,
        signatures: &Signatures<'_>,
        is_search: bool,
    ) -> (TokenStream, TokenStream) {
        let rust = self.context.rust;
        // An extent program counts its steps in any case, and needs the initializer only for its
        // variables.
        let is_extent: bool = signatures.checkpoints.is_some();
        let initializes: bool =
            !is_extent || crate::streaming::needs_initializer(rust, signatures.program);
        let steps: TokenStream = match &rust.header.step_limit {
            Some(steps) => code!((#steps) as u64),
            None if is_extent => code!(u64::MAX),
            None => code!(0),
        };
        let stack = rust
            .header
            .stack_limit
            .clone()
            .unwrap_or_else(|| code!(__rt::DEFAULT_STACK));
        let statements = rust
            .initializer
            .statements
            .iter()
            .filter(|_| initializes)
            .map(|statement| &statement.tokens);
        let remember = self
            .remembers_at_once
            .then(|| code!(state.remember_always();));
        let depth = rust
            .header
            .depth_limit
            .as_ref()
            .map(|depth| code!(state.limit_depth(#depth);));
        let mut owners = code! {
            let mut state = __rt::State::new(#steps);
            #remember
            #depth
            let stack: usize = #stack;
            #(#statements)*
        };
        let mut borrows = code!(let state = &mut state; let _stack = state.claim_stack(stack););
        if signatures.has_log || is_search {
            let parse_log = if signatures.program.tracks && !is_search {
                code!(tracking(0))
            } else {
                code!(silent())
            };
            owners.extend(code!(let mut parse_log = __rt::ParseLog::#parse_log;));
            borrows.extend(code!(let parse_log = &mut parse_log;));
        }
        if let Some(tables) = &signatures.tables {
            owners.extend(code!(let mut tables: #tables = __rt::Default::default();));
            borrows.extend(code!(let tables = &mut tables;));
        }
        for variable in rust.variables.iter() {
            let (name, holder) = (&variable.name, holder(variable));
            if !initializes && !rust.is_parameter(variable) {
                let ty: TokenStream =
                    crate::rust::types::with_inferred_lifetimes(variable.ty.clone());
                let is_passed: bool = signatures.program.effects().has(Effects::VARIABLES);
                borrows.extend(is_passed.then(|| code!(let #holder = &mut __rt::None::<#ty>;)));
            } else if variable.is_copied() {
                owners.extend(code!(let #holder = #name;));
            } else {
                owners.extend(code!(let mut #holder = __rt::Some(#name);));
                borrows.extend(code!(let #holder = &mut #holder;));
            }
        }
        (owners, borrows)
    }

    /// An `Option` of the value and the end.
    pub(super) fn attempt(&self, signatures: &Signatures<'_>, start: RuleId) -> TokenStream {
        let rule = signatures.program.starts[&start];
        let call = signatures.call(rule, &[]);
        if signatures.program.rules[rule].valued {
            call
        } else {
            code!(#call.map(|end| ((), end)))
        }
    }

    /// A `Result` of the value and the end.
    pub(super) fn matched(&self, signatures: &Signatures<'_>, start: RuleId) -> TokenStream {
        if let Some(outcome) = self.with_errors(signatures, start) {
            return code!(({ #outcome __rt::value_or_first(outcome, errors) }));
        }
        let (attempt, error) = (
            self.attempt(signatures, start),
            self.only_error(signatures, start),
        );
        code!(#attempt.ok_or_else(|| #error))
    }

    /// The error of a failure, where there can be only one.
    pub(super) fn only_error(&self, signatures: &Signatures<'_>, start: RuleId) -> TokenStream {
        let source: TokenStream = self.context.source();
        let recheck = self
            .recheck_of(signatures)
            .map(|recheck| run_recheck(recheck, recheck.program.starts[&start]));
        code!(__rt::diagnose(state, #source, &__PEGWRIGHT_EXPECTED, &mut |state, parse_log| { #recheck }))
    }

    /// Statements that bind the `outcome` and its `errors`, unless there can be only one, of a
    /// failure.
    pub(super) fn with_errors(
        &self,
        signatures: &Signatures<'_>,
        start: RuleId,
    ) -> Option<TokenStream> {
        let (attempt, errors) = (
            self.attempt(signatures, start),
            self.all_errors(signatures, start)?,
        );
        Some(code!(let outcome = #attempt; let errors = #errors;))
    }

    /// Those errors, of an `outcome` that is bound.
    pub(super) fn all_errors(
        &self,
        signatures: &Signatures<'_>,
        start: RuleId,
    ) -> Option<TokenStream> {
        let source: TokenStream = self.context.source();
        let given = code!(outcome.is_some(), state, parse_log, #source, &__PEGWRIGHT_EXPECTED);
        let errors = match self.recheck_of(signatures) {
            None => code!(__rt::all_errors(#given)),
            Some(recheck) if recheck.program.regions.is_empty() || !signatures.has_log => {
                return None;
            }
            Some(recheck) => {
                let regions = recheck.program.regions.iter().map(|(region, &rule)| {
                    let (number, run) = (
                        Literal::usize_unsuffixed(region.index()),
                        run_recheck(recheck, rule),
                    );
                    code!(__rt::Some(#number) => { #run })
                });
                let whole: TokenStream = run_recheck(recheck, recheck.program.starts[&start]);
                code! {
                    __rt::diagnose_all(#given, &mut |state, parse_log, region, pos| match region {
                        #(#regions)*
                        _ => { #whole }
                    })
                }
            }
        };
        Some(errors)
    }

    fn recheck_of(&self, signatures: &Signatures<'_>) -> Option<&Signatures<'_>> {
        let own = match signatures.program.product {
            Product::Tree => self.tree_recheck,
            Product::Check => self.check_recheck,
            _ => None,
        };
        own.or(self.recheck).filter(|_| !signatures.program.tracks)
    }
}

/// Statements that match `rule` at `pos`, for what that records.
fn run_recheck(recheck: &Signatures<'_>, rule: RuleId) -> TokenStream {
    let has_tables: bool = recheck
        .program
        .facts
        .effects_of_call(rule)
        .has(Effects::TABLES);
    let tables = recheck.tables.as_ref().filter(|_| has_tables);
    let tables =
        tables.map(|tables| code!(let tables: &mut #tables = &mut __rt::Default::default();));
    let call: TokenStream = recheck.call(rule, &[]);
    code!(#tables #call;)
}

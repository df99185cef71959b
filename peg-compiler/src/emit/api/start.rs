//! Setting a parse up, running its start rule, and turning a failure into an error.

use super::Api;
use crate::emit::signatures::{Signatures, holder};
use pegwright_core::grammar::Effects;
use pegwright_core::ids::RuleId;
use proc_macro2::TokenStream;

impl Api<'_> {
    /// The statements that make what a parse needs, and those that borrow it for one attempt.
    pub(super) fn set_up(
        &self,
        signatures: &Signatures<'_>,
        is_search: bool,
    ) -> (TokenStream, TokenStream) {
        let rust = self.context.rust;
        let steps = rust
            .header
            .step_limit
            .as_ref()
            .map_or_else(|| code!(0), |steps| code!((#steps) as u64));
        let stack = rust
            .header
            .stack_limit
            .clone()
            .unwrap_or_else(|| code!(__rt::DEFAULT_STACK));
        let statements = rust
            .initializer
            .statements
            .iter()
            .map(|statement| &statement.tokens);
        let mut owners = code! {
            let mut state = __rt::State::new(#steps);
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
            if variable.is_copied() {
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
        let (attempt, source) = (self.attempt(signatures, start), self.context.source());
        let Some(recheck) = self.recheck else {
            return code! {
                __rt::first_error(#attempt, state, parse_log, #source, &__PEGWRIGHT_EXPECTED)
            };
        };
        let rule = recheck.program.starts[&start];
        let has_tables = recheck
            .program
            .facts
            .effects_of_call(rule)
            .has(Effects::TABLES);
        let tables = recheck
            .tables
            .as_ref()
            .filter(|_| has_tables)
            .map(|tables| code!(let tables: &mut #tables = &mut __rt::Default::default();));
        let call = recheck.call(rule, &[]);
        code! {
            #attempt.ok_or_else(|| __rt::diagnose(state, #source, &__PEGWRIGHT_EXPECTED,
                &mut |state, parse_log| { #tables #call; }))
        }
    }
}

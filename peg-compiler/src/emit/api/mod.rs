//! The public functions, and the `prefix` and `recover` modules.

mod search;
mod tree;

use super::constants::Constants;
use super::functions::{Functions, is_copied};
use super::names::numbered;
use super::types::Types;
use crate::grammar::{Effects, Entry, Node};
use crate::ids::RuleId;
use crate::plan::SearchStart;
use proc_macro2::TokenStream;

pub struct Api<'a> {
    pub types: &'a Types<'a>,
    pub values: &'a Functions<'a>,
    pub tree: Option<&'a Functions<'a>>,
    pub recheck: Option<&'a Functions<'a>>,
}

/// What a public function says about itself.
struct Signature<'a> {
    entry: &'a Entry,
    /// Follows "Matches `rule`".
    summary: &'a str,
    in_submodule: bool,
}

impl Api<'_> {
    pub fn emit(&self, search_start: &SearchStart, constants: &mut Constants) -> TokenStream {
        let entries = &self.types.grammar.entries;
        let mut out: TokenStream = entries.iter().map(|entry| self.whole(entry)).collect();
        if self.types.grammar.header.with_prefix {
            let functions = entries.iter().filter_map(|entry| Some(self.prefix(entry, entry.prefix?)));
            out.extend(submodule(
                &code!(prefix),
                "Functions that match the start of the input and give the rest.",
                &functions.collect(),
            ));
        }
        if self
            .types
            .grammar
            .rules
            .iter()
            .any(|rule| rule.body.any(&|expr| matches!(expr.kind, crate::grammar::Kind::Recover { .. })))
        {
            let functions = entries.iter().map(|entry| self.recover(entry));
            out.extend(self.recover_module(&functions.collect()));
        }
        out.extend(self.tree.map(|tree| self.tree_module(tree)));
        out.extend(
            entries.iter().find_map(|entry| Some(self.search_module(entry, entry.search?, search_start, constants))),
        );
        out
    }

    fn whole(&self, entry: &Entry) -> TokenStream {
        let (matched, value) = (self.matched(self.values, entry.whole), self.value_type(entry));
        let signature = Signature { entry, summary: "against the whole input.", in_submodule: false };
        self.fallible(&signature, &value, &code!(#matched.map(|(value, _)| value)), self.values)
    }

    fn prefix(&self, entry: &Entry, start: RuleId) -> TokenStream {
        let (matched, value, input) = (self.matched(self.values, start), self.value_type(entry), &self.types.input);
        let signature =
            Signature { entry, summary: "against the start of the input, and gives the rest too.", in_submodule: true };
        self.fallible(
            &signature,
            &code!((#value, &'input #input)),
            &code!(#matched.map(|(value, end)| (value, &input[end..]))),
            self.values,
        )
    }

    /// A grammar without a header may stand in a function, whose items no module could see. A type's
    /// functions can, and are called the same way.
    fn recover_module(&self, functions: &TokenStream) -> TokenStream {
        let doc = "Functions that go on after an error and give them all.";
        if self.types.grammar.header.module.is_some() {
            return submodule(&code!(recover), doc, functions);
        }
        code! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[allow(dead_code, non_camel_case_types, unreachable_pub)]
            pub enum recover {}
            impl recover { #functions }
        }
    }

    fn recover(&self, entry: &Entry) -> TokenStream {
        let (runtime, value, source) = (self.types.runtime, self.value_type(entry), self.types.source());
        let body = if self.values.program.tracks {
            let attempt = self.attempt(self.values, entry.whole);
            code! {{
                let outcome = #attempt;
                let errors = __rt::all_errors(outcome.is_some(), state, parse_log, #source, &__EXPECTED);
                (outcome.map(|(value, _)| value), errors)
            }}
        } else {
            // Nothing that can be reached recovers.
            let matched = self.matched(self.values, entry.whole);
            code!(#matched.map_or_else(|error| (__rt::None, __rt::Vec::from([error])), |(value, _)| (__rt::Some(value), __rt::Vec::new())))
        };
        let signature = Signature {
            entry,
            summary: "against the whole input. Gives what it could read, and every error in order.",
            in_submodule: true,
        };
        self.function(
            &signature,
            &code!(#[must_use]),
            &code!((__rt::Option<#value>, __rt::Vec<#runtime::Error>)),
            &body,
            self.values,
        )
    }

    fn fallible(
        &self,
        signature: &Signature<'_>,
        value: &TokenStream,
        result: &TokenStream,
        functions: &Functions<'_>,
    ) -> TokenStream {
        let runtime = self.types.runtime;
        let errors = errors_doc("If the input does not match, an action raises an error, or a limit is reached.");
        self.function(signature, &errors, &code!(__rt::Result<#value, #runtime::Error>), result, functions)
    }

    fn function(
        &self,
        signature: &Signature<'_>,
        more: &TokenStream,
        output: &TokenStream,
        result: &TokenStream,
        functions: &Functions<'_>,
    ) -> TokenStream {
        let Entry { name, attributes, .. } = signature.entry;
        let rule = &self.types.grammar.rules[signature.entry.rule];
        let summary = format!("Matches `{}` {}", rule.head.name, signature.summary);
        let gap = signature.entry.documented.then(|| code!(#[doc = ""]));
        let is_restricted = signature.entry.visibility.clone().into_iter().count() > 1;
        let visibility = if is_restricted && signature.in_submodule {
            code!(pub(crate))
        } else {
            signature.entry.visibility.clone()
        };
        let (generics, input, parameters, lints) =
            (self.types.generics(), &self.types.input, self.parameters(), &rule.head.lints.attributes);
        let (owners, borrows) = self.set_up(functions, false);
        code! {
            #attributes
            #gap
            #[doc = #summary]
            #more
            #lints
            #[allow(dead_code, non_snake_case, private_interfaces, unreachable_pub)]
            #visibility fn #name #generics(input: &'input #input #parameters) -> #output {
                #owners
                #borrows
                let pos = 0;
                #result
            }
        }
    }

    /// The header's parameters, each after a comma.
    fn parameters(&self) -> TokenStream {
        let each = self.types.grammar.header.parameters.iter().map(|parameter| {
            let (name, ty) = (&parameter.name, &parameter.ty);
            let mutable = parameter.mutable.then(|| code!(#[allow(unused_mut)] mut));
            code!(, #mutable #name: #ty)
        });
        each.collect()
    }

    /// The statements that make what a parse needs, and those that borrow it for one attempt.
    fn set_up(&self, functions: &Functions<'_>, is_search: bool) -> (TokenStream, TokenStream) {
        let grammar = self.types.grammar;
        let steps = grammar.header.step_limit.as_ref().map_or_else(|| code!(0), |steps| code!((#steps) as u64));
        let stack = grammar.header.stack_limit.clone().unwrap_or_else(|| code!(__rt::DEFAULT_STACK));
        let statements = &grammar.initializer.statements;
        let mut owners = code!(let mut state = __rt::State::new(#steps); let stack: usize = #stack; #statements);
        let mut borrows = code!(let state = &mut state; let _stack = state.claim_stack(stack););
        if functions.has_log || is_search {
            let parse_log = if functions.program.tracks && !is_search { code!(tracking(0)) } else { code!(silent()) };
            owners.extend(code!(let mut parse_log = __rt::ParseLog::#parse_log;));
            borrows.extend(code!(let parse_log = &mut parse_log;));
        }
        if let Some(tables) = &functions.tables {
            owners.extend(code!(let mut tables: #tables = __rt::Default::default();));
            borrows.extend(code!(let tables = &mut tables;));
        }
        for (index, variable) in grammar.variables().into_iter().enumerate() {
            let (name, holder) = (&variable.name, numbered("variable", index));
            if is_copied(variable) {
                owners.extend(code!(let #holder = #name;));
            } else {
                owners.extend(code!(let mut #holder = __rt::Some(#name);));
                borrows.extend(code!(let #holder = &mut #holder;));
            }
        }
        (owners, borrows)
    }

    /// An `Option` of the value and the end.
    fn attempt(&self, functions: &Functions<'_>, start: RuleId) -> TokenStream {
        let rule = functions.program.starts[&start];
        let call = functions.call(rule, &[]);
        if functions.program.rules[rule].valued { call } else { code!(#call.map(|end| ((), end))) }
    }

    /// A `Result` of the value and the end.
    fn matched(&self, functions: &Functions<'_>, start: RuleId) -> TokenStream {
        let (attempt, source) = (self.attempt(functions, start), self.types.source());
        let Some(recheck) = self.recheck else {
            return code!(__rt::first_error(#attempt, state, parse_log, #source, &__EXPECTED));
        };
        let rule = recheck.program.starts[&start];
        let has_tables = recheck.program.facts.effects_of_call(rule).has(Effects::TABLES);
        let tables = recheck
            .tables
            .as_ref()
            .filter(|_| has_tables)
            .map(|tables| code!(let tables: &mut #tables = &mut __rt::Default::default();));
        let call = recheck.call(rule, &[]);
        code!(#attempt.ok_or_else(|| __rt::diagnose(state, #source, &__EXPECTED, &mut |state, parse_log| { #tables #call; })))
    }

    fn value_type(&self, entry: &Entry) -> TokenStream {
        self.types.of(&self.types.typing.rules[entry.rule])
    }
}

fn errors_doc(when: &str) -> TokenStream {
    code!(#[doc = ""] #[doc = "# Errors"] #[doc = ""] #[doc = #when])
}

fn submodule(name: &TokenStream, doc: &str, contents: &TokenStream) -> TokenStream {
    code! {
        #[doc = #doc]
        #[allow(unreachable_pub)]
        pub mod #name {
            use super::*;
            #contents
        }
    }
}

//! The public functions, and the `check`, `prefix` and `recover` modules.

mod function;
mod search;
mod start;
mod stream;
mod tree;

use super::Context;
use super::constants::Constants;
use super::signatures::Signatures;
use function::Function;
use pegwright_core::grammar;
use pegwright_core::grammar::{Entry, Node};
use pegwright_core::ids::RuleId;
use pegwright_core::plan::SearchStart;
use proc_macro2::TokenStream;

pub struct Api<'a> {
    pub context: &'a Context<'a>,
    pub values: &'a Signatures<'a>,
    pub tree: Option<&'a Signatures<'a>>,
    pub recheck: Option<&'a Signatures<'a>>,
    pub tree_recheck: Option<&'a Signatures<'a>>,
    pub check: Option<&'a Signatures<'a>>,
    pub extent: Option<&'a Signatures<'a>>,
    pub check_recheck: Option<&'a Signatures<'a>>,
    pub remembers_at_once: bool,
}

impl Api<'_> {
    pub fn emit(&self, search_start: &SearchStart, constants: &mut Constants) -> TokenStream {
        let grammar = self.context.grammar;
        let mut out: TokenStream = grammar
            .entries
            .iter()
            .map(|entry| self.function(&self.whole(entry)))
            .collect();
        if grammar.settings.with_prefix {
            let functions = grammar
                .entries
                .iter()
                .filter_map(|entry| Some(self.prefix(entry, entry.prefix?)));
            let doc = "Functions that match the start of the input and give the rest.";
            out.extend(self.submodule(functions).emit("prefix", doc));
        }
        let is_recover = |expr: &grammar::Expr| matches!(expr.kind, grammar::Kind::Recover { .. });
        if grammar.rules.iter().any(|rule| rule.body.any(&is_recover)) {
            out.extend(self.recover_module());
        }
        out.extend(self.tree.map(|tree| self.tree_module(tree)));
        out.extend(
            self.extent
                .filter(|_| self.context.bytes().is_some())
                .map(|extent| self.stream_module(extent)),
        );
        out.extend(self.check.map(|check| self.check_module(check)));
        out.extend(grammar.entries.iter().find_map(|entry| {
            Some(self.search_module(entry, entry.search?, search_start, constants))
        }));
        out
    }

    /// A function that gives a `Result` of `value`.
    fn fallible<'a>(
        &'a self,
        entry: &'a Entry,
        summary: &'a str,
        value: &TokenStream,
        result: TokenStream,
    ) -> Function<'a> {
        let runtime = self.context.runtime;
        Function {
            entry,
            submodule: None,
            summary,
            more: errors_doc(
                "If the input does not match, an action raises an error, or a limit is reached.",
            ),
            output: code!(__rt::Result<#value, #runtime::Error>),
            result,
            signatures: self.values,
        }
    }

    fn whole<'a>(&'a self, entry: &'a Entry) -> Function<'a> {
        let matched = self.matched(self.values, entry.whole);
        self.fallible(
            entry,
            "against the whole input.",
            &self.value_type(entry),
            code!(#matched.map(|(value, _)| value)),
        )
    }

    fn prefix<'a>(&'a self, entry: &'a Entry, start: RuleId) -> Function<'a> {
        let (matched, value, input) = (
            self.matched(self.values, start),
            self.value_type(entry),
            &self.context.input,
        );
        let summary = "against the start of the input, and gives the rest too.";
        let result = code!(#matched.map(|(value, end)| (value, &input[end..])));
        Function {
            submodule: Some("prefix"),
            ..self.fallible(entry, summary, &code!((#value, &'input #input)), result)
        }
    }

    fn check_module<'a>(&'a self, signatures: &'a Signatures<'a>) -> TokenStream {
        let function = |entry: &'a Entry| {
            let matched: TokenStream = self.matched(signatures, entry.whole);
            let summary = "against the whole input, and builds no value.";
            Function {
                submodule: Some("check"),
                signatures,
                ..self.fallible(entry, summary, &code!(()), code!(#matched.map(|_| ())))
            }
        };
        self.submodule(self.context.grammar.entries.iter().map(function))
            .emit(
                "check",
                "Functions that only tell whether the input matches.",
            )
    }

    fn recover_module(&self) -> TokenStream {
        let functions = self
            .context
            .grammar
            .entries
            .iter()
            .map(|entry| self.recover(entry));
        let doc = "Functions that go on after an error and give them all.";
        if self.context.rust.header.module.is_some() {
            return self.submodule(functions).emit("recover", doc);
        }
        // A grammar without a header may stand in a function, whose items no module could see. A
        // type's functions can, and are called the same way.
        let functions = functions.map(|function| self.function(&function));
        code! {
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            #[allow(dead_code, non_camel_case_types, unreachable_pub)]
            pub enum recover {}
            impl recover { #(#functions)* }
        }
    }

    fn recover<'a>(&'a self, entry: &'a Entry) -> Function<'a> {
        let (runtime, value) = (self.context.runtime, self.value_type(entry));
        let result = if let Some(outcome) = self.with_errors(self.values, entry.whole) {
            code!({ #outcome (outcome.map(|(value, _)| value), errors) })
        } else {
            // Nothing that can be reached recovers.
            let matched = self.matched(self.values, entry.whole);
            code! {
                #matched.map_or_else(
                    |error| (__rt::None, __rt::Vec::from([error])),
                    |(value, _)| (__rt::Some(value), __rt::Vec::new()),
                )
            }
        };
        Function {
            entry,
            submodule: Some("recover"),
            summary: "against the whole input. Gives what it could read, and every error in order.",
            more: code!(#[must_use]),
            output: code!((__rt::Option<#value>, __rt::Vec<#runtime::Error>)),
            result,
            signatures: self.values,
        }
    }

    fn value_type(&self, entry: &Entry) -> TokenStream {
        self.context.ty(&self.context.typing.rules[entry.rule])
    }
}

fn errors_doc(when: &str) -> TokenStream {
    code!(#[doc = ""] #[doc = "# Errors"] #[doc = ""] #[doc = #when])
}

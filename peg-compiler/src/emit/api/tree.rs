//! The `tree` module.

use super::{Api, Function};
use crate::emit::names::{ident, sanitised, unique};
use crate::emit::signatures::Signatures;
use crate::rust::identifier;
use pegwright_core::grammar::{Entry, Node};
use pegwright_core::plan::{Expr, Kind};
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::BTreeSet;

impl Api<'_> {
    pub(super) fn tree_module<'a>(&'a self, signatures: &'a Signatures<'a>) -> TokenStream {
        let (runtime, input) = (self.context.runtime, &self.context.input);
        let is_padded = |expr: &Expr| matches!(expr.kind, Kind::Padded { .. });
        let gives_skip_back = signatures
            .program
            .rules
            .iter()
            .any(|rule| rule.body.any(&is_padded));
        let function = |entry: &'a Entry| {
            let matched = self.matched(signatures, entry.whole);
            let summary = "against the whole input, and gives the tree of the rules that matched.";
            let mut tree = code!(__rt::tree(input, tree::__PEGWRIGHT_RULES, parse_log));
            if gives_skip_back {
                tree = code!(__rt::without_skipped_edges(#tree));
            }
            let result = code!(#matched.map(|_| #tree));
            let value = code!(#runtime::Tree<'input, tree::Rule, #input>);
            Function {
                submodule: Some("tree"),
                signatures,
                ..self.fallible(entry, summary, &value, result)
            }
        };
        let grammar = self.context.grammar;
        let names: Vec<String> = grammar
            .definitions
            .iter()
            .map(|definition| definition.name.text.clone())
            .collect();
        let mut submodule = self.submodule(grammar.entries.iter().map(function));
        submodule.inside.extend(rule_enum(&names));
        submodule.emit(
            "tree",
            "Functions that give the tree of the rules that matched.",
        )
    }
}

fn rule_enum(names: &[String]) -> TokenStream {
    let mut taken: BTreeSet<String> = names.iter().cloned().collect();
    // A name that Rust cannot have, such as `_` or `a$b`, is made into one that it can.
    let variant = |name: &String| {
        identifier(name, Span::mixed_site())
            .unwrap_or_else(|| ident(&unique(&format!("{}_", sanitised(name)), &mut taken)))
    };
    let variants: Vec<Ident> = names.iter().map(variant).collect();
    let docs = names.iter().map(|name| format!("The rule `{name}`."));
    code! {
        #[doc = "A rule of the grammar. `Display` gives its name."]
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #[derive(::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq)]
        #[derive(::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #[allow(dead_code, non_camel_case_types)]
        pub enum Rule {
            #(#[doc = #docs] #variants,)*
        }

        impl ::core::fmt::Display for Rule {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                formatter.pad(match *self { #(Self::#variants => #names,)* })
            }
        }

        pub(super) static __PEGWRIGHT_RULES: &[Rule] = &[#(Rule::#variants),*];
    }
}

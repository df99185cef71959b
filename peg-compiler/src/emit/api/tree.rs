//! The `tree` module.

use super::{Api, Signature, submodule};
use crate::emit::functions::Functions;
use crate::emit::names::{ident, sanitised, unique};
use crate::syntax::rust::identifier;
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::BTreeSet;

impl Api<'_> {
    pub(super) fn tree_module(&self, functions: &Functions<'_>) -> TokenStream {
        let (runtime, input) = (self.types.runtime, &self.types.input);
        let mut contents = rule_enum(&self.types.grammar.node_names);
        for entry in &self.types.grammar.entries {
            let matched = self.matched(functions, entry.whole);
            let signature = Signature {
                entry,
                summary: "against the whole input, and gives the tree of the rules that matched.",
                in_submodule: true,
            };
            let result = code!(#matched.map(|_| __rt::tree(input, __RULES, parse_log)));
            contents.extend(self.fallible(
                &signature,
                &code!(#runtime::Tree<'input, Rule, #input>),
                &result,
                functions,
            ));
        }
        submodule(&code!(tree), "Functions that give the tree of the rules that matched.", &contents)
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
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord)]
        #[allow(dead_code, non_camel_case_types)]
        pub enum Rule {
            #(#[doc = #docs] #variants,)*
        }

        impl ::core::fmt::Display for Rule {
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                formatter.pad(match *self { #(Self::#variants => #names,)* })
            }
        }

        static __RULES: &[Rule] = &[#(Rule::#variants),*];
    }
}

//! One program's functions: their names, what each is passed, and the tables they share.

use super::body::Body;
use super::constants::Constants;
use super::names::{ident, numbered, sanitised, unique};
use super::types::Types;
use crate::analyse::Type;
use crate::grammar::Effects;
use crate::ids::{Id, PerRule, RuleId};
use crate::plan::{Product, Program, Rule};
use crate::syntax::ast::Variable;
use crate::syntax::rust::{is_punct, is_word, trees};
use proc_macro2::{Ident, TokenStream};
use std::collections::BTreeSet;

pub struct Functions<'a> {
    pub types: &'a Types<'a>,
    pub program: &'a Program,
    pub has_log: bool,
    /// The struct of memo tables and seeds, if there are any.
    pub tables: Option<Ident>,
    names: PerRule<Ident>,
}

impl<'a> Functions<'a> {
    pub fn new(types: &'a Types<'a>, program: &'a Program) -> Self {
        let (mut taken, effects) = (BTreeSet::new(), program.effects());
        let name = |rule: &Rule| {
            let verb = match program.product {
                Product::Values if rule.valued => "read",
                Product::Values => "match",
                Product::Tree => "tree",
                Product::Expectations => "recheck",
            };
            ident(&unique(&format!("__{verb}_{}", sanitised(&rule.head.name)), &mut taken))
        };
        let tables = ident(match program.product {
            Product::Values => "__Tables",
            Product::Tree => "__TreeTables",
            Product::Expectations => "__RecheckTables",
        });
        Self {
            types,
            program,
            has_log: program.tracks || effects.has(Effects::WRITES | Effects::READS_CAPTURES | Effects::TABLES),
            tables: effects.has(Effects::TABLES).then_some(tables),
            names: program.rules.iter().map(name).collect(),
        }
    }

    pub fn emit(&self, constants: &mut Constants) -> TokenStream {
        let mut out = self.tables_struct().unwrap_or_default();
        out.extend(self.program.rules.ids().map(|id| self.function(id, constants)));
        out
    }

    /// A call at `pos`. `own` has the allowed levels, the value arguments and the place for the result.
    pub fn call(&self, rule: RuleId, own: &[TokenStream]) -> TokenStream {
        let (name, shared) = (&self.names[rule], self.shared(rule).into_iter().map(|(name, _)| name));
        code!(#name(state, input, pos #(, #shared)* #(, #own)*))
    }

    /// What a rule's function is passed along unchanged, with the types.
    fn shared(&self, rule: RuleId) -> Vec<(Ident, TokenStream)> {
        let effects = self.program.facts.effects_of_call(rule);
        let mut shared: Vec<(Ident, TokenStream)> =
            self.has_log.then(|| (ident("parse_log"), code!(&mut __rt::ParseLog))).into_iter().collect();
        if let Some(tables) = self.tables.as_ref().filter(|_| effects.has(Effects::TABLES)) {
            let generics = self.types.generics();
            shared.push((ident("tables"), code!(&mut #tables #generics)));
        }
        if effects.has(Effects::STATE) {
            shared.extend(self.types.grammar.variables().into_iter().enumerate().map(|(index, variable)| {
                let ty = &variable.ty;
                (
                    numbered("variable", index),
                    if is_copied(variable) { ty.clone() } else { code!(&mut __rt::Option<#ty>) },
                )
            }));
        }
        shared
    }

    fn function(&self, id: RuleId, constants: &mut Constants) -> TokenStream {
        let rule = &self.program.rules[id];
        let (name, generics, input, lints) =
            (&self.names[id], self.types.generics(), &self.types.input, &rule.head.lints.attributes);
        let shared = self.shared(id).into_iter().map(|(name, ty)| code!(#name: #ty));
        let levels = rule.head.has_levels.then(|| code!(, allowed: u64));
        let parameters = rule.head.parameters.iter().map(|parameter| {
            let (name, ty) = (numbered("parameter", parameter.id.index()), &parameter.ty);
            code!(#name: &(#ty))
        });
        let value = self.types.of(&rule.ty);
        // A parameter's type may hide a lifetime and an alias's may not, so this has rustc ask for it.
        let alias_name = rule.returns_in_place.then(|| ident(&format!("{name}_value")));
        let alias = alias_name
            .as_ref()
            .map(|alias| code!(#lints #[allow(non_camel_case_types)] type #alias #generics = #value;));
        let result = alias_name.map(|alias| code!(, result: &mut __rt::Option<#alias #generics>));
        let outcome = if rule.valued && !rule.returns_in_place { code!((#value, usize)) } else { code!(usize) };
        // In debug, inlining only makes frames larger.
        let inline = rule
            .is_inlined
            .then(|| code!(#[cfg_attr(not(debug_assertions), inline(always), allow(clippy::inline_always))]));
        let body = Body::new(self, id, constants).function();
        code! {
            #alias
            #lints
            #inline
            #[allow(clippy::too_many_arguments, clippy::verbose_bit_mask)]
            fn #name #generics(state: &mut __rt::State, input: &'input #input, mut pos: usize #(, #shared)* #levels #(, #parameters)* #result) -> __rt::Option<#outcome> {
                #body
            }
        }
    }

    fn tables_struct(&self) -> Option<TokenStream> {
        let (name, generics, lifetimes) = (self.tables.as_ref()?, self.types.generics(), &self.types.lifetimes);
        let (mut fields, mut field_types) = (Vec::new(), Vec::new());
        for (id, rule) in self.program.rules.entries() {
            let value = self.types.of(if rule.valued { &rule.ty } else { &Type::Unit });
            let parameters: Vec<&TokenStream> = rule.head.parameters.iter().map(|parameter| &parameter.ty).collect();
            if rule.memo {
                let levels = rule.head.has_levels.then(|| code!(u64,));
                fields.push(numbered("memo", id.index()));
                field_types.push(code!(__rt::Memo<(#levels #(#parameters,)*), #value>));
            }
            if rule.cycle.is_some() {
                fields.push(numbered("seeds", id.index()));
                field_types.push(code!(__rt::Seeds<(#(#parameters,)*), #value>));
            }
        }
        Some(code! {
            #[derive(::core::default::Default)]
            struct #name #generics {
                #(#fields: #field_types,)*
                lifetimes: __rt::PhantomData<(#(&#lifetimes (),)*)>,
            }
        })
    }
}

/// A shared reference is passed as it is. Anything else waits in an `Option`, and each piece of
/// code that names it takes it out and puts it back, so that it is a plain variable there.
pub fn is_copied(variable: &Variable) -> bool {
    let ty = trees(variable.ty.clone());
    !variable.mutable && is_punct(ty.first(), '&') && !ty.iter().take(4).any(|tree| is_word(Some(tree), "mut"))
}

//! Reads one block of code: an action, predicate, guard, count, value argument or matcher.

use super::names::plain_name;
use super::walk::{
    EXIT_HELPERS, Findings, Nesting, PLACE_HELPERS, Quoted, RaisingSite, Walker, lone_name,
};
use super::{UserRust, depth};
use crate::trees::{flatten, is_punct, regroup};
use pegwright_core::diagnostics::{Diagnostics, Place};
use pegwright_core::rust::{CodeFacts, CodeScope, CodeUse, Read};
use pegwright_core::written::Snippet;
use proc_macro2::{Group, Ident, TokenStream};
use quote::quote;
use std::collections::BTreeMap;
use std::rc::Rc;
use syn::{Expr, Stmt};

pub struct Block {
    pub(super) facts: Rc<CodeFacts>,
    /// Changed only where the walk had to.
    pub tokens: Group,
    /// It has a `return` of its own.
    pub returns: bool,
    /// It cannot leave early, not even by way of a macro, so it needs no closure around it.
    pub is_straight: bool,
    /// Each mention of `text`, `location`, `range` or `offset`. Two may differ in their hygiene.
    pub helpers: Vec<Ident>,
    /// The helpers that no name of the user's hides.
    pub helpers_in_scope: Vec<&'static str>,
    pub maybe_quoted: Vec<Quoted>,
    pub sites: Vec<RaisingSite>,
    /// The literal that every `fail()` in it is given, if there is one.
    pub only_description: Option<String>,
    /// What its value is, or is borrowed from.
    pub root: Option<Root>,
}

pub enum Root {
    /// `scope` in `{ scope }`, `{ &scope.parent }` and `{ scope.as_ref() }`.
    Variable { name: String, is_borrowed: bool },
    /// As in `{ &name.to_uppercase() }`.
    Temporary,
}

impl UserRust {
    pub(super) fn read_block(
        &mut self,
        code: &Snippet,
        usage: CodeUse,
        scope: &CodeScope<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Block> {
        let written = self.pieces[code.id].clone();
        let walker = || {
            let mut walker = Walker::new(&self.environment, &scope.visible, Nesting::Action);
            walker.rule = scope.rule;
            walker.raises = usage != CodeUse::Matcher && can_have_sites(&code.text);
            walker
        };
        let (mut found, mut changed, mut root) = walk(walker(), &written);
        if usage == CodeUse::Matcher {
            // Its `?` and `return` leave a closure that gives the matcher's own `Option`.
            if found.stops > 0 {
                let message = "`error()`, `expected()` and `fail()` cannot stand in `#call`; give \
                               `None`, or call them from an action after it";
                diagnostics.error(code.place, message);
                return None;
            }
            found.halts = false;
        } else if found.returns && (found.halts || found.fails) {
            let mut again = walker();
            again.rewrites_return = true;
            (found, changed, root) = walk(again, &written);
        }
        let outside = walker();
        let is_helper = |name: &str| PLACE_HELPERS.contains(&name) && outside.is_unclaimed(name);
        let helpers = found
            .mentions
            .iter()
            .filter(|mention| is_helper(&mention.name) && !mention.is_variable);
        let helpers = helpers
            .map(|mention| Ident::new(&mention.name, mention.span))
            .collect();
        let helpers_in_scope = PLACE_HELPERS
            .into_iter()
            .chain(EXIT_HELPERS)
            .filter(|name| outside.is_unclaimed(name))
            .collect();
        for (span, message) in &found.mistakes {
            let place = self.spans.within(code.place, *span, &mut diagnostics.files);
            diagnostics.error(place, message);
        }
        let trees = flatten(written.stream());
        let facts = CodeFacts {
            reads: self.reads(&found, code.place, diagnostics),
            halts: found.halts,
            fails: found.fails,
            names_static: self.statics.are_named_in(written.stream()),
            is_statement: !found.returns && (trees.is_empty() || is_punct(trees.last(), ';')),
            is_one_name: trees.len() == 1 && matches!(root, Some(Root::Variable { .. })),
        };
        found.mistakes.is_empty().then(|| Block {
            facts: Rc::new(facts),
            tokens: changed.map_or_else(|| written.clone(), |stream| regroup(&written, stream)),
            returns: found.returns,
            is_straight: !(found.returns || found.halts || found.fails || found.has_macros),
            helpers,
            helpers_in_scope,
            only_description: found
                .descriptions
                .iter()
                .cloned()
                .reduce(|all, next| all.filter(|all| Some(all) == next.as_ref()))
                .flatten(),
            maybe_quoted: found.maybe_quoted,
            sites: found.sites,
            root,
        })
    }

    /// Each name once, in the order they first come.
    fn reads(
        &mut self,
        found: &Findings,
        whole: Place,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Read> {
        let (mut reads, mut indexes): (Vec<Read>, BTreeMap<&str, usize>) = Default::default();
        for mention in &found.mentions {
            let index = *indexes.entry(&mention.name).or_insert_with(|| {
                reads.push(Read {
                    name: mention.name.clone(),
                    as_variable: None,
                });
                reads.len() - 1
            });
            if mention.is_variable && reads[index].as_variable.is_none() {
                reads[index].as_variable = Some(self.spans.within(
                    whole,
                    mention.span,
                    &mut diagnostics.files,
                ));
            }
        }
        reads
    }
}

/// What is configured out would leave a site without its types, and the walk takes `let T = …` for
/// a constant's pattern.
fn can_have_sites(code: &str) -> bool {
    let binds_capital = |rest: &str| {
        let rest: &str = rest.trim_start().trim_start_matches("mut ");
        let after: &str = rest
            .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
            .trim_start();
        rest.starts_with(char::is_uppercase)
            && after.starts_with(['=', ':'])
            && !after.starts_with("::")
    };
    !code.contains("cfg") && !code.split("let ").skip(1).any(binds_capital)
}

/// What the walk found, the code if it changed, and its root.
fn walk(mut walker: Walker<'_>, written: &Group) -> (Findings, Option<TokenStream>, Option<Root>) {
    let Some(mut statements) = depth::parse(syn::Block::parse_within, written.stream()) else {
        let changed = walker.unparsed(written.stream());
        return (walker.found, changed, None);
    };
    let root = if let [Stmt::Expr(only, None)] = &statements[..] {
        root(only, false)
    } else {
        None
    };
    walker.statements(&mut statements);
    if let Some(Stmt::Expr(value, None)) = statements.last() {
        walker.note_variable(value);
    }
    let changed = (walker.found.edits > 0).then(|| quote!(#(#statements)*));
    (walker.found, changed, root)
}

fn root(expr: &Expr, is_borrowed: bool) -> Option<Root> {
    match expr {
        Expr::Reference(reference) => root(&reference.expr, true),
        Expr::MethodCall(call)
            if call.method.to_string().starts_with("as_")
                && lone_name(&call.receiver).is_some() =>
        {
            root(&call.receiver, true)
        }
        Expr::Call(_) | Expr::MethodCall(_) | Expr::Macro(_) if is_borrowed => {
            Some(Root::Temporary)
        }
        Expr::Struct(made)
            if is_borrowed
                && made
                    .fields
                    .iter()
                    .any(|field| !matches!(field.expr, Expr::Lit(_))) =>
        {
            Some(Root::Temporary)
        }
        Expr::Field(field) if is_borrowed => {
            root(&field.base, true).filter(|base| !matches!(base, Root::Temporary))
        }
        Expr::Unary(syn::ExprUnary {
            op: syn::UnOp::Deref(_),
            expr,
            ..
        }) if is_borrowed && lone_name(expr).is_some() => root(expr, true),
        _ => lone_name(expr).map(|name| Root::Variable {
            name: plain_name(name),
            is_borrowed,
        }),
    }
}

impl Block {
    pub fn is_one_expression(&self) -> bool {
        super::depth::parse(<Expr as syn::parse::Parse>::parse, self.tokens.stream()).is_some()
    }
}

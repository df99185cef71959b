//! The names that the grammar's module holds, as far as the grammar shows.

use super::{Nesting, Walker};
use crate::rust::generated::Generated;
use crate::rust::names::plain_name;
use crate::rust::{Header, depth};
use crate::trees::{for_each_level, is_member, is_pair, is_punct};
use pegwright_core::rust::Surroundings;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use std::cell::OnceCell;
use syn::parse::Parse;
use syn::visit_mut::VisitMut;
use syn::{Expr, Fields, Item, Pat, Type, UseTree};

/// None of these has a function that is named like a helper, but each has such a macro or module.
const NO_HELPER_CRATES: [&str; 5] = ["std", "core", "alloc", "log", "tracing"];

#[derive(Default)]
pub struct Environment {
    /// The functions and other values that the initializer and the `use` lines declare.
    pub declared: Vec<String>,
    pub(super) generated: Generated,
    all_code: Vec<Group>,
    macros_and_modules: OnceCell<Vec<String>>,
}

impl Environment {
    pub fn new(header: &Header, surroundings: &Surroundings<'_>, all_code: &[Group]) -> Self {
        Self {
            generated: Generated::new(header, surroundings),
            all_code: all_code.to_vec(),
            ..Self::default()
        }
    }

    /// The type, ready to stand in the grammar's module.
    pub fn in_type(&self, ty: TokenStream) -> TokenStream {
        self.walked(depth::parse(Type::parse, ty.clone()), &[], |walker, ty| {
            walker.visit_type_mut(ty)
        })
        .unwrap_or(ty)
    }

    pub fn in_pattern(&self, pattern: TokenStream) -> TokenStream {
        let parsed = depth::parse(Pat::parse_multi_with_leading_vert, pattern.clone());
        self.walked(parsed, &[], |walker, pattern| walker.visit_pat_mut(pattern))
            .unwrap_or(pattern)
    }

    /// `visible` are the variables that it sees.
    pub fn in_expression(&self, expr: TokenStream, visible: &[String]) -> TokenStream {
        self.walked(
            depth::parse(Expr::parse, expr.clone()),
            visible,
            |walker, expr| walker.visit_expr_mut(expr),
        )
        .unwrap_or(expr)
    }

    fn walked<T: ToTokens>(
        &self,
        parsed: Option<T>,
        visible: &[String],
        walk: impl Fn(&mut Walker<'_>, &mut T),
    ) -> Option<TokenStream> {
        let mut parsed = parsed?;
        walk(&mut Walker::new(self, visible, Nesting::Plain), &mut parsed);
        Some(parsed.into_token_stream())
    }

    /// `use logging::error;` may bring in a macro or a module, and then `error(…)` is still the
    /// helper.
    fn may_be_value(&self, root: Option<&Ident>, name: &str) -> bool {
        let others = self
            .macros_and_modules
            .get_or_init(|| macros_and_modules(&self.all_code));
        !root.is_some_and(|root| NO_HELPER_CRATES.iter().any(|known| root == known))
            && !others.iter().any(|other| other == name)
    }
}

/// The names that stand before a `!` or a `::`, outside `use` lines' later segments.
fn macros_and_modules(all_code: &[Group]) -> Vec<String> {
    let mut names = Vec::new();
    for piece in all_code {
        for_each_level(piece.stream(), &mut |level| {
            for (index, tree) in level.iter().enumerate() {
                let is_macro =
                    is_punct(level.get(index + 1), '!') && !is_pair(level, index + 1, '!', '=');
                let is_module =
                    is_pair(level, index + 1, ':', ':') && !is_punct(level.get(index + 3), '<');
                if let (TokenTree::Ident(name), true) =
                    (tree, (is_macro || is_module) && !is_member(level, index))
                {
                    names.push(plain_name(name));
                }
            }
        });
    }
    names
}

/// The values that `item` declares, and the names it imports that may be values.
pub fn declared_names(item: &Item, environment: &Environment) -> Vec<String> {
    match item {
        Item::Fn(function) => vec![plain_name(&function.sig.ident)],
        Item::Const(constant) => vec![plain_name(&constant.ident)],
        Item::Static(variable) => vec![plain_name(&variable.ident)],
        Item::Struct(structure) if !matches!(structure.fields, Fields::Named(_)) => {
            vec![plain_name(&structure.ident)]
        }
        Item::Use(line) => {
            let mut names = imported_names(&line.tree, None);
            names.retain(|(root, name)| environment.may_be_value(*root, name));
            names.into_iter().map(|(_, name)| name).collect()
        }
        _ => Vec::new(),
    }
}

/// Each with the first segment of its path.
pub(super) fn imported_names<'a>(
    tree: &'a UseTree,
    root: Option<&'a Ident>,
) -> Vec<(Option<&'a Ident>, String)> {
    match tree {
        UseTree::Path(path) => imported_names(&path.tree, root.or(Some(&path.ident))),
        UseTree::Name(name) => vec![(root, plain_name(&name.ident))],
        UseTree::Rename(renamed) => vec![(None, plain_name(&renamed.rename))],
        UseTree::Group(group) => group
            .items
            .iter()
            .flat_map(|item| imported_names(item, root))
            .collect(),
        UseTree::Glob(_) => Vec::new(),
    }
}

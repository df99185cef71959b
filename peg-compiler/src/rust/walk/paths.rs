//! Has a path mean the user's item where a generated one of the same name would hide it.

use super::{EXIT_HELPERS, Nesting, PLACE_HELPERS, Walker, lone_name};
use crate::rust::generated::{self, Capture};
use crate::rust::names::plain_name;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::{Expr, Pat, Path, PathSegment, UseTree};

const RESULT_METHODS: &[&str] = &[
    "and_then",
    "err",
    "expect",
    "is_err",
    "is_err_and",
    "is_ok",
    "is_ok_and",
    "map",
    "map_err",
    "map_or",
    "map_or_else",
    "ok",
    "or",
    "or_else",
    "unwrap",
    "unwrap_err",
    "unwrap_or",
    "unwrap_or_default",
    "unwrap_or_else",
];

impl Walker<'_> {
    fn capture(&self, first: &Ident, second: Option<&Ident>) -> Capture {
        let first = plain_name(first);
        // A variable hides a function, but not a module.
        let is_claimed = if second.is_none() {
            let is_helper = PLACE_HELPERS
                .iter()
                .chain(&EXIT_HELPERS)
                .any(|helper| *helper == first);
            (is_helper && matches!(self.nesting, Nesting::Action | Nesting::Closure))
                || !self.is_unclaimed(&first)
        } else {
            self.imported.contains(&first)
        };
        if is_claimed || self.in_module || self.in_macro.as_ref().is_some_and(|call| !call.is_known)
        {
            return Capture::None;
        }
        self.environment
            .generated
            .capture(&first, second.map(plain_name).as_deref())
    }

    fn capture_of(&self, path: &Path) -> Capture {
        let mut names = path.segments.iter().map(|segment| &segment.ident);
        names
            .next()
            .filter(|_| path.leading_colon.is_none())
            .map_or(Capture::None, |first| self.capture(first, names.next()))
    }

    /// Notes a call such as `parse(inner)?`, which `parent` treats as a `Result`. That may well
    /// mean the generated function, even if the user has a wrapper of its name. In the rule of that
    /// name it would only start the same parse again.
    pub(super) fn note_generated_call(&mut self, parent: &Expr) {
        let operand = match parent {
            Expr::Try(question) => &question.expr,
            Expr::MethodCall(call) if RESULT_METHODS.iter().any(|method| call.method == method) => {
                &call.receiver
            }
            Expr::Match(matched) if matched.arms.iter().any(|arm| is_result(&arm.pat)) => {
                &matched.expr
            }
            Expr::Let(condition) if is_result(&condition.pat) => &condition.expr,
            _ => return,
        };
        self.note_result(operand);
    }

    pub(super) fn note_result(&mut self, operand: &Expr) {
        let Expr::Call(call) = operand else { return };
        let fits = |name: &Ident| {
            call.args.len() == self.environment.generated.arity && plain_name(name) != self.rule
        };
        if lone_name(&call.func).is_none_or(fits) {
            self.generated_calls
                .push(std::ptr::from_ref(&*call.func).addr());
        }
    }

    /// Has a function's path prefer the user's function to a generated one.
    pub(super) fn protect_function(&mut self, expr: &mut Expr) {
        let address = std::ptr::from_ref(expr).addr();
        if let Some(index) = self
            .generated_calls
            .iter()
            .position(|&noted| noted == address)
        {
            self.generated_calls.swap_remove(index);
            return;
        }
        if matches!(
            expr,
            Expr::Path(path)
                if path.qself.is_none() && self.capture_of(&path.path) == Capture::Perhaps
        ) {
            *expr = Expr::Verbatim(generated::preferring_users(expr));
            self.found.edits += 1;
        }
    }

    /// Has `tree::Node` name the user's module rather than the submodule.
    pub(super) fn protect_path(&mut self, path: &mut Path) {
        if self.capture_of(path) == Capture::Wrongly {
            path.segments.insert(
                0,
                PathSegment::from(Ident::new("super", path.segments[0].ident.span())),
            );
            self.found.edits += 1;
        }
    }

    /// The same for `use tree::Node;`.
    pub(super) fn protect_import(&mut self, import: &mut UseTree) {
        let UseTree::Path(path) = &*import else {
            return;
        };
        let inner: Vec<&UseTree> = match &*path.tree {
            UseTree::Group(group) => group.items.iter().collect(),
            only => vec![only],
        };
        let is_users = |tree: &UseTree| match tree {
            UseTree::Path(syn::UsePath { ident, .. })
            | UseTree::Name(syn::UseName { ident })
            | UseTree::Rename(syn::UseRename { ident, .. }) => {
                ident != "self" && self.capture(&path.ident, Some(ident)) == Capture::Wrongly
            }
            _ => false,
        };
        if inner.into_iter().any(is_users) {
            let written = import.to_token_stream();
            *import = syn::parse_quote!(super::#written);
            self.found.edits += 1;
        }
    }
}

pub(super) fn is_result(pattern: &Pat) -> bool {
    match pattern {
        Pat::TupleStruct(variant) => variant.path.is_ident("Ok") || variant.path.is_ident("Err"),
        Pat::Guard(guarded) => is_result(&guarded.pat),
        _ => false,
    }
}

//! The walk itself: where Rust binds names, and for how long.

use super::environment::{declared_names, imported_names};
use super::{Nesting, Walker, lone_name};
use crate::rust::names::{is_variable_like, plain_name};
use proc_macro2::Span;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Arm, Attribute, Block, Expr, ExprClosure, ExprForLoop, ExprIf, ExprLet, ExprWhile, FieldValue,
    Item, ItemUse, Local, Macro, PatGuard, PatIdent, Path, Stmt, Token,
};

impl Walker<'_> {
    /// Walks something whose bindings end with it.
    pub(super) fn scoped(&mut self, nesting: Nesting, walk: impl FnOnce(&mut Self)) {
        let outer = (
            self.bound.len(),
            self.imported.len(),
            std::mem::replace(&mut self.nesting, nesting),
        );
        walk(self);
        self.bound.truncate(outer.0);
        self.imported.truncate(outer.1);
        self.nesting = outer.2;
    }

    fn in_closure(&mut self, walk: impl FnOnce(&mut Self)) {
        self.scoped(
            if self.nesting == Nesting::Action {
                Nesting::Closure
            } else {
                self.nesting
            },
            walk,
        );
    }

    /// A block's items are in scope throughout it, and hide the variables from outside.
    pub fn statements(&mut self, statements: &mut [Stmt]) {
        for statement in &*statements {
            let Stmt::Item(item) = statement else {
                continue;
            };
            let declared = declared_names(item, self.environment);
            match item {
                Item::Use(line) => {
                    self.imported.extend(declared);
                    let names = imported_names(&line.tree, None)
                        .into_iter()
                        .map(|(_, name)| name);
                    self.imported
                        .extend(names.filter(|name| self.environment.generated.has(name)));
                }
                Item::Mod(module) => self.imported.extend(
                    Some(plain_name(&module.ident))
                        .filter(|name| self.environment.generated.has(name)),
                ),
                _ => self.bound.extend(declared),
            }
        }
        statements
            .iter_mut()
            .for_each(|statement| self.visit_stmt_mut(statement));
    }

    fn note_operands(&mut self, expr: &Expr) {
        match expr {
            Expr::Binary(binary) => {
                self.note_variable(&binary.left);
                self.note_variable(&binary.right);
            }
            Expr::Unary(unary) => self.note_variable(&unary.expr),
            Expr::MethodCall(call) => self.note_variable(&call.receiver),
            Expr::Field(field) => self.note_variable(&field.base),
            Expr::Index(index) => self.note_variable(&index.expr),
            Expr::Match(matched) => self.note_variable(&matched.expr),
            Expr::Reference(reference) => {
                self.found.borrows |=
                    reference.mutability.is_some() || !is_constant(&reference.expr)
            }
            _ => {}
        }
    }
}

impl VisitMut for Walker<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let (Expr::Path(path), None) = (&*expr, &self.in_macro)
            && let ([only], None) = (
                &path.path.segments.iter().collect::<Vec<_>>()[..],
                &path.path.leading_colon,
            )
        {
            self.mention(plain_name(&only.ident), only.ident.span());
        }
        self.note_generated_call(expr);
        if self.exit(expr) {
            return;
        }
        match expr {
            Expr::Async(_) | Expr::Const(_) => {
                self.in_closure(|walker| visit_mut::visit_expr_mut(walker, expr))
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
        self.note_operands(expr);
        match expr {
            Expr::Try(question) => {
                self.raise_with_question_mark(&mut question.expr, question.question_token.span)
            }
            // In a macro, a lone name may be an argument's name or a pattern.
            Expr::Call(call) if self.in_macro.is_some() => self.protect_function(&mut call.func),
            Expr::Path(_) if self.in_macro.is_none() => self.protect_function(expr),
            // rustc ignores the invisible brackets around a `$e:expr` once a macro has printed
            // them.
            Expr::Group(group)
                if lone_name(&group.expr).is_none() && !is_plain_literal(&group.expr) =>
            {
                let inner = &group.expr;
                *expr = Expr::Verbatim(code!((#inner)));
            }
            _ => {}
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.scoped(self.nesting, |walker| walker.statements(&mut block.stmts));
    }

    fn visit_local_mut(&mut self, local: &mut Local) {
        if let Some(init) = local
            .init
            .as_ref()
            .filter(|_| super::paths::is_result(&local.pat))
        {
            self.note_result(&init.expr);
        }
        local
            .init
            .iter_mut()
            .for_each(|init| self.visit_local_init_mut(init));
        let known = self.bound.len();
        self.visit_pat_mut(&mut local.pat);
        if local
            .attrs
            .iter()
            .any(|attribute| attribute.path().is_ident("cfg"))
        {
            self.bound.truncate(known);
        }
    }

    fn visit_pat_ident_mut(&mut self, pattern: &mut PatIdent) {
        self.bound
            .extend(is_variable_like(&pattern.ident).then(|| plain_name(&pattern.ident)));
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_pat_guard_mut(&mut self, guarded: &mut PatGuard) {
        self.visit_pat_mut(&mut guarded.pat);
        self.visit_expr_mut(&mut guarded.guard);
    }

    /// Its names stay bound for the rest of the condition and the block; the `if` or `while` ends
    /// them.
    fn visit_expr_let_mut(&mut self, condition: &mut ExprLet) {
        self.visit_expr_mut(&mut condition.expr);
        self.visit_pat_mut(&mut condition.pat);
    }

    fn visit_expr_if_mut(&mut self, branch: &mut ExprIf) {
        self.scoped(self.nesting, |walker| {
            walker.visit_expr_mut(&mut branch.cond);
            walker.visit_block_mut(&mut branch.then_branch);
        });
        branch
            .else_branch
            .iter_mut()
            .for_each(|(_, other)| self.visit_expr_mut(other));
    }

    fn visit_expr_while_mut(&mut self, repeated: &mut ExprWhile) {
        self.scoped(self.nesting, |walker| {
            visit_mut::visit_expr_while_mut(walker, repeated)
        });
    }

    fn visit_expr_for_loop_mut(&mut self, repeated: &mut ExprForLoop) {
        self.visit_expr_mut(&mut repeated.expr);
        self.scoped(self.nesting, |walker| {
            walker.visit_pat_mut(&mut repeated.pat);
            walker.visit_block_mut(&mut repeated.body);
        });
    }

    fn visit_arm_mut(&mut self, arm: &mut Arm) {
        self.scoped(self.nesting, |walker| visit_mut::visit_arm_mut(walker, arm));
    }

    fn visit_expr_closure_mut(&mut self, closure: &mut ExprClosure) {
        self.in_closure(|walker| visit_mut::visit_expr_closure_mut(walker, closure));
    }

    fn visit_item_mut(&mut self, item: &mut Item) {
        // A `macro_rules!` body sees the variables around its definition.
        if let Item::Macro(definition) = item {
            return self.visit_macro_mut(&mut definition.mac);
        }
        let was_in_module = self.in_module;
        self.in_module |= matches!(item, Item::Mod(_));
        self.scoped(Nesting::Item, |walker| {
            visit_mut::visit_item_mut(walker, item)
        });
        self.in_module = was_in_module;
    }

    fn visit_item_use_mut(&mut self, line: &mut ItemUse) {
        if line.leading_colon.is_none() {
            self.protect_import(&mut line.tree);
        }
    }

    fn visit_field_value_mut(&mut self, field: &mut FieldValue) {
        self.visit_expr_mut(&mut field.expr);
        // `Hooks { parse }` may no longer be its own value.
        if !matches!(field.expr, Expr::Path(_)) {
            field
                .colon_token
                .get_or_insert(Token![:](Span::call_site()));
        }
    }

    fn visit_path_mut(&mut self, path: &mut Path) {
        self.protect_path(path);
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        self.macro_call(call);
    }

    fn visit_attribute_mut(&mut self, _: &mut Attribute) {}
}

/// A macro such as `concat!` wants these as they are. `-1` is no single operand.
fn is_plain_literal(expr: &Expr) -> bool {
    matches!(expr, Expr::Lit(literal) if !literal.to_token_stream().to_string().starts_with('-'))
}

/// A reference to one of these lives for ever.
fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Array(array) => array.elems.iter().all(is_constant),
        Expr::Tuple(tuple) => tuple.elems.iter().all(is_constant),
        _ => matches!(expr, Expr::Lit(_)),
    }
}

//! `#into`, which says what a repetition's items go into.

use super::Resolver;
use super::scope::Scope;
use crate::grammar::{Collector, Expr, Kind, Repeat};
use crate::syntax::ast;

impl Resolver<'_> {
    pub(super) fn collected(
        &mut self,
        written: &ast::Collector,
        body: &ast::Expr,
        scope: &mut Scope,
    ) -> Expr {
        let collector: Option<Collector> = match written {
            ast::Collector::Type(ty) => {
                Some(Collector::Type(self.declared(ty, &scope.expressions)))
            }
            ast::Collector::Start(block) => self.code(block, scope, None).map(Collector::Start),
        };
        let mut expr: Expr = self.expression(body, scope);
        match (collector, repetition(&mut expr)) {
            (Some(Collector::Start(code)), _) if code.fails => {
                let message =
                    "`fail()` cannot stand in the block of `into`; put a predicate before it";
                self.invalid(code.place, message.into())
            }
            (Some(collector), Some(repeat)) => {
                repeat.collector = Some(collector);
                expr
            }
            (Some(_), None) if !matches!(body.kind, ast::Kind::Invalid) => {
                let message = "`into` collects the items of a repetition, and this is none; write \
                               `item*`, `item+` or `item|.., delimiter|`";
                self.invalid(body.place, message.into())
            }
            _ => Expr::new(Kind::Invalid, body.place),
        }
    }
}

/// The one that gives the value, as in `item*` and `"[" @item* "]"`.
fn repetition(expr: &mut Expr) -> Option<&mut Repeat> {
    match &mut expr.kind {
        Kind::Repeat(repeat) if repeat.collector.is_none() => Some(repeat),
        Kind::Sequence(sequence) => {
            let mut plucked = sequence.parts.iter_mut().filter(|part| part.plucked);
            let only = plucked.next().filter(|_| plucked.next().is_none())?;
            repetition(&mut only.expr)
        }
        _ => None,
    }
}

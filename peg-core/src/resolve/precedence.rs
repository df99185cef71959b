//! Precedence levels. Each operator says which level it needs and which may follow it, and each
//! operand which levels it may use. The rule is then left-recursive like any other.

use super::Resolver;
use super::scope::Scope;
use crate::grammar::{ALL_LEVELS, Call, Expr, Kind, Operator, Wrapper};
use crate::ids::RuleId;
use crate::limits;
use crate::syntax::ast::{self, Associativity};

impl Resolver<'_> {
    /// Lowers a rule's body, which is the one place where levels may stand.
    pub(super) fn body(&mut self, rule: RuleId, body: &ast::Expr, scope: &mut Scope) -> Expr {
        let written = match &body.kind {
            ast::Kind::Choice(alternatives) => alternatives,
            _ => std::slice::from_ref(body),
        };
        if !written
            .iter()
            .any(|alternative| matches!(alternative.kind, ast::Kind::Level(..)))
        {
            return self.expression(body, scope);
        }
        std::rc::Rc::make_mut(&mut self.rules[rule].head).has_levels = true;
        let mut alternatives = Vec::new();
        let mut level = 0;
        for alternative in written {
            let (associativity, operators) = match &alternative.kind {
                ast::Kind::Level(associativity, operators) => (Some(*associativity), &**operators),
                _ => (None, alternative),
            };
            let mut lowered = self.expression(operators, scope).into_alternatives();
            // A bare alternative that starts with the rule is an operator too, on a level of its
            // own.
            let is_level = associativity.is_some()
                || lowered
                    .iter_mut()
                    .any(|operator| edge_call(operator, rule, Edge::First).is_some());
            if is_level && level == limits::LEVELS {
                return self.invalid(
                    alternative.place,
                    format!(
                        "a rule can have {} precedence levels; move the tighter ones to a rule of \
                         their own",
                        limits::LEVELS
                    ),
                );
            }
            for operator in lowered.iter_mut().filter(|_| is_level) {
                place_on_level(
                    operator,
                    rule,
                    level,
                    associativity.unwrap_or(Associativity::Left),
                );
            }
            level += usize::from(is_level);
            alternatives.extend(lowered);
        }
        Expr::new(Kind::Choice(alternatives), body.place)
    }
}

fn place_on_level(operator: &mut Expr, rule: RuleId, level: usize, associativity: Associativity) {
    let this: u64 = 1 << level;
    let (looser, tighter) = (this - 1, !(this - 1) & !this);
    let needs = if edge_call(operator, rule, Edge::First).is_some() {
        this
    } else {
        ALL_LEVELS
    };
    let mut leaves = ALL_LEVELS;
    if let Some(operand) = edge_call(operator, rule, Edge::Last) {
        operand.levels = if associativity == Associativity::Right {
            tighter | this
        } else {
            tighter
        };
        // A tighter operator that the operand refused must not be taken up out here.
        leaves = if associativity == Associativity::None {
            looser
        } else {
            looser | this
        };
    }
    *operator = operator.take().wrapped(Wrapper::Operator(Operator {
        needs,
        leaves: Some(leaves),
    }));
}

#[derive(Clone, Copy)]
enum Edge {
    First,
    Last,
}

/// The call of `rule` at one end of an operator.
fn edge_call(operator: &mut Expr, rule: RuleId, edge: Edge) -> Option<&mut Call> {
    match &mut operator.kind {
        Kind::Call(call) if call.rule == rule => Some(call),
        Kind::Wrap(Wrapper::Text | Wrapper::Prune, inner) => edge_call(inner, rule, edge),
        Kind::Sequence(sequence) => {
            let mut parts = sequence.parts.iter_mut().map(|part| &mut part.expr);
            let consumes = |expr: &&mut Expr| {
                !matches!(
                    expr.kind,
                    Kind::Predicate { .. } | Kind::Lookahead { .. } | Kind::Cut
                )
            };
            let part = match edge {
                Edge::First => parts.next(),
                Edge::Last => parts.rfind(consumes),
            };
            edge_call(part?, rule, edge)
        }
        _ => None,
    }
}

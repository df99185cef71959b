//! Precedence levels. Each operator says which level it needs and which may follow it, and each
//! operand which levels it may use. The rule is then left-recursive like any other.
//!
//! ```text
//! e = #left(e "+" e) / #left(e "*" e) / n
//!
//! e = Operator(needs {0}, leaves {0}:    e "+" e{1})
//!   / Operator(needs {1}, leaves {0, 1}: e "*" e{})
//!   / n
//! ```

use super::Resolver;
use super::scope::Scope;
use crate::grammar::{ALL_LEVELS, Endings, Expr, Kind, Level, Node, Operator, Rule, Wrapper};
use crate::ids::{PerRule, RuleId};
use crate::limits;
use crate::syntax::ast::{self, Associativity};
use std::rc::Rc;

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
        let (mut alternatives, mut levels, mut bits) = (Vec::new(), Vec::new(), 0);
        for alternative in written {
            let (associativity, operators) = match &alternative.kind {
                ast::Kind::Level(associativity, operators) => (Some(*associativity), &**operators),
                _ => (None, alternative),
            };
            let first = alternatives.len();
            alternatives.extend(self.expression(operators, scope).into_alternatives());
            // A bare alternative that starts with the rule is an operator too, on a level of its
            // own.
            let is_operator = alternatives[first..]
                .iter()
                .any(|operator| starts_with(operator, rule));
            let Some(associativity) = associativity.or(is_operator.then_some(Associativity::Left))
            else {
                continue;
            };
            let level = Level {
                associativity,
                place: alternative.place,
                operators: first..alternatives.len(),
            };
            bits += 1 + usize::from(needs_prefix_bit(&level, &alternatives, rule));
            if bits > limits::LEVELS {
                let message = format!(
                    "a rule can have {} precedence levels; move the tighter ones to a rule of \
                     their own",
                    limits::LEVELS
                );
                return self.invalid(alternative.place, message);
            }
            levels.push(level);
        }
        Rc::make_mut(&mut self.rules[rule].head).levels = levels;
        Expr::new(Kind::Choice(alternatives), body.place)
    }
}

fn starts_with(operator: &Expr, rule: RuleId) -> bool {
    operator.leftmost().callee() == Some(rule)
}

/// A prefix operator can start an operand of any level, so `--a` is refused by a bit of its own.
fn needs_prefix_bit(level: &Level, alternatives: &[Expr], rule: RuleId) -> bool {
    let mut operators = alternatives[level.operators.clone()].iter();
    level.associativity == Associativity::None
        && operators.any(|operator| !starts_with(operator, rule))
}

/// Finds each operator's operands. It waits for all rules, as `_` in `e "+" e _` must be known to
/// be optional.
pub fn place_operators(rules: &mut PerRule<Rule>) {
    if rules.iter().all(|rule| !rule.head.has_levels()) {
        return;
    }
    let endings = Endings::new(rules);
    for (rule, Rule { head, body }) in rules.entries_mut() {
        let Kind::Choice(alternatives) = &mut body.kind else {
            continue;
        };
        let mut spare_bits = (0..u64::BITS).rev();
        for (number, level) in head.levels.iter().enumerate() {
            let prefix_bit = needs_prefix_bit(level, alternatives, rule)
                .then(|| spare_bits.next())
                .flatten();
            let placer = Placer {
                endings: &endings,
                rule,
                associativity: level.associativity,
                this: 1 << number,
                prefix: prefix_bit.map(|bit| 1 << bit),
            };
            alternatives[level.operators.clone()]
                .iter_mut()
                .for_each(|operator| placer.place(operator));
        }
    }
}

/// Places the operators of one level.
struct Placer<'a> {
    endings: &'a Endings,
    rule: RuleId,
    associativity: Associativity,
    this: u64,
    /// What its prefix operators need, if they do not chain.
    prefix: Option<u64>,
}

/// Whether a match holds an end operand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ends {
    Never,
    Sometimes,
    Always,
}

impl Placer<'_> {
    fn place(&self, operator: &mut Expr) {
        let has_left_operand = starts_with(operator, self.rule);
        let ends = self.visit_end_operands(operator, has_left_operand, &mut |operand| {
            self.restrict(operand)
        });
        let chains = self.associativity != Associativity::None;
        // A tighter operator that the operand refused must not be taken up out here.
        let after_operand = (self.this - 1) | if chains { self.this } else { 0 };
        let otherwise = if chains || (!has_left_operand && ends == Ends::Never) {
            ALL_LEVELS
        } else {
            !self.this
        };
        if ends == Ends::Sometimes {
            self.visit_end_operands(operator, has_left_operand, &mut |operand| {
                *operand = operand.take().wrapped(Wrapper::EndOperand(after_operand));
            });
        }
        let needs = match (has_left_operand, ends) {
            (true, _) => self.this,
            (false, Ends::Never) => ALL_LEVELS,
            (false, _) => self.prefix.unwrap_or(ALL_LEVELS),
        };
        let leaves = Some(if ends == Ends::Always {
            after_operand
        } else {
            otherwise
        });
        *operator = operator
            .take()
            .wrapped(Wrapper::Operator(Operator { needs, leaves }));
    }

    fn restrict(&self, operand: &mut Expr) {
        if let Kind::Call(call) = &mut operand.kind {
            let own = if self.associativity == Associativity::Right {
                self.this
            } else {
                0
            };
            let tighter = !(self.this - 1) & !self.this;
            call.levels = (tighter | own) & !self.prefix.unwrap_or(0);
        }
    }

    /// Visits each call of the rule that `expr` can end with, and each `#recover` around one, which
    /// stands for it even if it recovers. With `is_leftmost`, it starts with the left operand.
    fn visit_end_operands(
        &self,
        expr: &mut Expr,
        is_leftmost: bool,
        visit: &mut dyn FnMut(&mut Expr),
    ) -> Ends {
        let (last, mut each) = (self.endings.last_children(expr), Vec::new());
        let mut index = 0;
        expr.for_each_child_mut(&mut |child| {
            if last.contains(&index) {
                each.push(self.visit_end_operands(child, is_leftmost && index == 0, visit));
            }
            index += 1;
        });
        let most = each.iter().copied().max().unwrap_or(Ends::Never);
        match &expr.kind {
            Kind::Call(call) if call.rule == self.rule && !is_leftmost => {}
            Kind::Recover { .. } if most != Ends::Never => {}
            Kind::Choice(_) if each.iter().any(|&one| one != most) => return Ends::Sometimes,
            Kind::Optional(_) => return most.min(Ends::Sometimes),
            Kind::Repeat(repeat) if repeat.count.least().is_none_or(|min| min == 0) => {
                return most.min(Ends::Sometimes);
            }
            _ => return most,
        }
        visit(expr);
        Ends::Always
    }
}

//! Keeps a tree parser from making the nodes that it would drop again.
//!
//! ```text
//! before:  name = !keyword letter+      sum = term (_ "+" _ term)*
//! after:   name = !keyword' letter+     sum = term (&(_' "+") _ "+" _ term)*
//! ```
//!
//! Here `keyword'` and `_'` are copies that make no nodes, and that the other rewrites can shrink.

use crate::grammar::{Effects, Node};
use crate::ids::{Id, PerRule, RuleId};
use crate::plan::{Expr, Kind, Log, Product, Program, Rule, Wrapper, blanks, tidy};

struct Copier {
    /// Whether a rule makes nodes and does nothing else, and is not recursive.
    is_plain: PerRule<bool>,
    copies: PerRule<Option<RuleId>>,
}

/// Gives whether anything changed.
pub fn rewrite(program: &mut Program) -> bool {
    if program.product != Product::Tree || program.tracks {
        return false;
    }
    let mut copier = Copier::new(program);
    program.change_bodies(|program, _, body| {
        body.rewrite(&mut |expr| {
            for attempt in expr.attempts_mut() {
                let look: Option<Expr> = blanks::look_past(attempt, program)
                    .filter(|look| program.facts.effects(look).has(Effects::NODES));
                *attempt = blanks::after(look, attempt.take());
            }
        });
    });
    for id in program.rules.ids() {
        let mut body: Expr = program.rules[id].body.take();
        body.rewrite(&mut |expr| {
            if let Kind::Lookahead { body, .. } | Kind::Wrap(Wrapper::Log(Log::Prune), body) =
                &mut expr.kind
            {
                copier.strip(body, &mut program.rules);
            }
        });
        program.rules[id].body = body;
    }
    program.refresh();
    copier.copies.iter().any(Option::is_some)
}

impl Copier {
    fn new(program: &Program) -> Self {
        let is_flat: PerRule<bool> = program.facts.calls.reach_no_cycle();
        let only_makes_nodes = |id: RuleId| program.facts.effects_of_call(id) == Effects::NODES;
        let ids = program.rules.ids();
        Self {
            is_plain: ids.map(|id| is_flat[id] && only_makes_nodes(id)).collect(),
            copies: program.rules.map(|_| None),
        }
    }

    /// Takes the nodes out of `expr`, and points its calls at copies without.
    fn strip(&mut self, expr: &mut Expr, rules: &mut PerRule<Rule>) {
        let mut next: usize = rules.len();
        self.redirect(expr, rules);
        // A loop rather than recursion, as a chain of rules can be long.
        while next < rules.len() {
            let mut body: Expr = rules[RuleId::new(next)].body.take();
            self.redirect(&mut body, rules);
            rules[RuleId::new(next)].body = body;
            next += 1;
        }
    }

    fn redirect(&mut self, expr: &mut Expr, rules: &mut PerRule<Rule>) {
        tidy::drop_nodes(expr);
        expr.for_each_call_mut(&mut |call| {
            let original: RuleId = call.rule;
            if self.is_plain.get(original.index()) == Some(&true) {
                let copy = || rules.push(rules[original].clone());
                call.rule = *self.copies[original].get_or_insert_with(copy);
            }
        });
    }
}

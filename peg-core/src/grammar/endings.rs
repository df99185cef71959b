//! What an expression can end with: in `a b _`, with `_ = " "*`, that is `_` or `b`.

use super::{Expr, Kind, Node, Rule, Terminal};
use crate::ids::{PerRule, RuleId};

pub struct Endings {
    /// The rules that can match nothing in a text without mistakes.
    may_be_absent: PerRule<bool>,
    /// What is empty only at run time, such as a `#call`, counts as absent too.
    is_doubtful: bool,
}

impl Endings {
    pub fn new(rules: &PerRule<Rule>) -> Self {
        Self::find(rules, false)
    }

    /// With all that may turn out to match nothing.
    pub fn doubtful(rules: &PerRule<Rule>) -> Self {
        Self::find(rules, true)
    }

    fn find(rules: &PerRule<Rule>, is_doubtful: bool) -> Self {
        let mut callers: PerRule<Vec<RuleId>> = rules.map(|_| Vec::new());
        for (id, rule) in rules.entries() {
            rule.body
                .callees()
                .into_iter()
                .for_each(|callee| callers[callee].push(id));
        }
        let mut endings = Self {
            may_be_absent: rules.map(|_| false),
            is_doubtful,
        };
        let mut unsettled: Vec<RuleId> = rules.ids().collect();
        while let Some(rule) = unsettled.pop() {
            if !endings.may_be_absent[rule] && endings.may_be_absent(&rules[rule].body) {
                endings.may_be_absent[rule] = true;
                unsettled.extend(&callers[rule]);
            }
        }
        endings
    }

    /// Like being nullable, but `#recover("]", "")` and `("]" / "" { error(…) })` are not: they
    /// match nothing only to report that something is missing.
    pub fn may_be_absent(&self, expr: &Expr) -> bool {
        match &expr.kind {
            _ if expr.own_code().iter().any(|code| code.halts || code.fails) => false,
            Kind::Predicate { .. }
            | Kind::Empty
            | Kind::Cut
            | Kind::DropCapture
            | Kind::Optional(_)
            | Kind::Lookahead { .. }
            | Kind::Terminal(Terminal::Start | Terminal::End) => true,
            Kind::Matcher(_) | Kind::Terminal(Terminal::BackReference { .. }) => self.is_doubtful,
            Kind::Invalid | Kind::Terminal(_) | Kind::Pattern(_) | Kind::Resume { .. } => false,
            Kind::Call(call) => self.may_be_absent[call.rule],
            Kind::Sequence(sequence) => sequence
                .parts
                .iter()
                .all(|part| self.may_be_absent(&part.expr)),
            Kind::Choice(alternatives) => alternatives.iter().any(|one| self.may_be_absent(one)),
            Kind::Repeat(repeat) => match repeat.count.least() {
                Some(0) => true,
                Some(1) => self.may_be_absent(&repeat.item),
                Some(_) => expr
                    .children()
                    .into_iter()
                    .all(|child| self.may_be_absent(child)),
                None => self.is_doubtful,
            },
            Kind::Wrap(_, body) | Kind::Padded { body, .. } | Kind::Recover { body, .. } => {
                self.may_be_absent(body)
            }
        }
    }

    /// The indexes of the children that it can end with.
    pub fn last_children(&self, expr: &Expr) -> std::ops::Range<usize> {
        match &expr.kind {
            Kind::Sequence(sequence) => {
                let last_needed = sequence
                    .parts
                    .iter()
                    .rposition(|part| !self.may_be_absent(&part.expr));
                last_needed.unwrap_or(0)..sequence.parts.len()
            }
            Kind::Choice(alternatives) => 0..alternatives.len(),
            Kind::Optional(_) | Kind::Repeat(_) | Kind::Wrap(..) | Kind::Recover { .. } => 0..1,
            Kind::Padded { .. } => 1..2,
            _ => 0..0,
        }
    }

    /// The calls that it can end with.
    pub fn last_calls<'a>(&self, expr: &'a Expr) -> Vec<&'a Expr> {
        if let Kind::Call(_) = expr.kind {
            return vec![expr];
        }
        expr.children()[self.last_children(expr)]
            .iter()
            .flat_map(|child| self.last_calls(child))
            .collect()
    }
}

impl Expr {
    /// What it starts by matching, outside any choice, option or lookahead.
    pub fn leftmost(&self) -> &Self {
        match &self.kind {
            Kind::Sequence(sequence) => sequence
                .parts
                .first()
                .map_or(self, |part| part.expr.leftmost()),
            Kind::Wrap(wrapper, body) if *wrapper != super::Wrapper::Capture => body.leftmost(),
            _ => self,
        }
    }

    /// The rule that it calls, if it is a call.
    pub fn callee(&self) -> Option<RuleId> {
        if let Kind::Call(call) = &self.kind {
            Some(call.rule)
        } else {
            None
        }
    }
}

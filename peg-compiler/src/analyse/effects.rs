//! What matching an expression can do besides moving on.

use super::Facts;
use crate::form::{Expr, Kind, Rule, RuleId, Terminal, Wrapper};
use std::ops::BitOr;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Effects(u16);

impl Effects {
    pub const NONE: Self = Self(0);
    /// Runs the user's code.
    pub const CODE: Self = Self(1);
    /// Runs code that names a header parameter or an initializer variable.
    pub const STATE: Self = Self(1 << 1);
    /// Cannot be matched again without running the user's code.
    pub const STEERS: Self = Self(1 << 2);
    pub const HALTS: Self = Self(1 << 3);
    /// Records expectations.
    pub const RECORDS: Self = Self(1 << 4);
    pub const NODES: Self = Self(1 << 5);
    pub const CAPTURES: Self = Self(1 << 6);
    /// Depends on the captures made before it.
    pub const READS_CAPTURES: Self = Self(1 << 7);
    pub const RECOVERS: Self = Self(1 << 8);
    pub const TRACES: Self = Self(1 << 9);
    /// Uses a memo table or seeds.
    pub const TABLES: Self = Self(1 << 10);

    /// Writes something that a failed branch must undo.
    pub const WRITES: Self = Self(Self::NODES.0 | Self::CAPTURES.0 | Self::RECOVERS.0);
    /// Must happen exactly as often as the grammar says.
    pub const COUNTED: Self = Self(Self::STATE.0 | Self::TRACES.0);

    /// Whether it has any of `others`.
    pub fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}

impl BitOr for Effects {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Facts {
    pub fn effects(&self, expr: &Expr) -> Effects {
        let mut all = Effects::NONE;
        expr.walk(&mut |node| all.0 |= self.own_effects(node).0);
        all
    }

    pub fn effects_of_call(&self, rule: RuleId) -> Effects {
        self.effects[rule]
    }

    pub(super) fn effects_of_rule(&self, rule: &Rule) -> Effects {
        self.effects(&rule.body)
            | Effects::HALTS.when(rule.checks_stack)
            | Effects::STEERS.when(!rule.parameters.is_empty())
    }

    fn own_effects(&self, expr: &Expr) -> Effects {
        let mut effects = match &expr.kind {
            Kind::Call(call) => self.effects[call.rule],
            Kind::Terminal(Terminal::BackReference { .. }) => Effects::READS_CAPTURES,
            Kind::Terminal(Terminal::Token(_)) | Kind::Pattern(_) => Effects::STEERS,
            Kind::Matcher(_) => Effects::HALTS,
            Kind::Cut => Effects::HALTS,
            Kind::DropCapture => Effects::CAPTURES | Effects::READS_CAPTURES,
            Kind::Recover { .. } => Effects::RECOVERS | Effects::STEERS | Effects::RECORDS,
            Kind::Wrap(Wrapper::Capture, _) => Effects::CAPTURES,
            Kind::Wrap(Wrapper::Node(_), _) => Effects::NODES,
            Kind::Wrap(Wrapper::Trace(_), _) => Effects::TRACES,
            Kind::Wrap(Wrapper::Memo | Wrapper::Seeded(_), _) => Effects::TABLES,
            _ => Effects::NONE,
        };
        if !expr.expects.is_empty() {
            effects = effects | Effects::RECORDS;
        }
        for code in expr.own_code() {
            let is_action = matches!(expr.kind, Kind::Sequence(_));
            effects = effects
                | Effects::CODE
                | Effects::STATE.when(!code.variables.is_empty())
                | Effects::STEERS.when(code.fails || !is_action)
                | Effects::RECORDS.when(code.fails)
                | Effects::HALTS.when(code.halts);
        }
        effects
    }
}

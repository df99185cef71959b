//! Visiting the parts of an expression.

use super::{Argument, Bound, Call, Code, Expr, Kind, RuleId};

/// The children in the order they are matched. `$($m)?` makes the shared and the mutable version one text.
macro_rules! for_each_child {
    ($expr:expr, $visit:ident, $iter:ident, $($m:tt)?) => {
        match &$($m)? $expr.kind {
            Kind::Sequence(sequence) => sequence.parts.$iter().for_each(|part| $visit(&$($m)? part.expr)),
            Kind::Choice(alternatives) => alternatives.$iter().for_each($visit),
            Kind::Dispatch { arms } => arms.$iter().for_each(|(_, arm)| $visit(arm)),
            Kind::Optional(body) | Kind::Look { body, .. } | Kind::Wrap(_, body) => $visit(body),
            Kind::Repeat(repeat) => {
                $visit(&$($m)? repeat.item);
                repeat.delimiter.$iter().for_each($visit);
            }
            Kind::Padded { skip: first, body: second }
            | Kind::Recover { body: first, skip: second }
            | Kind::Share { head: first, body: second, .. }
            | Kind::Grow { base: first, step: second, .. } => {
                $visit(first);
                $visit(second);
            }
            Kind::Empty
            | Kind::Fail
            | Kind::Invalid
            | Kind::Terminal(_)
            | Kind::Pattern(_)
            | Kind::Call(_)
            | Kind::Predicate { .. }
            | Kind::Matcher(_)
            | Kind::Cut
            | Kind::DropCapture
            | Kind::Reuse { .. } => {}
        }
    };
}

impl Expr {
    pub fn for_each_child<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        for_each_child!(self, visit, iter,);
    }

    pub fn for_each_child_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        for_each_child!(self, visit, iter_mut, mut);
    }

    /// Visits every node, parents first.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.for_each_child(&mut |child| child.walk(visit));
    }

    /// Visits every node, children first.
    pub fn rewrite(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        self.for_each_child_mut(&mut |child| child.rewrite(visit));
        visit(self);
    }

    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        let mut found = test(self);
        self.for_each_child(&mut |child| found = found || child.any(test));
        found
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    /// The rules it calls, with repeats.
    pub fn callees(&self) -> Vec<RuleId> {
        let mut callees = Vec::new();
        self.walk(&mut |expr| {
            if let Kind::Call(call) = &expr.kind {
                callees.push(call.rule);
            }
        });
        callees
    }

    pub fn for_each_call_mut(&mut self, visit: &mut dyn FnMut(&mut Call)) {
        self.rewrite(&mut |expr| {
            if let Kind::Call(call) = &mut expr.kind {
                visit(call);
            }
        });
    }

    /// The user's code in this node itself.
    pub fn own_code(&self) -> Vec<&Code> {
        match &self.kind {
            Kind::Sequence(sequence) => sequence.action.iter().map(|action| &*action.code).collect(),
            Kind::Predicate { code, .. } => vec![code],
            Kind::Matcher(action) => vec![&action.code],
            Kind::Pattern(pattern) => pattern.guard.as_deref().into_iter().collect(),
            Kind::Call(call) => call.arguments.iter().filter_map(Argument::code).collect(),
            Kind::Repeat(repeat) => std::iter::once(&repeat.min).chain(&repeat.max).filter_map(Bound::code).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether anything in it, not counting the rules it calls, is Rust code or binds a name.
    pub fn has_code(&self) -> bool {
        self.any(&|expr| {
            !expr.own_code().is_empty() || matches!(&expr.kind, Kind::Pattern(pattern) if !pattern.bindings.is_empty())
        })
    }
}

impl Argument {
    fn code(&self) -> Option<&Code> {
        match self {
            Self::Code(code) => Some(code),
            Self::Parameter(_) => None,
        }
    }
}

impl Bound {
    fn code(&self) -> Option<&Code> {
        match self {
            Self::Code(code) => Some(code),
            _ => None,
        }
    }
}

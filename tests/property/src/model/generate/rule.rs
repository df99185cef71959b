//! Rules, their parameters, and calls of them.

use super::{Generator, Scope, Want, weighted, when};
use crate::model::grammar::{
    Amount, Expr, Notation, Reporting, Returns, Rule, RuleId, VALUE_PARAMETER,
};

impl Generator<'_> {
    pub(super) fn has_room_for_a_rule(&self) -> bool {
        self.grammar.rules.len() < self.dialect.max_rules
    }

    /// A call of a new rule or of an old one, which is how recursion comes about.
    pub(super) fn call(&mut self, scope: &Scope, want: Want) -> Expr {
        let fits = |rule: &Rule| {
            (want != Want::Made || rule.returns == Returns::Made)
                && !(scope.is_classic() && rule.has_parameters())
                && (rule.arguments.is_empty() || is_finished(rule))
        };
        let rules = &self.grammar.rules;
        let old: Vec<RuleId> = (0..rules.len()).filter(|&id| fits(&rules[id])).collect();
        let has_room = self.has_room_for_a_rule();
        let parameters = has_room && self.dialect.parameters && !scope.is_classic();
        let id = weighted!(self;
            when(has_room, 8) => self.new_rule(want),
            when(parameters, 5) => self.new_template(want),
            when(parameters && self.dialect.code, 4) => self.new_rule_taking_a_value(want),
            when(!old.is_empty(), 2) => {
                // Later rules are more often finished, so calling them makes fewer cycles.
                let id = *self.random.pick(&old).max(self.random.pick(&old));
                self.maybe_another_instance(id)
            },
            1 => return match want {
                Want::Made => self.sequence(&scope.deeper(), want),
                _ => self.terminal(),
            },
        );
        let argument = self.grammar.rules[id].takes_value.then(|| {
            weighted!(self;
                1 => Amount::Fixed(self.random.below(3)),
                when(!scope.labels.is_empty(), 3) => {
                    Amount::From(self.random.pick(&scope.labels).clone())
                },
            )
        });
        Expr::Call(id, argument)
    }

    /// Adds a rule whose body is yet to be made.
    pub(super) fn declare(&mut self, notation: Notation, want: Want) -> RuleId {
        let id = self.grammar.rules.len();
        let reporting = weighted!(self;
            12 => Reporting::Everything,
            5 => Reporting::DisplayName(format!("name {id}")),
            2 => Reporting::Quiet,
        );
        let returns = match want {
            Want::Made => Returns::Made,
            Want::Unread if notation == Notation::PegJs => Returns::Nothing,
            _ => Returns::Inferred,
        };
        self.grammar.rules.push(Rule {
            name: format!("r{id}"),
            notation,
            public: self.random.percent(20),
            reporting,
            token: self.dialect.skip && id > 0 && self.random.percent(35),
            transparent: self.dialect.shapes_trees && self.random.percent(25),
            collapse: self.dialect.shapes_trees && self.random.percent(50),
            arguments: Vec::new(),
            takes_value: false,
            returns,
            // Until it is replaced, this leaves an inferred type unknown.
            body: Expr::Call(id, None),
        });
        id
    }

    pub(super) fn new_rule(&mut self, want: Want) -> RuleId {
        let classic = self.dialect.classic && want != Want::Made && self.random.percent(80);
        let notation = if classic {
            Notation::Classic
        } else {
            Notation::PegJs
        };
        let acts = self.dialect.code && !classic && !self.grammar.rules.is_empty();
        let want = if acts && self.random.percent(45) {
            Want::Made
        } else {
            want
        };
        let id = self.declare(notation, want);
        let scope = &Scope::new(notation, self.random.between(1, 2));
        let body = weighted!(self;
            6 => self.body(scope, want),
            when(self.dialect.left_recursion, 6) => self.left_recursive(id, scope, want),
            when(self.dialect.left_recursion && !classic && self.has_room_for_a_rule(), 3) => {
                self.interlocking(id, want)
            },
            when(self.dialect.precedence && !classic, 6) => self.levels(id, want),
        );
        self.grammar.rules[id].body = body;
        if self.can_take_type_from_sibling(id) && self.random.percent(50) {
            self.grammar.rules[id].returns = Returns::MadeLikeSibling;
        }
        id
    }

    fn body(&mut self, scope: &Scope, want: Want) -> Expr {
        weighted!(self;
            5 => self.choice(&scope.deeper(), want),
            when(want == Want::Made && (self.dialect.meddling || self.dialect.stateful), 3) => {
                Expr::Choice(self.sharing_a_call(&scope.deeper(), want))
            },
            4 => self.sequence(scope, want),
            when(want != Want::Made, 2) => self.wrapper(scope, want),
        )
    }

    /// The sibling is a later rule, which is finished and so keeps its declaration.
    fn can_take_type_from_sibling(&self, id: RuleId) -> bool {
        let rules = &self.grammar.rules;
        let is_declared = |expr: &Expr| match expr {
            Expr::Call(other, _) => *other > id && rules[*other].returns == Returns::Made,
            _ => false,
        };
        rules[id].returns == Returns::Made && rules[id].body.alternatives().iter().any(is_declared)
    }

    pub(super) fn new_rule_taking_a_value(&mut self, want: Want) -> RuleId {
        let id = self.declare(Notation::PegJs, want);
        self.grammar.rules[id].takes_value = true;
        let scope = Scope {
            labels: vec![VALUE_PARAMETER.into()],
            ..Scope::new(Notation::PegJs, 2)
        };
        self.grammar.rules[id].body = self.body(&scope, want);
        id
    }

    fn new_template(&mut self, want: Want) -> RuleId {
        let arguments = self.several(1, 2, Self::lexical);
        let id = self.declare(Notation::PegJs, want);
        self.grammar.rules[id].arguments = arguments.clone();
        let scope = Scope {
            arguments,
            ..Scope::new(Notation::PegJs, 1)
        };
        self.grammar.rules[id].body = self.body(&scope, want);
        id
    }

    fn maybe_another_instance(&mut self, id: RuleId) -> RuleId {
        let mut rule = self.grammar.rules[id].clone();
        if rule.arguments.is_empty() || self.random.percent(30) {
            return id;
        }
        rule.arguments.fill_with(|| self.lexical());
        substitute(&mut rule.body, &rule.arguments);
        self.grammar.rules.push(rule);
        self.grammar.rules.len() - 1
    }
}

fn is_finished(rule: &Rule) -> bool {
    !matches!(rule.body, Expr::Call(..))
}

fn substitute(expr: &mut Expr, arguments: &[Expr]) {
    match expr {
        Expr::Argument(index, value) => **value = arguments[*index].clone(),
        _ => expr
            .children_mut()
            .into_iter()
            .for_each(|child| substitute(child, arguments)),
    }
}

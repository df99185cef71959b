//! The features of the language that the corpus must exercise, and where a grammar uses each.

use crate::model::analysis::{Recursion, needs_clone};
use crate::model::grammar::{
    Amount, Associativity, Comparison, Expr, Grammar, Helper, InputKind, Notation, Objection,
    Polarity, Reporting, Returns, Rule, RuleId, Sequence, Submodule, Surface, Terminal,
};
use crate::model::outcome::Fault;

pub struct Feature {
    pub name: &'static str,
    is_used_at: fn(&Site) -> bool,
    /// Some features leave their mark on an error only in the right grammar.
    pub shows_in: fn(&Fault) -> bool,
}

impl Feature {
    /// The expressions at which the grammar uses this feature.
    pub fn uses<'a>(&self, grammar: &'a Grammar) -> Vec<&'a Expr> {
        let recursion = &Recursion::of(grammar);
        let mut uses = Vec::new();
        for (id, rule) in grammar.rules.iter().enumerate() {
            let exprs = rule.body.descendants().into_iter();
            uses.extend(exprs.filter(|expr| {
                (self.is_used_at)(&Site {
                    grammar,
                    recursion,
                    id,
                    rule,
                    expr,
                })
            }));
        }
        uses
    }
}

/// An expression in its surroundings.
struct Site<'a> {
    grammar: &'a Grammar,
    recursion: &'a Recursion,
    id: RuleId,
    rule: &'a Rule,
    expr: &'a Expr,
}

macro_rules! features {
    ($site:ident; $($name:literal $(showing $shows:expr)? => $test:expr,)+) => {
        pub const FEATURES: &[Feature] = &[$(Feature {
            name: $name,
            is_used_at: |$site| $test,
            shows_in: [$($shows,)? |_: &Fault| true][0],
        }),+];
    };
}

features! { at;
    "shared prefix" => at.alternatives_share(1, Expr::first_part),
    "shared prefix, not adjacent" => at.alternatives_share(2, Expr::first_part),
    "shared prefix behind a call" => at.shares_prefix_behind_call(),
    "loop over a choice of classes" => at.loop_item().is_some_and(|item| {
        matches!(item, Expr::Choice(all) if all.iter().all(|one| matches!(one, Expr::Terminal(_))))
    }),
    "loop until a lookahead" => at.loop_item().is_some_and(|item| {
        matches!(item.children()[..], [Expr::Lookahead(Polarity::Negative, _), Expr::Terminal(Terminal::Any)])
    }),
    "literal ignoring case" => {
        matches!(at.expr, Expr::Terminal(Terminal::Literal(_, Comparison::IgnoreCase)))
    },
    "literal ignoring style" => {
        matches!(at.expr, Expr::Terminal(Terminal::Literal(_, Comparison::IgnoreStyle)))
    },
    "multi-byte class" => at.grammar.input == InputKind::Str && matches!(
        at.expr,
        Expr::Terminal(Terminal::Class(class)) if class.ranges.iter().any(|range| !range.1.is_ascii())
    ),
    "display name" showing has_cause => {
        at.calls(|rule| matches!(rule.reporting, Reporting::DisplayName(_)))
    },
    "quiet rule" => at.calls(|rule| rule.reporting == Reporting::Quiet),
    "lookahead" showing expects_nothing => matches!(at.expr, Expr::Lookahead(..)),
    "predicate reading a label" => matches!(at.expr, Expr::Predicate(_, code) if !code.labels.is_empty()),
    "nested predicate reading a label" => at.sequence().is_some_and(has_nested_predicate_reading_label),
    "stateful code" => at.expr.code().is_some_and(|code| code.stateful),
    "fail()" showing gives_reason => at.objects_with(Objection::Fail),
    "error()" showing gives_reason => at.objects_with(Objection::Error),
    "expected()" showing gives_reason => at.objects_with(Objection::Expected),
    "question mark" showing gives_reason => at.objects_with(Objection::QuestionMark),
    "text()" => at.asks_for(Helper::Text),
    "range()" => at.asks_for(Helper::Range),
    "location()" => at.asks_for(Helper::Location),
    "matched text" => matches!(at.expr, Expr::Text(_)),
    "pluck" => at.sequence().is_some_and(|sequence| sequence.parts.iter().any(|part| part.plucked)),
    "type from a sibling" => at.rule.returns == Returns::MadeLikeSibling && at.expr.action().is_some(),
    "count and delimiter" => {
        matches!(at.expr, Expr::Repeat(repeat) if repeat.max.is_some() && repeat.delimiter.is_some())
    },
    "computed count" => matches!(at.expr, Expr::Repeat(repeat) if matches!(repeat.min, Amount::From(_))),
    "direct left recursion" => at.is_growth_step() && at.expr.first_part().is_call_of(at.id),
    "left recursion without Clone" => {
        at.is_growth_step() && at.rule.returns == Returns::Made && !needs_clone(at.grammar)
    },
    "indirect left recursion" => at.is_growth_step() && matches!(
        at.expr.first_part(),
        Expr::Call(other, _) if *other != at.id && at.recursion.share_a_cycle(at.id, *other)
    ),
    "hidden left recursion" => {
        at.is_growth_step() && !at.recursion.can_left_call_cycle_of(at.id, at.expr.first_part())
    },
    "#left" => at.is_operator(Associativity::Left),
    "#right" => at.is_operator(Associativity::Right),
    "#nonassoc" => at.is_operator(Associativity::Neither),
    "cut" => at.has_cut(),
    "#recover" => matches!(at.expr, Expr::Recover { .. }),
    "cut and #recover" => at.has_cut() && at.grammar.recovers(),
    "#skip" => at.grammar.skip.is_some() && at.expr.action().is_some(),
    "#[token]" => at.calls(|rule| rule.token),
    "rule parameter" => matches!(at.expr, Expr::Argument(..)),
    "value parameter" => matches!(at.expr, Expr::Call(_, Some(Amount::From(_)))),
    "#call" => matches!(at.expr, Expr::Terminal(Terminal::Matcher)),
    "capture in a search" => matches!(at.expr, Expr::Capture(_)) && at.has(Submodule::Search),
    "back reference" => matches!(at.expr, Expr::Terminal(Terminal::BackReference { .. })),
    "dropped capture" => at.expr.children().contains(&&Expr::DropCapture),
    "anchor" => matches!(at.expr, Expr::Terminal(Terminal::Start | Terminal::End)),
    "stop expression" => matches!(at.expr, Expr::Until { .. }),
    "search expression" => matches!(at.expr, Expr::Search { .. }),
    "classic text" => at.is_written(Notation::Classic, Surface::Text),
    "classic tokens" => at.is_written(Notation::Classic, Surface::Tokens),
    "PEG.js text" => at.is_written(Notation::PegJs, Surface::Text),
    "bytes" => at.grammar.input == InputKind::Bytes && at.loop_item().is_some(),
    "tokens" => {
        at.grammar.input == InputKind::Tokens && matches!(at.expr, Expr::Terminal(Terminal::Class(_)))
    },
    "prefix" => at.has(Submodule::Prefix),
    "tree" => at.has(Submodule::Tree) && matches!(at.expr, Expr::Call(..)),
}

impl<'a> Site<'a> {
    fn has(&self, submodule: Submodule) -> bool {
        self.grammar.submodules.contains(&submodule)
    }

    fn is_written(&self, notation: Notation, surface: Surface) -> bool {
        self.rule.notation == notation && self.grammar.surface == surface
    }

    fn calls(&self, test: fn(&Rule) -> bool) -> bool {
        matches!(self.expr, Expr::Call(id, _) if test(&self.grammar.rules[*id]))
    }

    fn sequence(&self) -> Option<&Sequence> {
        match self.expr {
            Expr::Sequence(sequence) => Some(sequence),
            _ => None,
        }
    }

    fn loop_item(&self) -> Option<&Expr> {
        match self.expr {
            Expr::Repeat(repeat) if repeat.max.is_none() => Some(&repeat.item),
            _ => None,
        }
    }

    fn has_cut(&self) -> bool {
        self.expr.children().contains(&&Expr::Cut)
    }

    fn objects_with(&self, objection: Objection) -> bool {
        self.expr
            .action()
            .is_some_and(|action| action.objection == Some(objection))
    }

    fn asks_for(&self, helper: Helper) -> bool {
        self.expr
            .code()
            .is_some_and(|code| code.helper == Some(helper))
    }

    /// Whether two alternatives at least `distance` apart have the same beginning.
    fn alternatives_share(
        &self,
        distance: usize,
        beginning: impl Fn(&'a Expr) -> &'a Expr,
    ) -> bool {
        let all: Vec<_> = self.expr.alternatives().iter().map(beginning).collect();
        (0..all.len()).any(|index| {
            all.iter()
                .skip(index + distance)
                .any(|other| *other == all[index])
        })
    }

    fn shares_prefix_behind_call(&self) -> bool {
        !self.alternatives_share(1, Expr::first_part)
            && self.alternatives_share(1, |expr| match expr.first_part() {
                Expr::Call(id, _) => self.grammar.rules[*id].body.first_part(),
                first => first,
            })
    }

    fn is_growth_step(&self) -> bool {
        self.sequence().is_some()
            && !self.rule.has_levels()
            && self.rule.body.alternatives().contains(self.expr)
            && self.recursion.can_left_call_cycle_of(self.id, self.expr)
    }

    fn is_operator(&self, wanted: Associativity) -> bool {
        self.rule
            .body
            .alternatives()
            .iter()
            .any(|level| matches!(level, Expr::Level(found, all) if *found == wanted && all.contains(self.expr)))
    }
}

fn has_nested_predicate_reading_label(sequence: &Sequence) -> bool {
    let is_own = |name| {
        sequence
            .parts
            .iter()
            .any(|part| part.label.as_ref() == Some(name))
    };
    let nested = sequence
        .parts
        .iter()
        .flat_map(|part| part.expr.descendants().split_off(1));
    nested
        .into_iter()
        .any(|expr| matches!(expr, Expr::Predicate(_, code) if code.labels.iter().any(is_own)))
}

fn has_cause(fault: &Fault) -> bool {
    fault.cause.is_some()
}

fn expects_nothing(fault: &Fault) -> bool {
    fault.message.starts_with("Unexpected")
}

fn gives_reason(fault: &Fault) -> bool {
    fault.message.contains("reason")
}

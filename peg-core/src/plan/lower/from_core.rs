//! Turns the core form, with what analysis found, into the plainest plan: one node for each of its
//! own.

use crate::analyse::{Analysis, Conversion, Type};
use crate::grammar::{self, Code, Grammar};
use crate::ids::{ExprId, Id, PerRule, ResumeId};
use crate::limits;
use crate::plan::{
    Action, Expr, Inlining, Kind, Log, Part, Repeat, Report, Rule, Sequence, Wrapper,
};
use std::rc::Rc;

pub fn from_core(grammar: &Grammar, analysis: &Analysis) -> PerRule<Rule> {
    let each = grammar.rules.entries().map(|(origin, rule)| Rule {
        head: rule.head.clone(),
        origin,
        ty: analysis.typing.rules[origin].clone(),
        body: expr(&rule.body, analysis),
        memo: grammar.asks_for_memo(&rule.head),
        cycle: None,
        valued: false,
        returns_in_place: false,
        is_retried: false,
        has_spare: false,
        checks_stack: false,
        is_level: false,
        inlining: Inlining::AsItLikes,
    });
    each.collect()
}

fn expr(core: &grammar::Expr, analysis: &Analysis) -> Expr {
    let plain = Expr::new(kind(core, analysis), core.place).expecting(core.expects.clone());
    let conversions = analysis.typing.exprs[core.id].conversions.iter().cloned();
    conversions.map(Wrapper::Value).fold(plain, Expr::wrapped)
}

fn kind(core: &grammar::Expr, analysis: &Analysis) -> Kind {
    let boxed = |child: &grammar::Expr| Box::new(expr(child, analysis));
    let action = |code: &Rc<Code>| Action {
        code: code.clone(),
        ty: analysis.typing.exprs[core.id]
            .action
            .clone()
            .unwrap_or(Type::Open),
    };
    match &core.kind {
        grammar::Kind::Empty => Kind::Empty,
        grammar::Kind::Invalid => Kind::Invalid,
        grammar::Kind::Cut => Kind::Cut,
        &grammar::Kind::Resume { blank } => Kind::Resume {
            id: ResumeId::new(0),
            blank,
        },
        grammar::Kind::DropCapture => Kind::DropCapture,
        grammar::Kind::Terminal(terminal) => Kind::Terminal(terminal.clone()),
        grammar::Kind::Pattern(pattern) => Kind::Pattern(pattern.clone()),
        grammar::Kind::Call(call) => Kind::Call(call.clone()),
        grammar::Kind::Sequence(sequence) => Kind::Sequence(Sequence {
            parts: sequence
                .parts
                .iter()
                .map(|one| part(one, analysis))
                .collect(),
            action: sequence.action.as_ref().map(action),
            scoped: sequence.binds_early,
            anchor: None,
            site: None,
        }),
        grammar::Kind::Choice(alternatives) => {
            Kind::Choice(alternatives.iter().map(|one| expr(one, analysis)).collect())
        }
        grammar::Kind::Optional(body) => Kind::Optional(boxed(body)),
        grammar::Kind::Repeat(own) => Kind::Repeat(repeat(core.id, own, analysis)),
        grammar::Kind::Lookahead {
            negated,
            gives_value,
            body,
        } => Kind::Lookahead {
            negated: *negated,
            gives_value: *gives_value,
            body: boxed(body),
        },
        grammar::Kind::Predicate { negated, code } => Kind::Predicate {
            negated: *negated,
            code: code.clone(),
        },
        grammar::Kind::Matcher(code) => Kind::Matcher(action(code)),
        grammar::Kind::Wrap(core, body) => Kind::Wrap(wrapper(*core), boxed(body)),
        grammar::Kind::Padded { skip, body } => Kind::Padded {
            skip: boxed(skip),
            body: boxed(body),
        },
        grammar::Kind::Recover { body, skip } => Kind::Recover {
            region: None,
            body: boxed(body),
            skip: boxed(skip),
        },
    }
}

fn part(core: &grammar::Part, analysis: &Analysis) -> Part {
    let typing = &analysis.typing.exprs[core.expr.id];
    Part {
        expr: expr(&core.expr, analysis),
        label: core.label.clone(),
        label_type: typing.label.clone(),
        kept: typing.is_kept,
        opens: None,
        closes: None,
    }
}

fn repeat(id: ExprId, core: &grammar::Repeat, analysis: &Analysis) -> Box<Repeat> {
    let is_short = core
        .count
        .most()
        .is_some_and(|max| max <= limits::EMPTY_ROUNDS);
    let consumes = std::iter::once(&core.item)
        .chain(&core.delimiter)
        .any(|one| analysis.facts.consumes(one));
    Box::new(Repeat {
        item: expr(&core.item, analysis),
        delimiter: core
            .delimiter
            .as_ref()
            .map(|delimiter| expr(delimiter, analysis)),
        count: core.count.clone(),
        may_stall: !is_short && !consumes,
        scan: None,
        notes_reach: false,
        keeps_delimiter: analysis.typing.exprs[id].keeps_delimiter,
        collection: analysis.typing.exprs[id].collection.clone(),
        start: match &core.collector {
            Some(grammar::Collector::Start(code)) => Some(code.clone()),
            _ => None,
        },
    })
}

fn wrapper(core: grammar::Wrapper) -> Wrapper {
    match core {
        grammar::Wrapper::Text => Wrapper::Value(Conversion::Text),
        grammar::Wrapper::Discard => Wrapper::Value(Conversion::Discard),
        grammar::Wrapper::Located => Wrapper::Value(Conversion::Located),
        grammar::Wrapper::Capture => Wrapper::Log(Log::Capture),
        grammar::Wrapper::Prune => Wrapper::Log(Log::Prune),
        grammar::Wrapper::Quiet => Wrapper::Report(Report::Quiet),
        grammar::Wrapper::Describe => Wrapper::Report(Report::Described),
        grammar::Wrapper::Skip => Wrapper::Report(Report::QuietUnlessCut),
        grammar::Wrapper::EndOperand(leaves) => Wrapper::EndOperand(leaves),
        grammar::Wrapper::Operator(operator) => Wrapper::Operator(operator),
    }
}

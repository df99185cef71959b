//! The features of the language that the corpus must exercise, and where a grammar uses each.

mod site;

use crate::model::analysis::{Recursion, needs_clone};
use crate::model::generate::Dialect;
use crate::model::grammar::{
    Amount, Associativity, Collector, Comparison, Expr, Grammar, Helper, InputKind, Meddling,
    Notation, Objection, Polarity, Reporting, Returns, State, Submodule, Surface, Terminal,
    Variant,
};
use crate::model::outcome::{Fault, FaultKind};
use site::{Site, has_nested_predicate_reading_label};

pub struct Feature {
    pub name: &'static str,
    is_used_at: fn(&Site) -> bool,
    /// Some features leave their mark on an error only in the right grammar.
    pub shows_in: fn(&Fault) -> bool,
    pub(super) favour: fn(&mut Dialect),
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

macro_rules! features {
    ($site:ident; $($name:literal $($favour:ident)? $((showing $shows:expr))? => $test:expr,)+) => {
        pub const FEATURES: &[Feature] = &[$(Feature {
            name: $name,
            is_used_at: |$site| $test,
            shows_in: [$($shows,)? |_: &Fault| true][0],
            favour: [$(Dialect::$favour,)? |_: &mut Dialect| {}][0],
        }),+];
    };
}

features! { at;
    "shared prefix" => at.alternatives_share(1, Expr::first_part),
    "shared prefix, not adjacent" => at.alternatives_share(2, Expr::first_part),
    "shared prefix behind a call" => at.shares_prefix_behind_call(),
    "shared prefix, marked" with_meddling => {
        at.follows_meddler(Meddling::Mark, |part| matches!(part, Expr::Predicate(..)))
    },
    "shared prefix, moved by an action" with_meddling => {
        at.follows_meddler(Meddling::Move, |part| part.action().is_some())
    },
    "shared prefix, moved by an argument" with_meddling => {
        at.follows_meddler(Meddling::Move, |part| matches!(part, Expr::Call(..)))
    },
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
    "display name" (showing has_cause) => {
        at.calls(|rule| matches!(rule.reporting, Reporting::DisplayName(_)))
    },
    "quiet rule" => at.calls(|rule| rule.reporting == Reporting::Quiet),
    "lookahead" (showing expects_nothing) => matches!(at.expr, Expr::Lookahead(..)),
    "predicate reading a label" => matches!(at.expr, Expr::Predicate(_, code) if !code.labels.is_empty()),
    "nested predicate reading a label" => at.sequence().is_some_and(has_nested_predicate_reading_label),
    "state in a parameter" => at.repeats_code_naming(State::Parameter),
    "state in a static" => at.repeats_code_naming(State::Static),
    "state in a thread_local!" => at.repeats_code_naming(State::ThreadLocal),
    "state behind a function" => at.repeats_code_naming(State::Function),
    "fail()" (showing expects_reason) => at.objects_with(Objection::Fail),
    "error()" (showing gives_reason) => at.objects_with(Objection::Error),
    "expected()" (showing gives_reason) => at.objects_with(Objection::Expected),
    "question mark" (showing gives_reason) => at.objects_with(Objection::QuestionMark),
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
    "cycles through one head" => {
        at.is_step_of_inner_rule()
            && at.recursion.component(at.id).len() > 2
            && at.has_head()
    },
    "cycles with no rule in common" => {
        at.is_step_of_inner_rule() && !at.has_head()
    },
    "self-loop of an inner rule" => at.is_step_of_inner_rule() && at.starts_with_its_rule(),
    "#left" => at.is_operator(Associativity::Left),
    "#right" => at.is_operator(Associativity::Right),
    "#nonassoc" => at.is_operator(Associativity::Neither),
    "#nonassoc prefix" => at.is_operator(Associativity::Neither)
        && !at.starts_with_its_rule()
        && !at.end_operands().is_empty(),
    "#nonassoc postfix" => at.is_operator(Associativity::Neither)
        && at.starts_with_its_rule()
        && at.end_operands().is_empty(),
    "nullable part after an operand" => at.ends_with(|last, holds_operand| !holds_operand(last)),
    "choice of infix and postfix" => at.ends_with(|last, holds_operand| {
        holds_operand(last) && !last.alternatives().iter().all(holds_operand)
    }),
    "operand in an option or loop" => at.ends_with(|last, holds_operand| {
        matches!(last, Expr::Optional(_) | Expr::Repeat(_)) && holds_operand(last)
    }),
    "operand under #recover" => {
        at.end_operands().iter().any(|end| matches!(end, Expr::Recover { .. }))
    },
    "cut" => at.has_cut(),
    "#recover" => matches!(at.expr, Expr::Recover { .. }),
    "cut and #recover" => at.has_cut() && at.grammar.recovers(),
    "#skip" => at.grammar.skip.is_some() && at.expr.action().is_some(),
    "#skip, tree and empty rule" => {
        at.skips() && at.has(Submodule::Tree) && at.ends_with_empty_rule()
    },
    "#skip and predicate" (showing expects_nothing) => {
        at.skips() && matches!(at.expr.children()[..], [_, .., Expr::Predicate(..)])
    },
    "#skip with a cut" => at.is_called_by_skip() && at.has_cut(),
    "#skip and precedence" => at.skips() && !at.end_operands().is_empty(),
    "#skip and left recursion" => at.skips() && at.is_step_of_inner_rule(),
    "#skip and #recover" => at.skips() && matches!(at.expr, Expr::Recover { .. }),
    "#skip and a named or quiet rule" => {
        at.skips() && at.calls(|rule| !rule.token && rule.reporting != Reporting::Everything)
    },
    "#[token]" => at.calls(|rule| rule.token),
    "rule parameter" => matches!(at.expr, Expr::Argument(..)),
    "value parameter" => matches!(at.expr, Expr::Call(_, Some(Amount::From(_)))),
    "#call" => matches!(at.expr, Expr::Terminal(Terminal::Matcher)),
    "capture in a search" => matches!(at.expr, Expr::Capture(_)) && at.has(Submodule::Search),
    "back reference" => matches!(at.expr, Expr::Terminal(Terminal::BackReference { .. })),
    "back reference in an open capture" => matches!(at.expr, Expr::Capture(inner) if matches!(
        inner.children()[..],
        [Expr::Terminal(_), Expr::Terminal(Terminal::BackReference { from_last: true, .. })]
    )),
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
    "#[node] struct" with_nodes => at.builds(|variant| *variant == Variant::Struct),
    "#[node] variant of a call" with_nodes => at.builds(|variant| matches!(variant, Variant::OfCall(_))),
    "#[node] with optional and repeated labels" with_nodes => at.has_field(|most, _| most > 1)
        && at.has_field(|most, is_certain| most == 1 && !is_certain),
    "#[node] and left recursion" with_nodes => at.has_field(|_, _| true) && at.is_growth_step(),
    "#[node(span)], #skip and precedence" with_nodes_and_operators => at.rule.returns == Returns::Node { has_span: true }
        && at.skips() && !at.end_operands().is_empty(),
    "#[node] and a shared prefix" with_nodes => at.rule.is_node() && at.alternatives_share(1, Expr::first_part),
    "#[node] and #recover" with_nodes_and_recovery => at.rule.is_node() && matches!(at.expr, Expr::Recover { .. }),
    "collecting into a string" with_collecting => at.collects(Collector::String),
    "collecting into a Cow" with_collecting => at.collects(Collector::Cow),
    "collecting from a block" with_collecting => at.collects(Collector::Started),
    "check" => at.has(Submodule::Check)
        && matches!(at.expr, Expr::Predicate(_, code) if !code.labels.is_empty()),
    "#[transparent] and #[collapse]" with_tree_shapes => {
        at.has(Submodule::Tree) && at.rule.collapse && at.calls(|rule| rule.transparent)
    },
    "prefix" => at.has(Submodule::Prefix),
    "tree" => at.has(Submodule::Tree) && matches!(at.expr, Expr::Call(..)),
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

fn expects_reason(fault: &Fault) -> bool {
    fault.kind == FaultKind::Mismatch && gives_reason(fault)
}

//! Warns of a value that a `#[node]` rule seems to want and yet leaves out, as `"-" expr => Minus`
//! does.

use crate::analyse::{Conversion, Source, Type, Typing};
use crate::diagnostics::{Diagnostics, Lint, LintLevels};
use crate::grammar::{Expr, Grammar, Kind, LabelUse, Node, Rule, Wrapper};

pub fn warn(grammar: &Grammar, typing: &Typing, diagnostics: &mut Diagnostics) {
    let nodes = grammar
        .definitions
        .iter()
        .filter_map(|definition| definition.node.as_ref());
    for Rule { head, body } in nodes.map(|node| &grammar.rules[node.model]) {
        for alternative in body.alternatives() {
            let mut conversions = typing.exprs[alternative.id].conversions.iter();
            let Some(build) = conversions.find_map(|one| {
                if let Conversion::Node(build) = one {
                    Some(build)
                } else {
                    None
                }
            }) else {
                continue;
            };
            let is_empty: bool = build.source == Source::Tuple(Vec::new());
            let sole = sole_part(alternative)
                .filter(|part| is_empty && is_made_for_its_value(part, typing));
            if let Some(dropped) =
                sole.or_else(|| first_dropped(alternative, !is_empty, grammar, typing))
            {
                let message = "this value is left out of the derived type; give it a label, or mark it \
                               with `@`, to make it a field";
                diagnostics.warn(Lint::DroppedValue, &head.lints, dropped.place, message);
            }
        }
    }
    let lints = LintLevels {
        allowed: grammar.settings.allowed.clone(),
        attributes: Vec::new(),
    };
    for rule in grammar
        .definitions
        .iter()
        .filter(|_| !grammar.settings.with_tree)
    {
        if (rule.is_transparent || (rule.collapses && !grammar.settings.collapse))
            && !rule.is_from_file
        {
            let message = "this rule's `#[transparent]` or `#[collapse]` does nothing here, as it is \
                           for the tree that `#[with(tree)]` adds";
            diagnostics.warn(
                Lint::DoubtfulSpelling,
                &rule.lints,
                rule.name.place,
                message,
            );
        }
    }
    for (place, what) in grammar
        .settings
        .for_nodes
        .iter()
        .filter(|_| typing.nodes.is_empty())
    {
        let message = format!(
            "`{what}` does nothing here, as it is for derived types and no rule is marked `#[node]`"
        );
        diagnostics.warn(Lint::DoubtfulSpelling, &lints, *place, &message);
    }
}

fn sole_part(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Sequence(sequence) if sequence.parts.len() > 1 => None,
        Kind::Sequence(sequence) => sole_part(&sequence.parts.first()?.expr),
        _ => Some(expr),
    }
}

/// Whether it is `$…`, or calls a rule that declares a type.
fn is_made_for_its_value(expr: &Expr, typing: &Typing) -> bool {
    match &expr.kind {
        Kind::Wrap(Wrapper::Text, inner) => !matches!(inner.kind, Kind::Empty),
        Kind::Call(call) => typing.rules[call.rule].is_named(),
        _ => false,
    }
}

/// Whether it is a `$…` that can match many texts, as a name does and a keyword does not.
fn is_open_text(expr: &Expr) -> bool {
    fn repeats(expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Lookahead { .. } => false,
            Kind::Repeat(_) => true,
            _ => expr.children().into_iter().any(repeats),
        }
    }
    match &expr.kind {
        Kind::Wrap(Wrapper::Text, inner) => repeats(inner),
        Kind::Wrap(_, body) | Kind::Padded { body, .. } => is_open_text(body),
        _ => false,
    }
}

/// A call of a rule that is written for its value, or a part marked `@`, whose value nothing keeps.
fn first_dropped<'a>(
    expr: &'a Expr,
    is_kept: bool,
    grammar: &Grammar,
    typing: &Typing,
) -> Option<&'a Expr> {
    let is_kept: bool = is_kept
        && !typing.exprs[expr.id]
            .conversions
            .contains(&Conversion::Discard);
    match &expr.kind {
        Kind::Call(call) => {
            let Rule { head, body } = &grammar.rules[call.rule];
            let is_named = |part: &Type| {
                part.is_named()
                    && !matches!(part, Type::Declared(declared, _) if &*declared.spelling == "()")
            };
            let matters: bool = typing.rules[call.rule].any(&is_named) || is_open_text(body);
            (matters && !is_kept && !head.name.starts_with('_')).then_some(expr)
        }
        Kind::Sequence(sequence) if sequence.action.is_none() => {
            sequence.parts.iter().find_map(|part| {
                let is_part_kept: bool = is_kept && typing.exprs[part.expr.id].is_kept;
                match (part.label_use(), part.plucked) {
                    _ if is_part_kept && (part.plucked || part.label.is_some()) => None,
                    (LabelUse::Unread, true) => Some(&part.expr),
                    (LabelUse::Unread, false) => {
                        first_dropped(&part.expr, is_part_kept, grammar, typing)
                    }
                    _ => None,
                }
            })
        }
        Kind::Sequence(_) | Kind::Lookahead { .. } | Kind::Wrap(Wrapper::Text, _) => None,
        Kind::Padded { body, .. } | Kind::Recover { body, .. } => {
            first_dropped(body, is_kept, grammar, typing)
        }
        _ => expr
            .children()
            .into_iter()
            .find_map(|child| first_dropped(child, is_kept, grammar, typing)),
    }
}

//! Finds the parts of an alternative that make fields.

use super::{Origin, Source};
use crate::grammar::{Expr, Kind, Part, Sequence, Wrapper};
use crate::written::Name;

/// The children whose labels are fields too: not those under `$`, a lookahead, a label or an
/// action.
pub fn open_children(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::Sequence(sequence) if sequence.action.is_none() => {
            let unlabelled = sequence.parts.iter().filter(|part| part.label.is_none());
            unlabelled.map(|part| &part.expr).collect()
        }
        Kind::Choice(alternatives) => alternatives.iter().collect(),
        Kind::Repeat(repeat) if repeat.collector.is_none() => std::iter::once(&repeat.item)
            .chain(&repeat.delimiter)
            .collect(),
        Kind::Wrap(Wrapper::Text | Wrapper::Discard, _) => Vec::new(),
        Kind::Optional(body)
        | Kind::Recover { body, .. }
        | Kind::Wrap(_, body)
        | Kind::Padded { body, .. } => vec![body],
        _ => Vec::new(),
    }
}

/// Where its labels are in its plain value, unless it has none.
pub fn source(expr: &Expr) -> Option<Source> {
    let children: Vec<&Expr> = open_children(expr);
    let some = |all: Vec<Source>| (!all.is_empty()).then_some(all);
    match &expr.kind {
        Kind::Sequence(sequence) if sequence.action.is_none() => {
            some(sequence.parts.iter().filter_map(source_of_part).collect()).map(Source::tuple)
        }
        Kind::Choice(_) => {
            some(children.into_iter().filter_map(source).collect()).map(Source::Choice)
        }
        Kind::Optional(_) | Kind::Recover { .. } => {
            Some(Source::Option(Box::new(source(children[0])?)))
        }
        Kind::Repeat(_) => {
            let item: Option<Source> = source(children.first()?);
            let round: Source = match children.get(1).and_then(|delimiter| source(delimiter)) {
                Some(delimiter) => Source::Tuple(vec![
                    Source::Option(Box::new(delimiter)),
                    item.unwrap_or(Source::NOTHING),
                ]),
                None => item?,
            };
            Some(Source::Vec(Box::new(round)))
        }
        _ => source(children.first()?),
    }
}

pub fn source_of_part(part: &Part) -> Option<Source> {
    match &part.label {
        Some(label) => Some(Source::Field(label.name.text.clone())),
        None => source(&part.expr),
    }
}

/// The sequence that an alternative is, if it is one.
pub fn sequence(alternative: &Expr) -> Option<&Sequence> {
    match &alternative.kind {
        Kind::Wrap(Wrapper::Operator(_) | Wrapper::Describe, body) => sequence(body),
        Kind::Sequence(sequence) => Some(sequence),
        _ => None,
    }
}

/// Each expression that gives an item of a field, with that field's name.
pub fn items(alternative: &Expr, origin: Origin) -> Vec<(Name, &Expr)> {
    let numbered = |index: usize, expr: &Expr| Name {
        text: index.to_string(),
        place: expr.place,
    };
    let parts = || {
        sequence(alternative)
            .into_iter()
            .flat_map(|sequence| &sequence.parts)
    };
    match origin {
        Origin::Call => vec![(numbered(0, alternative), alternative)],
        Origin::Plucks => parts()
            .filter(|part| part.plucked)
            .enumerate()
            .map(|(index, part)| (numbered(index, &part.expr), &part.expr))
            .collect(),
        Origin::Labels => {
            let mut all: Vec<(Name, &Expr)> = Vec::new();
            add_labelled(alternative, &mut all);
            all
        }
    }
}

fn add_labelled<'a>(expr: &'a Expr, all: &mut Vec<(Name, &'a Expr)>) {
    let Kind::Sequence(Sequence {
        parts,
        action: None,
        ..
    }) = &expr.kind
    else {
        return open_children(expr)
            .into_iter()
            .for_each(|child| add_labelled(child, all));
    };
    for part in parts {
        match &part.label {
            Some(label) => all.push((label.name.clone(), &part.expr)),
            None => add_labelled(&part.expr, all),
        }
    }
}

/// Where those are in the alternative's plain value.
pub fn whole_source(alternative: &Expr, origin: Origin) -> Source {
    if origin == Origin::Labels {
        return source(alternative).unwrap_or(Source::NOTHING);
    }
    Source::tuple(
        items(alternative, origin)
            .into_iter()
            .map(|(name, _)| Source::Field(name.text))
            .collect(),
    )
}

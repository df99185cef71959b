//! Labels of a `#[node]` rule that would not do what they appear to.

use super::{Form, Origin, Variant, labels};
use crate::diagnostics::Place;
use crate::grammar::{Expr, Kind, Node, Part};
use crate::written::Name;

/// Where it is and what to say, unless that has been said already.
pub type Mistake = Option<(Place, String)>;

pub fn refuse<T>(place: Place, message: impl Into<String>) -> Result<T, Mistake> {
    Err(Some((place, message.into())))
}

/// A label or a pattern's binding that is no field, and that no code reads, would be lost silently.
pub fn refuse_idle_names(alternative: &Expr, origin: Origin) -> Result<(), Mistake> {
    let fields: Vec<(Name, &Expr)> = labels::items(alternative, Origin::Labels);
    for label in alternative.unread_labels() {
        let text: &str = &label.text;
        if origin == Origin::Plucks {
            return refuse(
                label.place,
                format!(
                    "`@` makes a tuple and labels make named fields, so `{text}` would be lost; use \
                     only one of the two"
                ),
            );
        }
        if fields.iter().all(|(name, _)| name.place != label.place) {
            return refuse(
                label.place,
                format!(
                    "`{text}` makes no field, as it is inside another label, `$`, a lookahead or \
                     `into`; remove it, or move that group to a `#[node]` rule of its own"
                ),
            );
        }
    }
    let is_read = |name: &&Name| {
        alternative.any(&|expr| {
            expr.own_code()
                .iter()
                .any(|code| code.names.contains(&name.text))
        })
    };
    let mut idle: Option<&Name> = None;
    alternative.walk(&mut |expr| {
        if let Kind::Pattern(pattern) = &expr.kind {
            idle = idle.or(pattern
                .bindings
                .iter()
                .find(|name| !is_read(name) && !name.text.starts_with('_')));
        }
    });
    idle.map_or(Ok(()), |name| refuse(name.place, format!("a pattern's binding makes no field, as only rustc knows its type; give `{}` from a \
                 rule with a `-> Type`, or label the whole token", name.text)))
}

/// A struct's `span` stands among its own fields.
pub fn refuse_other_span(only: &Variant) -> Result<(), Mistake> {
    match only
        .fields
        .iter()
        .find(|field| ["span", "0"].contains(&field.name.text.as_str()))
    {
        Some(field) if only.form == Form::Tuple => refuse(
            field.name.place,
            "a struct with a `span` has named fields; write a label in place of `@`",
        ),
        Some(field) => refuse(
            field.name.place,
            "`#[node(span)]` adds a field `span` already; rename this label",
        ),
        None => Ok(()),
    }
}

/// In `n:digit ("," n:digit)* "x"|n|`, the count could only see the first `n`.
pub fn refuse_stale_reads(expr: &Expr) -> Result<(), Mistake> {
    if let Kind::Sequence(sequence) = &expr.kind {
        for (index, part) in sequence.parts.iter().enumerate() {
            let Some(label) = &part.label else { continue };
            let name: &str = &label.name.text;
            let later: &[Part] = up_to_label(&sequence.parts[index + 1..], name);
            let repeats = |part: &Part| {
                part.label.is_none()
                    && labels::source(&part.expr)
                        .is_some_and(|inner| inner.cardinality(name).is_some())
            };
            let mut stale = later.iter().skip_while(|part| !repeats(part));
            if let Some(place) = stale.find_map(|part| first_read(&part.expr, name)) {
                return refuse(
                    place,
                    format!(
                        "this would see the `{name}` before the group, and not one that the group has \
                     matched since; give the one that it should see a label of its own"
                    ),
                );
            }
        }
    }
    labels::open_children(expr)
        .into_iter()
        .try_for_each(refuse_stale_reads)
}

/// The parts that see an outer label of this name.
fn up_to_label<'a>(parts: &'a [Part], name: &str) -> &'a [Part] {
    let hides = |part: &Part| {
        part.label
            .as_ref()
            .is_some_and(|label| label.name.text == name)
    };
    &parts[..parts
        .iter()
        .position(hides)
        .map_or(parts.len(), |last| last + 1)]
}

fn first_read(expr: &Expr, name: &str) -> Option<Place> {
    let own = || {
        let mut code = expr.own_code().into_iter();
        code.find(|code| code.outer_labels.iter().any(|read| read == name))
            .map(|code| code.place)
    };
    match &expr.kind {
        Kind::Sequence(sequence) => {
            let mut seeing = up_to_label(&sequence.parts, name).iter();
            seeing
                .find_map(|part| first_read(&part.expr, name))
                .or_else(own)
        }
        _ => own().or_else(|| {
            expr.children()
                .into_iter()
                .find_map(|child| first_read(child, name))
        }),
    }
}

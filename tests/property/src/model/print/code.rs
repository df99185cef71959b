//! Rust blocks. The names they use are in the property test's `actions` module.

use crate::model::grammar::{Action, Amount, Code, Helper, Objection, Part, Polarity};

pub fn amount(amount: &Amount) -> String {
    match amount {
        Amount::Fixed(count) => format!("{{ {count} }}"),
        Amount::From(label) => format!("{{ amount(&{label}) }}"),
    }
}

pub fn predicate(polarity: Polarity, code: &Code) -> String {
    let not = if polarity == Polarity::Positive {
        "!"
    } else {
        ""
    };
    format!("{{ {not}objects_to(&{}) }}", note(code, &[]))
}

pub fn action(action: &Action, parts: &[Part]) -> String {
    let note = note(&action.code, parts);
    let Some(objection) = action.objection else {
        return if action.makes_value {
            format!("{{ Made::from({note}) }}")
        } else {
            format!("{{ {note}; }}")
        };
    };
    let reason = action.reason();
    let objection = match objection {
        Objection::Fail => format!("fail({reason:?})"),
        Objection::Error => format!("error({reason:?})"),
        Objection::Expected => format!("expected({reason:?})"),
        Objection::QuestionMark => format!("Err::<(), _>({reason:?})?"),
    };
    let value = if action.makes_value {
        "Made::from(run) "
    } else {
        ""
    };
    format!("{{ let run = {note}; if objects_to(&run) {{ {objection}; }} {value}}}")
}

impl Action {
    /// The message or description that goes with the objection.
    pub(crate) fn reason(&self) -> String {
        format!("reason {}", self.code.id)
    }
}

fn note(code: &Code, own_parts: &[Part]) -> String {
    let helper = code.helper.map(|helper| match helper {
        Helper::Text => "&text()".to_string(),
        Helper::Range => "&range()".to_string(),
        Helper::Offset => "&offset()".to_string(),
        Helper::Location => "&location()".to_string(),
    });
    let labels = code.labels.iter().map(|label| {
        // The braces move the label, which proves that the action owns it.
        let owned = own_parts
            .iter()
            .any(|part| part.label.as_ref() == Some(label));
        if owned {
            format!("&{{{label}}}")
        } else {
            format!("&{label}")
        }
    });
    let seen = helper
        .into_iter()
        .chain(labels)
        .collect::<Vec<_>>()
        .join(", ");
    format!(
        "{}note({}, &[{seen}])",
        if code.stateful { "log." } else { "" },
        code.id
    )
}

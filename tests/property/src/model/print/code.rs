//! Rust blocks. The names they use are in the property test's `actions` module.

use crate::model::grammar::{
    Action, Amount, Code, Collector, Helper, Meddling, Objection, Part, Polarity, State,
};

pub fn amount(amount: &Amount) -> String {
    match amount {
        Amount::Fixed(count) => format!("{{ {count} }}"),
        Amount::From(label) => format!("{{ amount(&{label}) }}"),
        Amount::Consuming(label) => format!("{{ amount(&{{{label}}}) }}"),
    }
}

pub fn collector(collector: Collector) -> &'static str {
    match collector {
        Collector::String => "String",
        Collector::Cow => "std::borrow::Cow<'_, str>",
        Collector::Started => "{ String::from('>') }",
    }
}

pub fn initializer(state: State) -> &'static str {
    match state {
        State::Parameter => "",
        State::Static => "\n{ static LOG: Log = Log; }",
        State::ThreadLocal => {
            "\n{ thread_local! { static LOG: std::cell::Cell<Log> = std::cell::Cell::new(Log); } }"
        }
        State::Function => {
            "\n{{ fn log() -> Log { locked() } fn locked() -> Log { *LOG.lock().unwrap() } static \
             LOG: std::sync::Mutex<Log> = std::sync::Mutex::new(Log); }}"
        }
    }
}

pub fn predicate(polarity: Polarity, code: &Code, state: State) -> String {
    let not = if polarity == Polarity::Positive {
        "!"
    } else {
        ""
    };
    format!("{{ {not}objects_to(&{}) }}", note(code, &[], state))
}

pub fn action(action: &Action, parts: &[Part], state: State) -> String {
    let note = note(&action.code, parts, state);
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

fn note(code: &Code, own_parts: &[Part], state: State) -> String {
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
        let meddling = code.meddling.as_ref().filter(|(_, target)| target == label);
        match meddling {
            Some((Meddling::Mark, _)) => format!("Made::mark(&{label})"),
            None if !owned => format!("&{label}"),
            _ => format!("&{{{label}}}"),
        }
    });
    let seen = helper
        .into_iter()
        .chain(labels)
        .collect::<Vec<_>>()
        .join(", ");
    let log = match state {
        _ if !code.stateful => "",
        State::Parameter => "log.",
        State::Static => "LOG.",
        State::ThreadLocal => "LOG.get().",
        State::Function => "log().",
    };
    format!("{log}note({}, &[{seen}])", code.id)
}

//! Objects to spellings that mean something else than they seem to, and to dropped code that is
//! needed.

use super::unused;
use crate::diagnostics::{Diagnostics, Lint, LintLevels};
use crate::grammar::{Grammar, Remark, WrittenBody};
use crate::syntax::class::HEXADECIMAL;

const STOP: &str = "a `{` that touches the expression before it is Xtreams' stop, so this repeats \
                    that expression and captures nothing; put a space before the `{` for a \
                    capture, or write `{0, …}` for a stop";

const PATTERN: &str = "a class is not a Rust pattern, so this matches one of the very characters \
                       written in it; write `.` for anything, `[b\"\\x01-\\x05\"]` for bytes by their \
                       numbers, or quote the characters if they are meant";

pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let is_used = unused::used(grammar, &|_| false);
    for (id, definition) in grammar.definitions.entries() {
        let fix = format!(
            "after the include, write `#[override] {} = …`",
            definition.name.text
        );
        check_body(
            &definition.body,
            &definition.lints,
            is_used[id].then_some(&fix),
            diagnostics,
        );
    }
    let lints = LintLevels {
        allowed: grammar.settings.allowed.clone(),
        attributes: Vec::new(),
    };
    check_body(
        &grammar.skip,
        &lints,
        Some("move it to a rule, and `#[override]` that"),
        diagnostics,
    );
}

/// `fix` says what to do about dropped code, unless the rule is never called.
fn check_body(
    body: &WrittenBody,
    lints: &LintLevels,
    fix: Option<&str>,
    diagnostics: &mut Diagnostics,
) {
    for (place, remark) in &body.remarks {
        match (remark, fix) {
            (Remark::HexadecimalInClass, _) => {
                diagnostics.warn(Lint::DoubtfulSpelling, lints, *place, HEXADECIMAL)
            }
            (Remark::PatternAsClass, _) => {
                diagnostics.warn(Lint::DoubtfulSpelling, lints, *place, PATTERN)
            }
            (Remark::StopLikeCapture, _) => {
                diagnostics.warn(Lint::DoubtfulSpelling, lints, *place, STOP)
            }
            (Remark::Dropped(what), Some(fix)) => {
                diagnostics.error(
                    *place,
                    format!(
                        "`#[ignore_actions]` cannot drop {what}, as it decides what matches; {fix}"
                    ),
                );
            }
            (Remark::Dropped(_), None) => {}
        }
    }
}

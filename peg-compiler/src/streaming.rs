//! Which grammars `#[with(stream)]` cannot serve, and which it must parse in two passes.
//!
//! A record that is not all there is matched again when more has come. So whatever tells where a
//! record ends must be free to run more than once, and that depends on the Rust types of its
//! variables.

use crate::rust::{UserRust, Variable, plain_name, types};
use pegwright_core::diagnostics::{Diagnostics, Lint, LintLevels};
use pegwright_core::grammar::{Code, Effects, Grammar, Node};
use pegwright_core::input::InputKind;
use pegwright_core::plan::{Kind, Plan, Program};

/// Whether the actions must wait until the record is known to be complete.
pub fn is_stateful(grammar: &Grammar, rust: &UserRust, values: &Program) -> bool {
    rust.has_lasting_initializer()
        || all_code(values)
            .into_iter()
            .any(|code| grammar.can_change_state(code))
}

/// Whether an extent program cannot do without the initializer. A variable that is passed on as a plain
/// reference must be there even if nothing reads it.
pub fn needs_initializer(rust: &UserRust, extent: &Program) -> bool {
    let is_own = |variable: &Variable| !rust.is_parameter(variable);
    let is_read: bool = all_code(extent)
        .iter()
        .flat_map(|code| &code.variables)
        .any(|&id| is_own(&rust.variables[id]));
    let is_passed: bool = extent.effects().has(Effects::VARIABLES)
        && rust
            .variables
            .iter()
            .any(|variable| is_own(variable) && variable.is_copied());
    is_read || is_passed
}

pub fn all_code(program: &Program) -> Vec<&Code> {
    let mut all: Vec<&Code> = Vec::new();
    program
        .rules
        .iter()
        .for_each(|rule| rule.body.walk(&mut |expr| all.extend(expr.own_code())));
    all
}

pub fn check(grammar: &Grammar, rust: &UserRust, plan: &Plan, diagnostics: &mut Diagnostics) {
    let Some(extent) = &plan.extent else {
        if let Some((_, place)) = rust.header.record_limit {
            let message = "`record` limits only a stream; add `#[with(stream)]`, or remove it";
            let lints = LintLevels {
                allowed: grammar.settings.allowed.clone(),
                ..LintLevels::default()
            };
            diagnostics.warn_outside_rules(Lint::DoubtfulSpelling, &lints, place, message.into());
        }
        return;
    };
    let mut reasons = rust.header.parameters.iter().filter_map(unfit_parameter);
    let of_header: Option<String> = if grammar.input() == InputKind::Tokens {
        Some("a stream reads text or bytes, and not tokens; remove `stream`".into())
    } else if rust.has_lasting_initializer() && needs_initializer(rust, extent) {
        Some(
            "a predicate or count needs the initializer, so a stream must run that again when more \
             input comes, but it names a parameter or `static` that can change; mark that parameter \
             `#[pure]`, or name it only in actions".into(),
        )
    } else {
        reasons.next()
    };
    if let Some(message) = of_header {
        return diagnostics.error(grammar.settings.place, message);
    }
    for rule in extent.rules.iter() {
        rule.body.walk(&mut |expr| {
            if let Kind::Matcher(_) = expr.kind {
                let message =
                    "a stream cannot tell whether a `#call` needs more input; write it as a rule";
                return diagnostics.error(expr.place, message);
            }
            for code in expr.own_code() {
                if let Some(message) = lasting_state(code, rust) {
                    diagnostics.error(code.place, message);
                }
            }
        });
    }
}

/// Why a stream cannot keep this parameter from one record to the next.
pub fn unfit_parameter(parameter: &Variable) -> Option<String> {
    let name: String = plain_name(&parameter.name);
    if types::has_impl_trait(parameter.ty.clone()) {
        return Some(format!(
            "a stream stores `{name}`, so its type cannot be `impl Trait`; write `&dyn Trait`"
        ));
    }
    let holds_input: bool = types::free_lifetimes(parameter.ty.clone())
        .iter()
        .any(|name| name == "input");
    (holds_input && !parameter.is_copied()).then(|| {
        format!("`{name}` could keep text of a record, which a stream drops; store owned text in it, such as `String`")
    })
}

/// An initializer's variable is made anew for each attempt, so it matters only if it leads
/// elsewhere.
fn lasting_state(code: &Code, rust: &UserRust) -> Option<String> {
    const WHY: &str = "this code decides what matches, or gives what such code reads, so a stream must run it \
                       again when more input comes";
    let mut variables = code.variables.iter().map(|&id| &rust.variables[id]);
    let lasts = |variable: &&Variable| {
        !variable.is_constant() && (rust.is_parameter(variable) || variable.may_share_state())
    };
    match variables.find(lasts) {
        Some(variable) => Some(format!(
            "{WHY}, but it names `{}`, whose type may let it change; mark that `#[pure]` if running again does no harm",
            plain_name(&variable.name)
        )),
        None => code.names_static.then(|| {
            format!("{WHY}, but it names a `static` that can change; name that only in actions")
        }),
    }
}

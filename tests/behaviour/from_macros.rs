//! What `macro_rules!` puts into a grammar keeps its grouping.

use pegwright::{ErrorKind, grammar};

macro_rules! scaled {
    ($factor:expr, $negative:expr, $item:item, $stop:expr) => {
        grammar! {
            #[limits(steps = 100 * $factor)]
            mod scaled;
            {{ $item const SIX: i32 = 3 * $factor; }}
            { let six: i32 = 3 * $factor; }
            pub plain -> i32 = . { 3 * $factor }
            pub asking -> i32 = . { text().parse::<i32>()? * $factor }
            pub stopping -> i32 = . { if text() == "x" { $stop } three() * $factor }
            pub returning -> i32 = . { return text().parse::<i32>()? * $factor; }
            pub in_macro -> i32 = . { vec![3 * $factor, if text() == "x" { error("x") } else { 0 }][0] }
            pub method -> i32 = . { if text() == "x" { error("x") } $negative.abs() }
            pub variable -> i32 = . { six }
            pub constant -> i32 = . { SIX }
            pub rounds -> usize = all:("a" "b")* { all.len() }
        }
        grammar! { mod guarded for [i32]; start = [n if *n == 3 * $factor] }
    };
}

scaled!(
    1 + 1,
    -6_i32,
    fn three() -> i32 {
        3
    },
    error("from outside")
);

#[test]
fn an_expression_is_one_operand_wherever_it_stands() {
    use scaled::*;
    for rule in [
        plain, asking, stopping, returning, in_macro, method, variable, constant,
    ] {
        assert_eq!(rule("3"), Ok(6));
    }
    assert_eq!(guarded::parse(&[6]), Ok(&6));
}

#[test]
fn so_it_is_in_a_limit() {
    assert_eq!(scaled::rounds(&"ab".repeat(150)), Ok(150));
    assert_eq!(
        scaled::rounds(&"ab".repeat(250)).unwrap_err().kind(),
        ErrorKind::OutOfSteps
    );
}

#[test]
fn an_expression_from_outside_can_call_the_helpers() {
    macro_rules! both {
        ($outer:expr) => {
            grammar! { start -> usize = .+ { text().len() + $outer } }
        };
    }
    both!(10 * text().len());
    assert_eq!(parse("ab"), Ok(22));
    assert_eq!(scaled::stopping("x").unwrap_err().message(), "from outside");
}

#[test]
fn a_macros_own_variable_does_not_hide_a_label_that_it_was_given() {
    macro_rules! adding {
        ($label:ident, $value:expr) => {
            grammar! {
                start -> usize = $label:word { let (n, text) = (100, 1000); $value + n + text }
                word -> &str = .+ { text() }
            }
        };
    }
    adding!(n, n.len() + 10 * text().len());
    assert_eq!(parse("ab"), Ok(1122));
}

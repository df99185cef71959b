//! Ten times the input takes about ten times the steps.

use crate::support::{Unique, nested};
use pegwright::{Error, ErrorKind, grammar};

/// The least step limit under which `parse` gets to its verdict.
fn steps_needed<T>(parse: impl Fn(u64) -> Result<T, Error>) -> u64 {
    let suffices = |steps| !parse(steps).is_err_and(|error| error.kind() == ErrorKind::OutOfSteps);
    let (mut low, mut high) = (0, 1 << 22);
    assert!(suffices(high), "{high} steps are not enough");
    while low < high {
        let middle = (low + high) / 2;
        if suffices(middle) {
            high = middle
        } else {
            low = middle + 1
        }
    }
    low
}

/// Compares sizes 20 and 200. `matches` is the verdict that both must get.
#[track_caller]
fn assert_linear<T>(
    parse: fn(&str, u64) -> Result<T, Error>,
    matches: bool,
    input: impl Fn(usize) -> String,
) {
    let [small, large] = [20, 200].map(|size| {
        let input = input(size);
        let steps = steps_needed(|steps| parse(&input, steps));
        assert_eq!(
            parse(&input, steps).err().map(|error| error.kind()),
            (!matches).then_some(ErrorKind::Mismatch)
        );
        steps
    });
    assert!(
        small < large && large <= 12 * small,
        "{small} steps grew to {large}"
    );
}

grammar! {
    #[limits(steps = n)]
    mod textbook(n: u64);
    additive = left:multiplicative "+" right:additive { Unique(left.0 + &right.0) } / multiplicative
    multiplicative = left:primary "*" right:multiplicative { Unique(left.0 + &right.0) } / primary
    primary = integer / "(" @additive ")"
    integer "integer" -> Unique = [0-9]+ { Unique(text().into()) }
}

#[test]
fn the_textbook_grammar_is_linear_on_good_input() {
    assert_linear(textbook::parse, true, |size| nested("(", "1", ")", size));
    assert_linear(textbook::parse, true, |size| {
        nested("(", "1", "*2+3)", size)
    });
}

#[test]
fn the_textbook_grammar_is_linear_on_bad_input() {
    assert_linear(textbook::parse, false, |size| "(".repeat(size));
    assert_linear(textbook::parse, false, |size| "(".repeat(size) + "1");
    assert_linear(textbook::parse, false, |size| nested("(", "1+", ")", size));
    assert_linear(textbook::parse, false, |size| {
        nested("(", "1", ")", size) + "x"
    });
}

#[test]
fn a_prefix_shared_behind_calls_is_matched_once() {
    grammar! {
        #[limits(steps = n)]
        mod calls(n: u64);
        expr -> Unique = assignment / comparison / operand
        assignment -> Unique = a:operand "=" b:expr { Unique(a.0 + &b.0) }
        comparison -> Unique = a:operand "<" b:operand { Unique(a.0 + &b.0) }
        operand -> Unique = "(" @expr ")" / [a-z] { Unique(text().into()) }
    }
    assert_linear(calls::parse, true, |size| nested("(", "a", "<b)", size));
    assert_linear(calls::parse, false, |size| "(".repeat(size) + "a");
}

#[test]
fn memo_makes_a_retried_rule_linear() {
    grammar! {
        #[limits(steps = n)]
        mod retried(n: u64);
        #[memo] nest -> u32 = &("(" nest ")") "(" d:nest ")" { d + 1 } / ["(<"] d:nest "]" { d + 1 } / "x" { 0 }
    }
    assert_linear(retried::parse, true, |size| {
        nested("((", "x", "])", size / 2)
    });
    assert_linear(retried::parse, false, |size| "(".repeat(size) + "x");
}

#[test]
fn left_recursion_is_linear_in_length_and_nesting() {
    grammar! {
        #[limits(steps = n)]
        mod left(n: u64);
        sum -> u32 = a:sum "+" b:postfix { a + b } / postfix
        postfix -> u32 = call / "(" @sum ")" / "1" { 1 }
        call -> u32 = @postfix "!"
    }
    assert_linear(left::parse, true, |size| "1!+".repeat(size) + "1");
    assert_linear(left::parse, true, |size| nested("(", "1", ")", size));
    assert_linear(left::parse, false, |size| "(".repeat(size) + "1");
}

grammar! {
    #[limits(steps = n)]
    mod two_levels(n: u64);
    e -> () = #left(e "+" e {}) / #left(e "*" e {}) / "(" e ")" {} / "1" {}
}

grammar! {
    #[limits(steps = n)]
    mod eight_levels(n: u64);
    e -> () = #left(e "+" e {}) / #left(e "|" e {}) / #left(e "&" e {}) / #nonassoc(e "<" e {})
        / #left(e "%" e {}) / #right(e "^" e {}) / #left(e "." e {}) / #left(e "*" e {})
        / "(" e ")" {} / "1" {}
}

#[test]
fn precedence_is_linear_in_length_and_nesting() {
    assert_linear(eight_levels::parse, true, |size| "1*1+".repeat(size) + "1");
    assert_linear(eight_levels::parse, true, |size| {
        nested("(", "1", "+1)", size)
    });
    assert_linear(eight_levels::parse, false, |size| "(1+".repeat(size));
}

#[test]
fn an_operand_costs_the_same_however_many_levels_there_are() {
    let input = "1+".repeat(100) + "1";
    assert_eq!(
        steps_needed(|n| eight_levels::parse(&input, n)),
        steps_needed(|n| two_levels::parse(&input, n))
    );
}

#[test]
fn recovery_is_linear_in_the_errors() {
    grammar! { #[limits(steps = n)] mod lines(n: u64); start = (#recover([a-z]+ ";" {}, [^;]* ";"))* }
    let last_error = |input: &str, n| lines::recover::parse(input, n).1.pop().map_or(Ok(()), Err);
    assert_linear(last_error, false, |size| "ab1;".repeat(size));
}

#[test]
fn a_prefix_is_shared_with_a_rule_that_shares_it_too() {
    grammar! {
        #[limits(steps = n)]
        mod twice(n: u64);
        expr -> Unique = c:compared { Unique(c.0 + "?") } / a:operand "!" { a } / operand
        compared -> Unique = a:operand "<" b:operand { Unique(a.0 + &b.0) } / a:operand ">" b:operand { Unique(b.0 + &a.0) }
        operand -> Unique = "(" @expr ")" / [a-z] { Unique(text().into()) }
    }
    assert_eq!(twice::parse("((a>b)!)", u64::MAX).unwrap().0, "ba?");
    assert_linear(twice::parse, true, |size| nested("(", "a", ")", size));
    assert_linear(twice::parse, false, |size| "(".repeat(size));
}

#[test]
fn a_prefix_is_shared_with_one_alternative_of_a_called_choice() {
    grammar! {
        #[limits(steps = n)]
        mod called(n: u64);
        expr -> Unique = pair / atom
        pair -> Unique = "(" a:expr "," b:expr ")" { Unique(a.0 + &b.0) }
        atom -> Unique = [a-z] { Unique(text().into()) } / group
        group -> Unique = "[" @expr "]" / "(" @expr ")"
    }
    assert_eq!(called::parse("((a),[b])", u64::MAX).unwrap().0, "ab");
    assert_linear(called::parse, true, |size| nested("(", "a", ")", size));
    assert_linear(called::parse, false, |size| "(".repeat(size));
}

//! `#left`, `#right` and `#nonassoc`.

use crate::support::{Unique, failure, failure_offset, on_2_mib_thread};
use pegwright::grammar;

grammar! {
    mod shape;
    expr -> String
        = #right(c:expr "?" a:expr ":" b:expr { format!("({c}?{a}:{b})") })
        / #nonassoc(a:expr "<" b:expr { format!("({a}<{b})") })
        / #left(a:expr "+" b:expr { format!("({a}+{b})") } / a:expr "-" b:expr { format!("({a}-{b})") })
        / #left(a:expr op:[*%] b:expr { format!("({a}{op}{b})") })
        / #right("-" a:expr { format!("(-{a})") })
        / #right(a:expr "^" b:expr { format!("({a}^{b})") })
        / #left(a:expr "!" { format!("({a}!)") } / a:expr "[" i:expr "]" { format!("({a}[{i}])") })
        / atom
    atom "operand" = [a-z] { text().into() } / group
    group -> String = "(" @expr ")"
}

#[track_caller]
fn assert_shape(input: &str, wanted: &str) {
    assert_eq!(shape::parse(input).unwrap(), wanted);
}

#[test]
fn later_levels_bind_tighter() {
    assert_shape("a+b*c^d<e", "((a+(b*(c^d)))<e)");
    assert_shape("(a+b)*c", "((a+b)*c)");
}

#[test]
fn a_level_associates_as_it_says() {
    assert_shape("a-b+c-d", "(((a-b)+c)-d)");
    assert_shape("a^b^c", "(a^(b^c))");
}

#[test]
fn a_nonassociative_operator_does_not_chain() {
    assert_eq!(failure_offset(shape::parse("a<b<c")), 3);
    assert_shape("(a<b)<c", "((a<b)<c)");
}

#[test]
fn a_prefix_operator_takes_the_tighter_levels() {
    assert_shape("--a^b*c", "((-(-(a^b)))*c)");
}

#[test]
fn a_prefix_operator_may_follow_a_tighter_infix_one() {
    assert_shape("a^-b", "(a^(-b))");
    assert_shape("a^-b*c", "((a^(-b))*c)");
}

#[test]
fn postfix_operators_chain_and_enclose_any_level() {
    assert_shape("-a![b+c]!", "(-(((a!)[(b+c)])!))");
}

#[test]
fn a_ternary_encloses_any_level_and_associates_to_the_right() {
    assert_shape("a?b?c:d:e?f:g", "(a?(b?c:d):(e?f:g))");
}

#[test]
fn a_missing_operand_is_reported_after_the_operator() {
    assert_eq!(
        failure(shape::parse("a+")),
        r#"1:3: Expected "-" or operand but end of input found."#
    );
}

#[test]
fn levels_are_spelled_with_a_backslash_in_text() {
    grammar! { #text(r"
        expr -> i64 = \left(a:expr '-' b:expr { a - b }) / \right(a:expr '^' b:expr { a.pow(b.try_into()?) })
            / [0-9] { text().parse()? }
    ") }
    assert_eq!(parse("9-2^1^3-1"), Ok(6));
}

#[test]
fn operands_need_no_clone_and_survive_a_dangling_operator() {
    grammar! {
        start = expr $.*
        expr -> Unique
            = #left(a:expr "+" b:expr { Unique(format!("{}:{}:{}", a.0, b.0, text())) })
            / [a-z] { Unique(text().into()) }
    }
    assert_eq!(parse("a+b+"), Ok((Unique("a:b:a+b".into()), "+")));
}

#[test]
fn levels_without_actions_give_the_text() {
    grammar! { expr = #left(expr "+" expr) / #right("-" expr) / [0-9] }
    assert_eq!(parse("1+-2"), Ok("1+-2"));
}

#[test]
fn a_long_left_associative_chain_takes_no_stack() {
    grammar! { expr -> u32 = #left(a:expr "+" b:expr { a + b }) / #left(a:expr "*" b:expr { a * b }) / "1" { 1 } }
    assert_eq!(
        on_2_mib_thread(|| parse(&format!("1{}", "+1*1".repeat(499_999)))),
        Ok(500_000)
    );
}

#[test]
fn an_operator_may_be_juxtaposition() {
    grammar! { expr -> String = #left(f:expr x:expr { format!("({f} {x})") }) / [a-z] { text().into() } }
    assert_eq!(parse("fxy").unwrap(), "((f x) y)");
}

#[test]
fn an_operand_is_at_the_end_before_whatever_can_match_nothing() {
    grammar! {
        e -> i64
          = #left(a:e _ "-" _ b:e _ &{ true } ("!" / "") { a - b })
          / #left(a:e _ "*" _ b:e _ { a * b })
          / #right("~" a:e _ { -a })
          / [0-9] { text().parse()? }
        _ = blank*
        blank = " "
    }
    assert_eq!(
        ["3*9-4-1", "9 - 2 * 3 - 1 ", "~2 * 3 - 1"].map(parse),
        [Ok(22), Ok(2), Ok(-7)]
    );
}

#[test]
fn an_operand_is_at_the_end_inside_a_choice_an_option_a_loop_or_a_recovery() {
    grammar! {
        e -> String
          = #left(a:e "," rest:e|1.., ","| { format!("[{a},{}]", rest.join(",")) })
          / #left(a:e b:("+" b:e { format!("+{b}") } / "-" b:e { format!("-{b}") }) { format!("({a}{b})") })
          / #left(a:e "*" b:#recover(e, "") { format!("({a}*{})", b.unwrap_or_default()) })
          / #left(a:e ".." b:e? { format!("({a}..{})", b.unwrap_or_default()) })
          / [a-z] { text().into() }
    }
    assert_eq!(parse("a-b+c,d,e").unwrap(), "[((a-b)+c),d,e]");
    assert_eq!(
        parse("a*b*c-d..e-f..").unwrap(),
        "((((a*b)*c)-(d..e))-(f..))"
    );
    assert_eq!(recover::parse("a*-b").0.unwrap(), "((a*)-b)");
}

#[test]
fn a_tighter_operator_may_follow_only_where_the_operator_ended_without_an_operand() {
    grammar! {
        #[allow(retried_rule)]
        e -> String
          = #left(a:e b:$("+" e "=" / "!" / "+" e &{ false } / "+" / "-" e) { format!("({a}{b})") })
          / #nonassoc(a:e "<" b:e { format!("({a}<{b})") })
          / [a-z] { text().into() }
    }
    assert_eq!(parse("a!<b").unwrap(), "((a!)<b)");
    assert_eq!(parse("a+b=<c").unwrap(), "((a+b=)<c)");
    assert_eq!(parse("a-b<c").unwrap(), "(a-b<c)");
    assert_eq!(failure_offset(parse("a-b<c<d")), 5);
}

#[test]
fn a_closer_that_is_missing_only_in_error_still_encloses_any_level() {
    grammar! {
        e -> i64
          = #left(a:e "+" b:e { a + b })
          / #left(a:e "[" b:e #recover("]", "") { a * b } / a:e "(" b:e close { a - b })
          / [0-9] { text().parse()? }
        close = ")" {} / "" { error("unclosed") }
    }
    assert_eq!(["2[3+4]", "9(1+2)"].map(parse), [Ok(14), Ok(6)]);
}

#[test]
fn nonassociative_unary_operators_do_not_chain() {
    grammar! { e = #left(e "+" e) / #nonassoc("-" e) / #right(e "^" e) / #nonassoc(e "!") / "(" e ")" / [a-z] }
    for good in ["-a!", "-(-a)", "(a!)!", "a^-b", "-a^-b", "-a+-b!+c!"] {
        assert_eq!(parse(good), Ok(good));
    }
    assert_eq!(
        ["--a", "a!!", "a+--b", "a^b!!"].map(|bad| failure_offset(parse(bad))),
        [1, 2, 3, 4]
    );
}

#[test]
fn a_nonassociative_operator_does_not_chain_without_its_operands_either() {
    grammar! { range = #nonassoc(range ".." range? / ".." range?) / [0-9] }
    assert_eq!(
        ["..", "1..", "..2", "1..2"].map(|good| parse(good).is_ok()),
        [true; 4]
    );
    assert_eq!(
        ["....", "....1", "1...."].map(|bad| failure_offset(parse(bad))),
        [2, 2, 3]
    );
}

#[test]
fn an_unmarked_operator_is_a_left_level_only_if_it_starts_with_the_rule() {
    grammar! { e -> i64 = a:e "-" b:e { a - b } / #left(a:e "*" b:e { a * b }) / "~" a:e { -a } / [0-9] { text().parse()? } }
    assert_eq!(["9-3-2", "~1-2"].map(parse), [Ok(4), Ok(1)]);
}

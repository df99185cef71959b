//! Rules that call themselves before consuming anything.

use crate::support::{Unique, failure, on_2_mib_thread, on_both_surfaces};
use pegwright::grammar;

on_both_surfaces! { direct_recursion_is_left_associative,
    {
        sum -> i64 = a:sum "-" b:term { a - b } / a:sum "+" b:term { a + b } / term
        term -> i64 = [0-9] { text().parse()? }
    },
    "sum -> i64 = a:sum '-' b:term { a - b } / a:sum '+' b:term { a + b } / term
     term -> i64 = [0-9] { text().parse()? }",
    {
        assert_eq!(["9", "9-3-2", "9-3+2"].map(parse), [Ok(9), Ok(4), Ok(8)]);
        assert_eq!(failure(parse("9-")), "1:3: Expected [0-9] but end of input found.");
        assert_eq!(failure(parse("9x")), r#"1:2: Expected "+", "-", or end of input but "x" found."#);
    }
}

#[test]
fn direct_recursion_needs_no_clone_and_keeps_the_value_when_a_tail_fails() {
    grammar! {
        start = path $.*
        path -> Unique = a:path "." b:[a-z] { Unique(format!("({}{b})", a.0)) } / [a-z] { Unique(text().into()) }
    }
    assert_eq!(parse("a.b.c.1"), Ok((Unique("((ab)c)".into()), ".1")));
}

#[test]
fn a_predicate_can_read_the_left_operand() {
    grammar! { start = count $.*  count -> u8 = n:count &{ n < 3 } "a" { n + 1 } / "a" { 1 } }
    assert_eq!(parse("aaaaa"), Ok((3, "aa")));
}

#[test]
fn text_in_a_recursive_alternative_starts_at_the_left_operand() {
    grammar! {
        mod seen(out: &mut Vec<String>);
        start = "=" list
        list = list "," [a-z] { out.push(text().into()); } / [a-z] {}
    }
    let mut out = Vec::new();
    seen::parse("=a,b,c", &mut out).unwrap();
    assert_eq!(out, ["a,b", "a,b,c"]);
}

#[test]
fn a_million_terms_take_no_stack() {
    grammar! { count -> u32 = n:count "+1" { n + 1 } / "1" { 1 } }
    assert_eq!(
        on_2_mib_thread(|| parse(&format!("1{}", "+1".repeat(999_999)))),
        Ok(1_000_000)
    );
}

#[test]
fn indirect_recursion_can_be_entered_from_any_rule_of_the_cycle() {
    grammar! {
        pub expr -> String = call / [a-z] { text().into() }
        pub call -> String = callee:expr "()" { format!("call({callee})") }
    }
    assert_eq!(expr("f").unwrap(), "f");
    assert_eq!(expr("f()()").unwrap(), "call(call(f))");
    assert_eq!(call("f()").unwrap(), "call(f)");
    assert_eq!(call("f()()").unwrap(), "call(call(f))");
    assert_eq!(
        failure(call("f")),
        r#"1:2: Expected "()" but end of input found."#
    );
}

#[test]
fn interlocking_cycles_grow_together() {
    grammar! {
        expr -> String = field / index / [a-z] { text().into() }
        field -> String = e:expr "." name:[a-z] { format!("({e}.{name})") }
        index -> String = e:expr "[" i:expr "]" { format!("({e}@{i})") }
    }
    assert_eq!(parse("a.b[c.d].e").unwrap(), "(((a.b)@(c.d)).e)");
}

#[test]
fn mutual_recursion_alternates() {
    grammar! { pub a = b "a" / "x"  pub b = a "b" / "y" }
    assert_eq!(a("xbaba"), Ok("xbaba"));
    assert_eq!(b("yabab"), Ok("yabab"));
    assert!(a("xb").is_err());
}

#[test]
fn a_long_indirect_chain_takes_no_stack() {
    grammar! { count -> u32 = more / "1" { 1 }  more -> u32 = n:count "+1" { n + 1 } }
    assert_eq!(
        on_2_mib_thread(|| parse(&format!("1{}", "+1".repeat(99_999)))),
        Ok(100_000)
    );
}

#[test]
fn recursion_may_hide_behind_something_that_matches_nothing() {
    grammar! {
        #[allow(hidden_operand)]
        list -> String = gap a:list "," b:[a-z] { format!("({a}{b})") } / [a-z] { text().into() }
        gap = " "*
    }
    assert_eq!(parse("a,b,c").unwrap(), "((ab)c)");
}

#[test]
fn recursion_may_stand_in_a_group_or_an_option() {
    grammar! { pub optional = optional? "a"  pub grouped = (grouped "+" / grouped "-") "1" / "1" }
    assert_eq!(optional("aaa"), Ok("aaa"));
    assert_eq!(grouped("1+1-1"), Ok("1+1-1"));
}

#[test]
fn the_way_out_may_match_nothing() {
    grammar! { count -> u8 = n:count "a" { n + 1 } / "" { 0 } }
    assert_eq!(["", "aaa"].map(parse), [Ok(0), Ok(3)]);
}

#[test]
fn the_way_out_may_stand_before_the_recursive_alternative() {
    grammar! { list = "x" / list "a" / "b" }
    assert_eq!(["xaa", "baa"].map(parse), [Ok("xaa"), Ok("baa")]);
}

#[test]
fn the_way_out_may_stand_first_in_a_cycle_with_two_ways_in() {
    grammar! { list = "x" / more / "b"  pub more = $(list "a") }
    assert_eq!(["xaa", "baa"].map(parse), [Ok("xaa"), Ok("baa")]);
}

#[test]
fn classic_rules_may_be_left_recursive() {
    grammar! { list <- list "," #a / #a }
    assert_eq!(parse("a,b,c"), Ok("a,b,c"));
}

#[test]
fn a_recursive_alternative_that_fails_in_its_action_leaves_the_left_operand() {
    grammar! {
        start = sum $.*
        sum -> String = a:sum "+" b:$[a-z] { if b == "x" { fail("another letter") } a + b } / "a" { "a".into() }
    }
    assert_eq!(parse("a+b+x"), Ok(("ab".into(), "+x")));
}

#[test]
fn a_label_can_read_a_seed_that_has_no_value() {
    grammar! { mod units(seen: &mut Vec<()>); list -> () = before:list "," { seen.push(before); } / "x" }
    let mut seen = Vec::new();
    assert_eq!((units::parse("x,,", &mut seen), seen.len()), (Ok(()), 2));
}

#[test]
fn with_the_rule_on_both_sides_it_groups_to_the_right() {
    grammar! { #[allow(right_grouping)] e -> i64 = a:e "-" b:e { a - b } / [0-9] { text().parse()? } }
    assert_eq!(parse("9-3-2"), Ok(8));
}

//! `#skip` and `#[token]`.

use crate::support::{failure, failure_offset, on_both_surfaces};
use pegwright::grammar;
use std::ops::Range;

on_both_surfaces! { skipping_happens_before_terminals_calls_and_the_end,
    { #skip(" "*) start = "a" [0-9]+ last  last = . },
    r"\skip(' '*) start = 'a' [0-9]+ last  last = .",
    {
        assert_eq!(parse(" a 1 2  z "), Ok(("a", vec!['1', '2'], 'z')));
        assert_eq!(parse("a1z"), Ok(("a", vec!['1'], 'z')));
        assert_eq!(failure_offset(parse(" a  z")), 4);
    }
}

on_both_surfaces! { a_capture_leaves_out_what_was_skipped_before_it,
    { #skip(#s*) start <- {#ident} "=" $1 },
    r"\skip(\s*) start <- {\ident} '=' $1",
    { assert_eq!(parse("  ab = ab "), Ok(("ab", "=", "ab"))); }
}

#[test]
fn nothing_is_skipped_under_a_dollar_or_in_a_token_or_in_what_they_call() {
    grammar! {
        #skip(" "*)
        pub text = $pair
        pub token = tight
        pub loose = pair
        #[token] tight = pair
        pair = "a" "b"
    }
    assert_eq!(text(" ab "), Ok("ab"));
    assert_eq!(token(" ab "), Ok(("a", "b")));
    assert_eq!(loose(" a b "), Ok(("a", "b")));
    assert!(text("a b").is_err() && token("a b").is_err());
}

#[test]
fn nothing_is_skipped_inside_the_skip_expression() {
    grammar! { #skip((" " / comment)*) start = "a" "b"  comment = "(" "*" [a-z]* ")" }
    assert!(parse("a (*x) (*) b(*y)").is_ok());
    assert!(parse("a ( *x) b").is_err());
}

#[test]
fn text_and_locations_leave_out_skipped_edges() {
    grammar! {
        #skip([" \n"]*)
        start = @item ";"
        item -> (&'input str, Range<usize>, usize) = "a" "b" "c"? "d"* { (text(), range(), location().start.line) }
    }
    assert_eq!(parse(" \na b  ;"), Ok(("a b", 2..5, 2)));
}

#[test]
fn lookaheads_and_delimiters_skip_too() {
    grammar! { #skip(" "*) start = (!"x" @[a-z])|.., ","| }
    assert_eq!(parse(" a , b "), Ok(vec!['a', 'b']));
    assert!(parse("a, x").is_err());
}

#[test]
fn skipping_combines_with_precedence_and_left_recursion() {
    grammar! {
        #skip(" "*)
        list -> Vec<i64> = mut all:list "," last:expr { all.push(last); all } / first:expr { vec![first] }
        expr -> i64 = #left(a:expr "-" b:expr { a - b }) / #right("-" a:expr { -a }) / n:$[0-9]+ { n.parse()? }
    }
    assert_eq!(parse(" 10 - 2 - - 3 , 4 "), Ok(vec![11, 4]));
}

#[test]
fn tree_nodes_and_matches_leave_out_skipped_edges() {
    grammar! {
        #[with(tree, search)] mod spaced;
        #skip(gap) pair = item item
        item = [a-z] "!"?
        gap = " "*
    }
    assert_eq!(
        spaced::tree::parse(" a  b ! ").unwrap().to_string(),
        "(pair 1..7 (item 1..2) (item 4..7))"
    );
    assert_eq!(
        spaced::search::find("1  a b  2").unwrap().unwrap().text(),
        "a b"
    );
}

#[test]
fn an_empty_node_lies_inside_its_parent() {
    grammar! {
        #[with(tree)]
        mod fields;
        #skip(" ")
        all = field+
        field = [a-z] tail
        tail = mark?  mark = "!"?
    }
    assert_eq!(
        fields::tree::parse("a  b ! ").unwrap().to_string(),
        "(all 0..6 (field 0..1 (tail 1..1 (mark 1..1))) (field 3..6 (tail 5..6 (mark 5..6))))"
    );
}

#[test]
fn a_failure_after_a_cut_in_the_skip_is_the_error() {
    grammar! {
        mod comments;
        #skip(" " / "/*" ~ (!"*/" .)* "*/" / hidden)
        plain = "a" "b"
        pub ahead = &("a" "b") .*
        pub recovering = #recover("a" "b", $.*)
        #[quiet] hidden = "<" ~ ">"
    }
    let unclosed = r#"1:7: Expected "*/" or any character but end of input found."#;
    assert_eq!(
        [
            failure(comments::parse("a b /*")),
            failure(comments::ahead("a /* b")),
            failure(comments::recovering("a /* b"))
        ],
        [unclosed; 3]
    );
    assert_eq!(
        comments::parse("a b  <")
            .unwrap_err()
            .location()
            .start
            .offset,
        5
    );
    assert_eq!(
        failure(comments::parse("a /**/ c")),
        r#"1:8: Expected "b" but "c" found."#
    );
}

#[test]
fn a_predicate_runs_before_the_skip_and_fails_after_it() {
    grammar! { mod gated(end: usize); #skip(" ") start = "x" &{ offset() == end } [a-z] }
    assert_eq!(gated::parse("x   k", 1), Ok(("x", 'k')));
    assert_eq!(failure(gated::parse("x   k", 0)), r#"1:5: Unexpected "k"."#);
}

//! No grammar without stateful code takes exponential time, and remembering changes no result.

use crate::support::{Unique, failure, nested};
use pegwright::{ErrorKind, grammar};

/// A grammar that may take a few steps for each pair of places in 100 levels of nesting.
macro_rules! bounded {
    ($($rules:tt)*) => {
        #[deny(deprecated)]
        mod strict {
            #[allow(unused_imports)]
            use super::*;
            pegwright::grammar! { #[limits(steps = 300_000)] #[with(tree)] pub mod g; $($rules)* }
        }
        use strict::g;
    };
}

fn wrapped(inner: Unique, mark: &str) -> Unique {
    Unique(inner.0 + mark)
}

#[test]
fn a_value_that_is_not_clone_is_built_afresh() {
    bounded! {
        e -> Unique = "(" a:e ")" "!" { wrapped(a, "!") } / ["(<"] a:e ")" { wrapped(a, ".") } / "x" { Unique("x".into()) }
    }
    assert_eq!(
        g::parse(&nested("((", "x", ")!)", 50)).unwrap().0,
        format!("x{}", "!.".repeat(50))
    );
    assert_eq!(
        g::tree::parse(&nested("(", "x", ")", 100))
            .unwrap()
            .nodes()
            .count(),
        101
    );
    assert_eq!(
        failure(g::parse(&nested("(", "x", ")", 100)[..200])),
        r#"1:201: Expected "!" or ")" but end of input found."#
    );
}

#[test]
fn what_an_option_or_a_round_gives_back_to_a_caller_is_bounded() {
    bounded! {
        pub tail -> usize = a:head b:("+" @tail)? { a + b.unwrap_or(0) }
        head -> usize = "x" b:("+" @tail "!")? { 1 + b.unwrap_or(0) }
        pub text = item* {}
        item -> () = "(" item* ")" / ["(a"]
    }
    assert_eq!(g::tail(&("x+".repeat(99) + "x")), Ok(100));
    assert_eq!(g::text(&"(".repeat(100)), Ok(()));
}

#[test]
fn a_lookahead_that_matches_is_not_matched_again() {
    bounded! { e -> usize = &("(" e ")") "(" n:e ")" { n + 1 } / !("(" e) "x" { 0 } }
    assert_eq!(g::parse(&nested("(", "x", ")", 100)), Ok(100));
}

#[test]
fn what_was_first_tried_unheard_is_still_reported() {
    bounded! {
        e -> () = open e ")" "!" / !("(" e "?") "(" e ")" / name
        #[quiet] open = "("
        name "name" = "x" "y"
    }
    let error = g::parse(&nested("(", "xz", ")", 100)).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"1:101: Expected "(" or name but "x" found."#
    );
    assert_eq!(
        error.cause().unwrap().message(),
        r#"Expected "y" but "z" found."#
    );
}

#[test]
fn arguments_and_labels_tell_attempts_apart() {
    bounded! {
        {{ #[derive(Clone, Copy)] enum Closer { Round, Square } }}
        pub by_value = number<{ 0 }>
        number<n: usize> -> usize = "(" @number<{ n + 1 }> "!" / ["(<"] @number<{ 1 + n }> ")" / &{ n == 100 } "x" { n }

        pub by_constant = closed<{ Closer::Round }> / closed<{ Closer::Square }>
        closed<closer: Closer> -> char = "(" closed<{ closer }> "!" @. / ["(<"] closed<{ closer }> @end<{ closer }> / [x]
        end<closer: Closer> -> char = &{ matches!(closer, Closer::Round) } @[")"] / &{ matches!(closer, Closer::Square) } @["]"]

        pub by_label -> usize = open:[a-z] n:(@by_label c:. &{ c == open } "!" / "-"? @by_label c:. &{ c == open }) { n + 1 } / "." { 0 }
    }
    assert_eq!(g::by_value(&nested("(", "x", ")", 100)), Ok(100));
    assert_eq!(g::by_constant(&nested("(", "x", "]", 100)), Ok(']'));
    assert_eq!(g::by_label(&nested("ab", ".", "ba", 50)), Ok(100));
}

#[test]
fn predicates_are_replayed_for_the_error_where_attempts_were_passed_over() {
    bounded! {
        e -> u32 = "(" a:e ")" &{ a > 1000 } { a } / ["(<"] a:e ")" { a + 1 } / c:[a-z] { if c != 'x' { fail("the letter x") } 0 }
    }
    assert_eq!(g::parse(&nested("(", "x", ")", 100)), Ok(100));
    assert_eq!(
        failure(g::parse(&(nested("(", "x", ")", 100) + "?"))),
        r#"1:202: Expected end of input but "?" found."#
    );
    assert_eq!(
        failure(g::parse(&nested("(", "y", ")", 100))),
        r#"1:101: Expected "(", [(<], or the letter x but "y" found."#
    );
}

#[test]
fn a_recovery_that_reads_the_same_text_again_is_bounded() {
    bounded! {
        e -> usize = n:#recover("(" ~ @e ")" "!", "(" e ")") { n.unwrap_or(0) + 1 } / "x" { 0 }
    }
    let (value, errors) = g::recover::parse(&nested("(", "x", ")", 100));
    assert_eq!((value, errors.len()), (Some(1), 100));
    assert_eq!(
        errors[0].to_string(),
        r#"1:103: Expected "!" but ")" found."#
    );
}

#[test]
fn left_recursion_that_grows_a_seed_is_bounded() {
    bounded! {
        call -> usize = a:e "(" b:e ")" { a + b }
        index -> usize = a:e "(" b:e ")" "!" { a + b }
        pub e -> usize = index / call / "f" { 1 }
    }
    assert_eq!(g::parse(&nested("f(", "f", ")", 60)), Ok(61));
    assert_eq!(
        g::e(&"f(".repeat(60)).unwrap_err().kind(),
        ErrorKind::Mismatch
    );
}

#[test]
fn back_references_are_bounded_and_keep_their_captures_apart() {
    bounded! { #text(r"e <- {[a-z]} (rest '!' / '-'? rest) {} / '.'    rest <- '(' e ')' $^1") }
    let opened: String = ('a'..='z')
        .cycle()
        .take(78)
        .map(|c| format!("{c}("))
        .collect();
    let closed: String = ('a'..='z')
        .rev()
        .cycle()
        .take(78)
        .map(|c| format!("){c}"))
        .collect();
    assert!(g::parse(&format!("{opened}.{closed}")).is_ok());
    assert_eq!(
        g::parse(&format!("{opened}.)a")).unwrap_err().message(),
        r#"Expected "z" but "a" found."#
    );
}

#[test]
fn captures_with_the_same_text_count_as_the_same() {
    bounded! {
        #text(r"doc <- item*
            item  <- open item* '.' / '<' [a-z] '>' / close / [a-z]
            open  <- '<' {[a-z]} '>'
            close <- '</' $^1 '>' {}")
    }
    let input = nested("<a>", "x", "</a>", 25);
    assert_eq!(g::parse(&input).unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_tower_without_recursion_is_bounded_too() {
    bounded! {
        start = four<four<four<four<four<four<four<"x">>>>>>>
        four<x> -> () = twice<twice<twice<twice<x>>>>
        twice<x> -> () = x "!" / "-"? x
    }
    assert_eq!(g::parse("x"), Ok(()));
}

#[test]
fn a_table_that_was_dropped_too_soon_costs_little() {
    grammar! {
        #[limits(steps = 5_000_000)]
        mod wide;
        e -> Unique = "(" @e list ")" "!" / ["(<"] @e list ")" / "x" { Unique("x".into()) }
        list = ("," e)*
    }
    let after = ",(x)".repeat(100) + ")";
    assert_eq!(wide::parse(&nested("(", "x", &after, 60)).unwrap().0, "x");
}

#[test]
fn tokens_are_bounded() {
    grammar! {
        #[limits(steps = 300_000)]
        mod tokens for [char];
        e -> usize = ['('] n:e [')'] ['!'] { n + 1 } / ['(' | '<'] n:e [')'] { n + 1 } / ['x'] { 0 }
    }
    assert_eq!(
        tokens::parse(&Vec::from_iter(nested("(", "x", ")", 100).chars())),
        Ok(100)
    );
}

#[derive(Clone, Copy, Debug)]
pub enum Token {
    Open(u8),
    Square,
    Close,
    Bang,
    Name,
}

impl PartialEq<str> for Token {
    fn eq(&self, text: &str) -> bool {
        matches!((self, text), (Token::Open(_), "("))
    }
}

#[test]
fn tokens_are_bounded_however_their_patterns_overlap() {
    grammar! {
        #[limits(steps = 300_000)]
        mod overlapping for [Token];
        pub cases -> usize = [Token::Open(1)] @cases [Token::Bang] / [Token::Square | Token::Open(_)] n:cases [Token::Close] { n + 1 } / [Token::Name] { 0 }
        pub literal -> usize = "(" @literal [Token::Bang] / [Token::Open(_)] n:literal [Token::Close] { n + 1 } / [Token::Name] { 0 }
        pub any -> usize = [Token::Open(_)] @any [Token::Bang] / [t if !matches!(t, Token::Name)] n:any [Token::Close] { n + 1 } / [Token::Name] { 0 }
    }
    let input = [
        &[Token::Square][..],
        &[Token::Open(1); 99],
        &[Token::Name],
        &[Token::Close; 100],
    ]
    .concat();
    assert_eq!(
        [overlapping::cases(&input), overlapping::any(&input)],
        [Ok(100), Ok(100)]
    );
    assert_eq!(overlapping::literal(&input[1..200]), Ok(99));
    assert!(overlapping::cases(&[Token::Bang]).is_err());
}

#[test]
fn a_search_passes_over_a_run_that_it_has_failed_after() {
    grammar! { #[with(search)] #[limits(steps = 100_000)] mod mail; start -> usize = user:word "@" [a-z]+ { user.len() } word = $[a-zé]+ }
    grammar! { #[with(search)] #[limits(steps = 100_000)] mod assigned; #text(r"{\ident} '=' / {\ident} ':' / '#'") }
    grammar! { #[with(search)] #[limits(steps = 100_000)] mod signed; start = "-"? [a-z]+ "%" }
    let word = "a".repeat(20_000);
    assert_eq!(
        signed::search::find(&format!("-{word}--a%"))
            .unwrap()
            .unwrap()
            .text(),
        "-a%"
    );
    assert_eq!(
        mail::search::find(&format!("é{word} é@b"))
            .unwrap()
            .unwrap()
            .into_value(),
        2
    );
    assert_eq!(
        assigned::search::find(&format!("{word} 1a2:"))
            .unwrap()
            .unwrap()
            .text(),
        "a2:"
    );
}

#[test]
fn a_plain_retry_that_ordinary_input_keeps_making_takes_linear_time() {
    grammar! {
        #[limits(steps = 200_000)]
        mod plain;
        sum -> u32 = @atom "!" / "-"? @atom
        atom -> u32 = "(" all:sum* ")" { all.iter().sum() } / "1" { 1 }
    }
    let input = nested("(", &"(((1)))".repeat(2_000), ")", 3);
    assert_eq!(plain::parse(&input), Ok(2_000));
}

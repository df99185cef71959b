//! `#recover` and the `recover` module.

use crate::support::{failure, offsets};
use pegwright::{Error, ErrorKind, grammar};

#[test]
fn every_error_is_given_in_order_with_a_partial_value() {
    grammar! { mod tokens; start = (#recover(@[a-z] "=" [0-9] ";", [^;]* ";"))* }
    grammar! { mod text; #text(r"start = (\recover(@[a-z] '=' [0-9] ';', [^;]* ';'))*") }
    for parse in [tokens::recover::parse, text::recover::parse] {
        let (value, errors) = parse("a=1;b=x;c;d=2;");
        assert_eq!(value, Some(vec![Some('a'), None, None, Some('d')]));
        let wanted = [
            r#"1:7: Expected [0-9] but "x" found."#,
            r#"1:10: Expected "=" but ";" found."#,
        ];
        assert_eq!(
            Vec::from_iter(errors.iter().map(ToString::to_string)),
            wanted
        );
    }
}

#[test]
fn a_headerless_grammar_in_a_function_can_recover() {
    grammar! { start = #recover("a", .) }
    assert_eq!(parse("a"), Ok(Some("a")));
    assert_eq!(recover::parse("b").0, Some(None));
}

grammar! {
    #[with(tree, prefix)]
    mod lines;
    pub file = (#recover(line, [^"\n"]* "\n"))*
    line -> u8 = n:$[0-9]+ "\n" { n.parse()? }
}

#[test]
fn good_input_gives_no_errors() {
    assert_eq!(lines::recover::file("1\n"), (Some(vec![Some(1)]), vec![]));
    assert_eq!(lines::parse("1\n"), Ok(vec![Some(1)]));
}

#[test]
fn the_plain_functions_give_the_first_error() {
    let (input, wanted) = ("1\nx\ny\n", r#"2:1: Expected [0-9] but "x" found."#);
    assert_eq!(failure(lines::parse(input)), wanted);
    assert_eq!(failure(lines::tree::parse(input)), wanted);
    assert_eq!(failure(lines::prefix::parse(input)), wanted);
}

#[test]
fn when_skipping_fails_too_there_is_no_value() {
    let (value, errors) = lines::recover::parse("x\n1y");
    assert_eq!(value, None);
    assert_eq!(errors.len(), 2);
    assert_eq!(errors[0].location().start.offset, 0);
}

#[test]
fn an_error_raised_by_an_action_is_not_recovered_from() {
    let (value, errors) = lines::recover::parse("x\n999\ny\n");
    assert_eq!(value, None);
    assert_eq!(
        Vec::from_iter(errors.iter().map(Error::kind)),
        [ErrorKind::Mismatch, ErrorKind::Action]
    );
}

#[test]
fn a_hundred_thousand_errors_are_all_given() {
    let (value, errors) = lines::recover::parse(&"1x\n".repeat(100_000));
    assert_eq!(value, Some(vec![None; 100_000]));
    assert!(
        errors
            .iter()
            .map(|error| error.location().start.line)
            .eq(1..=100_000)
    );
}

#[test]
fn the_error_is_the_farthest_failure_inside_not_one_from_before() {
    grammar! { mod lenient; start = ("a" "b" "c" "d")? @#recover("a" "x", .*) }
    assert_eq!(
        failure(lenient::parse("abc!")),
        r#"1:2: Expected "x" but "b" found."#
    );
}

#[test]
fn errors_on_an_abandoned_branch_or_under_a_failed_lookahead_vanish() {
    grammar! {
        mod lenient;
        pub branch = $(item "!") / $("x" "?")
        pub ahead = !(item "!") @$.*
        item = #recover("a", .)
    }
    assert_eq!(lenient::recover::branch("x?"), (Some("x?"), vec![]));
    assert_eq!(lenient::recover::ahead("x?"), (Some("x?"), vec![]));
    assert_eq!(offsets(&lenient::recover::branch("x!").1), [0]);
}

#[test]
fn an_outer_recovery_keeps_the_errors_of_what_it_abandons() {
    grammar! { mod lenient; start = #recover("(" #recover("a", [a-z]) ")", .*) }
    assert_eq!(offsets(&lenient::recover::parse("(x)").1), [1]);
    assert_eq!(offsets(&lenient::recover::parse("(x]").1), [1, 2]);
}

#[test]
fn an_error_under_memo_is_neither_lost_nor_doubled() {
    grammar! {
        mod lenient;
        pub retried = @items "!" / "-"? @items "?"
        pub ahead = &items @items "?"
        #[memo] items = (#recover("a", [b-z]))+
    }
    for (value, errors) in [
        lenient::recover::retried("axay?"),
        lenient::recover::ahead("axay?"),
    ] {
        assert_eq!(value, Some(vec![Some("a"), None, Some("a"), None]));
        assert_eq!(offsets(&errors), [1, 3]);
        assert_eq!(errors[0].message(), r#"Expected "a" but "x" found."#);
    }
}

#[test]
fn errors_inside_left_recursion_and_precedence_are_given_once() {
    grammar! {
        mod lenient;
        pub direct -> u8 = a:direct "+" b:one { a + b } / one
        pub indirect -> u8 = more / one
        more -> u8 = a:indirect "+" b:one { a + b }
        pub climbing -> u8 = #left(a:climbing "+" b:climbing { a + b }) / one
        one -> u8 = n:#recover("1", [a-z]) { n.map_or(0, |_| 1) }
    }
    for rule in [
        lenient::recover::direct,
        lenient::recover::indirect,
        lenient::recover::climbing,
    ] {
        let (value, errors) = rule("x+1+y+1");
        assert_eq!((value, offsets(&errors)), (Some(2), vec![0, 4]));
    }
}

#[test]
fn an_empty_skip_stands_in_for_something_missing() {
    grammar! { mod lenient; #skip(" "*) start = (@[a-z] #recover(";", ""))+ }
    let (value, errors) = lenient::recover::parse("a b; c");
    assert_eq!(
        (value, offsets(&errors)),
        (Some(vec!['a', 'b', 'c']), vec![2, 6])
    );
}

use crate::check;
use crate::grammar::script::{self, ExprKind, StatementKind};
use crate::print::listing;
use pegwright::ErrorKind;

fn error_places(source: &str) -> Vec<String> {
    script::recover::parse(source)
        .1
        .iter()
        .map(|error| error.location().to_string())
        .collect()
}

#[test]
fn statements_nest_and_know_their_places() {
    let expected = r#"2: fn steps (n)
  3: let count 0
  4: while (!= n 1)
    5: if (== (% n 2) 0)
      6: set n (/ n 2)
    else
      8: set n (+ (* 3 n) 1)
    10: set count (+ count 1)
  12: return count
15: (print "steps:\t" (steps (^ 3 3)))
"#;
    assert_eq!(check("", include_str!("sample.script")).unwrap(), expected);
}

#[test]
fn operators_follow_their_precedence() {
    for (source, tree) in [
        ("1 - 2 - 3 * 4;", "(- (- 1 2) (* 3 4))"),
        ("-2 ^ 3 ^ -4;", "(- (^ 2 (^ 3 (- 4))))"),
        ("a == 1 || !b && true;", "(|| (== a 1) (&& (! b) true))"),
        ("(1 + 2) * f(x, 0.5)();", "(* (+ 1 2) ((f x 0.5)))"),
    ] {
        assert_eq!(check("", source).unwrap(), format!("1: {tree}\n"));
    }
    assert_eq!(error_places("a < b < c;"), ["1:7"]);
}

#[test]
fn a_keyword_is_a_whole_word() {
    assert_eq!(check("", "letter = iffy;").unwrap(), "1: set letter iffy\n");
    assert_eq!(
        check("", "if a {} else if é {}").unwrap(),
        "1: if a\nelse if é\n"
    );
    assert_eq!(error_places("let if = 1;"), ["1:5"]);
}

#[test]
fn a_span_leaves_out_the_space_and_comments_around_it() {
    let program = script::parse("/* a */ 1 + /* b */ 2 * 3 /* c */;").unwrap();
    let StatementKind::Expr(sum) = &program.statements[0].kind else {
        panic!("not an expression")
    };
    let ExprKind::Binary {
        op: "+",
        right: product,
        ..
    } = &sum.kind
    else {
        panic!("not a sum")
    };
    assert_eq!(
        [sum, product].map(|expr| expr.span.clone()),
        [8..25, 20..25]
    );
}

#[test]
fn every_error_is_reported_and_the_rest_is_kept() {
    let source = include_str!("broken.script");
    assert_eq!(error_places(source), ["2:13", "5:31", "8:5"]);
    let program = script::recover::parse(source).0.unwrap();
    assert_eq!(
        listing(&program, source),
        "4: fn area (width height)\n9: (print (area 2 3))\n"
    );
}

#[test]
fn one_mistake_is_one_error() {
    for (source, place) in [
        ("if 1 + { a; } else { b; } c;", "1:8"),
        ("let = \"a;b\" /* ; */; c;", "1:5"),
        ("while a { b } c;", "1:13"),
        ("if a {} else 3; b;", "1:14"),
        ("a; /* b;", "1:4"),
        ("a; } b;", "1:4"),
        ("fn f() { a;", "1:12"),
    ] {
        assert_eq!(error_places(source), [place], "{source}");
    }
}

#[test]
fn a_long_chain_is_printed_or_refused() {
    for link in ["+1", "()"] {
        let chain = |length| check("", &format!("f{};", link.repeat(length)));
        assert_eq!(chain(200).unwrap().matches('(').count(), 200);
        assert!(chain(1_000_000).unwrap_err().contains("too deep"));
    }
}

#[test]
fn a_run_of_stray_braces_is_one_error() {
    assert_eq!(error_places(&"{".repeat(200_000)), ["1:1"]);
}

#[test]
fn endless_nesting_is_an_error() {
    for opening in ["(", "-", "2^", "if a {"] {
        let (_, errors) = script::recover::parse(&opening.repeat(200_000));
        assert_eq!(
            errors.last().unwrap().kind(),
            ErrorKind::TooDeep,
            "{opening}"
        );
    }
}

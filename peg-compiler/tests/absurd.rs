//! Grammars of absurd depth or size get an answer soon, and within half the stack that rustc gives
//! a macro.

mod common;

use common::{as_text, messages, tokens};
use std::thread;
use std::time::{Duration, Instant};

/// Far more than any case needs unoptimised on a busy machine.
const PATIENCE: Duration = Duration::from_secs(120);

const STACK: usize = 4 << 20;

fn errors(source: &str) -> Vec<String> {
    let start = Instant::now();
    let compile = || {
        messages(&tokens(source).errors)
            .into_iter()
            .map(String::from)
            .collect()
    };
    let errors = thread::scope(|scope| {
        thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, compile)
            .unwrap()
            .join()
            .unwrap()
    });
    assert!(
        start.elapsed() < PATIENCE,
        "{:?} for {source:.80}",
        start.elapsed()
    );
    errors
}

fn assert_compiles(source: &str) {
    assert_eq!(errors(source), [""; 0], "{source:.80}");
}

fn assert_refused(source: &str, cause: &str) {
    let errors = errors(source);
    assert!(
        matches!(&errors[..], [only] if only.contains(cause)),
        "{source:.80} gave {errors:?}"
    );
}

fn joined(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    (0..count)
        .map(piece)
        .collect::<Vec<String>>()
        .join(separator)
}

/// A rule's head, and what stands before and after each level. `#` is `\` in text.
const NESTINGS: &[(&str, &str, &str)] = &[
    ("a =", "(", ")"),
    ("a =", "(\"b\" ", ")"),
    ("a =", "(\"b\" / \"c\" ", ")"),
    ("a =", "(\"b\" ", ")+"),
    ("a =", "(", " { })"),
    ("a =", "!", ""),
    ("a =", "& ", ""),
    ("a =", "$ ", ""),
    ("a =", "", "?"),
    ("a =", "", "|2|"),
    ("a =", "\"b\"|1.., (", ")|"),
    ("a =", "#recover(", ", .)"),
    ("same<x> = x  a =", "same<", " \"b\">"),
    ("a <-", "{ ", " }"),
    ("a <-", "@ ", ""),
    ("a <-", "{@} ", ""),
    ("a <-", ".{", "}"),
    ("a <-", "", "{2}"),
];

fn nested(depth: usize) -> impl Iterator<Item = String> {
    NESTINGS.iter().flat_map(move |(head, open, close)| {
        let grammar = format!("{head} {}\"x\"{}", open.repeat(depth), close.repeat(depth));
        [as_text(&grammar.replace('#', "\\")), grammar]
    })
}

#[test]
fn deep_nesting_is_refused() {
    nested(200)
        .chain(nested(10_000))
        .for_each(|source| assert_refused(&source, "nested more than"));
}

#[test]
fn nesting_near_the_limit_is_answered() {
    nested(30).for_each(|source| assert_compiles(&source));
    nested(63).for_each(|source| drop(errors(&source)));
}

#[test]
fn deep_rust_is_refused() {
    let deep = format!("{}{}", "(".repeat(10_000), ")".repeat(10_000));
    for grammar in [
        format!("a = . {{ {deep} }}"),
        format!("a -> {deep} = ."),
        format!("{{ {deep} }} a = ."),
    ] {
        assert_refused(&grammar, "nested more than");
        assert_refused(&as_text(&grammar), "nested more than");
    }
    assert_compiles(&format!(
        "#[ignore_actions] {}",
        as_text(&format!("a = . {{ {deep} }}"))
    ));
}

/// Each nests in `syn`'s tree without a bracket.
const RUST_CHAINS: &[(&str, &str)] = &[
    ("!", ""),
    ("&", ""),
    ("|a, b| ", ""),
    ("return ", ""),
    ("x = ", ""),
    ("x + ", ""),
    ("if x { 0 } else ", ""),
    ("match ", " {}"),
    ("", ".f()"),
    ("", ".f"),
    ("", "?"),
    ("", "()"),
    ("", " as u8"),
    ("x as A<B, ", ">"),
    (".. ", ""),
    ("let x = ", ""),
];

#[test]
fn long_chains_in_rust_are_answered() {
    for length in [60, 70, 120, 180, 240, 370, 490, 740, 1_400, 5_000] {
        for (before, after) in RUST_CHAINS {
            let code = format!("{}{{ x }}{}", before.repeat(length), after.repeat(length));
            assert_compiles(&format!(
                "{{ _ = {code}; }} a = . {{ {code}; vec![{code}]; error(0) }}"
            ));
        }
        for (before, after) in [("&", ""), ("fn() -> ", ""), ("A<B, ", ">"), ("*const ", "")] {
            let ty = format!("{}u8{}", before.repeat(length), after.repeat(length));
            assert_compiles(&format!(
                "mod m(p: {ty}); a = . {{ let x: {ty}; error(0) }}"
            ));
        }
    }
    let blocks = format!(
        "{}error(0){}",
        "if x { vec![|| (".repeat(40),
        ")] }".repeat(40)
    );
    assert_refused(&format!("a = . {{ {blocks} }}"), "closure");
    assert_compiles(&format!(
        "a = . {{ {}error(0){} }}",
        "{".repeat(120),
        "}".repeat(120)
    ));
}

#[test]
fn a_long_chain_of_rules_compiles() {
    assert_compiles(&(joined(10_000, "\n", |n| format!("r{n} = r{}", n + 1)) + " r10000 = ."));
}

#[test]
fn a_long_cycle_of_rules_compiles() {
    assert_compiles(
        &(joined(10_000, "\n", |n| format!("r{n} = \"a\" r{}", n + 1)) + " r10000 = \"b\" r0?"),
    );
}

#[test]
fn a_long_cycle_with_no_way_out_is_shown_by_its_ends() {
    assert_refused(
        &joined(10_000, "\n", |n| {
            format!("r{n} = r{} \"a\"", (n + 1) % 10_000)
        }),
        "r5 -> … -> r9995",
    );
}

#[test]
fn wide_expressions_compile() {
    assert_compiles(&format!(
        "a = {}",
        joined(5_000, " / ", |n| format!("\"k{n:04}\""))
    ));
    assert_compiles(&as_text(&format!(
        "a = {}",
        joined(5_000, " / ", |n| format!("'k' '{n:04}' 'x'?"))
    )));
    assert_compiles(&format!("a = {}", joined(5_000, " ", |_| "[a-z]".into())));
    assert_compiles(&format!("a = \"{}\"i", "long".repeat(25_000)));
}

#[test]
fn rules_that_double_at_each_step_compile() {
    for body in [
        "NEXT NEXT",
        "NEXT \"a\" / NEXT \"b\"",
        "NEXT? NEXT",
        "&NEXT NEXT",
    ] {
        let rules = joined(100, "\n", |n| {
            format!("r{n} = {}", body.replace("NEXT", &format!("r{}", n + 1)))
        });
        assert_compiles(&format!("{rules} r100 = \"x\""));
    }
}

#[test]
fn a_count_of_a_billion_is_not_unrolled() {
    assert_compiles("a = \"x\"|1000000000|");
    assert_compiles("a <- (\"x\"{1000000000}){1000000000}");
    assert_refused("a = \"\"|1000000000|", "could spin");
    assert_refused(
        "a = \"x\"|99999999999999999999999999|",
        "a count can be at most",
    );
}

#[test]
fn templates_that_expand_without_end_are_refused() {
    assert_refused(
        "a = t<\"x\">  t<x> = x / t<(x x)>",
        "keeps being given new arguments",
    );
    assert_refused(
        "a = t<\"x\">  t<x> = x / t<(x \"a\")> / t<(x \"b\")>",
        "keeps being given new arguments",
    );
    let doubling = joined(30, "\n", |n| {
        format!("t{n}<x> = t{0}<(x \"a\")> t{0}<(x \"b\")>", n + 1)
    });
    assert_refused(
        &format!("a = t0<\"x\"> {doubling} t30<x> = x"),
        "keeps being given new arguments",
    );
}

#[test]
fn a_flood_of_mistakes_is_cut_short() {
    assert!(errors(&joined(1_000, "\n", |n| format!("rule{n} = rool{n}"))).len() <= 50);
    for piece in [
        "<", "a<", "=", "-> ", "#[", "/*", "{", "\"", "\\", "$", "pub ", ") = ",
    ] {
        assert!(errors(&as_text(&format!("a = {}", piece.repeat(5_000)))).len() <= 50);
    }
    for piece in ["< ", "a< ", "= ", "-> ", "-> a< ", "# ", "pub "] {
        assert!(errors(&format!("a = {}", piece.repeat(5_000))).len() <= 50);
    }
}

//! The lesser messages: each mistake gives one error. `tests/ui` in the root shows the main ones in
//! full.

mod common;

use common::{as_text, messages, tokens};

fn assert_one_error(cases: &[(&str, &str)], surface: fn(&str) -> String) {
    let complaint = |(grammar, wanted): &(&str, &str)| {
        let output = tokens(&surface(grammar));
        let errors = messages(&output.errors);
        (!matches!(errors[..], [only] if only.contains(wanted)))
            .then(|| format!("{grammar}\n    {errors:?}"))
    };
    let complaints: Vec<String> = cases.iter().filter_map(complaint).collect();
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn on_both_surfaces() {
    let cases = [
        (r#"= "a""#, "this rule has no name"),
        (r#"a = b; = "b""#, "this rule has no name"),
        (r#"a := "a""#, "a plain `=`"),
        (r#"a = "a"; "b""#, "expected a rule, found a literal"),
        (r#"a = "a" , "b""#, "`,` cannot stand here"),
        (r#"a = "a" 3"#, "the number 3 cannot stand here"),
        (r#"a = ()"#, "an expression is missing"),
        (r#"a = other::rule"#, "has no `::`"),
        (r#"a = "a"; { late() }"#, "an initializer must come before"),
        (
            r#"a = "a" { first() } { second() }"#,
            "a block of code cannot stand here",
        ),
        (r#"a = "a"{2,}"#, "`|2..|`"),
        (
            r#"a = x:"a" ("b" x:"c")"#,
            "the label `x` is already in use",
        ),
        (r#"a = "a"  t<1> = "b""#, "write a parameter as"),
        (
            r#"a = x:. t<&{ x == 'x' }>  t<e> = e"#,
            "where the label `x` is not in scope",
        ),
        (r#"a = t<"a" "b";  t<x> = x"#, "expected `,` or `>`"),
        (r#"a <- "a"{1 2}"#, "capture"),
        (r#"a <- "a" { value }"#, "`{…}` is a capture"),
        (
            r#"a = "a"  #[cache_left_rec] pub b = "b""#,
            "needs no attribute",
        ),
        (r#"#[frobnicate] a = "a""#, "a rule takes `node`"),
        (
            r#"number = "a"  #[override] numbre = "b""#,
            "did you mean `number`?",
        ),
        (r#"a = Digit  digit = [0-9]"#, "did you mean `digit`?"),
        ("a = b c\n b -> Vec<u8>\n c = .", "the rule `b` has no `=`"),
        (r#"a = "a"  pub b"#, "the rule `b` has no `=`"),
    ];
    assert_one_error(&cases, str::to_owned);
    assert_one_error(&cases, as_text);
}

#[test]
fn on_tokens() {
    let cases = [
        ("a = [c if c.is_alphabetic()]", "write `c:. &{"),
        ("", "no rules"),
        (r#"a = [ ]"#, r#"write `[" "]`"#),
        (r#"a = ["a"i]"#, "has a suffix"),
        (r#"a = [r"\p{L"]"#, "no closing `}`"),
        (r#"a = #t"#, r#"write `"\t"`"#),
        (r#"a -> u8 [0-9] { 1 }"#, "the rule `a` has no `=`"),
        (r#"#skip(" ") #skip("\t") a = "a""#, "only one `skip`"),
        (r#"#[with(recover)] mod m; a = "a""#, "appears by itself"),
        (
            r#"#[limit(steps = 1)] mod m; a = "a""#,
            "did you mean `limits`?",
        ),
        (
            r#"#[memo] #text("a = 'a'")"#,
            "cannot stand before an include",
        ),
        (r#"mod m for [Token]; a <- {.} $1"#, "needs text or bytes"),
        (r#"mod m for [Token]; a = [^a]"#, "not a class"),
        (
            r#"#[ignore_actions] #text("a = n:. .|n|")"#,
            "cannot drop a computed count",
        ),
        (
            r#"#[ignore_actions] #text("a = \\call(f)")"#,
            "cannot drop a hand-written matcher",
        ),
        (
            r#"a = "(" a ")" / n  n -> u8 = . { 1 }"#,
            "its type would contain itself",
        ),
    ];
    assert_one_error(&cases, str::to_owned);
}

#[test]
fn in_text() {
    let cases = [
        ("// nothing", "no rules"),
        ("a = [a-z", "this class never ends"),
        ("a = b /* to the end\nb = 'b'", "this comment never ends"),
        ("a = ('a'", "expected `)`"),
        ("a = 'a')", "`)` cannot stand here"),
        ("a = ‘a’ 'b'", "typographic quote"),
        ("a = 'a' \u{1}", "U+0001"),
        (r"a = '\x4'", "two hexadecimal digits"),
        (r"a = '\1'", "unknown escape"),
        (r"a <- '\q'", "unknown escape"),
        (r"a = b \include(b)", r#"write `\include("…")`"#),
        (
            "import { b } from './b.js'\na = 'a'",
            r#"write `\include("path")`"#,
        ),
        ("a = $b:'b'", "cannot be a variable"),
    ];
    assert_one_error(&cases, as_text);
}

#[test]
fn too_many_precedence_levels() {
    let levels: String = (0..65)
        .map(|level| format!("#left(e \"{level:02}\" e) / "))
        .collect();
    assert_one_error(
        &[(&format!("e = {levels} \"x\""), "64 precedence levels")],
        str::to_owned,
    );
}

#[test]
fn a_rule_type_ends_only_at_the_arrow() {
    let types = [
        "&'a mut [u8]",
        "&'static dyn Send",
        "*const [u8]",
        "for<'a> fn(&'a str) -> [u8; 2]",
        "unsafe extern \"C\" fn()",
        "<u8 as Add>::Output",
        "Box<dyn Iterator<Item = u8> + 'a>",
        "list![u8]",
    ];
    for ty in types {
        assert_eq!(
            messages(&tokens(&format!("a -> {ty} = . {{ make() }}")).errors),
            [""; 0],
            "{ty}"
        );
    }
}

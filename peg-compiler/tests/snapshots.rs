//! Shows the generated code, so that a change to it is seen and a person can check that it reads
//! well.

use pegwright_compiler::{Options, compile};

fn expansion(grammar: &str) -> String {
    let output = compile(grammar.parse().unwrap(), &Options::default());
    assert!(output.errors.is_empty(), "{:?}", output.errors);
    prettyplease::unparse(&syn::parse2(output.code).unwrap())
}

#[test]
fn shared_prefix() {
    insta::assert_snapshot!(expansion(
        r#"sum -> i64 = a:term "+" b:sum { a + b } / term
           term = "(" @sum ")" / integer
           integer "integer" -> i64 = [0-9]+ { text().parse()? }"#
    ));
}

#[test]
fn scanned_string() {
    insta::assert_snapshot!(expansion(r#"string = '"' @$([^'"' '\\'] / "\\" .)* '"'"#));
}

#[test]
fn precedence_with_a_predicate() {
    insta::assert_snapshot!(expansion(
        r#"mod levels(most: u32);
           expr -> u32 = #left(a:expr "+" b:expr { a + b }) / #left(a:expr "*" b:expr { a * b }) / @n:digit &{ n <= most }
           digit -> u32 = c:[0-9] { u32::from(c) - 48 }"#
    ));
}

//! A warning is given only when it is sure. Each grammar here comes close to one and must get none.

mod common;

use common::{messages, tokens};

fn assert_silent(grammars: &[&str]) {
    let complaint = |grammar: &&str| {
        let output = tokens(grammar);
        let said = [messages(&output.errors), messages(&output.warnings)].concat();
        (!said.is_empty()).then(|| format!("{grammar}\n    {said:?}"))
    };
    let complaints: Vec<String> = grammars.iter().filter_map(complaint).collect();
    assert!(complaints.is_empty(), "{}", complaints.join("\n"));
}

#[test]
fn alternatives_that_can_match() {
    assert_silent(&[
        r#"a = "<=" / "<""#,
        r#"a = "<" !"=" / "<=""#,
        r#"a = "if" ![a-z] / [a-z]+"#,
        r#"a = "a" / "ab"i"#,
        r#"a = [a-y] / [a-z]"#,
        r#"a = "a" "b" / "a" "c""#,
        r#"a = "a"+ "b" / "ac""#,
        r#"a = "a"* "b" / "a""#,
        r#"a = "a"|2| / "a""#,
        r#"a = "a"|2..| / "ab""#,
        r#"a = ("ab" / "a") "b" / "abc""#,
        r#"a = "b" / "a"?"#,
        r#"a = &"a" / "b""#,
        r#"a = !. / "b""#,
        r#"a = "a" &{ flag() } / "ab""#,
        r#"a = "a" &{ flag() } / "a" &{ flag() }"#,
        r#"a = "a" { fail("no") } / "ab" {}"#,
        r#"a = "a"? { fail("no") } / "b" {}"#,
        r#"a = "a"|{ count() }| / "ab""#,
        r#"a = #call(first) / #call(second)"#,
        r#"a = "x" / a "y""#,
        r#"a = a "+" "1" / "1""#,
        r#"a = b / "x"  b = a "y""#,
        r#"a = #left(a "<" a) / #left(a "<<" a) / "1""#,
        r#"a = either<"a", "ab"> either<"ab", "a">  either<x, y> = x / y"#,
        r#"a <- {"a"} ($1 / "b")"#,
        r#"a <- ^ "a" / "a""#,
        r#"#skip(" ") a = "ab" / "a" "b""#,
        r#"#skip(" ") a = $b b  b = "ab" / "a" "b""#,
        r#"#skip(" ") a = $("a" "b") / "a" "b""#,
        r#"mod m for [Token]; a = "<" / "<=""#,
        r#"mod m for [Token]; a = [Token::A(n) if *n > 0] / [Token::A(_)]"#,
    ]);
}

#[test]
fn loops_that_leave_enough() {
    assert_silent(&[
        r#"a = [a-w]* "x""#,
        r#"a = [a-z]* "x"?"#,
        r#"a = [a-z]* "x"i"#,
        r#"a = [a-z]* [a-z0-9]"#,
        r#"a = [a-z]* ("x" / "1")"#,
        r#"a = [a-z]* !"x""#,
        r#"a = [a-z]|..3| "x""#,
        r#"a = [a-z]|.., ","| "x""#,
        r#"a = (!"x" [a-z])* "x""#,
        r#"a = ("a" "b")* "a""#,
        r#"a = "ab"* "ac""#,
        r#"a = (c:[a-z] &{ c != 'x' })* "x""#,
        r#"a = (c:[a-z] { if c == 'x' { fail("other") } })* "x""#,
        r#"a <- .{"x"} "y""#,
        r#"#skip(" ") a = $[a-z]+ "x""#,
        r#"#skip(" ") a = word "x"  #[token] word = [a-z]+"#,
        r#"#skip(" ") a = "ab"* "a" "b""#,
        r#"mod m for [Token]; a = "a"* "ab""#,
    ]);
}

#[test]
fn rules_that_are_used() {
    assert_silent(&[
        r#"a = "a"  pub b = c  c = "c""#,
        r#"a = !b .  b = "b""#,
        r#"a = "a"|.., b|  b = ",""#,
        r#"a <- .{b}  b <- "b""#,
        r#"a = #recover("a", b)  b = ."#,
        r#"a = many<b>  many<x> = x+  b = "b""#,
        r#"many<x> = x+  a = many<"a">"#,
        r#"#skip(space) a = "a"  space = " ""#,
        r#"a = "a"  _spare = "b""#,
        r#"a = "a"  #[allow(unused)] b = c  c = "c""#,
        r#"#[allow(unused_rule)] mod m; a = "a"  b = "b""#,
        r#"#text("a = b  b = 'b'") #[override] b = "c""#,
        r#"#text("a = b  b = c  c = 'c'") #[override] b = c "d""#,
    ]);
}

#[test]
fn rules_that_are_not_retried() {
    assert_silent(&[
        r#"a -> String = l:b "+" r:a { l + &r } / b  b -> String = "(" @a ")" / "x" { String::new() }"#,
        r#"a -> String = "(" @a ")" / "[" @a "]" / "x" { String::new() }"#,
        r#"a = &(b "!") b "!" / "?"  b = "(" a ")""#,
        r#"mod m(n: &mut u8); a = b "!" / "-"? b "?"  b = "x" { *n += 1; }"#,
        r#"mod m(n: &mut u8); a = &{ *n > 0 } b "!" / &{ *n == 0 } b  b = "(" a ")" / "x""#,
        r#"mod m(#[pure] n: &mut u8); a = b "!" / "-"? b "?"  b = "(" a ")" { *n += 1; } / "x" {}"#,
        r#"mod m(n: &mut u8); a = b "!" / "-"? b "?"  b = "(" c ")" { *n += 1; } / "x" {}  #[memo] c = a {}"#,
        r#"mod m(n: &mut u8); a = b<{ 1 }> / b<{ 2 }>  b<k: u8> = &{ *n == k } "(" a {} / "x" {}"#,
        r#"mod m(n: &mut u8); a = "if" " " a {} / !"if" [a-z]+ " " a { *n += 1; } / "." {}"#,
        r#"mod m(n: &mut u8); e = #left(e "+" e {}) / #right(e "^" e {}) / "(" e ")" {} / "x" { *n += 1; }"#,
        r#"mod m(n: &mut u8); e = t ("+" t)* {}  t = "(" e|.., ","| ","? ")" {} / "x" { *n += 1; }"#,
        r#"mod m(n: &mut u8); e = i / c / "f" { *n += 1; }  pub i = e "[" e "]" {}  pub c = e "(" e ")" {}"#,
        r#"#[memo] mod m(n: &mut u8); a = b "!" / "-"? b "?"  b = "(" a ")" { *n += 1; } / "x" {}"#,
    ]);
}

#[test]
fn loops_and_rules_that_end() {
    assert_silent(&[
        r#"a = ("a"? "b")*"#,
        r#"a = ("a"?)|3|"#,
        r#"a = ("a"?)|.., ","|"#,
        r#"a = #call(matcher)*"#,
        r#"a = ("a"|{ count() }|)*"#,
        r#"a <- {"a"+} $1*"#,
        r#"a = "x" a?"#,
        r#"a = "x" !a"#,
        r#"a = "(" a* ")""#,
        r#"a = "x"|1.., a|"#,
    ]);
}

#[test]
fn spellings_that_mean_what_they_seem_to() {
    assert_silent(&[
        r#"a = "0" [xX]"#,
        r##"#text("a = [0xX] [0x0-9a-f]")"##,
        r#"a <- .{"b"}"#,
        r#"a <- "a"{"b"}"#,
        r#"a <- {"a"} "=" {"b"}"#,
        r#"a <- {"a"} "="{1,2}"#,
    ]);
}

#[test]
fn operators_whose_grouping_is_plain() {
    assert_silent(&[
        r#"e = #left(e "+" e) / #right("-" e) / #left(e "!") / "x""#,
        r#"e = #left(e _ "+" _ e _) / "x"  _ = " "*"#,
        r#"e = #left(e "[" e "]") / "x""#,
        r#"e = e "-" n / n  n = [0-9]"#,
        r#"e = e "[" e "]" / "x""#,
    ]);
}

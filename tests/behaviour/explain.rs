//! `Error::explain`.

use pegwright::grammar;

grammar! {
    mod lang;
    #skip([" \r\n"])
    program = statement*
    #[describe("a statement")]
    statement -> ()
      = word<"while"> value word<"then"> statement* word<"end"> {}
      / word<"print"> value ";" {}
      / name "=" value ";" {}
    value -> () = #left(value ("+" / "==") value {}) / "(" value ")" {} / name {} / string {}
    name "a name" = $(!word<("while" / "then" / "end" / "print")> [a-z]+)
    string "a string" = $('"' ([a-z ' '] / "\\" [nt])* '"')
    #[token] word<text> = text ![a-z]
}

fn report(input: &str) -> String {
    lang::parse(input)
        .unwrap_err()
        .explain("f", input)
        .to_string()
}

fn headings(input: &str) -> Vec<String> {
    let is_heading = |line: &&str| line.starts_with(char::is_alphabetic);
    report(input)
        .lines()
        .filter(is_heading)
        .map(String::from)
        .collect()
}

#[test]
fn it_shows_the_whole_word_and_a_near_miss() {
    let expected = "\
error: expected `then`, `+` or `==`, found `thn`
 --> f:1:9
  |
1 | while a thn end
  |         ^^^
help: did you mean `then`?";
    assert_eq!(report("while a thn end"), expected);
    assert_eq!(
        headings("while a thenx end")[1],
        "help: did you mean `then`?"
    );
    assert_eq!(
        headings("whle a then end")[1],
        "help: did you mean `while` for `whle`?"
    );
    assert_eq!(headings("PRINT a;")[1], "help: did you mean `print`?");
    assert_eq!(headings("while a other end").len(), 1);
}

#[test]
fn it_names_what_was_found() {
    for (input, found) in [
        ("a = == b;", "`==`"),
        ("a \"b c\" d", "`\"b c\"`"),
        ("a = 12.5;", "`12.5`"),
        ("a =", "end of input"),
        ("a = \u{202E}", "`\\u{202e}`"),
    ] {
        assert_eq!(headings(input)[0].split_once(", found ").unwrap().1, found);
    }
}

#[test]
fn it_shows_the_innermost_opener_of_an_expected_closer() {
    let expected = "\
error: expected `)`, `+` or `==`, found `;`
 --> f:2:10
  |
2 |  (b) + c ;
  |          ^
note: `)` would close this `(`
 --> f:1:10
  |
1 | a = (a + (
  |          ^";
    assert_eq!(report("a = (a + (\n (b) + c ;"), expected);
    let unended = report("while a then\n while b then end\n");
    assert!(
        unended.contains("note: `end` would close this `while`\n --> f:1:1"),
        "{unended}"
    );
    assert_eq!(headings("a = (b + ;").len(), 1);
}

#[test]
fn it_asks_for_a_forgotten_terminator() {
    assert_eq!(
        headings("a = b\r\n\r\nc = d;")[1],
        "help: is a `;` missing at the end of line 1?"
    );
}

#[test]
fn a_cause_is_shown_only_if_it_adds_something() {
    assert_eq!(
        headings(r#"a = "b\q";"#)[1],
        "cause: expected [nt], found `q`"
    );
    grammar! { mod g; start "a yes" = "y" "es" }
    let error = g::parse("yo").unwrap_err();
    assert!(error.cause().is_some());
    assert_eq!(
        error.explain("f", "yo").to_string(),
        "error: expected a yes, found `yo`\n --> f:1:1\n  |\n1 | yo\n  | ^^"
    );
}

#[test]
fn a_long_list_is_cut_short_with_names_first() {
    grammar! { mod g; start = [0-9] {} / "a" {} / "b" {} / "c" {} / "d" {} / "+" {} / ")" {} / " " {} / z  z "a zed" = "z" {} }
    let text = g::parse("?").unwrap_err().explain("f", "?").to_string();
    assert!(
        text.starts_with(
            "error: expected a zed, `)`, `a`, `b`, `c` or one of 3 others, found `?`\n"
        ),
        "{text}"
    );
}

#[test]
fn it_stands_at_a_lookahead_that_got_farther() {
    grammar! { mod g; start = "a"? "let " !"if" [a-z]+ }
    let error = g::parse("let if").unwrap_err();
    assert_eq!(error.location().start.offset, 0);
    assert!(
        error
            .explain("f", "let if")
            .to_string()
            .starts_with("error: unexpected `if`\n --> f:1:5")
    );
}

#[test]
fn colours_add_only_escapes() {
    let explanation = lang::parse("a = (b;")
        .unwrap_err()
        .explain("f", "a = (b;")
        .colored(true)
        .to_string();
    let plain = ["\x1B[1;31m", "\x1B[1;36m", "\x1B[0m"]
        .iter()
        .fold(explanation.clone(), |text, escape| text.replace(escape, ""));
    assert_ne!(explanation, plain);
    assert_eq!(plain, report("a = (b;"));
}

#[test]
fn another_input_a_byte_order_mark_and_bytes_are_safe() {
    let error = lang::parse("a = (b\nc").unwrap_err();
    for other in [
        &b""[..],
        b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF",
        "éééééé".as_bytes(),
    ] {
        assert!(
            error
                .explain("f", other)
                .to_string()
                .starts_with("error: expected `)`")
        );
    }
    assert!(headings("\u{FEFF}a = b;")[1].contains("byte-order mark"));
    grammar! { mod g for [u8]; start = b"\xCA" b"\xFE" }
    let text = g::parse(b"\xCA\xC3\xA9")
        .unwrap_err()
        .explain("f", b"\xCA\xC3\xA9")
        .to_string();
    assert!(
        text.starts_with(r"error: expected `\xFE`, found `\xC3`"),
        "{text}"
    );
}

#[test]
fn a_long_token_is_cut_short() {
    grammar! { mod g for [Vec<u32>]; start "a pair" = [list if list.len() == 2] }
    assert!(g::parse(&[vec![0; 500]]).unwrap_err().message().len() < 150);
}

#[cfg(feature = "miette")]
#[test]
fn miette_shows_the_same_places() {
    let error = lang::parse("a = (b;").unwrap_err();
    let labels = miette::Diagnostic::labels(&error).unwrap();
    assert_eq!(Vec::from_iter(labels.map(|label| label.offset())), [6, 4]);
}

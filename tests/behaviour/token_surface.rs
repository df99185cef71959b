//! The spellings that grammars have as Rust tokens.

use pegwright::{Error, grammar};

/// The printable ASCII characters, whitespace and few others that `rule` accepts.
fn members(rule: fn(&str) -> Result<char, Error>) -> String {
    "\t\n\r"
        .chars()
        .chain(' '..='~')
        .chain(['é', '中'])
        .filter(|c| rule(&c.to_string()).is_ok())
        .collect()
}

#[test]
fn bare_classes_read_as_in_text() {
    grammar! {
        pub word = [a-cX-Z0-2_]
        pub sign = [+-]
        pub other = [^+-]
        pub hex = [a-c]i
        pub mixed = [0-3a-c]
    }
    assert_eq!(members(word), "012XYZ_abc");
    assert_eq!(members(sign), "+-");
    assert!(other("+").is_err() && other("-").is_err() && other(",").is_ok());
    assert_eq!(members(hex), "ABCabc");
    assert_eq!(members(mixed), "0123abc");
}

#[test]
fn a_string_in_a_class_is_class_text() {
    grammar! { pub space = [" \t\r\n"]  pub range = ["a-c" 0-1]  pub letter = [r"\p{Lo}" _] }
    assert_eq!(members(space), "\t\n\r ");
    assert_eq!(members(range), "01abc");
    assert_eq!(members(letter), "_中");
}

#[test]
fn a_character_literal_in_a_class_is_that_character() {
    grammar! {
        pub plain = [^'"' '\\']
        pub exponent = [0-2 'e']
        pub range = ['a'-'c']
        pub three = ['a' '-' 'c' '^' ']']
    }
    assert!(plain("\"").is_err() && plain("\\").is_err() && plain(" ").is_ok());
    assert_eq!(members(exponent), "012e");
    assert_eq!(members(range), "abc");
    assert_eq!(members(three), "-]^ac");
}

#[test]
fn literals_take_rust_escapes_and_raw_and_byte_strings() {
    grammar! { start = $("\u{e9}\x41\0" '\'' r"\n" r#"""# b"b") }
    assert_eq!(parse("éA\0'\\n\"b"), Ok("éA\0'\\n\"b"));
}

#[test]
fn an_i_apart_from_a_class_is_a_call() {
    grammar! { start = [a-z] i  i = "!" }
    assert_eq!(parse("a!"), Ok(('a', "!")));
    assert!(parse("A!").is_err());
}

#[test]
fn touching_tells_a_stop_from_a_capture() {
    grammar! { pub stop <- "a"{"b"}  pub capture <- "a" {"b"} }
    assert_eq!(stop("aab"), Ok(vec!["a", "a"]));
    assert_eq!(capture("ab"), Ok(("a", "b")));
}

#[test]
fn rust_comments_are_ignored() {
    grammar! {
        start = "a" // "b"
            /* "c" */ "d"
    }
    assert_eq!(parse("ad"), Ok(("a", "d")));
}

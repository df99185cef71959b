//! Grammars `for [Token]`.

use pegwright::{Expected, Spanned, grammar};
use std::ops::Range;

/// Neither `Copy` nor `Clone`.
#[derive(Debug, PartialEq)]
enum Token {
    Number(i64),
    Word(String),
}

impl PartialEq<str> for Token {
    fn eq(&self, text: &str) -> bool {
        matches!(self, Self::Word(word) if word == text)
    }
}

fn lex(source: &str) -> Vec<Token> {
    source
        .split(' ')
        .map(|word| {
            word.parse()
                .map_or_else(|_| Token::Word(word.into()), Token::Number)
        })
        .collect()
}

#[test]
fn the_bindings_of_a_pattern_are_labels() {
    grammar! {
        mod pair for [Token];
        start -> (&'input str, i64) = [Token::Word(key)] [Token::Number(n) if *n > 0] &{ key != "no" } {
            (key.as_str(), *n)
        }
    }
    assert_eq!(pair::parse(&lex("a 1")), Ok(("a", 1)));
    assert!(pair::parse(&lex("a 0")).is_err() && pair::parse(&lex("no 1")).is_err());
}

#[test]
fn a_dot_gives_a_reference_and_a_dollar_a_slice() {
    grammar! { mod any for [Token]; start = . $[Token::Number(1 | 2)]* }
    let tokens = lex("a 1 2");
    assert_eq!(any::parse(&tokens), Ok((&tokens[0], &tokens[1..])));
}

grammar! {
    #[with(prefix, tree, search)]
    mod arithmetic for [Token];
    expr -> i64 = #left(a:expr "-" b:expr { a - b }) / #left(a:expr "times" b:expr { a * b }) / atom
    #[memo] atom -> i64 = number / "(" @expr ")"
    number "number" -> i64 = [Token::Number(n)] { *n }
}

#[test]
fn literals_compare_with_whole_tokens() {
    assert_eq!(arithmetic::parse(&lex("9 - 2 times ( 4 - 1 )")), Ok(3));
    assert!(arithmetic::parse(&lex("2 time 3")).is_err());
}

#[test]
fn an_error_gives_the_index_of_the_token() {
    let error = arithmetic::parse(&lex("1 - x")).unwrap_err();
    assert_eq!(
        (error.location().start.offset, error.source_range()),
        (2, None)
    );
    assert_eq!(
        error.expected(),
        [
            Expected::Literal("(".into()),
            Expected::Name("number".into())
        ]
    );
    assert_eq!(arithmetic::parse(&[]).unwrap_err().found(), None);
}

#[test]
fn the_submodules_take_tokens() {
    let tokens = lex("x 3 - 1 y");
    assert_eq!(
        arithmetic::prefix::parse(&tokens[1..]),
        Ok((2, &tokens[4..]))
    );
    assert_eq!(
        arithmetic::search::find(&tokens).unwrap().unwrap().range(),
        1..4
    );
    assert_eq!(
        arithmetic::tree::parse(&tokens[1..2]).unwrap().to_string(),
        "(expr 0..1 (atom 0..1 (number 0..1)))"
    );
}

/// Has no trait but `Spanned`, and borrows its text.
struct Lexeme<'source> {
    text: &'source str,
    start: usize,
}

impl Spanned for Lexeme<'_> {
    fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

#[test]
fn an_error_points_into_the_source_when_tokens_know_their_range() {
    grammar! {
        mod binding for [Lexeme<'input>];
        start -> &'input str = [Lexeme { text: "let", .. }] [Lexeme { text, .. }] { *text }
    }
    let tokens = [("let", 0), ("a", 4), ("oops", 7)].map(|(text, start)| Lexeme { text, start });
    assert_eq!(binding::parse(&tokens[..2]), Ok("a"));
    let error = binding::parse(&tokens).unwrap_err();
    assert_eq!(
        (error.location().start.offset, error.source_range()),
        (2, Some(7..11))
    );
    assert!(
        error
            .render("in", "let a\n oops")
            .ends_with("2 |  oops\n  |  ^^^^")
    );
    assert_eq!(
        binding::parse(&tokens[..1]).unwrap_err().source_range(),
        Some(3..3)
    );
}

#[test]
fn patterns_work_in_text_with_templates_cuts_and_recovery() {
    grammar! {
        mod statements for [Token];
        #text(r"
            start = ended<number>*
            ended<item> = \recover(@item ~ ';', (!';' .)* ';')
            number -> i64 = [Token::Number(n)] { *n }
        ")
    }
    let (value, errors) = statements::recover::parse(&lex("1 ; 2 x ; 3 ;"));
    assert_eq!(value, Some(vec![Some(1), None, Some(3)]));
    assert_eq!(
        Vec::from_iter(errors.iter().map(|error| error.location().start.offset)),
        [3]
    );
}

#[test]
fn a_pattern_may_have_alternatives() {
    grammar! { mod either for [Option<u8>]; start = $[None | Some(0)]* . }
    assert_eq!(
        either::parse(&[None, Some(0), Some(1)]),
        Ok((&[None, Some(0)][..], &Some(1)))
    );
}

//! `Error::raised`.

use pegwright::{Error, Raised, grammar};
use std::fmt::{self, Display};
use std::num::ParseIntError;
use std::str::FromStr;

#[derive(Debug, PartialEq)]
pub enum Own {
    Empty,
    Large(u32),
    Named { name: String, at: usize },
    Number(ParseIntError),
    Said(&'static str),
}

#[derive(Debug, PartialEq)]
pub struct Marked(usize);

#[derive(Debug)]
pub struct Borrowed<'a>(#[allow(dead_code)] &'a str);

macro_rules! errors {
    ($($ty:ty),*) => {$(
        impl Display for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { write!(f, "{self:?}") }
        }
        impl std::error::Error for $ty {}
    )*};
}
errors!(Own, Marked, Borrowed<'_>);
impl Raised for Marked {}

pub struct Even;
pub struct Odd;

impl FromStr for Even {
    type Err = Own;
    fn from_str(_: &str) -> Result<Self, Own> {
        Err(Own::Empty)
    }
}

impl FromStr for Odd {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        Err(format!("odd {text}"))
    }
}

fn owning(text: &str, limit: u32) -> Result<u8, Own> {
    Err(Own::Large(limit + text.len() as u32))
}

fn borrowing(text: &str) -> Result<u8, Borrowed<'_>> {
    Err(Borrowed(text))
}

#[test]
fn an_error_that_borrows_nothing_comes_back() {
    grammar! {
        mod g;
        pub number -> u8 = .+ { text().parse()? }
        pub even -> Even = .+ { text().parse()? }
        pub function -> u8 = n:$.+ { owning(n, 7)? }
        pub unit -> char = .+ { text().chars().nth(9).ok_or(Own::Empty)? }
        pub variant -> u8 = .+ { error(Own::Large(text().len() as u32), location()) }
        pub fields -> u8 = .+ { Err(Own::Named { name: text().into(), at: offset() })? }
        pub mapped -> u8 = .+ { text().parse().map_err(Own::Number)? }
        pub closure -> u8 = .+ { text().parse().map_err(|_| Own::Said("no"))? }
        pub marked -> u8 = .+ { let found = Marked(text().len()); error(found) }
        pub labelled -> u8 = n:(.+ { text().parse::<u8>()? }) { n }
    }
    let own = |error: Error, wanted: Own| assert_eq!(error.clone().raised(), Some(&wanted));
    let invalid = "x".parse::<u8>().unwrap_err();
    assert_eq!(g::number("x").unwrap_err().raised(), Some(&invalid));
    assert_eq!(g::labelled("x").unwrap_err().raised(), Some(&invalid));
    assert_eq!(g::number("x").unwrap_err().raised::<Own>(), None);
    assert_eq!(g::number("").unwrap_err().raised::<ParseIntError>(), None);
    own(g::even("x").err().unwrap(), Own::Empty);
    own(g::function("xy").unwrap_err(), Own::Large(9));
    own(g::unit("x").unwrap_err(), Own::Empty);
    own(g::variant("xy").unwrap_err(), Own::Large(2));
    own(
        g::fields("x").unwrap_err(),
        Own::Named {
            name: "x".into(),
            at: 0,
        },
    );
    own(g::mapped("x").unwrap_err(), Own::Number(invalid));
    own(g::closure("x").unwrap_err(), Own::Said("no"));
    assert_eq!(g::marked("xyz").unwrap_err().raised(), Some(&Marked(3)));
    assert_eq!(g::function("x"), g::function("x"));
}

#[test]
fn one_that_borrows_or_is_no_error_gives_only_its_message() {
    grammar! {
        mod g;
        pub function -> u8 = .+ { borrowing(text())? }
        pub variant -> u8 = n:$.+ { error(Borrowed(n)) }
        pub mapped -> u8 = .+ { Err(text()).map_err(Borrowed)? }
        pub odd -> Odd = .+ { text().parse()? }
        pub inferred -> Odd = n:(.+ { text().parse()? }) { n }
    }
    let input = String::from("x");
    for error in
        [g::function(&input), g::variant(&input), g::mapped(&input)].map(Result::unwrap_err)
    {
        assert_eq!(error.message(), r#"Borrowed("x")"#);
        assert!(error.raised::<Borrowed<'static>>().is_none());
    }
    assert_eq!(g::odd("1").err().unwrap().message(), "odd 1");
    assert_eq!(g::inferred("1").err().unwrap().message(), "odd 1");
}

#[test]
fn what_is_raised_or_given_may_borrow_from_the_action_itself() {
    fn letters(text: &str) -> Result<std::iter::Peekable<std::str::Chars<'_>>, Borrowed<'_>> {
        if text == "X" {
            Err(Borrowed(text))
        } else {
            Ok(text.chars().peekable())
        }
    }
    grammar! {
        pub temporary -> u8 = .+ { error(Borrowed(&text().to_uppercase())) }
        #[allow(non_snake_case)] pub capital -> u8 = .+ { let T = text(); error(Borrowed(T)) }
        pub local -> usize = .+ { let upper = text().to_uppercase(); let all = letters(&upper)?; all.count() }
    }
    assert_eq!(temporary("x").unwrap_err().message(), r#"Borrowed("X")"#);
    assert_eq!(local("x").unwrap_err().message(), r#"Borrowed("X")"#);
    assert_eq!(local("ab"), Ok(2));
    assert_eq!(capital("x").unwrap_err().message(), r#"Borrowed("x")"#);
}

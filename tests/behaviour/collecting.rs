//! Repetitions that are collected into a declared type, and `#into`.

use crate::support::{Unique, failure, on_both_surfaces};
use pegwright::grammar;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};

on_both_surfaces!(
    into_the_declared_type,
    {
        table -> HashMap<String, i64> = pair|.., ","|
        pair = @string "=" @number
        string -> String = '"' @([^'"' '\\'] / "\\" @escape)* '"'
        escape = "n" { '\n' } / ['"' '\\']
        number -> i64 = [0-9]+ { text().parse()? }
    },
    r#"
        table -> HashMap<String, i64> = pair|.., ","|
        pair = @string "=" @number
        string -> String = '"' @([^"\\] / "\\" @escape)* '"'
        escape = "n" { '\n' } / ["\\]
        number -> i64 = [0-9]+ { text().parse()? }
    "#,
    {
        let expected = HashMap::from([("é\nb\"".into(), 1), (String::new(), 22)]);
        assert_eq!(parse(r#""é\nb\""=1,""=22"#), Ok(expected));
        assert_eq!(failure(parse(r#""ab"#)), r#"1:4: Expected "\"", "\\", or [^"\\] but end of input found."#);
    }
);

on_both_surfaces!(
    into_anywhere,
    {
        start = @#into(BTreeMap<char, String>, (@[a-z] @#into(String, [0-9]+))*) ";"
            @#into(BTreeSet<char>, "[" @[a-z]|1.., ","| "]")
    },
    r#"start = @\into(BTreeMap<char, String>, (@[a-z] @\into(String, [0-9]+))*) ";"
        @\into(BTreeSet<char>, "[" @[a-z]|1.., ","| "]")"#,
    {
        let map = BTreeMap::from([('a', "12".into()), ('b', "3".into())]);
        assert_eq!(parse("a12b3;[z,y,z]"), Ok((map, BTreeSet::from(['y', 'z']))));
        assert!(parse("a;[z]").is_err());
    }
);

#[test]
fn a_block_gives_the_collection_to_start_from() {
    grammar! {
        #[with(check)]
        mod g(runs: &mut usize);
        named -> String = n:$[a-z] ":" @#into({ format!("{n}=") }, [0-9]*)
        pub inferred -> usize = all:#into({ VecDeque::with_capacity(2) }, (w:$[a-z]+ { w.len() })|.., " "|) { all.iter().sum() }
        pub unread = $#into({ *runs += 1; String::new() }, [a-z]*)
        #text(r#"pub classic -> String <- \into({ String::from(">") }, [a-z]*)"#)
    }
    let mut runs = 0;
    assert_eq!(g::parse("x:12", &mut runs).unwrap(), "x=12");
    assert_eq!(g::inferred("ab cde", &mut runs), Ok(5));
    assert_eq!(g::classic("ab", &mut runs).unwrap(), ">ab");
    assert_eq!(g::check::unread("ab", &mut runs), Ok(()));
    assert_eq!(runs, 0);
    assert!(g::unread("ab1", &mut runs).is_err());
    assert_eq!(runs, 1);
}

#[test]
fn a_cow_borrows_when_the_text_stands_for_itself() {
    grammar! {
        mod g;
        string -> Cow<'_, str> = '"' @([^'"' '\\'] / "\\" @.)* '"'
        pub letters -> Cow<'_, str> = #letter*
        pub pieces -> Cow<'_, str> = ($[a-z]+ / "&amp;" { "&" })*
        pub spaced -> Cow<'_, str> = [a-z]|.., " "|
    }
    assert!(matches!(g::parse(r#""aé b""#), Ok(Cow::Borrowed("aé b"))));
    assert!(matches!(g::parse(r#""""#), Ok(Cow::Borrowed(""))));
    assert!(matches!(g::parse(r#""a\"b""#), Ok(Cow::Owned(text)) if text == "a\"b"));
    assert!(matches!(g::parse(r#""\\""#), Ok(Cow::Owned(text)) if text == "\\"));
    assert!(matches!(g::letters("aéßb"), Ok(Cow::Borrowed("aéßb"))));
    assert!(matches!(g::pieces("ab"), Ok(Cow::Borrowed("ab"))));
    assert_eq!(g::pieces("a&amp;b").unwrap(), "a&b");
    assert_eq!(g::spaced("a a b").unwrap(), "aab");
}

#[test]
fn bytes_and_tokens() {
    grammar! {
        mod bytes for [u8];
        start -> Vec<u8> = ([^%] / "%" { b' ' })*
        pub cow -> Cow<'_, [u8]> = ([^%] / "%" { b' ' })+
    }
    grammar! {
        mod tokens for [u32];
        start -> BTreeSet<u32> = [1..=9]*
    }
    assert_eq!(bytes::parse(b"a\xFF%b").unwrap(), b"a\xFF b");
    assert!(matches!(bytes::cow(b"a\xFF"), Ok(Cow::Borrowed(b"a\xFF"))));
    assert_eq!(*bytes::cow(b"%a").unwrap(), *b" a");
    assert!(bytes::cow(b"").is_err());
    assert_eq!(tokens::parse(&[3, 1, 3]), Ok(BTreeSet::from([1, 3])));
}

type Sizes = Vec<u8>;

/// Takes characters and text in different ways, so a run must reach it as characters.
#[derive(Debug, Default, PartialEq)]
pub struct Tally(usize);

impl Extend<char> for Tally {
    fn extend<I: IntoIterator<Item = char>>(&mut self, items: I) {
        self.0 += items.into_iter().count();
    }
}

impl<'a> Extend<&'a str> for Tally {
    fn extend<I: IntoIterator<Item = &'a str>>(&mut self, items: I) {
        self.0 += 100 * items.into_iter().count();
    }
}

#[test]
fn aliases_parameters_and_types_of_your_own() {
    grammar! {
        mod g;
        sizes -> Sizes = ([0-9]+ { text().parse()? })|.., ","|
        pub tally -> Tally = [^!]*
        pub pieces -> Tally = ("a" / "b")*
        pub queue = list<unique>
        list<item> -> VecDeque<item> = item*
        unique -> Unique = [a-z] { Unique(text().into()) }
        pub unzipped -> (String, Vec<char>) = (@[a-z] @[0-9])*
    }
    assert_eq!(g::parse("1,200"), Ok(vec![1, 200]));
    assert_eq!(
        (g::tally("aéb"), g::pieces("ab")),
        (Ok(Tally(3)), Ok(Tally(200)))
    );
    assert_eq!(g::queue("a"), Ok(VecDeque::from([Unique("a".into())])));
    assert_eq!(g::unzipped("a1b2"), Ok(("ab".into(), vec!['1', '2'])));
}

#[test]
fn skipped_text_is_left_out_and_alternatives_keep_their_own_collections() {
    grammar! {
        mod g;
        #skip(" ")
        start -> String = [a-z]+
        pub either -> usize = a:#into(String, [a-z]+) "!" { a.len() } / b:#into(BTreeSet<char>, [a-z]+) { b.len() }
    }
    assert_eq!(g::parse(" a bc ").unwrap(), "abc");
    assert_eq!((g::either("aab!"), g::either("aab")), (Ok(3), Ok(2)));
}

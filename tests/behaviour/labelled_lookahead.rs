//! `label:&e`.

use crate::support::{Unique, failure};
use pegwright::grammar;

#[test]
fn the_label_has_the_value_and_nothing_is_consumed() {
    grammar! {
        start -> (String, &str) = first:&word all:$.+ { (first.0, all) }
        word -> Unique = [a-z]+ { Unique(text().into()) }
    }
    assert_eq!(parse("ab1"), Ok(("ab".into(), "ab1")));
    assert_eq!(failure(parse("1")), r#"1:1: Unexpected "1"."#);
}

#[test]
fn later_parts_see_it_and_a_tuple_leaves_it_out() {
    grammar! {
        pub checked = next:&. &{ next != 'x' } . .
        pub plucked = @_next:&[a-z]+ .
        pub unlabelled = @&. .
    }
    assert_eq!(checked("ab"), Ok(('a', 'b')));
    assert!(checked("xb").is_err());
    assert_eq!((plucked("a"), unlabelled("a")), (Ok(vec!['a']), Ok(())));
}

#[test]
fn it_works_with_skipping_and_in_alternatives_that_start_alike() {
    grammar! {
        #[with(tree)]
        mod spaced;
        #skip(" ")
        start -> String = "(" &word word "!" { String::new() } / "(" ahead:&word . . "?" { ahead.into() }
        word = $[a-z]+
    }
    assert_eq!(spaced::parse("( ab ?").unwrap(), "ab");
    assert_eq!(
        spaced::tree::parse("( ab ?").unwrap().to_string(),
        "(start 0..6)"
    );
}

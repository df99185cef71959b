//! `#[cfg]` keeps or drops what it stands before.

use pegwright::grammar;

grammar! {
    #[with(tree)]
    mod chosen;
    #[cfg(any())] use missing::Missing;
    #[cfg(test)] #[allow(unused_imports)] use std::{cmp::max, fmt};
    #[cfg(any())] #skip("-")
    #[cfg(test)] #skip(" ")
    #[cfg(any())] { let missing: Missing = Missing; }
    { #[cfg(test)] let n: u8 = 1; #[cfg(not(test))] let n: Missing = Missing; }

    #[cfg(not(test))] first -> Missing = nowhere
    start = word+
    #[cfg(test)] #[cfg(all())] pub word -> u8 = "a" { max(n, 0) } / more
    #[cfg(test)] #[cfg(any())] pub word -> Missing = "a" { Missing }
    #[cfg(any())] #include("no such file")
    #text(r#"
        #[cfg(all(test, not(any())))] more -> u8 = "b" { 2 }
        #[cfg(not(test))] more -> u8 = "b" { 3 }
    "#)
}

#[test]
fn only_what_is_enabled_counts() {
    assert_eq!(chosen::parse("a b"), Ok(vec![1, 2]));
    assert_eq!(chosen::word("a"), Ok(1));
    assert!(chosen::parse("a-b").is_err());
    assert_eq!(
        chosen::tree::parse("b").unwrap().to_string(),
        "(start 0..1 (word 0..1 (more 0..1)))"
    );
}

#[test]
fn a_condition_can_come_from_a_macro_and_stand_in_a_function() {
    macro_rules! either {
        ($condition:meta, $n:expr) => {
            grammar! {
                #[cfg($condition)] start -> u8 = . { 2 * $n }
                #[cfg(not($condition))] start -> u8 = . { 0 }
            }
        };
    }
    either!(test, 1 + 2);
    assert_eq!(parse("a"), Ok(6));
}

#[test]
fn a_function_that_is_dropped_hides_no_helper() {
    grammar! {
        { #[cfg(any())] fn text() {} #[cfg(all())] fn offset() -> u8 { 9 } }
        start -> (&str, u8) = . { (text(), offset()) }
    }
    assert_eq!(parse("a"), Ok(("a", 9)));
}

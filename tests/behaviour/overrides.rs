//! `#[override]` without an arrow.

use crate::support::failure;
use pegwright::grammar;

#[test]
fn it_adds_attributes_visibility_and_a_display_name() {
    grammar! {
        #[with(tree)]
        mod g(runs: &mut usize);
        #text(r#"
            start = wrapper "!" / "-"? wrapper "?"
            wrapper = word
            word = [a-z]+ { *runs += 1 }
            list<item> = item|1.., ","|
        "#)
        #[override] #[memo] pub word "a word";
        #[override] #[transparent] wrapper;
        #[override] #[quiet] list;
        pub digits = list<[0-9]>
    }
    let mut runs = 0;
    assert_eq!(
        g::tree::parse("hi?", &mut runs).unwrap().to_string(),
        "(start 0..3 (word 0..2))"
    );
    assert_eq!(runs, 1);
    assert_eq!(
        failure(g::word("1", &mut 0)),
        r#"1:1: Expected a word but "1" found."#
    );
    assert_eq!(failure(g::digits("x", &mut 0)), r#"1:1: Unexpected "x"."#);
}

#[test]
fn it_works_in_text_and_keeps_earlier_attributes() {
    grammar! {
        mod g;
        #skip(" ")
        #text("start <- word+ \n #[token] word <- [a-z]+")
        #text("#[override] pub(crate) word;")
    }
    assert_eq!(g::word(" ab"), Ok(vec!['a', 'b']));
    assert!(g::word("a b").is_err());
}

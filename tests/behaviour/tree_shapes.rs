//! `#[transparent]` and `#[collapse]`.

use pegwright::grammar;

#[test]
fn a_transparent_rule_leaves_its_children_to_its_parent() {
    grammar! {
        #[with(tree)]
        mod g;
        list = "[" items "]"
        #[transparent] pub items = item|.., ","|
        item = [a-z]
    }
    assert_eq!(
        g::tree::parse("[a,b]").unwrap().to_string(),
        "(list 0..5 (item 1..2) (item 3..4))"
    );
    assert_eq!(
        g::tree::items("a,b").unwrap().to_string(),
        "(items 0..3 (item 0..1) (item 2..3))"
    );
}

#[test]
fn a_collapsing_rule_makes_a_node_only_if_that_adds_something() {
    grammar! {
        #[with(tree)]
        mod g;
        #text(r#"
            top = sum
            #[collapse] sum = sum "+" atom / atom
            #[collapse] atom = "(" sum ")" / number / "x"
            number = [0-9]
        "#)
    }
    let tree = |input| g::tree::parse(input).unwrap().to_string();
    assert_eq!(tree("1"), "(top 0..1 (number 0..1))");
    assert_eq!(tree("x"), "(top 0..1 (atom 0..1))");
    assert_eq!(
        tree("(1)+2"),
        "(top 0..5 (sum 0..5 (atom 0..3 (number 1..2)) (number 4..5)))"
    );
}

#[test]
fn on_the_header_it_covers_every_rule_memoised_or_not() {
    grammar! {
        #[with(tree)]
        #[collapse]
        mod g;
        #skip(" ")
        top = a "!" / b
        a = c
        b = c
        #[memo] c = d
        #[memo] d = word word?
        word = $[a-z]+
    }
    let tree = |input| g::tree::parse(input).unwrap().to_string();
    assert_eq!(tree(" ab "), "(word 1..3)");
    assert_eq!(tree("a b"), "(d 0..3 (word 0..1) (word 2..3))");
    assert_eq!(tree("a !"), "(top 0..3 (word 0..1))");
}

//! The `tree` module.

use crate::support::{nested, on_2_mib_thread};
use pegwright::{ErrorKind, grammar};

grammar! { #[with(tree)] mod sums; sum = term ("+" term)*  pub term = [0-9] / "(" sum ")" }

#[test]
fn a_tree_prints_its_rules_and_ranges() {
    assert_eq!(
        sums::tree::parse("1+2").unwrap().to_string(),
        "(sum 0..3 (term 0..1) (term 2..3))"
    );
    assert_eq!(
        sums::tree::term("(1)").unwrap().to_string(),
        "(term 0..3 (sum 1..2 (term 1..2)))"
    );
}

#[test]
fn a_node_has_a_rule_text_range_and_children() {
    use sums::tree::Rule;
    let tree = sums::tree::parse("(1+2)+3").unwrap();
    let children = Vec::from_iter(
        tree.root()
            .children()
            .map(|node| (node.rule(), node.text(), node.range())),
    );
    assert_eq!(tree.root().rule(), Rule::sum);
    assert_eq!(
        children,
        [(Rule::term, "(1+2)", 0..5), (Rule::term, "3", 6..7)]
    );
}

#[test]
fn errors_are_those_of_the_plain_function() {
    for input in ["", "1+", "(1", "1)"] {
        assert_eq!(
            sums::tree::parse(input).unwrap_err(),
            sums::parse(input).unwrap_err()
        );
    }
}

#[test]
fn no_node_comes_from_under_a_dollar_a_lookahead_or_a_quiet_rule() {
    grammar! {
        #[with(tree)] mod hidden;
        start = $a &a !(a "!") silent a
        #[quiet] silent = a
        a = "a"
    }
    assert_eq!(
        hidden::tree::parse("aaa").unwrap().to_string(),
        "(start 0..3 (a 2..3))"
    );
}

#[test]
fn no_node_comes_from_an_abandoned_branch() {
    grammar! {
        #[with(tree)] mod retried;
        start = one / two
        one = a "1"
        two = a "2" (a "!")* a
        a = "a"
    }
    assert_eq!(
        retried::tree::parse("a2a").unwrap().to_string(),
        "(start 0..3 (two 0..3 (a 0..1) (a 2..3)))"
    );
}

#[test]
fn empty_matches_and_templates_have_nodes() {
    grammar! {
        #[with(tree)] mod shapes;
        start = twice<type> gap
        twice<item> = item item
        type = "t"
        gap = " "*
    }
    let wanted = "(start 0..2 (twice 0..2 (type 0..1) (type 1..2)) (gap 2..2))";
    assert_eq!(shapes::tree::parse("tt").unwrap().to_string(), wanted);
}

#[test]
fn predicates_and_raised_errors_steer_a_tree_too() {
    grammar! {
        #[with(tree)] mod checked;
        start = small / large
        small = n:number &{ n < 10 }
        large = number
        number -> u8 = [0-9]+ { text().parse()? }
    }
    assert_eq!(
        checked::tree::parse("12").unwrap().to_string(),
        "(start 0..2 (large 0..2 (number 0..2)))"
    );
    assert_eq!(
        checked::tree::parse("999").unwrap_err().kind(),
        ErrorKind::Action
    );
}

grammar! {
    #[with(tree)]
    mod leaning;
    pub direct = direct "+" n / n
    pub indirect = more / n
    more = indirect "+" n
    pub levels = #left(levels "+" levels) / #left(levels "*" levels) / n
    n = "1"
}

#[test]
fn left_recursion_leans_left() {
    let direct = "(direct 0..5 (direct 0..3 (direct 0..1 (n 0..1)) (n 2..3)) (n 4..5))";
    assert_eq!(leaning::tree::direct("1+1+1").unwrap().to_string(), direct);
    let indirect = "(indirect 0..3 (more 0..3 (indirect 0..1 (n 0..1)) (n 2..3)))";
    assert_eq!(
        leaning::tree::indirect("1+1").unwrap().to_string(),
        indirect
    );
}

#[test]
fn precedence_gives_a_node_per_operator_and_operand() {
    let wanted = "(levels 0..5 (levels 0..1 (n 0..1)) (levels 2..5 (levels 2..3 (n 2..3)) (levels \
                  4..5 (n 4..5))))";
    assert_eq!(leaning::tree::levels("1+1*1").unwrap().to_string(), wanted);
}

#[test]
fn a_very_deep_tree_is_walked_printed_and_dropped_without_recursion() {
    const DEPTH: usize = 200_000;
    let (depth, printed) = on_2_mib_thread(|| {
        let input = nested("", "1", "+1", DEPTH - 1);
        let tree = leaning::tree::direct(&input).unwrap();
        (
            std::iter::successors(Some(tree.root()), |node| node.children().next()).count(),
            tree.to_string(),
        )
    });
    assert_eq!(depth, DEPTH + 1);
    assert_eq!(printed.matches(')').count(), 2 * DEPTH);
}

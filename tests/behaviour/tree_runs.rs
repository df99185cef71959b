//! A tree stores the nodes of a run of characters once, and gives them out one by one.

use pegwright::grammar;

grammar! {
    #[with(tree)]
    mod words;
    text = (word / gap)*
    word = letter+
    letter = lower / upper / "\\" lower
    lower = [a-z 'é']
    upper = [A-Z]
    #[transparent] gap = space+
    space = " "
}

type Outline = Vec<(words::tree::Rule, std::ops::Range<usize>)>;

fn by_children(node: pegwright::Node<words::tree::Rule>, all: &mut Outline) {
    all.push((node.rule(), node.range()));
    node.children().for_each(|child| by_children(child, all));
}

#[test]
fn each_character_has_its_own_nodes() {
    let tree = words::tree::parse("abéC  \\d").unwrap();
    assert_eq!(
        tree.to_string(),
        "(text 0..9 (word 0..5 (letter 0..1 (lower 0..1)) (letter 1..2 (lower 1..2)) \
         (letter 2..4 (lower 2..4)) (letter 4..5 (upper 4..5))) (space 5..6) (space 6..7) \
         (word 7..9 (letter 7..9 (lower 8..9))))"
    );
    let second = tree
        .root()
        .children()
        .next()
        .unwrap()
        .children()
        .nth(1)
        .unwrap();
    assert_eq!(
        (second.text(), second.to_string()),
        ("b", "(letter 1..2 (lower 1..2))".into())
    );
}

#[test]
fn the_nodes_can_be_walked_from_both_ends_at_once() {
    let tree = words::tree::parse("abc   DEf\\g hh").unwrap();
    let mut all = Vec::new();
    by_children(tree.root(), &mut all);
    for turn in 0..=all.len() {
        let mut nodes = tree.nodes().map(|node| (node.rule(), node.range()));
        let front: Outline = nodes.by_ref().take(turn).collect();
        assert_eq!(nodes.len(), all.len() - turn);
        let mut back: Outline = nodes.rev().collect();
        back.reverse();
        assert_eq!([front, back].concat(), all);

        let mut nodes = tree.nodes().map(|node| (node.rule(), node.range()));
        let back: Outline = nodes.by_ref().rev().take(turn).collect();
        let whole: Outline = nodes.chain(back.into_iter().rev()).collect();
        assert_eq!(whole, all);
    }
}

#[test]
fn a_node_over_a_run_collapses_only_if_that_is_one_character() {
    grammar! {
        #[with(tree)] #[collapse]
        mod short;
        sum = product ("+" product)*
        product = power ("*" power)*
        power = atom ("^" atom)*
        atom = "(" sum ")" / word
        word = letter+
        letter = lower
        lower = [a-z]
    }
    assert_eq!(
        short::tree::parse("a*bc+(d)").unwrap().to_string(),
        "(sum 0..8 (product 0..4 (lower 0..1) (word 2..4 (lower 2..3) (lower 3..4))) (atom 5..8 (lower 6..7)))"
    );
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_node_can_lie_past_four_gibibytes() {
    const FAR: usize = 5 << 30;
    grammar! {
        #[with(tree)] #[collapse]
        mod far for [()];
        all = gap last last
        gap -> () = #call(|_, at| Some(((), at + (5 << 30))))
        last = unit
        unit = .
    }
    let tree = far::tree::parse(&[(); FAR + 2]).unwrap();
    let ranges: Vec<_> = tree.nodes().map(|node| node.range()).collect();
    assert_eq!(ranges, [0..FAR + 2, 0..FAR, FAR..FAR + 1, FAR + 1..FAR + 2]);
}

#[test]
fn text_drops_the_nodes_of_a_shared_rule_in_a_grammar_that_recovers() {
    grammar! {
        #[with(tree)]
        mod g;
        list -> () = item ("," $list / "," list)? {}
        item -> () = "^" #recover(list, .) {} / "a" {}
    }
    assert_eq!(
        g::tree::parse("a,a").unwrap().to_string(),
        "(list 0..3 (item 0..1))"
    );
}

#[test]
fn a_run_of_nodes_ends_where_an_earlier_alternative_matches() {
    grammar! {
        #[with(tree)]
        mod g;
        word = ("a" / letter)*
        letter = [a-z]
    }
    assert_eq!(
        g::tree::parse("bab").unwrap().to_string(),
        "(word 0..3 (letter 0..1) (letter 2..3))"
    );
}

//! `#[node]` together with the other features.

use crate::support::failure;
use pegwright::grammar;

#[test]
fn left_recursion_through_several_rules_needs_no_clone_and_spans_start_at_the_operand() {
    grammar! {
        mod g;
        #skip(" ")
        #[node(span)] e = call / field / @[a-z] => Name
        #[node(span)] call = callee:e "(" ")"
        #[node] field = owner:e "." name:[a-z]
    }
    let shown = "E { kind: Field(Field { owner: E { kind: Call(Call { callee: E { kind: Name('f'), \
                 span: 1..2 }, span: 1..5 }), span: 1..5 }, name: 'x' }), span: 1..8 }";
    assert_eq!(format!("{:?}", g::parse(" f () .x ").unwrap()), shown);
}

#[test]
fn left_recursion_that_grows_a_seed_and_memo_tables() {
    grammar! {
        #[derive(Clone)]
        #[memo]
        mod g;
        #[node] e = call / atom
        #[node] pub call = callee:e "(" argument:atom? ")"
        #[node] #[memo] atom = @[a-z]
    }
    let shown = "Call { callee: Call(Call { callee: Atom(Atom('f')), argument: None }), argument: Some(Atom('x')) }";
    assert_eq!(format!("{:?}", g::call("f()(x)").unwrap()), shown);
}

#[test]
fn every_kind_of_operator_and_alternatives_that_start_alike() {
    grammar! {
        mod g;
        #[node]
        e = #right(test:e "?" yes:e ":" no:e => If)
          / #nonassoc(@e "<" @e => Less)
          / #right("-" @e => Minus)
          / #left(of:e ("[" index:e "]" / "." name:[a-z]) => Part)
          / "(" items:e "," items:e ")" => Pair
          / "(" @e ")"
          / @[0-9] => Digit
    }
    let shown = |input| format!("{:?}", g::parse(input).unwrap());
    assert_eq!(
        shown("1<2?-3:(4)"),
        "If { test: Less(Digit('1'), Digit('2')), yes: Minus(Digit('3')), no: Digit('4') }"
    );
    assert_eq!(
        shown("(1,2).x"),
        "Part { of: Pair { items: [Digit('1'), Digit('2')] }, index: None, name: Some('x') }"
    );
    assert!(g::parse("1<2<3").is_err());
}

#[derive(Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Comma,
}

#[test]
fn bytes_and_tokens() {
    grammar! {
        mod bytes for [u8];
        #[node(span)] frame = length:. body:$.|length|
    }
    grammar! {
        mod tokens for [Token<'t>];
        #[node(span)] pair = first:word comma:[Token::Comma] rest:$.*
        word -> &'t str = [Token::Word(word)] { word }
    }
    let frame = bytes::parse(b"\x02ab").unwrap();
    assert_eq!(
        (frame.length, frame.body, frame.span),
        (2, &b"ab"[..], 0..3)
    );
    let input = [Token::Word("a"), Token::Comma, Token::Comma];
    let pair = tokens::parse(&input).unwrap();
    assert_eq!(
        (pair.first, pair.comma, pair.rest.len(), pair.span),
        ("a", &Token::Comma, 1, 0..3)
    );
}

#[test]
fn every_submodule_and_value_parameters() {
    grammar! {
        #[with(check, prefix, search, tree)]
        #[derive(PartialEq)]
        mod g;
        start = rule<{ 2 }>
        #[node] rule<width: usize> = "<" ~ name:$[a-z]|width| (inner:rule<{ width + 1 }>)? ">"
    }
    let leaf = |name| g::Rule { name, inner: None };
    assert_eq!(
        g::parse("<ab<cde>>"),
        Ok(g::Rule {
            name: "ab",
            inner: Some(Box::new(leaf("cde")))
        })
    );
    assert_eq!(g::prefix::parse("<ab>!"), Ok((leaf("ab"), "!")));
    assert_eq!(
        g::search::find("< <ab>").unwrap().unwrap().into_value(),
        leaf("ab")
    );
    assert_eq!(
        g::tree::parse("<ab>").unwrap().to_string(),
        "(start 0..4 (rule 0..4))"
    );
    assert_eq!(
        failure(g::check::parse("<ab")),
        r#"1:4: Expected "<" or ">" but end of input found."#
    );
}

#[test]
fn an_included_rule_becomes_a_node_or_stops_being_one() {
    grammar! {
        mod g;
        #text("pair = key:[a-z] value:classic \n classic <- letter / digit \n letter <- [a-z] \n digit <- [0-9]")
        #[override] #[node] pair;
        #[override] #[node] classic;
    }
    grammar! {
        mod ignored;
        #[ignore_actions] #text(r"#[node] #[derive(Clone)] e = a:[a-z] => A / \into(String, [0-9]+) => B")
    }
    assert_eq!(
        format!("{:?}", g::parse("a1").unwrap()),
        "Pair { key: 'a', value: Digit('1') }"
    );
    assert_eq!(ignored::parse("12"), Ok("12"));
}

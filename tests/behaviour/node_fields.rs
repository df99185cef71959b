//! How labels become the fields of a derived type.

use crate::support::{Unique, on_both_surfaces};
use pegwright::grammar;

on_both_surfaces!(
    options_and_vectors,
    {
        #[node] #[derive(PartialEq)]
        row = items:[a-z] ("," items:[a-z])* ("=" value:[0-9] unit:"%"?)? (";" a:"a" / ";" b:"b" items:[a-z] / "!")
    },
    r#"#[node] #[derive(PartialEq)]
        row = items:[a-z] ("," items:[a-z])* ("=" value:[0-9] unit:"%"?)? (";" a:"a" / ";" b:"b" items:[a-z] / "!")"#,
    {
        let bare = || Row { items: vec!['x'], value: None, unit: None, a: None, b: None };
        assert_eq!(parse("x!"), Ok(bare()));
        assert_eq!(parse("x=1;a"), Ok(Row { value: Some('1'), unit: Some(None), a: Some("a"), ..bare() }));
        assert_eq!(parse("x,y,z;bw"), Ok(Row { items: vec!['x', 'y', 'z', 'w'], b: Some("b"), ..bare() }));
    }
);

#[test]
fn loops_fill_several_fields_in_order_and_an_abandoned_round_adds_nothing() {
    grammar! {
        mod g;
        #[node] table = (keys:word "=" values:word ";" / "#" notes:word ("," notes:word)* ";")* keys:word
        word -> Unique = [a-z] { Unique(text().into()) }
    }
    let table = g::parse("a=b;#m,n;c=d;#o;e").unwrap();
    let joined = |all: Vec<Unique>| all.into_iter().map(|one| one.0).collect::<String>();
    assert_eq!(
        [table.keys, table.values, table.notes].map(joined),
        ["ace", "bd", "mno"]
    );
}

#[test]
fn a_delimiter_can_have_labels() {
    grammar! {
        mod g;
        #[node] sum = (terms:[0-9])|1.., signs:[+-]|
        #[node] pub marks = "x"|.., marks:[,;]|
    }
    let sum = g::parse("1+2-3").unwrap();
    assert_eq!(
        (sum.terms, sum.signs),
        (vec!['1', '2', '3'], vec!['+', '-'])
    );
    assert_eq!(g::marks("x,x;x").unwrap().marks, [',', ';']);
}

#[test]
fn alternatives_that_share_a_variant_share_its_fields() {
    grammar! {
        #[derive(PartialEq)]
        mod g;
        #[node] e = "a" x:[0-9] y:[0-9] => V / "b" y:[0-9] (z:[0-9])* => V / "c" x:[0-9] y:[0-9] z:[0-9] => V
    }
    assert_eq!(
        g::parse("a12"),
        Ok(g::E::V {
            x: Some('1'),
            y: '2',
            z: vec![]
        })
    );
    assert_eq!(
        g::parse("b123"),
        Ok(g::E::V {
            x: None,
            y: '1',
            z: vec!['2', '3']
        })
    );
    assert_eq!(
        g::parse("c123"),
        Ok(g::E::V {
            x: Some('1'),
            y: '2',
            z: vec!['3']
        })
    );
}

#[test]
fn code_sees_a_field_and_the_latest_of_a_repeated_one() {
    grammar! {
        mod g;
        #[node] run = n:count &{ n > 0 } xs:$"x"|n| n:count &{ n < 3 } next:&. .
        count -> usize = c:[0-9] { c as usize - 48 }
    }
    let run = g::parse("3xxx2!").unwrap();
    assert_eq!((run.n, run.xs, run.next), (vec![3, 2], "xxx", '!'));
    assert!(g::parse("1x3!").is_err());
}

#[test]
fn what_is_recovered_from_leaves_no_item() {
    grammar! {
        mod g;
        #[node] list = #recover(kept:[a-z] ";", [^;]* ";")* "." all:#recover([a-z], .)*
    }
    let (list, errors) = g::recover::parse("a;?;b;.c?");
    let list = list.unwrap();
    assert_eq!(
        (list.kept, list.all, errors.len()),
        (vec!['a', 'b'], vec![Some('c'), None], 2)
    );
}

#[test]
fn a_field_can_be_collected() {
    grammar! {
        mod g;
        #[node] set = name:#into(String, [a-z]+) members:#into(std::collections::BTreeSet<Member>, member*)
        #[node] #[derive(PartialEq, Eq, PartialOrd, Ord)] member = @$[0-9]
    }
    let set = g::parse("ab212").unwrap();
    assert_eq!(
        (set.name, set.members),
        ("ab".into(), [g::Member("1"), g::Member("2")].into())
    );
}

#[test]
fn an_optional_label_shares_a_field_with_a_plain_or_a_missing_one() {
    grammar! {
        #[derive(PartialEq)]
        mod g;
        #[node] e = "?" x:e? => A / "!" x:e => A / "." => A / "[" x:e? "]" => B / "(" (x:e)* ")" => B
    }
    use g::E::{A, B};
    let a = |x: Option<g::E>| A { x: x.map(Box::new) };
    assert_eq!(g::parse("?!."), Ok(a(Some(a(Some(a(None)))))));
    assert_eq!(g::parse("?"), Ok(a(None)));
    assert_eq!(
        g::parse("([.][])"),
        Ok(B {
            x: vec![B { x: vec![a(None)] }, B { x: vec![] }]
        })
    );
}

#[test]
fn code_can_check_each_item_of_a_repeated_label() {
    grammar! { mod g; #[node] s = x:[a-z] &{ x == 'a' } (x:[a-z] &{ x != 'a' })* }
    assert_eq!(g::parse("abc").unwrap().x, ['a', 'b', 'c']);
    assert!(g::parse("aba").is_err());
}

#[test]
fn an_empty_node_stands_where_its_first_token_would() {
    grammar! {
        mod g;
        #skip(" ")
        #[node(span)] binding = "let" ty:ty
        #[node(span)] ty = (":" name:[a-z])?
    }
    let binding = g::parse("let  ").unwrap();
    assert_eq!((binding.span, binding.ty.span), (0..3, 5..5));
}

#[test]
fn types_that_borrow_can_be_deserialised() {
    grammar! {
        #[derive(PartialEq, serde::Serialize, serde::Deserialize)]
        mod g;
        #[node] #[serde(bound(deserialize = "'de: 'input"))] s = items:t*
        #[node(span)] #[serde(bound(deserialize = "'de: 'input"))] t = x:"b" => B / "c" => C
    }
    let tree = g::parse("bc").unwrap();
    let json = serde_json::to_string(&tree).unwrap();
    assert_eq!(serde_json::from_str::<g::S>(&json).unwrap(), tree);
}

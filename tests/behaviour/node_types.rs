//! The types that `#[node]` derives. Building an expected value by hand also checks its types.

use crate::support::on_both_surfaces;
use pegwright::grammar;

grammar! {
    #[derive(Clone, PartialEq)]
    pub mod lang;
    #skip([" \n"])

    program = statement*

    /// One statement.
    #[node(span)]
    statement
      = "let" name:name "=" value:expr ";" => Let
      /// Leaves the function.
      / "return" value:expr? ";" => Return
      / /// Leaves the loop.
        "break" ";" => Break
      / @call ";"

    #[node] call = callee:name "(" arguments:expr|.., ","| ")"

    #[node]
    pub expr
      = #left(left:expr op:("+" / "-") right:expr => Binary)
      / #left(left:expr op:("*" / "/") right:expr => Binary)
      / "(" @expr ")"
      / call
      / @number => Number
      / name

    name = $[a-z]+
    #[token] number -> i64 = [0-9]+ { text().parse()? }
}

#[test]
fn structs_enums_and_spans() {
    use lang::{Call, Expr, Statement, StatementKind};
    let binary = |left, op, right| Expr::Binary {
        left: Box::new(left),
        op,
        right: Box::new(right),
    };
    let value = binary(
        binary(Expr::Number(1), "+", Expr::Name("b")),
        "*",
        Expr::Number(2),
    );
    let call = Call {
        callee: "f",
        arguments: vec![Expr::Call(Call {
            callee: "g",
            arguments: vec![],
        })],
    };
    let expected = [
        (StatementKind::Let { name: "a", value }, 1..21),
        (StatementKind::Return { value: None }, 22..29),
        (StatementKind::Break, 30..37),
        (StatementKind::Call(call), 38..45),
    ];
    let program = lang::parse(" let a = (1 + b) * 2;\nreturn;\nbreak ;\nf(g()); ").unwrap();
    assert_eq!(
        program.clone(),
        expected.map(|(kind, span)| Statement { kind, span })
    );
    assert_eq!(
        format!("{:?}", lang::expr("1-2")),
        r#"Ok(Binary { left: Number(1), op: "-", right: Number(2) })"#
    );
}

on_both_surfaces!(
    every_kind_of_variant,
    {
        #[node] #[derive(PartialEq, Debug)]
        JSON_item = "(" @digit "," @digit ")" => Pair / "[" @digit "," @digit "]" => Pair
            / "nil" => Nil / null / _ digit / "<" @JSON_item ">" / "!" { JsonItem::Nil }
        null -> () = "null"
        _ -> () = " "*
        digit = [0-9]
    },
    r#"
        #[node] #[derive(PartialEq, Debug)]
        JSON_item = "(" @digit "," @digit ")" => Pair / "[" @digit "," @digit "]" => Pair
            / "nil"=>Nil / null / _ digit / "<" @JSON_item ">" / "!" { JsonItem::Nil }
        null -> () = "null"
        _ -> () = " "*
        digit = [0-9]
    "#,
    {
        let all = ["(1,2)", "[3,4]", "nil", "null", " 5", "<<6>>", "!"].map(|input| parse(input).unwrap());
        use JsonItem::{Digit, Nil, Null, Pair};
        assert_eq!(all, [Pair('1', '2'), Pair('3', '4'), Nil, Null, Digit('5'), Digit('6'), Nil]);
    }
);

#[test]
fn tuple_and_unit_structs_and_a_struct_with_a_span() {
    grammar! {
        #[derive(Clone, Copy, PartialEq)]
        mod g;
        start = name comma
        #[node] name = @$[a-z]+
        #[node] comma = ","
    }
    grammar! {
        mod h;
        #skip(" ")
        start = pair mark
        #[node(span)] pair = type:[a-z] "=" r#ref:[0-9]
        #[node(span)] mark = "!"
    }
    assert_eq!(g::parse("ab,"), Ok((g::Name("ab"), g::Comma)));
    let (
        h::Pair {
            r#type,
            r#ref,
            span,
        },
        mark,
    ) = h::parse(" a = 1 ! ").unwrap();
    assert_eq!((r#type, r#ref, span, mark.span), ('a', '1', 1..6, 7..8));
}

#[test]
fn only_what_would_contain_itself_is_boxed_whatever_the_order_of_the_rules() {
    macro_rules! check {
        ($($rules:tt)*) => {{
            grammar! { mod g; start = expr $($rules)* #[node] leaf = c:[a-z] maybe -> Option<Expr> = ("?" @expr)? }
            let leaf = || Box::new(g::Expr::Leaf(g::Leaf { c: 'a' }));
            let expected = [
                g::Expr::Call(g::Call { callee: leaf(), arguments: vec![*leaf()] }),
                g::Expr::Range { from: None, to: Some(leaf()), step: Some(("/", leaf())) },
                g::Expr::Maybe(Box::new(Some(*leaf()))),
            ];
            let found = ["a(a)", "<,a/a>", "!?a"].map(|input| g::parse(input).unwrap());
            assert_eq!(format!("{found:?}"), format!("{expected:?}"));
        }};
    }
    check! {
        #[node] call = callee:expr "(" arguments:expr* ")"
        #[node] expr = call / "<" from:expr? "," (to:expr)? step:("/" expr)? ">" => Range / "!" @maybe / leaf
    }
    check! {
        #[node] expr = call / "<" from:expr? "," (to:expr)? step:("/" expr)? ">" => Range / "!" @maybe / leaf
        #[node] call = callee:expr "(" arguments:expr* ")"
    }
}

#[test]
fn expression_parameters_become_type_parameters() {
    grammar! {
        #[derive(PartialEq)]
        mod g;
        #[node] value = pair<[a-z], value> / list<either<digit, "x">, ","> / "[" @list<either<digit, "x">, [;]> "]"
        #[node] pair<key, value> = key:key ":" value:value
        #[node] list<item, separator> = items:item|1.., separator|
        #[node] either<left, right> = left / right
        digit -> u32 = c:[0-9] { c as u32 - 48 }
    }
    use g::{Either, List, Pair, Value};
    let list = || {
        Value::List(List::<Either<u32, &str>> {
            items: vec![Either::Left(1), Either::Right("x")],
        })
    };
    assert_eq!(
        g::parse("a:1,x"),
        Ok(Value::Pair(Box::new(Pair {
            key: 'a',
            value: list()
        })))
    );
    assert_eq!(g::parse("[1;x]"), Ok(list()));
}

#[test]
fn other_rules_can_name_a_derived_type_with_or_without_its_lifetime() {
    grammar! {
        #[derive(PartialEq)]
        mod g(#[pure] names: &'names [&'names str]);
        start -> Vec<Term> = all:term* { all.into_iter().rev().collect() }
        #[node] term = group / known / word
        group -> Term = "(" inner:term ")" { inner }
        known -> &'names str = c:[0-9] { names[c as usize - 48] }
        word = $[a-z]
    }
    let terms: Vec<g::Term<'_, 'static>> = g::parse("(a)0", &["zero"]).unwrap();
    assert_eq!(terms, [g::Term::Known("zero"), g::Term::Word("a")]);
}

#[test]
fn attributes_reach_the_type_and_its_variants() {
    grammar! {
        #[cfg_attr(test, derive(Clone))]
        mod g;
        #[derive(Default, PartialEq)] #[repr(u8)] #[node]
        sign = "-" => Minus / #[default] "+" => Plus / #[allow(non_camel_case_types)] "0" => zero
    }
    assert_eq!(g::parse("+"), Ok(g::Sign::default()));
    assert_eq!(g::parse("0").unwrap().clone() as u8, 2);
}

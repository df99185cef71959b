//! Rules that take expressions and values.

use crate::support::{failure, on_both_surfaces};
use pegwright::grammar;

on_both_surfaces! { a_template_is_specialised_for_each_call,
    {
        start = list<number, ","> ":" list<$[a-z]+, (";" / " ")>
        list<item, sep> -> Vec<item> = item|.., sep|
        number -> u8 = [0-9]+ { text().parse()? }
    },
    "start = list<number, ','> ':' list<$[a-z]+, (';' / ' ')>
     list<item, sep> -> Vec<item> = item|.., sep|
     number -> u8 = [0-9]+ { text().parse()? }",
    {
        assert_eq!(parse("1,2:a;bc d"), Ok((vec![1, 2], ":", vec!["a", "bc", "d"])));
        assert_eq!(failure(parse("1;")), r#"1:2: Expected ",", ":", or [0-9] but ";" found."#);
    }
}

on_both_surfaces! { a_value_parameter_is_a_rust_variable,
    {
        start = block<{ 0 }>
        block<indent: usize> -> String = lines:line<{ indent }>+ { lines.join(",") }
        line<indent: usize> -> String = " "|indent| name:[a-z] "\n" inner:block<{ indent + 2 }>? {
            inner.map_or(name.into(), |inner| format!("{name}({inner})"))
        }
    },
    r#"start = block<{ 0 }>
       block<indent: usize> -> String = lines:line<{ indent }>+ { lines.join(",") }
       line<indent: usize> -> String = ' '|indent| name:[a-z] '\n' inner:block<{ indent + 2 }>? {
           inner.map_or(name.into(), |inner| format!("{name}({inner})"))
       }"#,
    {
        assert_eq!(parse("a\n  b\n    c\n  d\ne\n").unwrap(), "a(b(c),d),e");
        assert_eq!(failure(parse("a\n b\n")), r#"2:2: Expected " " but "b" found."#);
    }
}

#[test]
fn templates_nest_and_pass_their_parameters_on() {
    grammar! {
        start = list<list<[0-9]>>
        list<item> = wrapped<item|.., ","|>
        wrapped<inner> = "[" @inner "]"
    }
    assert_eq!(parse("[[1,2],[]]"), Ok(vec![vec!['1', '2'], vec![]]));
}

#[test]
fn a_template_may_call_itself() {
    grammar! {
        start = nest<"(", ")"> nest<"[", "]">
        nest<open, close> -> u8 = open n:nest<open, close> close { n + 1 } / "" { 0 }
    }
    assert_eq!(parse("(())[]"), Ok((2, 1)));
}

#[test]
fn a_template_may_be_left_recursive() {
    grammar! {
        start = chain<chain<letter, "*">, "+">
        chain<item, op> -> String = a:chain<item, op> o:op b:item { format!("({a}{o}{b})") } / item
        letter -> String = [a-z] { text().into() }
    }
    assert_eq!(parse("a+b*c*d+e").unwrap(), "((a+((b*c)*d))+e)");
}

#[test]
fn an_action_in_a_template_is_typed_for_each_call() {
    grammar! {
        start = spanned<[0-9]> spanned<"ab">
        spanned<item> -> (item, usize) = value:item { (value, offset()) }
    }
    assert_eq!(parse("1ab"), Ok((('1', 0), ("ab", 1))));
}

#[test]
fn a_parameter_hides_a_rule_of_its_name() {
    grammar! { start = twice<"b"> item  twice<item> = $(item item)  item = "a" }
    assert_eq!(parse("bba"), Ok(("bb", "a")));
}

#[test]
fn an_argument_may_be_computed_from_a_label() {
    grammar! {
        start = "<" name:$[a-z]+ ">" @$[^<]* close<{ name }>
        close<wanted: &'input str> = "</" name:$[a-z]+ &{ name == wanted } ">"
    }
    assert_eq!(parse("<ab>1</ab>"), Ok("1"));
    assert!(parse("<ab>1</a>").is_err());
}

#[test]
fn a_rule_takes_expressions_and_values_together() {
    grammar! {
        start = n:size @times<[a-z], { n }>
        times<item, n: usize> = item|n|
        size -> usize = [0-9] { text().parse()? }
    }
    assert_eq!(parse("2ab"), Ok(vec!['a', 'b']));
}

#[test]
fn an_argument_keeps_all_its_temporaries_for_the_call() {
    grammar! {
        start = n:$[0-9] @one_of<{ &String::from("a b").split(' ').collect::<Vec<_>>() }, { n.repeat(2).as_str() }>
        one_of<words: &[&str], end: &str> -> usize = word:$[a-z] &{ words.contains(&word) } { end.len() }
    }
    assert_eq!(parse("1b"), Ok(2));
    assert!(parse("1c").is_err());
}

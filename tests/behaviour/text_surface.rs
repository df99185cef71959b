//! Grammars in `#text` and `#include`.

use pegwright::grammar;

#[test]
fn strings_and_classes_take_javascript_escapes() {
    grammar! { #text(r#"start = $('\x41\u00e9\'\0' "\"\v\f\b" [\]\-\\ ]+ [\t\u4e2d])"#) }
    let input = "Aé'\0\"\u{B}\u{C}\u{8}]- \\中";
    assert_eq!(parse(input), Ok(input));
}

#[test]
fn all_three_comment_forms_are_ignored_outside_literals() {
    grammar! { #text(r"
        # a = 'x'
        start = '#' // 'b'
            /* 'c'
            */ '//' [#] # 'd'
            end
        #[quiet] end = '/*'
    ") }
    assert_eq!(parse("#//#/*"), Ok(("#", "//", '#', "/*")));
}

#[test]
fn braces_in_rust_strings_characters_and_comments_do_not_count() {
    grammar! { #text(r###"
        start -> String = 'a' {
            // }
            /* } /* { */ } */
            let raw: &'static str = r#""}"#;
            [raw, "\"{", &'}'.to_string(), &'\''.to_string()].concat()
        }
    "###) }
    assert_eq!(parse("a").unwrap(), "\"}\"{}'");
}

#[test]
fn text_may_stand_between_token_rules() {
    grammar! { start = a b  #text("a = 'a' c")  b = "b"  #text("c <- 'c'") }
    assert_eq!(parse("acb"), Ok((("a", "c"), "b")));
}

#[test]
fn text_has_initializers_and_sees_header_parameters() {
    grammar! {
        mod scaled(scale: usize);
        #text("{ let mut count: usize = 0; }  start -> usize = (. { count += scale; })* { count }")
    }
    assert_eq!(scaled::parse("abc", 2), Ok(6));
}

#[test]
fn a_file_is_included_from_the_crate_root() {
    grammar! { #include("tests/behaviour/fixtures/list.pegjs") }
    assert_eq!(parse("[1,22]"), Ok(vec![1, 22]));
}

#[test]
fn an_override_replaces_an_included_rule_for_its_callers() {
    grammar! {
        #include("tests/behaviour/fixtures/list.pegjs")
        #[override] item = number / "none" { 0 }
    }
    assert_eq!(parse("[1,none]"), Ok(vec![1, 0]));
}

#[test]
fn an_overridden_first_rule_stays_first() {
    grammar! {
        #include("tests/behaviour/fixtures/list.pegjs")
        #[override] list = item|.., ";"|
    }
    assert_eq!(parse("1;2"), Ok(vec![1, 2]));
}

#[test]
fn ignored_actions_may_be_any_javascript() {
    grammar! {
        #[with(tree)] mod script;
        #[ignore_actions] #include("tests/behaviour/fixtures/javascript.pegjs")
    }
    assert!(script::parse("été true null $").is_ok());
    assert!(script::parse("a 1").is_err());
    assert_eq!(
        script::tree::parse("a $").unwrap().to_string(),
        "(start 0..3 (__ 1..2) (value 2..3 (a$b 2..3)))"
    );
}

#[test]
fn a_javascript_predicate_is_replaced_by_overriding_its_rule() {
    grammar! {
        #[ignore_actions] #text("start = $even+ { return 1; }  even = d:[0-9] &{ return d % 2 === 0; }")
        #[override] even = [02468]
    }
    assert_eq!(parse("24"), Ok("24"));
    assert!(parse("23").is_err());
}

#[test]
fn a_lone_expression_is_a_classic_pattern_with_bare_words() {
    grammar! { #text(r"key \s* '=' {\d+} (px / em)") }
    assert!(parse("key =12em").is_ok());
    assert!(parse("key =12pt").is_err());
}

#[test]
fn a_file_may_have_a_byte_order_mark_and_crlf() {
    assert!(
        include_bytes!("fixtures/bom_crlf.pegjs").starts_with(b"\xEF\xBB\xBF// Two words.\r\n")
    );
    grammar! { #include("tests/behaviour/fixtures/bom_crlf.pegjs") }
    assert_eq!(parse("é abc"), Ok((2, " ", 3)));
}

#[test]
fn a_file_may_be_utf_16_in_either_byte_order() {
    grammar! { mod little; #include("tests/behaviour/fixtures/utf16_le.pegjs") }
    grammar! { mod big; #include("tests/behaviour/fixtures/utf16_be.pegjs") }
    assert_eq!(little::parse("é abc"), Ok((2, " ", 3)));
    assert_eq!(big::parse("é abc"), Ok((2, " ", 3)));
}

#[test]
fn a_dropped_predicate_that_nothing_reaches_needs_no_override() {
    grammar! {
        #[ignore_actions] #text("start = word; word = 'a' strict; strict = &{ return options.strict; }")
        #[override] word = "a"
        _unused = strict
    }
    assert_eq!(parse("a"), Ok("a"));
}

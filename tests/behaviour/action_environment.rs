//! The helpers that actions and predicates can use.

use crate::support::failure;
use pegwright::{ErrorKind, Expected, Location, Position, grammar};
use std::ops::Range;

#[test]
fn text_range_and_offset_describe_the_match() {
    grammar! {
        start = "é" @inner "!"
        inner -> (&'input str, Range<usize>, usize) = [a-z]+ { (text(), range(), offset()) }
    }
    assert_eq!(parse("éab!"), Ok(("ab", 2..4, 2)));
}

#[test]
fn in_a_predicate_the_match_is_empty_at_the_current_position() {
    grammar! {
        start = "ab" &{ text().is_empty() && range() == (2..2) && offset() == 2 } &{ location().end.column == 3 } "c"
    }
    assert_eq!(parse("abc"), Ok(("ab", "c")));
}

#[test]
fn location_counts_bytes_lines_and_characters() {
    grammar! { start = [^<]* @tag  tag -> Location = "<" .* { location() } }
    let (start, end) = (
        Position {
            offset: 8,
            line: 2,
            column: 4,
        },
        Position {
            offset: 14,
            line: 3,
            column: 2,
        },
    );
    assert_eq!(parse("a\r\n中\r\t<\n😀"), Ok(Location { start, end }));
}

#[test]
fn locations_asked_out_of_order_are_right() {
    grammar! {
        start -> Vec<usize> = "é\n" rest:start? {
            let mut all = rest.unwrap_or_default();
            all.push(location().start.line);
            all
        }
    }
    assert_eq!(
        parse(&"é\n".repeat(300)).unwrap(),
        Vec::from_iter((1..=300).rev())
    );
}

#[test]
fn return_gives_the_value_of_the_action_only() {
    grammar! { start = digit+  digit -> u8 = c:. { if c == 'x' { return 0; } 1 } }
    assert_eq!(parse("axb"), Ok(vec![1, 0, 1]));
}

#[test]
fn return_gives_the_verdict_of_a_predicate() {
    grammar! { start = c:. &{ if c == 'x' { return false; } true } }
    assert_eq!(parse("a"), Ok('a'));
    assert!(parse("x").is_err());
}

#[test]
fn error_ends_the_whole_parse() {
    grammar! {
        start = "-" @(word / $.*)
        word -> &'input str = [a-z]+ { error(format!("no {}", text())) }
    }
    let error = parse("-ab").unwrap_err();
    assert_eq!(
        (error.kind(), error.to_string()),
        (ErrorKind::Action, "1:2: no ab".into())
    );
    assert_eq!(error.location().end.offset, 3);
}

#[test]
fn no_lookahead_loop_or_option_swallows_an_error() {
    grammar! {
        pub ahead = !bad .
        pub looped = bad* .
        pub optional = bad? .
        pub guarded = &{ error("bad") } .
        bad = "a" { error("bad") }
    }
    for message in [
        failure(ahead("a")),
        failure(looped("a")),
        failure(optional("a")),
        failure(guarded("a")),
    ] {
        assert_eq!(message, "1:1: bad");
    }
}

#[test]
fn expected_ends_the_parse_with_the_text_as_found() {
    grammar! { start -> u8 = [a-z]+ { expected("a number") } / .* { 0 } }
    let error = parse("ab").unwrap_err();
    assert_eq!(error.message(), r#"Expected a number but "ab" found."#);
    assert_eq!(
        (error.kind(), error.found()),
        (ErrorKind::Action, Some("ab"))
    );
    assert_eq!(error.expected(), [Expected::Name("a number".into())]);
}

#[test]
fn error_and_expected_take_a_location() {
    grammar! {
        start = "ab" at:here ("!" { error("here", at) } / "?" { expected("more", at) })
        here -> Location = "c" { location() }
    }
    assert_eq!(failure(parse("abc!")), "1:3: here");
    assert_eq!(parse("abc?").unwrap_err().location().start.offset, 2);
}

#[test]
fn a_question_mark_raises_any_displayable_error() {
    grammar! {
        pub byte -> u8 = [0-9]+ { text().parse()? }
        pub digit -> u32 = c:. { c.to_digit(10).ok_or("no digit")? }
    }
    assert_eq!(
        failure(byte("256")),
        format!("1:1: {}", "256".parse::<u8>().unwrap_err())
    );
    assert_eq!(failure(digit("x")), "1:1: no digit");
    assert_eq!(digit("x").unwrap_err().kind(), ErrorKind::Action);
}

#[test]
fn fail_lets_other_alternatives_be_tried() {
    grammar! {
        start = "=" @(byte / "999" { 0 })
        byte -> u8 = [0-9]|3| { match text().parse() { Ok(n) => n, Err(_) => fail("a byte") } }
    }
    assert_eq!(parse("=123"), Ok(123));
    assert_eq!(parse("=999"), Ok(0));
    assert_eq!(
        failure(parse("=300")),
        r#"1:2: Expected "999" or a byte but "3" found."#
    );
    assert_eq!(parse("=300").unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_label_shadows_a_helper() {
    grammar! { start -> String = text:. location:. error:. { String::from_iter([error, location, text]) } }
    assert_eq!(parse("abc").unwrap(), "cba");
}

#[test]
fn a_local_shadows_a_helper_from_where_it_is_bound() {
    grammar! {
        start -> usize = .* {
            let text = text().len();
            let error = |n: usize| n + 1;
            let location = || 10;
            error(text) + location()
        }
    }
    assert_eq!(parse("ab"), Ok(13));
}

#[test]
fn a_helper_is_back_after_the_scope_that_shadowed_it() {
    grammar! {
        start -> u8 = .* {
            match text().parse() {
                Ok(n) => n,
                Err(error) if text().is_empty() => expected(format!("{error}")),
                Err(_) => error("bad"),
            }
        }
    }
    assert_eq!(parse("7"), Ok(7));
    assert_eq!(failure(parse("x")), "1:1: bad");
    assert!(failure(parse("")).starts_with("1:1: Expected "));
}

struct Logger {
    text: u8,
}

impl Logger {
    fn error(&self) -> u8 {
        self.text
    }

    fn fail(code: u8) -> u8 {
        code
    }
}

#[test]
fn methods_paths_fields_and_macros_named_like_helpers_are_left_alone() {
    macro_rules! error {
        ($code:expr) => {
            $code * 100
        };
    }
    grammar! { start -> u8 = "a" { let x = Logger { text: 1 }; x.error() + x.text + Logger::fail(10) + error!(2) } }
    assert_eq!(parse("a"), Ok(212));
}

#[test]
fn helpers_work_in_the_arguments_of_macros() {
    grammar! {
        start -> Vec<String> = .+ { vec![format!("{}@{}", text(), offset()), text().parse::<u8>()?.to_string()] }
    }
    assert_eq!(parse("07").unwrap(), ["07@0", "7"]);
    assert_eq!(parse("x").unwrap_err().kind(), ErrorKind::Action);
}

#[test]
fn return_and_question_mark_in_a_closure_or_function_belong_to_it() {
    grammar! {
        start -> Vec<Option<u32>> = all:.* {
            fn double(c: char) -> Option<u32> { Some(c.to_digit(10)? * 2) }
            let typed = |c: char| -> Option<u32> { if c == '_' { return Some(0); } Some(double(c)? + 1) };
            all.into_iter().map(|c| Some(typed(c)? + 1)).collect()
        }
    }
    assert_eq!(parse("2_x"), Ok(vec![Some(6), Some(1), None]));
}

#[test]
fn a_question_mark_after_a_closure_belongs_to_the_action() {
    grammar! {
        start -> u8 = all:$.+ { all.split(',').map(|n| n.parse::<u8>()).sum::<Result<u8, _>>()? | 1 }
    }
    assert_eq!(parse("2,4"), Ok(7));
    assert_eq!(parse("2,400").unwrap_err().kind(), ErrorKind::Action);
}

#[test]
fn helpers_that_read_work_in_a_closure() {
    grammar! { start -> Vec<usize> = all:.* { all.iter().map(|_| text().len() + location().start.line).collect() } }
    assert_eq!(parse("ab"), Ok(vec![3, 3]));
}

#[test]
fn a_format_string_captures_labels_parameters_and_variables() {
    grammar! {
        mod shown(width: usize);
        { let unit: &str = "px"; }
        start -> String = n:$[0-9]+ { format!("{n:>width$}{unit}{{n}}") }
    }
    grammar! { #text(r#"start -> String = a:. b:. { format!("{b}{a:?}") }"#) }
    assert_eq!(shown::parse("12", 3).unwrap(), " 12px{n}");
    assert_eq!(parse("xy").unwrap(), "y'x'");
}

#[test]
fn a_label_named_like_a_keyword_is_a_raw_identifier() {
    grammar! { start -> (char, char) = type:. fn:. { (r#fn, r#type) } }
    assert_eq!(parse("ab"), Ok(('b', 'a')));
}

//! `Error::render`.

use pegwright::grammar;

grammar! { mod no_bang; start = text  #[quiet] text = [^!]* }

fn render(input: &str) -> String {
    no_bang::parse(input).unwrap_err().render("in.txt", input)
}

/// The source line and the caret line, without their margins.
fn excerpt(input: &str) -> (String, String) {
    let rendered = render(input);
    let mut lines = rendered
        .lines()
        .skip(3)
        .map(|line| line.split_once("| ").unwrap().1.to_owned());
    (lines.next().unwrap(), lines.next().unwrap())
}

#[test]
fn the_line_is_shown_with_a_caret_under_the_place() {
    let wanted = [
        r#"error: Expected end of input but "!" found."#,
        " --> in.txt:2:3",
        "  |",
        "2 | cd!e",
        "  |   ^",
    ];
    assert_eq!(render("ab\ncd!e\nf"), wanted.join("\n"));
}

#[test]
fn the_caret_stays_under_the_place_after_tabs_and_invisible_characters() {
    for input in ["\ta\t!", "a\u{200B}\u{FEFF}!", "a\u{A0}\u{202E}!"] {
        let (line, caret) = excerpt(input);
        assert!(
            line.chars().all(|c| c == ' ' || c.is_ascii_graphic()),
            "{line:?}"
        );
        assert_eq!(caret.find('^'), line.find('!'), "{input:?}");
    }
}

#[test]
fn wide_characters_take_two_columns_and_accents_none() {
    assert_eq!(excerpt("中😀!"), ("中😀!".into(), "    ^".into()));
    assert_eq!(excerpt("e\u{301}!"), ("e\u{301}!".into(), " ^".into()));
}

#[test]
fn crlf_is_not_part_of_the_line() {
    assert_eq!(excerpt("a\r\nb!\r\nc"), ("b!".into(), " ^".into()));
}

#[test]
fn no_control_character_reaches_the_terminal() {
    grammar! { start = .* { error(text()) } }
    let input = "\u{1B}[2J\u{7}\0\u{8}\r\u{7F}\u{9B}!\u{1B}]0;";
    for rendered in [
        render(input),
        parse(input).unwrap_err().render("\u{1B}name", input),
    ] {
        assert!(
            !rendered.contains(|c: char| c.is_control() && c != '\n'),
            "{rendered:?}"
        );
    }
}

#[test]
fn a_huge_line_is_shown_as_a_window() {
    let mut input = "a".repeat(100_000_000);
    input.replace_range(100_000..100_001, "!");
    let (line, caret) = excerpt(&input);
    assert!(line.len() < 500);
    assert_eq!(line.chars().position(|c| c == '!'), caret.find('^'));
}

#[test]
fn a_window_splits_no_character() {
    for padding in 0..3 {
        let side = "中".repeat(200);
        let pad = "a".repeat(padding);
        let (line, _) = excerpt(&format!("{side}{pad}!{pad}{side}"));
        assert!(line.chars().all(|c| "…中a!".contains(c)), "{line}");
    }
}

#[test]
fn the_end_of_the_input_gets_a_caret() {
    grammar! { start = "ab" "\n"? "c" }
    assert!(
        parse("ab")
            .unwrap_err()
            .render("in", "ab")
            .ends_with("1 | ab\n  |   ^")
    );
    assert!(
        parse("ab\n")
            .unwrap_err()
            .render("in", "ab\n")
            .ends_with("2 | \n  | ^")
    );
    assert!(
        parse("")
            .unwrap_err()
            .render("in", "")
            .ends_with("1 | \n  | ^")
    );
}

#[test]
fn the_cause_is_shown_after_the_error() {
    grammar! { string "string" = "'" [a-z]* "'" }
    let rendered = parse("'ab1").unwrap_err().render("in", "'ab1");
    let (error, cause) = rendered.split_once("cause: ").unwrap();
    assert!(
        error.contains("Expected string") && error.contains("in:1:1"),
        "{rendered}"
    );
    assert!(
        cause.starts_with(r#"Expected "'" or [a-z] but "1" found."#) && cause.contains("in:1:4"),
        "{rendered}"
    );
}

#[test]
fn another_input_than_the_one_parsed_still_gives_the_message() {
    let error = no_bang::parse("abc\ndefg!").unwrap_err();
    let others = [
        "",
        "x",
        "😀😀😀😀",
        "a😀😀😀",
        "\n\n\n\n\n\n\n\n\n\n",
        "1234567\r\n",
    ];
    for other in others
        .map(str::as_bytes)
        .into_iter()
        .chain([&[0x80; 200][..]])
    {
        assert!(error.render("in", other).contains(error.message()));
    }
}

#[test]
fn crlf_is_blamed_only_where_a_bare_newline_would_do() {
    grammar! { start = "a=" [0-9] "\n" }
    let blames_crlf = |input| {
        parse(input)
            .unwrap_err()
            .render("file", input)
            .contains("CRLF")
    };
    assert!(blames_crlf("a=1\r\n"));
    assert!(!blames_crlf("a=\r\n"));
}

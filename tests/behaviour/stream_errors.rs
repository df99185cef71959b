//! What goes wrong in a stream comes after the good records, with its place.

use crate::support::{Pieces, drain, streamed};
use pegwright::{Error, ErrorKind};
use std::io;

pegwright::grammar! {<
    #[with(stream, prefix)]
    #[limits(record = 40)]
    mod lines;

    line = @$[a-zé]+ "=" @value "\n"
    pub skipping = #recover(line, [^"\n"]* "\n")
    pub resuming = #recover(line)
    pub checked = @word:$[a-z]|2| &{ word != "no" }
    pub optional = "a"?
    value = $([0-9]+ / "true" / "(" value ")")
>}

fn last_error(input: impl io::Read) -> Error {
    let mut records = lines::stream::parse(input);
    let error = loop {
        if let Err(error) = records.next().map(Option::unwrap) {
            break error;
        }
    };
    assert!(records.is_done() && records.next() == Ok(None));
    error
}

#[test]
fn a_bad_or_cut_off_record_ends_the_stream() {
    let good = r#"("a", "1")"#;
    assert_eq!(
        streamed!(lines::parse("a=1\né?2\nb=2\n")),
        [good, r#"2:2: Expected "=" or [a-zé] but "?" found."#]
    );
    assert_eq!(
        streamed!(lines::parse("a=1\nb=2")),
        [
            good,
            r#"2:4: Expected "\n" or [0-9] but end of input found."#
        ]
    );
}

#[test]
fn text_must_be_utf8() {
    for (input, message) in [
        (
            &b"a=1\n\xC3\xA9\xE9=2\n"[..],
            "2:2: The input is not UTF-8 here, at the byte 0xE9.",
        ),
        (
            b"a=1\n\xFF",
            "2:1: The input is not UTF-8 here, at the byte 0xFF.",
        ),
        (
            b"a=1\nb\xF0\x9F\x98",
            "2:2: The input is not UTF-8: it ends inside a character.",
        ),
    ] {
        assert_eq!(streamed!(lines::parse(input)), [r#"("a", "1")"#, message]);
        assert_eq!(last_error(input).kind(), ErrorKind::InvalidUtf8);
    }
    assert!(last_error(&b"\xFF\xFEa\0"[..]).message().contains("UTF-16"));
    assert!(streamed!(lines::parse(b"a?\xFF"))[0].contains(r#""?" found"#));
}

#[test]
fn a_read_error_is_kept_and_an_interruption_is_not() {
    let pieces = [
        Ok(b"a=".to_vec()),
        Err(io::ErrorKind::Interrupted.into()),
        Ok(b"1\nbc".to_vec()),
        Err(io::Error::other("disk on fire")),
    ];
    let error = last_error(Pieces(pieces.into()));
    assert_eq!(
        error.to_string(),
        "2:3: The input could not be read: disk on fire."
    );
    assert_eq!(
        (error.kind(), error.raised::<io::Error>().unwrap().kind()),
        (ErrorKind::Read, io::ErrorKind::Other)
    );
}

#[test]
fn a_record_may_reach_the_limit_but_not_pass_it() {
    let line = |length: usize| "a".repeat(length - 3) + "=1\n";
    let all = streamed!(lines::parse(line(40) + &line(41)));
    assert_eq!(
        all[1..],
        ["2:1: The record that starts here is longer than the limit of 40 bytes."]
    );
    assert_eq!(last_error(io::repeat(b'a')).kind(), ErrorKind::TooLarge);
}

#[test]
fn the_default_limit_is_64_mib() {
    pegwright::grammar! { #[with(stream)] mod counted for [u8]; record = $.* }
    let error = counted::stream::parse(io::repeat(0)).next().unwrap_err();
    assert!(error.message().contains("67108864 bytes"));
}

#[test]
fn a_rule_that_matches_nothing_does_not_go_on_for_ever() {
    assert_eq!(
        streamed!(lines::optional("aé")),
        [r#"Some("a")"#, r#"1:2: Unexpected "é"."#]
    );
}

#[test]
fn an_error_at_the_end_of_a_piece_waits_for_what_it_found() {
    assert_eq!(
        streamed!(lines::checked("oknoé")),
        [r#""ok""#, r#"1:5: Unexpected "é"."#]
    );
}

#[test]
fn recovery_reports_a_record_and_goes_on() {
    let input = "a=1\nb=?\nc=(2\n?\nd=4\n";
    let places = |all: Vec<String>| {
        all.iter()
            .map(|item| item.split(": ").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let expected = [
        r#"Some(("a", "1"))"#,
        "2:3",
        "3:5",
        "4:1",
        r#"Some(("d", "4"))"#,
    ];
    assert_eq!(places(streamed!(lines::skipping(input))), expected);
    assert_eq!(places(streamed!(lines::resuming(input))), expected);
    assert_eq!(
        lines::prefix::resuming("b=?\nc=1\n")
            .unwrap_err()
            .location()
            .start
            .offset,
        2
    );
}

#[test]
fn an_unclosed_bracket_does_not_take_in_the_records_after_it() {
    let input = format!("a=(1\n{}", "b=2\n".repeat(100));
    assert_eq!(streamed!(lines::resuming(input)).len(), 101);
}

#[test]
fn recover_gives_what_is_left_of_a_record_with_all_its_errors() {
    pegwright::grammar! { #[with(stream)] mod rows; row = @#recover([0-9], [^",\n"])|1.., ","| "\n" }
    let mut records = rows::stream::parse(&b"x,1,y\n2\n"[..]);
    let (row, errors) = records.recover().unwrap();
    assert_eq!((row, errors.len()), (Some(vec![None, Some('1'), None]), 2));
    assert_eq!(records.recover(), Some((Some(vec![Some('2')]), vec![])));
    assert_eq!(records.recover(), None);
    assert_eq!(drain!(rows::stream::parse(&b"x,1,y\n2\n"[..])).len(), 3);
}

#[test]
fn an_error_is_explained_as_if_the_whole_input_were_there() {
    pegwright::grammar! {<
        #[with(stream)]
        mod calls;
        #skip([" \n"])
        file = call*
        pub call = "let" ~ "(" $[a-z]+ ")" ";"
        pub text "a text" = "(" $[a-z]+ ")"
    >}
    for bad in [
        "let (a); let (\nb\n c);",
        "let (a)\nlet (b);",
        "let (a); let (b",
    ] {
        let input = "let (x);\n".repeat(20_000) + bad;
        let mut records = calls::stream::call(input.as_bytes());
        let error = std::iter::repeat_with(|| records.next().err())
            .flatten()
            .next()
            .unwrap();
        let whole = calls::parse(&input).unwrap_err();
        assert_eq!(error, whole);
        assert_eq!(
            error.explain("f", "").to_string(),
            whole.explain("f", &input).to_string()
        );
        assert_eq!(error.render("f", ""), whole.render("f", &input));
    }
    let error = drain!(calls::stream::text(&b"(a)\n(b"[..])).pop().unwrap();
    assert!(error.starts_with("2:1: "), "{error}");
    let marked = last_error("\u{FEFF}a=1\n".as_bytes())
        .explain("f", "")
        .to_string();
    assert!(marked.contains("byte-order mark"), "{marked}");
}

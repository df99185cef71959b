//! Grammars `for [u8]`.

use crate::support::failure;
use pegwright::grammar;

#[test]
fn dots_and_classes_give_bytes_and_text_is_a_slice() {
    grammar! { mod bytes for [u8]; start = "get"i b"\xFF" [0-9] . $[^"\n"]* }
    assert_eq!(
        bytes::parse(b"GeT\xFF1\x80\xC3\0"),
        Ok((&b"GeT"[..], &b"\xFF"[..], b'1', 0x80, &b"\xC3\0"[..]))
    );
}

#[test]
fn classes_reach_the_high_bytes_on_both_surfaces() {
    grammar! { mod tokens for [u8]; start = $[b'\x80'-b'\xFE']* . }
    grammar! { mod text for [u8]; #text(r"start = $[\x80-\xFE]* .") }
    for length in 0..40 {
        let input = [vec![0x90; length], vec![0xFF]].concat();
        assert_eq!(tokens::parse(&input), Ok((&input[..length], 0xFF)));
        assert_eq!(text::parse(&input), Ok((&input[..length], 0xFF)));
    }
}

#[test]
fn a_length_prefix_counts_the_body() {
    grammar! {
        mod frames for [u8];
        start = frame*
        frame -> &'input [u8] = n:. body:$.|n| { assert_eq!(text().len(), body.len() + 1); body }
    }
    assert_eq!(
        frames::parse(b"\x02\xFF\0\0\x01a"),
        Ok(vec![&b"\xFF\0"[..], b"", b"a"])
    );
    assert!(frames::parse(b"\x02a").is_err());
}

#[test]
fn an_underscore_is_a_utf_8_sequence() {
    grammar! { mod mixed for [u8]; start <- {_} . }
    assert_eq!(
        mixed::parse(b"\xE4\xB8\xAD\xE4"),
        Ok(("中".as_bytes(), 0xE4))
    );
    assert!(mixed::parse(b"\xE4\xB8a").is_err());
}

#[test]
fn errors_escape_bytes_that_are_not_text() {
    grammar! { mod magic for [u8]; start = "a\n" "b" }
    let input = b"a\n\xFF";
    assert_eq!(
        failure(magic::parse(input)),
        r#"2:1: Expected "b" but "\xFF" found."#
    );
    assert!(
        magic::parse(input)
            .unwrap_err()
            .render("in", input)
            .contains(r"2 | \xFF")
    );
}

#[test]
fn the_submodules_take_bytes() {
    grammar! { #[with(prefix, tree, search)] mod digits for [u8]; number <- {[0-9]+} }
    assert_eq!(
        digits::prefix::parse(b"1\xFF"),
        Ok((&b"1"[..], &b"\xFF"[..]))
    );
    assert_eq!(digits::tree::parse(b"12").unwrap().root().text(), b"12");
    assert_eq!(
        digits::search::replace_all(b"\xFF12\x80", b"<$1>").unwrap(),
        b"\xFF<12>\x80"
    );
}

#[test]
fn skipping_recovery_and_matchers_take_bytes() {
    grammar! {
        mod words for [u8];
        #skip(" "*)
        start = (#recover("#" @word, [^#]))*
        word -> u16 = #call(|input, at| Some((u16::from_be_bytes(*input[at..].first_chunk()?), at + 2)))
    }
    let (value, errors) = words::recover::parse(b" #\x01\x02 \xFF #\0\x01");
    assert_eq!(
        (value, errors.len()),
        (Some(vec![Some(258), None, Some(1)]), 1)
    );
}

//! `#[with(stream)]`: the records, their places, and when they come.

use crate::support::{Pieces, drain, streamed};

pegwright::grammar! {<
    #[with(stream)]
    mod log;

    file = line*
    pub line = @$[^"=\n"]+ "=" @number "\n"
    pub word = @$[a-z]+ " "?
    pub greeting = "grüß"i / "gr" "!"
    pub placed -> String = [^";"]+ ";" { format!("{} {:?} {}", location(), range(), offset()) }
    number -> u32 = [0-9]+ { text().parse()? }
>}

#[test]
fn one_grammar_serves_whole_input_and_streams() {
    let input = "é😀=1\nb=22\n";
    assert_eq!(log::parse(input), Ok(vec![("é😀", 1), ("b", 22)]));
    assert_eq!(
        streamed!(log::line(input)),
        [r#"("é😀", 1)"#, r#"("b", 22)"#]
    );
    assert!(streamed!(log::line("")).is_empty());
}

#[test]
fn a_record_comes_as_soon_as_nothing_could_change_it() {
    let mut lines = log::stream::feed::line();
    lines.push(b"a=1");
    assert_eq!(lines.next(), Ok(None));
    lines.push(b"\n");
    assert_eq!(lines.next(), Ok(Some(("a", 1))));
    assert!(!lines.is_done());

    let mut words = log::stream::feed::word();
    words.push(b"to be");
    assert_eq!(drain!(words), [r#""to""#]);
    words.finish();
    words.push(b"e");
    assert_eq!(drain!(words), [r#""be""#]);
}

#[test]
fn a_reader_is_not_asked_for_more_than_the_record_needs() {
    struct Blocks;
    impl std::io::Read for Blocks {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("this would wait for ever")
        }
    }
    let mut lines = log::stream::line(std::io::Read::chain(Pieces::of("a=1\n", 1), Blocks));
    assert_eq!(lines.next(), Ok(Some(("a", 1))));
}

#[test]
fn an_operator_that_nothing_can_follow_ends_a_record() {
    pegwright::grammar! { #[with(stream)] mod marked; e -> () = #nonassoc(e "!" {} / e "?" {}) / "x" {} }
    let mut feed = marked::stream::feed::parse();
    feed.push(b"x!");
    assert_eq!(feed.next(), Ok(Some(())));
}

#[test]
fn a_literal_may_be_cut_anywhere() {
    assert_eq!(
        streamed!(log::greeting("GRÜßgr!")),
        [r#""GRÜß""#, r#""gr!""#]
    );
}

#[test]
fn places_count_from_the_start_of_the_stream() {
    let expected = [r#""1:1 0..3 0""#, r#""1:3 3..7 3""#, r#""2:3 7..9 7""#];
    assert_eq!(streamed!(log::placed("é;a\nb;c;")), expected);
    let long = "é\n;".repeat(50_000) + "end;";
    assert_eq!(
        drain!(log::stream::placed(long.as_bytes())).last().unwrap(),
        r#""50001:2 200000..200004 200000""#
    );
}

#[test]
fn the_start_is_that_of_the_stream() {
    pegwright::grammar! { #[with(stream)] mod marked; record <- ^ "#" / [a-z] }
    assert_eq!(
        streamed!(marked::parse("#a#"))[2],
        r##"1:3: Expected [a-z] but "#" found."##
    );
}

#[test]
fn blanks_at_the_end_are_no_record() {
    pegwright::grammar! {<
        #[with(stream)]
        mod program;
        #skip([" \n"] / "//" [^"\n"]*)
        #[node(span)]
        statement = name:$[a-z]+ ";"
    >}
    let expected = [
        r#"Statement { name: "a", span: 1..4 }"#,
        r#"Statement { name: "b", span: 10..12 }"#,
    ];
    assert_eq!(
        streamed!(program::parse(" a ; // c\nb; \n// end")),
        expected
    );
    assert_eq!(streamed!(program::parse("a; /")).len(), 2);
}

#[test]
fn bytes_need_not_be_text() {
    pegwright::grammar! {<
        #[with(stream)]
        mod frames for [u8];
        frame = b"\xCA\xFE" length:. @$.|length|
        pub letter = #letter
    >}
    assert_eq!(
        streamed!(frames::parse(b"\xCA\xFE\x01\xFF\xCA\xFE\x00")),
        ["[255]", "[]"]
    );
    assert_eq!(streamed!(frames::letter("é中")), ["'é'", "'中'"]);
}

#[test]
fn a_feed_can_be_stored_and_sent() {
    struct Connection(log::stream::feed::LineFeed);
    let mut connection = Connection(log::stream::feed::line());
    connection.0.push(b"a=1\n");
    assert_eq!(
        std::thread::spawn(move || drain!(connection.0))
            .join()
            .unwrap()
            .len(),
        1
    );
    let _: log::stream::LineStream<std::io::Empty> = log::stream::line(std::io::empty());
}

#[derive(Debug)]
struct Item {
    #[allow(dead_code)]
    c: char,
}

#[test]
fn the_users_types_may_be_private_or_have_a_rules_name() {
    pegwright::grammar! {<
        #[with(stream)]
        mod named;
        start = Item { }
        pub Item -> Item = c:. { Item { c } }
        pub feed = "f"
    >}
    assert_eq!(streamed!(named::Item("a")), ["Item { c: 'a' }"]);
    assert_eq!(streamed!(named::feed("f")), [r#""f""#]);
}

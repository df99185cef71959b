//! Stateful code runs once for each record, however often a stream has to look at it.

use crate::support::{Pieces, drain, streamed};

#[test]
fn actions_run_as_they_would_on_the_whole_input() {
    pegwright::grammar! {<
        #[with(stream)]
        mod noted(seen: &mut Vec<String>, mut count: usize);
        file = line*
        pub line -> usize = (word "!" / word ".") { count += 1; count }
        word = [a-z]+ { seen.push(text().parse()?); }
    >}
    let (input, mut whole) = ("to.be!or.", Vec::new());
    noted::parse(input, &mut whole, 0).unwrap();
    for size in 1..5 {
        let mut seen = Vec::new();
        assert_eq!(
            drain!(noted::stream::line(Pieces::of(input, size), &mut seen, 10)),
            ["11", "12", "13"]
        );
        assert_eq!(seen, whole);
    }
}

#[test]
fn the_initializer_runs_for_each_record_and_may_decide() {
    pegwright::grammar! {<
        #[with(stream)]
        mod nested(most: usize);
        { let mut depth: usize = 0; }
        group -> usize = (("(" { depth += 1; }) &{ depth <= most })+ ")" { depth }
    >}
    assert_eq!(
        streamed!(nested::parse("(()()((()", 2)),
        ["2", "1", r#"1:8: Expected ")" but "(" found."#]
    );
}

#[test]
fn an_initializer_that_changes_a_parameter_runs_once_for_a_record() {
    pegwright::grammar! {<
        #[with(stream)]
        mod numbered(count: &mut usize);
        { let number: usize = { *count += 1; *count }; }
        word -> usize = [a-z]+ " " { number }
    >}
    let mut count = 0;
    assert_eq!(
        drain!(numbered::stream::parse(Pieces::of("to be ", 1), &mut count)),
        ["1", "2"]
    );
}

#[test]
fn parameters_that_cannot_change_may_decide() {
    pub struct Settings(char);
    pegwright::grammar! {<
        #[with(stream)]
        #[limits(record = most, steps = 1000)]
        mod fields(separator: char, banned: &[&str], #[pure] ends: &dyn Fn(char) -> bool, most: usize);
        field = @word:$[a-z]+ !{ banned.contains(&word) } c:. &{ c == separator || ends(c) }
    >}
    let settings = Settings('.');
    let ends = |c| c == settings.0;
    assert_eq!(
        streamed!(fields::parse("a;b.", ';', &["no"], &ends, 9)),
        [r#""a""#, r#""b""#]
    );
}

#[test]
fn values_may_lie_in_an_arena() {
    use bumpalo::Bump;
    pegwright::grammar! {<
        #[with(stream)]
        mod kept(#[pure] lasting: &'a bumpalo::Bump, #[pure] brief: &'input bumpalo::Bump);
        word -> &'a str = [a-z]+ " " { lasting.alloc_str(text()) }
        pub pair -> &'input (&'input str, usize) = [a-z]+ " " { brief.alloc((text(), offset())) }
    >}
    let arena = Bump::new();
    let mut words = kept::stream::parse(&b"to be "[..], &arena, &arena);
    let (first, second) = (words.next().unwrap(), words.next().unwrap());
    assert_eq!((first, second), (Some("to "), Some("be ")));
    assert_eq!(
        streamed!(kept::pair("a b ", &arena, &arena)),
        [r#"("a ", 0)"#, r#"("b ", 2)"#]
    );
}

#[test]
fn an_actions_error_comes_however_the_record_ends() {
    pegwright::grammar! { #[with(stream)] mod bytes; list = byte|1.., ","| ";"; byte -> u8 = [0-9]+ { text().parse()? } }
    for input in [&b"1;300,1;"[..], b"1;300,1", b"1;300,\xFF"] {
        assert_eq!(
            streamed!(bytes::parse(input))[1],
            "1:3: number too large to fit in target type"
        );
    }
}

#[test]
fn no_code_sees_a_word_that_is_cut_short() {
    pegwright::grammar! {<
        #[with(stream)]
        mod interned(#[pure] known: &mut Vec<String>);
        record = @word ";"
        pub tested = @n:word &{ n < 9 } ";"
        word -> usize = name:$[a-z]+ {
            known.iter().position(|other| other == name).unwrap_or_else(|| { known.push(name.into()); known.len() - 1 })
        }
    >}
    let mut known = Vec::new();
    assert_eq!(
        drain!(interned::stream::parse(
            Pieces::of("abc;de;ab;", 1),
            &mut known
        )),
        ["0", "1", "2"]
    );
    assert_eq!(
        drain!(interned::stream::tested(
            Pieces::of("de;xyz;", 1),
            &mut known
        )),
        ["1", "3"]
    );
}

#[test]
fn a_predicate_does_not_need_an_initializer_that_it_does_not_read() {
    pegwright::grammar! {<
        #[with(stream)]
        mod counting(count: &mut usize, end: char);
        { let number: usize = { *count += 1; *count }; }
        record -> usize = [a-z]+ c:. &{ c == end } { number }
    >}
    let mut count = 0;
    assert_eq!(
        drain!(counting::stream::parse(
            Pieces::of("ab;c;", 1),
            &mut count,
            ';'
        )),
        ["1", "2"]
    );
}

//! `#recover(e)`, which works out what to skip.

use pegwright::{Error, ErrorKind, grammar};

/// The places of the errors, as lines and columns.
fn places(errors: &[Error]) -> Vec<String> {
    errors
        .iter()
        .map(|error| error.location().to_string())
        .collect()
}

grammar! {
    #[with(tree, check)]
    #[limits(steps = 3_000_000)]
    mod braces;
    #skip([" \r\n"] / "/*" (!"*/" .)* "*/")
    program = statements
    statements -> Vec<char> = all:#recover(statement)* { all.into_iter().flatten().flatten().collect() }
    statement -> Vec<char>
      = "if" value "{" @statements "}"
      / name:[a-z] "=" value ";" { vec![name] }
    value -> () = [0-9] {} / string {} / "(" value|1.., ";"| ")" {}
    #[token] string = '"' [^'"' "\n"]* '"'
}

fn check(input: &str, kept: &str, wanted: &[&str]) {
    let (value, errors) = braces::recover::parse(input);
    assert_eq!(places(&errors), wanted, "{input}");
    assert_eq!(String::from_iter(value.unwrap()), kept, "{input}");
    assert_eq!(braces::check::parse(input).err().as_ref(), errors.first());
    assert_eq!(braces::tree::parse(input).err().as_ref(), errors.first());
}

#[test]
fn it_goes_on_after_a_terminator_and_not_past_the_block() {
    check("a = 1; if 1 { b = 2; }", "ab", &[]);
    check("", "", &[]);
    check("a = ; b = ; c = 1;", "c", &["1:5", "1:11"]);
    check("if 1 { a = } b = 1;", "b", &["1:12"]);
    check("a = 1; } b = 1;", "ab", &["1:8"]);
    check("a = é ; b = 1; c", "b", &["1:5", "1:17"]);
}

#[test]
fn brackets_strings_and_comments_stay_whole() {
    check("a ? (1; b = 2;); c = 1;", "c", &["1:3"]);
    check("a ? \"; b = 2; }\"; c = 1;", "c", &["1:3"]);
    check("a ? /* ; b = 2; { */; c = 1;", "c", &["1:3"]);
    check("if ? { a = 1; } b = 1;", "b", &["1:4"]);
    check("a = \"open; b = 1;", "b", &["1:18"]);
}

#[test]
fn lines_and_indentation_tell_what_is_missing_or_stray() {
    for end in ["\n", "\r\n"] {
        let check = |input: &str, kept, wanted| check(&input.replace('\n', end), kept, wanted);
        check("a = 1\nb = 2;\n", "b", &["2:1"]);
        check("a = (1\nb = 2;\nc = (3);", "bc", &["2:1"]);
        check("if 1\n  a = 1;\n  b = 2;\n}\nc = 3;", "c", &["2:3"]);
        check("if 1 {\n  a = } 1;\n  b = 2;\n}\nc = 3;", "bc", &["2:7"]);
        check("if 1 {\n  a = { 1;\n  b = 2;\n}\nc = 3;", "bc", &["2:7"]);
        check(
            "if 1 {\n  a = ?;\n  b = 2;\nc = 3;\n",
            "bc",
            &["2:7", "5:1"],
        );
    }
}

#[test]
fn hostile_input_takes_few_steps() {
    for (piece, count) in [
        ("a = ;", 5000),
        ("(", 5000),
        ("}", 5000),
        ("a=(;", 2000),
        ("if 1 {", 100),
        ("if 1 {\n ?", 100),
        ("\"", 5001),
    ] {
        let errors = braces::recover::parse(&piece.repeat(count)).1;
        assert_eq!(
            errors.last().unwrap().kind(),
            ErrorKind::Mismatch,
            "{piece}"
        );
    }
}

#[test]
fn a_list_recovers_at_its_delimiter_with_blanks_written_out() {
    grammar! {
        mod g;
        list -> Vec<Option<u32>> = "[" _ @#recover(item)|.., "," _| "]" _
        pub trailing = "[" _ @item @("," _ @#recover(item))* ("," _)? "]"
        item -> u32 = n:$[0-9]+ _ { n.parse()? } / all:list { all.len() as u32 }
        _ = [" \n"]*
    }
    for (input, value, wanted) in [
        ("[ ]", vec![], vec![]),
        ("[1, x y, 3]", vec![Some(1), None, Some(3)], vec!["1:5"]),
        ("[1, , 3]", vec![Some(1), None, Some(3)], vec!["1:5"]),
        ("[1, ]", vec![Some(1), None], vec!["1:5"]),
        ("[x [1, 2], 3]", vec![None, Some(3)], vec!["1:2"]),
    ] {
        let (got, errors) = g::recover::parse(input);
        assert_eq!(
            (got, places(&errors)),
            (Some(value), wanted.into_iter().map(String::from).collect()),
            "{input}"
        );
    }
    assert_eq!(g::trailing("[1, 2, ]"), Ok((1, vec![Some(2)])));
}

#[test]
fn lines_and_keyword_blocks() {
    grammar! { mod lines for [u8]; file = #recover(@$[a-z]+ "=" [0-9] "\r"? "\n")* }
    let (value, errors) = lines::recover::parse(b"a=1\n?\xFF\nb=\r\nc=2\n");
    assert_eq!(value.unwrap(), [Some(&b"a"[..]), None, None, Some(b"c")]);
    assert_eq!(places(&errors), ["2:1", "3:3"]);
    grammar! {
        mod words;
        #skip([" \n"])
        block -> usize = all:#recover(statement)* { all.into_iter().flatten().sum() }
        statement -> usize = "while" [0-9] "do" @block "end" / [a-c] "=" [0-9] { 1 }
    }
    for (input, kept, place) in [
        ("while 1 do\n  a = ?\n  b = 1\nend\nc = 1", 2, "2:7"),
        ("while ? do\n  a = 1\nend\nc = 1", 1, "1:7"),
        ("a = 1\nend\nb = 1", 2, "2:1"),
    ] {
        let (value, errors) = words::recover::parse(input);
        assert_eq!(
            (value, places(&errors)),
            (Some(kept), vec![place.to_string()]),
            "{input}"
        );
    }
}

#[derive(Debug)]
pub enum T {
    Let,
    Name(char),
    LParen,
    RParen,
    Semi,
}

#[test]
fn tokens_are_paired_by_their_names_and_no_code_runs_while_skipping() {
    grammar! {
        mod g(seen: &mut String) for [T];
        file = #recover(statement)*
        statement = [T::Let] [T::Name(c)] ([T::LParen] [T::Semi]* [T::RParen])? [T::Semi] { seen.push(*c); }
    }
    use T::{LParen, Let, Name, RParen, Semi};
    let tokens = [
        Let,
        LParen,
        Semi,
        Let,
        Name('x'),
        Semi,
        RParen,
        Let,
        Name('a'),
        Semi,
        Let,
        Let,
        Name('b'),
        Semi,
    ];
    let mut seen = String::new();
    let (value, errors) = g::recover::parse(&tokens, &mut seen);
    assert_eq!(
        (value.unwrap().len(), errors.len(), seen.as_str()),
        (4, 2, "ab")
    );
}

#[test]
fn the_error_is_where_the_statement_before_gave_up() {
    grammar! {
        mod g;
        #skip([" \n"])
        file = #recover(statement)*
        pub closed = #recover(statement)* "!"
        statement = "local" name ("=" name ("+" name)*)?
        name = $[a-c]+ &{ true }
    }
    let (value, errors) = g::recover::parse("local a = b + ?\nlocal b ?\nlocal c");
    assert_eq!(
        (value.unwrap().iter().flatten().count(), places(&errors)),
        (3, vec!["1:15".into(), "2:9".into()])
    );
    assert_eq!(
        errors[1].message(),
        r#"Expected "=" or "local" but "?" found."#
    );
    assert_eq!(
        places(&g::recover::closed("local a = ?\nlocal b").1),
        ["1:11", "2:8"]
    );
}

#[test]
fn a_delimiter_that_can_also_start_what_follows_is_no_error() {
    grammar! {
        mod g;
        pub spaced = "(" name (" "+ #recover(name))* " "* ")"
        pub lines = #recover(name) ("\n" #recover(name))* "\n"*
        pub variadic = "(" #recover(name)|1.., ","| ("," "...")? ")"
        pub path = name ("." #recover(name))* ("." "*")? ";"
        pub outline = block<{ 0 }>
        block<n: usize> -> usize = all:#recover(item<{ n }>)+ { all.len() }
        item<n: usize> = " "|n| name (":\n" block<{ n + 1 }> {} / "\n" {})
        name = $[a-z]+
    }
    assert!(g::spaced("(a )").is_ok() && g::lines("a\n\n").is_ok());
    assert!(g::variadic("(a,...)").is_ok() && g::path("a.*;").is_ok());
    assert_eq!(g::outline("a:\n b:\n  c\n d\ne\n"), Ok(2));
    assert!(
        g::recover::spaced("(a ? b )").0.is_some() && g::recover::lines("a\n?\nb\n").0.is_some()
    );
    assert!(
        g::recover::variadic("(a,?,...)").0.is_some() && g::recover::path("a.?.*;").0.is_some()
    );
}

#[test]
fn an_unclosed_list_is_one_error_and_is_read_once() {
    grammar! {
        #[limits(steps = 100_000)]
        mod g;
        value -> usize = "{" all:#recover([a-z] ":" @value)|.., ","| "}" { all.len() } / "[" all:#recover(value)|.., ","| "]" { all.len() } / [0-9] { 0 }
        pub blocks -> usize = all:#recover("do " @blocks "end ")* { all.len() }
    }
    assert_eq!(places(&g::recover::parse("{a:[1,2,3,4}").1), ["1:12"]);
    assert_eq!(places(&g::recover::parse(&"[1,".repeat(300)).1), ["1:901"]);
    assert_eq!(places(&g::recover::blocks(&"do ".repeat(300)).1), ["1:901"]);
}

#[test]
fn a_bad_line_keeps_its_own_terminator() {
    grammar! { mod g; message = @#recover(@[a-z] ":" [a-z] "\n")* "\n" @$.* }
    assert_eq!(
        g::recover::parse("a:b\n?\nc:d\n\nx").0,
        Some((vec![Some('a'), None, Some('c')], "x"))
    );
    grammar! { mod records for [u8]; all = #recover(@[a-z] "=" b"\xFF")* }
    assert_eq!(
        records::recover::parse(b"a?\xFFb=\xFF").0,
        Some(vec![None, Some(b'b')])
    );
}

#[test]
fn alternatives_that_start_with_one_rule_each_recover_in_their_own_way() {
    grammar! {
        mod g;
        line -> () = word "!" {} / word {}
        word -> () = #recover("#") &{ true } [a-z] {}
    }
    let (value, errors) = g::recover::parse("a");
    assert_eq!((value, errors.len()), (Some(()), 1));
}

#[test]
fn the_end_of_a_line_that_may_be_empty_is_no_blank() {
    pegwright::grammar! {<
        mod lines;
        file = #recover(@pair? &("\n" / !.))|.., "\n"|
        pair = @[a-z] "=" [0-9]
    >}
    let input = "a=1\nb=?\n\nd=?\nf=1";
    let (pairs, errors) = lines::recover::parse(input);
    assert_eq!(
        pairs.unwrap(),
        [Some(Some('a')), None, Some(None), None, Some(Some('f'))]
    );
    assert_eq!(errors.len(), 2);
}

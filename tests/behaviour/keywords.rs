//! Lists of keywords, which are ruled out by a test of their own.

use pegwright::grammar;

const KEYWORDS: [&str; 9] = [
    "if",
    "impl",
    "import",
    "in",
    "interface",
    "is",
    "let",
    "continuation",
    "été",
];

grammar! {
    #[with(prefix)]
    mod names;
    name = !keyword @$[a-z 'é']+
    keyword = ("if" / "impl" / "import" / "interface" / "in" / "is" / "let" / "continuation" / "été") ![a-z]
}

#[test]
fn only_a_whole_keyword_is_refused_however_much_input_follows() {
    for keyword in KEYWORDS {
        let shorter = &keyword[..keyword.char_indices().last().unwrap().0];
        for rest in ["", " ", "                "] {
            let name = |word: &str| {
                names::prefix::parse(&format!("{word}{rest}"))
                    .ok()
                    .map(|(name, _)| name.to_owned())
            };
            assert_eq!(name(keyword), None);
            for word in [
                shorter.to_owned(),
                format!("{keyword}x"),
                format!("x{keyword}"),
            ] {
                assert_eq!(name(&word), Some(word.clone()));
            }
        }
    }
}

#[test]
fn a_letter_beyond_ascii_can_stand_anywhere_in_a_keyword() {
    grammar! {
        word -> u8 = keyword " "* { 1 } / [^' ']+ " "* { 0 }
        keyword = ("éabcd" / "aébcd" / "abécd" / "abcéd" / "abcdé" / "xyz" ['é' 'è'] / "ask"i) ![a-z]
    }
    for keyword in [
        "éabcd",
        "aébcd",
        "abécd",
        "abcéd",
        "abcdé",
        "xyzè",
        "ASK",
        "aſk",
        "as\u{212A}",
    ] {
        assert_eq!(parse(&format!("{keyword}         ")), Ok(1), "{keyword}");
        assert_eq!(parse(&format!("{keyword}x        ")), Ok(0), "{keyword}");
    }
}

#[test]
fn many_keywords_in_any_case_are_told_from_names_that_start_like_them() {
    grammar! {
        #skip(" ")
        words = word*
        word -> u8 = group { 1 } / kw<"in"i> { 2 } / kw<"into"i> { 3 } / kw<"current_timestamp"i> { 4 } / name { 0 }
        group = kw<"select"i> / kw<"set"i> / kw<"is"i> / kw<"a1"i>
        #[token] kw<spelling> = spelling ![a-z0-9_]i
        name = $[a-z0-9_]i+
    }
    assert_eq!(
        parse(
            "SeLect selects se SET is isn IN int inTo A1 aq CURRENT_TIMESTAMP current_timestam in"
        ),
        Ok(vec![1, 0, 0, 1, 1, 0, 2, 0, 3, 1, 0, 4, 0, 2])
    );
}

#[test]
fn an_action_runs_although_the_keyword_after_it_is_missing() {
    grammar! {
        mod counted(count: &mut u8);
        start -> () = first / [a-z]+
        first = ("a" { *count += 1 }) ("bc" / "bd" / "cc" / "cd")
    }
    let mut count = 0;
    assert_eq!(counted::parse("axxxxx", &mut count), Ok(()));
    assert_eq!(count, 1);
}

#[test]
fn a_rule_that_goes_on_beyond_ascii_may_follow_a_keywords_start() {
    grammar! {
        #[with(search)]
        mod g;
        #skip(" " / "_" "è")
        s -> () = "-" s {} / "A" "aa" [b] {}
    }
    assert_eq!(g::search::find("Aaa_èb").unwrap().unwrap().range(), 0..7);
}

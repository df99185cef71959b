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

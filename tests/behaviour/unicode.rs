//! Case folding, properties and surrogates.

use pegwright::grammar;

#[test]
fn a_folded_literal_advances_by_the_length_of_the_input() {
    grammar! { pub ascii = "ks"i "!"  pub kelvin = "\u{212A}"i "!" }
    assert_eq!(ascii("\u{212A}ſ!"), Ok(("\u{212A}ſ", "!")));
    assert_eq!(kelvin("k!"), Ok(("k", "!")));
}

#[test]
fn folding_is_simple_not_full_or_turkish() {
    grammar! { pub sharp = "ß"i  pub sigma = "σ"i+  pub dotted = "i"i }
    assert_eq!(sharp("ẞ"), Ok("ẞ"));
    assert!(sharp("ss").is_err());
    assert_eq!(sigma("Σσς"), Ok(vec!["Σ", "σ", "ς"]));
    assert!(dotted("İ").is_err() && dotted("ı").is_err());
}

#[test]
fn a_class_is_folded_before_it_is_negated() {
    grammar! { pub inside = [a-zé]i+  pub outside = [^k]i }
    assert_eq!(inside("É\u{212A}"), Ok(vec!['É', '\u{212A}']));
    assert!(outside("K").is_err() && outside("\u{212A}").is_err());
    assert_eq!(outside("j"), Ok('j'));
}

#[test]
fn a_back_reference_folds_as_a_literal_does() {
    grammar! { start <- {#letter+} "=" i$1 }
    assert!(parse("kσé=\u{212A}ςÉ").is_ok());
    assert!(parse("ß=ss").is_err());
}

#[test]
fn classes_take_properties_and_their_complements() {
    grammar! { #text(r"start = $[\p{Lu}\p{Nd}]+ $[\p{Script=Greek}]+ $[\P{L}]+") }
    assert_eq!(parse("É٣λμ-1"), Ok(("É٣", "λμ", "-1")));
    assert!(parse("Éλ中").is_err());
}

#[test]
fn a_surrogate_pair_is_one_character() {
    grammar! { #text(r"start = '\uD83D\uDE00' [\uD83D\uDE00-\uD83D\uDE02]") }
    assert_eq!(parse("😀😁"), Ok(("😀", '😁')));
    assert!(parse("😀😃").is_err());
}

#[test]
fn lone_surrogates_in_a_class_match_nothing() {
    grammar! { #text(r"start = [a\uD800-\uDBFF]") }
    assert_eq!(parse("a"), Ok('a'));
    assert!(parse("😀").is_err() && parse("\u{FFFD}").is_err());
}

#[test]
fn characters_that_share_their_first_bytes_are_told_apart() {
    grammar! { start = $[^é]* $("é" / "è") $[à-ä]* }
    assert_eq!(parse("èèéàä"), Ok(("èè", "é", "àä")));
    assert_eq!(parse("éå").unwrap_err().found(), Some("å"));
}

#[test]
fn a_literal_a_class_and_a_back_reference_fold_alike() {
    grammar! {
        pub literal = "\u{A7D3}"i / "\u{A7CE}"i / "\u{16EA0}"i / "ς"i / "ſ"i
        pub class = $["\u{A7D3}\u{A7CE}\u{16EA0}ςſ"]i
        pub lower_half = $["\u{100}-\u{2000}"]i
        pub twice <- {.} i$1
    }
    let has_case = |c: &char| c.is_lowercase() || c.is_uppercase();
    for c in ('\0'..='\u{1FFFF}').filter(has_case) {
        let text = c.to_string();
        assert_eq!(literal(&text).is_ok(), class(&text).is_ok(), "{c:?}");
        for other in c
            .to_uppercase()
            .chain(c.to_lowercase())
            .filter(|other| twice(&format!("{c}{other}")).is_ok())
        {
            assert_eq!(
                lower_half(&text).is_ok(),
                lower_half(&other.to_string()).is_ok(),
                "{c:?}"
            );
        }
    }
}

#[test]
fn a_message_escapes_what_could_hide_or_reorder_text() {
    grammar! { start = "\u{200D}" / ["\u{301}"] }
    for (found, shown) in [
        ("\u{202E}", r"\u{202E}"),
        ("\u{2028}", r"\u{2028}"),
        ("\u{93E}", r"\u{93E}"),
        ("\u{E000}", r"\u{E000}"),
        ("中", "中"),
    ] {
        let error = parse(found).unwrap_err();
        assert_eq!(
            error.message(),
            format!(r#"Expected "\u{{200D}}" or [\u{{301}}] but "{shown}" found."#)
        );
        assert_eq!(error.found(), Some(found));
    }
}

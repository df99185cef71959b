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

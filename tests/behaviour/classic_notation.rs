//! Each expression of the `<-` notation, and its value.

use crate::support::{failure_offset, on_both_surfaces};
use pegwright::grammar;

on_both_surfaces! { the_usual_operators_give_the_usual_values,
    { start <- &[a-c] !"c" ("a" / 'b') [xy]? [0-9]* [^0-9]+ },
    r#"start <- &[a-c] !"c" ('a' / 'b') [xy]? [0-9]* [^0-9]+"#,
    {
        assert_eq!(parse("bx1é"), Ok(("b", Some('x'), vec!['1'], vec!['é'])));
        assert_eq!(parse("a-"), Ok(("a", None, vec![], vec!['-'])));
        assert!(parse("c-").is_err());
    }
}

on_both_surfaces! { braces_that_touch_are_a_count,
    { pub two <- [a-z]{2}  pub some <- [a-z]{1,3} },
    "pub two <- [a-z]{2}\npub some <- [a-z]{1,3}",
    {
        assert_eq!(two("ab"), Ok(vec!['a', 'b']));
        for length in 0..5 {
            assert_eq!(two(&"x".repeat(length)).is_ok(), length == 2);
            assert_eq!(some(&"x".repeat(length)).is_ok(), (1..=3).contains(&length));
        }
    }
}

on_both_surfaces! { a_stop_is_tried_first_consumed_and_left_out,
    { pub any <- .{"*/"}  pub two <- [a-z]{2,";"} },
    "pub any <- .{'*/'}\npub two <- [a-z]{2,';'}",
    {
        assert_eq!(any("a**/"), Ok(vec!['a', '*']));
        assert_eq!(any("*/"), Ok(vec![]));
        assert!(any("ab").is_err());
        assert_eq!(failure_offset(any("a*/*/")), 3);
        assert_eq!(two("abc;"), Ok(vec!['a', 'b', 'c']));
        assert!(two("a;").is_err());
    }
}

on_both_surfaces! { braces_that_stand_apart_capture_the_text,
    { start <- "a" {[0-9]+ "x"} },
    "start <- 'a' {[0-9]+ 'x'}",
    { assert_eq!(parse("a12x"), Ok(("a", "12x"))); }
}

on_both_surfaces! { empty_braces_drop_the_last_capture,
    { start <- {[a-z]} {[0-9]} {} $^1 },
    "start <- {[a-z]} {[0-9]} {} $^1",
    {
        assert!(parse("a1a").is_ok());
        assert!(parse("a11").is_err());
    }
}

on_both_surfaces! { back_references_count_from_either_end,
    { start <- {[a-z]+} "-" {[0-9]+} "-" $1 $2 $^2 $^1 },
    "start <- {[a-z]+} '-' {[0-9]+} '-' $1 $2 $^2 $^1",
    {
        assert!(parse("ab-1-ab1ab1").is_ok());
        assert!(parse("ab-1-ab11ab").is_err());
        assert!(parse("ab-1-AB1ab1").is_err());
    }
}

on_both_surfaces! { back_references_have_modes,
    { pub case <- {#w+} "=" i$1  pub style <- {#w+} "=" y$1  pub verbatim <- {#w+} "=" v$1 },
    r"pub case <- {\w+} '=' i$1
      pub style <- {\w+} '=' y$1
      pub verbatim <- {\w+} '=' v$1",
    {
        let inputs = ["a_b=a_b", "a_b=A_B", "a_b=AB"];
        assert_eq!(inputs.map(|input| verbatim(input).is_ok()), [true, false, false]);
        assert_eq!(inputs.map(|input| case(input).is_ok()), [true, true, false]);
        assert_eq!(inputs.map(|input| style(input).is_ok()), [true, true, true]);
    }
}

on_both_surfaces! { captures_are_numbered_as_they_open_across_rules,
    { start <- {"<" inner ">"} $2 $1  inner <- {[a-z]} },
    "start <- {'<' inner '>'} $2 $1\ninner <- {[a-z]}",
    {
        assert!(parse("<a>a<a>").is_ok());
        assert!(parse("<a><a>a").is_err());
    }
}

on_both_surfaces! { a_failed_branch_leaves_no_capture_and_a_lookahead_does,
    { pub branch <- ({"a"} "!" / "a" {"b"}) $1  pub ahead <- &{[a-z]+} $1 $1? "." },
    "pub branch <- ({'a'} '!' / 'a' {'b'}) $1\npub ahead <- &{[a-z]+} $1 $1? '.'",
    {
        assert!(branch("abb").is_ok());
        assert!(branch("aba").is_err());
        assert!(ahead("abc.").is_ok());
    }
}

on_both_surfaces! { a_reference_to_a_missing_capture_fails,
    { start <- ({"a"} / "b") $1 },
    "start <- ({'a'} / 'b') $1",
    {
        assert!(parse("aa").is_ok());
        assert!(parse("b").is_err());
        assert!(parse("bb").is_err());
    }
}

on_both_surfaces! { anchors_match_at_the_ends_only,
    { start <- (^ "a" / "b" $ / "-")+ },
    "start <- (^ 'a' / 'b' $ / '-')+",
    {
        assert_eq!(parse("a-b"), Ok(vec!["a", "-", "b"]));
        assert!(parse("-a").is_err());
        assert!(parse("b-").is_err());
    }
}

on_both_surfaces! { an_underscore_is_any_character,
    { start <- _ . },
    "start <- _ .",
    { assert_eq!(parse("😀é"), Ok(('😀', 'é'))); }
}

on_both_surfaces! { a_rule_named_underscore_takes_its_place,
    { start <- "a" _  _ <- " " },
    "start <- 'a' _\n_ <- ' '",
    {
        assert_eq!(parse("a "), Ok(("a", " ")));
        assert!(parse("ab").is_err());
    }
}

on_both_surfaces! { an_at_sign_skips_to_the_first_match,
    { start <- @"end" },
    "start <- @'end'",
    {
        assert!(parse("é en end").is_ok());
        assert!(parse("end").is_ok());
        assert!(parse("en").is_err());
        assert_eq!(failure_offset(parse("end end")), 3);
    }
}

on_both_surfaces! { a_captured_search_captures_the_text_skipped,
    { pub braces <- {@} "=" $1  pub doubled <- @@ "=" $1 },
    "pub braces <- {@} '=' $1\npub doubled <- @@ '=' $1",
    {
        assert!(braces("aé=aé").is_ok() && doubled("aé=aé").is_ok());
        assert!(braces("a=a=").is_err() && doubled("a=b").is_err());
    }
}

on_both_surfaces! { literals_have_modes,
    { pub case <- "a_b"i  pub style <- "a_b"y  pub verbatim <- "a_b"v },
    "pub case <- i'a_b'\npub style <- y'a_b'\npub verbatim <- v'a_b'",
    {
        assert_eq!(case("A_b"), Ok("A_b"));
        assert!(case("ab").is_err());
        assert_eq!(style("AB"), Ok("AB"));
        assert_eq!(style("a__B"), Ok("a__B"));
        assert_eq!(verbatim("a_b"), Ok("a_b"));
        assert!(verbatim("A_b").is_err());
    }
}

on_both_surfaces! { ignoring_case_can_be_the_default,
    { #i start <- {"ab"} $1 "c"v v$1 },
    r"\i start <- {'ab'} $1 v'c' v$1",
    {
        assert!(parse("AbaBcAb").is_ok());
        assert!(parse("AbaBCAb").is_err());
        assert!(parse("AbaBcab").is_err());
    }
}

on_both_surfaces! { ignoring_style_can_be_the_default,
    { #y start <- {"ab"} "=" $1 "c"v },
    r"\y start <- {'ab'} '=' $1 v'c'",
    {
        assert!(parse("A_b=aBc").is_ok());
        assert!(parse("ab=abC").is_err());
    }
}

on_both_surfaces! { escapes_stand_for_characters,
    { start <- {"A" '"' "*" "\t\x42\r\n" ["\t\x43"] "B"} },
    r#"start <- {\65 \" \* '\t\x42\r\n' [\t\x43] '\66'}"#,
    { assert_eq!(parse("A\"*\tB\r\nCB"), Ok("A\"*\tB\r\nCB")); }
}

on_both_surfaces! { ascii_built_ins_and_their_opposites_split_the_characters,
    {
        pub digit <- #d  pub space <- #s  pub word <- #w  pub alpha <- #a
        pub no_digit = #D  pub no_space = #S  pub no_word = #W  pub no_alpha = #A
    },
    r"pub digit <- \d  pub space <- \s  pub word <- \w  pub alpha <- \a
      pub no_digit = \D  pub no_space = \S  pub no_word = \W  pub no_alpha = \A",
    {
        for c in ('\0'..='\u{FF}').chain(['٣', '中']) {
            let input = &c.to_string();
            let is_space = matches!(c, ' ' | '\t'..='\r');
            let wanted = [c.is_ascii_digit(), is_space, c.is_ascii_alphanumeric() || c == '_', c.is_ascii_alphabetic()];
            assert_eq!([digit, space, word, alpha].map(|rule| rule(input).is_ok()), wanted, "{c:?}");
            assert_eq!([no_digit, no_space, no_word, no_alpha].map(|rule| rule(input).is_err()), wanted, "{c:?}");
        }
    }
}

on_both_surfaces! { newline_and_identifier_are_built_in,
    { pub lines <- ({#n})*  pub name = $#ident },
    r"pub lines <- ({\n})*  pub name = $\ident",
    {
        assert_eq!(lines("\n\r\n\r\r"), Ok(vec!["\n", "\r\n", "\r", "\r"]));
        assert_eq!(name("_a1"), Ok("_a1"));
        assert!(name("1a").is_err());
    }
}

on_both_surfaces! { unicode_built_ins_follow_the_properties,
    { start <- #letter #upper #lower #title #white #xid_start #xid_continue },
    r"start <- \letter \upper \lower \title \white \xid_start \xid_continue",
    {
        let good = ['中', 'É', 'ß', 'ǅ', '\u{2003}', 'λ', '٣'];
        assert!(parse(&String::from_iter(good)).is_ok());
        for (index, wrong) in ['1', 'é', 'É', 'A', 'x', '٣', '-'].into_iter().enumerate() {
            let mut bad = good;
            bad[index] = wrong;
            assert!(parse(&String::from_iter(bad)).is_err(), "{bad:?}");
        }
    }
}

on_both_surfaces! { rules_of_both_notations_call_each_other,
    { start -> u32 = n:digits { n.parse()? }  digits <- {digit{1,3}}  digit = [0-9] },
    "start -> u32 = n:digits { n.parse()? }\ndigits <- {digit{1,3}}\ndigit = [0-9]",
    { assert_eq!(parse("123"), Ok(123)); }
}

#[test]
fn an_open_capture_is_not_counted() {
    grammar! { mod extended; #text(r"{'a'} {$^1 'b'} $^1") }
    grammar! { #[with(search)] mod inner; #text(r"{ {'a'} $1 } $2") }
    grammar! {
        mod outline;
        #text(r"all <- {''} line+   line <- $^1 \a \n deeper?   deeper <- &({$^1 ' '+}) line+ {}")
    }
    assert!(extended::parse("aabab").is_ok());
    assert_eq!(
        inner::search::find("aaa").unwrap().unwrap().captures(),
        ["aa", "a"]
    );
    assert!(outline::parse("a\n b\n   c\n d\ne\n").is_ok());
    assert!(outline::parse("a\n  b\n c\n").is_err());
}

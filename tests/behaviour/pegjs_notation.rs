//! Each expression of the `=` notation, and its value.

use crate::support::{failure_offset, on_both_surfaces};

on_both_surfaces! { a_literal_gives_the_text_matched,
    { start = "ab" / "cd"i / 'e' / "" },
    r#"start = 'ab' / "cd"i / 'e' / ''"#,
    {
        assert_eq!(parse("ab"), Ok("ab"));
        assert_eq!(parse("cD"), Ok("cD"));
        assert_eq!(parse("e"), Ok("e"));
        assert_eq!(parse(""), Ok(""));
        assert!(parse("AB").is_err());
    }
}

on_both_surfaces! { a_dot_gives_one_character,
    { start = . $. },
    "start = . $.",
    {
        assert_eq!(parse("😀é"), Ok(('😀', "é")));
        assert_eq!(parse("\n\0"), Ok(('\n', "\0")));
        assert_eq!(failure_offset(parse("😀")), 4);
    }
}

on_both_surfaces! { a_class_gives_one_character,
    { start = [a-c_] [^a-c] [x-z]i [^x-z]i },
    "start = [a-c_] [^a-c] [x-z]i [^x-z]i",
    {
        assert_eq!(parse("_中Yw"), Ok(('_', '中', 'Y', 'w')));
        assert_eq!(failure_offset(parse("Adxw")), 0);
        assert_eq!(failure_offset(parse("acxw")), 1);
        assert_eq!(failure_offset(parse("adxZ")), 3);
    }
}

on_both_surfaces! { a_call_and_a_group_give_the_value_inside,
    { start = digit (("-") digit)  digit = [0-9] },
    "start = digit (('-') digit)\ndigit = [0-9]",
    { assert_eq!(parse("1-2"), Ok(('1', ("-", '2')))); }
}

on_both_surfaces! { loops_give_vectors,
    { start = "a"* [0-9]+ },
    "start = 'a'* [0-9]+",
    {
        assert_eq!(parse("aa12"), Ok((vec!["a", "a"], vec!['1', '2'])));
        assert_eq!(parse("1"), Ok((vec![], vec!['1'])));
        assert_eq!(failure_offset(parse("aa")), 2);
    }
}

on_both_surfaces! { loops_never_give_back,
    { #[allow(starving_loop)] start = [a-z]* "x" },
    "#[allow(starving_loop)] start = [a-z]* 'x'",
    { assert_eq!(failure_offset(parse("abx")), 3); }
}

on_both_surfaces! { a_run_ends_at_the_right_place_whatever_its_length,
    { start = $[a-z]* $[^'"']* $.* },
    r#"start = $[a-z]* $[^"]* $.*"#,
    {
        for length in 0..70 {
            let (letters, others) = ("q".repeat(length), "é1".repeat(length));
            assert_eq!(parse(&format!("{letters}{others}\"x")), Ok((&*letters, &*others, "\"x")));
            assert_eq!(parse(&letters), Ok((&*letters, "", "")));
        }
    }
}

on_both_surfaces! { an_optional_part_gives_an_option,
    { start = ("a" "b")? "a"? },
    "start = ('a' 'b')? 'a'?",
    {
        assert_eq!(parse("ab"), Ok((Some(("a", "b")), None)));
        assert_eq!(parse("a"), Ok((None, Some("a"))));
    }
}

on_both_surfaces! { counts_are_inclusive,
    { pub three = [a-z]|3|  pub some = [a-z]|1..3|  pub many = [a-z]|2..|  pub few = [a-z]|..2| },
    "pub three = [a-z]|3|\npub some = [a-z]|1..3|\npub many = [a-z]|2..|\npub few = [a-z]|..2|",
    {
        assert_eq!(three("abc"), Ok(vec!['a', 'b', 'c']));
        for length in 0..6 {
            let input = "x".repeat(length);
            assert_eq!(three(&input).is_ok(), length == 3);
            assert_eq!(some(&input).is_ok(), (1..=3).contains(&length));
            assert_eq!(many(&input).is_ok(), length >= 2);
            assert_eq!(few(&input).is_ok(), length <= 2);
        }
    }
}

on_both_surfaces! { a_delimiter_is_left_out_and_a_trailing_one_is_not_consumed,
    { start = [0-9]|.., ","| $.*  pub pair = [0-9]|2, "," " "*| },
    "start = [0-9]|.., ','| $.*\npub pair = [0-9]|2, ',' ' '*|",
    {
        assert_eq!(parse("1,2,"), Ok((vec!['1', '2'], ",")));
        assert_eq!(parse(",1"), Ok((vec![], ",1")));
        assert_eq!(pair("1,  2"), Ok(vec!['1', '2']));
        assert_eq!(failure_offset(pair("1")), 1);
        assert_eq!(failure_offset(pair("1,2,3")), 3);
    }
}

on_both_surfaces! { a_count_may_be_a_label_or_code,
    {
        start = n:count @[a-z]|n|
        pub doubled = n:count @$[a-z]|{ n * 2 }|
        pub between = low:count high:count @$[a-z]|low..high|
        count -> usize = [0-9] { text().parse()? }
    },
    "start = n:count @[a-z]|n|
     pub doubled = n:count @$[a-z]|{ n * 2 }|
     pub between = low:count high:count @$[a-z]|low..high|
     count -> usize = [0-9] { text().parse()? }",
    {
        assert_eq!(parse("2ab"), Ok(vec!['a', 'b']));
        assert_eq!(parse("0"), Ok(vec![]));
        assert_eq!(failure_offset(parse("2a")), 2);
        assert_eq!(failure_offset(parse("2abc")), 3);
        assert_eq!(doubled("2abcd"), Ok("abcd"));
        assert_eq!(between("13ab"), Ok("ab"));
        assert!(between("13abcd").is_err());
        assert!(between("31abc").is_err());
    }
}

on_both_surfaces! { lookaheads_consume_nothing_and_have_no_value,
    { start = &"a" !"ab" . . },
    "start = &'a' !'ab' . .",
    {
        assert_eq!(parse("ac"), Ok(('a', 'c')));
        assert!(parse("ab").is_err());
        assert!(parse("cc").is_err());
    }
}

on_both_surfaces! { predicates_steer_the_match_and_have_no_value,
    { start = a:. b:. &{ a < b } !{ b == 'z' } },
    "start = a:. b:. &{ a < b } !{ b == 'z' }",
    {
        assert_eq!(parse("ab"), Ok(('a', 'b')));
        assert!(parse("ba").is_err());
        assert!(parse("az").is_err());
    }
}

on_both_surfaces! { a_dollar_gives_the_text,
    { start = $([0-9]+ ("." [0-9]+)?) $"x"? },
    "start = $([0-9]+ ('.' [0-9]+)?) $'x'?",
    { assert_eq!(parse("12.5"), Ok(("12.5", ""))); }
}

on_both_surfaces! { a_label_may_be_mutable,
    { start -> Vec<char> = mut most:[a-z]* last:[0-9] { most.push(last); most } },
    "start -> Vec<char> = mut most:[a-z]* last:[0-9] { most.push(last); most }",
    { assert_eq!(parse("ab1"), Ok(vec!['a', 'b', '1'])); }
}

on_both_surfaces! { a_label_is_visible_in_what_is_nested_after_it,
    { start = quote:. @$(c:. &{ c != quote })* .  pub pairs = a:. @inner:(b:. &{ a != b })+ },
    "start = quote:. @$(c:. &{ c != quote })* .\npub pairs = a:. @inner:(b:. &{ a != b })+",
    {
        assert_eq!(parse("|a'b|"), Ok("a'b"));
        assert_eq!(pairs("abc"), Ok(vec!['b', 'c']));
        assert!(pairs("aba").is_err());
    }
}

on_both_surfaces! { a_sequence_gives_the_parts_that_have_a_value,
    { start = gap "a" gap [0-9] !.  pub single = gap [0-9] gap  gap -> () = " "* {} },
    "start = gap 'a' gap [0-9] !.\npub single = gap [0-9] gap\ngap -> () = ' '* {}",
    {
        assert_eq!(parse(" a 1"), Ok(("a", '1')));
        assert_eq!(single(" 1 "), Ok('1'));
    }
}

on_both_surfaces! { plucking_keeps_only_the_marked_parts,
    { start = "(" @[a-z] ")"  pub two = @[a-z] "=" @digit:[0-9] &{ digit != '0' } },
    "start = '(' @[a-z] ')'\npub two = @[a-z] '=' @digit:[0-9] &{ digit != '0' }",
    {
        assert_eq!(parse("(a)"), Ok('a'));
        assert_eq!(two("a=1"), Ok(('a', '1')));
        assert!(two("a=0").is_err());
    }
}

on_both_surfaces! { an_action_gives_its_value,
    { start -> usize = a:"a"* b:"b"* { a.len() * 10 + b.len() } },
    "start -> usize = a:'a'* b:'b'* { a.len() * 10 + b.len() }",
    { assert_eq!(parse("aabbb"), Ok(23)); }
}

on_both_surfaces! { a_choice_takes_the_first_match_and_never_returns_to_it,
    {
        start = short $.*
        pub whole = short "!"
        #[allow(unreachable_alternative)] short = "<" / "<="
    },
    "start = short $.*\npub whole = short '!'\n#[allow(unreachable_alternative)] short = '<' / '<='",
    {
        assert_eq!(parse("<="), Ok(("<", "=")));
        assert_eq!(failure_offset(whole("<=!")), 1);
    }
}

on_both_surfaces! { a_failed_alternative_gives_back_what_it_consumed,
    { start -> u8 = "a" "b" "c" { 1 } / "a" "b" { 2 } / [a-z] "x" { 3 } / "a" { 4 } },
    "start -> u8 = 'a' 'b' 'c' { 1 } / 'a' 'b' { 2 } / [a-z] 'x' { 3 } / 'a' { 4 }",
    { assert_eq!(["abc", "ab", "ax", "a"].map(parse), [Ok(1), Ok(2), Ok(3), Ok(4)]); }
}

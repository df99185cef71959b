//! Grammars as an editor sees them between two keystrokes.

pegwright::grammar! {<
    mod no_body;

    pub number -> u8 = [0-9] { 0 }
    pub next =
>}

pegwright::grammar! {<
    mod mid_rule;

    pub choice = "a" /
    pub label = "a" name:
    pub lookahead = "a" !
    pub arguments = list<"a",
    pub typed -> = "a"
    list<item> = item+
>}

pegwright::grammar! {<
    mod no_arrow;

    start = "a" number
    pub number -> u8
    pub next = "b"
>}

pegwright::grammar! {<
    mod only_a_name;

    start = "a"
    pub number
>}

fn main() {
    let _: u8 = no_body::number("1").unwrap();
    let _ = no_body::next("");
    let _ = (mid_rule::choice(""), mid_rule::label(""), mid_rule::arguments(""), mid_rule::typed(""));
    let _ = (no_arrow::parse(""), no_arrow::number(""), no_arrow::next(""));
    let _ = (only_a_name::parse(""), only_a_name::number(""));
}

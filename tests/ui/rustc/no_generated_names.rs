#![deny(warnings)]

pegwright::grammar! {<
    mod misspelt;

    number -> u8 = . { read_number(TABLES) }
>}

pegwright::grammar! {<
    mod too_short(seen: &mut Vec<&str>);

    word = . { seen.push(text()); }
>}

pegwright::grammar! {<
    mod in_a_tuple;

    start = $pair<. { 1_u8 }>
    pair<item> = item "!"
>}

pegwright::grammar! {<
    mod in_a_list;

    bytes -> Vec<u8> = [a-z]+
>}

fn main() {}

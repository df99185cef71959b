#![deny(warnings)]

pegwright::grammar! {<
    mod spelt for [u8];

    control = [0x00-0x1f]
    pub patterns = [_] [1..=5] [10|13] [0] [SEP] [c if c == b'x']
    pub classes = [01] ["_"] [0-9] [AB]
    #text(r"pub pair <- {\ident}'='{\d+}")
>}

fn main() {}

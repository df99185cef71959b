#![deny(warnings)]

pegwright::grammar! {<
    mod spelt for [u8];

    control = [0x00-0x1f]
    #text(r"pub pair <- {\ident}'='{\d+}")
>}

fn main() {}

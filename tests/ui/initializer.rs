pegwright::grammar! {<
    mod untyped;

    { let mut depth = 0; }

    start = "(" { depth += 1; }
>}

pegwright::grammar! {<
    mod statement;

    {{ println!("ready"); }}

    start = "a"
>}

pegwright::grammar! {<
    mod late;

    start = "a";
    use std::fmt;
    pub other = "b"
    #skip(" ")
>}

fn main() {}

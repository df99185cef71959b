#![deny(warnings)]

pegwright::grammar! {<
    mod rules;

    start = "a"
    forgotten = "b"

    #[allow(unused_rule)]
    allowed = "c"
    #[allow(dead_code)]
    allowed_as_in_rust = "d"

    // A file may well hold more rules than one grammar needs.
    #include("grammars/library.pegjs")
>}

fn main() {}

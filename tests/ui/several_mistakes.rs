//! One mistake for each stage of the compiler, all told in the order they are written.

pegwright::grammar! {<
    mod settings;

    file = (blank / entry)* section
    entry = key "=" valeu
    key = [z-a]+
    value = "yes" | "no"
    blank = " "*
    section = "[" section "]"
>}

fn main() {}

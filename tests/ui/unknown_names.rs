pegwright::grammar! {<
    mod list;

    start = "[" nubmer ("," _ number)* "]" trailer EOI
    number = #digit+ / #idnet / #hex
>}

fn main() {}

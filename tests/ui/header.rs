pegwright::grammar! {<
    #[with(trees)]
    #[limits(calls = 10)]
    #[quiet]
    mod attributes;

    start = "a"
>}

pegwright::grammar! {<
    mod input for String;

    start = "a"
>}

pegwright::grammar! {<
    mod untyped(options);

    start = "a"
>}

pegwright::grammar! {<
    mod unended

    start = "a"
>}

fn main() {}

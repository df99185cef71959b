pegwright::grammar! {<
    mod untyped;

    number = [0-9]+ { text().len() }
>}

fn main() {}

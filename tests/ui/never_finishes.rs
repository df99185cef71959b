pegwright::grammar! {<
    mod endless;

    start = many / list
    many = "x" many
    list = "(" items ")"
    items = list+
>}

fn main() {}

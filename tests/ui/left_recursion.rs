pegwright::grammar! {<
    mod no_way_out;

    start = sum / expression
    sum = sum "+" [0-9]
    expression = call / field
    call = expression "()"
    field = " "* expression "." [a-z]
>}

fn main() {}

pegwright::grammar! {<
    mod cycle;

    #include("grammars/hen.pegjs")
>}

fn main() {}

pegwright::grammar! {<
    mod settings;

    #include("grammars/mistakes.pegjs")
    key = [a-z]+
>}

fn main() {}

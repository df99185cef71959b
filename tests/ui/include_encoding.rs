pegwright::grammar! {<
    mod latin1;

    #include("grammars/latin1.pegjs")
>}

pegwright::grammar! {<
    mod utf16;

    #include("grammars/unmarked_utf16.pegjs")
>}

fn main() {}

pegwright::grammar! {<
    mod missing;

    start = from_the_file
    #include("grammars/missing.pegjs")
>}

pegwright::grammar! {<
    mod folder;

    #include("grammars")
>}

pegwright::grammar! {<
    mod unquoted;

    start = from_the_file
    #include(grammars/list.pegjs)
>}

fn main() {}

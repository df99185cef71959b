pegwright::grammar! {<
    mod with_predicate;

    #[ignore_actions]
    #include("grammars/javascript.pegjs")
>}

// Doing as the message says leaves nothing to report.
pegwright::grammar! {<
    mod overridden;

    #[ignore_actions]
    #include("grammars/javascript.pegjs")

    #[override]
    byte = digits:$[0-9]+ &{ digits.parse::<u8>().is_ok() }
>}

pegwright::grammar! {<
    mod not_ignored;

    #text("start = [a-z]+ { return 'a word'; }")
>}

fn main() {}

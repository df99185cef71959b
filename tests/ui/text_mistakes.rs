pegwright::grammar! {<
    mod text;

    #text(r#"
        start = word / digits / quoted / escape
        word = 'unended
        digits = \digit+
        quoted = “a”
        escape = "\u12"
    "#)
>}

pegwright::grammar! {<
    mod unclosed;

    #text("start = 'a' rest { 1 \n rest = 'b'")
>}

fn main() {}

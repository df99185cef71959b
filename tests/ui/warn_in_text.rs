#![deny(warnings)]

pegwright::grammar! {<
    mod text;

    #text(r#"
        start = '<' / '<=' / many
        many = 'x' many
    "#)
>}

pegwright::grammar! {<
    mod allowed;

    #[allow(unreachable_alternative)]
    #text("start = '<' / '<='")
>}

fn main() {}

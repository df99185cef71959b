#![deny(warnings)]

pegwright::grammar! {<
    mod choices;

    pub comparison = "<" / "<="
    pub after_optional = "a"? / "b"
    pub keyword = name / "if"
    name = [a-z]+

    #[allow(unreachable_alternative)]
    pub allowed = "<" / "<="
>}

fn main() {}

pegwright::grammar! {<
    mod text;

    start = [Token::Number(_)]
>}

pegwright::grammar! {<
    mod bytes for [u8];

    pub literal = "café"
    pub class = ['α'-'ω']
    pub property = [r"\p{L}"]
>}

#[derive(Debug)]
pub struct Token;

pegwright::grammar! {<
    mod tokens for [Token];

    pub class = [a-z]
    pub digits = [0-9]
    pub builtin = #ident
    pub any_case = "select"i
>}

fn main() {}

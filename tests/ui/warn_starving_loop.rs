#![deny(warnings)]

pegwright::grammar! {<
    mod loops;

    pub word = [a-z]* "x"
    pub comment = "/*" .* "*/"

    #[allow(starving_loop)]
    pub allowed = [a-z]* "x"
>}

fn main() {}

pegwright::grammar! {<
    mod habits;

    pub inclusive = "a"|1..=4|
    pub comma = "a"|1,4|
    pub lazy = "<" .+? ">"
    pub hyphen = hier-part
>}

fn main() {}

pegwright::grammar! {<
    mod operators;

    pub inner_level = "(" #left(inner_level "+" inner_level) ")" / "1"
    pub lone_cut = "a" / ~
    pub no_description = #describe("a")
    pub no_function = #call
>}

fn main() {}
